use tiaowen_meaning::approval::{Clause, Measure, Party, Side, Test};

use super::tables::{quantity_of, tables};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "threshold/tier-order",
    severity: Severity::Warning,
    summary: Text {
        zh: "上一级的起点低于下一级", en: "A higher tier starts below a lower one"
    },
    explanation: Text {
        zh: "对同一类关联人，股东会的起点金额或比例低于董事会的，或者董事会的低于董事长的，多半是少写了一个零或者两条写反了。只比较同一种度量：金额与金额，同一基数的比例与比例。",
        en: "For one kind of party, the shareholders' amount or ratio starts below the board's, or the board's below the chair's: most likely a lost zero, or two articles swapped. Only like is compared with like: amounts, or ratios of one base.",
    },
    example: "第一条 关联交易金额在300万元以上的，由董事会审议；在100万元以上的，由股东会审议。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for table in tables(cx).iter() {
        let mut tiers = table.stated();
        tiers.retain(|clause| clause.approver().is_some());
        for higher in &tiers {
            let cases = higher
                .parties
                .iter()
                .flat_map(|&party| Measure::ALL.map(|measure| (party, measure)));
            findings.extend(cases.into_iter().find_map(|case| compare(cx, &tiers, higher, case)));
        }
    }
}

/// The lowest figure at which the clause starts.
fn start(clause: &Clause, measure: Measure) -> Option<&Test> {
    let tests = clause.condition.tests().into_iter();
    tests
        .filter(|test| test.measure == measure && test.side == Side::Above)
        .min_by_key(|test| test.value)
}

fn compare(
    cx: &Context,
    tiers: &[&Clause],
    higher: &Clause,
    (party, measure): (Party, Measure),
) -> Option<Finding> {
    let own = start(higher, measure)?;
    // A clause that only says 虽超过300万元但低于0.5% starts nothing.
    let is_below = |lower: &&&Clause| {
        lower.approver() < higher.approver()
            && lower.parties.contains(&party)
// A step for all parties may well start above the tier for natural persons.
&& lower.parties.len() <= higher.parties.len()
            && lower.condition.floor().looks(Side::Above)
    };
    let next = tiers.iter().filter(is_below).map(|lower| lower.approver()).max()?;
    let lower = tiers.iter().filter(is_below).filter(|lower| lower.approver() == next);
    let starts = lower.filter_map(|lower| Some((lower, start(lower, measure)?)));
    let (lower, theirs) = starts.min_by_key(|(_, test)| test.value)?;
    if own.value >= theirs.value {
        return None;
    }
    let lang = cx.lang;
    let (high, low) = (higher.approver()?.name(lang), lower.approver()?.name(lang));
    let (from, above, citation) = (own.describe(lang), theirs.describe(lang), &lower.citation);
    let message = tr!(
        lang,
        "{high}的起点（{from}）反而低于{citation}中{low}的起点（{above}）。数字是否写错？",
        "The tier of {high} starts ({from}) below that of {low} in {citation} ({above}). Is a figure wrong?"
    );
    let other = lang.pick("下一级的起点", "the lower tier starts here");
    let finding = Finding::new(quantity_of(cx, own)?.range.clone(), message);
    Some(finding.related(quantity_of(cx, theirs)?.range.clone(), other))
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    const BOARD: &str =
        "第一条 与关联法人的交易超过300万元且占总资产0.5%以上的，由董事会审议。\n第二条 ";

    #[test]
    fn an_amount_or_a_ratio_is_lower() {
        fires(&RULE, &format!("{BOARD}关联交易⟦超过30万元⟧且占总资产5%以上的，由股东会审议。"));
        fires(&RULE, &format!("{BOARD}关联交易超过3000万元且占⟦总资产0.2%以上⟧的，由股东会审议。"));
        fires(&RULE, &format!("{BOARD}与关联法人的交易在500万元以上的，由董事长批准。"));
    }

    #[test]
    fn rising_tiers_other_parties_and_other_bases() {
        quiet(
            &RULE,
            &format!(
                "{BOARD}关联交易超过3000万元且占总资产5%以上，或占总资产30%以上的，由股东会审议。"
            ),
        );
        quiet(
            &RULE,
            "第一条 与关联自然人的交易超过30万元的，由董事会审议。\n第二条 关联交易超过100万元的，须经董事长批准。",
        );
        quiet(&RULE, &format!("{BOARD}与关联自然人的交易在100万元以上的，由股东会审议。"));
        quiet(&RULE, &format!("{BOARD}关联交易超过3000万元且占市值0.3%以上的，由股东会审议。"));
        quiet(&RULE, &format!("{BOARD}对关联人的捐赠由董事会审议；超过50万元的，由股东会审议。"));
        quiet(&RULE, &format!("{BOARD}为关联人提供担保超过10万元的，由股东会审议。"));
    }
}
