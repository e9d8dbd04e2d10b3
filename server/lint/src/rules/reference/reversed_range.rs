use tiaowen_meaning::references::{Reference, Step};

use super::repair::{edited, place_of, proposal};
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
        if let Some((start, end)) = deciding_steps(first, last)
            && start.unit == end.unit
            && order(start) >= order(end)
            && !cx.history.explains(first.id)
        {
            findings.push(finding(cx, [first, last], [start, end]));
        }
    }
}

fn order(step: &Step) -> (&[u32], u32, u32) {
    (&step.prefix, step.value, step.insert)
}

/// The first level at which two references differ, or the last if they are the same.
fn deciding_steps<'a>(first: &'a Reference, last: &'a Reference) -> Option<(&'a Step, &'a Step)> {
    let mut pairs = first.steps.iter().zip(&last.steps).skip(last.inherited);
    let differing = pairs.clone().find(|(a, b)| a.unit != b.unit || order(a) != order(b));
    differing.or_else(|| pairs.next_back().filter(|_| first.steps.len() == last.steps.len()))
}

fn finding(cx: &Context, [first, last]: [&Reference; 2], [start, end]: [&Step; 2]) -> Finding {
    let range = first.range.start..last.range.end;
    let written = cx.doc.text(&range);
    if order(start) == order(end) {
        let message = tr!(
            cx.lang,
            "“{written}”的起点和终点相同，其中一端可能写错了。",
            "{written} starts and ends at the same place; one end may be wrong."
        );
        return Finding::new(range, message);
    }
    let fault = tr!(cx.lang, "“{written}”的终点在起点之前。", "{written} ends before it starts.");
    let can_swap = first.steps.last() == Some(start)
        && last.steps.last() == Some(end)
        && start.insert + end.insert == 0
        && range.start <= start.range.start;
    if !can_swap {
        return Finding::new(range, fault);
    }
    let swap = |to: &Step, from: &Step| (to.numeral.clone(), cx.doc.text(&from.numeral).to_owned());
    let edits = [swap(start, end), swap(end, start)];
    let repair = edited(cx, &range, &edits);
    let finding = proposal(cx, range, &fault, &repair, edits);
    match last.target() {
        Some(target) => finding.related(
            place_of(cx, target),
            cx.lang.pick("范围应从这里开始", "The range would start here"),
        ),
        None => finding,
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
