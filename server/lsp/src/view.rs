//! One version of one policy, as the features see it.

use std::collections::HashMap;

use tiaowen_meaning::Model;
use tiaowen_project::Resolver;
use tiaowen_source::{Edit, Lang};
use tiaowen_syntax::{Document as Tree, NodeId, ProseRange};
use tower_lsp::lsp_types::{
    DocumentChanges, Location, OneOf, OptionalVersionedTextDocumentIdentifier, Position, Range,
    TextDocumentEdit, WorkspaceEdit,
};

use crate::document::{Document, Findings, Verdict};
use crate::positions::Positions;
use crate::preferences::Abilities;
use crate::session::Session;

pub struct View<'a> {
    pub document: &'a Document,
    pub model: &'a Model,
    pub doc: &'a Tree,
    pub positions: Positions<'a>,
    pub lang: Lang,
    pub abilities: Abilities,
    session: &'a Session,
}

impl<'a> View<'a> {
    pub fn new(session: &'a Session, document: &'a Document) -> Self {
        let model = document.model();
        View {
            document,
            model,
            doc: &model.doc,
            positions: Positions::new(model.doc.source()),
            lang: session.lang(),
            abilities: session.abilities,
            session,
        }
    }

    pub fn resolver(&self) -> &'a Resolver {
        &self.session.resolver
    }

    pub fn findings(&self) -> Option<&'a Findings> {
        match self.session.verdict(self.document) {
            Verdict::Checked(findings) => Some(findings),
            _ => None,
        }
    }

    /// The prose offset at a position, or the nearest before it.
    pub fn prose_offset(&self, position: Position) -> usize {
        self.doc.prose_offset(self.document.text.offset(position))
    }

    /// Whether the cursor is on these words, and not merely in blank space that follows them.
    pub fn touches(&self, range: &ProseRange, position: Position) -> bool {
        !range.is_empty() && self.doc.span(range).touches(self.document.text.offset(position))
    }

    pub fn range(&self, range: &ProseRange) -> Range {
        self.positions.range(self.doc.span(range))
    }

    /// What to select when going to a provision: its label, or else its words.
    pub fn heading(&self, id: NodeId) -> Range {
        let node = &self.doc[id];
        self.range(if node.label.is_empty() { &node.body } else { &node.label })
    }

    pub fn location(&self, range: Range) -> Location {
        Location::new(self.document.uri.clone(), range)
    }

    /// All in one, so that it is one step to undo.
    pub fn workspace_edit<'e>(&self, edits: impl IntoIterator<Item = &'e Edit>) -> WorkspaceEdit {
        let (uri, edits) = (self.document.uri.clone(), self.positions.edits(edits));
        if !self.abilities.versioned_edits {
            return WorkspaceEdit::new(HashMap::from([(uri, edits)]));
        }
        let change = TextDocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier::new(uri, self.document.version),
            edits: edits.into_iter().map(OneOf::Left).collect(),
        };
        WorkspaceEdit {
            document_changes: Some(DocumentChanges::Edits(vec![change])),
            ..WorkspaceEdit::default()
        }
    }
}
