//! Inference over a whole series. One amendment moves every later provision by the same step, so
//! signs that are too weak to doubt one reference add up.
//!
//! A hypothesis is a pivot, a step and the share of paragraphs whose references were left behind.
//! All of them are weighed against "nothing moved".

use tiaowen_syntax::NodeId;

pub(super) const REACH: i32 = 3;
/// How far the provisions moved, and how often each happens.
const STEPS: [(i32, f64); 6] = [(1, 0.36), (-1, 0.36), (2, 0.1), (-2, 0.1), (3, 0.04), (-3, 0.04)];
/// The share of paragraphs left behind, and how often each happens.
const SHARES: [(f64, f64); 3] = [(1.0, 0.45), (0.5, 0.42), (0.2, 0.13)];
/// The chance of being the target that the signs leave to any provision, since they can mislead;
/// and that of a written number, and of another, which no provision has.
const MISLED: f64 = 7e-4;
const WRITTEN_MISSING: f64 = 5e-5;
const OTHER_MISSING: f64 = 1e-6;
/// Votes that repeat each other's words are not independent: n of them count as n^(1 - this).
const REPETITION: f64 = 0.55;
/// The room that is granted a deletion between two cited numbers that leave none.
const LEAST_ROOM: f64 = 0.15;
/// No paragraph is judged if "nothing moved" is at least this likely.
const UNMOVED: f64 = 0.8;

/// The score of each provision from [`REACH`] before a number to as many after, where there is one.
pub(super) type Scores = [Option<f32>; 2 * REACH as usize + 1];
/// For each of [`STEPS`], the log of how much better the provision there fits than the written one.
type Gains = [f64; STEPS.len()];
/// One number for each step and share.
type Weights = [[f64; SHARES.len()]; STEPS.len()];

/// One written number.
#[derive(Debug, Clone)]
pub(super) struct Vote {
    pub from: NodeId,
    pub value: u32,
    pub scores: Scores,
    /// How many paragraphs that cite something else are worded like its own.
    pub twins: usize,
}

impl Vote {
    fn gains(&self) -> Gains {
        let best = self.scores.iter().flatten().copied().fold(f32::MIN, f32::max);
        let odds = self.scores.map(|score| score.map(|score| f64::from((score - best).exp())));
        let total: f64 = odds.iter().flatten().sum();
        let chance = |step: i32| odds[(REACH + step) as usize].map(|odds| odds / total + MISLED);
        let written = chance(0).unwrap_or(WRITTEN_MISSING);
        STEPS.map(|(step, _)| (chance(step).unwrap_or(OTHER_MISSING) / written).ln())
    }
}

/// The votes of one paragraph that were left behind, by their places in the input.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct LeftBehind {
    pub votes: Vec<usize>,
    pub step: i32,
    pub probability: f32,
}

/// `votes` are in the order of the text. `prior` is the odds that a series of `len` provisions
/// was amended and references were left behind.
pub(super) fn infer(votes: &[Vote], len: usize, prior: f64) -> Vec<LeftBehind> {
    let poll = Poll::new(votes);
    let Some(chances) = accumulate(poll.log_odds(len, prior)) else { return Vec::new() };
    let all: Vec<usize> = (0..votes.len()).collect();
    let paragraphs = all.chunk_by(|&a, &b| votes[a].from == votes[b].from);
    paragraphs.filter_map(|paragraph| poll.judge(paragraph, &chances)).collect()
}

struct Poll<'a> {
    votes: &'a [Vote],
    gains: Vec<Gains>,
    /// For each vote, the first vote of its paragraph.
    paragraphs: Vec<usize>,
    /// The votes for each written number, from the lowest. A pivot is the lowest one that moved.
    pivots: Vec<Vec<usize>>,
}

impl<'a> Poll<'a> {
    fn new(votes: &'a [Vote]) -> Self {
        let mut paragraphs: Vec<usize> = (0..votes.len()).collect();
        let mut order = paragraphs.clone();
        for at in (1..votes.len()).filter(|&at| votes[at].from == votes[at - 1].from) {
            paragraphs[at] = paragraphs[at - 1];
        }
        order.sort_by_key(|&at| votes[at].value);
        let pivots = order.chunk_by(|&a, &b| votes[a].value == votes[b].value).map(Vec::from);
        let gains = votes.iter().map(Vote::gains).collect();
        Poll { votes, gains, paragraphs, pivots: pivots.collect() }
    }

    fn value(&self, pivot: usize) -> u32 {
        self.votes[self.pivots[pivot][0]].value
    }

    /// How much each vote counts. A paragraph that cites one provision twice says it once.
    fn dampings(&self) -> Vec<f64> {
        let mut dampings = vec![0.0; self.votes.len()];
        for members in &self.pivots {
            let sayings = members.chunk_by(|&a, &b| self.paragraphs[a] == self.paragraphs[b]);
            let count = sayings.clone().count();
            for saying in sayings {
                for &at in saying {
                    let repeats = (count + self.votes[at].twins) as f64;
                    dampings[at] = repeats.powf(-REPETITION) / saying.len() as f64;
                }
            }
        }
        dampings
    }

