use tiaowen_meaning::approval::{Clause, Deal, Overlap, Region};
use tiaowen_meaning::quantities::{Comparator, EdgeReason};

use super::tables::{place, quantity_of, tables, terms};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "threshold/overlap",
    severity: Severity::Warning,
    summary: Text {
        zh: "同一笔关联交易有两个审批人",
        en: "One related-party deal has two approvers",
    },
    explanation: Text {
        zh: "总经理或董事长可以自行决定的交易，又被规定须由更高一级审批。最常见于本数：“30万元以下”与“30万元以上”在制度没有另行定义时都含本数。先经董事会再提交股东会是逐级审议，上一级只写上限是授权，都不算重叠。",
        en: "A deal that the manager or the chair may decide alone is also given to a higher approver. Most often it is the figure itself: 30万元以下 and 30万元以上 both include it unless the policy says otherwise. The board and then the shareholders is escalation, and a higher tier with only an upper limit is delegation; neither is an overlap.",
    },
    example: "第一条 与关联自然人的交易金额在30万元以下的，由总经理批准；在30万元以上的，由董事会审议。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let node = |overlap: &Overlap| overlap.lower.origin.as_ref().map(|origin| origin.node);
    for table in tables(cx).iter() {
        let overlaps = table.approvals.overlaps();
        findings
            .extend(overlaps.chunk_by(|a, b| node(a) == node(b)).filter_map(|all| report(cx, all)));
    }
}

fn report(cx: &Context, overlaps: &[Overlap]) -> Option<Finding> {
    let lang = cx.lang;
    let first = overlaps.iter().min_by_key(|overlap| overlap.deals.is_only_edges())?;
    let deal = first.deals.witness()?;
    let (lower, higher) = (first.lower.approver()?.name(lang), first.higher.approver()?.name(lang));
    let (limit, floor) = (terms(cx, first.lower), terms(cx, first.higher));
    let all =
        overlaps.iter().map(|overlap| overlap.deals.clone()).collect::<Region>().describe(lang);
    let shown = deal.describe(lang);
    let mut message = tr!(
        lang,
        "{shown}既归{lower}（{limit}），又归{higher}（{floor}）。重叠的是——{all}。",
        "Both {lower} ({limit}) and {higher} ({floor}) have {shown}. The whole overlap — {all}."
    );
    let mut severity = RULE.severity;
    if first.deals.is_only_edges() {
        // With a comparator missing, the edge is our guess, and that is reported instead.
        let words = [edge_word(cx, first.lower, &deal)?, edge_word(cx, first.higher, &deal)?];
        let [own, theirs] = words.map(|word| word.explain(cx.doc, lang));
        message += &tr!(lang, "{own}；{theirs}。", " {own}; {theirs}.");
        // 30万元至300万元 may or may not include its ends.
        if words.iter().any(|word| word.is_range_mark(cx.doc) && word.reason == EdgeReason::Usage) {
            severity = Severity::Info;
        }
    }
    let also = lang.pick("这里也规定了这笔交易", "this gives the deal to another");
    Some(
        Finding::new(place(first.lower), message)
            .severity(severity)
            .related(place(first.higher), also),
    )
}

/// The comparator of the threshold on which the deal sits.
fn edge_word<'a>(cx: &Context<'a>, clause: &Clause, deal: &Deal) -> Option<&'a Comparator> {
    let tests = clause.condition.tests();
    let test = tests.iter().find(|test| deal.measure(test.measure) == Some(test.value))?;
    quantity_of(cx, test)?.comparator.as_ref()
}

#[cfg(test)]
mod tests {
    use tiaowen_meaning::approval::{Approver, Deal, DealKind, Party};

    use super::RULE;
    use crate::Severity;
    use crate::testing::{fires, quiet};

    #[test]
    fn both_words_include_the_figure() {
        let found = fires(&RULE, RULE.example);
        assert!(found[0].message.starts_with("与关联自然人成交 30 万元的交易既归总经理"));
        assert!(found[0].message.contains("《民法典》"));
        quiet(&RULE, &format!("{}\n第二条 本制度所称“以下”不含本数。", RULE.example));
        quiet(&RULE, &RULE.example.replace("以下", "以下（不含）"));
    }

