use tiaowen_meaning::approval::{Approver, Clause, Deal, DealKind, Region};

use super::tables::{Table, place, tables, terms};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "threshold/gap",
    severity: Severity::Warning,
    summary: Text {
        zh: "有的关联交易无人审批", en: "Some related-party deals have no approver"
    },
    explanation: Text {
        zh: "下一级的上限与上一级的起点没有接上，落在其间的交易无人有权批准。常见的原因是上一级要求金额“且”比例，下一级却只看金额；或者“低于”遇上“超过”，漏掉了本数。制度没有规定董事会以下由谁审批的，不算空档；有条款未能读懂而可能涵盖这些交易的，也不报告。",
        en: "A tier ends before the next begins, so nobody may approve the deals between. Often the higher tier asks for an amount and a ratio while the lower looks at the amount alone, or 低于 meets 超过 and the figure itself is left out. A policy that names nobody below the board has no gap there, and nothing is reported that a provision which was not understood could cover.",
    },
    example: "第一条 与关联法人的交易金额低于300万元的，由总经理批准。\n第二条 与关联法人的交易金额在300万元以上，且占净资产0.5%以上的，由董事会审议。",
    check,
};

/// The deals that fall between two clauses.
struct Gap<'a> {
    below: &'a Clause,
    above: &'a Clause,
    deals: Region,
}

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for table in tables(cx).iter() {
        let mut gaps: Vec<Gap> = Vec::new();
        for part in table.approvals.gaps().parts() {
            let Some(gap) = between(table, part) else { continue };
            match gaps.iter_mut().find(|known| known.below == gap.below) {
                Some(known) => known.deals = known.deals.union(&gap.deals),
                None => gaps.push(gap),
            }
        }
        findings.extend(gaps.iter().filter_map(|gap| report(cx, gap)));
    }
}

fn between(table: &Table, deals: Region) -> Option<Gap<'_>> {
    let deal: Deal = deals.witness()?;
    let tiers = table.approvals.clauses.iter().filter(|clause| {
        clause.approver().is_some() && clause.is_about(deal.party, DealKind::Ordinary)
    });
    let is_reached = |clause: &&Clause| clause.condition.floor().holds(&deal) != Some(false);
    let top = tiers.clone().filter_map(Clause::approver).max();
    let reached = tiers.clone().filter(is_reached).filter(|clause| clause.approver() < top);
    let below = reached.max_by_key(|clause| clause.approver())?;
    let higher = tiers.clone().filter(|clause| clause.approver() > below.approver());
    let above = higher.min_by_key(|clause| (clause.approver(), clause.borrows_figures()))?;
    // A charter leaves to the board whatever it gives to nobody else.
    let is_below_the_board = above.approver() <= Some(Approver::Board);
    (table.is_policy || is_below_the_board).then_some(Gap { below, above, deals })
}

fn report(cx: &Context, gap: &Gap) -> Option<Finding> {
    let lang = cx.lang;
    let (deal, all) = (gap.deals.witness()?.describe(lang), gap.deals.describe(lang));
    let (lower, limit) = (gap.below.approver()?.name(lang), terms(cx, gap.below));
    let (higher, floor) = (gap.above.approver()?.name(lang), terms(cx, gap.above));
    let message = tr!(
        lang,
        "{deal}无人审批：它超出了{lower}的权限（{limit}），又达不到{higher}的标准（{floor}）。空档是——{all}。",
        "Nobody may approve {deal}: it is beyond {lower} ({limit}), and does not reach {higher} ({floor}). The whole gap — {all}."
    );
    let next = lang.pick("上一级从这里开始", "the next tier starts here");
    Some(Finding::new(place(gap.below), message).related(place(gap.above), next))
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    const BOARD: &str =
        "\n第二条 与关联法人的交易金额超过300万元，且占净资产0.5%以上的关联交易，由董事会审议。";

    #[test]
    fn the_lower_tier_forgets_the_ratio() {
        let found =
            fires(&RULE, &format!("第一条 ⟦与关联法人的交易不超过300万元的，由总裁批准⟧。{BOARD}"));
        assert!(
            found[0].message.starts_with("与关联法人成交 500 万元、占净资产 0.2% 的交易无人审批")
        );
    }

    #[test]
    fn and_where_or_is_meant() {
        fires(
            &RULE,
            &format!(
                "第一条 与关联法人的交易在300万元以下且低于净资产0.5%的，由董事长决定。{BOARD}"
            ),
        );
        quiet(
            &RULE,
            &format!(
                "第一条 与关联法人的交易在300万元以下或低于净资产0.5%的，由董事长决定。{BOARD}"
            ),
        );
    }

    #[test]
    fn the_figure_itself_is_left_out() {
        let text = "第一条 与关联自然人的交易30万元以下的由总经理批准，超过30万元的由董事会批准。";
        quiet(&RULE, text);
        let found = fires(&RULE, &format!("{text}\n第二条 本制度所称“以下”不含本数。"));
        assert!(found[0].message.contains("金额恰为 30 万元"));
    }

    #[test]
    fn the_board_stops_before_the_shareholders_start() {
        fires(
            &RULE,
            "第一条 关联交易金额在300万元以上、低于3000万元的，由董事会审议。\n第二条 关联交易金额在3000万元以上且占净资产5%以上的，由股东会审议。",
        );
    }

    #[test]
    fn a_deputy_fills_no_gap() {
        let deputy = "金额低于10万元的，可以授权副总裁签批。";
        fires(
            &RULE,
            &format!("第一条 与关联法人的交易不超过300万元的，由总裁批准。{deputy}{BOARD}"),
        );
    }

    #[test]
    fn nobody_below_the_board_or_a_catch_all() {
        quiet(&RULE, &format!("第一条 关联交易应当公允。{BOARD}"));
        quiet(&RULE, &format!("第一条 其他关联交易由总经理批准。{BOARD}"));
    }

    #[test]
    fn a_provision_that_was_not_understood_may_fill_it() {
        let text =
            format!("第一条 与关联法人的关联交易不超过300万元的，由总裁批准。{BOARD}\n第三条 ");
        quiet(&RULE, &format!("{text}金额超过300万元的其他关联交易，由投资委员会批准。"));
        quiet(&RULE, &format!("{text}未达到上述标准的关联交易，按公司内部授权审批。"));
        quiet(&RULE, &format!("{text}比例较小的关联交易，由董事长批准。"));
    }
}
