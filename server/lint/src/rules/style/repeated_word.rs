use super::marks::{WIDTH, is_in_provision};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "style/repeated-word",
    severity: Severity::Info,
    summary: Text { zh: "字词重复", en: "A word is typed twice" },
    explanation: Text {
        zh: "“应当应当”“的的”多是删改时留下的。两个词恰好首尾相同的（交易标的的价格、上一年度年度报告、本公司公司章程）不报告。",
        en: "应当应当 and 的的 are left over from editing. Two words that happen to meet at the same characters (交易标的的价格, 上一年度年度报告, 本公司公司章程) are left alone.",
    },
    example: "第一条 用印应当应当登记。",
    check,
};

/// Words that never end one phrase and begin the next. A noun may: 董事会会议, 股东股东会.
const WORDS: [&str; 34] = [
    "的", "应当", "可以", "不得", "必须", "或者", "以及", "并且", "按照", "根据", "依照", "依据",
    "进行", "及时", "提交", "审议", "披露", "履行", "发生", "有关", "相关", "其他", "关联", "超过",
    "万元", "包括", "下列", "予以", "属于", "对于", "公司", "应", "须", "与",
];
/// For a word, what shows that its first copy ends another word or its second begins one.
const NEIGHBOURS: [(&str, &[&str], &[&str]); 8] = [
    ("的", &["目", "标"], &["确", "士"]),
    (
        "应",
        &["相", "响", "适", "供", "对", "反", "效", "回"],
        &["急", "收", "付", "用", "对", "聘", "诉", "税"],
    ),
    ("须", &[], &["知"]),
    ("与", &["参", "赠", "给"], &["会", "其有", "其存在", "之有", "公司有", "公司存在", "本人有"]),
    ("公司", &["本", "该", "子", "市", "限"], &["章程", "债", "治理", "法", "名称"]),
    ("依据", &["的", "价", "律", "为"], &[]),
    ("根据", &["的", "为"], &[]),
    ("审议", &[], &["程序", "意见", "结果"]),
];

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let prose = cx.doc.prose();
    let mut repeats = Repeats::default();
    for copy in echoes(prose) {
        if is_slip(prose, &copy) && is_in_provision(cx, copy.start) {
            repeats.add_edit(copy.start - copy.len()..copy.end, copy, "");
        }
    }
    let Some(words) = repeats.first().map(|first| cx.doc.text(first)) else { return };
    let message = tr!(cx.lang, "“{words}”重复了。", "“{words}” says the word twice.");
    findings.extend(repeats.with_unsafe_fix(
        cx,
        message,
        tr!(cx.lang, "删去重复的字词", "Remove the repeat"),
    ));
}

/// The words of one or two characters that may repeat what is before them, going by the last two
/// bytes of their first character.
fn echoes(text: &str) -> Vec<ProseRange> {
    let (mut rest, mut found) = (text.as_bytes(), Vec::new());
    while let Some(window) = rest.first_chunk::<{ 3 * WIDTH }>() {
        if window[2 * WIDTH] < 0xE0 {
            rest = &rest[1..];
            continue;
        }
        let tail = |start: usize| u16::from_le_bytes([window[start + 1], window[start + 2]]);
        let (before_last, last, own) = (tail(0), tail(WIDTH), tail(2 * WIDTH));
        if own == last || own == before_last {
            let at = text.len() - rest.len() + 2 * WIDTH;
            found.push(at..at + if own == last { WIDTH } else { 2 * WIDTH });
        }
        rest = &rest[WIDTH..];
    }
    found
}

/// Whether `copy` repeats the word before it by mistake.
fn is_slip(prose: &str, copy: &ProseRange) -> bool {
    let Some(word) = prose.get(copy.clone()) else { return false };
    let Some(before) = prose[..copy.start].strip_suffix(word) else { return false };
    let is_excused = |(own, leads, sequels): &(&str, &[&str], &[&str])| {
        *own == word
            && (leads.iter().any(|lead| before.ends_with(lead))
                || sequels.iter().any(|sequel| prose[copy.end..].starts_with(sequel)))
    };
    WORDS.contains(&word) && !NEIGHBOURS.iter().any(is_excused)
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn typed_twice() {
        let text = "第一条 合同⟦的的⟧变更，应应当按照按照规定办理。";
        fires(&RULE, text);
        assert_eq!(fixed(&RULE, text), "第一条 合同的变更，应当按照规定办理。");
        fires(&RULE, "第一条 ⟦公司公司⟧应当披露。");
        fires(&RULE, "第一条 董事应当⟦及时\n及时⟧报告。");
    }

    #[test]
    fn two_words_that_meet() {
        quiet(&RULE, "第一条 交易标的的价格以营利为目的的除外。");
        quiet(&RULE, "第一条 董事会会议依本公司公司章程召开。");
        quiet(&RULE, "第一条 不得参与与其有关的表决，并调整相应应收账款。");
        quiet(&RULE, "第一条 员工不得与与其有亲属关系的人订立合同。");
    }

    #[test]
    fn wherever_it_falls_in_the_text() {
        for padding in 0..3 {
            let words = "x".repeat(padding);
            fires(
                &RULE,
                &format!("第一条 {words}印章⟦必须必须⟧由专人保管，并在登记簿上写明用印的事由。"),
            );
            fires(&RULE, &format!("第一条 {words}印章⟦的的⟧"));
        }
    }
}
