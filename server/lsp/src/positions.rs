//! The way from byte offsets to the client's UTF-16 positions. One answer may need thousands, so
//! they come from an index of the text, which is many times quicker than asking the rope.

use tiaowen_source::{Edit, LineIndex, Span};
use tower_lsp::lsp_types::{Position, Range, TextEdit};

pub struct Positions<'a> {
    lines: LineIndex<'a>,
    /// Where each character begins that takes two UTF-16 units, such as 𠮷.
    pairs: Vec<usize>,
}

impl<'a> Positions<'a> {
    pub fn new(text: &'a str) -> Self {
        // In UTF-8 they are the characters of four bytes, which begin with one of these.
        let (bytes, mut pairs) = (text.as_bytes(), Vec::new());
        for first_byte in 0xF0..=0xF4 {
            pairs.extend(memchr::memchr_iter(first_byte, bytes));
        }
        pairs.sort_unstable();
        Positions { lines: LineIndex::new(text), pairs }
    }

    pub fn at(&self, offset: usize) -> Position {
        let tiaowen_source::Position { line, column } = self.lines.position(offset);
        let pairs_before = |offset: usize| self.pairs.partition_point(|&at| at < offset);
        let extra_units = match pairs_before(offset) {
            0 => 0,
            all => all - pairs_before(self.lines.line_span(line).start),
        };
        Position::new(line as u32 - 1, (column - 1 + extra_units) as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.at(span.start), self.at(span.end))
    }

    /// The line that holds `offset`, without its line end.
    pub fn line_around(&self, offset: usize) -> Span {
        self.lines.line_span(self.lines.line(offset))
    }

    pub fn edits<'e>(&self, edits: impl IntoIterator<Item = &'e Edit>) -> Vec<TextEdit> {
        let mut edits: Vec<&Edit> = edits.into_iter().collect();
        edits.sort_by_key(|edit| edit.span);
        edits.dedup();
        edits.iter().map(|edit| TextEdit::new(self.range(edit.span), edit.text.clone())).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_pairs_of_its_own_line_move_a_position() {
        let text = "😀\r\n\u{10FFFF}甲𠮷乙😀";
        assert_eq!(Positions::new(text).at(text.find('乙').unwrap()), Position::new(1, 5));
    }
}
