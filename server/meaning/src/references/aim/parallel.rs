//! Citations that are worded alike tend to cite alike.

use super::reader::Reader;
use super::slot::{Series, Slot};

/// How many citations before and after one are compared with it.
const NEIGHBOURS: usize = 8;

/// The weight of one parallel, of several, and of a list that differs in this number alone.
const ONE: f32 = 1.5;
const SEVERAL: f32 = 3.5;
const SAME_LIST: f32 = 6.0;

/// A citation that reads like another.
#[derive(Debug, Clone, Copy)]
pub(super) struct Parallel {
    pub citation: usize,
    /// What it has in the other's slot.
    pub value: u32,
    /// What it adds to the score of that number.
    pub weight: f32,
}

impl Parallel {
    /// Whether it is a list that agrees in all its other numbers.
    pub fn is_same_list(&self) -> bool {
        self.weight >= SAME_LIST
    }
}

/// The slots of a series, citation by citation.
pub(super) struct Lists<'a>(Vec<&'a [Slot]>);

impl<'a> Lists<'a> {
    pub fn new(series: &'a Series) -> Self {
        Lists(series.lists().collect())
    }

    /// The parallel that most neighbours agree on, if more do than agree with `slot`.
    pub fn dissent(&self, reader: &Reader, slot: &Slot) -> Option<Parallel> {
        let start = slot.references.start;
        let at = self.0.partition_point(|list| list[0].references.start <= start) - 1;
        let own = self.0[at];
        if own.len() > 4 {
            return None;
        }
        let place = own.iter().position(|other| other.references.start == start)?;
        let near = at.saturating_sub(NEIGHBOURS)..self.0.len().min(at + 1 + NEIGHBOURS);
        let others = near.filter(|&other| other != at && self.0[other].len() == own.len());
        let mut parallels: Vec<(usize, Parallel)> = Vec::new();
        for other in others {
            let list = self.0[other];
            let offset = |i: usize| i64::from(list[i].value) - i64::from(own[i].value);
            let is_same_list =
                own.len() > 1 && (0..own.len()).all(|i| i == place || offset(i) == 0);
            let is_shifted = (0..own.len()).all(|i| offset(i) == offset(place));
            if (is_same_list || is_shifted) && reader.read_alike(slot, &list[place], own.len() > 1)
            {
                let citation = list[place].citation;
                let weight = if is_same_list { SAME_LIST } else { ONE };
                parallels.push((
                    other.abs_diff(at),
                    Parallel { citation, value: list[place].value, weight },
                ));
            }
        }
        parallels.sort_by_key(|(distance, _)| *distance);
        let support =
            |value: u32| parallels.iter().filter(|(_, other)| other.value == value).count();
        let best = parallels
            .iter()
            .rev()
            .map(|(_, parallel)| *parallel)
            .max_by_key(|parallel| support(parallel.value))?;
        let lead = support(best.value).checked_sub(support(slot.value)).filter(|&lead| lead > 0)?;
        Some(Parallel { weight: best.weight.max(if lead > 1 { SEVERAL } else { ONE }), ..best })
    }
}
