use tiaowen_meaning::approval::{Condition, Region, Side};

use super::tables::{place, tables};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "threshold/empty-range",
    severity: Severity::Error,
    summary: Text {
        zh: "没有任何交易能满足这项标准", en: "No deal can meet a threshold"
    },
    explanation: Text {
        zh: "下限高于上限，如“3000万元以上、300万元以下”，这项标准永远不会适用。",
        en: "The floor lies above the ceiling, as in 3000万元以上、300万元以下, so the test never applies.",
    },
    example: "第一条 关联交易金额在3000万元以上、300万元以下的，由董事会审议。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for table in tables(cx).iter() {
        for clause in table.stated() {
            let Some(empty) = empty_part(&clause.condition) else { continue };
            let condition = empty.describe(cx.lang);
            let message = tr!(
                cx.lang,
                "没有任何交易能做到“{condition}”。上下限是否写反，或者数字写错？",
                "No deal can be {condition}. Are the limits swapped, or is a figure wrong?"
            );
            findings.push(Finding::new(place(clause), message));
        }
    }
}

fn empty_part(condition: &Condition) -> Option<&Condition> {
    match condition {
        _ if !condition.looks(Side::Above) || !condition.looks(Side::Below) => None,
        Condition::Any(parts) => parts.iter().find_map(empty_part),
        _ => Region::meeting(condition).is_empty().then_some(condition),
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn the_floor_is_above_the_ceiling() {
        fires(&RULE, RULE.example);
        fires(&RULE, "第一条 关联交易金额超过300万元但不超过300万元的，由董事长批准。");
        fires(&RULE, "第一条 关联交易超过300万元，或占净资产5%以上但低于0.5%的，由董事会审议。");
    }

    #[test]
    fn a_true_range_or_two_alternatives() {
        quiet(&RULE, "第一条 关联交易金额在3000万元以下、300万元以上的，由董事会审议。");
        quiet(&RULE, "第一条 关联交易金额低于300万元或超过3000万元的，应当披露。");
        quiet(&RULE, "第一条 关联交易金额超过3000万元但低于净资产5%的，由董事会审议。");
    }
}
