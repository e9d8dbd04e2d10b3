//! Telling whether two whole texts are versions of one policy, whatever their files are called.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::align::is_letter;

const PHRASE_CHARS: usize = 4;
const SIZE: usize = 256;

/// The phrases of a text that have the smallest hashes, which are a fair sample of them all.
#[derive(Debug, Clone)]
pub struct Sample(Vec<u64>);

impl Sample {
    pub fn of(text: &str) -> Self {
        let letters: Vec<char> = text.chars().filter(|&c| is_letter(c)).collect();
        let phrases = letters.windows(PHRASE_CHARS);
        let mut hashes: Vec<u64> = phrases.map(|phrase| FxBuildHasher.hash_one(phrase)).collect();
        hashes.sort_unstable();
        hashes.dedup();
        Sample(hashes.iter().take(SIZE).copied().collect())
    }

    /// An estimate of the share of their phrases that both texts have, from 0 to 1.
    pub fn likeness(&self, other: &Sample) -> f32 {
        let full = [self, other].into_iter().filter(|sample| sample.0.len() == SIZE);
        let limit = full.map(|sample| sample.0[SIZE - 1]).min().unwrap_or(u64::MAX);
        let [a, b] =
            [self, other].map(|sample| &sample.0[..sample.0.partition_point(|&h| h <= limit)]);
        let shared = a.iter().filter(|hash| b.binary_search(hash).is_ok()).count();
        2.0 * shared as f32 / (a.len() + b.len()).max(1) as f32
    }
}
