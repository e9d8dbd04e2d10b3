use tiaowen_meaning::references::aim::{STRONG, earlier_paragraph};

use super::repair::{self, step_of};
use super::review::{Fault, Faulty, Review, open};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "ref/wrong-target",
    severity: Severity::Warning,
    summary: Text {
        zh: "被引用的条文存在，说的却是别的事",
        en: "The cited provision exists but is about something else",
    },
    explanation: Text {
        zh: "增删条文后没有跟着改的引用，多半仍指向某个存在的条文。本规则把引用前后的文字与被引条文及其他条文对照：有没有所引的款项、引号里的词、所说的标准或原则，与措辞相同的引用是否一致，全文的引用是否错开了同样的条数。证据较弱时只作提示。",
        en: "A reference that an amendment left behind usually still points at some provision. This rule compares the citing words with that provision and with others: whether it has the cited items, the quoted words, the test or principles asked of it, whether citations worded alike agree, and whether many references are off by the same step. Weak evidence gives info.",
    },
    example: "第一条 为规范采购，制定本制度。\n第二条 采购应当遵循公开、择优的原则。\n第三条 采购档案由行政部保管。\n第四条 选择供应商应当遵循第三条所述原则。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let plain = open(cx).filter(|reference| {
        cx.doc.text(&reference.range) == "前款" && !cx.history.vouches_for(reference.id)
    });
    for reference in plain {
        if let Some((found, previous)) =
            earlier_paragraph(cx.model, reference).zip(reference.target())
        {
            let (name, subject) = (cx.cite(previous), cx.doc.subject(previous));
            let fault = tr!(
                cx.lang,
                "前款即{name}，说的是“{subject}”。",
                "前款 is {name}, which is about “{subject}”."
            );
            findings.push(repair::overshot(cx, reference.range.clone(), fault, &found));
        }
    }
    for Faulty { citation, fault, doubts } in Review::of(cx).faulty(cx) {
        let (Fault::Doubted, Some(first), Some(last)) = (fault, doubts.first(), doubts.last())
        else {
            continue;
        };
        let probability = doubts.iter().map(|doubt| doubt.probability).fold(0.0, f32::max);
        let range = step_of(cx, first).range.start..step_of(cx, last).range.end;
        let best = repair::best_shown(doubts).unwrap_or(first);
        let about = |id: NodeId| {
            let (name, subject) = (cx.cite(id), cx.doc.subject(id));
            tr!(cx.lang, "{name}说的是“{subject}”", "{name} is about “{subject}”")
        };
        let written = step_of(cx, best).node.map(about).unwrap_or_default();
        let fault =
            match best.likely.filter(|_| best.evidence.is_empty()).map(|likely| about(likely.node))
            {
                Some(likely) => tr!(cx.lang, "{written}，{likely}。", "{written}; {likely}."),
                None => {
                    tr!(cx.lang, "{written}，与此处对不上。", "{written}, which does not fit here.")
                }
            };
        let severity = if probability < STRONG { Severity::Info } else { Severity::Warning };
        findings.push(repair::finding(cx, citation, range, fault, doubts).severity(severity));
    }
}

#[cfg(test)]
mod tests {
    use super::super::policy;
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[track_caller]
    fn repairs(rest: &str, evidence: &str, repaired: &str) {
        let message = &fires(&RULE, &policy(rest))[0].message;
        assert!(message.contains(evidence), "{message}");
        assert!(fixed(&RULE, &policy(rest)).contains(repaired), "{message}");
    }

    #[test]
    fn the_target_lacks_what_is_asked_of_it() {
        repairs(
            "第七条 展期应当符合⟦第六条⟧所述原则。",
            "第二条规定了原则，第六条没有",
            "符合第二条",
        );
        repairs("第七条 担保达到⟦第二条⟧规定的标准的，应当公告。", "金额或比例标准", "达到第五条");
        repairs("第七条 ⟦第六条⟧所列的“营业执照”应当盖章。", "“营业执照”", "第三条所列");
        repairs(
            "第七条 被担保人的资信状况（核查办法见⟦第六条⟧）恶化的，应当报告。",
            "“资信状况”",
            "见第四条",
        );
    }

    #[test]
    fn the_wrong_item() {
        repairs(
            "第七条 会计师应当审计财务报表（见第三条⟦第（三）项⟧）。",
            "“财务报表”",
            "第三条第（二）项",
        );
    }

    #[test]
    fn a_list_that_differs_from_its_twins() {
        let rest = "第七条 分公司担保的，适用第四条、第五条。\n第八条 展期的，适用第四条、第五条。\n第九条 变更主合同的，适用第四条、⟦第六条⟧。";
        repairs(rest, "措辞相同", "主合同的，适用第四条、第五条");
    }

    #[test]
    fn the_test_for_another_kind_of_deal() {
        let rest = "第七条 公司租赁房屋的，以年租金作为计算标准。\n第八条 公司对外捐赠的，按照⟦第七条⟧的标准履行程序。";
        assert!(fires(&RULE, &policy(rest))[0].message.contains("捐赠的标准"));
    }

    #[test]
    fn many_references_off_by_the_same_step() {
        let rest = "第七条 未按⟦第二条⟧提交材料的，不予受理。\n第八条 财务部依照⟦第三条⟧核查资信状况，应当形成记录。\n第九条 依照⟦第四条⟧提交股东会审议的担保，应当公告。";
        repairs(rest, "3 处引用的序号都小了 1", "未按第三条提交");
    }

    #[test]
    fn twin_provisions_are_one_sign_and_not_two() {
        let chapter = |kind: &str, first: u32| {
            format!(
                "第{first}条 开办{kind}门店，应当具备下列条件：\n（一）有固定场所；\n（二）有专职人员。\n\
             第{}条 {kind}门店许可证有效期届满的，应当申请换领{kind}门店许可证。\n\
             第{}条 {kind}门店迁址或者扩大面积的，应当依照第{first}条的规定申请换领{kind}门店许可证。\n",
                first + 1,
                first + 2
            )
        };
        let closing = "第8条 本条例自公布之日起施行。";
        quiet(
            &RULE,
            &format!(
                "门店管理条例\n第1条 为规范经营，制定本条例。\n{}{}{closing}",
                chapter("批发", 2),
                chapter("零售", 5)
            ),
        );
    }

    #[test]
    fn a_paragraph_came_between() {
        let rest =
            "第七条 公司应当建立担保台账。\n印章由办公室保管。\n⟦前款⟧规定的担保台账每月核对。";
        repairs(rest, "提到“担保台账”的是第七条第一款", "本条第一款规定的担保台账");
    }

    #[test]
    fn right_references() {
        for rest in [
            "第七条 展期应当符合第二条所述原则。",
            "第七条 担保达到第五条规定的标准的，应当公告。",
            "第七条 违反第六条的，给予警告。",
            "第七条 除第六条的规定外，单笔担保额超过净资产10%的，提交股东会审议前应当公告。",
            "第七条 单笔担保额超过净资产10%的，提交股东会审议前应当公告，第四条另有规定的除外。",
            "第七条 子公司参照第三条至第六条执行。",
            "第七条 达到第五条标准的担保应当公告。\n第八条 达到第七条规定的标准的，还应当报告。",
            "第七条 第三条所列的“资质证书”应当盖章。",
            "第七条 公司应当建立担保台账。\n台账保存十年。\n前款规定的担保台账每月核对。",
            "第七条 达到《上市规则》第二条规定的标准的，应当公告。",
        ] {
            quiet(&RULE, &policy(rest));
        }
    }
}
