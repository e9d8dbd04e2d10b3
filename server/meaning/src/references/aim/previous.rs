//! 前款 after a paragraph was put between it and its target.

use tiaowen_syntax::{Document, Kind, NodeId, ProseRange};

use super::index::{is_grammar, is_paired};
use crate::Model;
use crate::references::{Anchor, Reference, ReferenceId, Resolution, Unit, descend};

/// 所称 is left out: a term that its source lacks is a fault of terms.
const TIES: [&str; 6] = ["所规定的", "规定的", "所列的", "所述的", "所列", "所述"];
const PHRASE_CHARS: usize = 4;
const LOOK_BACK: usize = 4;
const MAX_PARAGRAPH_BYTES: usize = 6000;

/// A 前款 that means an earlier paragraph than the one before.
#[derive(Debug, Clone)]
pub struct Overshot {
    pub reference: ReferenceId,
    pub likely: NodeId,
    /// The words that only `likely` has; None where only it has the cited items.
    pub phrase: Option<ProseRange>,
}

/// The earlier paragraph that a 前款 must mean, if the one before cannot be meant.
pub fn earlier_paragraph(model: &Model, reference: &Reference) -> Option<Overshot> {
    let doc = &model.doc;
    if reference.anchor != Anchor::Previous(Unit::Paragraph, 1) {
        return None;
    }
    let own = doc.enclosing(reference.from, Kind::Paragraph)?;
    let peers = &doc[doc[own].parent.filter(|&id| doc[id].kind == Kind::Article)?].children;
    let before = peers[..peers.partition_point(|&peer| peer < own)].iter().rev().take(LOOK_BACK);
    let mut before = before
        .copied()
        .filter(|&id| doc[id].kind == Kind::Paragraph && doc[id].range.len() < MAX_PARAGRAPH_BYTES);
    let previous = before.next()?;
    let found = |likely, phrase| Overshot { reference: reference.id, likely, phrase };
    if matches!(reference.resolution, Resolution::Dangling { .. }) {
        let has_items = |&id: &NodeId| {
            matches!(
                descend(doc, id, &reference.steps, reference.from).resolution,
                Resolution::Resolved(_)
            )
        };
        return before.find(has_items).map(|likely| found(likely, None));
    }
    let phrase = phrase(doc, reference)
        .filter(|_| reference.steps.is_empty() && reference.target() == Some(previous))?;
    let words = doc.text(&phrase);
    let has_a_pair =
        (0..PHRASE_CHARS - 1).any(|at| doc.whole(previous).contains(&words[3 * at..3 * at + 6]));
    let likely = before.find(|&id| doc.whole(id).contains(words)).filter(|_| !has_a_pair)?;
    Some(found(likely, Some(phrase)))
}

/// The first characters of what the paragraph is said to hold.
fn phrase(doc: &Document, reference: &Reference) -> Option<ProseRange> {
    let rest = doc.text(&(reference.range.end..doc[reference.from].body.end));
    let tie = TIES.iter().find(|tie| rest.starts_with(**tie))?;
    let chars = rest[tie.len()..].chars().take(PHRASE_CHARS);
    let start = reference.range.end + tie.len();
    let is_word = |&c: &char| is_paired(c) && !is_grammar(c);
    (chars.filter(is_word).count() == PHRASE_CHARS).then(|| start..start + 3 * PHRASE_CHARS)
}
