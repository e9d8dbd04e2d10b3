//! The user's words inside Markdown, where they must stay words.

use tiaowen_syntax::{Document, NodeId, ProseRange};
use tower_lsp::lsp_types::{MarkupContent, MarkupKind};

const QUOTED_CHARS: usize = 1200;

pub fn content(value: String) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value }
}

pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        // These marks make a list or a ruling only at the start of a line.
        let list_mark = line.find(|c: char| !c.is_ascii_digit()).filter(|&at| {
            line[at..].starts_with(['.', ')', '-', '+', '='])
                && !line[at + 1..].starts_with(|c: char| c.is_ascii_digit())
        });
        for (at, c) in line.char_indices() {
            if "\\`*_[]<>#|~&$:@".contains(c) || list_mark == Some(at) {
                escaped.push('\\');
            }
            escaped.push(c);
        }
    }
    escaped
}

/// The words of a range with their wraps joined, one paragraph or item a line.
pub fn quote(doc: &Document, range: &ProseRange) -> String {
    let cut = doc.text(range).char_indices().nth(QUOTED_CHARS).map(|(at, _)| range.start + at);
    let words = doc.plain(&(range.start..cut.unwrap_or(range.end)));
    escape(&words).replace('\n', "  \n") + if cut.is_some() { "……" } else { "" }
}

/// A provision under its citation.
pub fn provision(doc: &Document, id: NodeId) -> String {
    let (citation, node) = (doc.cite(id).unwrap_or_default(), &doc[id]);
    let repeats_label = citation == doc.text(&node.label);
    let start = if repeats_label { node.label.end } else { node.range.start };
    format!("**{}**\n\n{}", escape(&citation), quote(doc, &(start..node.range.end)))
}

#[cfg(test)]
mod tests {
    use super::escape;

    #[test]
    fn markup_is_escaped_and_figures_are_not() {
        assert_eq!(escape("![图](x) <b>"), r"!\[图\](x) \<b\>");
        assert_eq!(escape("1. 甲\n0.5%\n- 乙"), "1\\. 甲\n0.5%\n\\- 乙");
    }
}
