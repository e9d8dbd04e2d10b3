//! Everything that the server remembers between messages.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;
use tiaowen_project::{Options, Resolver};
use tiaowen_source::Lang;
use tower_lsp::lsp_types::{
    DidChangeTextDocumentParams, PublishDiagnosticsParams, TextDocumentItem, Url,
};

use crate::document::{Document, Verdict};
use crate::features::diagnostics;
use crate::features::workspace::Workspace;
use crate::preferences::{self, Abilities};
use crate::status::Status;
use crate::view::View;

pub struct Session {
    pub abilities: Abilities,
    pub resolver: Resolver,
    pub workspace: Workspace,
    pub documents: BTreeMap<Url, Document>,
    default_lang: Lang,
    options: Options,
    /// Documents whose diagnostics the client has yet to hear.
    unpublished: BTreeSet<Url>,
}

impl Session {
    pub fn new(lang: Lang) -> Self {
        let options = Options { lang, ..Options::default() };
        Session {
            abilities: Abilities::default(),
            resolver: Resolver::new(options.clone()),
            workspace: Workspace::default(),
            documents: BTreeMap::new(),
            default_lang: lang,
            options,
            unpublished: BTreeSet::new(),
        }
    }

    pub fn lang(&self) -> Lang {
        self.options.lang
    }

    pub fn configure(&mut self, settings: &Value) -> Result<(), String> {
        self.options = preferences::options(settings, self.default_lang)?;
        self.reload();
        Ok(())
    }

    pub fn notice_disk_changes(&mut self) {
        if self.resolver.is_outdated() {
            self.reload();
        }
    }

    /// Reads configurations and accepted findings anew, and checks every document again.
    pub fn reload(&mut self) {
        self.resolver = Resolver::new(self.options.clone());
        self.documents.values_mut().for_each(Document::forget_verdict);
        self.unpublished.extend(self.documents.keys().cloned());
    }

    pub fn open(&mut self, item: TextDocumentItem) {
        self.notice_disk_changes();
        self.unpublished.insert(item.uri.clone());
        self.documents.insert(item.uri.clone(), Document::open(item));
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        if let Some(document) = self.documents.get_mut(&params.text_document.uri) {
            document.change(params.text_document.version, &params.content_changes);
            self.unpublished.insert(params.text_document.uri);
        }
    }

    pub fn close(&mut self, uri: Url) {
        if self.documents.remove(&uri).is_some() {
            self.unpublished.insert(uri);
        }
    }

    pub fn verdict<'a>(&self, document: &'a Document) -> &'a Verdict {
        document.verdict(&self.resolver, &self.options)
    }

    /// None unless the document is open and is a policy.
    pub fn view(&self, uri: &Url) -> Option<View<'_>> {
        let document = self.documents.get(uri).filter(|document| document.is_policy())?;
        Some(View::new(self, document))
    }

    pub fn next_to_publish(&mut self) -> Option<(PublishDiagnosticsParams, Option<Status>)> {
        let uri = self.unpublished.pop_first()?;
        let Some(document) = self.documents.get(&uri) else {
            return Some((PublishDiagnosticsParams::new(uri, Vec::new(), None), None));
        };
        let diagnostics = diagnostics::all(self, document);
        let status = self.abilities.is_extension.then(|| Status::of(self, document));
        Some((PublishDiagnosticsParams::new(uri, diagnostics, Some(document.version)), status))
    }
}
