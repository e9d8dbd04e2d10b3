//! 前款 after a paragraph was put between it and its target.

use rustc_hash::FxHashSet;
use tiaowen_syntax::{Document, Kind, NodeId, ProseRange};

use super::index::EMPTY_PAIRS;
use super::pairs::{CHAR_BYTES, Key, PAIR_BYTES, each_pair, is_grammar, is_paired};
use super::wording::{Wording, Zone};
use crate::Model;
use crate::references::{Anchor, Reference, ReferenceId, Resolution, Unit, descend};

/// 所称 is left out: a term that its source lacks is a fault of terms.
const TIES: [&str; 6] = ["所规定的", "规定的", "所列的", "所述的", "所列", "所述"];
const LIST_WORDS: [&str; 3] = ["各项", "所列各项", "所列情形之一"];
const PHRASE_CHARS: usize = 4;
const LOOK_BACK: usize = 4;
const MAX_PARAGRAPH_BYTES: usize = 6000;
/// An earlier paragraph must share this many pairs with the citing sentence, and as many again
/// for each that the paragraph before shares.
const TELLING_PAIRS: usize = 4;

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
    let before = paragraphs_before(doc, reference.from)?;
    let (&previous, earlier) = before.split_first().filter(|(_, earlier)| !earlier.is_empty())?;
    let found = |(likely, phrase)| Overshot { reference: reference.id, likely, phrase };
    if matches!(reference.resolution, Resolution::Dangling { .. }) {
        let has_items = |&id: &NodeId| {
            let descent = descend(doc, id, &reference.steps, reference.from);
            matches!(descent.resolution, Resolution::Resolved(_))
        };
        return earlier.iter().copied().find(has_items).map(|likely| found((likely, None)));
    }
    if !reference.steps.is_empty() || reference.target() != Some(previous) {
        return None;
    }
    let by_words = || {
        let (likely, phrase) = by_named_thing(doc, reference, previous, earlier)
            .or_else(|| by_shared_words(model, reference, previous, earlier))?;
        Some((likely, Some(phrase)))
    };
    let by_list = || Some((by_list(model, reference, previous, earlier)?, None));
    by_words().or_else(by_list).map(found)
}

/// From the nearest.
fn paragraphs_before(doc: &Document, from: NodeId) -> Option<Vec<NodeId>> {
    let own = doc.enclosing(from, Kind::Paragraph)?;
    let peers = &doc[doc[own].parent.filter(|&id| doc[id].kind == Kind::Article)?].children;
    let before = peers[..peers.partition_point(|&peer| peer < own)].iter().rev().take(LOOK_BACK);
    let is_readable =
        |&id: &NodeId| doc[id].kind == Kind::Paragraph && doc[id].range.len() < MAX_PARAGRAPH_BYTES;
    Some(before.copied().filter(is_readable).collect())
}

fn words_after<'a>(doc: &'a Document, reference: &Reference) -> &'a str {
    doc.text(&(reference.range.end..doc[reference.from].body.end))
}

/// A paragraph that cites an earlier one carries its subject on, and drafters then say 前款 of both.
fn carries_on(model: &Model, paragraph: NodeId) -> bool {
    let is_relative = |reference: &Reference| reference.article_step().is_none();
    model.references.within(&model.doc[paragraph].range).iter().any(is_relative)
}

/// 前款规定的担保台账, where only an earlier paragraph has a 担保台账.
fn by_named_thing(
    doc: &Document,
    reference: &Reference,
    previous: NodeId,
    earlier: &[NodeId],
) -> Option<(NodeId, ProseRange)> {
    let rest = words_after(doc, reference);
    let tie = TIES.iter().find(|tie| rest.starts_with(**tie))?;
    let chars = rest[tie.len()..].chars().take(PHRASE_CHARS);
    if chars.filter(|&c| is_paired(c) && !is_grammar(c)).count() < PHRASE_CHARS {
        return None;
    }
    let start = reference.range.end + tie.len();
    let phrase = start..start + CHAR_BYTES * PHRASE_CHARS;
    let (words, mut has_a_pair) = (doc.text(&phrase), false);
    each_pair(words, |at, _| {
        has_a_pair |= doc.whole(previous).contains(&words[at..][..PAIR_BYTES])
    });
    let likely = earlier.iter().find(|&&id| !has_a_pair && doc.whole(id).contains(words))?;
    Some((*likely, phrase))
}

/// The citing sentence is in the words of an earlier paragraph, and not of the one before.
fn by_shared_words(
    model: &Model,
    reference: &Reference,
    previous: NodeId,
    earlier: &[NodeId],
) -> Option<(NodeId, ProseRange)> {
    let doc = &model.doc;
    let mut cited: Vec<(usize, Key)> = Vec::new();
    let wording = Wording::new(doc, &model.references, reference.citation);
    for (_, range) in wording.pieces.iter().filter(|(zone, _)| *zone != Zone::Far) {
        each_pair(doc.text(range), |at, key| cited.push((range.start + at, key)));
    }
    cited.retain(|&(at, key)| {
        !key.is_seam() && !EMPTY_PAIRS.contains(doc.text(&(at..at + PAIR_BYTES)))
    });
    let shared = |id: NodeId| {
        let mut held = FxHashSet::default();
        each_pair(doc.whole(id), |_, key| held.extend([key]));
        held.retain(|key| cited.iter().any(|(_, other)| other == key));
        held
    };
    let of_previous = shared(previous);
    let least = TELLING_PAIRS * (1 + of_previous.len());
    let mut rivals = earlier.iter().map(|&id| (id, shared(id)));
    let (likely, held) =
        rivals.find(|(_, held)| held.len() >= least).filter(|_| !carries_on(model, previous))?;

    cited.retain(|(_, key)| held.contains(key) && !of_previous.contains(key));
    let runs = cited.chunk_by(|a, b| a.0 + CHAR_BYTES == b.0);
    let phrases = runs.map(|run| run[0].0..run[run.len() - 1].0 + PAIR_BYTES);
    let phrase = phrases
        .filter(|run| doc.whole(likely).contains(doc.text(run)))
        .max_by_key(|run| run.len())?;
    Some((likely, phrase))
}

/// 前款各项, where the paragraph before has nothing like a list.
fn by_list(
    model: &Model,
    reference: &Reference,
    previous: NodeId,
    earlier: &[NodeId],
) -> Option<NodeId> {
    let (doc, rest) = (&model.doc, words_after(&model.doc, reference));
    let has_items = |id: NodeId| doc.children(id, Kind::Item).next().is_some();
    let may_list = has_items(previous) || doc.body(previous).contains(['、', '；', '：']);
    let asks_for_list = LIST_WORDS.iter().any(|words| rest.starts_with(words));
    let is_open = asks_for_list && !may_list && !carries_on(model, previous);
    earlier.iter().copied().find(|&id| is_open && has_items(id))
}
