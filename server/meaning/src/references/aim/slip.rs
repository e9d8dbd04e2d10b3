//! A reference that is wrong by itself, and may have meant any provision of its series.

use tiaowen_syntax::NodeId;

use super::case::Case;
use super::demands::Demand;
use super::index::{SIEVE_BITS, article_bit};
use super::reader::Reader;
use super::shift::REACH;
use super::wording::Zone;
use super::{Doubt, Evidence, Level, WEAK};

/// The provisions on either side that are considered, besides those that share rare words.
const WIDE_REACH: usize = 32;
/// Of those, how many are read in full when nothing shows the reference to be wrong.
const SHORTLIST: usize = 4;
/// No rival gets far enough above this score to cast doubt.
pub(super) const SOUND: f32 = 5.0;
/// The share of slips that land on the next number, and of those that land anywhere.
const NEXT_NUMBER: f32 = 0.14;
const ANY_NUMBER: f32 = 0.5;
/// The rest of its citation cannot lift a rival from this far below the best.
const OUT_OF_REACH: f32 = 0.02;
/// A broken reference is wrong for sure; these are the odds that another of its numbers is.
const ANOTHER_NUMBER: f32 = 5.0;

impl Case<'_> {
    pub fn slip(&self, reader: &Reader, prior: f32) -> Option<Doubt> {
        let (series, slot) = (self.series, self.slot);
        // In a list, one member may have what is asked for and speak for the rest.
        let demand = reader.is_alone(slot).then(|| Demand::of(reader, slot)).flatten();
        let demand =
            demand.filter(|demand| series.level == Level::Article || demand.reaches_parts());
        let unmet = demand
            .as_ref()
            .zip(series.member(slot.value))
            .and_then(|(demand, written)| demand.unmet_by(reader, written));
        let written = self.scores[REACH as usize];
        let is_wrong = self.is_broken || unmet.is_some();
        if !is_wrong && self.parallel.is_none() && written.is_some_and(|score| score >= SOUND) {
            return None;
        }

        let would_do = |value: u32| {
            let demand = demand.as_ref().filter(|_| unmet.is_some()).zip(series.member(value));
            demand.is_none_or(|(demand, id)| demand.is_met_by(reader, id))
        };
        let odds = self.odds(
            reader,
            self.rivals(reader, is_wrong).into_iter().filter(|&value| would_do(value)),
        );
        let total: f32 = odds.iter().map(|(_, odds)| odds).sum();
        let best = odds.iter().copied().max_by(|a, b| a.1.total_cmp(&b.1));
        let likely = best.filter(|(_, odds)| *odds >= total / 2.0).map(|(value, _)| value);
        if let Some(evidence) = unmet.filter(|_| !self.is_broken) {
            // What stands nowhere is a fault of the wording, not of the number.
            let is_elsewhere = best.is_some() || matches!(evidence, Evidence::OtherDeal { .. });
            return is_elsewhere
                .then(|| Doubt { evidence: vec![evidence], ..self.doubt(reader, likely, 1.0) });
        }
        let stays = match written {
            Some(score) if self.is_broken => ANOTHER_NUMBER * score.exp(),
            Some(score) => score.exp() / prior,
            None => 0.0,
        };
        let probability = total / (total + stays);
        let doubt = (probability >= WEAK).then(|| self.doubt(reader, likely, probability))?;
        (!doubt.evidence.is_empty()).then_some(doubt)
    }

    /// One citation that fits badly looks like a shift whenever a neighbour fits a little better.
    /// A provision further off may fit better still.
    pub fn look_further(&self, reader: &Reader, doubt: Doubt) -> Doubt {
        if self.slot.list_len > 1 {
            return doubt;
        }
        let odds = self.odds(reader, self.rivals(reader, true).into_iter());
        let near =
            odds.iter().find(|(value, _)| doubt.likely.is_some_and(|near| near.value == *value));
        match odds.iter().max_by(|a, b| a.1.total_cmp(&b.1)).zip(near) {
            Some((&(value, best), &(_, near))) if best > 2.0 * near => {
                self.doubt(reader, Some(value), doubt.probability)
            }
            _ => doubt,
        }
    }

    /// For each number that is not ruled out, how likely a slip of the pen from it is, times how
    /// well its provision fits.
    fn odds(&self, reader: &Reader, values: impl Iterator<Item = u32>) -> Vec<(u32, f32)> {
        let alone = |value: u32| {
            let signs =
                reader.signs(self.series, self.slot, value).filter(|signs| !signs.rule_out())?;
            let distance = value.abs_diff(self.slot.value);
            let near = if distance <= REACH as u32 { NEXT_NUMBER / distance as f32 } else { 0.0 };
            let chance = near + ANY_NUMBER / self.series.members.len() as f32;
            Some((value, chance * (signs.weigh(self.series.level) + self.bonus(value)).exp()))
        };
        let mut all: Vec<(u32, f32)> = values.filter_map(alone).collect();
        let least = all.iter().map(|&(_, odds)| odds).fold(0.0, f32::max) * OUT_OF_REACH;
        let written = self.company.score_with(self.slot, self.slot.value);
        for (value, odds) in all.iter_mut().filter(|(_, odds)| *odds >= least) {
            *odds *= (self.company.score_with(self.slot, *value) - written).exp();
        }
        all
    }

    /// The numbers that the written one is compared with.
    fn rivals(&self, reader: &Reader, is_wrong: bool) -> Vec<u32> {
        let (doc, series, slot) = (reader.doc, self.series, self.slot);
        let members = &series.members;
        let width = (2 * WIDE_REACH).min(members.len());
        let first =
            members.partition_point(|&(value, _)| value < slot.value).saturating_sub(WIDE_REACH);
        let mut rivals = members[first.min(members.len() - width)..][..width].to_vec();
        if width < members.len() {
            let numbered = reader
                .rare_holders(slot)
                .filter_map(|id| Some((doc[id].number.as_ref()?.value, id)));
            rivals.extend(
                numbered.filter(|&(value, id)| series.member(value) == Some(id)).take(WIDE_REACH),
            );
            rivals.sort_unstable();
            rivals.dedup();
        }
        rivals.retain(|&(value, _)| value != slot.value);
        if is_wrong || rivals.len() <= SHORTLIST {
            return rivals.into_iter().map(|(value, _)| value).collect();
        }
        self.shortlist(reader, &rivals)
    }

    /// The best rivals by a rough score from the sieves alone, which keeps a sound text cheap.
    fn shortlist(&self, reader: &Reader, rivals: &[(u32, NodeId)]) -> Vec<u32> {
        let (doc, series, slot) = (reader.doc, self.series, self.slot);
        let query = reader.query(slot);
        let mut shared = [0.0f32; SIEVE_BITS];
        for word in query.words.iter().filter(|word| word.zone != Zone::Far && word.rarity > 0.5) {
            let mut sieve = word.sieve;
            while sieve != 0 {
                shared[sieve.trailing_zeros() as usize] += word.weight;
                sieve &= sieve - 1;
            }
        }
        let rough = |&(value, id): &(u32, _)| {
            let words = match series.level {
                Level::Article if !doc.contains(id, slot.from) => {
                    shared[article_bit(doc, id).trailing_zeros() as usize]
                }
                _ => 0.0,
            };
            let near = (REACH as u32 + value)
                .checked_sub(slot.value)
                .and_then(|at| *self.scores.get(at as usize)?);
            let roles = (query.asks & reader.index.shown(id)).count_ones() as f32;
            (near.unwrap_or(2.5 * words.sqrt() + 1.5 * roles + self.bonus(value)), value)
        };
        let mut ranked: Vec<(f32, u32)> = rivals.iter().map(rough).collect();
        ranked.select_nth_unstable_by(SHORTLIST, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        ranked[..SHORTLIST].iter().map(|&(_, value)| value).collect()
    }
}
