use tiaowen_meaning::references::Step;

use super::repair::{edited, place_of};
use super::review::open;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "ref/reversed-range",
    severity: Severity::Error,
    summary: Text {
        zh: "引用范围的终点不在起点之后",
        en: "A cited range does not end after it starts",
    },
    explanation: Text {
        zh: "“第九条至第六条”不包含任何条文。可能是两端写反了，也可能是修订时只改了一端。",
        en: "第九条至第六条 takes in nothing. The ends may have been swapped, or an amendment may have changed only one.",
    },
    example: "第一条 用印应当申请。\n第二条 用印应当登记。\n第三条 分公司适用第二条至第一条的规定。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for last in open(cx).filter(|reference| reference.ends_range) {
        let first = &cx.model.references.all()[last.id.0 - 1];
        let mut pairs = first.steps.iter().zip(&last.steps).skip(last.inherited);
        let key = |step: &Step| (step.prefix.clone(), step.value, step.insert);
        let is_same_depth = first.steps.len() == last.steps.len();
        let differing = pairs.clone().find(|(a, b)| a.unit != b.unit || key(a) != key(b));
        let Some((start, end)) = differing.or_else(|| pairs.next_back().filter(|_| is_same_depth))
        else {
            continue;
        };
        if start.unit != end.unit || key(start) < key(end) || cx.history.explains(first.id) {
            continue;
        }
        let range = first.range.start..last.range.end;
        let written = cx.doc.text(&range);
        if key(start) == key(end) {
            let message = tr!(
                cx.lang,
                "“{written}”的起点和终点相同，其中一端可能写错了。",
                "{written} starts and ends at the same place; one end may be wrong."
            );
            findings.push(Finding::new(range, message));
            continue;
        }
        let swap = |to: &ProseRange, from: &ProseRange| (to.clone(), cx.doc.text(from).to_owned());
        let edits = [swap(&start.numeral, &end.numeral), swap(&end.numeral, &start.numeral)];
        let fault =
            tr!(cx.lang, "“{written}”的终点在起点之前。", "{written} ends before it starts.");
        let is_last = |steps: &[Step], step: &ProseRange| {
            steps.last().is_some_and(|last| last.range == *step)
        };
        let can_swap = is_last(&first.steps, &start.range)
            && is_last(&last.steps, &end.range)
            && start.insert + end.insert == 0
            && range.start <= start.range.start;
        if !can_swap {
            findings.push(Finding::new(range, fault));
            continue;
        }
        let repair = edited(cx, &range, &edits);
        let message = tr!(cx.lang, "{fault}是否应为“{repair}”？", "{fault} Should it be {repair}?");
        let mut finding = Finding::new(range, message)
            .unsafe_fix(tr!(cx.lang, "改为“{repair}”", "Change to {repair}"), edits);
        if let Some(target) = last.target() {
            finding = finding.related(
                place_of(cx, target),
                cx.lang.pick("范围应从这里开始", "The range would start here"),
            );
        }
        findings.push(finding);
    }
}

#[cfg(test)]
mod tests {
    use super::super::policy;
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn articles_paragraphs_and_items() {
        let text = policy("第七条 子公司适用⟦第六条至第三条⟧。");
        fires(&RULE, &text);
        assert!(fixed(&RULE, &text).contains("第三条至第六条"));
        fires(&RULE, &policy("第七条 子公司适用⟦第三条第（三）至（一）项⟧。"));
        fires(&RULE, &policy("第七条 子公司适用⟦第四条第二款至第一款⟧。"));
        fires(&RULE, &policy("第七条 子公司适用⟦第四条至第四条⟧。"));
    }

    #[test]
    fn near_misses() {
        quiet(&RULE, &policy("第七条 子公司适用第三条至第六条。"));
        quiet(&RULE, &policy("第七条 子公司适用第六条、第三条。"));
        quiet(&RULE, &policy("第七条 子公司适用第三条第（四）项至第四条第一款。"));
    }
}
