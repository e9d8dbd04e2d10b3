use tiaowen_meaning::references::{Anchor, Reference, Unit};

use super::repair::{edited, place_of, proposal};
use super::review::open;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "ref/wrong-unit",
    severity: Severity::Info,
    summary: Text {
        zh: "把“项”或“目”写成了“款”", en: "An item is called a 款"
    },
    explanation: Text {
        zh: "“款”是条下不编号的自然段，（一）（二）是“项”，项下的 1、2 是“目”。混用时，读者可能找到另一段。",
        en: "A 款 is an unnumbered paragraph of an article; （一） is a 项, and a 1 under it is a 目. A reader who takes the word at face value may land on another paragraph.",
    },
    example: "第一条 下列文件应当用印：\n（一）合同；\n（二）公告。\n第二条 第一条第（一）款所列文件由法务部审核。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for reference in open(cx).filter(|reference| reference.calls_item_a_paragraph) {
        let Some((range, item)) = misnamed(cx, reference) else { continue };
        let is_relative =
            matches!(reference.anchor, Anchor::Previous(..)) && reference.steps.is_empty();
        let word = if cx.doc.item_depth(item) > 1 && !is_relative { "目" } else { "项" };
        let edits = [(range, word.to_owned())];
        let (written, repair) =
            (cx.doc.text(&reference.range), edited(cx, &reference.range, &edits));
        let target = cx.cite(item);
        let fault = tr!(
            cx.lang,
            "“{written}”指的是{target}，它不是“款”。",
            "{written} leads to {target}, which is no 款."
        );
        let finding = proposal(cx, reference.range.clone(), &fault, &repair, edits);
        findings
            .push(finding.related(place_of(cx, item), cx.lang.pick("所指的是这里", "The target")));
    }
}

/// Where the reference itself writes 款, and the item that it says so of.
fn misnamed(cx: &Context, reference: &Reference) -> Option<(ProseRange, NodeId)> {
    if reference.steps.is_empty() {
        return Some((
            reference.range.end - '款'.len_utf8()..reference.range.end,
            reference.target()?,
        ));
    }
    reference.own_steps().iter().filter(|step| step.unit == Unit::Paragraph).find_map(|step| {
        Some((step.unit_word.clone()?, step.node.filter(|&id| cx.doc[id].kind == Kind::Item)?))
    })
}

#[cfg(test)]
mod tests {
    use super::super::policy;
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn items_called_paragraphs() {
        for (rest, repaired) in [
            ("第七条 ⟦第三条第（二）款⟧的报表应当审计。", "第三条第（二）项"),
            ("第七条 ⟦第三条第四款⟧的方案应当可行。", "第三条第四项"),
            ("第七条 回避的人：\n（一）董事；\n（二）⟦前款⟧人员的配偶。", "前项人员"),
        ] {
            fires(&RULE, &policy(rest));
            assert!(fixed(&RULE, &policy(rest)).contains(repaired));
        }
    }

    #[test]
    fn near_misses() {
        quiet(&RULE, &policy("第七条 第四条第二款适用于子公司。"));
        quiet(&RULE, &policy("第七条 第三条第（二）项的报表应当审计。"));
        quiet(
            &RULE,
            &policy("第七条 担保应当登记。\n登记事项：\n（一）金额；\n（二）前款担保的期限。"),
        );
    }
}
