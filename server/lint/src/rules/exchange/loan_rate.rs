use tiaowen_meaning::topics::{Element, Topic};

use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/loan-rate",
    severity: Severity::Warning,
    summary: Text {
        zh: "借款豁免的利率上限仍是基准利率",
        en: "The loan exemption still uses the benchmark rate",
    },
    explanation: Text {
        zh: "沪深四个板块以贷款市场报价利率（LPR）为关联人借款豁免的上限。北交所和新三板的规则本来就写基准利率，不报告。",
        en: "On the four Shanghai and Shenzhen boards, a loan from a related party is exempt up to the loan prime rate (LPR). The BSE and NEEQ rules themselves say benchmark rate, and are left alone.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 关联人向公司提供资金，利率不高于同期贷款基准利率的，可以免于按照关联交易的方式审议。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    let lang = survey.cx.lang;
    for statement in survey
        .on(Topic::LoanRate)
        .iter()
        .filter(|it| it.elements.as_deref() == Some(&[Element::BenchmarkRate]) && survey.binds(it))
    {
        let Some(breach) = survey.breach(Topic::LoanRate, |rule| rule.elements == [Element::Lpr])
        else {
            return;
        };
        let (written, source) = (survey.cx.doc.text(&statement.focus), breach.cite(lang));
        let message = tr!(
            lang,
            "这项豁免以“{written}”为上限，但{source}的上限是贷款市场报价利率（LPR）。",
            "This exemption is capped at “{written}”, but {source} caps it at the loan prime rate (LPR)."
        );
        let title = tr!(lang, "改为“贷款市场报价利率”", "Change to “贷款市场报价利率”");
        findings.push(
            Finding::new(statement.focus.clone(), message)
                .unsafe_fix(title, [(statement.focus.clone(), "贷款市场报价利率".to_owned())]),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::rules::exchange::testing::*;

    #[test]
    fn the_benchmark_rate() {
        fires(
            &RULE,
            SSE,
            "下列交易免于审议：\n（一）关联方借款给公司，利率不超过央行⟦同期贷款基准利率⟧。",
        );
        fires(
            &RULE,
            CHINEXT,
            "关联人按不高于⟦同期银行贷款利率⟧的利率向公司提供资金的，可以豁免提交股东会审议。",
        );
        fires(&RULE, SHENZHEN, "向关联人借款的利率不高于⟦基准利率⟧的，可以申请豁免股东会审议。");
    }

    #[test]
    fn sound_wordings() {
        quiet(
            &RULE,
            BSE,
            "关联人向公司提供资金，利率不高于同期贷款基准利率的，免于提交股东会审议。",
        );
        quiet(
            &RULE,
            SSE,
            "关联人向公司提供资金，利率不高于LPR或同期贷款基准利率中较低者的，免于审议。",
        );
        quiet(&RULE, SSE, "关联人占用资金的，按同期贷款基准利率计收利息。");
    }
}
