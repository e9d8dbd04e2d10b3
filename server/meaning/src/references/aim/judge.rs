//! From signs to doubts: first the shift of a whole series, then each reference on its own.

use rustc_hash::FxHashSet;
use tiaowen_syntax::{Document, Kind, NodeId};

use super::demands::Demand;
use super::parallel::{Lists, Parallel};
use super::reader::Reader;
use super::roles::ROLES;
use super::shift::{self, REACH, Vote};
use super::signs::Sign;
use super::slot::{Series, Slot};
use super::{Doubt, Evidence, Level, Likely, Shift};
use crate::references::ReferenceId;

/// Chances before any evidence, for an article and for a part of one.
struct Priors {
    /// That a series was amended and references were left behind.
    shift: [f64; 2],
    /// That one reference is wrong by itself.
    slip: [f32; 2],
}

const STATUTE: Priors = Priors { shift: [0.2, 0.04], slip: [0.002, 0.001] };
/// Company policies are amended more often and proofread less.
const POLICY: Priors = Priors { shift: [0.3, 0.06], slip: [0.03, 0.005] };
/// What a parallel citation adds to the score of the provision that it cites.
const PARALLEL: f32 = 1.5;
const SAME_LIST: f32 = 6.0;
/// The least probability of a doubt, and of a likely target.
const LIKELY: f32 = 0.5;
/// A slip is compared with this many provisions on either side, and as many that share rare words.
const WIDE_REACH: u32 = 24;

pub(super) struct Judge<'a> {
    pub reader: &'a Reader<'a>,
    pub doubts: Vec<Doubt>,
    /// References whose article is in doubt, so that its parts cannot be judged.
    pub doubted: FxHashSet<usize>,
}

struct Case<'a> {
    slot: &'a Slot,
    vote: Vote,
    /// Whether it dangles or cites itself as written.
    is_broken: bool,
    parallel: Option<Parallel>,
}

impl Case<'_> {
    fn bonus(&self, value: u32) -> f32 {
        let parallel = self.parallel.filter(|parallel| parallel.value == value);
        parallel.map_or(0.0, |parallel| if parallel.is_same_list { SAME_LIST } else { PARALLEL })
    }
}

