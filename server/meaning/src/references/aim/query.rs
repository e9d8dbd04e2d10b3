//! What the words around one citation say about its targets.

use tiaowen_syntax::{Document, NodeId, ProseRange};

use super::index::{Index, PairId, Roles};
use super::roles::Asked;
use super::wording::{Wording, ZONES, Zone};
use crate::references::References;

const MAX_QUOTES: usize = 6;

#[derive(Debug, Clone, Copy)]
pub(super) struct Word {
    pub pair: PairId,
    pub zone: Zone,
    pub at: usize,
    pub rarity: f32,
}

/// What one citation says about its targets.
#[derive(Debug)]
pub(super) struct Query {
    pub wording: Wording,
    pub asks: Roles,
    pub quotes: Vec<ProseRange>,
    pub asks_for_list: bool,
    /// The pairs that some other provision holds too, each once.
    pub words: Vec<Word>,
    /// The rarity of all pairs in each zone.
    pub totals: [f32; ZONES.len()],
    pub head_ends: [Option<PairId>; 2],
}

impl Query {
    pub fn new(doc: &Document, references: &References, at: usize, index: &mut Index) -> Self {
        let wording = Wording::new(doc, references, at);
        let mut words: Vec<Word> = Vec::with_capacity(96);
        for (zone, range) in &wording.pieces {
            index.want(doc.text(range), |offset, pair| {
                words.push(Word { pair, zone: *zone, at: range.start + offset, rarity: 0.0 });
            });
        }
        let end = references.citations()[at].range.end;
        let clause = [Zone::Next, Zone::Head].iter().find_map(|&zone| wording.zone(zone));
        let clause = end..clause.map_or(end, |range| range.end);
        let mut asks = index.cues(doc.text(&wording.lead), Asked::Before)
            | index.cues(doc.text(&clause), Asked::After);
        for (_, range) in wording.pieces.iter().filter(|(zone, _)| *zone != Zone::Around) {
            asks |= index.cues(doc.text(range), Asked::Near);
        }
        let mut head = words.iter().filter(|word| word.zone == Zone::Head).map(|word| word.pair);
        let head_ends = [head.clone().next(), head.next_back()];
        let text = doc.text(&clause);
        Query {
            asks,
            quotes: wording
                .zone(Zone::Head)
                .map_or_else(Vec::new, |head| quotes(doc, head.start..clause.end)),
            asks_for_list: text.starts_with("所列") || text.contains("之一"),
            words,
            totals: [0.0; ZONES.len()],
            head_ends,
            wording,
        }
    }

    pub fn weigh_words(&mut self, index: &Index, from: NodeId) {
        let mut seen =
            rustc_hash::FxHashSet::with_capacity_and_hasher(self.words.len(), Default::default());
        self.words.retain_mut(|word| {
            word.rarity = index.rarity(word.pair);
            let is_shared = index.holders(word.pair) != [from];
            let is_new = seen.insert(word.pair);
            if is_new {
                // A pair that nothing else holds is mostly the seam between two words.
                self.totals[word.zone as usize] +=
                    if is_shared { word.rarity * word.rarity } else { 0.1 };
            }
            is_new && is_shared && word.rarity > 0.15
        });
    }
}

/// The quotations that `range` begins with: “甲”、“乙”和“丙”.
fn quotes(doc: &Document, range: ProseRange) -> Vec<ProseRange> {
    let mut quotes = Vec::new();
    let mut rest = doc.text(&range);
    while let Some((quote, after)) = rest.strip_prefix('“').and_then(|open| open.split_once('”'))
        && quotes.len() < MAX_QUOTES
    {
        let end = range.end - after.len() - '”'.len_utf8();
        quotes.push(end - quote.len()..end);
        rest = after.trim_start_matches(['、', '和', '及', '或', '者', '以', '与']);
    }
    quotes
}
