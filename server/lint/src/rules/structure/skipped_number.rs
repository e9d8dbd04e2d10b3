use super::sequence::{Slip, breaks, relabel};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "structure/skipped-number",
    severity: Severity::Warning,
    summary: Text { zh: "编号跳号", en: "A number is skipped" },
    explanation: Text {
        zh: "章、节、条、项的编号中断，多半是删去一条后没有重新编号，或者漏掉了一段文字。从中间开始的节选不受影响。",
        en: "A gap in the numbers of chapters, sections, articles or items usually means that one was deleted without renumbering, or that text was lost. An excerpt that starts in the middle is left alone.",
    },
    example: "第一条 印章由办公室保管。\n第三条 用印应当登记。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    for gap in cx.shared(breaks).iter().filter(|found| matches!(found.slip, Slip::Skipped)) {
        let (own, advice) = (doc.cite_step(gap.node), gap.advice(cx));
        let Some(previous) = gap.previous else {
            let first = relabel(doc, gap.node, 1);
            findings.push(gap.finding(
                cx,
                tr!(
                    cx.lang,
                    "编号从{own}开始，前面缺少“{first}”。{advice}",
                    "The numbers start at {own}; {first} is missing.{advice}"
                ),
            ));
            continue;
        };
        let before = doc.cite_step(previous);
        let missing = relabel(
            doc,
            previous,
            doc[previous].number.as_ref().map_or(1, |number| number.value + 1),
        );
        let message = tr!(
            cx.lang,
            "{before}之后直接是{own}，缺少“{missing}”。{advice}",
            "{own} comes right after {before}; {missing} is missing.{advice}"
        );
        findings.push(gap.finding(cx, message));
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn gaps_at_each_level() {
        fires(&RULE, "第一条 甲。\n第二条 乙。\n⟦第四条⟧ 丙。\n第五条 丁。");
        fires(&RULE, "第一章 总则\n第一条 甲。\n⟦第三章⟧ 附则\n第二条 乙。");
        fires(&RULE, "第一条 包括：\n（一）甲；\n⟦（三）⟧乙；\n（四）丙。");
        fires(&RULE, "第一条 包括：\n（一）甲：\n⟦2.⟧ 乙；\n3. 丙。");
        fires(&RULE, "1.1 甲。\n1.2 乙。\n⟦1.4⟧ 丙。\n2.1 丁。");
    }

    #[test]
    fn sound_sequences() {
        quiet(&RULE, "第一条 甲。\n第一条之一 乙。\n第二条 丙。");
        quiet(&RULE, "第五章 附则\n第四十条 甲。\n第四十一条 乙。");
        quiet(&RULE, "第一条 包括：\n（一）甲；\n对甲另作说明。\n（二）乙。");
        quiet(&RULE, "第一编 总则\n第一章 甲\n第一条 甲。\n第二编 分则\n第二章 乙\n第二条 乙。");
        quiet(&RULE, "1.1 甲。\n2.1.1 乙。\n2.1.2 丙。\n2.2.1 丁。\n3.1 戊。");
    }

    #[test]
    fn a_moved_article_is_no_gap() {
        quiet(&RULE, "第一条 甲。\n第三条 乙。\n第四条 丙。\n第二条 丁。\n第五条 戊。");
    }
}