impl Judge<'_> {
    pub fn series(&mut self, series: &Series, is_settled: &dyn Fn(ReferenceId) -> bool) {
        let priors = if is_policy(self.reader.doc, series.members[0].1) { POLICY } else { STATUTE };
        let lists = Lists::new(self.reader, series);
        let is_open = |slot: &&Slot| {
            !is_settled(ReferenceId(slot.references.start))
                && !self.doubted.contains(&slot.references.start)
        };
        let cases: Vec<Case> = series
            .slots
            .iter()
            .filter(is_open)
            .map(|slot| self.case(series, slot, &lists))
            .collect();
        let votes: Vec<Vote> = cases.iter().map(|case| case.vote.clone()).collect();
        let mut found =
            shift::infer(&votes, series.members.len(), priors.shift[series.level as usize]);
        found.retain(|paragraph| paragraph.probability >= LIKELY);

        let mut counts = [0; 2 * REACH as usize + 1];
        for paragraph in &found {
            counts[(REACH + paragraph.step) as usize] += paragraph.votes.len();
        }
        let mut doubts: Vec<Option<Doubt>> = vec![None; cases.len()];
        for paragraph in found {
            let shift =
                Shift { step: paragraph.step, count: counts[(REACH + paragraph.step) as usize] };
            for at in paragraph.votes {
                let value = cases[at].slot.value.saturating_add_signed(shift.step);
                let doubt = self.doubt(series, &cases[at], Some(value), paragraph.probability);
                doubts[at] = Some(Doubt { shift: Some(shift), ..doubt })
                    .filter(|doubt| doubt.likely.is_some());
            }
        }
        for (case, shifted) in cases.iter().zip(doubts) {
            let is_sure = shifted.as_ref().is_some_and(|doubt| {
                doubt.shift.is_some_and(|shift| shift.count > 2) && doubt.probability > 0.9
            });
            let slip = (!is_sure)
                .then(|| self.slip(series, case, priors.slip[series.level as usize]))
                .flatten();
            let doubt = match (shifted, slip) {
                (Some(shifted), Some(slip))
                    if slip.likely == shifted.likely || slip.likely.is_none() && case.is_broken =>
                {
                    Some(Doubt {
                        probability: shifted.probability.max(slip.probability),
                        ..shifted
                    })
                }
                (Some(shifted), Some(slip)) => {
                    Some(if slip.probability > shifted.probability { slip } else { shifted })
                }
                (shifted, slip) => shifted.or(slip),
            };
            if let Some(doubt) = doubt {
                self.doubted.extend(case.slot.references.clone());
                self.doubts.push(doubt);
            }
        }
    }

    fn case<'a>(&self, series: &Series, slot: &'a Slot, lists: &Lists) -> Case<'a> {
        let vote = Vote { from: slot.from, value: slot.value, scores: Default::default() };
        let parallel = lists.dissent(self.reader, slot).filter(|_| series.level == Level::Article);
        let mut case = Case { slot, vote, is_broken: true, parallel };
        for step in -REACH..=REACH {
            let value = slot.value.saturating_add_signed(step);
            let Some(signs) = self.reader.signs(series, slot, value) else { continue };
            case.vote.scores[(REACH + step) as usize] =
                Some(signs.weigh(series.level) + case.bonus(value));
            if step == 0 {
                case.is_broken = signs.get(Sign::LacksPart) + signs.get(Sign::CitesItself) > 0.0;
            }
        }
        case
    }

    /// Whether the reference is wrong by itself.
    fn slip(&self, series: &Series, case: &Case, prior: f32) -> Option<Doubt> {
        let (reader, slot) = (self.reader, case.slot);
        let demand = Demand::of(reader, slot).filter(|_| series.level == Level::Article);
        let unmet = demand
            .as_ref()
            .zip(series.member(slot.value))
            .and_then(|(demand, written)| demand.unmet_by(reader, written));
        // In a list, one member may have what is asked for and speak for the rest.
        let unmet = unmet.filter(|_| reader.is_alone(slot));
        let written = case.vote.scores[REACH as usize];
        let is_wrong = case.is_broken || unmet.is_some();
        if !is_wrong && case.parallel.is_none() && reader.fits_well(slot, &case.vote) {
            return None;
        }

        let mut odds: Vec<(u32, f32)> = Vec::new();
        for value in self.candidates(series, slot) {
            let Some(signs) = reader.signs(series, slot, value) else { continue };
            let is_possible = signs.get(Sign::LacksPart) + signs.get(Sign::CitesItself) == 0.0;
            let would_do = unmet.is_none()
                || demand
                    .as_ref()
                    .zip(series.member(value))
                    .is_some_and(|(demand, id)| demand.is_met_by(reader, id));
            if is_possible && would_do {
                let distance = value.abs_diff(slot.value);
                let near = if distance <= REACH as u32 { 0.14 / distance as f32 } else { 0.0 };
                let chance = near + 0.5 / series.members.len() as f32;
                odds.push((value, chance * (signs.weigh(series.level) + case.bonus(value)).exp()));
            }
        }
        let total: f32 = odds.iter().map(|(_, odds)| odds).sum();
        let best = odds.iter().copied().max_by(|a, b| a.1.total_cmp(&b.1));
        let likely = best.filter(|(_, odds)| *odds >= LIKELY * total).map(|(value, _)| value);
        if let Some(evidence) = unmet.filter(|_| !case.is_broken) {
            // Quoted words that stand nowhere are a fault of the wording, not of the number.
            let is_elsewhere = best.is_some() || !matches!(evidence, Evidence::Quotes(_));
            let doubt = self.doubt(series, case, likely, 1.0);
            return is_elsewhere.then(|| Doubt { evidence: vec![evidence], ..doubt });
        }
        let stays = match written {
            // The number of the part may be the wrong one.
            Some(_) if case.is_broken => {
                reader.fit_without_parts(series, slot).map_or(0.0, |score| 0.1 * score.exp())
            }
            Some(score) => score.exp() / prior,
            None => 0.0,
        };
        let probability = total / (total + stays);
        let doubt = (likely.is_some() && probability >= LIKELY)
            .then(|| self.doubt(series, case, likely, probability))?;
        (!doubt.evidence.is_empty()).then_some(doubt)
    }

    /// The numbers that a slip is compared with.
    fn candidates(&self, series: &Series, slot: &Slot) -> Vec<u32> {
        let (doc, members) = (self.reader.doc, &series.members);
        let width = (2 * WIDE_REACH as usize).min(members.len());
        let first =
            members.partition_point(|&(value, _)| value < slot.value.saturating_sub(WIDE_REACH));
        let near =
            members[first.min(members.len() - width)..][..width].iter().map(|&(value, _)| value);
        let rare = self.reader.rare_holders(slot).filter_map(|id| {
            doc[id]
                .number
                .as_ref()
                .map(|number| number.value)
                .filter(|&value| series.member(value) == Some(id))
        });
        let mut values: Vec<u32> = near
            .chain(rare.take(WIDE_REACH as usize))
            .filter(|&value| value != slot.value)
            .collect();
        values.sort_unstable();
        values.dedup();
        values
    }

    fn doubt(&self, series: &Series, case: &Case, likely: Option<u32>, probability: f32) -> Doubt {
        let likely = likely.and_then(|value| Some(Likely { value, node: series.member(value)? }));
        Doubt {
            reference: ReferenceId(case.slot.references.start),
            place: case.slot.place,
            likely,
            probability,
            shift: None,
            evidence: likely.map_or_else(Vec::new, |likely| self.evidence(series, case, likely)),
        }
    }

    /// What a reader can check: what the likely target has and the written one lacks.
    fn evidence(&self, series: &Series, case: &Case, likely: Likely) -> Vec<Evidence> {
        let (reader, slot) = (self.reader, case.slot);
        let Some(mut theirs) = reader.signs(series, slot, likely.value) else { return Vec::new() };
        let mut ours = reader.signs(series, slot, slot.value).unwrap_or(super::Signs::NONE);
        let gains = |sign: Sign| theirs.get(sign) > ours.get(sign);
        let mut evidence = Vec::new();
        if gains(Sign::HoldsQuotes) && theirs.get(Sign::HoldsQuotes) == 1.0 {
            evidence.push(Evidence::Quotes(reader.query(slot).quotes.clone()));
        }
        evidence.extend(
            case.parallel
                .filter(|parallel| parallel.value == likely.value)
                .map(|parallel| Evidence::Parallel(parallel.citation)),
        );
        if case.is_broken && slot.reference(reader.references).steps.len() > slot.place + 1 {
            evidence.push(Evidence::HasParts);
        }
        if ours.get(Sign::OnlyParagraph) > theirs.get(Sign::OnlyParagraph) {
            evidence.push(Evidence::OnlyParagraph);
        }
        let has_the_list = gains(Sign::ListAsked) && !case.is_broken;
        let written = series.member(slot.value).filter(|_| !case.is_broken);
        evidence.extend(reader.telling_phrase(slot, likely.node, written).map(Evidence::Phrase));
        let mut roles = ROLES.iter().zip(theirs.roles().iter().zip(ours.roles().iter()));
        evidence.extend(
            roles.find(|(_, (theirs, ours))| theirs > ours).map(|(role, _)| Evidence::Role(role)),
        );
        evidence.extend(has_the_list.then_some(Evidence::List));
        evidence
    }
}

/// Whether a provision belongs to a company's own rules, and not to legislation.
fn is_policy(doc: &Document, id: NodeId) -> bool {
    let front = doc.front_of(id);
    let first = doc.articles_in(front.instrument).first();
    let opening = first
        .and_then(|&id| doc.children(id, Kind::Paragraph).next())
        .map_or("", |id| doc.body(id));
    let opening = &opening[..opening.floor_char_boundary(900)];
    front.company.is_some()
        || front.title.as_ref().is_some_and(|title| doc.text(title).ends_with("制度"))
        || ["本制度", "本公司", "“公司”", "简称公司", "公司章程"]
            .iter()
            .any(|word| opening.contains(word))
}
