//! Pairing two lists of passages one to one, from the surest evidence to the weakest.

use rustc_hash::FxHashMap;

use super::chain::{Edge, heaviest_chain};
use super::sketch::{Sketch, closest};
use crate::Both;

/// The least likeness that makes two passages a pair.
#[derive(Clone, Copy)]
pub(super) struct Floors {
    /// Wherever they stand.
    pub anywhere: f32,
    /// When they stand between the same neighbours.
    pub in_place: f32,
}

/// A pair that leads all rivals by this much needs no support from its position.
const CLEAR_LEAD: f32 = 0.12;
/// Within a gap, passages further than this from the diagonal are compared only if they are candidates.
const BAND: usize = 12;

/// Pairs of positions, in the old order.
pub(super) fn pair(sketches: Both<&[Sketch]>, floors: Floors) -> Vec<Both<usize>> {
    let partners = sketches.map(|side| vec![None; side.len()]);
    let mut matcher = Matcher { sketches, floors, partners };
    matcher.pair_identical();
    matcher.trim_gaps();
    let free = matcher.free();
    if !free.old.is_empty() && !free.new.is_empty() {
        let candidates = matcher.candidates(&free);
        matcher.pair_clear(&candidates);
        matcher.pair_in_gaps(&candidates);
        matcher.pair_greedily(&candidates);
        matcher.pair_neighbours();
        matcher.pair_in_gaps(&[]);
    }
    matcher.pairs().collect()
}

struct Matcher<'a> {
    sketches: Both<&'a [Sketch<'a>]>,
    floors: Floors,
    partners: Both<Vec<Option<usize>>>,
}

