//! One written number under judgement, with the scores of the provisions around it.

use std::rc::Rc;

use super::parallel::{Lists, Parallel};
use super::reader::Reader;
use super::shift::{REACH, Scores, Vote};
use super::signs::{Sign, Signs};
use super::slip::SOUND;
use super::slot::{Series, Slot};
use super::together::Together;
use super::{Doubt, Evidence, Level, Likely, Shift};
use crate::references::ReferenceId;

/// What is forgiven a written target whose missing part one deletion would explain.
const PART_DELETED: f32 = 4.5;
/// The gain from the numbers cited with an item that is worth telling the reader.
const TELLING_GAIN: f32 = 0.5;

pub(super) struct Case<'a> {
    pub series: &'a Series,
    pub slot: &'a Slot,
    /// If this number alone were changed.
    pub scores: Scores,
    /// What each score gains if the numbers that are cited with it move too.
    together: [f32; 2 * REACH as usize + 1],
    pub company: Rc<Together<'a>>,
    /// Whether it dangles or cites itself as written.
    pub is_broken: bool,
    pub parallel: Option<Parallel>,
}

impl<'a> Case<'a> {
    /// The cases of those slots of a series that are open to doubt, in the order of the text.
    pub fn all(
        reader: &'a Reader,
        series: &'a Series,
        is_open: impl Fn(&Slot) -> bool,
    ) -> Vec<Self> {
        let (lists, mut cases) = (Lists::new(series), Vec::with_capacity(series.slots.len()));
        for list in series.lists().filter(|list| list.iter().any(&is_open)) {
            let company = Rc::new(Together::new(reader, series, list));
            let shares: [_; _] = std::array::from_fn(|at| company.shares(at as i32 - REACH));
            for (at, slot) in list.iter().enumerate().filter(|(_, slot)| is_open(slot)) {
                let together = shares.each_ref().map(|shares| shares[at].weigh(series.level));
                let parallel =
                    (series.level == Level::Article).then(|| lists.dissent(reader, slot)).flatten();
                let scores = Scores::default();
                let mut case = Case {
                    series,
                    slot,
                    scores,
                    together,
                    company: company.clone(),
                    is_broken: true,
                    parallel,
                };
                case.score(reader);
                cases.push(case);
            }
        }
        cases
    }

    fn score(&mut self, reader: &Reader) {
        let (series, slot) = (self.series, self.slot);
        for (at, step) in (-REACH..=REACH).enumerate() {
            let Some(value) = slot.value.checked_add_signed(step) else { continue };
            let Some(signs) = reader.signs(series, slot, value) else { continue };
            let mut score = signs.weigh(series.level) + self.bonus(value);
            if step == 0 {
                self.is_broken = signs.rule_out();
                score += if self.lost_one_part(reader, &signs) { PART_DELETED } else { 0.0 };
            }
            self.scores[at] = Some(score);
        }
    }

    fn lost_one_part(&self, reader: &Reader, written: &Signs) -> bool {
        let target = self.series.member(self.slot.value);
        written.get(Sign::LacksPart) > 0.0
            && target.is_some_and(|id| reader.nearly_has_parts(self.slot, id))
    }

    /// What citations that are worded alike add to the score of a number.
    pub fn bonus(&self, value: u32) -> f32 {
        let parallel = self.parallel.filter(|parallel| parallel.value == value);
        parallel.map_or(0.0, |parallel| parallel.weight)
    }

    /// An exception is by nature about something else, so the words around it favour no target.
    /// It can still move with a shift that other references show.
    pub fn abstain(&mut self, reader: &Reader) {
        for (step, score) in (-REACH..).zip(&mut self.scores) {
            let signs =
                reader.signs(self.series, self.slot, self.slot.value.saturating_add_signed(step));
            if signs.is_some_and(|signs| !signs.rule_out()) {
                *score = Some(SOUND);
            }
        }
        self.parallel = None;
    }

    /// Whether it is the one number in which its list differs from a twin.
    pub fn is_odd_one_out(&self) -> bool {
        self.parallel.is_some_and(|parallel| parallel.is_same_list())
    }

    pub fn vote(&self) -> Vote {
        // A slip explains an odd one out, which is then no sign that anything moved.
        let weight = if self.is_odd_one_out() { 0.0 } else { 1.0 };
        let scores =
            std::array::from_fn(|at| Some(weight * (self.scores[at]? + self.together[at])));
        Vote { from: self.slot.from, value: self.slot.value, scores, twins: 0 }
    }

    /// The doubt that a shift casts on it, unless the number that it would get is ruled out.
    pub fn moved_by(&self, reader: &Reader, shift: Shift, probability: f32) -> Option<Doubt> {
        let value = self.slot.value.checked_add_signed(shift.step)?;
        reader.signs(self.series, self.slot, value).filter(|signs| !signs.rule_out())?;
        let mut doubt = self.doubt(reader, Some(value), probability);
        let is_uncited = self.series.cited.binary_search(&value).is_err();
        if self.series.level == Level::Part
            && is_uncited
            && self.company.gain_of_step(shift.step) >= TELLING_GAIN
        {
            doubt.evidence.insert(0, Evidence::LeftOut);
        }
        Some(Doubt { shift: Some(shift), ..doubt })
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
