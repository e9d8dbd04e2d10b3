use tiaowen_meaning::approval::{Base, Measure, Outcome};

use super::shortfall::{bases, shortfalls};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/ratio-base",
    severity: Severity::Error,
    summary: Text {
        zh: "比例的基数与所在板块的规则不同",
        en: "A ratio is of another base than the board's",
    },
    explanation: Text {
        zh: "沪深主板和创业板按净资产计算，科创板按总资产或市值，北交所和新三板按总资产。照抄其他板块的制度常带来错误的基数。换用的基数只会更严格的，不报告。",
        en: "The two main boards and ChiNext measure against net assets, STAR against total assets or market value, the BSE and NEEQ against total assets. A policy copied from another board brings the wrong base along. A base that can only be stricter is left alone.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 与关联法人的交易金额在300万元以上，且占公司总资产0.5%以上的，应当提交董事会审议。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let (lang, mut places) = (cx.lang, Vec::new());
    for shortfall in
        shortfalls(cx).iter().filter(|it| it.has_wrong_base && it.outcome != Outcome::Consent)
    {
        let tests = shortfall.clause.condition.tests();
        let ratio = tests.iter().find(|test| test.measure != Measure::Amount);
        let quantity = ratio.and_then(|test| cx.model.quantities.at(test.written.as_ref()?.start));
        let written = quantity.and_then(|quantity| quantity.bases_range.clone());
        let place = written.unwrap_or_else(|| shortfall.place(cx));
        if places.contains(&place) {
            continue;
        }
        places.push(place.clone());
        let [own, theirs] =
            [&shortfall.clause, &shortfall.rule].map(|it| Base::names(&bases(it), lang));
        let (tier, deal, law) =
            (shortfall.outcome.name(lang), shortfall.deal.describe(lang), &shortfall.law);
        let message = tr!(
            lang,
            "这里的比例按{own}计算，规则按{theirs}计算：{deal}，按规则须经{tier}，按本文则不必。{law}。",
            "This ratio is of {own}, but the rule's is of {theirs}: {deal} needs {tier} under the rule, but not under this text. {law}."
        );
        findings.push(shortfall.finding(place, message));
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::rules::exchange::testing::*;

    #[test]
    fn another_boards_base() {
        fires(
            &RULE,
            SZSE,
            "与关联法人的交易金额超过300万元且占公司⟦总资产⟧0.5%以上的，由董事会审议。",
        );
        fires(
            &RULE,
            STAR,
            "与关联人的交易金额超过3000万元且占公司⟦净资产⟧5%以上的，提交股东会审议。",
        );
        fires(&RULE, STAR, "与关联法人的交易金额超过300万元且占公司⟦总资产⟧0.1%以上的，应当披露。");
        fires(
            &RULE,
            BSE,
            "与关联法人的交易金额超过300万元且占公司⟦市值⟧0.2%以上的，由董事会审议。",
        );
    }

    #[test]
    fn a_base_that_is_right_or_stricter() {
        quiet(
            &RULE,
            BSE,
            "与关联法人的交易金额超过300万元且占公司总资产或市值0.2%以上的，由董事会审议。",
        );
        quiet(
            &RULE,
            NEEQ,
            "与关联法人的交易金额超过300万元且占公司净资产0.5%以上的，由董事会审议。",
        );
        quiet(
            &RULE,
            SSE,
            "与关联法人的交易金额在300万元以上且占公司净资产1%以上的，由董事会审议。",
        );
        quiet(
            &RULE,
            "上海证券交易所的规定",
            "与关联法人的交易金额超过300万元且占公司总资产或市值0.1%以上的，由董事会审议。",
        );
    }
}
