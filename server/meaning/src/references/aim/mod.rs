//! Whether references point where their words say that they do.
//!
//! Each written number is a `slot`. The `reader` compares the `wording` around it with the
//! provisions that it might mean, and gives `signs`, which have fitted weights. The `judge` weighs
//! a `shift` of all later numbers, and then a slip in this one alone.

mod demands;
mod index;
mod judge;
mod parallel;
mod query;
mod reader;
mod roles;
mod shift;
mod signs;
mod slot;
mod wording;

use tiaowen_syntax::{Document, NodeId, ProseRange};

use super::{ReferenceId, References};
use judge::Judge;
use reader::Reader;
pub use roles::Role;
pub use signs::{SIGN_COUNT, Signs};
pub use slot::Level;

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

/// `count` numbers of one series all need `step` added.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shift {
    pub step: i32,
    pub count: usize,
}

/// What the written target lacks, and the likely one has.
#[derive(Debug, Clone)]
pub enum Evidence {
    /// The words that the citation quotes.
    Quotes(Vec<ProseRange>),
    /// Words of the citing sentence.
    Phrase(ProseRange),
    Role(&'static Role),
    /// The cited paragraphs or items.
    HasParts,
    /// A second paragraph, without which nobody would cite the first.
    OnlyParagraph,
    /// A list, which the citation speaks of.
    List,
    /// A citation that is worded alike, by its place in [`References::citations`].
    Parallel(usize),
    /// The sentence is about one kind of deal, and the written target about another.
    OtherDeal {
        ours: ProseRange,
        theirs: ProseRange,
    },
}

/// In the order of the text. A reference that `is_settled` is neither doubted nor used as evidence.
pub fn doubts(
    doc: &Document,
    references: &References,
    is_settled: &dyn Fn(ReferenceId) -> bool,
) -> Vec<Doubt> {
    let all = slot::series(doc, references);
    if all.is_empty() {
        return Vec::new();
    }
    let reader = Reader::new(doc, references, &all);
    let mut judge = Judge { reader: &reader, doubts: Vec::new(), doubted: Default::default() };
    for series in &all {
        judge.series(series, is_settled);
    }
    judge.doubts.sort_by_key(|doubt| doubt.reference);
    judge.doubts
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

pub fn examples(doc: &Document, references: &References, reach: i32) -> Vec<Example> {
    let all = slot::series(doc, references);
    let reader = Reader::new(doc, references, &all);
    let slots = all.iter().flat_map(|series| series.slots.iter().map(move |slot| (series, slot)));
    slots
        .map(|(series, slot)| {
            let candidate = |step: i32| {
                Some((step, reader.signs(series, slot, slot.value.checked_add_signed(step)?)?))
            };
            Example {
                level: series.level,
                reference: ReferenceId(slot.references.start),
                place: slot.place,
                candidates: (-reach..=reach).filter_map(candidate).collect(),
            }
        })
        .collect()
}
