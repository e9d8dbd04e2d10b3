use tiaowen_meaning::references::Unit;

use super::repair::{self, this_article};
use super::review::{Fault, Faulty, Review, open};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "ref/self-citation",
    severity: Severity::Warning,
    summary: Text {
        zh: "条文用序号引用了自己", en: "A provision cites itself by number"
    },
    explanation: Text {
        zh: "起草人指本条时会写“本条”。用序号引用自己，多半是增删条文后序号恰好撞上，本意是另一条。用序号引用本条的其他款项并没有错，只建议改写为“本条”，以免日后失效。",
        en: "A drafter who means this article writes 本条. A provision that cites its own number has usually been renumbered, and meant another. Citing another part of the same article by the article's number is no fault, and only gets a hint to write 本条, which cannot go stale.",
    },
    example: "第一条 下列人员为内幕信息知情人：\n（一）董事；\n（二）高级管理人员。\n第二条 第二条所列人员应当登记。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let review = Review::of(cx);
    let mut reported = Vec::new();
    for Faulty { citation, fault, doubts } in review.faulty(cx) {
        reported.push(citation.references.start);
        let Fault::CitesItself(reference) = fault else { continue };
        let target = cx.cite(reference.target().unwrap_or(reference.from));
        let fault = tr!(cx.lang, "{target}引用了它自己。", "{target} cites itself.");
        findings.push(repair::finding(cx, citation, reference.range.clone(), fault, doubts));
    }
    for reference in open(cx).filter(|reference| reference.inherited == 0) {
        let citation = &cx.model.references.citations()[reference.citation];
        let Some(step) = reference.steps.first().filter(|step| step.unit == Unit::Article) else {
            continue;
        };
        let is_own = step.node.is_some_and(|id| {
            cx.doc[id].kind == Kind::Article && cx.doc.contains(id, reference.from)
        });
        let is_alone = || {
            reference.id.0 == citation.references.start
                && cx.model.references.of(citation)[1..].iter().all(|later| later.inherited > 0)
        };
        if is_own
            && is_alone()
            && reported.binary_search(&citation.references.start).is_err()
            && let Some(edit) = this_article(citation, step)
        {
            let written = cx.doc.text(&step.range);
            let message = tr!(
                cx.lang,
                "{written}就是本条。写作“本条”，增删条文时就不会失效。",
                "{written} is this very article. Written as 本条, it cannot go stale."
            );
            let title = change_to(cx, "本条");
            findings.push(
                Finding::new(step.range.clone(), message)
                    .severity(Severity::Hint)
                    .unsafe_fix(title, [edit]),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::policy;
    use super::RULE;
    use crate::Severity;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn an_article_paragraph_or_item() {
        let text = policy("第七条 未按⟦第七条⟧提交营业执照等材料的，不予受理。");
        assert_eq!(fires(&RULE, &text)[0].severity, Severity::Warning);
        assert!(fixed(&RULE, &text).contains("未按第三条"));
        fires(&RULE, &policy("第七条 担保应当登记。\n违反⟦本条第二款⟧的，给予警告。"));
        fires(
            &RULE,
            &policy("第七条 回避的人：\n（一）董事；\n（二）⟦本条第（二）项⟧所列人员的配偶。"),
        );
    }

    #[test]
    fn another_part_of_the_article_is_only_a_matter_of_form() {
        let text = policy(
            "第七条 担保应当登记。\n登记簿保存十年。\n未依照本制度⟦第七条⟧第一款登记的，给予警告。",
        );
        assert_eq!(fires(&RULE, &text)[0].severity, Severity::Hint);
        assert!(fixed(&RULE, &text).contains("未依照本条第一款"));
    }

    #[test]
    fn near_misses() {
        quiet(&RULE, &policy("第七条 本条所称子公司包括孙公司。"));
        quiet(&RULE, &policy("第七条 子公司适用第三条至第七条。"));
        quiet(&RULE, &policy("第七条 依照《公司法》第七条办理。"));
        quiet(&RULE, &policy("第七条 担保应当登记。 违反第一款的，给予警告。"));
    }
}