impl Matcher<'_> {
    fn join(&mut self, old: usize, new: usize) {
        self.partners.old[old] = Some(new);
        self.partners.new[new] = Some(old);
    }

    fn are_free(&self, old: usize, new: usize) -> bool {
        self.partners.old.get(old) == Some(&None) && self.partners.new.get(new) == Some(&None)
    }

    fn free(&self) -> Both<Vec<usize>> {
        let free =
            |side: &Vec<Option<usize>>| (0..side.len()).filter(|&at| side[at].is_none()).collect();
        self.partners.as_ref().map(free)
    }

    fn pairs(&self) -> impl Iterator<Item = Both<usize>> {
        let partners = self.partners.old.iter().enumerate();
        partners.filter_map(|(old, new)| Some(Both::new(old, (*new)?)))
    }

    fn edge(&self, old: usize, new: usize) -> Edge {
        Edge { old, new, weight: self.sketches.old[old].likeness(&self.sketches.new[new]) }
    }

    /// A text that both versions have equally often is paired in order.
    fn pair_identical(&mut self) {
        let sorted = self.sketches.map(|side| {
            let mut hashes: Vec<_> = side.iter().map(|sketch| sketch.hash).zip(0..).collect();
            hashes.sort_unstable();
            hashes
        });
        let copies = sorted.as_ref().map(|side| side.chunk_by(|a, b| a.0 == b.0));
        let new_copies: FxHashMap<u64, _> = copies.new.map(|run| (run[0].0, run)).collect();
        for old in copies.old {
            if let Some(new) = new_copies.get(&old[0].0).filter(|new| new.len() == old.len()) {
                old.iter().zip(*new).for_each(|(old, new)| self.join(old.1, new.1));
            }
        }
    }

    /// Pairs the identical passages at either end of each gap, however often their text occurs.
    fn trim_gaps(&mut self) {
        let sketches = self.sketches;
        let are_same = |&(&old, &new): &(&usize, &usize)| {
            sketches.old[old].exact_hash == sketches.new[new].exact_hash
        };
        for Both { old, new } in self.gaps() {
            let head = old.iter().zip(&new).take_while(are_same);
            let skipped = head.clone().count();
            let tail = old[skipped..].iter().rev().zip(new[skipped..].iter().rev());
            head.chain(tail.take_while(are_same)).for_each(|(&old, &new)| self.join(old, new));
        }
    }

    /// The free passages between each two pairs that kept their order, where both sides have some.
    fn gaps(&self) -> Vec<Both<Vec<usize>>> {
        let edges = self.pairs().map(|Both { old, new }| Edge { old, new, weight: 1.0 }).collect();
        let posts = heaviest_chain(edges).into_iter().map(|edge| Both::new(edge.old, edge.new));
        let (mut gaps, mut from) = (Vec::new(), Both::new(0, 0));
        for post in posts.chain([self.sketches.map(<[_]>::len)]) {
            let gap = self.partners.as_ref().zip(from.zip(post)).map(|(side, (from, to))| {
                (from..to).filter(|&at| side[at].is_none()).collect::<Vec<_>>()
            });
            if !gap.old.is_empty() && !gap.new.is_empty() {
                gaps.push(gap);
            }
            from = post.map(|at| at + 1);
        }
        gaps
    }

    /// The likely pairs among the free passages, from the most alike.
    fn candidates(&self, free: &Both<Vec<usize>>) -> Vec<Edge> {
        let grams = self
            .sketches
            .zip(free.as_ref())
            .map(|(side, free)| free.iter().map(|&at| side[at].grams()).collect::<Vec<_>>());
        let mut edges = Vec::new();
        for (&old, near) in free.old.iter().zip(closest(&grams.old, &grams.new)) {
            edges.extend(near.into_iter().map(|member| self.edge(old, free.new[member])));
        }
        edges.retain(|edge| edge.weight >= self.floors.in_place);
        let distance = |edge: &Edge| edge.old.abs_diff(edge.new);
        edges.sort_by(|a, b| b.weight.total_cmp(&a.weight).then(distance(a).cmp(&distance(b))));
        edges
    }

    /// For each passage, the likeness of its best and second-best free candidates.
    fn leaders(&self, candidates: &[Edge]) -> Both<Vec<[f32; 2]>> {
        let mut leaders = self.sketches.map(|side| vec![[0.0f32; 2]; side.len()]);
        for edge in candidates.iter().filter(|edge| self.are_free(edge.old, edge.new)) {
            for top in [&mut leaders.old[edge.old], &mut leaders.new[edge.new]] {
                *top = [top[0].max(edge.weight), top[1].max(top[0].min(edge.weight))];
            }
        }
        leaders
    }

    fn pair_clear(&mut self, candidates: &[Edge]) {
        let leaders = self.leaders(candidates);
        for edge in candidates {
            let rival = leaders.old[edge.old][1].max(leaders.new[edge.new][1]);
            if edge.weight >= self.floors.anywhere.max(rival + CLEAR_LEAD) {
                self.join(edge.old, edge.new);
            }
        }
    }

    /// Position settles near-ties and weak likenesses, but yields to a clearly better candidate.
    fn pair_in_gaps(&mut self, candidates: &[Edge]) {
        let leaders = self.leaders(candidates);
        for gap in self.gaps() {
            let mut edges = Vec::new();
            for (place, &old) in gap.old.iter().enumerate() {
                let diagonal = place * gap.new.len() / gap.old.len();
                let near = gap.new.iter().skip(diagonal.saturating_sub(BAND)).take(2 * BAND + 1);
                edges.extend(near.map(|&new| self.edge(old, new)).filter(|edge| {
                    let best = leaders.old[edge.old][0].max(leaders.new[edge.new][0]);
                    edge.weight >= self.floors.in_place
                        && (best < self.floors.anywhere || edge.weight + CLEAR_LEAD >= best)
                }));
            }
            // Squaring keeps two weak pairs from outweighing a strong one that crosses them.
            edges.iter_mut().for_each(|edge| edge.weight *= edge.weight);
            heaviest_chain(edges).iter().for_each(|edge| self.join(edge.old, edge.new));
        }
    }

    fn pair_greedily(&mut self, candidates: &[Edge]) {
        for edge in candidates {
            if edge.weight >= self.floors.anywhere && self.are_free(edge.old, edge.new) {
                self.join(edge.old, edge.new);
            }
        }
    }

    /// A passage that moved together with its neighbour is in place as well.
    fn pair_neighbours(&mut self) {
        for start in self.pairs().collect::<Vec<_>>() {
            for step in [1, -1] {
                let mut at = start.map(|at| at.wrapping_add_signed(step));
                while self.are_free(at.old, at.new)
                    && self.edge(at.old, at.new).weight >= self.floors.in_place
                {
                    self.join(at.old, at.new);
                    at = at.map(|at| at.wrapping_add_signed(step));
                }
            }
        }
    }
}
