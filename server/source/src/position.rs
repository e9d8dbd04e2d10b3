//! Byte spans, and their conversion to lines and columns at the edges of the program.

use std::ops::Range;

use serde::Serialize;

/// A byte range in the text as the user has it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Span { start, end }
    }

    pub fn empty(at: usize) -> Self {
        Span::new(at, at)
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// Whether a cursor at `offset` is inside the span or at either end.
    pub fn touches(self, offset: usize) -> bool {
        self.start <= offset && offset <= self.end
    }
}

/// Both start at 1, and columns count Unicode characters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

/// Character counts are kept every so many bytes, so a column in one huge line is still cheap.
const STRIDE: usize = 128;

/// Lines end at LF, CRLF or CR, as in LSP.
pub struct LineIndex<'a> {
    text: &'a str,
    starts: Vec<usize>,
    chars_before_stride: Vec<usize>,
}

impl<'a> LineIndex<'a> {
    pub fn new(text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let mut starts = vec![0];
        starts.extend(
            memchr::memchr2_iter(b'\n', b'\r', bytes)
                .filter(|&at| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n'))
                .map(|at| at + 1),
        );
        let mut chars_before_stride = vec![0];
        let mut total = 0;
        for stride in bytes.chunks(STRIDE) {
            total += count_chars(stride);
            chars_before_stride.push(total);
        }
        LineIndex { text, starts, chars_before_stride }
    }

    pub fn line_count(&self) -> usize {
        self.starts.len()
    }

    /// The line that holds `offset`, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset)
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = offset.min(self.text.len());
        let line = self.line(offset);
        let start = self.starts[line - 1];
        let before = match offset - start {
            ..=STRIDE => count_chars(&self.text.as_bytes()[start..offset]),
            _ => self.chars_before(offset) - self.chars_before(start),
        };
        Position { line, column: before + 1 }
    }

    /// The span of a line (from 1), without its line end.
    pub fn line_span(&self, line: usize) -> Span {
        let start = self.starts[line - 1];
        let next = self.starts.get(line).copied().unwrap_or(self.text.len());
        Span::new(start, start + self.text[start..next].trim_end_matches(['\n', '\r']).len())
    }

    fn chars_before(&self, offset: usize) -> usize {
        let stride = offset / STRIDE;
        self.chars_before_stride[stride]
            + count_chars(&self.text.as_bytes()[stride * STRIDE..offset])
    }
}

/// At most one stride, so the count fits a byte, which lets the loop run many bytes at a time.
fn count_chars(bytes: &[u8]) -> usize {
    bytes.iter().map(|&byte| u8::from(byte & 0xC0 != 0x80)).sum::<u8>().into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_end_counts_once_and_columns_count_characters() {
        let text = "甲\r\n乙\r丙\n𠮷丁";
        let index = LineIndex::new(text);
        assert_eq!(index.position(text.find('丁').unwrap()), Position { line: 4, column: 2 });
        assert_eq!(&text[index.line_span(1).range()], "甲");
    }

    #[test]
    fn columns_are_right_deep_in_a_long_line() {
        let text = format!("a\n{}", "条".repeat(5000));
        assert_eq!(LineIndex::new(&text).position(text.len()), Position { line: 2, column: 5001 });
    }
}
