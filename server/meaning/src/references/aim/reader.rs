//! The text and its citations, indexed so that any provision can be read against any citation.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use tiaowen_syntax::{Document, Kind, NodeId, ProseRange};

use super::index::{Index, PairId, Posting};
use super::pairs::Sketch;
use super::query::Query;
use super::slot::{Series, Slot};
use crate::references::{References, descend};
use crate::terms::Terms;

/// The most references of one slot that are looked at.
const MAX_PARTS: usize = 6;
/// The places of one pair in one provision that are looked at.
const MAX_PLACES: usize = 64;
/// A pair that stands no more often than this points at the articles that hold it.
const RARE_PLACES: usize = 6;
/// Longer provisions are not searched for quoted words.
const MAX_SEARCH_BYTES: usize = 20_000;

pub(super) struct Reader<'a> {
    pub doc: &'a Document,
    pub references: &'a References,
    pub terms: &'a Terms,
    pub index: Index,
    /// For each citation that has a slot.
    queries: Vec<Option<Query>>,
    sketches: RefCell<FxHashMap<NodeId, Box<Sketch>>>,
    likenesses: RefCell<FxHashMap<(NodeId, NodeId), f32>>,
}

impl<'a> Reader<'a> {
    pub fn new(
        doc: &'a Document,
        references: &'a References,
        terms: &'a Terms,
        series: &[Series],
    ) -> Self {
        let mut index = Index::new();
        let mut queries: Vec<Option<Query>> = references.citations().iter().map(|_| None).collect();
        for slot in series.iter().flat_map(|series| &series.slots) {
            let at = slot.citation;
            queries[at].get_or_insert_with(|| Query::new(doc, references, terms, at, &mut index));
        }
        index.read(doc);
        let mut seen = vec![usize::MAX; index.pair_count()];
        for (at, (query, citation)) in queries.iter_mut().zip(references.citations()).enumerate() {
            if let Some(query) = query {
                query.weigh_words(&index, at, references.of(citation)[0].from, &mut seen);
            }
        }
        let (sketches, likenesses) = Default::default();
        Reader { doc, references, terms, index, queries, sketches, likenesses }
    }

    pub fn query(&self, slot: &Slot) -> &Query {
        let query = &self.queries[slot.citation];
        query.as_ref().expect("every slot's citation has a query")
    }

    /// The parts of `candidate` that the slot's references would lead to: none if they cite it
    /// whole, and None if one of them would dangle.
    pub fn parts(&self, slot: &Slot, candidate: NodeId) -> Option<Vec<NodeId>> {
        let mut parts = Vec::new();
        for reference in self.references.all()[slot.references.clone()].iter().take(MAX_PARTS) {
            let steps = &reference.steps[slot.place + 1..];
            if steps.is_empty() {
                continue;
            }
            let descent = descend(self.doc, candidate, steps, slot.from);
            if descent.dangles() {
                return None;
            }
            let part = descent.path.last().copied().unwrap_or(candidate);
            if let Some(&first) = parts.last().filter(|_| reference.ends_range) {
                let peers = self.doc[part].parent.map_or(&[][..], |id| &self.doc[id].children);
                let later = &peers[peers.partition_point(|&peer| peer <= first)..];
                parts.extend(later.iter().take_while(|&&peer| peer < part).take(MAX_PARTS));
            }
            parts.push(part);
        }
        Some(parts)
    }

    /// Where the pair stands under `node`, the citing provision apart.
    pub fn places(
        &self,
        pair: PairId,
        node: NodeId,
        from: NodeId,
    ) -> impl Iterator<Item = Posting> {
        let all = self.index.postings(pair);
        let rest = all[all.partition_point(|place| place.node < node)..].iter().take(MAX_PLACES);
        rest.copied()
            .take_while(move |place| self.doc.contains(node, place.node))
            .filter(move |place| place.node != from)
    }

