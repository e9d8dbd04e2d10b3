use super::sequence::{Slip, breaks};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "structure/misprinted-number",
    severity: Severity::Error,
    summary: Text { zh: "编号不成数字", en: "A number is misprinted" },
    explanation: Text {
        zh: "编号中多了一个字，如“第十二三条”，多半是改编号时没有删去旧的数字。该条仍按其位置上应有的编号处理。",
        en: "The numeral has a character too many, as in 第十二三条, usually left from the number that it had before. The provision still counts under the number that its beginning spells.",
    },
    example: "第十一条 印章由办公室保管。\n第十二三条 用印应当登记。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for found in cx.shared(breaks).iter().filter(|found| matches!(found.slip, Slip::Misprinted)) {
        let (label, advice) = (cx.doc.text(&cx.doc[found.node].label), found.advice(cx));
        findings.push(found.finding(
            cx,
            tr!(
                cx.lang,
                "“{label}”的编号不成数字。{advice}",
                "The numeral in {label} is no number.{advice}"
            ),
        ));
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn stray_characters() {
        fires(&RULE, "第二十条 甲。\n⟦第二十一二条⟧ 乙。\n第二十二条 丙。");
        fires(&RULE, "第九条 甲。\n⟦第十十条⟧ 乙。");
        assert_eq!(
            fixed(&RULE, "第十条 甲。\n第十一一条 乙。\n第十二条 丙。"),
            "第十条 甲。\n第十一条 乙。\n第十二条 丙。"
        );
    }

    #[test]
    fn every_usual_spelling_is_a_number() {
        quiet(&RULE, "第一百条 甲。\n第一百〇一条 乙。\n第一百零二条 丙。");
        quiet(&RULE, "第一百十三条 甲。\n第一百一十四条 乙。");
        quiet(&RULE, "第一〇一条 甲。\n第102条 乙。");
    }
}
