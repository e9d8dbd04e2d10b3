use super::marks::{Mark, Marks, is_in_provision};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "style/stray-mark",
    severity: Severity::Info,
    summary: Text { zh: "多余的标点", en: "A stray mark" },
    explanation: Text {
        zh: "列举已经结束却还带着顿号（“低于”、不含本数），或者逗号、顿号紧挨在括号内侧、出现在段首。",
        en: "A 、 after the last member of a list (“低于”、不含本数), or a pause just inside a bracket or at the start of a paragraph.",
    },
    example: "第一条 本制度所称“以上”、“以内”、均含本数。",
    check,
};

/// Words that can only come after the whole of a list.
const AFTER_LIST: [&str; 7] =
    ["不含本数", "含本数", "均含", "都含", "均不含", "不包括本数", "包括本数"];

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let mut repeats = Repeats::default();
    for &mark in Marks::of(cx).0.iter().filter(|mark| mark.is_pause()) {
        if is_stray(cx, mark) && is_in_provision(cx, mark.at) {
            repeats.replace(mark.range(), "");
        }
    }
    let Some(sign) = repeats.first().map(|first| cx.doc.text(first)) else { return };
    let message = tr!(cx.lang, "此处的“{sign}”是多余的。", "This “{sign}” is stray.");
    findings.extend(repeats.with_safe_fix(
        cx,
        message,
        tr!(cx.lang, "删去多余的标点", "Remove the stray mark"),
    ));
}

fn is_stray(cx: &Context, mark: Mark) -> bool {
    let (before, after) = (&cx.doc.prose()[..mark.at], &cx.doc.prose()[mark.end()..]);
    let ends_list = || {
        after.starts_with(['）', '》', '的'])
            && !after.starts_with("的士")
            && !after.starts_with("的确")
            || before.ends_with('”') && AFTER_LIST.iter().any(|word| after.starts_with(word))
    };
    before.ends_with(['（', '《', '\n'])
        || mark.sign == '，' && after.starts_with('）')
        || mark.sign == '、' && ends_list()
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn nothing_follows_it() {
        let text = "第一条 本办法所称“超过”、“不满”⟦、⟧不包括本数。";
        fires(&RULE, text);
        assert!(fixed(&RULE, text).contains("“不满”不包括"));
        fires(&RULE, "第一条 对外投资（含理财、贷款⟦、⟧）应当报告。");
        fires(&RULE, "第一条 董事、监事⟦、⟧的报酬（，含津贴）应当披露。");
    }

    #[test]
    fn the_list_goes_on() {
        quiet(&RULE, "第一条 交易应当平等、等价、有偿。");
        quiet(&RULE, "第一条 本办法所称“以上”、“以下”，不含本数。");
        quiet(&RULE, "第一条 可乘地铁、的士（凭票报销。）");
    }
}
