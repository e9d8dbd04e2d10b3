//! Adding and removing the lines of an article, laid out as its neighbours are.

use tiaowen_source::{Edit, Span};
use tiaowen_syntax::{Document, NodeId};

use super::shift::Shift;
use super::spelling::Spelling;
use super::{Side, rewritten};

/// What a new article says. `style/placeholder` reports it until it is replaced.
const PLACEHOLDER: &str = "【待补充】";
const LINE_ENDS: [char; 2] = ['\n', '\r'];

pub(super) fn new_article(doc: &Document, beside: NodeId, side: Side, shift: &Shift) -> Edit {
    let (source, label) = (doc.source(), &doc[beside].label);
    let (lines, written) = (lines_of(doc, beside), doc.span(label));
    let opening = &source[lines.start..written.start];
    let after_label = &source[written.end..];
    let gap = &after_label[..after_label.len()
        - after_label.trim_start_matches(|c| is_markup(c) && !LINE_ENDS.contains(&c)).len()];
    let closing = if opening.contains("**") && !gap.contains("**") { "**" } else { "" };
    let space = if gap.ends_with(char::is_whitespace) { "" } else { " " };
    let label = rewritten(doc, label, &Spelling::of(doc).label(doc, beside, &shift.from, false));
    let line = format!("{opening}{label}{closing}{gap}{space}{PLACEHOLDER}");
    let separator = separator(source, lines);
    match (side, shift.inserted_after()) {
        (Side::After, Some(last)) => {
            let end = lines_of(doc, last).end;
            let ends_line = end == source.len() || source[end..].starts_with(LINE_ENDS);
            let rest = if ends_line { "" } else { &separator };
            Edit::new(Span::empty(end), format!("{separator}{line}{rest}"))
        }
        _ => {
            let starts_line = lines.start == 0 || source[..lines.start].ends_with(LINE_ENDS);
            let lead = if starts_line { "" } else { &separator };
            Edit::new(Span::empty(lines.start), format!("{lead}{line}{separator}"))
        }
    }
}

/// Removes a node's lines and the blank ones after them.
pub(super) fn removal(doc: &Document, id: NodeId) -> Edit {
    let (source, lines) = (doc.source(), lines_of(doc, id));
    let (before, after) = (&source[..lines.start], &source[lines.end..]);
    let blank = &after[..after.len() - after.trim_start().len()];
    let span = if blank.len() == after.len() {
        Span::new(before.trim_end().len(), lines.end)
    } else if before.is_empty() || before.ends_with(LINE_ENDS) {
        Span::new(lines.start, lines.end + blank.rfind(LINE_ENDS).map_or(blank.len(), |at| at + 1))
    } else {
        lines
    };
    Edit::new(span, "")
}

fn is_markup(c: char) -> bool {
    c.is_whitespace() || "#*->".contains(c)
}

/// A node's span, with the indent and Markdown marks that share its first and last line.
fn lines_of(doc: &Document, id: NodeId) -> Span {
    let (source, span) = (doc.source(), doc.span(&doc[id].range));
    let is_padding = |c: char| is_markup(c) && !LINE_ENDS.contains(&c);
    let before = source[..span.start].trim_end_matches(is_padding);
    let after = source[span.end..].trim_start_matches(is_padding);
    Span::new(
        if before.is_empty() || before.ends_with(LINE_ENDS) { before.len() } else { span.start },
        if after.is_empty() || after.starts_with(LINE_ENDS) {
            source.len() - after.len()
        } else {
            span.end
        },
    )
}

/// The file's line end, twice if a blank line sets these lines off.
fn separator(source: &str, lines: Span) -> String {
    let end = match source.find(LINE_ENDS).map(|at| &source[at..]) {
        Some(rest) if rest.starts_with("\r\n") => "\r\n",
        Some(rest) if rest.starts_with('\r') => "\r",
        _ => "\n",
    };
    let (before, after) = (&source[..lines.start], &source[lines.end..]);
    let blank = match after.trim_start() {
        "" => &before[before.trim_end().len()..],
        rest => &after[..after.len() - rest.len()],
    };
    end.repeat(blank.matches(end).count().clamp(1, 2))
}
