use tiaowen_meaning::topics::{Stance, Topic};

use super::comparisons::also_at;
use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/supervisory-board",
    severity: Severity::Warning,
    summary: Text {
        zh: "仍规定公司自己的监事会",
        en: "The company's own supervisory board is still provided for",
    },
    explanation: Text {
        zh: "上市公司须在 2026 年 1 月 1 日前改由审计委员会行使监事会的职权。控股股东、交易对方和子公司的监事不受影响，新三板公司也可以保留监事会。只提到本公司监事的，给出提示。",
        en: "Listed companies had to hand the supervisory board's powers to the audit committee before 2026-01-01. The supervisors of a controller, a counterparty or a subsidiary still count, and a NEEQ company may keep its board. A mere mention of the company's own supervisors is a note.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 监事会对关联交易的审议和披露进行监督。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    let (lang, topic) = (survey.cx.lang, Topic::SupervisoryBoard);
    let uses = survey.on(topic);
    let Some(first) = survey.taking(topic, Stance::Affirms).next().or(uses.first()) else { return };
    let Some(breach) = survey.requirement(topic) else { return };
    let (count, source) = (uses.len(), breach.cite(lang));
    let message = tr!(
        lang,
        "按{source}，上市公司由审计委员会行使监事会的职权，不再设监事会和监事；本文仍有 {count} 处提到。",
        "Under {source}, a listed company's audit committee has the powers of the 监事会, and it has no supervisors; this text mentions them in {count} place(s)."
    );
    let severity = if first.stance == Stance::Affirms { Severity::Warning } else { Severity::Info };
    let others = uses.iter().map(|other| other.focus.clone()).filter(|other| *other != first.focus);
    let finding = Finding::new(first.focus.clone(), message).severity(severity);
    findings.push(also_at(finding, others, lang));
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::Severity;
    use crate::rules::exchange::testing::*;

    #[test]
    fn the_companys_own() {
        fires(&RULE, SSE, "审计委员会应当将审核意见报告⟦监事会⟧。");
        fires(&RULE, CHINEXT, "公司⟦监事会⟧应当对关联交易发表意见，监事会主席签字。");
        fires(&RULE, SSE, "与集团公司的交易由⟦监事会⟧监督。");
        fires(&RULE, BSE, "控股股东占用资金的，董事会和⟦监事会⟧应当及时报告。");
        assert_eq!(fires(&RULE, STAR, "公司董事、监事应当申报关联人。").severity, Severity::Info);
    }

    #[test]
    fn those_of_others() {
        quiet(&RULE, SSE, "控制公司的法人的董事、监事是关联自然人。");
        quiet(&RULE, SSE, "审计委员会行使《公司法》规定的监事会的职权。");
        quiet(&RULE, SSE, "公司不设监事会。");
        quiet(&RULE, SSE, "重大事项同时报集团公司监事会备案。");
        quiet(&RULE, SSE, "母公司的监事会可以查阅台账。");
        quiet(&RULE, SSE, "控股子公司的董事会、监事会应当及时报告。");
        quiet(&RULE, SSE, "本制度经第三届监事会第二次会议审议。");
        quiet(&RULE, NEEQ, "监事会对关联交易进行监督。");
    }
}
