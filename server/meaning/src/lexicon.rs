//! Finding many short words at once. For a few hundred Chinese words this is several times faster
//! than an automaton over bytes, and costs next to nothing to build.

use std::ops::Range;

/// Words are grouped by a hash of their first character, which is below this.
const KEYS: usize = 1 << 12;

/// `W` is the type of the words, which may be borrowed from a text.
pub struct Lexicon<T, W = &'static str> {
    /// By key, and then in the order of their bytes.
    entries: Vec<(W, T)>,
    /// For each key, where its entries start.
    starts: Box<[u32; KEYS + 1]>,
    /// For each key, a bit for each sixth byte, the last of a second Chinese character, that its
    /// words allow. Most places need only this.
    sequels: Box<[u64; KEYS]>,
}

/// The key of the character that `bytes` begins with, and how far on the next may begin.
#[inline]
fn key(bytes: &[u8]) -> Option<(usize, usize)> {
    match *bytes {
        [0xE0..=0xFF, second, third, ..] => Some((wide_key(second, third), 3)),
        [first, ..] => Some((first.into(), 1)),
        [] => None,
    }
}

#[inline]
fn wide_key(second: u8, third: u8) -> usize {
    (usize::from(second) << 6 ^ usize::from(third)) % KEYS
}

#[inline]
fn sequel_bit(sixth: u8) -> u64 {
    1 << (sixth % 64)
}

impl<'w, T: Copy> Lexicon<T, &'w str> {
    /// Of two entries with one word, the first counts.
    pub fn new(entries: impl IntoIterator<Item = (&'w str, T)>) -> Self {
        let mut entries: Vec<_> = entries.into_iter().collect();
        entries.retain(|(word, _)| !word.is_empty());
        entries.sort_by_key(|&(word, _)| (key(word.as_bytes()), word));
        entries.dedup_by_key(|&mut (word, _)| word);
        let (mut starts, mut sequels) = (Box::new([0; KEYS + 1]), Box::new([0; KEYS]));
        for word in entries.iter().map(|(word, _)| word.as_bytes()) {
            let Some((key, _)) = key(word) else { continue };
            starts[key + 1] += 1;
            sequels[key] |= word.get(5).map_or(u64::MAX, |&sixth| sequel_bit(sixth));
        }
        (1..=KEYS).for_each(|key| starts[key] += starts[key - 1]);
        Lexicon { entries, starts, sequels }
    }

    /// The length and value of the longest word that `text` begins with.
    pub fn starting(&self, text: &str) -> Option<(usize, T)> {
        self.longest(text.as_bytes(), key(text.as_bytes())?.0)
    }

    /// The first word at or after `from`, and of several there the longest.
    pub fn find(&self, text: &str, from: usize) -> Option<(Range<usize>, T)> {
        let mut rest = &text.as_bytes()[from..];
        loop {
            // Nearly all the time is spent here, on Chinese characters that begin no word.
            while let [0xE0..=0xFF, second, third, _, _, sixth, ..] = *rest
                && self.sequels[wide_key(second, third)] & sequel_bit(sixth) == 0
            {
                rest = &rest[3..];
            }
            let (key, step) = key(rest)?;
            if self.sequels[key] != 0
                && let Some((len, value)) = self.longest(rest, key)
            {
                let at = text.len() - rest.len();
                return Some((at..at + len, value));
            }
            rest = &rest[step..];
        }
    }

    /// Every word in `text`, taking the longest at each place.
    pub fn find_all(&self, text: &str) -> impl Iterator<Item = (Range<usize>, T)> {
        std::iter::successors(self.find(text, 0), |(last, _)| self.find(text, last.end))
    }

    fn longest(&self, mut text: &[u8], key: usize) -> Option<(usize, T)> {
        const FEW: usize = 16;
        let mut entries = &self.entries[self.starts[key] as usize..self.starts[key + 1] as usize];
        // A text's own terms may begin alike by the thousand. The word that is wanted lies within
        // the bytes that `text` shares with the last word that sorts no later than it.
        while entries.len() > FEW {
            let count = entries.partition_point(|(word, _)| word.as_bytes() <= text);
            let (&(word, value), earlier) = entries[..count].split_last()?;
            let shared = word.bytes().zip(text).take_while(|(a, b)| a == *b).count();
            if shared == word.len() {
                return Some((shared, value));
            }
            (entries, text) = (earlier, &text[..shared]);
        }
        // The last byte tells most words apart without a call to compare them whole.
        let matches =
            |word: &[u8]| text.get(word.len() - 1) == word.last() && text.starts_with(word);
        let (word, value) = entries.iter().rfind(|(word, _)| matches(word.as_bytes()))?;
        Some((word.len(), *value))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Lexicon;

    #[test]
    fn the_leftmost_longest_word_is_found() {
        let lexicon = Lexicon::new([("董事", 1), ("董事会", 2), ("|", 3), ("¥", 4)]);
        let text = "é😀董事会|董事¥";
        assert_eq!(lexicon.find(text, 0), Some((6..15, 2)));
        assert_eq!(lexicon.find(text, 9), Some((15..16, 3)));
        assert_eq!(lexicon.find(text, 16), Some((16..22, 1)));
        assert_eq!(lexicon.find(text, 22), Some((22..24, 4)));
        assert_eq!(lexicon.find(text, 24), None);
        assert_eq!(lexicon.starting("董"), None);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn it_agrees_with_trying_every_word(
            words in prop::collection::vec("董?[董事会a¥😀]{0,3}", 0..90),
            text in "[董事会a¥😀的]{0,30}",
        ) {
            let lexicon = Lexicon::new(words.iter().map(|word| (word.as_str(), ())));
            for (from, _) in text.char_indices() {
                let expected = (from..text.len()).find_map(|at| {
                    let rest = text.get(at..)?;
                    let found = words.iter().filter(|word| !word.is_empty() && rest.starts_with(*word));
                    Some((at..at + found.map(String::len).max()?, ()))
                });
                prop_assert_eq!(lexicon.find(&text, from), expected);
            }
        }
    }
}
