//! The text as a reader takes it in, with a map back to the text as the user has it.

use std::ops::Range;

use tiaowen_source::Span;

/// A byte range of [`Prose`]. [`Prose::span`] turns it into a range of the user's text.
pub type ProseRange = Range<usize>;

/// One paragraph, item or heading a line. Wraps, page numbers, Markdown and spaces are gone (one
/// space stays between two Latin words or numbers); digits, letters, `%` and `.` are half-width;
/// `，；：（）！？“”` are full-width, except the comma in `3,000`.
#[derive(Debug, Clone, Default)]
pub struct Prose {
    text: String,
    pieces: Vec<Piece>,
}

/// A run copied from the source, or one folded character. Line ends belong to no piece.
#[derive(Debug, Clone, Copy)]
struct Piece {
    start: u32,
    end: u32,
    source_start: u32,
    source_end: u32,
}

impl Piece {
    fn range(self) -> ProseRange {
        self.start as usize..self.end as usize
    }

    fn is_same_length(self) -> bool {
        self.end - self.start == self.source_end - self.source_start
    }

    /// The source of the part of this piece that lies in `range`.
    fn source_of(self, range: &ProseRange) -> Span {
        let whole = Span::new(self.source_start as usize, self.source_end as usize);
        if !self.is_same_length() {
            return whole;
        }
        let own = self.range();
        let shift = |at: usize| whole.start + at.clamp(own.start, own.end) - own.start;
        Span::new(shift(range.start), shift(range.end))
    }
}

impl Prose {
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Where `range` stands in the user's text. An empty range sticks to the character before it.
    pub fn span(&self, range: &ProseRange) -> Span {
        match self.pieces_in(range) {
            [first, .., last] => Span::new(first.source_of(range).start, last.source_of(range).end),
            [only] if !range.is_empty() => only.source_of(range),
            _ => Span::empty(self.source_point(range.start)),
        }
    }

    /// The span of `range`, cut wherever the source has more than spaces that the prose leaves out.
    pub(crate) fn unbroken_spans(&self, source: &str, range: &ProseRange) -> Vec<Span> {
        let mut spans: Vec<Span> = Vec::new();
        for span in self
            .pieces_in(range)
            .iter()
            .map(|piece| piece.source_of(range))
            .filter(|span| !span.is_empty())
        {
            match spans.last_mut() {
                Some(last)
                    if source[last.end..span.start]
                        .chars()
                        .all(|c| c == ' ' || c == '\u{3000}') =>
                {
                    last.end = span.end
                }
                _ => spans.push(span),
            }
        }
        if spans.is_empty() { vec![self.span(range)] } else { spans }
    }

    fn source_point(&self, at: usize) -> usize {
        let after = self.pieces.partition_point(|piece| (piece.start as usize) < at);
        let starts_line = at == 0 || self.text.as_bytes().get(at - 1) == Some(&b'\n');
        match (after.checked_sub(1), self.pieces.get(after)) {
            (_, Some(next)) if starts_line => next.source_start as usize,
            (Some(before), _) => self.pieces[before].source_of(&(0..at)).end,
            _ => 0,
        }
    }

    /// The prose offset of a place in the user's text, or of the nearest prose before it.
    pub fn offset(&self, source_offset: usize) -> usize {
        let after = self.pieces.partition_point(|p| p.source_start as usize <= source_offset);
        let Some(piece) = after.checked_sub(1).map(|at| self.pieces[at]) else { return 0 };
        if source_offset >= piece.source_end as usize {
            piece.end as usize
        } else if piece.is_same_length() {
            self.text.floor_char_boundary(
                piece.start as usize + source_offset - piece.source_start as usize,
            )
        } else {
            piece.start as usize
        }
    }

    /// `range` with wraps joined, but with the marks and spaces that the user typed.
    pub(crate) fn plain(&self, source: &str, range: &ProseRange) -> String {
        let mut plain = String::with_capacity(range.len());
        let mut previous: Option<Piece> = None;
        for &piece in self.pieces_in(range) {
            if let Some(previous) = previous {
                let gap = &source[previous.source_end as usize..piece.source_start as usize];
                if previous.end < piece.start {
                    plain.push('\n');
                } else if gap.contains([' ', '\u{3000}', '\t']) && !gap.contains(['\n', '\r']) {
                    plain.push(' ');
                }
            }
            plain.extend(
                source[piece.source_of(range).range()].chars().map(tiaowen_source::fold_lookalike),
            );
            previous = Some(piece);
        }
        plain
    }

    /// What the source has between the characters before and after `at`, which the prose leaves out.
    pub fn gap<'a>(&self, source: &'a str, at: usize) -> &'a str {
        let next = self.pieces.partition_point(|piece| (piece.start as usize) < at);
        match (next.checked_sub(1).map(|i| self.pieces[i]), self.pieces.get(next)) {
            (Some(before), Some(after)) if before.end as usize <= at => {
                &source[before.source_end as usize..after.source_start as usize]
            }
            _ => "",
        }
    }

    fn pieces_in(&self, range: &ProseRange) -> &[Piece] {
        let first = self.pieces.partition_point(|piece| piece.end as usize <= range.start);
        let rest = &self.pieces[first..];
        let is_within = |piece: &Piece| (piece.start as usize) < range.end;
        // Most ranges lie in one piece.
        let near =
            if rest.get(1).is_some_and(is_within) { rest } else { &rest[..rest.len().min(1)] };
        &near[..near.partition_point(is_within)]
    }

    pub(crate) fn with_capacity(bytes: usize) -> Self {
        Prose { text: String::with_capacity(bytes), pieces: Vec::with_capacity(bytes / 32) }
    }

    pub(crate) fn len(&self) -> usize {
        self.text.len()
    }

    /// Appends `text`, which is one folded character or a copy of `source`.
    pub(crate) fn push(&mut self, text: &str, source: Span) {
        if text.is_empty() {
            return;
        }
        let start = self.text.len() as u32;
        self.text.push_str(text);
        let (source_start, source_end) = (source.start as u32, source.end as u32);
        self.pieces.push(Piece { start, end: self.text.len() as u32, source_start, source_end });
    }

    pub(crate) fn push_line_end(&mut self) {
        self.text.push('\n');
    }

    /// Appends a range of `other` that holds no line end.
    pub(crate) fn push_from(&mut self, other: &Prose, range: &ProseRange) {
        for piece in other.pieces_in(range) {
            let own = piece.range();
            self.push(
                &other.text[own.start.max(range.start)..own.end.min(range.end)],
                piece.source_of(range),
            );
        }
    }
}
