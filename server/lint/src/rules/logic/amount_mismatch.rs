use tiaowen_meaning::quantities::{Currency, Value};

use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "logic/amount-mismatch",
    severity: Severity::Error,
    summary: Text {
        zh: "同一数额的两种写法不符", en: "A figure differs from its repetition"
    },
    explanation: Text {
        zh: "大写金额与数字不符，或者“（含……）”里的数与前面的数不符，多半是改了一处而漏了另一处。括号里折算成另一种货币的，不报告。",
        en: "An amount in words that differs from its figure, or a （含…） that names another figure, means that one was changed and the other missed. A conversion into another currency is left alone.",
    },
    example: "第一条 单笔超过500万元（大写：叁佰万元）的，报董事会批准。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    for quantity in cx.model.quantities.all() {
        let Some((echo, said)) = &quantity.echo else { continue };
        let differs = match (quantity.value, *said) {
            (Value::Amount(a, one), Value::Amount(b, other)) => {
                a != b && (one == other || one == Currency::Unstated || other == Currency::Unstated)
            }
            (Value::Percent(a), Value::Percent(b)) => a != b,
            (Value::Period(a, one), Value::Period(b, other)) => a != b && one == other,
            (Value::Fraction(a, b), Value::Fraction(c, d)) => {
                u64::from(a) * u64::from(d) != u64::from(b) * u64::from(c)
            }
            _ => false,
        };
        // 三年（含一年） may be counting a part of the whole, which only an edge cannot be.
        let is_part = quantity.comparator.is_none()
            && doc.text(&(quantity.figure.end.min(echo.start)..echo.start)).contains(['含', '括']);
        if differs && !is_part {
            let (one, other) = (doc.text(&quantity.figure), doc.text(echo));
            let one = one.split_once('（').map_or(one, |(count, _)| count);
            let message = tr!(
                cx.lang,
                "“{one}”与其后的“{other}”不是同一个数。",
                "{one} and the {other} that repeats it are not the same figure."
            );
            let note = cx.lang.pick("先写的数", "the first figure");
            findings
                .push(Finding::new(echo.clone(), message).related(quantity.figure.clone(), note));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn the_two_differ() {
        fires(&RULE, "第一条 注册资本为人民币伍仟万元整（¥⟦5,000,000元⟧）。");
        fires(&RULE, "第一条 金额在3000万元以上（含⟦300万元⟧）的，报股东会。");
        fires(&RULE, "第一条 比例为百分之五（⟦0.5%⟧）。");
        fires(&RULE, "第一条 押金为80万元，大写：⟦捌万元⟧整。");
        fires(&RULE, "第一条 押金为贰万元整，小写：¥⟦2,000元⟧。");
        fires(&RULE, "第一条 应在七（⟦5⟧）个工作日内答复。");
        fires(&RULE, "第一条 有效期为24（⟦十二⟧）个月。");
    }

    #[test]
    fn the_same_a_part_or_another_currency() {
        quiet(&RULE, "第一条 限额为120万元（大写：壹佰贰拾万元整）。");
        quiet(&RULE, "第一条 限额为100万美元（人民币700万元）。");
        quiet(&RULE, "第一条 预算为100万元（含10万元）。");
        quiet(&RULE, "第一条 押金为80万元，大写：捌拾万元整，应在七（7）日内交纳。");
        quiet(&RULE, "第一条 余额为100.5元，大写：壹佰元伍角。");
        quiet(&RULE, "第一条 见附件1（2）日常交易和表一（二）年报。");
    }
}
