use tiaowen_syntax::numeral::is_chinese_numeral;

use super::Repeats;
use super::marks::{Mark, Marks, WIDTH, is_han};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "style/half-width",
    severity: Severity::Info,
    summary: Text { zh: "中文里用了半角标点", en: "Half-width marks in Chinese text" },
    explanation: Text {
        zh: "中文句子里的逗号、分号、冒号、括号、引号和句号应为全角。全文合为一条提示，一次修正。数字、英文、网址里的标点和“(1)”这样的序号不受影响。",
        en: "Commas, semicolons, colons, brackets, quotation marks and full stops in a Chinese sentence should be full-width. The whole text is one finding with one fix. Marks in numbers, English and addresses, and labels such as (1), are left alone.",
    },
    example: "第一条 用印应当登记,登记簿(含电子记录)保存十年。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let (doc, prose) = (cx.doc, cx.doc.prose());
    let mut slips: Vec<(ProseRange, ProseRange, String)> = Vec::new();
    let narrow = narrow_marks(cx);
    let is_narrow = |mark: Mark| narrow.binary_search(&mark.at).is_ok();
    let is_chinese = |c: char| is_han(c) || "）”》".contains(c);
    let mut widen = |mark: Mark| {
        // The space that follows a half-width mark goes with it.
        let next = prose[mark.end()..].chars().next().filter(|&c| is_han(c) && mark.is_pause());
        let next = next.filter(|_| doc.gap(mark.end()) == " ");
        let edit = mark.at..mark.end() + next.map_or(0, char::len_utf8);
        slips.push((mark.range(), edit.clone(), doc.text(&edit).to_owned()));
    };
    let mut opened: Vec<Mark> = Vec::new();
    let marks = Marks::of(cx);
    for &mark in marks.0.iter().filter(|_| !narrow.is_empty()) {
        let (before, after) = (&prose[..mark.at], &prose[mark.end()..]);
        match mark.sign {
            '（' => opened.push(mark),
            '）' => {
                let Some(open) = opened.pop().filter(|open| mark.at - open.at < 900) else {
                    continue;
                };
                let (inner, is_link) =
                    (&prose[open.end()..mark.at], prose[..open.at].ends_with(']'));
                let is_mixed = is_narrow(open) != is_narrow(mark);
                if (is_narrow(open) || is_narrow(mark))
                    && !is_link
                    && (is_mixed || inner.contains(is_han))
                    && !inner.contains('\n')
                {
                    [open, mark].into_iter().filter(|&mark| is_narrow(mark)).for_each(&mut widen);
                }
            }
            '“' | '”' if is_narrow(mark) && quotes_chinese(cx, &marks, mark) => widen(mark),
            '，' | '；' | '：' | '？'
                if is_narrow(mark)
                    && (before.ends_with(is_chinese) || after.starts_with(is_han)) =>
            {
                widen(mark)
            }
            _ => {}
        }
    }
    for at in memchr::memchr_iter(b'.', prose.as_bytes()) {
        let ends_sentence = prose[at + 1..].chars().next().is_none_or(|c| c == '\n' || is_han(c));
        let ends_words = prose[..at].ends_with(|c| is_chinese(c) && !is_chinese_numeral(c));
        if ends_sentence && ends_words && at >= doc[doc.node_at(at)].body.start + 4 * WIDTH {
            slips.push((at..at + 1, at..at + 1, "。".to_owned()));
        }
    }
    slips.sort_by_key(|(place, ..)| place.start);
    let mut repeats = Repeats::default();
    slips.into_iter().for_each(|(place, edit, text)| repeats.add_edit(place, edit, &text));
    let Some(sign) = repeats.first().map(|first| doc.plain(first)) else { return };
    let message = tr!(
        cx.lang,
        "中文里用了半角标点，如“{sign}”。",
        "Half-width marks such as “{sign}” stand in Chinese text."
    );
    findings.extend(repeats.with_safe_fix(
        cx,
        message,
        tr!(cx.lang, "改为全角标点", "Make them full-width"),
    ));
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
}
