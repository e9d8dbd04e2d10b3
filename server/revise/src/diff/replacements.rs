//! Words that were replaced throughout, which are stated once.

use rustc_hash::FxHashMap;
use tiaowen_meaning::Model;

use super::Mark;
use super::redline::Redline;
use super::tokens::{Class, Token, tokenize};
use super::vocabulary::{body, force};
use super::words::Usage;
use crate::Both;

const LEAST_COUNT: usize = 3;
/// For each use that is left, so many must have been replaced.
const REPLACED_PER_LEFT: usize = 3;
const MOST_CANDIDATES: usize = 24;
const MOST_TOKENS: usize = 8;
/// Several words with one of these among them are a piece of a sentence, not a name.
const JOINTS: [&str; 6] = ["或者", "或", "和", "及", "以及", "并"];

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Replacement {
    pub words: Both<String>,
    pub count: usize,
    /// How often the new version still has the old words.
    pub left: usize,
}

/// Finds the replacements, from the most frequent, and marks their hunks.
pub(super) fn mark(new: &Model, usage: &Usage, redlines: &mut [&mut Redline]) -> Vec<Replacement> {
    let mut places: FxHashMap<Both<Vec<&str>>, Vec<(usize, usize)>> = FxHashMap::default();
    for (row, redline) in redlines.iter().enumerate() {
        for (at, hunk) in redline.hunks.iter().enumerate() {
            let tokens = redline.tokens_of(hunk);
            if hunk.mark == Mark::Edited && is_wording(tokens) {
                let words = tokens.map(|side| side.iter().map(|token| token.text).collect());
                places.entry(words).or_default().push((row, at));
            }
        }
    }
    let mut candidates: Vec<_> =
        places.into_iter().filter(|(_, at)| at.len() >= LEAST_COUNT).collect();
    candidates.sort_by(|a, b| b.1.len().cmp(&a.1.len()).then(a.1.cmp(&b.1)));
    let mut totals: FxHashMap<Vec<&str>, usize> = FxHashMap::default();
    candidates
        .iter()
        .for_each(|(words, at)| *totals.entry(words.old.clone()).or_default() += at.len());
    // Words that became several different things were not simply replaced.
    candidates.retain(|(words, at)| 3 * at.len() >= 2 * totals[&words.old]);
    let mut replacements = Vec::new();
    for (words, places) in candidates.into_iter().take(MOST_CANDIDATES) {
        let (count, left) = (places.len(), uses(new, &words.old, usage));
        if left * REPLACED_PER_LEFT <= count {
            places.iter().for_each(|&(row, at)| redlines[row].hunks[at].mark = Mark::Replaced);
            replacements.push(Replacement { words: words.map(|side| side.concat()), count, left });
        }
    }
    replacements
}

/// Another figure, citation, tier of approval or degree of duty matters in each place.
fn is_wording(tokens: Both<&[Token]>) -> bool {
    let is_phrase = |side: &[Token]| {
        (1..=MOST_TOKENS).contains(&side.len())
            && side.iter().all(|token| token.class == Class::Word)
            && (side.len() == 1 || !side.iter().any(|token| JOINTS.contains(&token.text)))
    };
    let forces = tokens.map(|side| side.iter().filter_map(|token| force(token.text)));
    let tiers = tokens.map(|side| side.iter().filter_map(|token| body(token.text)?.1));
    is_phrase(tokens.old)
        && is_phrase(tokens.new)
        && forces.old.eq(forces.new)
        && tiers.old.eq(tiers.new)
}

/// Counts whole words, so that the 或 in 或者 is none.
fn uses(model: &Model, words: &[&str], usage: &Usage) -> usize {
    let (doc, text) = (&model.doc, words.concat());
    let mut lines: Vec<_> =
        doc.prose().match_indices(&text).map(|(at, _)| doc.node_at(at)).collect();
    lines.dedup();
    let is_use = |run: &&[Token]| run.iter().map(|token| &token.text).eq(words);
    tokenize(model, &lines, usage).windows(words.len()).filter(is_use).count()
}
