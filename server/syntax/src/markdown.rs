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

/// The farthest that a link's label or target is followed.
const LINK_BYTES: usize = 300;

/// The length of the `[label` of a link.
pub(crate) fn link_label_len(text: &str) -> Option<usize> {
    let close = text.bytes().take(LINK_BYTES).position(|byte| byte == b']')?;
    link_target_len(&text[close..]).map(|_| close)
}

/// The length of the `](target)` of a link. A target that looks like no address is ordinary text.
pub(crate) fn link_target_len(text: &str) -> Option<usize> {
    let target = text.strip_prefix("](")?;
    let end = target.bytes().take(LINK_BYTES).position(|byte| byte == b')')?;
    let target = &target[..end];
    (target.starts_with('#') || target.contains("://") || target.contains(".md"))
        .then_some(end + "]()".len())
}

/// Converters from PDF write 5% as `$5\%$`.
pub(crate) fn is_in_percentage(after_dollar: impl Iterator<Item = char>) -> bool {
    after_dollar
        .take(20)
        .skip_while(|&c| c.is_ascii_digit() || ". ".contains(c))
        .take(2)
        .eq(['\\', '%'])
}
