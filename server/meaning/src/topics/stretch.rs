//! A run of prose with the cues in it, and ways to take it apart.

use tiaowen_syntax::ProseRange;

use super::cues::{Cue, Cues, Word};
use crate::quantities::words::contains_any;

#[derive(Debug, Clone)]
pub(super) struct Stretch<'a> {
    pub range: ProseRange,
    pub text: &'a str,
    pub words: &'a [Word],
    pub cues: Cues,
}

impl<'a> Stretch<'a> {
    pub fn has(&self, cue: Cue) -> bool {
        self.cues.has(cue)
    }

    pub fn any(&self, cues: &[Cue]) -> bool {
        self.cues.any(cues)
    }

    pub fn all_of(&self, cues: &'a [Cue]) -> impl DoubleEndedIterator<Item = &'a Word> + use<'a> {
        self.words.iter().filter(move |word| cues.contains(&word.cue))
    }

    pub fn first(&self, cues: &'a [Cue]) -> Option<&'a Word> {
        self.all_of(cues).next()
    }

    /// For words too rare or too local to be cues.
    pub fn says(&self, words: &[&str]) -> bool {
        contains_any(self.text, words)
    }

    /// The part of `range` that lies in this stretch.
    pub fn part(&self, range: ProseRange) -> Stretch<'a> {
        let start = range.start.clamp(self.range.start, self.range.end);
        let end = range.end.clamp(start, self.range.end);
        let rest = &self.words[self.words.partition_point(|word| word.range.start < start)..];
        let words = &rest[..rest.partition_point(|word| word.range.end <= end)];
        let text = &self.text[start - self.range.start..end - self.range.start];
        Stretch { range: start..end, text, words, cues: Cues::of(words) }
    }

    pub fn before(&self, at: usize) -> Stretch<'a> {
        self.part(0..at)
    }

    pub fn after(&self, at: usize) -> Stretch<'a> {
        self.part(at..usize::MAX)
    }

    /// The pieces between `marks`, leaving brackets whole.
    pub fn split(&self, marks: &'static [char]) -> impl Iterator<Item = Stretch<'a>> {
        let mut depth = 0_u32;
        let mut start = self.range.start;
        let pieces = self.text.split_inclusive(move |c| {
            depth = match c {
                '（' => depth + 1,
                '）' => depth.saturating_sub(1),
                _ => depth,
            };
            depth == 0 && marks.contains(&c)
        });
        pieces.map(move |piece| {
            let range = start..start + piece.trim_end_matches(marks).len();
            start += piece.len();
            self.part(range)
        })
    }

    pub fn clauses(&self) -> impl Iterator<Item = Stretch<'a>> {
        self.split(&['，', '：', '；', '。'])
    }

    pub fn clause_at(&self, at: usize) -> Stretch<'a> {
        self.clauses().find(|clause| at < clause.range.end).unwrap_or_else(|| self.clone())
    }
}
