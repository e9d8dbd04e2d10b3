use super::sequence::{Slip, breaks};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "structure/repeated-number",
    severity: Severity::Error,
    summary: Text { zh: "编号重复", en: "A number is used twice" },
    explanation: Text {
        zh: "两条（或两章、两项）编号相同，引用时无法区分，多半是插入新条文后没有重新编号。同一文件中的另一份制度、同一条中的另一组列举可以重新从一开始。",
        en: "Two provisions with one number cannot be cited apart; usually one was inserted without renumbering. Another instrument in the same file, or a second list in an article, may start again from 1.",
    },
    example: "第一条 印章由办公室保管。\n第二条 用印应当登记。\n第二条 印章不得外借。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for found in cx.shared(breaks).iter() {
        let Slip::Repeated(twin) = found.slip else { continue };
        let (own, advice) = (cx.doc.cite_step(found.node), found.advice(cx));
        let finding = found.finding(
            cx,
            tr!(cx.lang, "{own}出现了两次。{advice}", "There are two of {own}.{advice}"),
        );
        findings.push(
            finding.related(
                cx.doc[twin].label.clone(),
                tr!(cx.lang, "另一个{own}", "the other {own}"),
            ),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn twins_at_each_level() {
        fires(&RULE, "第一条 甲。\n第二条 乙。\n⟦第二条⟧ 丙。\n第三条 丁。");
        fires(
            &RULE,
            "第一章 总则\n第一条 甲。\n第二章 职责\n第二条 乙。\n⟦第二章⟧ 附则\n第三条 丙。",
        );
        fires(&RULE, "第一条 包括：\n1、甲；\n⟦1、⟧乙；\n2、丙。");
    }

    #[test]
    fn a_lone_slip_is_mended_in_place() {
        assert_eq!(
            fixed(&RULE, "第一条 包括：\n(一) 甲；\n(一) 乙；\n(三) 丙。"),
            "第一条 包括：\n(一) 甲；\n(二) 乙；\n(三) 丙。"
        );
    }

    #[test]
    fn numbers_that_may_start_again() {
        quiet(
            &RULE,
            "印章管理办法\n第一条 甲。\n第二条 乙。\n档案管理办法\n第一条 丙。\n第二条 丁。",
        );
        quiet(
            &RULE,
            "第一条 甲类包括：\n（一）甲；\n（二）乙。\n乙类包括：\n（一）丙；\n（二）丁。",
        );
        quiet(&RULE, "第一条 甲。\n第二条 违反本制度\n第一条规定的，予以通报。\n第三条 丙。");
    }
}
