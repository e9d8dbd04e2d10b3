//! An open document's text, and the way from the client's UTF-16 positions to byte offsets.

use ropey::Rope;
use tiaowen_source::Span;
use tower_lsp::lsp_types::{Position, Range, TextDocumentContentChangeEvent};

pub struct Text(Rope);

impl Text {
    pub fn new(text: &str) -> Self {
        Text(Rope::from_str(text))
    }

    pub fn contents(&self) -> String {
        String::from(&self.0)
    }

    pub fn apply(&mut self, change: &TextDocumentContentChangeEvent) {
        let Some(range) = change.range else { return *self = Text::new(&change.text) };
        let (start, end) = (self.char_index(range.start), self.char_index(range.end));
        self.0.remove(start.min(end)..start.max(end));
        self.0.insert(start.min(end), &change.text);
    }

    /// A position past the end of its line or of the text is taken to be at that end.
    pub fn offset(&self, position: Position) -> usize {
        self.0.char_to_byte(self.char_index(position))
    }

    pub fn span(&self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span::new(start.min(end), start.max(end))
    }

    fn char_index(&self, position: Position) -> usize {
        let Some(line) = self.0.get_line(position.line as usize) else { return self.0.len_chars() };
        let line_end = line
            .chars_at(line.len_chars())
            .reversed()
            .take_while(|c| matches!(c, '\n' | '\r'))
            .count();
        let units = (position.character as usize).min(line.len_utf16_cu() - line_end);
        self.0.line_to_char(position.line as usize) + line.utf16_cu_to_char(units)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::positions::Positions;

    #[test]
    fn only_lf_cr_and_crlf_end_a_line() {
        let source = "甲\u{c}乙\u{2028}\u{85}丙\r\n丁\r戊\n己";
        let text = Text::new(source);
        for (character, position) in [('丙', Position::new(0, 5)), ('己', Position::new(3, 0))] {
            let at = source.find(character).unwrap();
            assert_eq!((Positions::new(source).at(at), text.offset(position)), (position, at));
        }
    }

    #[test]
    fn columns_count_utf16_units() {
        let source = "𠮷😀条\n";
        let (text, at) = (Text::new(source), source.find('条').unwrap());
        assert_eq!(Positions::new(source).at(at), Position::new(0, 4));
        assert_eq!(text.offset(Position::new(0, 4)), at);
        assert_eq!(text.offset(Position::new(0, 1)), 0);
    }

    #[test]
    fn positions_out_of_range_are_clamped() {
        let text = Text::new("甲\r\n乙");
        assert_eq!(text.offset(Position::new(0, 2)), "甲".len());
        assert_eq!(text.offset(Position::new(u32::MAX, u32::MAX)), "甲\r\n乙".len());
    }
}
