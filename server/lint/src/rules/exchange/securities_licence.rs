use tiaowen_meaning::topics::Topic;

use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/securities-licence",
    severity: Severity::Warning,
    summary: Text {
        zh: "仍要求已取消的证券、期货业务资格",
        en: "A licence that no longer exists is required",
    },
    explanation: Text {
        zh: "2020 年施行的《证券法》把审计、评估机构的资格审批改成了备案，已经没有机构“具有证券、期货相关业务资格”。投资咨询和保荐仍须许可，不报告。",
        en: "The Securities Law in force since 2020 replaced the licensing of auditors and appraisers with filing, so no firm holds this licence. Investment advisers and sponsors still need theirs, and are left alone.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 公司应当聘请具有证券、期货相关业务资格的会计师事务所进行审计。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

const CURRENT: &str = "符合《证券法》规定";

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    let lang = survey.cx.lang;
    for statement in survey.on(Topic::SecuritiesLicence) {
        let Some(breach) = survey.requirement(Topic::SecuritiesLicence) else { return };
        let (written, source) = (survey.cx.doc.text(&statement.focus), breach.cite(lang));
        let message = tr!(
            lang,
            "“{written}”已过时：{source}把审计、评估机构的资格审批改成了备案。",
            "“{written}” is out of date: {source} replaced the licensing of auditors and appraisers with filing."
        );
        let title = tr!(lang, "改为“{CURRENT}”", "Change to “{CURRENT}”");
        findings.push(
            Finding::new(statement.focus.clone(), message)
                .unsafe_fix(title, [(statement.focus.clone(), CURRENT.to_owned())]),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::rules::exchange::testing::*;

    #[test]
    fn the_old_licence() {
        fires(&RULE, SSE, "应由⟦具备证券期货从业资格⟧的资产评估机构出具报告。");
        fires(&RULE, NEEQ, "公司聘用⟦取得“从事证券相关业务资格”⟧的会计师事务所。");
        fires(&RULE, BSE, "所聘审计机构应当⟦具有证券业务资格⟧。");
        assert_eq!(
            fixed(&RULE, SZSE, "聘请具有从事证券、期货业务资格的中介机构。"),
            "聘请符合《证券法》规定的中介机构。"
        );
    }

    #[test]
    fn licences_that_remain() {
        quiet(&RULE, SSE, "聘请具有证券投资咨询业务资格的中介机构。");
        quiet(&RULE, SSE, "聘请具有保荐业务资格的证券公司。");
        quiet(&RULE, SSE, "财务公司应当具有相应的金融业务资格，并经会计师事务所审计。");
    }
}