    /// How alike two provisions are, from 0 to 1.
    pub fn likeness(&self, a: NodeId, b: NodeId) -> f32 {
        let mut sketches = self.sketches.borrow_mut();
        *self.likenesses.borrow_mut().entry((a.min(b), a.max(b))).or_insert_with(|| {
            for id in [a, b] {
                let node = &self.doc[id];
                let text = self.doc.text(&(node.label.end.max(node.range.start)..node.range.end));
                sketches.entry(id).or_insert_with(|| Box::new(Sketch::new(text)));
            }
            sketches[&a].likeness(&sketches[&b])
        })
    }

    pub fn holds_text(&self, node: NodeId, range: &ProseRange) -> bool {
        self.holds_word(node, self.doc.text(range))
    }

    pub fn holds_word(&self, node: NodeId, word: &str) -> bool {
        let whole = self.doc.whole(node);
        whole.len() > MAX_SEARCH_BYTES || whole.contains(word)
    }

    /// 除第五条的规定外 or 第五条另有规定的除外, which say nothing of what the target holds.
    pub fn is_exception(&self, slot: &Slot) -> bool {
        let citation = &self.references.citations()[slot.citation];
        let after = self.doc.prose()[citation.range.end..].trim_start_matches(['的', '之', '所']);
        let after = after.strip_prefix("另有").unwrap_or(after);
        let after = after.strip_prefix("规定").unwrap_or(after).trim_start_matches('的');
        let after = after.strip_prefix("情形").unwrap_or(after);
        ["外", "以外", "之外", "除外"].iter().any(|word| after.starts_with(word))
    }

    /// Whether no other number of its level stands in the slot's citation.
    pub fn is_alone(&self, slot: &Slot) -> bool {
        self.references.citations()[slot.citation].references == slot.references
    }

    /// Whether the cited parts would be there under `article` if the missing one were numbered one
    /// lower, as after the deletion of a paragraph or item.
    pub fn nearly_has_parts(&self, slot: &Slot, article: NodeId) -> bool {
        self.references.all()[slot.references.clone()].iter().take(MAX_PARTS).all(|reference| {
            let mut steps = reference.steps[slot.place + 1..].to_vec();
            let descent = descend(self.doc, article, &steps, slot.from);
            let Some(missing) = steps.get_mut(descent.path.len()).filter(|_| descent.dangles())
            else {
                return true;
            };
            missing.value -= 1;
            missing.value > 0 && !descend(self.doc, article, &steps, slot.from).dangles()
        })
    }

    /// Whether two citations say the same of their targets. Lists need fewer words.
    pub fn read_alike(&self, a: &Slot, b: &Slot, are_lists: bool) -> bool {
        let clause = |slot: &Slot| {
            let wording = &self.query(slot).wording;
            let pieces = wording.pieces.iter().take_while(|(zone, _)| zone.is_clause());
            let range = pieces.map(|(_, range)| range.clone()).reduce(|a, b| a.start..b.end);
            let words = wording.glossed.clone().or(range).map_or("", |range| self.doc.text(&range));
            (words, wording.glossed.is_some())
        };

        let applies = |slot: &Slot| self.doc.text(&self.query(slot).wording.lead).ends_with("适用");
        let (ours, is_gloss) = clause(a);
        let is_telling = is_gloss || ours.len() >= if are_lists { 12 } else { 18 };
        (is_telling && ours == clause(b).0 || are_lists && applies(a) && applies(b))
            && a.later_values(a.reference(self.references))
                .eq(b.later_values(b.reference(self.references)))
    }

    /// Articles that hold one of the rarest of the citing words.
    pub fn rare_holders(&self, slot: &Slot) -> impl Iterator<Item = NodeId> {
        let lists = self.query(slot).words.iter().map(|word| self.index.postings(word.pair));
        lists
            .filter(|places| places.len() <= RARE_PLACES)
            .flatten()
            .filter_map(|place| self.doc.enclosing(place.node, Kind::Article))
    }
}
