//! Reading a candidate target against the words that cite it.

use tiaowen_syntax::{Document, Kind, NodeId, ProseRange};

use super::index::{Index, PairId};
use super::query::Query;
use super::roles::{BREACH, SANCTION};
use super::shift::{REACH, Vote};
use super::signs::{Sign, Signs};
use super::slot::{Series, Slot};
use super::wording::{ZONES, Zone};
use crate::references::{References, Unit, descend};

/// The most references of one slot that are looked at.
const MAX_PARTS: usize = 6;
/// Longer provisions are not searched for quoted words.
const MAX_SEARCH_BYTES: usize = 20_000;

pub(super) struct Reader<'a> {
    pub doc: &'a Document,
    pub references: &'a References,
    pub index: Index,
    /// For each citation that has a slot.
    queries: Vec<Option<Query>>,
}

impl<'a> Reader<'a> {
    pub fn new(doc: &'a Document, references: &'a References, series: &[Series]) -> Self {
        let mut index = Index::new();
        let mut queries: Vec<Option<Query>> = references.citations().iter().map(|_| None).collect();
        for slot in series.iter().flat_map(|series| &series.slots) {
            let at = slot.reference(references).citation;
            queries[at].get_or_insert_with(|| Query::new(doc, references, at, &mut index));
        }
        index.read(doc);
        for (query, citation) in queries.iter_mut().zip(references.citations()) {
            if let Some(query) = query {
                query.weigh_words(&index, references.of(citation)[0].from);
            }
        }
        Reader { doc, references, index, queries }
    }

    pub fn query(&self, slot: &Slot) -> &Query {
        let query = &self.queries[slot.reference(self.references).citation];
        query.as_ref().expect("every slot's citation has a query")
    }

    /// What the slot's references would lead to if it meant `candidate`; None if one would dangle.
    pub fn targets(&self, slot: &Slot, candidate: NodeId) -> Option<Vec<NodeId>> {
        let mut targets = Vec::new();
        for reference in self.references.all()[slot.references.clone()].iter().take(MAX_PARTS) {
            let steps = &reference.steps[slot.place + 1..];
            if steps.is_empty() {
                targets.push(candidate);
                continue;
            }
            let descent = descend(self.doc, candidate, steps, slot.from);
            if descent.dangles() {
                return None;
            }
            let target = descent.path.last().copied().unwrap_or(candidate);
            if let Some(&first) = targets.last().filter(|_| reference.ends_range) {
                let peers = self.doc[target].parent.map_or(&[][..], |id| &self.doc[id].children);
                targets.extend(
                    peers.iter().filter(|&&peer| first < peer && peer < target).take(MAX_PARTS),
                );
            }
            targets.push(target);
        }
        Some(targets)
    }

    /// Whether a provision under `node` holds the pair, the citing one apart.
    fn holds(&self, pair: PairId, node: NodeId, from: NodeId) -> bool {
        let holders = self.index.holders(pair);
        let rest = &holders[holders.partition_point(|&holder| holder < node)..];
        rest.iter().find(|&&holder| holder != from).is_some_and(|&id| self.doc.contains(node, id))
    }

    pub fn holds_text(&self, node: NodeId, range: &ProseRange) -> bool {
        self.holds_word(node, self.doc.text(range))
    }

    pub fn holds_word(&self, node: NodeId, word: &str) -> bool {
        let whole = self.doc.whole(node);
        whole.len() > MAX_SEARCH_BYTES || whole.contains(word)
    }

    /// Whether no other number of its level stands in the slot's citation.
    pub fn is_alone(&self, slot: &Slot) -> bool {
        self.references.citations()[slot.reference(self.references).citation].references
            == slot.references
    }

    /// Whether the written target fits so well that no wider search is needed.
    pub fn fits_well(&self, _slot: &Slot, vote: &Vote) -> bool {
        let best = vote.scores.iter().flatten().copied().fold(f32::MIN, f32::max);
        vote.scores[REACH as usize].is_some_and(|score| score >= 4.0 && score >= best - 3.0)
    }

