//! Physical lines, with Markdown and spaces dropped and the width of marks folded.

use tiaowen_source::{Span, fold_lookalike};

use crate::markdown::{Inline, is_ruling, metadata_end, strip_markdown};
use crate::{Prose, ProseRange};

/// Read as 第 before a number.
pub const MISTAKEN_FOR_ORDINAL: char = '笫';

#[derive(Debug, Clone, Default)]
pub(crate) struct Line {
    pub range: ProseRange,
    /// Columns that the line takes on screen, a Chinese character counting two.
    pub width: usize,
    pub indented: bool,
    pub after_blank: bool,
    pub after_form_feed: bool,
    pub markdown_heading: bool,
    pub bullet: bool,
}

/// The lines that hold any text, end to end in one [`Prose`].
pub(crate) fn fold(text: &str) -> (Prose, Vec<Line>) {
    let mut folder = Folder {
        text,
        prose: Prose::with_capacity(text.len()),
        in_quote: false,
        markup: Inline::new(text),
    };
    let mut lines = Vec::new();
    let mut next = Line::default();
    let mut start = metadata_end(text);
    while start < text.len() {
        let end = memchr::memchr3(b'\n', b'\r', b'\x0c', &text.as_bytes()[start..])
            .map_or(text.len(), |at| start + at);
        folder.fold_line(Span::new(start.max(folder.markup.comment_end).min(end), end), &mut next);
        if next.range.is_empty() {
            next = Line {
                after_blank: true,
                after_form_feed: next.after_form_feed,
                ..Line::default()
            };
        } else {
            lines.push(std::mem::take(&mut next));
        }
        next.after_form_feed |= text[end..].starts_with('\x0c');
        start = end + if text[end..].starts_with("\r\n") { 2 } else { 1 };
    }
    (folder.prose, lines)
}

struct Folder<'a> {
    text: &'a str,
    prose: Prose,
    in_quote: bool,
    markup: Inline<'a>,
}

impl Folder<'_> {
    fn fold_line(&mut self, span: Span, line: &mut Line) {
        let raw = &self.text[span.range()];
        let content = strip_markdown(raw, line);
        let content_start = span.end - content.len();
        let content =
            if line.markdown_heading { content.trim_end_matches([' ', '#']) } else { content };
        let start = self.prose.len();
        if !is_ruling(content) {
            self.fold_content(content, content_start);
        }
        line.range = start..self.prose.len();
        let visible = raw.trim_end();
        line.width = width(visible);
        if visible.ends_with(['。', '；', ';']) {
            self.in_quote = false;
        }
    }

    fn fold_content(&mut self, content: &str, base: usize) {
        let bytes = content.as_bytes();
        let line_start = self.prose.len();
        let (mut copied, mut at) = (0, 0);
        loop {
            at += ordinary_len(&bytes[at..]);
            let Some(c) = content[at..].chars().next() else { break };
            let mut end = at + c.len_utf8();
            // The commonest marks are as the prose wants them already.
            if matches!(c, '、' | '。' | '；' | '：' | '（' | '）') {
                at = end;
                continue;
            }
            let folded = match self.markup.len_at(content, at, base) {
                Some(len) => {
                    end = at + len;
                    None
                }
                None => self.fold_char(c, &content[..at], &content[end..]),
            };
            if folded != Some(c) {
                self.prose.push(&content[copied..at], Span::new(base + copied, base + at));
                if let Some(folded) = folded.filter(|&c| c != ' ' || self.prose.len() > line_start)
                {
                    self.prose
                        .push(folded.encode_utf8(&mut [0; 4]), Span::new(base + at, base + end));
                }
                copied = end;
            }
            at = end;
        }
        self.prose.push(&content[copied..], Span::new(base + copied, base + content.len()));
    }

    fn fold_char(&mut self, c: char, before: &str, after: &str) -> Option<char> {
        let is_digit = |c: char| narrow(c).is_ascii_digit();
        let is_word = |c: char| narrow(c).is_ascii_alphanumeric();
        Some(match c {
            ',' | '，' => {
                let groups_thousands = before.ends_with(is_digit)
                    && after
                        .trim_start_matches(' ')
                        .chars()
                        .take(4)
                        .take_while(|&c| is_digit(c))
                        .count()
                        == 3;
                if groups_thousands { ',' } else { '，' }
            }
            ':' if before.ends_with(is_digit) && after.starts_with(is_digit) => ':',
            ':' | '﹕' | '︰' => '：',
            ';' | '﹔' => '；',
            '(' | '﹙' => '（',
            ')' | '﹚' => '）',
            '!' => '！',
            '?' => '？',
            '｡' => '。',
            MISTAKEN_FOR_ORDINAL
                if after
                    .trim_start_matches([' ', '（', '('])
                    .starts_with(crate::numeral::is_numeral) =>
            {
                '第'
            }
            '､' | '﹑' => '、',
            '﹐' => '，',
            '"' | '＂' => {
                self.in_quote = !self.in_quote;
                if self.in_quote { '“' } else { '”' }
            }
            '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}' => return None,
            _ if c.is_whitespace() => {
                return (after.starts_with(is_word) && before.trim_end().ends_with(is_word))
                    .then_some(' ');
            }
            _ if c.is_control() => return None,
            _ => fold_lookalike(narrow(c)),
        })
    }
}

/// The length of the run of Chinese characters that need no folding, which is nearly all of any text.
fn ordinary_len(bytes: &[u8]) -> usize {
    const MISTAKEN_LAST_BYTE: u8 = 0x80 | MISTAKEN_FOR_ORDINAL as u8 & 0x3F;
    let is_ordinary =
        |[first, _, last]: &&[u8; 3]| matches!(first, 0xE4..=0xE9) && *last != MISTAKEN_LAST_BYTE;
    3 * bytes.as_chunks().0.iter().take_while(is_ordinary).count()
}

/// One column for each ASCII character, and two for any other.
fn width(text: &str) -> usize {
    let columns = |&byte: &u8| u8::from(byte < 0x80) + 2 * u8::from(byte >= 0xC0);
    // A sum that fits a byte lets the loop take many bytes at a time.
    text.as_bytes()
        .chunks(128)
        .map(|chunk| usize::from(chunk.iter().map(columns).sum::<u8>()))
        .sum()
}

/// Full-width digits, letters and the marks inside numbers, as ASCII.
fn narrow(c: char) -> char {
    match c {
        '０'..='９' | 'Ａ'..='Ｚ' | 'ａ'..='ｚ' | '％' | '．' | '／' => {
            char::from((c as u32 - 0xFEE0) as u8)
        }
        '﹪' => '%',
        _ => c,
    }
}
