//! From signs to doubts: first the shift of a whole series, then each reference on its own.

use rustc_hash::FxHashSet;
use tiaowen_syntax::{Document, Kind, NodeId};

use super::index::are_twins;
use super::parallel::{Lists, Parallel};
use super::reader::Reader;
use super::shift::{self, REACH, Vote};
use super::signs::Sign;
use super::slip::SOUND;
use super::slot::{Series, Slot};
use super::{Doubt, Evidence, Level, Likely, STRONG, Shift};
use crate::references::ReferenceId;

/// The odds, before any evidence, that a series of articles or of parts was left behind. They are
/// set for the balance of misses and false alarms, and are higher than the true rate.
const SHIFT_ODDS: [f64; 2] = [1.5, 0.6];
/// The chance that one article or part is miscited by itself. Company policies are amended more
/// often than legislation, and proofread less.
const STATUTE_SLIP: [f32; 2] = [0.003, 0.002];
const POLICY_SLIP: [f32; 2] = [0.04, 0.01];
/// The least probability of a shift that only one paragraph of legislation shows.
const ALONE: f32 = 0.85;
/// What is forgiven a written target whose missing part one deletion would explain.
const PART_DELETED: f32 = 2.5;
/// The least probability of a doubt.
pub(super) const WEAK: f32 = 0.68;

/// One written number, with the scores of the provisions around it.
pub(super) struct Case<'a> {
    pub series: &'a Series,
    pub slot: &'a Slot,
    pub vote: Vote,
    /// Whether it dangles or cites itself as written.
    pub is_broken: bool,
    pub parallel: Option<Parallel>,
}

impl<'a> Case<'a> {
    fn new(reader: &Reader, series: &'a Series, slot: &'a Slot, lists: &Lists) -> Self {
        let vote = Vote { from: slot.from, value: slot.value, scores: Default::default() };
        let parallel =
            (series.level == Level::Article).then(|| lists.dissent(reader, slot)).flatten();
        let mut case = Case { series, slot, vote, is_broken: true, parallel };
        for step in -REACH..=REACH {
            let Some(value) = slot.value.checked_add_signed(step) else { continue };
            let Some(signs) = reader.signs(series, slot, value) else { continue };
            case.vote.scores[(REACH + step) as usize] =
                Some(signs.weigh(series.level) + case.bonus(value));
            if step == 0 {
                case.is_broken = signs.rule_out();
                let nearly =
                    |id| signs.get(Sign::LacksPart) > 0.0 && reader.nearly_has_parts(slot, id);
                if series.member(value).is_some_and(nearly) {
                    case.vote.scores[REACH as usize] =
                        Some(signs.weigh(series.level) + PART_DELETED);
                }
            }
        }
        case
    }

    pub fn bonus(&self, value: u32) -> f32 {
        let parallel = self.parallel.filter(|parallel| parallel.value == value);
        parallel.map_or(0.0, |parallel| parallel.weight)
    }

    /// An exception is by nature about something else, so the words around it favour no target.
    /// It can still move with a shift that other references show.
    fn abstain(&mut self, reader: &Reader) {
        for (step, score) in (-REACH..).zip(&mut self.vote.scores) {
            let signs =
                reader.signs(self.series, self.slot, self.slot.value.saturating_add_signed(step));
            if signs.is_some_and(|signs| !signs.rule_out()) {
                *score = Some(SOUND);
            }
        }
        self.parallel = None;
    }

    fn citation(&self, reader: &Reader) -> usize {
        self.slot.reference(reader.references).citation
    }

    /// Weighs what the shift of the series says of it against a slip in it alone.
    fn judge(&self, reader: &Reader, shifted: Option<Doubt>, slip_prior: f32) -> Option<Doubt> {
        let has_company = |doubt: &Doubt| {
            self.slot.list_len > 1 || doubt.shift.is_some_and(|shift| shift.count > 1)
        };
        if shifted.as_ref().is_some_and(|doubt| doubt.probability >= STRONG && has_company(doubt)) {
            return shifted;
        }
        match (shifted.map(|doubt| self.look_further(reader, doubt)), self.slip(reader, slip_prior))
        {
            (Some(shifted), Some(slip)) if slip.likely == shifted.likely => {
                Some(Doubt { probability: shifted.probability.max(slip.probability), ..shifted })
            }
            (Some(shifted), Some(slip)) if slip.probability <= shifted.probability => Some(shifted),
            (shifted, slip) => slip.or(shifted),
        }
    }

    pub fn doubt(&self, reader: &Reader, likely: Option<u32>, probability: f32) -> Doubt {
        let likely =
            likely.and_then(|value| Some(Likely { value, node: self.series.member(value)? }));
        Doubt {
            reference: ReferenceId(self.slot.references.start),
            place: self.slot.place,
            likely,
            probability,
            shift: None,
            evidence: likely.map_or_else(Vec::new, |likely| self.evidence(reader, likely)),
        }
    }
}