    /// The score that the written target would have if it had the cited parts.
    pub fn fit_without_parts(&self, series: &Series, slot: &Slot) -> Option<f32> {
        let mut signs = self
            .signs(series, slot, slot.value)
            .filter(|signs| signs.get(Sign::LacksPart) > 0.0)?;
        signs.set(Sign::LacksPart, false);
        Some(signs.weigh(series.level))
    }

    /// Whether two citations are followed by the same words. Lists need fewer of them.
    pub fn read_alike(&self, a: &Slot, b: &Slot, are_lists: bool) -> bool {
        let clause = |slot: &Slot| {
            let wording = &self.query(slot).wording;
            let pieces = wording
                .pieces
                .iter()
                .take_while(|(zone, _)| matches!(zone, Zone::Head | Zone::Next));
            let range = pieces.map(|(_, range)| range.clone()).reduce(|a, b| a.start..b.end);
            range.map_or("", |range| self.doc.text(&range))
        };
        let parts = |slot: &Slot| {
            slot.reference(self.references).steps[slot.place + 1..].iter().map(|step| step.value)
        };
        let (ours, theirs) = (clause(a), clause(b));
        ours == theirs && ours.len() >= if are_lists { 12 } else { 18 } && parts(a).eq(parts(b))
    }

    pub fn signs(&self, series: &Series, slot: &Slot, value: u32) -> Option<Signs> {
        let candidate = series.member(value)?;
        let mut signs = Signs::NONE;
        let targets = self.targets(slot, candidate);
        signs.set(Sign::LacksPart, targets.is_none());
        let targets = targets.unwrap_or_else(|| vec![candidate]);
        // A provision shares every word with itself, which shows nothing.
        if targets.iter().any(|&target| self.doc.contains(target, slot.from)) {
            signs.set(Sign::CitesItself, true);
            return Some(signs);
        }
        self.words(slot, candidate, &targets, &mut signs);
        self.roles(series, slot, value, &targets, &mut signs);
        self.shape(slot, candidate, &targets, &mut signs);
        self.position(series, slot, candidate, &mut signs);
        Some(signs)
    }

    fn words(&self, slot: &Slot, candidate: NodeId, targets: &[NodeId], signs: &mut Signs) {
        let (doc, query) = (self.doc, self.query(slot));
        let opening =
            doc[candidate].children.first().filter(|_| doc[candidate].kind == Kind::Article);
        let opening = opening.copied().unwrap_or(candidate);
        let mut shared = [0.0f32; ZONES.len()];
        let (mut in_opening, mut in_rest, mut rarest) = (0.0f32, 0.0f32, 0.0f32);
        let (mut phrase, mut longest, mut phrase_end) = (0.0f32, 0.0f32, 0);
        for word in query.words.iter().filter(|word| self.holds(word.pair, candidate, slot.from)) {
            let is_near = !matches!(word.zone, Zone::Far | Zone::Around);
            let weight = word.rarity * word.rarity;
            if targets != [candidate]
                && !targets.iter().any(|&id| self.holds(word.pair, id, slot.from))
            {
                in_rest += if is_near { weight } else { 0.0 };
                continue;
            }
            shared[word.zone as usize] += weight;
            if is_near {
                rarest = rarest.max(weight);
                phrase = word.rarity + if word.at == phrase_end { phrase } else { 0.0 };
                (longest, phrase_end) = (longest.max(phrase), word.at + 3);
                if self.index.holders(word.pair).binary_search(&opening).is_ok() {
                    in_opening += weight;
                }
            }
        }
        for zone in 0..ZONES.len() {
            signs.0[Sign::SharedHead as usize + zone] = shared[zone].ln_1p();
            signs.0[Sign::CoversHead as usize + zone] = shared[zone] / (query.totals[zone] + 0.5);
        }
        let near = |zones: &[f32]| zones[..Zone::Far as usize].iter().sum::<f32>();
        signs.set(Sign::SharedInAll, near(&shared).ln_1p());
        signs.set(Sign::CoversAll, near(&shared) / (near(&query.totals) + 0.5));
        signs.set(Sign::RarestPair, rarest);
        signs.set(Sign::LongestPhrase, longest.ln_1p());
        signs.set(Sign::SharedWithOpening, in_opening.ln_1p());
        signs.set(Sign::SharedWithRest, in_rest.ln_1p());
        for (sign, pair) in
            [Sign::HoldsHeadStart, Sign::HoldsHeadEnd].into_iter().zip(query.head_ends)
        {
            signs.set(sign, pair.is_some_and(|pair| self.holds(pair, candidate, slot.from)));
        }
        let held = query.quotes.iter().filter(|quote| self.holds_text(candidate, quote)).count();
        signs.set(Sign::HoldsQuotes, held as f32 / query.quotes.len().max(1) as f32);
    }

