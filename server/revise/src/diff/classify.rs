//! Saying what kind of change each pair of units is.

use rustc_hash::FxHashMap;
use tiaowen_syntax::{Document, Kind, NodeId};

use super::redline::Redline;
use super::{Entry, Mark, Row, Status, pieces};
use crate::Both;
use crate::align::Link;

pub(super) fn entry(
    docs: Both<&Document>,
    link: &Link,
    redlines: &[Redline],
    moved: &Both<FxHashMap<NodeId, NodeId>>,
) -> Entry {
    let row = |(lines, redline): (&Both<Vec<NodeId>>, &Redline)| {
        let partners =
            lines.as_ref().zip(moved.as_ref()).map(|(lines, moved)| moved.get(lines.first()?));
        Row {
            lines: lines.clone(),
            pieces: pieces::pieces(docs, redline),
            moved: partners.old.or(partners.new).copied(),
            is_regrouped: is_regrouped(redline),
        }
    };
    let rows = link.rows.iter().zip(redlines).map(row).collect();
    let kinds =
        docs.zip(link.units.as_ref()).map(|(doc, units)| units.first().map(|&id| doc[id].kind));
    let kind = kinds.new.or(kinds.old).unwrap_or(Kind::Article);
    let mut entry = Entry {
        kind,
        units: link.units.clone(),
        status: Status::Unchanged,
        is_substantive: false,
        rows,
    };
    entry.status = status(docs, &entry, link.moved);
    let is_lone = matches!(entry.status, Status::Added | Status::Removed);
    // The contents page only repeats the headings.
    entry.is_substantive = (entry.has(Mark::Edited) || is_lone) && kind != Kind::Contents;
    entry
}

pub(super) fn status(docs: Both<&Document>, entry: &Entry, moved: bool) -> Status {
    let is_reworded =
        [Mark::Edited, Mark::Replaced, Mark::Punctuation].iter().any(|&mark| entry.has(mark))
            || entry.rows.iter().any(|row| row.is_regrouped);
    let labels = docs
        .zip(entry.units.as_ref())
        .map(|(doc, units)| units.first().map(|&id| doc.text(&doc[id].label)));
    match (entry.units.old.len(), entry.units.new.len()) {
        (0, _) => Status::Added,
        (_, 0) => Status::Removed,
        (_, 2..) => Status::Split,
        (2.., _) => Status::Merged,
        _ if moved && is_reworded => Status::MovedAndReworded,
        _ if moved => Status::Moved,
        _ if is_reworded => Status::Reworded,
        _ if labels.old != labels.new || entry.has(Mark::Renumbered) => Status::Renumbered,
        _ => Status::Unchanged,
    }
}

/// Whether a line ends after a full sentence on one side only. One that ends anywhere else is a
/// wrap that the two files were read differently at.
fn is_regrouped(redline: &Redline) -> bool {
    let ends = |hunk| {
        redline.tokens_of(hunk).map(|tokens| {
            let closed =
                tokens.windows(2).filter(|pair| matches!(pair[0].text, "。" | "；" | "："));
            closed.map(|pair| pair[0].line != pair[1].line).collect::<Vec<_>>()
        })
    };
    let mut unchanged = redline.hunks.iter().filter(|hunk| hunk.mark == Mark::Same).map(ends);
    unchanged.any(|ends| ends.old.iter().zip(&ends.new).any(|(old, new)| old != new))
}

/// Whether one version's lines are so much shorter that it must have been wrapped afresh.
pub(super) fn is_rewrapped(docs: Both<&Document>) -> bool {
    const LEAST_WRAPS: usize = 10;
    let lines = docs.map(|doc| doc.source().lines().filter(|line| !line.trim().is_empty()).count());
    let wraps = lines.zip(docs).map(|(lines, doc)| {
        let wraps = lines.saturating_sub(doc.prose().lines().count());
        if wraps < LEAST_WRAPS { 0.0 } else { wraps as f32 / doc.prose().len() as f32 }
    });
    wraps.old.max(wraps.new) > 1.25 * wraps.old.min(wraps.new)
}
