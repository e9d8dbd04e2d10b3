//! Everything that differs between two versions: by article, by line and by word, and what it means.

mod classify;
mod highlights;
mod pieces;
mod redline;
mod replacements;
mod tokens;
mod vocabulary;
mod words;

use serde::Serialize;
use tiaowen_lint::Settings;
use tiaowen_meaning::Model;
use tiaowen_source::Lang;
use tiaowen_syntax::{Document, Kind, NodeId};

use classify::{entry, is_rewrapped, status};
pub use highlights::{Highlight, Topic};
use redline::{Followed, Redline};
pub use replacements::Replacement;
use words::Usage;

use crate::align::{Alignment, Link};
use crate::trace::{Fate, Trace, history_of, trace};
use crate::{Both, FindingChanges};

pub struct Diff<'a> {
    pub models: Both<&'a Model>,
    /// All of both versions, in the new order, with what was removed where it used to be.
    pub entries: Vec<Entry>,
    pub replacements: Vec<Replacement>,
    /// What matters, by topic and then in the order of `entries`.
    pub highlights: Vec<Highlight>,
    pub findings: FindingChanges,
}

/// An article, heading, annex or other part, and what it became.
#[derive(Debug, Clone)]
pub struct Entry {
    pub kind: Kind,
    /// None on one side when it was added or removed; several after a split or before a merge.
    pub units: Both<Vec<NodeId>>,
    pub status: Status,
    /// False when only numbers, order, closing marks or words replaced throughout differ.
    pub is_substantive: bool,
    pub rows: Vec<Row>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Unchanged,
    /// Only its own number changed, or the numbers in citations that followed their targets.
    Renumbered,
    Reworded,
    Moved,
    MovedAndReworded,
    Split,
    Merged,
    Added,
    Removed,
}

/// A paragraph or item beside what it became. Each side's pieces, joined, are its text.
#[derive(Debug, Clone)]
pub struct Row {
    pub lines: Both<Vec<NodeId>>,
    pub pieces: Vec<Piece>,
    /// For a row with one side, the line in the other version that it moved to or from.
    pub moved: Option<NodeId>,
    /// Whether paragraphs were divided or joined.
    pub is_regrouped: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Piece {
    pub mark: Mark,
    /// With the user's own marks and spaces. `\n` ends a line.
    pub text: Both<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Mark {
    Same,
    /// The number of the article or heading, which each side has of its own.
    Label,
    /// An item's number, or a citation that followed its target.
    Renumbered,
    /// The mark at the end of a line.
    Punctuation,
    /// One use of a [`Replacement`].
    Replaced,
    Edited,
}

impl Mark {
    pub fn is_change(self) -> bool {
        !matches!(self, Mark::Same | Mark::Label)
    }
}

impl Row {
    pub fn is_changed(&self) -> bool {
        self.is_regrouped || self.pieces.iter().any(|piece| piece.mark.is_change())
    }
}

impl Entry {
    pub fn has(&self, mark: Mark) -> bool {
        self.rows.iter().flat_map(|row| &row.pieces).any(|piece| piece.mark == mark)
    }
}

impl<'a> Diff<'a> {
    /// Each version is checked with its own settings. Highlights are in the new one's language.
    pub fn new(models: Both<&'a Model>, settings: Both<&Settings>) -> Self {
        let alignment = Alignment::new(models);
        let traces = trace(&alignment);
        let history = history_of(models, &traces);
        let checked = Both::new(
            tiaowen_lint::check(models.old, settings.old),
            tiaowen_lint::check_with_history(models.new, settings.new, &history),
        );
        let findings =
            FindingChanges::aligned(&alignment, checked.map(|checked| checked.diagnostics));
        Self::aligned(&alignment, &traces, findings, settings.new.lang)
    }

    /// For a caller that has checked both versions already.
    pub fn with_findings(models: Both<&'a Model>, findings: FindingChanges, lang: Lang) -> Self {
        let alignment = Alignment::new(models);
        Self::aligned(&alignment, &trace(&alignment), findings, lang)
    }

    fn aligned(
        alignment: &Alignment<'a>,
        traces: &[Trace],
        findings: FindingChanges,
        lang: Lang,
    ) -> Self {
        let models = alignment.models;
        let docs = models.map(|model| &model.doc);
        let kept = traces.iter().filter(|trace| matches!(trace.fate, Fate::Kept));
        let followed: Followed =
            kept.map(|trace| (trace.references.new, trace.references.old)).collect();
        let usage = Usage::new(docs.map(Document::prose));
        let redline = |lines: Both<&[NodeId]>| Redline::new(models, lines, &followed, &usage);
        let rows_of = |link: &Link| -> Vec<Redline> {
            link.rows.iter().map(|row| redline(row.as_ref().map(Vec::as_slice))).collect()
        };
        let mut redlines: Vec<Vec<Redline>> = alignment.links.iter().map(rows_of).collect();
        let replacements = replacements::mark(
            models.new,
            &usage,
            &mut redlines.iter_mut().flatten().collect::<Vec<_>>(),
        );
        // A line that moved is shown as removed and added, but is judged against what it was.
        let moves = alignment.moves.iter().map(|pair| pair.as_ref().map(std::slice::from_ref));
        let mut moves: Vec<Redline> = moves.map(redline).collect();
        redlines.iter_mut().flatten().chain(&mut moves).for_each(Redline::tidy);

        let moved = Both::new(
            alignment.moves.iter().map(|pair| (pair.old, pair.new)).collect(),
            alignment.moves.iter().map(|pair| (pair.new, pair.old)).collect(),
        );
        let links = alignment.links.iter().zip(&redlines);
        let mut entries: Vec<Entry> =
            links.map(|(link, redlines)| entry(docs, link, redlines, &moved)).collect();

        let rows = entries.iter().flat_map(|entry| &entry.rows).zip(redlines.iter().flatten());
        let judged = rows.filter(|(row, _)| row.moved.is_none()).map(|(_, redline)| redline);
        let judged: Vec<&Redline> = judged.chain(&moves).collect();
        let highlights = highlights::find(alignment, &judged, traces, &findings, lang);
        for highlight in highlights.iter().filter(|highlight| highlight.topic != Topic::Cured) {
            entries[highlight.entry].is_substantive = true;
        }
        let mut diff = Diff { models, entries, replacements, highlights, findings };
        if is_rewrapped(docs) {
            diff.ignore_paragraph_breaks();
        }
        diff
    }

    /// For a PDF or a rewrapped text, where a line that ends with its sentence may be only a wrap.
    pub fn ignore_paragraph_breaks(&mut self) {
        let docs = self.models.map(|model| &model.doc);
        for entry in &mut self.entries {
            entry.rows.iter_mut().for_each(|row| row.is_regrouped = false);
            let moved = matches!(entry.status, Status::Moved | Status::MovedAndReworded);
            entry.status = status(docs, entry, moved);
        }
    }

    pub fn has_changes(&self) -> bool {
        self.entries.iter().any(|entry| entry.status != Status::Unchanged)
    }
}

#[cfg(test)]
mod tests;