    fn roles(
        &self,
        series: &Series,
        slot: &Slot,
        value: u32,
        targets: &[NodeId],
        signs: &mut Signs,
    ) {
        let asks = self.query(slot).asks;
        let shown = targets.iter().fold(0, |all, &id| {
            all | match series.level {
                super::Level::Article => self.index.shown_with_lead_in(self.doc, id),
                super::Level::Part => self.index.shown(id),
            }
        });
        for (place, sign) in signs.roles().iter_mut().enumerate() {
            *sign = (((asks & shown) >> place) & 1) as f32;
        }
        let is_sanction = shown & 1 << SANCTION != 0;
        signs.set(Sign::Sanction, is_sanction);
        signs.set(Sign::BreachOfSanction, is_sanction && asks & 1 << BREACH != 0);
        signs.set(Sign::Duty, shown & 1 << BREACH != 0);

        let all = self.references.all();
        let is_at_this_level =
            |at: usize| all.get(at).is_some_and(|r| r.ends_range && r.inherited == slot.place);
        let beyond = match () {
            _ if is_at_this_level(slot.references.start) => series.member(value + 1),
            _ if is_at_this_level(slot.references.end) => series.member(value.saturating_sub(1)),
            _ => None,
        };
        signs.set(
            Sign::RangeGoesOn,
            beyond.is_some_and(|id| self.index.shown(id) & asks & shown != 0),
        );
    }

    fn shape(&self, slot: &Slot, candidate: NodeId, targets: &[NodeId], signs: &mut Signs) {
        let doc = self.doc;
        let node = &doc[candidate];
        let length: usize = targets.iter().map(|&id| doc[id].range.len()).sum();
        signs.set(Sign::Length, (length as f32 / 300.0).ln().clamp(-2.0, 2.0));
        let last_paragraph = node.children.iter().rfind(|&&id| doc[id].kind == Kind::Paragraph);
        let has_several = last_paragraph.is_some_and(|&id| doc[id].ordinal > 1);
        let has_list =
            |id: NodeId| doc.subtree(id).skip(1).take(16).any(|id| doc[id].kind == Kind::Item);
        match slot.reference(self.references).steps.get(slot.place + 1) {
            _ if signs.get(Sign::LacksPart) > 0.0 => {}
            Some(step) if step.unit == Unit::Paragraph && !step.bracketed => {
                signs.set(Sign::OnlyParagraph, !has_several);
                signs.set(Sign::LastParagraph, has_several && last_paragraph == targets.last());
            }
            Some(_) => signs.set(Sign::ItemWithoutParagraph, has_several),
            None => {
                signs.set(Sign::HasParagraphs, has_several);
                signs.set(Sign::HasList, has_list(candidate));
            }
        }
        let cites_item =
            slot.reference(self.references).steps.iter().any(|step| step.unit >= Unit::Item);
        signs.set(
            Sign::ListAsked,
            (self.query(slot).asks_for_list || cites_item)
                && targets.iter().any(|&id| doc[id].kind == Kind::Item || has_list(id)),
        );
        let is_catch_all = |&id: &NodeId| {
            let is_last = doc[id].parent.is_some_and(|list| doc[list].children.last() == Some(&id));
            doc[id].kind == Kind::Item
                && is_last
                && doc.body(id).len() < 400
                && doc.body(id).contains("其他")
        };
        signs.set(Sign::CatchAll, targets.iter().any(is_catch_all));
    }

