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
        self.pieces(marks, self.text.char_indices()).map(|range| self.part(range))
    }

    pub fn clauses(&self) -> impl Iterator<Item = Stretch<'a>> {
        self.clause_ranges().map(|range| self.part(range))
    }

    pub fn clause_at(&self, at: usize) -> Stretch<'a> {
        let clause = self.clause_ranges().find(|clause| at < clause.end);
        clause.map_or_else(|| self.clone(), |range| self.part(range))
    }

    fn clause_ranges(&self) -> impl Iterator<Item = ProseRange> {
        // Every full-width mark begins with one of these bytes, and no Chinese character does.
        let starts = memchr::memchr2_iter(0xE3, 0xEF, self.text.as_bytes());
        let marks = starts.filter_map(|at| Some((at, self.text[at..].chars().next()?)));
        self.pieces(&['，', '：', '；', '。'], marks)
    }

    /// `characters` need hold no more of the text than its brackets and `marks`.
    fn pieces(
        &self,
        marks: &'static [char],
        characters: impl Iterator<Item = (usize, char)>,
    ) -> impl Iterator<Item = ProseRange> {
        let (mut depth, mut start, length) = (0_u32, 0, self.text.len());
        let cuts = characters.filter(move |(_, c)| {
            depth = match c {
                '（' => depth + 1,
                '）' => depth.saturating_sub(1),
                _ => depth,
            };
            depth == 0 && marks.contains(c)
        });
        let cuts = cuts.map(|(at, c)| at..at + c.len_utf8()).chain(Some(length..length));
        cuts.filter_map(move |cut| {
            let from = std::mem::replace(&mut start, cut.end);
            (from < cut.end).then_some(self.range.start + from..self.range.start + cut.start)
        })
    }
}
