use tiaowen_meaning::approval::{Measure, Outcome, Side, Test};
use tiaowen_meaning::quantities::EdgeReason;
use tiaowen_source::Lang;

use super::shortfall::{Shortfall, shortfalls};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/threshold",
    severity: Severity::Error,
    summary: Text {
        zh: "审议或披露标准比交易所规则宽松",
        en: "A threshold is looser than the exchange's",
    },
    explanation: Text {
        zh: "制度可以比规则严格，不能比规则宽松：哪怕只是把“以上”写成“超过”，恰好等于该数的交易就会漏审。每条结果都举出一笔漏掉的交易。板块不能确定时，只报告在每个可能的板块都漏掉的交易；依据只有二手资料的（新三板），只给警告。",
        en: "A policy may be stricter than the rule but not looser: even 超过 for 以上 lets a deal of exactly that size slip through. Each finding names such a deal. With the board in doubt, only deals missed on every possible board count. Rules known only from secondary sources (NEEQ) give a warning.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 公司与关联自然人发生的交易金额超过30万元的，应当提交董事会审议。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let (lang, mut places) = (cx.lang, Vec::new());
    for shortfall in shortfalls(cx).iter() {
        let is_base_alone = shortfall.has_wrong_base && shortfall.looser.is_empty();
        let place = shortfall.place(cx);
        if shortfall.outcome == Outcome::Consent || is_base_alone || places.contains(&place) {
            continue;
        }
        places.push(place.clone());
        let (tier, deal, law) =
            (shortfall.outcome.name(lang), shortfall.deal.describe(lang), &shortfall.law);
        let mut message = tr!(
            lang,
            "{tier}的标准比规则宽松：{deal}，按规则须经{tier}，按本文则不必。{law}。",
            "The threshold for {tier} is looser than the rule: {deal} needs it under the rule, but not under this text. {law}."
        );
        if shortfall.is_only_edge {
            message += lang.pick(
                "差别只在是否包含本数。",
                " They differ only on whether the figure itself counts.",
            );
        }
        let finding = shortfall.finding(place, message);
        findings.push(match repair(cx, shortfall) {
            Some(edits) => {
                finding.unsafe_fix(tr!(lang, "改为规则的标准", "Use the rule's threshold"), edits)
            }
            None => finding,
        });
    }
}

fn repair(cx: &Context, shortfall: &Shortfall) -> Option<Vec<(ProseRange, String)>> {
    let edits = shortfall.looser.iter().map(|(own, rule)| edits_of(cx, own, rule));
    let mut edits = edits.collect::<Option<Vec<_>>>()?.concat();
    // 总资产或市值1% is two tests, and one figure.
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    edits.dedup();
    (shortfall.is_settled && !edits.is_empty()).then_some(edits)
}

