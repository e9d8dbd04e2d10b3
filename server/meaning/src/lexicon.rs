//! Finding many short words at once. For a few hundred Chinese words this is several times faster
//! than an automaton over bytes, and costs next to nothing to build.

use std::cmp::Reverse;
use std::ops::Range;

const KEYS: usize = 1 << 12;

pub struct Lexicon<T> {
    /// By key, and then from the longest.
    entries: Vec<(&'static str, T)>,
    /// For each key, the index of its first entry.
    firsts: Box<[u16; KEYS]>,
    /// For each key, a bit for each character that may come next: most places need only this.
    sequels: Box<[u64; KEYS]>,
}

/// A hash of the character that `bytes` begins with, and that character's length.
#[inline]
fn key(bytes: &[u8]) -> Option<(usize, usize)> {
    Some(match *bytes {
        [0xE0..0xF0, second, third, ..] => {
            (usize::from(second & 0x3F) << 6 | usize::from(third & 0x3F), 3)
        }
        [first, ..] => (first.into(), (first.leading_ones() as usize).max(1)),
        [] => return None,
    })
}

impl<T: Copy> Lexicon<T> {
    pub fn new(entries: impl IntoIterator<Item = (&'static str, T)>) -> Self {
        let mut entries: Vec<_> = entries.into_iter().collect();
        entries.sort_by_cached_key(|(word, _)| (key(word.as_bytes()), Reverse(word.len())));
        let (mut firsts, mut sequels) = (Box::new([0; KEYS]), Box::new([0; KEYS]));
        for (at, (word, _)) in entries.iter().enumerate().rev() {
            if let Some((first, len)) = key(word.as_bytes()) {
                firsts[first] = at as u16;
                sequels[first] |=
                    key(&word.as_bytes()[len..]).map_or(u64::MAX, |(next, _)| 1 << (next % 64));
            }
        }
        Lexicon { entries, firsts, sequels }
    }

    /// The length and value of the longest word that `text` begins with.
    pub fn starting(&self, text: &str) -> Option<(usize, T)> {
        self.longest(text.as_bytes(), key(text.as_bytes())?.0)
    }

    /// The first word at or after `from`, and of several there the longest.
    pub fn find(&self, text: &str, from: usize) -> Option<(Range<usize>, T)> {
        let mut rest = &text.as_bytes()[from..];
        let (mut first, mut len) = key(rest)?;
        loop {
            let after = rest.get(len..)?;
            let next = key(after);
            if self.sequels[first % KEYS] >> next.map_or(0, |(next, _)| next % 64) & 1 == 1
                && let Some((len, value)) = self.longest(rest, first)
            {
                let at = text.len() - rest.len();
                return Some((at..at + len, value));
            }
            (rest, (first, len)) = (after, next?);
        }
    }

    /// Every word in `text`, taking the longest at each place.
    pub fn find_all(&self, text: &str) -> impl Iterator<Item = (Range<usize>, T)> {
        std::iter::successors(self.find(text, 0), |(last, _)| self.find(text, last.end))
    }

    fn longest(&self, text: &[u8], wanted: usize) -> Option<(usize, T)> {
        let entries = self.entries[usize::from(self.firsts[wanted])..].iter();
        let mut alike = entries
            .take_while(|(word, _)| key(word.as_bytes()).is_some_and(|(key, _)| key == wanted));
        // The last byte tells most words apart without a call to compare them whole.
        let matches =
            |word: &[u8]| text.get(word.len() - 1) == word.last() && text.starts_with(word);
        alike.find(|(word, _)| matches(word.as_bytes())).map(|&(word, value)| (word.len(), value))
    }
}

#[cfg(test)]
mod tests {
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
}