    #[test]
    fn the_tiers_cross() {
        fires(
            &RULE,
            "第一条 ⟦关联交易金额低于500万元的，由董事长批准⟧。\n第二条 关联交易金额超过300万元的，由董事会审议。",
        );
        fires(
            &RULE,
            "第一条 与关联法人的交易低于300万元或低于净资产0.5%的，由总裁批准。\n第二条 与关联法人的交易在300万元以上或占净资产0.5%以上的，由董事会审议。",
        );
    }

    #[test]
    fn the_ends_of_a_range_are_only_doubtful() {
        let found = fires(
            &RULE,
            "第一条 关联交易金额在100万元至300万元的由董事长批准，300万元以上的由董事会审议。",
        );
        assert_eq!(found[0].severity, Severity::Info);
    }

    #[test]
    fn escalation_and_delegation() {
        quiet(
            &RULE,
            "第一条 关联交易金额在300万元以上的由董事会审议，3000万元以上的由股东会审议。",
        );
        quiet(&RULE, "第一条 关联交易金额在100万元以上的报董事长批准，300万元以上的由董事会审议。");
        quiet(&RULE, "第一条 关联交易金额低于100万元的由总经理批准，低于300万元的由董事长批准。");
        quiet(
            &RULE,
            "第一条 关联交易金额低于100万元的由总经理批准。\n第二条 为关联人提供担保的，提交股东会审议。",
        );
    }

    #[test]
    fn a_step_on_the_way_to_a_catch_all() {
        let text = "第一条 关联交易金额低于300万元的由总经理批准；超过的，由董事会批准。\n第二条 关联交易金额在500万元以上的，须经董事长同意。";
        let table = tiaowen_meaning::Model::new(text).approvals;
        let deal = Deal::new(Party::Legal, DealKind::Ordinary, 6_000_000.into());
        assert_eq!(table.route(&deal).approvers, Some(vec![Approver::Board]));
        quiet(&RULE, text);
    }

    #[test]
    fn a_step_before_the_board_or_a_tier_under_other_rules() {
        const TIERS: &str = "第一条 与关联法人的交易低于300万元的，由总经理批准。\n第二条 与关联法人的交易在300万元以上的，由董事会审议。\n";
        let step = "第三条 与关联法人的交易在100万元以上的，";
        fires(&RULE, &format!("{TIERS}{step}应当及时提交董事会审议。"));
        quiet(&RULE, &format!("{TIERS}{step}提交董事会前须听取职工代表意见。"));
        quiet(&RULE, &format!("{TIERS}{step}应确定是否提交董事会审议。"));
        let tier = "第三条 关联交易占市值低于0.1%的，由总经理批准。";
        fires(&RULE, &format!("第一章 权限\n{TIERS}第二章 补充规定\n{tier}"));
        quiet(&RULE, &format!("第一章 权限\n{TIERS}第二章 联交所的要求\n{tier}"));
    }

    #[test]
    fn a_list_that_shares_out_what_the_board_leaves() {
        let text = "第一条 与关联自然人的交易在30万元以上的，由董事会审议。\n第二条 未达到董事会审议标准的关联交易，分工如下：\n（一）低于100万元的，由总裁批准。";
        quiet(&RULE, text);
        fires(&RULE, &text.replace("未达到董事会审议标准的", ""));
    }

    #[test]
    fn a_cap_on_the_sum_of_the_managers_deals() {
        quiet(
            &RULE,
            "第一条 关联交易占净资产低于0.5%的，由总经理批准。\n第二条 总经理批准的关联交易累计超过800万元的，报董事长批准。",
        );
    }

    #[test]
    fn tiers_that_meet_only_at_a_tiny_company() {
        quiet(
            &RULE,
            "第一条 关联交易金额不超过300万元的由总经理批准，占总资产30%以上的由股东会审议。",
        );
    }
}
