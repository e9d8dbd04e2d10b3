//! How alike two passages are, judged by the pairs of characters that they share.

use std::cell::OnceCell;
use std::hash::Hasher;

use rustc_hash::{FxHashMap, FxHasher};
use tiaowen_meaning::Model;
use tiaowen_source::is_han;
use tiaowen_syntax::NodeId;

/// Pairs of adjacent characters: sorted, and each once.
pub(super) type Grams = Vec<u32>;

/// Below this many grams, lying inside a longer passage is as likely to be chance.
const TELLING_SIZE: usize = 12;
/// What lying wholly inside another passage counts for, where being the same counts for 1.
const CONTAINMENT_WEIGHT: f32 = 0.55;

/// The bodies of some lines, without the numbers in their citations, which renumbering changes.
pub(super) struct Sketch<'a> {
    model: &'a Model,
    lines: &'a [NodeId],
    pub hash: u64,
    /// With the numbers in citations.
    pub exact_hash: u64,
    /// Most passages are paired by their hash and never need these.
    grams: OnceCell<Grams>,
}

impl<'a> Sketch<'a> {
    pub fn new(model: &'a Model, lines: &'a [NodeId]) -> Self {
        let (mut words, mut numerals) = (FxHasher::default(), FxHasher::default());
        for &line in lines {
            pieces(model, line, |piece, is_numeral| {
                if is_numeral { &mut numerals } else { &mut words }.write(piece.as_bytes());
            });
        }
        let hash = words.finish();
        Sketch { model, lines, hash, exact_hash: hash ^ numerals.finish(), grams: OnceCell::new() }
    }

    pub fn grams(&self) -> &[u32] {
        self.grams.get_or_init(|| {
            let (mut grams, mut previous) = (Vec::new(), None);
            for &line in self.lines {
                pieces(self.model, line, |piece, is_numeral| {
                    for c in piece.chars().filter(|&c| !is_numeral && is_letter(c)) {
                        let before = previous.replace(c as u32);
                        grams.extend(before.map(|before| before.rotate_left(16) ^ c as u32));
                    }
                });
            }
            grams.sort_unstable();
            grams.dedup();
            grams
        })
    }

    /// From 0 to 1: the Dice coefficient, or more where one passage grew out of the other.
    pub fn likeness(&self, other: &Sketch) -> f32 {
        if self.hash == other.hash {
            return 1.0;
        }
        let (a, b) = (self.grams(), other.grams());
        let (common, smaller) = (shared(a, b) as f32, a.len().min(b.len()));
        let dice = 2.0 * common / (a.len() + b.len()).max(1) as f32;
        match smaller >= TELLING_SIZE {
            true => dice.max(CONTAINMENT_WEIGHT * common / smaller as f32),
            false => dice,
        }
    }
}

pub(crate) fn is_letter(c: char) -> bool {
    is_han(c) || c.is_alphanumeric()
}

/// Visits a line's body piece by piece, saying which pieces are the numbers of citations.
fn pieces(model: &Model, line: NodeId, mut visit: impl FnMut(&str, bool)) {
    let (doc, body) = (&model.doc, &model.doc[line].body);
    let mut done = body.start;
    for step in model.references.within(body).iter().flat_map(|reference| reference.own_steps()) {
        if done <= step.numeral.start && step.numeral.end <= body.end {
            visit(doc.text(&(done..step.numeral.start)), false);
            visit(doc.text(&step.numeral), true);
            done = step.numeral.end;
        }
    }
    visit(doc.text(&(done..body.end)), false);
}

pub(super) fn shared(a: &[u32], b: &[u32]) -> usize {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() * 16 < long.len() {
        return short.iter().filter(|gram| long.binary_search(gram).is_ok()).count();
    }
    let (mut i, mut j, mut count) = (0, 0, 0);
    while let (Some(x), Some(y)) = (a.get(i), b.get(j)) {
        count += usize::from(x == y);
        i += usize::from(x <= y);
        j += usize::from(y <= x);
    }
    count
}

pub(super) fn without(grams: &[u32], taken: &[u32]) -> Grams {
    grams.iter().copied().filter(|gram| taken.binary_search(gram).is_err()).collect()
}

/// For each query, the few members of `pool` that share the most of its rarer grams. The work for
/// one query is bounded, so the whole is linear however alike the passages are.
pub(super) fn closest(queries: &[&[u32]], pool: &[&[u32]]) -> Vec<Vec<usize>> {
    const KEPT: usize = 6;
    const POSTINGS_PER_GRAM: usize = 12;
    if pool.len() <= KEPT || queries.len() <= 2 {
        return vec![(0..pool.len()).collect(); queries.len()];
    }
    let mut holders: FxHashMap<u32, Vec<u32>> = FxHashMap::default();
    for (member, grams) in pool.iter().enumerate() {
        grams.iter().for_each(|&gram| holders.entry(gram).or_default().push(member as u32));
    }
    let mut votes = vec![0u32; pool.len()];
    let search = |query: &&[u32]| {
        let mut lists: Vec<&Vec<u32>> = query.iter().filter_map(|gram| holders.get(gram)).collect();
        lists.sort_unstable_by_key(|list| list.len());
        let (mut budget, mut found) = (POSTINGS_PER_GRAM * query.len().max(16), Vec::new());
        for list in lists {
            let Some(left) = budget.checked_sub(list.len()) else { break };
            budget = left;
            for &member in list {
                if votes[member as usize] == 0 {
                    found.push(member as usize);
                }
                votes[member as usize] += 1;
            }
        }
        let mut ranked: Vec<(f32, usize)> = found
            .into_iter()
            .map(|member| {
                let size = (query.len() + pool[member].len()) as f32;
                (std::mem::take(&mut votes[member]) as f32 / size.sqrt(), member)
            })
            .collect();
        if ranked.len() > KEPT {
            ranked.select_nth_unstable_by(KEPT, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        }
        ranked.iter().take(KEPT).map(|&(_, member)| member).collect()
    };
    queries.iter().map(search).collect()
}
