//! Physical lines, with Markdown and spaces dropped and the width of marks folded.

use tiaowen_source::{Span, fold_lookalike};

use crate::markdown::{
    is_in_percentage, is_ruling, link_label_len, link_target_len, metadata_end, strip_markdown,
};
use crate::{Prose, ProseRange};

/// Read as 第 before a number.
pub const MISTAKEN_FOR_ORDINAL: char = '笫';
const MISTAKEN_BYTES: [u8; 3] = [0xE7, 0xAC, 0xAB];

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
        comment_end: 0,
        comments_close: true,
    };
    let mut lines = Vec::new();
    let mut next = Line::default();
    let mut start = metadata_end(text);
    while start < text.len() {
        let end = memchr::memchr3(b'\n', b'\r', b'\x0c', &text.as_bytes()[start..])
            .map_or(text.len(), |at| start + at);
        folder.fold_line(Span::new(start.max(folder.comment_end).min(end), end), &mut next);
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
    comment_end: usize,
    comments_close: bool,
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
        line.width = visible
            .bytes()
            .map(|byte| usize::from(byte < 0x80) + 2 * usize::from(byte >= 0xC0))
            .sum();
        if visible.ends_with(['。', '；', ';']) {
            self.in_quote = false;
        }
    }

    fn fold_content(&mut self, content: &str, base: usize) {
        let bytes = content.as_bytes();
        let line_start = self.prose.len();
        let (mut copied, mut at) = (0, 0);
        while at < bytes.len() {
            // Ordinary Chinese characters, nearly all of any text, are copied in runs.
            if (0xE4..=0xE9).contains(&bytes[at]) && bytes[at..at + 3] != MISTAKEN_BYTES {
                at += 3;
                continue;
            }
            let Some(c) = content[at..].chars().next() else { break };
            let mut end = at + c.len_utf8();
            let folded = match self.markup_len(content, at, base) {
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

    /// The length of the inline Markdown or HTML that starts at `at`, if any does.
    fn markup_len(&mut self, content: &str, at: usize, base: usize) -> Option<usize> {
        const TAGS: [&str; 13] = [
            "<br>",
            "<br/>",
            "<br />",
            "<b>",
            "</b>",
            "<u>",
            "</u>",
            "<strong>",
            "</strong>",
            "<center>",
            "</center>",
            "<p>",
            "</p>",
        ];
        let rest = &content[at..];
        match rest.as_bytes()[0] {
            b'*' | b'_' => {
                let run =
                    rest.bytes().take(5).take_while(|&byte| byte == rest.as_bytes()[0]).count();
                // A longer run is a blank to fill in.
                let is_emphasis = (2..=3).contains(&run) && !content[..at].ends_with(&rest[..1]);
                let is_doubled =
                    is_emphasis && (rest.starts_with('*') || run == 2 && content.starts_with("__"));
                let slants_line = run == 1
                    && content.len() > 2
                    && content.starts_with('*')
                    && content.ends_with('*')
                    && (at == 0 || rest.len() == 1);
                (is_doubled || slants_line).then_some(run)
            }
            b'\\' if rest[1..].starts_with(|c: char| c.is_ascii_punctuation()) => Some(1),
            b'`' => Some(1),
            b'[' if link_label_len(rest).is_some() => Some(1),
            b']' => link_target_len(rest),
            b'$' => (is_in_percentage(rest[1..].chars())
                || content[..at].trim_end().ends_with("\\%"))
            .then_some(1),
            b'&' => ["&nbsp;", "&emsp;", "&ensp;"]
                .iter()
                .find(|entity| rest.starts_with(**entity))
                .map(|e| e.len()),
            b'<' if rest.starts_with("<!--") && self.comments_close => {
                let len = self.text[base + at..].find("-->").map(|close| close + "-->".len());
                self.comments_close = len.is_some();
                self.comment_end = base + at + len?;
                Some(len?.min(rest.len()))
            }
            b'<' => TAGS.iter().find(|tag| rest.starts_with(**tag)).map(|tag| tag.len()),
            _ => None,
        }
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