/// `all` has the series of articles first: the parts of a doubted article cannot be judged.
pub(super) fn judge(
    reader: &Reader,
    all: &[Series],
    is_settled: &dyn Fn(ReferenceId) -> bool,
) -> Vec<Doubt> {
    let (mut doubts, mut doubted) = (Vec::new(), FxHashSet::default());
    let policies: Vec<NodeId> = reader
        .doc
        .fronts()
        .iter()
        .map(|front| front.instrument)
        .filter(|&id| is_policy(reader.doc, id))
        .collect();
    for series in all {
        let is_policy =
            policies.binary_search(&reader.doc.instrument_of(series.members[0].1)).is_ok();
        let slip_prior = if is_policy { POLICY_SLIP } else { STATUTE_SLIP }[series.level as usize];
        let lists = Lists::new(reader, series);
        let open = series.slots.iter().filter(|slot| {
            !is_settled(ReferenceId(slot.references.start))
                && !doubted.contains(&slot.references.start)
        });
        let mut cases: Vec<Case> =
            open.map(|slot| Case::new(reader, series, slot, &lists)).collect();
        if is_policy {
            cases
                .iter_mut()
                .filter(|case| reader.is_exception(case.slot))
                .for_each(|case| case.abstain(reader));
        }
        // A twin that differs in one number confirms the others.
        let differs = |case: &Case| case.parallel.is_some_and(|parallel| parallel.is_same_list());
        let twinned: FxHashSet<usize> =
            cases.iter().filter(|case| differs(case)).map(|case| case.citation(reader)).collect();
        cases.retain(|case| {
            differs(case) || case.is_broken || !twinned.contains(&case.citation(reader))
        });
        let shifted = left_behind(reader, series, &cases, if is_policy { STRONG } else { ALONE });
        let mut judged: Vec<_> = cases
            .iter()
            .zip(shifted)
            .map(|(case, shifted)| (case, case.judge(reader, shifted, slip_prior)))
            .collect();
        for list in judged.chunk_by_mut(|a, b| a.0.citation(reader) == b.0.citation(reader)) {
            withdraw_repeats(list);
        }
        for (case, mut doubt) in judged.into_iter().filter_map(|(case, doubt)| Some((case, doubt?)))
        {
            // Policies repeat their words, so these alone are weak evidence against one citation.
            let is_lone =
                doubt.shift.is_none_or(|shift| shift.count == 1) && doubt.probability < 1.0;
            if is_policy && is_lone && matches!(doubt.evidence[..], [] | [Evidence::Phrase(_)]) {
                doubt.probability = WEAK;
            }
            doubted.extend(case.slot.references.clone());
            doubts.push(doubt);
        }
    }
    doubts
}

/// For each case, the doubt that comes of the series having moved.
fn left_behind(reader: &Reader, series: &Series, cases: &[Case], alone: f32) -> Vec<Option<Doubt>> {
    let votes: Vec<Vote> = cases.iter().map(|case| case.vote.clone()).collect();
    let mut found = shift::infer(&votes, series.members.len(), SHIFT_ODDS[series.level as usize]);
    found.retain(|paragraph| paragraph.probability >= WEAK);
    // A weak doubt is worth a word only beside a strong one.
    let least = if found.len() == 1 { alone } else { STRONG };
    // A range that moves by a little covers nearly the same provisions, so it shows nothing alone.
    let is_sound_range = |&at: &usize| {
        !cases[at].is_broken
            && cases[at].slot.list_len > 2
            && cases[at].slot.range_ends(reader.references) != (false, false)
    };
    let is_one_range = matches!(&found[..], [only] if only.votes.len() <= 2 && only.votes.iter().all(is_sound_range));
    // Twin provisions, as for makers and for sellers, mislead in the same way and so prove nothing.
    let is_one_wording = matches!(&found[..], [a, b] if {
    let is_sound = a.votes.iter().chain(&b.votes).all(|&at| !cases[at].is_broken);
    let [a, b] = [a, b].map(|paragraph| cases[paragraph.votes[0]].slot);
    is_sound && a.value != b.value && are_twins(reader.doc.body(a.from), reader.doc.body(b.from))
    });
    if is_one_range || is_one_wording || found.iter().all(|paragraph| paragraph.probability < least)
    {
        found.clear();
    }

    let citation = |at: usize| cases[at].citation(reader);
    let mut counts = [0; 2 * REACH as usize + 1];
    for paragraph in &found {
        let citations: FxHashSet<usize> = paragraph.votes.iter().map(|&at| citation(at)).collect();
        counts[(REACH + paragraph.step) as usize] += citations.len();
    }
    let mut doubts = vec![None; cases.len()];
    for paragraph in found {
        let shift =
            Shift { step: paragraph.step, count: counts[(REACH + paragraph.step) as usize] };
        for at in paragraph.votes {
            let likely = cases[at].slot.value.checked_add_signed(shift.step).filter(|&value| {
                reader.signs(series, cases[at].slot, value).is_some_and(|signs| !signs.rule_out())
            });
            let doubt = |value| cases[at].doubt(reader, Some(value), paragraph.probability);
            doubts[at] = likely.map(|value| Doubt { shift: Some(shift), ..doubt(value) });
        }
    }
    doubts
}

/// A repair that makes a list name one provision twice is no repair.
fn withdraw_repeats(list: &mut [(&Case, Option<Doubt>)]) {
    let repaired = |(case, doubt): &(&Case, Option<Doubt>)| {
        doubt.as_ref().and_then(|doubt| doubt.likely).map_or(case.slot.value, |likely| likely.value)
    };
    let written: FxHashSet<u32> = list.iter().map(|(case, _)| case.slot.value).collect();
    if list.iter().map(repaired).collect::<FxHashSet<u32>>().len() < written.len() {
        list.iter_mut().for_each(|(_, doubt)| *doubt = None);
    }
}

/// Whether an instrument is a company's own, and not legislation.
fn is_policy(doc: &Document, instrument: NodeId) -> bool {
    const SIGNS: [&str; 5] = ["本制度", "本公司", "“公司”", "简称公司", "公司章程"];
    let front = doc.front_of(instrument);
    let opening = || {
        let first = doc.articles_in(instrument).first();
        let body = first
            .and_then(|&id| doc.children(id, Kind::Paragraph).next())
            .map_or("", |id| doc.body(id));
        SIGNS.iter().any(|word| body.contains(word))
    };
    front.company.is_some()
        || front.title.as_ref().is_some_and(|title| doc.text(title).ends_with("制度"))
        || opening()
}
