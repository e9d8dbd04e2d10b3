use tiaowen_meaning::topics::Topic;

use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/audit-report",
    severity: Severity::Warning,
    summary: Text {
        zh: "允许使用过旧的审计或评估报告",
        en: "An audit or appraisal may be too old",
    },
    explanation: Text {
        zh: "提交股东会的关联交易，审计截止日不得早于六个月，评估基准日不得早于一年。",
        en: "For a deal that goes to the shareholders, the audit may be at most six months old and the appraisal at most a year.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 关联交易标的为股权的，审计截止日距股东会召开日不得超过一年。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    survey.looser_figures(Topic::AuditAge, findings);
    survey.looser_figures(Topic::AppraisalAge, findings);
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::rules::exchange::testing::*;

    #[test]
    fn too_old() {
        fires(
            &RULE,
            SSE,
            "审计截止日距股东会召开日不得超过⟦九个月⟧，评估基准日距股东会召开日不得超过一年。",
        );
        fires(&RULE, STAR, "经审计的财务报告截止日距报告使用日不得超过⟦12个月⟧。");
        fires(&RULE, BSE, "资产评估的基准日应在⟦两年⟧以内。");
    }

    #[test]
    fn sound_wordings() {
        quiet(&RULE, SSE, "应当审计最近一年又一期的报表，审计基准日距股东会不得超过6个月。");
        quiet(&RULE, SSE, "评估基准日距协议签署日不得超过十二个月。");
        quiet(&RULE, NEEQ, "审计截止日距股东会召开日不得超过一年。");
    }
}
