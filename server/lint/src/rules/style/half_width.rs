use tiaowen_source::is_han;
use tiaowen_syntax::numeral::is_chinese_numeral;

use super::marks::{Mark, Marks, WIDTH};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "style/half-width",
    severity: Severity::Info,
    summary: Text { zh: "中文里用了半角标点", en: "Half-width marks in Chinese text" },
    explanation: Text {
        zh: "中文句子里的逗号、分号、冒号、括号、引号和句号应为全角。全文合为一条提示，一次修正。数字、英文、网址里的标点和“(1)”这样的序号不受影响；只有序号通篇写作“(一)”的，视为排版习惯，不报告。",
        en: "Commas, semicolons, colons, brackets, quotation marks and full stops in a Chinese sentence should be full-width. The whole text is one finding with one fix. Marks in numbers, English and addresses, and labels such as (1), are left alone. So is a text whose only such marks are labels written (一) throughout.",
    },
    example: "第一条 用印应当登记,登记簿(含电子记录)保存十年。",
    check,
};

/// Brackets further apart than this are no pair.
const MAX_BRACKETED_BYTES: usize = 900;
/// A full stop this near the start of a line may belong to a label.
const LABEL_BYTES: usize = 4 * WIDTH;

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let (doc, prose) = (cx.doc, cx.doc.prose());
    let narrow = narrow_marks(cx);
    let mut slips = narrow_stops(cx);
    slips.extend(among_chinese(cx, &narrow));
    slips.sort_unstable_by_key(|mark| mark.at);
    if is_house_style(cx, &slips) {
        return;
    }
    let mut repeats = Repeats::default();
    for mark in slips {
        if mark.sign == '.' {
            repeats.replace(mark.at..mark.at + 1, "。");
            continue;
        }
        // The space that follows a half-width mark goes with it.
        let is_spaced = mark.is_pause()
            && prose[mark.end()..].starts_with(is_han)
            && doc.gap(mark.end()) == " ";
        let edit = mark.at..mark.end() + if is_spaced { WIDTH } else { 0 };
        repeats.add_edit(mark.range(), edit.clone(), doc.text(&edit));
    }
    let Some(sign) = repeats.first().map(|first| doc.plain(first)) else { return };
    let message = tr!(
        cx.lang,
        "中文里用了半角标点，如“{sign}”。",
        "Half-width marks such as “{sign}” stand in Chinese text."
    );
    let title = tr!(cx.lang, "改为全角标点", "Make them full-width");
    findings.extend(repeats.with_safe_fix(cx, message, title));
}

fn is_chinese(c: char) -> bool {
    is_han(c) || matches!(c, '）' | '”' | '》')
}

/// Of the marks at the offsets `narrow`, those that stand in a Chinese sentence.
fn among_chinese(cx: &Context, narrow: &[usize]) -> Vec<Mark> {
    if narrow.is_empty() {
        return Vec::new();
    }
    let (prose, marks) = (cx.doc.prose(), Marks::of(cx));
    let mut narrow = narrow.iter().peekable();
    let (mut slips, mut opened) = (Vec::new(), Vec::new());
    for &mark in &marks.0 {
        while narrow.next_if(|&&at| at < mark.at).is_some() {}
        let is_narrow = narrow.peek() == Some(&&mark.at);
        match mark.sign {
            '（' => opened.push((mark, is_narrow)),
            '）' => {
                let Some((open, opens_narrow)) = opened.pop() else { continue };
                if (opens_narrow || is_narrow)
                    && brackets_chinese(prose, open, mark, opens_narrow != is_narrow)
                {
                    slips.extend(opens_narrow.then_some(open));
                    slips.extend(is_narrow.then_some(mark));
                }
            }
            _ if !is_narrow => {}
            '“' | '”' if quotes_chinese(cx, &marks, mark) => slips.push(mark),
            '，' | '；' | '：' | '？'
                if prose[..mark.at].ends_with(is_chinese)
                    || prose[mark.end()..].starts_with(is_han) =>
            {
                slips.push(mark)
            }
            _ => {}
        }
    }
    slips
}

/// A pair that `is_mixed`, with one bracket of each width, is wrong whatever it holds.
fn brackets_chinese(prose: &str, open: Mark, close: Mark, is_mixed: bool) -> bool {
    let (inner, is_link) = (&prose[open.end()..close.at], prose[..open.at].ends_with(']'));
    close.at - open.at < MAX_BRACKETED_BYTES
        && !is_link
        && (is_mixed || inner.contains(is_han))
        && !inner.contains('\n')
}

