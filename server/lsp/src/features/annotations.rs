//! What is shown amid the text: how often an article is cited, and what a citation leads to.

use serde_json::json;
use tiaowen_meaning::references::{Anchor, Reference};
use tiaowen_source::tr;
use tiaowen_syntax::{Kind, NodeId};
use tower_lsp::lsp_types::{CodeLens, Command, InlayHint, InlayHintTooltip, Range};

use super::markdown;
use super::navigation::{citers, destinations};
use crate::view::View;

/// Run by the client. Its arguments are the document and the position of the article's label.
const SHOW_REFERENCES: &str = "tiaowen.showReferences";

pub fn lenses(view: &View) -> Vec<CodeLens> {
    let lens = |(id, citers): (NodeId, Vec<_>)| {
        let (range, count) = (view.heading(id), citers.len());
        let title = match count {
            1 => tr!(view.lang, "被引用 1 处", "1 reference"),
            _ => tr!(view.lang, "被引用 {count} 处", "{count} references"),
        };
        let arguments = vec![json!(view.document.uri), json!(range.start)];
        CodeLens {
            range,
            command: Some(Command::new(title, SHOW_REFERENCES.to_owned(), Some(arguments))),
            data: None,
        }
    };
    let is_shown =
        |(id, _): &(NodeId, _)| matches!(view.doc[*id].kind, Kind::Article | Kind::Annex);
    citers(view).into_iter().filter(is_shown).map(lens).collect()
}

/// One hint for each article that a citation names, after the last of its items.
pub fn hints(view: &View, within: Range) -> Vec<InlayHint> {
    let (doc, span) = (view.doc, view.document.text.span(within));
    let references = &view.model.references;
    let runs = references
        .citations()
        .iter()
        .flat_map(|citation| references.of(citation).chunk_by(|_, next| next.inherited > 0));
    let hint = |run: &[Reference]| {
        let (first, last) = (run.first()?, run.last()?);
        let end = doc.span(&last.range).end;
        // What 前款 and 本条 lead to is in plain sight.
        if !span.touches(end)
            || !matches!(first.anchor, Anchor::None | Anchor::Above)
            || first.is_external()
        {
            return None;
        }
        let target = match run {
            [only] if only.target().is_some() => only.target()?,
            _ => first
                .article_step()
                .and_then(|step| step.node)
                .or(destinations(first).first().copied())?,
        };
        let is_nearby = first.article_step().is_none()
            && doc
                .enclosing(target, Kind::Article)
                .is_some_and(|article| doc.contains(article, first.from));
        let subject =
            Some(doc.subject(target)).filter(|subject| !subject.is_empty() && !is_nearby)?;
        Some(InlayHint {
            position: view.positions.at(end),
            label: subject.into(),
            tooltip: Some(InlayHintTooltip::MarkupContent(markdown::content(markdown::provision(
                doc, target,
            )))),
            padding_left: Some(true),
            padding_right: Some(true),
            kind: None,
            text_edits: None,
            data: None,
        })
    };
    runs.filter_map(hint).collect()
}
