use tiaowen_meaning::approval::UnreadReason;

use super::tables::tables;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "threshold/not-understood",
    severity: Severity::Hint,
    summary: Text { zh: "有一项审批标准未能读懂", en: "A threshold was not understood" },
    explanation: Text {
        zh: "这不是条文的错误，而是说明哪里没有查到：这一条没有进入审批权限表，它可能解释的空档和与交易所规则的差异都不会报告，请人工核对。只对关联交易制度提示。",
        en: "This is no fault in the text. It shows what was not checked: the provision is not in the approval table, and no gap or difference from the exchange's rules that it could explain is reported. Check it by hand. It is given only for related-party policies.",
    },
    example: "第一条 关联交易金额低于30万元的，由风险控制委员会批准。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for table in tables(cx).iter().filter(|table| table.is_policy) {
        // The missing comparator is reported as such.
        let mut unread: Vec<_> = table.approvals.unread.iter().collect();
        unread.retain(|unread| unread.reason != UnreadReason::NoComparator);
        // One that points at several thresholds is unread once for each.
        unread.dedup_by_key(|unread| &unread.origin.range);
        for unread in unread {
            let reason = unread.reason.describe(cx.lang);
            let message = tr!(
                cx.lang,
                "这项标准未作检查（{reason}），请人工核对。",
                "This threshold was not checked ({reason}). Please check it by hand."
            );
            findings.push(Finding::new(unread.origin.range.clone(), message));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn an_unknown_approver_currency_or_base() {
        fires(&RULE, RULE.example);
        fires(&RULE, "第一条 ⟦关联交易金额超过300万港元的，由董事会审议⟧。");
        fires(&RULE, "第一条 关联交易金额占营业收入10%以上的，由董事会审议。");
    }

    #[test]
    fn once_for_each_place() {
        let text = "第一条 重大关联交易是指与关联法人占资本净额1%以上的交易。\n第二条 重大关联交易是指与关联自然人占资本净额5%以上的交易。\n第三条 重大关联交易由董事会批准。";
        assert_eq!(fires(&RULE, text).len(), 1);
    }

    #[test]
    fn what_is_understood_or_is_no_threshold() {
        quiet(&RULE, "第一条 关联交易金额超过300万元的，由董事会审议。");
        quiet(&RULE, "第一条 持股5%以上的股东应当报告关联交易。");
        quiet(&RULE, "第一条 对外投资金额低于30万元的，由投资委员会批准。");
    }
}
