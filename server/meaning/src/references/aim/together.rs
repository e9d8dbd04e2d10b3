//! The signs that only the numbers of one citation show together.
//!
//! Provisions that are cited together are alike, and unlike those left out beside them. Where
//! citations deal out the entries of a list, they reach its end.

use tiaowen_syntax::Kind;

use super::Level;
use super::reader::Reader;
use super::signs::{Sign, Signs, member_share};
use super::slot::{Series, Slot};
use super::sorts::Sort;
use crate::references::References;

/// The slots of one citation, and the members of one range, that are compared.
const MAX_MEMBERS: usize = 12;

/// The numbers that a citation takes in, in order. A long range loses its middle.
pub(super) struct Covered(Vec<u32>);

impl Covered {
    fn new(references: &References, list: &[Slot], moved: &dyn Fn(&Slot) -> u32) -> Self {
        let list = &list[..list.len().min(MAX_MEMBERS)];

        let mut values: Vec<u32> = list.iter().map(moved).collect();
        for ends in list.windows(2).filter(|ends| ends[1].reference(references).ends_range) {
            let between = moved(&ends[0])..moved(&ends[1]);
            values.extend(between.clone().take(MAX_MEMBERS / 2));
            values.extend(between.rev().take(MAX_MEMBERS / 2));
        }
        values.sort_unstable();
        values.dedup();
        Covered(values)
    }

    pub fn values(&self) -> &[u32] {
        &self.0
    }

    pub fn lacks(&self, value: &u32) -> bool {
        self.0.binary_search(value).is_err()
    }

    /// Each number with a neighbour of it that is left out.
    pub fn borders(&self) -> impl Iterator<Item = (u32, u32)> {
        let sides = |&at: &u32| [(at, at.wrapping_sub(1)), (at, at.wrapping_add(1))];
        self.0.iter().flat_map(sides).filter(|(_, outside)| self.lacks(outside))
    }
}

/// The slots that one citation has in one series.
pub(super) struct Together<'a> {
    reader: &'a Reader<'a>,
    series: &'a Series,
    list: &'a [Slot],
    sort: Option<Sort>,
}

impl<'a> Together<'a> {
    pub fn new(reader: &'a Reader<'a>, series: &'a Series, list: &'a [Slot]) -> Self {
        let picks_entries =
            series.level == Level::Part && list[0].list_len > 1 && list.len() <= MAX_MEMBERS;
        let sort = picks_entries.then(|| Sort::asked_by(reader, series, &list[0])).flatten();
        Together { reader, series, list, sort }
    }

    pub fn asks_for_a_sort(&self) -> bool {
        self.sort.is_some()
    }

    /// Each slot's share in the signs, if the numbers moved by `step`.
    pub fn shares(&self, step: i32) -> Vec<Signs> {
        let from = |pivot: u32| {
            move |slot: &Slot| {
                slot.value.saturating_add_signed(step * i32::from(slot.value >= pivot))
            }
        };
        let even = self.shape(&from(0)).scaled(1.0 / self.list.len() as f32);
        // An amendment often falls between two cited entries, so each gets what its own move adds
        // to that of the later ones. That holds only for what the citation asks outright.
        let share = |slot: &Slot| {
            if self.sort.is_none() {
                return even;
            }
            let later = self.sort(&from(slot.value.saturating_add(1)));
            even.plus(&self.sort(&from(slot.value))).plus(&later.scaled(-1.0))
        };
        self.list.iter().map(share).collect()
    }

    /// How much better the whole citation fits when all its numbers move by `step`.
    pub fn gain_of_step(&self, step: i32) -> f32 {
        self.score(&|slot| slot.value.saturating_add_signed(step)) - self.score(&|slot| slot.value)
    }

    /// How well the whole citation fits with `value` in place of one of its numbers. A range says
    /// nothing here, since with another end it is of another size.
    pub fn score_with(&self, changed: &Slot, value: u32) -> f32 {
        if !(2..=MAX_MEMBERS).contains(&self.list.len()) || self.list.len() != changed.list_len {
            return 0.0;
        }
        self.score(&|slot| if slot.references == changed.references { value } else { slot.value })
    }

    fn score(&self, moved: &dyn Fn(&Slot) -> u32) -> f32 {
        self.shape(moved).plus(&self.sort(moved)).weigh(self.series.level)
    }

    fn sort(&self, moved: &dyn Fn(&Slot) -> u32) -> Signs {
        let mut signs = Signs::NONE;
        if let Some(sort) = &self.sort {
            let covered = Covered::new(self.reader.references, self.list, moved);
            signs.set(Sign::Misfits, sort.misfits(&covered));
            signs.set(Sign::LacksStaple, sort.lacks_staple(&covered));
        }
        signs
    }

    fn shape(&self, moved: &dyn Fn(&Slot) -> u32) -> Signs {
        let (reader, series, len) = (self.reader, self.series, self.list[0].list_len);
        let mut signs = Signs::NONE;
        if len > 1 {
            let covered = Covered::new(reader.references, self.list, moved);
            signs.set(Sign::Cohesion, self.cohesion(&covered) * member_share(len));
            let lowest = series.member(covered.values()[0]);
            signs.set(Sign::StartsGroup, lowest.is_some_and(|id| reader.doc[id].ordinal == 1));
        }
        let highest = self
            .list
            .iter()
            .take(MAX_MEMBERS)
            .find(|slot| series.cited.last() == Some(&slot.value));
        if let Some(highest) = highest.filter(|slot| self.closes_list(moved(slot))) {
            let cited = series.cited.len() as f32;
            signs.set(Sign::ClosesList, true);
            signs.set(Sign::ClosesCitedList, cited.ln() * cited / highest.value.max(1) as f32);
        }
        signs
    }

    /// How alike the covered provisions are, less how alike they are to those next to them.
    fn cohesion(&self, covered: &Covered) -> f32 {
        let (reader, from) = (self.reader, self.list[0].from);
        let member = |value| self.series.member(value).filter(|&id| !reader.doc.contains(id, from));
        // Neighbours in a law are about a tenth alike, and twins should not count for ten.
        let tie = |a: u32, b: u32| {
            member(a).zip(member(b)).map_or(0.0, |(a, b)| (4.0 * reader.likeness(a, b)).ln_1p())
        };
        let kept: f32 = covered.values().windows(2).map(|pair| tie(pair[0], pair[1])).sum();
        let cut: f32 = covered.borders().map(|(inside, outside)| tie(inside, outside)).sum();
        kept - cut / 2.0
    }

    /// Whether the number is that of the last item of its list, a catch-all apart.
    fn closes_list(&self, value: u32) -> bool {
        match self.series.members[..] {
            [.., (_, id)] if self.reader.doc[id].kind != Kind::Item => false,
            [.., (last, _)] if last == value => true,
            [.., (before, _), (_, last)] => before == value && self.reader.is_catch_all(last),
            _ => false,
        }
    }
}
