//! Whether references point where their words say that they do.
//!
//! Each written number is a `slot`. The `reader` compares the `wording` around it with the
//! provisions that it might mean, and gives `signs`, which have fitted weights:
//!
//! | Signs | From |
//! |---|---|
//! | `overlap` | The words that a provision shares with the citing sentence |
//! | `observe` | Its `roles`, its shape and its position |
//! | `together`, `sorts` | The other numbers of the same citation |
//! | `parallel` | Other citations that are worded alike |
//!
//! The scores make a `case`. The `judge` first asks whether the whole series has `moved`, which
//! `shift` infers, and then whether this number alone is a `slip` or fails the citation's
//! `demands`. `evidence` is what the reader of a finding is told. `previous` deals with 前款.

mod case;
mod demands;
mod evidence;
mod index;
mod judge;
mod moved;
mod observe;
mod overlap;
mod pairs;
mod parallel;
mod previous;
mod query;
mod reader;
mod roles;
mod shift;
mod signs;
mod slip;
mod slot;
mod sorts;
mod together;
mod wording;

use tiaowen_syntax::NodeId;

use super::ReferenceId;
use crate::Model;
pub use evidence::Evidence;
pub use previous::{Overshot, earlier_paragraph};
use reader::Reader;
pub use roles::Role;
pub use signs::{SIGN_COUNT, Signs};
pub use slot::Level;
use together::Together;

/// A written number that is probably not the one that was meant.
#[derive(Debug, Clone)]
pub struct Doubt {
    pub reference: ReferenceId,
    /// The number's place among the reference's steps.
    pub place: usize,
    pub likely: Option<Likely>,
    /// That the number is wrong.
    pub probability: f32,
    pub shift: Option<Shift>,
    /// From the most telling.
    pub evidence: Vec<Evidence>,
}

/// The provision that was probably meant, and its number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Likely {
    pub value: u32,
    pub node: NodeId,
}

/// `count` citations of one series all need `step` added.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shift {
    pub step: i32,
    pub count: usize,
}

/// The probability from which a doubt is strong enough for a warning.
pub const STRONG: f32 = 0.75;
/// The least probability of a doubt.
const WEAK: f32 = 0.68;

/// In the order of the text. A reference that `is_settled` is neither doubted nor used as evidence.
pub fn review(model: &Model, is_settled: &dyn Fn(ReferenceId) -> bool) -> Vec<Doubt> {
    let Model { doc, references, terms, .. } = model;
    let all = slot::series(doc, references);
    if all.is_empty() {
        return Vec::new();
    }
    let mut doubts = judge::judge(&Reader::new(doc, references, terms, &all), &all, is_settled);
    doubts.sort_by_key(|doubt| doubt.reference);
    doubts
}

/// One written number with the signs of the provisions around its target, to fit weights on.
#[derive(Debug, Clone)]
pub struct Example {
    pub level: Level,
    pub reference: ReferenceId,
    pub place: usize,
    /// Each one's distance from the written number, and its signs.
    pub candidates: Vec<(i32, Signs)>,
}

pub fn examples(model: &Model, reach: i32) -> Vec<Example> {
    let all = slot::series(&model.doc, &model.references);
    let reader = Reader::new(&model.doc, &model.references, &model.terms, &all);
    let mut examples = Vec::new();
    for series in &all {
        for list in series.lists() {
            let together = Together::new(&reader, series, list);
            let shares: Vec<_> =
                (-reach..=reach).map(|step| (step, together.shares(step))).collect();
            for (at, slot) in list.iter().enumerate() {
                let candidate = |(step, shares): &(i32, Vec<Signs>)| {
                    let alone =
                        reader.signs(series, slot, slot.value.checked_add_signed(*step)?)?;
                    Some((*step, alone.plus(&shares[at])))
                };
                examples.push(Example {
                    level: series.level,
                    reference: ReferenceId(slot.references.start),
                    place: slot.place,
                    candidates: shares.iter().filter_map(candidate).collect(),
                });
            }
        }
    }
    examples
}
