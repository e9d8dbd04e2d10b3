//! What the words around one citation say about its targets.

use tiaowen_syntax::{Document, NodeId, ProseRange};

use super::index::{Index, PairId, Roles};
use super::pairs::{PAIR_BYTES, is_paired};
use super::roles::{AMOUNT, Asked, EXCEPTION};
use super::wording::{Wording, Zone};
use crate::references::References;
use crate::terms::{DefinitionKind, TermId, Terms};

const MAX_QUOTES: usize = 6;
const MAX_TERMS: usize = 100;

#[derive(Debug, Clone, Copy)]
pub(super) struct Word {
    pub pair: PairId,
    pub zone: Zone,
    pub at: usize,
    pub rarity: f32,
    /// The square of its rarity, so that one rare pair outweighs several common ones.
    pub weight: f32,
    pub sieve: u64,
}

/// What one citation says about its targets.
#[derive(Debug)]
pub(super) struct Query {
    pub wording: Wording,
    pub asks: Roles,
    pub quotes: Vec<ProseRange>,
    /// The defined term that the clause after the citation speaks of.
    pub term: Option<(ProseRange, TermId)>,
    pub asks_for_list: bool,
    /// The pairs that some other provision holds too, each once.
    pub words: Vec<Word>,
    /// The weight of all pairs in the clause after the citation.
    pub clause_weight: f32,
    /// The first pair of what the target is said to hold.
    pub head: Option<PairId>,
    /// The first pair of the clause, and the last before any 的: one of them is its noun.
    pub nouns: [Option<PairId>; 2],
}

impl Query {
    pub fn new(
        doc: &Document,
        references: &References,
        terms: &Terms,
        at: usize,
        index: &mut Index,
    ) -> Self {
        let wording = Wording::new(doc, references, at);
        let mut words: Vec<Word> = Vec::with_capacity(96);
        for (zone, range) in &wording.pieces {
            index.want(doc.text(range), |offset, pair| {
                words.push(Word {
                    pair,
                    zone: *zone,
                    at: range.start + offset,
                    rarity: 0.0,
                    weight: 0.0,
                    sieve: 0,
                });
            });
        }
        let end = references.citations()[at].range.end;
        let clause = [Zone::Next, Zone::Head].iter().find_map(|&zone| wording.zone(zone));
        let clause = end..clause.map_or(end, |range| range.end.max(end));
        let mut asks = index.cues(doc.text(&wording.lead), Asked::Before)
            | index.cues(doc.text(&clause), Asked::After);
        for (_, range) in wording.pieces.iter().filter(|(zone, _)| *zone != Zone::Far) {
            asks |= index.cues(doc.text(range), Asked::Near);
        }
        // In 达到第五条标准的除外 the target is the test, and not itself an exception.
        if asks & 1 << AMOUNT != 0 {
            asks &= !(1 << EXCEPTION);
        }
        let head = words.first().filter(|word| word.zone == Zone::Head).map(|word| word.pair);
        let text = doc.text(&clause);
        let mut in_clause = words.iter().take_while(|word| word.zone.is_clause());
        let first = in_clause.next();
        let ends_noun = |word: &&Word| {
            let rest = &doc.prose()[word.at + PAIR_BYTES..];
            rest.starts_with(|c| !is_paired(c) || c == '的') || rest.starts_with("之一")
        };
        let last = first
            .filter(|word| word.zone == Zone::Head && !ends_noun(word))
            .and_then(|_| in_clause.find(ends_noun));
        let nouns = [first, last].map(|word| word.map(|word| word.pair));
        Query {
            asks,
            term: wording.zone(Zone::Head).and_then(|head| term_in(doc, terms, head)),
            quotes: wording
                .zone(Zone::Head)
                .filter(|head| head.start >= end)
                .map_or_else(Vec::new, |head| quotes(doc, head.start..clause.end)),
            asks_for_list: text.starts_with("所列") || text.contains("之一"),
            words,
            clause_weight: 0.0,
            head,
            nouns,
            wording,
        }
    }

    /// `seen` is scratch space that holds, for each pair, the last citation that had it.
    pub fn weigh_words(
        &mut self,
        index: &Index,
        citation: usize,
        from: NodeId,
        seen: &mut [usize],
    ) {
        self.words.retain_mut(|word| {
            if std::mem::replace(&mut seen[word.pair], citation) == citation {
                return false;
            }
            // A pair that nothing else holds is mostly the seam between two words.
            let places = index.postings(word.pair);
            let is_shared = [places.first(), places.last()]
                .into_iter()
                .flatten()
                .any(|place| place.node != from);
            word.rarity = if is_shared { index.rarity(word.pair) } else { 0.3 };
            (word.weight, word.sieve) = (word.rarity * word.rarity, index.sieve(word.pair));
            if word.zone.is_clause() {
                self.clause_weight += word.weight;
            }
            is_shared && word.rarity > 0.2
        });
    }
}

/// The longest term in `head`. A short name stands everywhere, so its definition says little.
fn term_in(doc: &Document, terms: &Terms, head: &ProseRange) -> Option<(ProseRange, TermId)> {
    let text = doc.text(head);
    let terms = terms.in_instrument(doc.instrument_of(doc.node_at(head.start)));
    let defined = terms
        .iter()
        .take(MAX_TERMS)
        .filter(|term| term.definitions[0].kind != DefinitionKind::ShortName);
    let found =
        defined.filter(|term| text.contains(&term.name)).max_by_key(|term| term.name.len())?;
    let start = head.start + text.find(&found.name)?;
    Some((start..start + found.name.len(), found.id))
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
