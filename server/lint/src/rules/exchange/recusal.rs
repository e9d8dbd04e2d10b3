use tiaowen_meaning::topics::Topic;

use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/recusal",
    severity: Severity::Warning,
    summary: Text {
        zh: "关联董事或关联股东可以不回避",
        en: "Related directors or shareholders need not abstain",
    },
    explanation: Text {
        zh: "关联董事和关联股东不得表决，也不得代理他人表决。允许其表决或代理的，给出警告；回避名单少列了规则中某一类人的，给出提示。列席、发言和陈述意见不受限制。",
        en: "Related directors and shareholders neither vote nor act as proxies. Letting them is a warning; a list of who abstains that leaves out a kind in the rule is a note. Attending and speaking are left alone.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 董事会审议关联交易时，关联董事可以参加表决。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    for topic in [
        Topic::DirectorRecusal,
        Topic::DirectorProxy,
        Topic::ShareholderRecusal,
        Topic::ShareholderProxy,
    ] {
        survey.denials(topic, findings);
    }
    survey.short_lists(Topic::RelatedDirectors, Severity::Info, findings);
    survey.short_lists(Topic::RelatedShareholders, Severity::Info, findings);
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::rules::exchange::testing::*;

    #[test]
    fn allowed_to_vote() {
        fires(&RULE, SSE, "关联董事应当回避表决，⟦但可以代理其他董事行使表决权⟧。");
        fires(&RULE, SZSE, "股东会审议关联交易时，⟦关联股东有权参与投票⟧。");
        fires(&RULE, STAR, "⟦关联董事可以回避表决⟧。");
        fires(&RULE, BSE, "金额较小的，⟦关联董事无需回避⟧。");
    }

    #[test]
    fn a_short_list() {
        assert!(fires(&RULE, SSE, "下列董事应当回避表决：\n（一）交易对方；\n（二）控制交易对方的；\n（三）在交易对方任职的；\n（四）交易对方的董事、高级管理人员的关系密切的家庭成员。").message.contains("少了“交易对方或其控制人的关系密切的家庭成员”"));
    }

    #[test]
    fn sound_wordings() {
        quiet(&RULE, SSE, "关联董事可以列席会议并说明情况，但不得参与表决。");
        quiet(&RULE, SSE, "关联股东未主动回避的，其他股东可以要求其回避。");
        quiet(&RULE, SSE, "关联股东回避后，非关联股东可以继续表决。");
        quiet(&RULE, SSE, "关联股东可以就表决结果提出异议。");
        quiet(&RULE, SSE, "关联董事可以申请回避。");
        quiet(&RULE, BSE, "全体股东均为关联方的，关联股东无需回避。");
    }
}
