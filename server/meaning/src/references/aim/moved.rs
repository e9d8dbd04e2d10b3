//! The doubts that come of a whole series having moved.

use rustc_hash::FxHashSet;

use super::case::Case;
use super::reader::Reader;
use super::shift::{self, LeftBehind, REACH, Vote};
use super::slot::Series;
use super::{Doubt, STRONG, Shift, WEAK};

/// The odds, before any evidence, that a series of articles or of parts was amended and references
/// were left behind. They are set for the balance of misses and false alarms, far above the true rate.
const ODDS: [f64; 2] = [10.0, 3.0];
/// What is left of those odds when only one wording shows the shift, since that may mislead.
/// A policy's tiers of approval are so alike that it misleads more often there.
const STATUTE_ALONE: [f32; 2] = [0.4, 0.6];
const POLICY_ALONE: [f32; 2] = [0.25, 0.6];
/// And of those when it is a range, which covers nearly the same provisions after a move.
const RANGE: f32 = 0.3;
/// Citing paragraphs that are at least this alike are one wording with a few words changed.
const TWIN_LIKENESS: f32 = 0.5;
/// How many cases before and after one are searched for its twins.
const TWIN_REACH: usize = 8;

pub(super) struct Moved {
    /// One for each case.
    pub doubts: Vec<Option<Doubt>>,
    /// Whether a single wording is all that shows the shift.
    pub is_alone: bool,
}

pub(super) fn find(reader: &Reader, series: &Series, cases: &[Case], is_policy: bool) -> Moved {
    let alone = if is_policy { POLICY_ALONE } else { STATUTE_ALONE }[series.level as usize];
    let found = left_behind(reader, series, cases, alone);
    let is_alone = is_one_wording(reader, cases, &found);
    let mut counts = [0; 2 * REACH as usize + 1];
    for paragraph in &found {
        let citations: FxHashSet<usize> =
            paragraph.votes.iter().map(|&at| cases[at].slot.citation).collect();
        counts[(REACH + paragraph.step) as usize] += citations.len();
    }
    let mut doubts = vec![None; cases.len()];
    for LeftBehind { votes, step, probability } in found {
        let shift = Shift { step, count: counts[(REACH + step) as usize] };
        for at in votes {
            doubts[at] = cases[at].moved_by(reader, shift, probability);
        }
    }
    Moved { doubts, is_alone }
}

fn left_behind(reader: &Reader, series: &Series, cases: &[Case], alone: f32) -> Vec<LeftBehind> {
    let infer = |votes: &[Vote]| {
        let mut found = shift::infer(votes, series.members.len(), ODDS[series.level as usize]);
        found.retain(|paragraph| paragraph.probability >= WEAK);
        found
    };
    let mut votes: Vec<Vote> = cases.iter().map(Case::vote).collect();
    // Twins are dear to look for, and a sound text seldom gets as far.
    if infer(&votes).is_empty() {
        return Vec::new();
    }
    for (at, vote) in votes.iter_mut().enumerate() {
        vote.twins = twins(reader, cases, at);
    }
    let mut found = infer(&votes);
    if is_one_wording(reader, cases, &found) {
        let mut moved = found.iter().flat_map(|paragraph| &paragraph.votes);
        let is_range = moved.all(|&at| is_loose_range(reader, &cases[at]));
        let trust = alone * if is_range { RANGE } else { 1.0 };
        for LeftBehind { probability, .. } in &mut found {
            *probability /= *probability + (1.0 - *probability) / trust;
        }
    }
    // Where some references were surely left behind, the doubtful rest have often been updated.
    let is_sure = found.iter().any(|paragraph| paragraph.probability >= STRONG);
    found.retain(|paragraph| paragraph.probability >= if is_sure { STRONG } else { WEAK });
    found
}

fn is_one_wording(reader: &Reader, cases: &[Case], found: &[LeftBehind]) -> bool {
    let mut paragraphs = found.iter().map(|paragraph| cases[paragraph.votes[0]].slot.from);
    let first = paragraphs.next();
    first
        .is_some_and(|first| paragraphs.all(|other| reader.likeness(first, other) >= TWIN_LIKENESS))
}

/// Whether it is an end of a range, and nothing says where that should end.
fn is_loose_range(reader: &Reader, case: &Case) -> bool {
    case.slot.range_ends(reader.references) != (false, false) && !case.company.asks_for_a_sort()
}

/// Twin provisions, as for makers and for sellers, mislead in the same way.
fn twins(reader: &Reader, cases: &[Case], at: usize) -> usize {
    let own = cases[at].slot;
    let near = &cases[at.saturating_sub(TWIN_REACH)..cases.len().min(at + 1 + TWIN_REACH)];
    let others = near.iter().map(|case| case.slot);
    let mut paragraphs: Vec<_> = others
        .filter(|other| other.value != own.value && other.from != own.from)
        .map(|other| other.from)
        .collect();
    paragraphs.dedup();
    paragraphs.into_iter().filter(|&id| reader.likeness(own.from, id) >= TWIN_LIKENESS).count()
}
