use super::sequence::{Slip, breaks};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "structure/disordered-number",
    severity: Severity::Error,
    summary: Text { zh: "编号顺序错乱", en: "A number is out of order" },
    explanation: Text {
        zh: "编号与所在位置不符：条文移动后沿用了原编号，或者编号写错。",
        en: "A number does not fit its place: the provision was moved and kept its old number, or the number was mistyped.",
    },
    example: "第一条 印章由办公室保管。\n第七条 用印应当登记。\n第三条 印章不得外借。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for found in cx.shared(breaks).iter().filter(|found| matches!(found.slip, Slip::Disordered)) {
        let (own, advice) = (cx.doc.cite_step(found.node), found.advice(cx));
        let message = match found.previous.map(|previous| cx.doc.cite_step(previous)) {
            Some(before) => tr!(
                cx.lang,
                "{own}排在{before}之后，顺序不对。{advice}",
                "{own} is out of order after {before}.{advice}"
            ),
            None => tr!(
                cx.lang,
                "{own}排在最前面，顺序不对。{advice}",
                "{own} is out of order in first place.{advice}"
            ),
        };
        findings.push(found.finding(cx, message));
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn one_finding_for_each_move() {
        fires(&RULE, "第一条 甲。\n⟦第三条⟧ 乙。\n第二条 丙。\n第四条 丁。");
        fires(&RULE, "第一条 甲。\n第三条 乙。\n第四条 丙。\n⟦第二条⟧ 丁。\n第五条 戊。");
        fires(&RULE, "第一条 包括：\n（一）甲；\n⟦（四）⟧乙；\n（二）丙；\n（三）丁。");
    }

    #[test]
    fn a_mistyped_number_is_mended() {
        assert_eq!(
            fixed(&RULE, "第1条 甲。\n第20条 乙。\n第3条 丙。"),
            "第1条 甲。\n第2条 乙。\n第3条 丙。"
        );
    }

    #[test]
    fn order_is_kept() {
        quiet(&RULE, "第一条 甲。\n第三条 乙。\n第四条 丙。");
        quiet(&RULE, "第一条 包括：\n（一）甲：\n1. 乙；\n2. 丙；\n（二）丁：\n1. 戊。");
        quiet(&RULE, "第一条 甲。\n附件1 登记表\n3. 姓名\n1. 部门");
    }
}
