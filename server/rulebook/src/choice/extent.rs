//! The text that a choice is made from: a whole file, or some instruments in it.

use memchr::memmem;
use tiaowen_syntax::{Document, Front, Kind, NodeId};

#[derive(Clone, Copy)]
pub(super) struct Extent<'a> {
    pub doc: &'a Document,
    /// Of its first instrument.
    pub front: &'a Front,
    /// Offsets in the prose.
    pub start: usize,
    pub end: usize,
}

impl<'a> Extent<'a> {
    pub fn file(doc: &'a Document) -> Self {
        Extent { doc, front: &doc.fronts()[0], start: 0, end: doc.prose().len() }
    }

    /// `fronts` are of instruments in a row, and there is at least one.
    pub fn of(doc: &'a Document, fronts: &'a [Front]) -> Self {
        let (front, last) = (&fronts[0], &fronts[fronts.len() - 1]);
        Extent {
            doc,
            front,
            start: doc[front.instrument].range.start,
            end: doc[last.instrument].range.end,
        }
    }

    pub fn prose(&self) -> &'a str {
        &self.doc.prose()[self.start..self.end]
    }

    /// Those of its first instrument.
    pub fn articles(&self) -> &'a [NodeId] {
        self.doc.articles_in(self.front.instrument)
    }

    pub fn title(&self) -> &'a str {
        self.front.title.as_ref().map_or("", |title| self.doc.text(title))
    }

    pub fn company(&self) -> Option<&'a str> {
        self.front.company.as_ref().map(|name| self.doc.text(name))
    }

    pub fn cover(&self) -> Option<NodeId> {
        self.doc.children(self.front.instrument, Kind::Preamble).next()
    }

    pub fn says(&self, words: &[&str]) -> bool {
        has_any(self.prose(), words)
    }
}

pub(super) fn has_any(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| memmem::find(text.as_bytes(), word.as_bytes()).is_some())
}
