//! The signs in the words that a candidate shares with the citing sentence.

use tiaowen_syntax::{Kind, NodeId};

use super::index::{Posting, SIEVE_BITS, article_bit};
use super::observe::MAX_LOOKS;
use super::pairs::CHAR_BYTES;
use super::query::Word;
use super::reader::Reader;
use super::roles::BREACH;
use super::signs::{Sign, Signs};

use super::slot::Slot;
use super::wording::Zone;

/// The sentences of a target that are told apart.
const MAX_SENTENCES: usize = 32;

/// The weights of the shared pairs, added up in several ways.
#[derive(Default)]
struct Sums {
    near: f32,
    far: f32,
    clause: f32,
    in_opening: f32,
    in_rest: f32,
    rarest: f32,
    repeated: f32,
    repeated_of_clause: f32,
    /// For each sentence of the target.
    sentences: [f32; MAX_SENTENCES],
    /// The run of adjacent pairs at hand, where it ends, and the heaviest run.
    phrase: f32,
    phrase_end: usize,
    longest_phrase: f32,
}

impl Sums {
    /// Adds a pair that stands near the citation, and at `places` in the target.
    fn add_near(&mut self, word: &Word, first_sentence: u32, places: impl Iterator<Item = u32>) {
        let (mut count, mut last) = (0u8, None);
        for sentence in places {
            count += 1;
            let sum = self.sentences.get_mut(sentence.wrapping_sub(first_sentence) as usize);
            if let Some(sum) = sum.filter(|_| last.replace(sentence) != Some(sentence)) {
                *sum += word.weight;
            }
        }
        let repeated = if count > 1 { word.weight * f32::from(count).ln() } else { 0.0 };
        self.near += word.weight;
        self.repeated += repeated;
        if word.zone.is_clause() {
            self.clause += word.weight;
            self.repeated_of_clause += repeated;
        }
        self.rarest = self.rarest.max(word.weight);
        self.phrase = word.rarity + if word.at == self.phrase_end { self.phrase } else { 0.0 };
        self.phrase_end = word.at + CHAR_BYTES;
        self.longest_phrase = self.longest_phrase.max(self.phrase);
    }
}

impl Reader<'_> {
    /// `targets` are the cited parts of `candidate`, or the whole of it.
    pub fn overlap(&self, slot: &Slot, candidate: NodeId, targets: &[NodeId], signs: &mut Signs) {
        let query = self.query(slot);
        let first_sentence = self.index.first_sentence(targets[0]);
        let sums = self.sums(slot, candidate, targets, first_sentence);
        signs.set(Sign::SharedNear, sums.near.ln_1p());
        signs.set(Sign::SharedFar, sums.far.ln_1p());
        signs.set(Sign::CoversClause, sums.clause / (query.clause_weight + 0.5));
        signs.set(Sign::RarestPair, sums.rarest);
        signs.set(Sign::LongestPhrase, sums.longest_phrase.ln_1p());
        signs.set(Sign::SharedWithOpening, sums.in_opening.ln_1p());
        signs.set(Sign::SharedWithRest, sums.in_rest.ln_1p());
        signs.set(Sign::RepeatsNear, sums.repeated.ln_1p());
        signs.set(Sign::RepeatsClause, sums.repeated_of_clause.ln_1p());
        signs.set(Sign::SharedWithFirstSentence, sums.sentences[0].ln_1p());
        if self.speaks_of_breach(slot) {
            let is_duty = |sentence| self.index.shown_by_sentence(sentence) & 1 << BREACH != 0;
            let duties = (first_sentence..).zip(sums.sentences).filter(|&(at, _)| is_duty(at));
            signs.set(Sign::SharedWithDuty, duties.map(|(_, sum)| sum).fold(0.0, f32::max).ln_1p());
        }
        self.named_things(slot, candidate, targets, signs);
    }

    fn sums(&self, slot: &Slot, candidate: NodeId, targets: &[NodeId], first: u32) -> Sums {
        let doc = self.doc;
        let paragraph =
            doc[candidate].children.first().filter(|_| doc[candidate].kind == Kind::Article);
        let (opening, bit) = (paragraph.copied().unwrap_or(candidate), article_bit(doc, candidate));
        let is_cited = |place: &Posting| targets.iter().any(|&id| doc.contains(id, place.node));
        // Every item goes on from the lead-in, so its words tell no two of them apart.
        let lead_in = doc[candidate].parent.filter(|_| doc[candidate].kind == Kind::Item);
        let is_in_lead_in = |word: &Word| {
            let holder = |id| self.places(word.pair, id, slot.from).next().map(|place| place.node);
            lead_in.is_some_and(|id| holder(id) == Some(id))
        };
        // In a short text each article has a bit to itself, which spares most searches.
        let is_told_by_sieve = doc.articles().len() <= SIEVE_BITS
            && doc[targets[0]].kind == Kind::Article
            && !doc.contains(candidate, slot.from);
        let mut sums = Sums::default();
        let words = self.query(slot).words.iter();
        for word in words.filter(|word| word.sieve & bit != 0 && !is_in_lead_in(word)) {
            if word.zone == Zone::Far && is_told_by_sieve {
                sums.far += word.weight;
                continue;
            }
            let mut places = self.places(word.pair, candidate, slot.from).peekable();
            let Some(holder) = places.peek().map(|place| place.node) else { continue };

            let mut cited = places.filter(is_cited).peekable();
            match (cited.peek().is_some(), word.zone) {
                (false, Zone::Far) => {}
                (false, _) => sums.in_rest += word.weight,
                (true, Zone::Far) => sums.far += word.weight,
                (true, _) => {
                    sums.in_opening += if holder == opening { word.weight } else { 0.0 };
                    sums.add_near(word, first, cited.map(|place| place.sentence));
                }
            }
        }
        sums
    }

    /// Whether the target has the thing, the term or the quotations that it is said to hold.
    fn named_things(&self, slot: &Slot, candidate: NodeId, targets: &[NodeId], signs: &mut Signs) {
        let (doc, query) = (self.doc, self.query(slot));
        let places = |pair| targets.iter().flat_map(move |&id| self.places(pair, id, slot.from));
        signs.set(Sign::HoldsHead, query.head.is_some_and(|pair| places(pair).next().is_some()));
        let mut nouns = query.nouns.iter().flatten().flat_map(|&pair| places(pair));
        signs.set(Sign::ListsHead, nouns.any(|place| doc.body(place.node).ends_with('：')));

        let definitions = query.term.iter().flat_map(|(_, term)| &self.terms[*term].definitions);
        let defines = |node: NodeId| doc.contains(candidate, node) && node != slot.from;
        signs.set(
            Sign::DefinesTerm,
            definitions.take(MAX_LOOKS).any(|definition| defines(definition.node)),
        );
        let is_held = |quote| targets.iter().any(|&id| self.holds_text(id, quote));
        let held = query.quotes.iter().filter(|&quote| is_held(quote)).count();
        signs.set(Sign::HoldsQuotes, held as f32 / query.quotes.len().max(1) as f32);
    }
}
