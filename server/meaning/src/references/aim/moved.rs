//! The doubts that come of a whole series having moved.

use rustc_hash::FxHashSet;

use super::case::Case;
use super::reader::Reader;
use super::shift::{self, LeftBehind, REACH, Vote};
use super::slot::Series;
use super::{Doubt, Level, STRONG, Shift, WEAK};

/// The odds, before any evidence, that a series of articles or of parts was amended and references
/// were left behind. They are set for the balance of misses and false alarms, far above the true rate.
const ODDS: [f64; 2] = [10.0, 3.0];
/// What is left of those odds when only one wording shows the shift, since that may mislead.
const ALONE: [f32; 2] = [0.4, 0.6];
/// And of those when it is a range, which covers nearly the same provisions after a move.
const RANGE: f32 = 0.3;
/// Citing paragraphs that are at least this alike are one wording with a few words changed.
const TWIN_LIKENESS: f32 = 0.5;
/// How many cases before and after one are searched for its twins.
const TWIN_REACH: usize = 8;

/// One for each case.
pub(super) fn doubts(reader: &Reader, series: &Series, cases: &[Case]) -> Vec<Option<Doubt>> {
    let found = left_behind(reader, series, cases);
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
    doubts
}

fn left_behind(reader: &Reader, series: &Series, cases: &[Case]) -> Vec<LeftBehind> {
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
    if let Some(trust) = trust_if_alone(reader, series.level, cases, &found) {
        for LeftBehind { probability, .. } in &mut found {
            *probability /= *probability + (1.0 - *probability) / trust;
        }
    }
    // Where some references were surely left behind, the doubtful rest have often been updated.
    let is_sure = found.iter().any(|paragraph| paragraph.probability >= STRONG);
    found.retain(|paragraph| paragraph.probability >= if is_sure { STRONG } else { WEAK });
    found
}

/// None unless a single wording is all that shows the shift.
fn trust_if_alone(
    reader: &Reader,
    level: Level,
    cases: &[Case],
    found: &[LeftBehind],
) -> Option<f32> {
    let mut paragraphs = found.iter().map(|paragraph| cases[paragraph.votes[0]].slot.from);
    let first = paragraphs.next()?;
    if !paragraphs.all(|other| reader.likeness(first, other) >= TWIN_LIKENESS) {
        return None;
    }
    let mut slots = found.iter().flat_map(|paragraph| &paragraph.votes).map(|&at| cases[at].slot);
    let is_range = slots.all(|slot| slot.range_ends(reader.references) != (false, false));
    Some(ALONE[level as usize] * if is_range { RANGE } else { 1.0 })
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
