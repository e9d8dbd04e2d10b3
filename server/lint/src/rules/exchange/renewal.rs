use tiaowen_meaning::topics::Topic;

use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/renewal",
    severity: Severity::Warning,
    summary: Text { zh: "重新审议的间隔比规则长", en: "Re-approval is too far apart" },
    explanation: Text {
        zh: "在沪深四个板块，期限超过三年的日常关联交易协议须每三年重新审议。与关联人委托理财的额度，在五个上市板块都最多使用十二个月。",
        en: "On the four Shanghai and Shenzhen boards, a day-to-day agreement of more than three years is approved again every three years. On all five listed boards a wealth-management quota lasts twelve months at most.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 日常关联交易协议期限超过五年的，应当每五年重新审议。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    survey.looser_figures(Topic::Renewal, findings);
    survey.denials(Topic::Renewal, findings);
    survey.looser_figures(Topic::WealthQuota, findings);
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::rules::exchange::testing::*;

    #[test]
    fn too_long() {
        fires(&RULE, SZSE, "与关联人的日常交易合同有效期超过三年的，每⟦五年⟧重新审议一次。");
        fires(&RULE, STAR, "日常关联交易协议期限在⟦4年⟧以上的，每3年再次履行审议程序。");
        fires(&RULE, BSE, "与关联人委托理财的，额度的使用期限不得超过⟦二十四个月⟧。");
        assert_eq!(
            fixed(&RULE, SSE, "日常关联交易协议期限超过5年的，每5年重新审议。"),
            "日常关联交易协议期限超过3年的，每3年重新审议。"
        );
    }

    #[test]
    fn sound_wordings() {
        quiet(&RULE, SSE, "日常关联交易协议期限超过两年的，每两年重新审议。");
        quiet(&RULE, SSE, "关联交易协议期限不得超过五年，每年重新审议。");
        quiet(&RULE, BSE, "日常关联交易协议期限超过五年的，每五年重新审议。");
    }
}
