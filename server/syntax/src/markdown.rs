//! Markdown that is no part of the words.

use crate::lines::Line;

/// The end of a Markdown file's leading `---` block of `key: value` lines.
pub(crate) fn metadata_end(text: &str) -> usize {
    let mut lines = text.split_inclusive('\n');
    let Some(opening) = lines.next().filter(|line| line.trim_end() == "---") else { return 0 };
    let mut end = opening.len();
    for line in lines {
        end += line.len();
        if line.trim_end() == "---" {
            return end;
        }
        if !line.contains(':') && !line.starts_with([' ', '-']) {
            break;
        }
    }
    0
}

/// `raw` without its indent and its `#`, `>` and bullet marks, which are noted in `line`.
pub(crate) fn strip_markdown<'a>(raw: &'a str, line: &mut Line) -> &'a str {
    let is_blank = |c: char| c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}');
    let mut rest = raw.trim_start_matches(is_blank);
    line.indented = raw.starts_with(['\u{3000}', '\t']) || raw.starts_with("  ");
    loop {
        let after = if rest.starts_with('#') {
            line.markdown_heading = true;
            rest.trim_start_matches('#')
        } else if let Some(after) = rest.strip_prefix('>').filter(|after| {
            after.is_empty() || after.starts_with(is_blank) || after.starts_with('第')
        }) {
            after
        } else if let Some(after) =
            rest.strip_prefix(['-', '*', '+']).filter(|after| after.starts_with(is_blank)).or(rest
                .strip_prefix(['•', '●', '◆', '■', '▪', '➢', '\u{F0B7}', '\u{F06C}', '\u{F0D8}']))
        {
            line.bullet = true;
            after
        } else {
            return rest;
        };
        rest = after.trim_start_matches(is_blank);
    }
}

/// A horizontal rule, a code fence or the line under a table's header.
pub(crate) fn is_ruling(content: &str) -> bool {
    content.starts_with("```")
        || content.len() >= 3 && content.bytes().all(|byte| b"-=*|: ".contains(&byte))
}

#[rustfmt::skip]
const TAGS: [&str; 13] = [
    "<br>", "<br/>", "<br />", "<b>", "</b>", "<u>", "</u>", "<strong>", "</strong>", "<center>",
    "</center>", "<p>", "</p>",
];

/// Markup within the lines of a text, read in order.
pub(crate) struct Inline<'a> {
    text: &'a str,
    /// Where the last comment ends, which may be on a later line.
    pub comment_end: usize,
    /// False once no `-->` is left, so that the text is searched to its end only once.
    comments_close: bool,
}

impl<'a> Inline<'a> {
    pub fn new(text: &'a str) -> Self {
        Inline { text, comment_end: 0, comments_close: true }
    }

    /// The length of the inline Markdown or HTML at `at` in the line `content`, which starts at `base`.
    pub fn len_at(&mut self, content: &str, at: usize, base: usize) -> Option<usize> {
        let rest = &content[at..];
        match rest.as_bytes()[0] {
            b'*' | b'_' => emphasis_len(content, at),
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
}

/// The length of the `**` or `__` at `at`, or of a `*` that slants the whole line.
fn emphasis_len(content: &str, at: usize) -> Option<usize> {
    let rest = &content[at..];
    let run = rest.bytes().take(5).take_while(|&byte| byte == rest.as_bytes()[0]).count();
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

/// The farthest that a link's label or target is followed.
const LINK_BYTES: usize = 300;

/// The length of the `[label` of a link.
fn link_label_len(text: &str) -> Option<usize> {
    let close = text.bytes().take(LINK_BYTES).position(|byte| byte == b']')?;
    link_target_len(&text[close..]).map(|_| close)
}

/// The length of the `](target)` of a link. A target that looks like no address is ordinary text.
fn link_target_len(text: &str) -> Option<usize> {
    let target = text.strip_prefix("](")?;
    let end = target.bytes().take(LINK_BYTES).position(|byte| byte == b')')?;
    let target = &target[..end];
    (target.starts_with('#') || target.contains("://") || target.contains(".md"))
        .then_some(end + "]()".len())
}

/// Converters from PDF write 5% as `$5\%$`.
fn is_in_percentage(after_dollar: impl Iterator<Item = char>) -> bool {
    after_dollar
        .take(20)
        .skip_while(|&c| c.is_ascii_digit() || ". ".contains(c))
        .take(2)
        .eq(['\\', '%'])
}
