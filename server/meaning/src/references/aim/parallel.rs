//! Citations that are worded alike tend to cite alike.

use super::reader::Reader;
use super::slot::{Series, Slot};

/// How many citations before and after one are compared with it.
const NEIGHBOURS: usize = 8;

/// A citation that reads like another.
#[derive(Debug, Clone, Copy)]
pub(super) struct Parallel {
    pub citation: usize,
    /// What it has in the other's slot.
    pub value: u32,
    /// Whether both are lists, and agree in everything else.
    pub is_same_list: bool,
}

/// The slots of a series, citation by citation.
pub(super) struct Lists<'a>(Vec<&'a [Slot]>);

impl<'a> Lists<'a> {
    pub fn new(reader: &Reader, series: &'a Series) -> Self {
        let citation = |slot: &Slot| slot.reference(reader.references).citation;
        Lists(series.slots.chunk_by(|a, b| citation(a) == citation(b)).collect())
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
            let agree = |i: usize| i == place || own[i].value == list[i].value;
            let is_same_list = own.len() > 1 && (0..own.len()).all(agree);
            if own.len() > 1 && !is_same_list
                || !reader.read_alike(slot, &list[place], is_same_list)
            {
                continue;
            }
            let citation = list[place].reference(reader.references).citation;
            parallels.push((
                other.abs_diff(at),
                Parallel { citation, value: list[place].value, is_same_list },
            ));
        }
        parallels.sort_by_key(|(distance, _)| *distance);
        let support =
            |value: u32| parallels.iter().filter(|(_, other)| other.value == value).count();
        let best = parallels
            .iter()
            .rev()
            .map(|(_, parallel)| *parallel)
            .max_by_key(|parallel| support(parallel.value))?;
        (support(best.value) > support(slot.value)).then_some(best)
    }
}