/// The full stops that end Chinese sentences as `.`, which the prose keeps as they are.
fn narrow_stops(cx: &Context) -> Vec<Mark> {
    let (doc, prose) = (cx.doc, cx.doc.prose());
    let ends_sentence = |&at: &usize| {
        prose[at + 1..].chars().next().is_none_or(|c| c == '\n' || is_han(c))
            && prose[..at].ends_with(|c| is_chinese(c) && !is_chinese_numeral(c))
            && at >= doc[doc.node_at(at)].body.start + LABEL_BYTES
    };
    let stops = memchr::memchr_iter(b'.', prose.as_bytes()).filter(ends_sentence);
    stops.map(|at| Mark { at, sign: '.' }).collect()
}

/// Whether the only slips are the brackets of (一), and no label is written （一）.
fn is_house_style(cx: &Context, slips: &[Mark]) -> bool {
    let doc = cx.doc;
    let (pairs, []) = slips.as_chunks::<2>() else { return false };
    let holds_number = |[open, close]: &[Mark; 2]| {
        (open.sign, close.sign) == ('（', '）')
            && doc.text(&(open.end()..close.at)).chars().all(is_chinese_numeral)
    };
    let is_wide_label = |id: NodeId| {
        let label = &doc[id].label;
        doc.text(label).strip_prefix('（').is_some_and(|rest| rest.starts_with(is_chinese_numeral))
            && slips.binary_search_by_key(&label.start, |mark| mark.at).is_err()
    };
    pairs.is_empty() || pairs.iter().all(holds_number) && !doc.ids().any(is_wide_label)
}

/// Whether a quotation mark is one of a pair around Chinese words, in a sentence whose marks all pair.
fn quotes_chinese(cx: &Context, marks: &Marks, mark: Mark) -> bool {
    let sentence = marks.within(&cx.doc.sentence_at(mark.at));
    let quotes: Vec<Mark> =
        sentence.iter().copied().filter(|m| matches!(m.sign, '“' | '”')).collect();
    let (pairs, []) = quotes.as_chunks::<2>() else { return false };
    pairs.iter().all(|[open, close]| (open.sign, close.sign) == ('“', '”'))
        && pairs.iter().any(|[open, close]| {
            (open.at..=close.at).contains(&mark.at)
                && cx.doc.text(&(open.at..close.at)).contains(is_han)
        })
}

/// The prose offsets of the marks that were typed half-width, in order.
fn narrow_marks(cx: &Context) -> Vec<usize> {
    let (doc, source) = (cx.doc, cx.doc.source().as_bytes());
    let typed = memchr::memchr3_iter(b',', b';', b':', source)
        .chain(memchr::memchr2_iter(b'(', b')', source))
        .chain(memchr::memchr2_iter(b'?', b'"', source));
    // One in a comment or a page header is not in the prose at all.
    let in_prose = |at: usize| {
        Some(doc.prose_offset(at)).filter(|&start| doc.prose_offset(at + 1) == start + WIDTH)
    };
    let mut offsets: Vec<usize> = typed.filter_map(in_prose).collect();
    offsets.sort_unstable();
    offsets
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn the_whole_text_is_one_finding() {
        let text = "第一条 材料包括⟦:⟧\n(一) 合同, 含附件;\n(二) 发票(原件）.";
        fires(&RULE, text);
        assert_eq!(
            fixed(&RULE, text),
            "第一条 材料包括：\n（一） 合同，含附件；\n（二） 发票（原件）。"
        );
        assert_eq!(
            fixed(&RULE, "第一条 应当注明\"副本\"字样.原件存档。"),
            "第一条 应当注明“副本”字样。原件存档。"
        );
        fires(&RULE, "第一条 比例为5%⟦,⟧按年计算。");
        fires(&RULE, "第一条 利率按市场报价⟦(⟧LPR）计算。");
    }

    #[test]
    fn numbers_english_and_links() {
        quiet(&RULE, "第一条 金额为3,000万元，9:30开会。");
        quiet(&RULE, "第一条 英文名称为Qinghe Co., Ltd. (Suzhou)。");
        quiet(&RULE, "第一条 材料包括：\n(1) 合同，见[范本](范本.md)。");
    }

    #[test]
    fn labels_count_only_when_their_widths_are_mixed() {
        quiet(&RULE, "第一条 材料包括：\n(一)合同；\n(二)发票。\n第二条 前条第(二)项须为原件。");
        fires(&RULE, "第一条 材料包括：\n（一）合同；\n⟦(⟧二)发票。");
        fires(&RULE, "第一条 材料包括：\n⟦(⟧一)合同(原件)；\n(二)发票。");
    }
}