    fn position(&self, series: &Series, slot: &Slot, candidate: NodeId, signs: &mut Signs) {
        let doc = self.doc;
        let own = doc.enclosing(slot.from, Kind::Article);
        let articles = doc.articles();
        let place = |id: NodeId| articles.partition_point(|&article| article <= id);
        let distance = match series.level {
            super::Level::Article => place(slot.from).abs_diff(place(candidate)),
            super::Level::Part => {
                let peer =
                    doc.ancestors(slot.from).find(|&id| doc[id].parent == doc[candidate].parent);
                peer.map_or(0, |peer| doc[peer].ordinal.abs_diff(doc[candidate].ordinal) as usize)
            }
        };
        signs.set(Sign::JustBefore, distance == 1 && candidate < slot.from);
        signs.set(Sign::Later, candidate > slot.from);
        signs.set(Sign::Distance, (distance.max(1) as f32).ln());
        signs.set(
            Sign::SameChapter,
            own.is_some_and(|own| doc[own].parent == doc[candidate].parent),
        );
        signs.set(Sign::FirstOfChapter, doc[candidate].ordinal == 1);
        let ends = [articles.first(), articles.last()];
        signs.set(Sign::FirstOrLast, ends.contains(&Some(&candidate)));
        let mut cited = self
            .references
            .within(&doc[candidate].range)
            .iter()
            .take(4 * MAX_PARTS)
            .filter(|reference| reference.from != slot.from && !reference.is_external())
            .filter_map(|reference| reference.article_step());
        signs.set(Sign::CitesOthers, cited.clone().next().is_some());
        signs.set(Sign::CitesBack, cited.any(|step| step.node == own));
    }

    /// The most telling run of the citing words that `holder` has and `other` lacks.
    pub fn telling_phrase(
        &self,
        slot: &Slot,
        holder: NodeId,
        other: Option<NodeId>,
    ) -> Option<ProseRange> {
        let mut best: Option<(f32, ProseRange)> = None;
        let mut run: Option<(f32, ProseRange)> = None;
        for word in self
            .query(slot)
            .words
            .iter()
            .filter(|word| !matches!(word.zone, Zone::Far | Zone::Around))
        {
            let grown = run
                .take()
                .filter(|(_, range)| range.end == word.at + 3)
                .map(|(weight, range)| (weight, range.start..word.at + 6))
                .filter(|(_, range)| self.holds_text(holder, range));
            if self.holds(word.pair, holder, slot.from) {
                let (weight, range) = grown.unwrap_or((0.0, word.at..word.at + 6));
                let weight = weight + word.rarity * word.rarity;
                let is_telling = other.is_none_or(|other| !self.holds_text(other, &range));
                if is_telling && best.as_ref().is_none_or(|(most, _)| weight > *most) {
                    best = Some((weight, range.clone()));
                }
                run = Some((weight, range));
            }
        }
        best.filter(|(weight, range)| *weight >= 0.8 && range.len() >= 9).map(|(_, range)| range)
    }

    /// Articles that hold one of the rarest of the citing words.
    pub fn rare_holders(&self, slot: &Slot) -> impl Iterator<Item = NodeId> {
        let lists = self.query(slot).words.iter().map(|word| self.index.holders(word.pair));
        lists
            .filter(|holders| holders.len() <= 4)
            .flatten()
            .filter_map(|&id| self.doc.enclosing(id, Kind::Article))
    }
}
