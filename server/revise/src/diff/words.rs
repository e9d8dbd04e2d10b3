//! Cutting Chinese into words: by a list of common ones, and else by how the texts at hand use it.
//! A full segmenter's dictionary would take longer to load than the whole comparison does.

use std::cell::OnceCell;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use tiaowen_syntax::numeral::is_chinese_numeral;

use super::vocabulary;
use crate::Both;
use crate::align::is_letter;

/// Characters that are words by themselves, unless the list says otherwise.
const PARTICLES: &str = "的了和与及或且并而之其该此本各每等在于对为由以向从自至按经将被把所不未非无有是应可须但除时后前中内外上下也都均还再即如若因则者";

/// The listed words by their first character, the longest first.
static LISTED: LazyLock<FxHashMap<char, Vec<&str>>> = LazyLock::new(|| {
    let lines = include_str!("words.txt").lines().filter(|line| !line.starts_with('#'));
    let mut words: FxHashMap<char, Vec<&str>> = FxHashMap::default();
    for word in lines.flat_map(str::split_whitespace).chain(vocabulary::words()) {
        words.entry(word.chars().next().unwrap_or_default()).or_default().push(word);
    }
    words.values_mut().for_each(|list| list.sort_by_key(|word| std::cmp::Reverse(word.len())));
    words
});

/// The listed word that `text` begins with.
pub(super) fn listed(text: &str) -> Option<&'static str> {
    LISTED.get(&text.chars().next()?)?.iter().copied().find(|word| text.starts_with(word))
}

/// How often each two characters stand together in either version.
pub(super) struct Usage<'a> {
    texts: Both<&'a str>,
    counts: OnceCell<FxHashMap<(char, char), u32>>,
}

impl<'a> Usage<'a> {
    pub fn new(texts: Both<&'a str>) -> Self {
        Usage { texts, counts: OnceCell::new() }
    }

    /// The length of the unlisted word that `text` begins with. Two characters are a word unless
    /// the second goes more often with the third.
    pub fn word(&self, text: &str) -> usize {
        let is_loose = |&(at, c): &(usize, char)| {
            !c.is_ascii()
                && is_letter(c)
                && !PARTICLES.contains(c)
                && !is_chinese_numeral(c)
                && listed(&text[at..]).is_none()
        };
        let mut loose = text.char_indices().take_while(is_loose).map(|(_, c)| c);
        match (loose.next(), loose.next(), loose.next()) {
            (Some(a), Some(b), c) if c.is_none_or(|c| self.count(a, b) >= self.count(b, c)) => {
                a.len_utf8() + b.len_utf8()
            }
            _ => text.ceil_char_boundary(1),
        }
    }

    fn count(&self, first: char, second: char) -> u32 {
        let counts = self.counts.get_or_init(|| {
            let mut counts = FxHashMap::default();
            for text in [self.texts.old, self.texts.new] {
                text.chars()
                    .zip(text.chars().skip(1))
                    .for_each(|pair| *counts.entry(pair).or_default() += 1);
            }
            counts
        });
        counts.get(&(first, second)).copied().unwrap_or(0)
    }
}
