//! Tidying a text without changing a word: wrapped lines are joined, and marks among Chinese
//! words become full-width.

use tiaowen_source::{Edit, Span, apply_edits};
use tiaowen_syntax::{Document, Kind, NodeId, ProseRange};

/// The edits that lie in `within`, or all. The result is parsed again, and an article that would
/// read differently is left as it is.
pub fn edits(doc: &Document, within: Option<Span>) -> Vec<Edit> {
    let tidy = |&article: &NodeId| {
        let worded =
            doc.subtree(article).filter(|&id| matches!(doc[id].kind, Kind::Paragraph | Kind::Item));
        let mut edits: Vec<Edit> =
            worded.flat_map(|id| [joins(doc, &doc[id].body), marks(doc, id)]).flatten().collect();
        edits.retain(|edit| {
            within.is_none_or(|span| span.touches(edit.span.start) && span.touches(edit.span.end))
        });
        edits
    };
    let mut by_article: Vec<Vec<Edit>> = doc.articles().iter().map(tidy).collect();
    // Long lines can make the parser see the remaining wraps differently, so it may take a few rounds.
    const ROUNDS: usize = 4;
    for _ in 0..ROUNDS {
        let after = tiaowen_syntax::parse(&apply_edits(doc.source(), by_article.iter().flatten()));
        if after.prose() == doc.prose() {
            return by_article.concat();
        }
        for (at, edits) in by_article.iter_mut().enumerate() {
            if after
                .articles()
                .get(at)
                .is_none_or(|&new| after.whole(new) != doc.whole(doc.articles()[at]))
            {
                edits.clear();
            }
        }
    }
    Vec::new()
}

/// A break that holds a page number or Markdown stays, as does one between two Latin words.
fn joins(doc: &Document, body: &ProseRange) -> Vec<Edit> {
    let (source, span) = (doc.source(), doc.span(body));
    let mut edits = Vec::new();
    let mut from = span.start;
    while let Some(line_end) = source[from..span.end].find(['\n', '\r']) {
        let start = from + source[from..from + line_end].trim_end().len();
        let end = span.end - source[from + line_end..span.end].trim_start().len();
        let is_latin = |c: char| c.is_ascii_alphanumeric();
        let parts_words =
            source[..start].ends_with(is_latin) && source[end..].starts_with(is_latin);
        let is_bare = std::ptr::eq(doc.gap(doc.prose_offset(start)), &source[start..end]);
        if is_bare && !parts_words {
            edits.push(Edit::new(Span::new(start, end), ""));
        }
        from = end;
    }
    edits
}

/// The prose has every mark full-width already; this picks those that the source should have so too.
fn marks(doc: &Document, id: NodeId) -> Vec<Edit> {
    let node = &doc[id];
    let line = if node.label.is_empty() { node.body.start } else { node.label.start }
        ..node.body.end.max(node.label.end);
    let text = doc.text(&line);
    if ["`", "：//", "]（", "<"].iter().any(|markup| text.contains(markup)) {
        return Vec::new();
    }
    let is_chinese = |c: char| c.is_alphabetic() && c >= '\u{3400}';
    let beside_chinese = |start: usize, end: usize| {
        text[..start].ends_with(is_chinese) || text[end..].starts_with(is_chinese)
    };
    let (mut chosen, mut open) = (Vec::new(), Vec::new());
    let mut last_chinese = None;
    for (at, c) in text.char_indices() {
        match c {
            '，' | '；' | '：' | '！' | '？' => {
                let ends_chinese_line = at + c.len_utf8() == text.len() && last_chinese.is_some();
                if ends_chinese_line
                    || text[..at].ends_with(['）', '”', '》'])
                    || beside_chinese(at, at + c.len_utf8())
                {
                    chosen.push((at, c));
                }
            }
            '（' | '“' => open.push((at, c)),
            '）' | '”' => {
                let partner = if c == '）' { '（' } else { '“' };
                if let Some((start, _)) = open.pop_if(|(_, own)| *own == partner)
                    && (last_chinese > Some(start) || beside_chinese(start, at + c.len_utf8()))
                {
                    chosen.extend([(start, partner), (at, c)]);
                }
            }
            _ if is_chinese(c) => last_chinese = Some(at),
            _ => {}
        }
    }
    let edit = |(at, mark): (usize, char)| {
        let span = doc.span(&(line.start + at..line.start + at + mark.len_utf8()));
        (doc.source()[span.range()].chars().ne([mark])).then(|| Edit::new(span, mark))
    };
    chosen.into_iter().filter_map(edit).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn formatted(text: &str) -> String {
        apply_edits(text, &edits(&tiaowen_syntax::parse(text), None))
    }

    #[test]
    fn a_sentence_broken_by_a_wrap_is_joined() {
        assert_eq!(
            formatted(
                "第一条 印章由办公室统一保管，任何部门不得擅自\r\n\r\n  刻制印章。\r\n\r\n用印应当登记。\r\n第二条 本办法自发布之日起施行。\r\n"
            ),
            "第一条 印章由办公室统一保管，任何部门不得擅自刻制印章。\r\n\r\n用印应当登记。\r\n第二条 本办法自发布之日起施行。\r\n"
        );
    }

    #[test]
    fn marks_among_chinese_words_become_full_width() {
        assert_eq!(
            formatted(
                "第一条 下列事项(以下简称\"大额支出\")须报批:\n(一)购置设备,单价过万;\n(二)占比超过5%;"
            ),
            "第一条 下列事项（以下简称“大额支出”）须报批：\n（一）购置设备，单价过万；\n（二）占比超过5%；"
        );
    }

    #[test]
    fn figures_links_and_page_numbers_are_left_alone() {
        for text in [
            "第一条 每日 9:30 前报送，金额 3,000 元，抬头为 Acme, Inc. (HK) Ltd。",
            "第一条 表格见[公司网站](https://example.com/a?b)。",
            "第一条 印章由办公室统一保管，任何部门不得擅自\n\n- 2 -\n\n刻制印章。\n第二条 用印应当登记。",
            "第一条\n印章由办公室保管。\n第二条\n用印应当登记。",
        ] {
            assert_eq!(formatted(text), text);
        }
    }

    #[test]
    fn a_selection_limits_the_edits() {
        let text = "第一条 甲,乙。\n第二条 丙,丁。";
        let second = Span::new(text.find("第二条").unwrap(), text.len());
        let edits = edits(&tiaowen_syntax::parse(text), Some(second));
        assert_eq!(apply_edits(text, &edits), "第一条 甲,乙。\n第二条 丙，丁。");
    }
}
