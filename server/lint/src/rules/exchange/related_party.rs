use tiaowen_meaning::topics::Topic;

use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/related-party",
    severity: Severity::Warning,
    summary: Text {
        zh: "关联人的范围比规则窄", en: "Related parties are defined too narrowly"
    },
    explanation: Text {
        zh: "持股 5% 以上、前后十二个月、九类关系密切的家庭成员，是各板块共同的底线。数字更宽松或家庭成员列举不全的，给出警告；少列控制方的某类任职人员或其家属的，给出提示。以“等”结尾的列举不算遗漏。",
        en: "A holding of 5% or more, twelve months each way and nine kinds of close family are the floor on every board. A looser figure or a short list of family is a warning; leaving out some of the controlling entity's officers, or their families, is a note. A list that ends in 等 is open.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 持有公司10%以上股份的自然人，为公司的关联自然人。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    for topic in [Topic::RelatedHolding, Topic::LookBack, Topic::LookForward, Topic::AdultChild] {
        survey.looser_figures(topic, findings);
    }
    survey.short_lists(Topic::CloseFamily, Severity::Warning, findings);
    survey.short_lists(Topic::ControllerOfficers, Severity::Info, findings);
    survey.short_lists(Topic::WhoseFamily, Severity::Info, findings);
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::Severity;
    use crate::rules::exchange::testing::*;

    #[test]
    fn looser_figures() {
        fires(
            &RULE,
            SSE,
            "下列法人为公司的关联法人：\n（一）控制公司的法人；\n（二）持有公司⟦百分之十以上⟧股份的法人。",
        );
        fires(&RULE, NEEQ, "关联自然人包括持股⟦超过5%⟧的自然人。");
        fires(&RULE, STAR, "过去⟦六个月⟧内曾有前条情形之一的，视同公司的关联人。");
        fires(&RULE, BSE, "根据协议在未来⟦3个月⟧内将具有上述情形的，视为关联方。");
    }

    #[test]
    fn short_lists() {
        assert!(fires(&RULE, SSE, "关系密切的家庭成员包括配偶、父母、成年子女及其配偶、兄弟姐妹及其配偶、配偶的父母和兄弟姐妹。").message.contains("少了“子女配偶的父母”"));
        assert_eq!(fires(&RULE, SZSE, "关联自然人包括：\n（一）公司董事、高级管理人员；\n（二）控制公司的法人的董事、高级管理人员。").severity, Severity::Info);
        let persons = "关联自然人包括：\n（一）持股5%以上的自然人；\n（二）公司董事、高级管理人员；\n（三）控制公司的法人的董事、监事、高级管理人员；\n（四）本条第（一）项、第（二）项所述人士的关系密切的家庭成员。";
        assert_eq!(fires(&RULE, CHINEXT, persons).severity, Severity::Info);
        quiet(&RULE, SSE, persons);
    }

    #[test]
    fn sound_wordings() {
        quiet(
            &RULE,
            SSE,
            "关联法人包括：\n（一）持有公司3%以上股份的法人；\n（二）持有公司重要子公司10%以上股份的法人；\n（三）关联自然人持股50%以上的企业。",
        );
        quiet(&RULE, SSE, "关系密切的家庭成员包括配偶、父母、子女等。");
        quiet(&RULE, SSE, "过去二十四个月内曾具有上述情形的，视同关联人。");
        quiet(&RULE, SSE, "持股10%以上的股东可以要求查阅关联人名单。");
    }
}
