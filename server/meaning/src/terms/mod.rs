//! Defined terms and short names, where each is used, and what an instrument calls itself.

mod definitions;
pub(crate) mod self_names;
mod short_names;
mod uses;

use std::ops::Index;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use serde::Serialize;
use tiaowen_source::Edit;
use tiaowen_syntax::{Document, NodeId, ProseRange};

use crate::references::{ReferenceId, References};

pub use self_names::SelfName;
pub use uses::{Use, is_in_title};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(pub usize);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum DefinitionKind {
    /// （以下简称X）
    ShortName,
    /// X是指…, 本制度所称X…
    Meaning,
    /// X包括…, 下列…为公司的X
    Members,
}

#[derive(Debug, Clone)]
pub struct Definition {
    pub kind: DefinitionKind,
    /// The term as written here, without quotation or book-title marks.
    pub name: ProseRange,
    /// What it stands for: the full name, or the defining words.
    pub meaning: ProseRange,
    /// The whole definition, with any list that it introduces.
    pub range: ProseRange,
    /// The paragraph or item that holds it.
    pub node: NodeId,
    /// The provisions whose wording it explains: the 前款 of 前款所称X.
    pub explains: Vec<ReferenceId>,
}

/// One name in one instrument.
#[derive(Debug, Clone)]
pub struct Term {
    pub id: TermId,
    pub name: String,
    pub instrument: NodeId,
    /// Whether it names another text, and is written in 《》.
    pub is_title: bool,
    /// In the order of the text; never empty.
    pub definitions: Vec<Definition>,
}

impl Term {
    /// The definition in force at a prose offset: one in the same article, or else the first.
    pub fn definition_at(&self, doc: &Document, offset: usize) -> &Definition {
        let article = doc.enclosing(doc.node_at(offset), tiaowen_syntax::Kind::Article);
        let local = article.and_then(|article| {
            let first = self.definitions.partition_point(|definition| definition.node < article);
            self.definitions.get(first).filter(|definition| doc.contains(article, definition.node))
        });
        local.unwrap_or(&self.definitions[0])
    }

    pub fn short_name_definitions(&self) -> impl Iterator<Item = &Definition> {
        self.definitions.iter().filter(|definition| definition.kind == DefinitionKind::ShortName)
    }
}

/// In the order of their first definitions.
#[derive(Debug, Clone, Default)]
pub struct Terms {
    terms: Vec<Term>,
    by_name: FxHashMap<(NodeId, String), TermId>,
    self_names: Vec<SelfName>,
    /// Found on first demand, since a check needs few of them.
    uses: OnceLock<Vec<Use>>,
}

impl Index<TermId> for Terms {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        &self.terms[id.0]
    }
}

impl Terms {
    pub fn new(doc: &Document, references: &References) -> Self {
        let mut found = short_names::scan(doc);
        found.extend(definitions::scan(doc, references));
        found.sort_by_key(|definition| definition.name.start);
        found.dedup_by_key(|definition| definition.name.start);
        let mut terms = Terms { self_names: self_names::scan(doc), ..Terms::default() };
        for definition in found {
            terms.add(doc, definition);
        }
        terms
    }

    fn add(&mut self, doc: &Document, definition: Definition) {
        let (instrument, name) = (doc.instrument_of(definition.node), doc.text(&definition.name));
        let next = TermId(self.terms.len());
        let id = *self.by_name.entry((instrument, name.to_owned())).or_insert(next);
        if id == next {
            let is_title = doc.prose()[..definition.name.start].ends_with('《');
            let name = name.to_owned();
            self.terms.push(Term { id, name, instrument, is_title, definitions: Vec::new() });
        }
        self.terms[id.0].definitions.push(definition);
    }

    pub fn all(&self) -> &[Term] {
        &self.terms
    }

    pub fn in_instrument(&self, instrument: NodeId) -> &[Term] {
        let rest = &self.terms[self.terms.partition_point(|term| term.instrument < instrument)..];
        &rest[..rest.partition_point(|term| term.instrument == instrument)]
    }

    pub fn named(&self, instrument: NodeId, name: &str) -> Option<&Term> {
        self.by_name.get(&(instrument, name.to_owned())).map(|&id| &self[id])
    }

    /// Every 本制度, 本办法 and the like, in the order of the text.
    pub fn self_names(&self) -> &[SelfName] {
        &self.self_names
    }

    /// Every place where a term is written, its definitions too, in the order of the text.
    pub fn uses(&self, doc: &Document) -> &[Use] {
        self.uses.get_or_init(|| uses::scan(doc, self))
    }

    pub fn uses_of<'a>(&'a self, doc: &Document, term: TermId) -> impl Iterator<Item = &'a Use> {
        self.uses(doc).iter().filter(move |found| found.term == term)
    }

    /// The use at a prose offset, either end included.
    pub fn use_at(&self, doc: &Document, offset: usize) -> Option<&Use> {
        let uses = self.uses(doc);
        let before = &uses[..uses.partition_point(|found| found.range.start <= offset)];
        before.last().filter(|found| offset <= found.range.end)
    }

    /// Edits to the user's text that call a term `name` everywhere.
    pub fn rename(&self, doc: &Document, term: TermId, name: &str) -> Vec<Edit> {
        self.uses_of(doc, term).flat_map(|found| doc.edits(&found.range, name)).collect()
    }
}

/// Where `word` stands in `text`.
fn places<'a>(text: &'a str, word: &'a str) -> impl Iterator<Item = usize> + 'a {
    memchr::memmem::find_iter(text.as_bytes(), word.as_bytes())
}

/// `range` without the quotation and book-title marks around it.
fn unquoted(doc: &Document, range: ProseRange) -> ProseRange {
    let mut range = range;
    for (open, close) in [('“', '”'), ('‘', '’'), ('「', '」'), ('《', '》')] {
        let inner = doc.text(&range).strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
        if inner.is_some_and(|inner| !inner.contains(close)) {
            range = range.start + open.len_utf8()..range.end - close.len_utf8();
        }
    }
    range
}

#[cfg(test)]
mod tests;
