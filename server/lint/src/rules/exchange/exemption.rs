use tiaowen_meaning::topics::{Relief, Statement, Theme, Topic};

use super::breach::{Breach, cite};
use super::comparisons::also_at;
use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/exemption",
    severity: Severity::Warning,
    summary: Text {
        zh: "豁免比所在板块允许的宽",
        en: "An exemption is wider than the board allows",
    },
    explanation: Text {
        zh: "公开招标、单方面获益、国家定价和关联人借款，在上交所可以完全豁免，在创业板和北交所只免股东会，在深交所主板还须向交易所申请。照抄上交所的清单，在其他板块就过宽。少写了豁免条件的，给出提示。",
        en: "Public tenders, one-sided benefits, state-set prices and loans from related parties are fully exempt in Shanghai. On ChiNext and the BSE they skip only the shareholders, and on the Shenzhen main board only on application. An exemption that leaves out its condition is a note.",
    },
    example: "第一条 根据《深圳证券交易所创业板股票上市规则》，制定本制度。\n第二条 关联交易定价为国家规定的，可以免于按照关联交易的方式审议和披露。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

/// An exemption that gives more than the rule.
struct Excess<'a> {
    statement: &'a Statement,
    /// What it gives, and the most that any of the boards does.
    reliefs: (Relief, Relief),
    breach: Breach<'a>,
}

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    let (lang, mut excesses) = (survey.cx.lang, Vec::new());
    let exemptions = Topic::ALL.iter().filter(|topic| topic.theme() == Theme::Exemptions);
    for statement in exemptions.flat_map(|&topic| survey.on(topic)) {
        let (Some(relief), topic) = (statement.relief, statement.topic) else { continue };
        if let Some(breach) = survey.breach(topic, |rule| rule.relief < Some(relief))
            && survey.binds(statement)
        {
            let widest =
                breach.0.iter().filter_map(|(_, rule)| rule.relief).max().unwrap_or(relief);
            excesses.push(Excess { statement, reliefs: (relief, widest), breach });
        } else if let Some((omitted, source)) =
            statement.elements.as_ref().and_then(|conditions| survey.omitted(topic, conditions))
            && survey.binds(statement)
        {
            let name = topic.name(lang);
            let message = tr!(
                lang,
                "{source}对“{name}”的豁免附有条件（{omitted}），这里没有写。",
                "{source} exempts {name} only on condition {omitted}, which this leaves out."
            );
            findings.push(Finding::new(statement.focus.clone(), message).severity(Severity::Info));
        }
    }
    let list_of = |excess: &Excess| (survey.cx.doc[excess.statement.node].parent, excess.reliefs);
    excesses.sort_by_key(|excess| (list_of(excess), excess.statement.range.start));
    for list in excesses.chunk_by(|a, b| list_of(a) == list_of(b)) {
        let mut names: Vec<&str> =
            list.iter().map(|excess| excess.statement.topic.name(lang)).collect();
        names.dedup();
        let names = names.join(lang.pick("”“", "; "));
        let (own, allowed) = (list[0].reliefs.0.describe(lang), list[0].reliefs.1.describe(lang));
        let source = cite(list.iter().flat_map(|excess| excess.breach.sources()), lang);
        let message = tr!(
            lang,
            "“{names}”在这里{own}，宽于{source}的规定（{allowed}）。",
            "Here such a deal ({names}) {own}, but under {source} it only {allowed}."
        );
        let finding = Finding::new(list[0].statement.focus.clone(), message);
        findings.push(also_at(
            finding,
            list[1..].iter().map(|excess| excess.statement.focus.clone()),
            lang,
        ));
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::Severity;
    use crate::rules::exchange::testing::*;

    #[test]
    fn wider_than_the_board() {
        fires(
            &RULE,
            CHINEXT,
            "下列交易可以免予按照关联交易的方式审议和披露：\n（一）依据股东会决议领取红利；\n（二）⟦交易定价为国家规定。⟧",
        );
        fires(&RULE, SZSE, "参与关联人的公开拍卖且价格公允的，无需提交股东会审议。");
        fires(&RULE, BSE, "公司按同等交易条件向董事提供产品的，不视为关联交易。");
        fires(&RULE, SHENZHEN, "公司单方面获得利益的关联交易，豁免履行审议和披露义务。");
        fires(
            &RULE,
            CHINEXT,
            "与关联人共同出资设立公司，各方均以现金出资且按比例持股的，可以豁免提交股东会审议。",
        );
    }

    #[test]
    fn a_condition_left_out() {
        assert_eq!(
            fires(
                &RULE,
                SSE,
                "关联人向公司提供资金，利率不高于贷款市场报价利率的，免于按照关联交易的方式审议。"
            )
            .severity,
            Severity::Info
        );
    }

    #[test]
    fn sound_wordings() {
        quiet(&RULE, STAR, "关联交易定价为国家规定的，免于按照关联交易的方式审议和披露。");
        quiet(&RULE, SZSE, "关联交易定价由国家规定的，可以向深交所申请豁免提交股东会审议。");
        quiet(&RULE, SHENZHEN, "关联交易定价由国家规定的，可以免于提交股东会审议。");
        quiet(&RULE, CHINEXT, "与关联人各方均以现金出资且按比例持股的，可以免于审计或者评估。");
        quiet(&RULE, CHINEXT, "以招标方式进行的关联交易，不得豁免审议和披露。");
    }
}
