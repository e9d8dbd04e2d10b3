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
const SHARES: [(f64, f64); 3] = [(1.0, 0.55), (0.5, 0.35), (0.2, 0.1)];
/// How often the signs mislead altogether.
const NOISE: f64 = 0.001;
/// Citations of one provision repeat each other's words, so n of them count as n^(1 - this).
const REPETITION: f64 = 0.55;

/// One written number.
#[derive(Debug, Clone)]
pub(super) struct Vote {
    pub from: NodeId,
    pub value: u32,
    /// The score of each provision from `value - REACH` to `value + REACH`, where there is one.
    pub scores: [Option<f32>; 2 * REACH as usize + 1],
}

impl Vote {
    /// The log of how much better the provision at each of [`STEPS`] fits than the written one.
    fn gains(&self) -> [f64; STEPS.len()] {
        let best = self.scores.iter().flatten().copied().fold(f32::MIN, f32::max);
        let odds = self.scores.map(|score| score.map(|score| f64::from((score - best).exp())));
        let total: f64 = odds.iter().flatten().sum();
        let share =
            |step: i32| odds[(REACH + step) as usize].map(|odds| odds / total + NOISE / 7.0);
        let written = share(0).unwrap_or(NOISE / 20.0);
        STEPS.map(|(step, _)| (share(step).unwrap_or(1e-6) / written).ln())
    }
}

/// The votes of one paragraph that were left behind, by their places in the input.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct LeftBehind {
    pub votes: Vec<usize>,
    pub step: i32,
    pub probability: f32,
}

/// The log-likelihood of a paragraph whose votes gain `gain` if it was left behind.
fn mixed(gain: f64, share: f64) -> f64 {
    match gain {
        _ if share == 1.0 => gain,
        30.0.. => gain + share.ln(),
        _ => (share * gain.exp() + 1.0 - share).ln(),
    }
}

/// `votes` are in the order of the text. `prior` is the odds that a series of `len` provisions
/// was amended and references were left behind.
pub(super) fn infer(votes: &[Vote], len: usize, prior: f64) -> Vec<LeftBehind> {
    let gains: Vec<_> = votes.iter().map(Vote::gains).collect();
    let mut paragraphs = vec![0; votes.len()];
    for at in 1..votes.len() {
        paragraphs[at] = if votes[at].from == votes[at - 1].from { paragraphs[at - 1] } else { at };
    }
    let mut order: Vec<usize> = (0..votes.len()).collect();
    order.sort_by_key(|&at| votes[at].value);
    // A pivot is the lowest written number that moved.
    let pivots: Vec<&[usize]> = order.chunk_by(|&a, &b| votes[a].value == votes[b].value).collect();
    let value = |pivot: usize| f64::from(votes[pivots[pivot][0]].value);

    let mut weights = vec![[[0.0; SHARES.len()]; STEPS.len()]; pivots.len()];
    for (s, &(step, step_prior)) in STEPS.iter().enumerate() {
        let mut sums = vec![(0.0, [0.0; SHARES.len()]); votes.len()];
        let mut totals = SHARES.map(|(_, share_prior)| (prior * step_prior * share_prior).ln());
        for (pivot, members) in pivots.iter().enumerate().rev() {
            let damping = (members.len() as f64).powf(-REPETITION);
            for &at in *members {
                let (gain, terms) = &mut sums[paragraphs[at]];
                *gain += damping * gains[at][s];
                for (q, &(share, _)) in SHARES.iter().enumerate() {
                    let term = mixed(*gain, share);
                    totals[q] += term - std::mem::replace(&mut terms[q], term);
                }
            }
            // The places where the amendment can have been made; deleted provisions need room.
            let gap = value(pivot) - pivot.checked_sub(1).map_or(0.5, value);
            let places = ((gap + f64::from(step.min(0))).max(0.15) / len as f64).min(1.0).ln();
            weights[pivot][s] = totals.map(|total| total + places);
        }
    }

    let most = weights.iter().flatten().flatten().copied().fold(0.0, f64::max);
    let unmoved = (-most).exp();
    let mut total = unmoved;
    for weight in weights.iter_mut().flatten().flatten() {
        *weight = (*weight - most).exp();
        total += *weight;
    }
    if unmoved / total > 0.8 {
        return Vec::new();
    }
    // From here on, each pivot holds the weight of itself and all lower ones.
    for pivot in 1..weights.len() {
        let lower = weights[pivot - 1];
        for (weight, lower) in weights[pivot].iter_mut().flatten().zip(lower.iter().flatten()) {
            *weight += lower;
        }
    }
    let pivot_of =
        |at: usize| pivots.partition_point(|members| votes[members[0]].value < votes[at].value);
    let all: Vec<usize> = (0..votes.len()).collect();
    let judge = |paragraph: &[usize]| {
        let mut members: Vec<(usize, usize)> =
            paragraph.iter().map(|&at| (pivot_of(at), at)).collect();
        members.sort_unstable();
        let (mut probability, mut best) = (0.0, (0.0, 0, 0));
        for (s, &(step, _)) in STEPS.iter().enumerate() {
            let mut gain = 0.0;
            for (first, &(pivot, at)) in members.iter().enumerate().rev() {
                gain += gains[at][s];
                let lower = first.checked_sub(1).map(|lower| members[lower].0);
                let chance = |(q, &(share, _)): (usize, &(f64, f64))| {
                    let weight =
                        weights[pivot][s][q] - lower.map_or(0.0, |lower| weights[lower][s][q]);
                    weight / total * (gain + share.ln() - mixed(gain, share)).exp()
                };
                let chance: f64 = SHARES.iter().enumerate().map(chance).sum();
                probability += chance;
                if chance > best.0 {
                    best = (chance, first, step);
                }
            }
        }
        let votes = members[best.1..].iter().map(|&(_, at)| at).collect();
        LeftBehind { votes, step: best.2, probability: probability as f32 }
    };
    all.chunk_by(|&a, &b| paragraphs[a] == paragraphs[b])
        .map(judge)
        .filter(|found| found.step != 0)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// One vote a paragraph: its number, and how much better the next provision fits.
    fn steps(leanings: &[(u32, f32)]) -> Vec<(usize, i32)> {
        let doc = tiaowen_syntax::parse(&"甲。\n".repeat(leanings.len()));
        let vote = |(from, &(value, leaning)): (NodeId, &(u32, f32))| {
            let mut scores = [Some(-3.0); 7];
            (scores[3], scores[4]) = (Some(0.0), Some(leaning));
            Vote { from, value, scores }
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
    }
}
