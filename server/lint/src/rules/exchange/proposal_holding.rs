use tiaowen_meaning::topics::Topic;

use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/proposal-holding",
    severity: Severity::Warning,
    summary: Text {
        zh: "提出临时提案的持股比例高于法律规定",
        en: "The holding needed to add a proposal is above the law's",
    },
    explanation: Text {
        zh: "2023 年修订的《公司法》把提出临时提案的持股比例从 3% 降到 1%，并且不许公司提高。",
        en: "The Company Law of 2023 lowered the holding needed to add a proposal from 3% to 1%, and a company may not raise it.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 单独或者合计持有公司3%以上股份的股东，可以在会议召开十日前提出临时提案。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    survey.looser_figures(Topic::ProposalHolding, findings);
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::rules::exchange::testing::*;

    #[test]
    fn the_old_holding() {
        fires(&RULE, SSE, "持有公司⟦百分之三以上⟧股份的股东有权向公司提出提案。");
        fires(&RULE, NEEQ, "合计持股⟦5%以上⟧的股东可以提交临时提案。");
        fires(&RULE, BSE, "持股⟦超过1%⟧的股东可以提出临时提案。");
    }

    #[test]
    fn other_holdings() {
        quiet(&RULE, SSE, "持有公司1%以上股份的股东可以提出临时提案。");
        quiet(&RULE, SSE, "持有公司10%以上股份的股东请求召开会议的，应当同时提出提案。");
        quiet(&RULE, SSE, "持股3%以上的股东可以查阅提案和会计账簿。");
    }
}