    /// For each pivot, the log-odds of its hypotheses against "nothing moved". Going down from
    /// the highest pivot, each adds its own votes to their paragraphs.
    fn log_odds(&self, len: usize, prior: f64) -> Vec<Weights> {
        let dampings = self.dampings();
        let mut weights = vec![Weights::default(); self.pivots.len()];
        for (s, &(step, step_prior)) in STEPS.iter().enumerate() {
            let mut sums = vec![(0.0, [0.0; SHARES.len()]); self.votes.len()];
            let mut totals = SHARES.map(|(_, share_prior)| (prior * step_prior * share_prior).ln());
            for (pivot, members) in self.pivots.iter().enumerate().rev() {
                for &at in members {
                    let (gain, terms) = &mut sums[self.paragraphs[at]];
                    *gain += dampings[at] * self.gains[at][s];
                    for (q, &(share, _)) in SHARES.iter().enumerate() {
                        let term = mixed(*gain, share);
                        totals[q] += term - std::mem::replace(&mut terms[q], term);
                    }
                }
                let place = (self.room(pivot, step) / len as f64).min(1.0).ln();
                weights[pivot][s] = totals.map(|total| total + place);
            }
        }
        weights
    }

    /// The number of places where an amendment would make this the pivot.
    fn room(&self, pivot: usize, step: i32) -> f64 {
        let lower = pivot.checked_sub(1).map_or(0.5, |lower| self.value(lower).into());
        (f64::from(self.value(pivot)) - lower + f64::from(step.min(0))).max(LEAST_ROOM)
    }

    /// The likeliest way in which a paragraph was left behind, and the chance of any.
    fn judge(&self, paragraph: &[usize], chances: &[Weights]) -> Option<LeftBehind> {
        let pivot_of = |at: usize| {
            self.pivots
                .partition_point(|members| self.votes[members[0]].value < self.votes[at].value)
        };
        let mut members: Vec<_> = paragraph.iter().map(|&at| (pivot_of(at), at)).collect();
        members.sort_unstable();
        let (mut probability, mut most, mut best) = (0.0, 0.0, None);
        for (s, &(step, _)) in STEPS.iter().enumerate() {
            let mut gain = 0.0;
            // `first` is the first member that moved.
            for (first, &(pivot, at)) in members.iter().enumerate().rev() {
                gain += self.gains[at][s];
                let lower = first.checked_sub(1).map(|lower| chances[members[lower].0][s]);
                let by_share = |(q, &(share, _)): (usize, &(f64, f64))| {
                    let of_shift = chances[pivot][s][q] - lower.map_or(0.0, |lower| lower[q]);
                    of_shift * (gain + share.ln() - mixed(gain, share)).exp()
                };
                let chance: f64 = SHARES.iter().enumerate().map(by_share).sum();
                probability += chance;
                if chance > most {
                    (most, best) = (chance, Some((first, step)));
                }
            }
        }
        let (first, step) = best?;
        let votes = members[first..].iter().map(|&(_, at)| at).collect();
        Some(LeftBehind { votes, step, probability: probability as f32 })
    }
}

/// The log-likelihood of a paragraph whose votes gain `gain` if it was left behind.
fn mixed(gain: f64, share: f64) -> f64 {
    match gain {
        _ if share == 1.0 => gain,
        30.0.. => gain + share.ln(),
        _ => (share * gain.exp() + 1.0 - share).ln(),
    }
}

/// From log-odds to the chance of each pivot or a lower one. None if nothing seems to have moved.
fn accumulate(mut weights: Vec<Weights>) -> Option<Vec<Weights>> {
    let most = weights.iter().flatten().flatten().copied().fold(0.0, f64::max);
    weights.iter_mut().flatten().flatten().for_each(|weight| *weight = (*weight - most).exp());
    let unmoved = (-most).exp();
    let total = unmoved + weights.iter().flatten().flatten().sum::<f64>();
    let mut sums = Weights::default();
    for pivot in &mut weights {
        for (sum, weight) in sums.iter_mut().flatten().zip(pivot.iter().flatten()) {
            *sum += weight / total;
        }
        *pivot = sums;
    }
    (unmoved / total <= UNMOVED).then_some(weights)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// One vote a paragraph: its number, and how much better the next provision fits.
    fn steps(leanings: &[(u32, f32)]) -> Vec<(usize, i32)> {
        steps_with_twins(leanings, 0)
    }

    fn steps_with_twins(leanings: &[(u32, f32)], twins: usize) -> Vec<(usize, i32)> {
        let doc = tiaowen_syntax::parse(&"甲。\n".repeat(leanings.len()));
        let vote = |(from, &(value, leaning)): (NodeId, &(u32, f32))| {
            let mut scores = [Some(-3.0); 7];
            (scores[3], scores[4]) = (Some(0.0), Some(leaning));
            Vote { from, value, scores, twins }
        };
        let votes: Vec<Vote> = doc.ids().zip(leanings).map(vote).collect();
        let found = infer(&votes, 40, 0.5).into_iter().filter(|found| found.probability > 0.7);
        found.map(|found| (found.votes[0], found.step)).collect()
    }

    #[test]
    fn weak_signs_add_up() {
        assert_eq!(steps(&[(10, 1.5)]), []);
        assert_eq!(steps(&[(10, 1.5), (14, 1.5), (20, 1.5), (25, 1.5), (31, 1.5)]).len(), 5);
    }

    #[test]
    fn numbers_before_the_pivot_stay() {
        assert_eq!(steps(&[(3, -4.0), (5, -4.0), (20, 4.0), (25, 4.0)]), [(2, 1), (3, 1)]);
    }

    #[test]
    fn a_reference_that_was_updated_stays() {
        assert_eq!(steps(&[(10, 5.0), (14, -5.0), (20, 5.0), (25, 5.0)]), [(0, 1), (2, 1), (3, 1)]);
    }

    #[test]
    fn one_misleading_wording_said_often_is_not_many_signs() {
        assert_eq!(steps(&[(10, 1.0); 6]), []);
        let weak = [(10, 1.2), (14, 1.2), (20, 1.2), (25, 1.2), (31, 1.2)];
        assert_ne!(steps(&weak), []);
        assert_eq!(steps_with_twins(&weak, 4), []);
    }
}
