use super::repair::{edited, place_of};
use super::review::open;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "ref/missing-unit",
    severity: Severity::Hint,
    summary: Text {
        zh: "引用的序号后面漏了“项”", en: "A cited number has no 项 after it"
    },
    explanation: Text {
        zh: "“第十五条（一）、（二）”读得懂，规范的写法是“第十五条第（一）、（二）项”。几个序号共用末尾一个“项”字是可以的。",
        en: "第十五条（一）、（二） can be understood, but the proper form is 第十五条第（一）、（二）项. Several numbers may share the one 项 at their end.",
    },
    example: "第一条 下列文件应当用印：\n（一）合同；\n（二）公告。\n第二条 第一条（一）所列文件由法务部审核。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let references = &cx.model.references;
    for last in open(cx) {
        let citation = &references.citations()[last.citation];
        let step = last.steps.last().filter(|step| step.unit_word.is_none() && step.bracketed);
        let (Some(step), Some(item)) = (step, last.target()) else { continue };
        // In 第（一）项目的 the unit was read as part of another word.
        if last.id.0 + 1 != citation.references.end
            || cx.doc.prose()[step.range.end..].starts_with(['项', '目', '款'])
        {
            continue;
        }
        let word = if cx.doc.item_depth(item) > 1 { "目" } else { "项" };
        let head = references.of(citation).iter().rev().find(|reference| {
            reference.inherited + 1 < last.steps.len()
                || reference.id.0 == citation.references.start
        });
        let first = head
            .and_then(|head| head.steps.last())
            .filter(|first| first.bracketed && !cx.doc.text(&first.range).starts_with('第'));
        let ordinal = first.map(|first| (first.range.start..first.range.start, "第".to_owned()));
        let edits: Vec<_> = ordinal
            .into_iter()
            .chain([(step.range.end..step.range.end, word.to_owned())])
            .collect();
        let repair = edited(cx, &citation.range, &edits);
        let message = tr!(
            cx.lang,
            "序号后面漏了“{word}”，应写作“{repair}”。",
            "The number has no {word} after it. Write {repair}."
        );
        let finding = Finding::new(citation.range.clone(), message)
            .related(place_of(cx, item), cx.lang.pick("所指的是这里", "The target"));
        findings.push(finding.safe_fix(change_to(cx, &repair), edits));
    }
}

#[cfg(test)]
mod tests {
    use super::super::policy;
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn bare_numbers() {
        for (written, repaired) in [
            ("第三条（二）", "第三条第（二）项"),
            ("第三条第（一）、（二）", "第三条第（一）、（二）项"),
            ("第三条（一）至（三）", "第三条第（一）至（三）项"),
        ] {
            let text = policy(&format!("第七条 ⟦{written}⟧所列材料应当盖章。"));
            fires(&RULE, &text);
            assert!(fixed(&RULE, &text).contains(&format!("{repaired}所列")));
        }
    }

    #[test]
    fn near_misses() {
        quiet(&RULE, &policy("第七条 第三条第（一）、（二）项所列材料应当盖章。"));
        quiet(&RULE, &policy("第七条 第三条第（一）项目前暂不要求。"));
        quiet(&RULE, &policy("第七条 依照《公司章程》第三条（二）办理。"));
    }
}