fn edits_of(cx: &Context, own: &Test, rule: &Test) -> Option<Vec<(ProseRange, String)>> {
    let quantity = cx.model.quantities.at(own.written.as_ref()?.start)?;
    let comparator = quantity
        .comparator
        .as_ref()
        .filter(|word| word.side == Side::Above && word.second.is_none())?;
    let mut edits = Vec::new();
    if own.value != rule.value {
        let figure = Measure::write(own.measure, rule.value, Lang::Zh).replace(' ', "");
        edits.extend(quantity.echo.iter().map(|(echo, _)| (echo.clone(), figure.clone())));
        edits.push((quantity.figure.clone(), figure));
    }
    if rule.inclusive && !own.inclusive {
        edits.push(match &comparator.reason {
            EdgeReason::Bracket(bracket) => {
                let at = bracket.start + cx.doc.text(bracket).find('不')?;
                (at..at + '不'.len_utf8(), String::new())
            }
            _ if comparator.word.end <= quantity.figure.start => {
                (comparator.word.clone(), "不低于".to_owned())
            }
            _ => (comparator.word.end..comparator.word.end, "（含本数）".to_owned()),
        });
    }
    Some(edits)
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::Severity;
    use crate::rules::exchange::testing::*;

    #[test]
    fn figures_and_edges() {
        fires(&RULE, SSE, "与关联自然人的交易金额在⟦50万元以上⟧的，由董事会审议。");
        fires(&RULE, STAR, "与关联自然人的交易金额⟦超过30万元⟧的，应当及时披露。");
        fires(
            &RULE,
            CHINEXT,
            "与关联人的交易金额超过3000万元，且占公司净资产绝对值超过5%的，提交股东会审议。",
        );
        fires(
            &RULE,
            BSE,
            "与关联法人的成交金额占公司总资产0.5%以上且超过300万元的，提交董事会审议。",
        );
        fires(&RULE, SZSE, "与关联自然人发生的100万元以下的交易，由总经理批准。");
    }

    #[test]
    fn stricter_or_silent_is_no_conflict() {
        quiet(&RULE, SZSE, "与关联自然人的交易金额在30万元以上的，由董事会审议。");
        quiet(
            &RULE,
            SSE,
            "与关联法人的交易金额在300万元以上，或者占净资产0.5%以上的，由董事会审议。",
        );
        quiet(
            &RULE,
            SSE,
            "与关联人的交易金额在3000万元以上且占净资产5%以上的，应当披露并提交股东会审议。",
        );
        quiet(&RULE, NEEQ, "与关联自然人的交易金额在50万元以上的，由董事会审议。");
        quiet(&RULE, SSE, "所有关联交易均由董事会审议。");
        quiet(&RULE, NEEQ, "关联交易金额在200万元以上的，由股东会审议。");
    }

    #[test]
    fn an_unknown_approver_is_not_taken_for_the_board() {
        let unknown = "关联交易金额在20万元以上的，报集团审批。\n第三条 ";
        fires(
            &RULE,
            SSE,
            &format!("{unknown}与关联自然人的交易金额在⟦50万元以上⟧的，由董事会审议。"),
        );
        quiet(&RULE, SSE, &format!("{unknown}与关联自然人的交易金额低于50万元的，由总经理审批。"));
    }

    #[test]
    fn a_loose_tier_is_found_beside_other_words() {
        let loose = "与关联自然人的交易金额在⟦50万元以上⟧的";
        fires(
            &RULE,
            SSE,
            &format!("关联交易超过10万美元的，报集团审批。\n第三条 {loose}，由董事会审议。"),
        );
        fires(
            &RULE,
            SSE,
            &format!("达到下列标准的，由董事会审议；未达到的，由总裁批准：\n（一）{loose}。"),
        );
        fires(
            &RULE,
            SSE,
            &format!("重要关联交易是指{loose}交易。\n第三条 重要关联交易由董事会审议。"),
        );
        fires(&RULE, SSE, "与关联自然人低于100万元的交易，由经营管理层按照分工决定。");
        fires(
            &RULE,
            SSE,
            "与关联法人的交易占⟦净资产1%以上⟧，但低于3000万元或低于5%的，由董事会审议。",
        );
    }

    #[test]
    fn two_possible_boards() {
        quiet(
            &RULE,
            SHENZHEN,
            "与关联法人的交易金额超过300万元且占净资产超过0.5%的，由董事会审议。",
        );
        fires(
            &RULE,
            SHENZHEN,
            "与关联法人的交易金额⟦超过500万元⟧且占净资产超过0.5%的，由董事会审议。",
        );
    }

    #[test]
    fn secondary_facts_only_warn() {
        let found = fires(&RULE, NEEQ, "与关联自然人的交易金额在80万元以上的，由董事会审议。");
        assert_eq!(found.severity, Severity::Warning);
        assert!(found.message.contains("二手资料"));
    }

    #[test]
    fn repairs() {
        assert_eq!(
            fixed(&RULE, SSE, "与关联法人的交易金额超过500万元且占净资产1%以上的，由董事会审议。"),
            "与关联法人的交易金额不低于300万元且占净资产0.5%以上的，由董事会审议。"
        );
        assert_eq!(
            fixed(&RULE, SSE, "与关联自然人的交易金额在30万元以上（不含本数）的，由董事会审议。"),
            "与关联自然人的交易金额在30万元以上（含本数）的，由董事会审议。"
        );
        assert_eq!(
            fixed(&RULE, SSE, "与关联自然人的交易金额在50万元以上（含50万元）的，由董事会审议。"),
            "与关联自然人的交易金额在30万元以上（含30万元）的，由董事会审议。"
        );
    }
}
