use tiaowen_meaning::quantities::{Currency, Quantity, Value};

use super::tables::figures;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "threshold/missing-unit",
    severity: Severity::Info,
    summary: Text {
        zh: "审批标准中的金额没有货币单位",
        en: "An amount in a threshold has no currency",
    },
    explanation: Text {
        zh: "“3000万以上”没有写明是什么货币。其他检查把它当作人民币。“300万至3000万元”的前一个数不必再写单位。",
        en: "3000万以上 does not say of what currency. The other checks take it as renminbi. The first figure of 300万至3000万元 needs no unit of its own.",
    },
    example: "第一条 关联交易金额在3000万以上的，由股东会审议。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let starts_a_range = |quantity: &Quantity| {
        let word = quantity.comparator.as_ref();
        word.is_some_and(|word| {
            word.is_range_mark(cx.doc) && word.word.start > quantity.figure.start
        })
    };
    let bare = figures(cx).into_iter().map(|(quantity, _)| quantity);
    let mut bare = bare
        .filter(|q| matches!(q.value, Value::Amount(_, Currency::Unstated)) && !starts_a_range(q))
        .peekable();
    let is_foreign = |quantity: &Quantity| matches!(quantity.value, Value::Amount(_, unit) if !matches!(unit, Currency::Yuan | Currency::Unstated));
    let is_surely_yuan = bare.peek().is_some() && !cx.model.quantities.all().iter().any(is_foreign);
    for quantity in bare {
        let (figure, end) = (cx.doc.text(&quantity.figure), quantity.figure.end);
        let message = tr!(
            cx.lang,
            "“{figure}”没有货币单位，是否应为“{figure}元”？",
            "“{figure}” has no currency. Should it be “{figure}元”?"
        );
        let (title, edit) = (tr!(cx.lang, "加上“元”", "Add “元”"), [(end..end, "元".to_owned())]);
        let finding = Finding::new(quantity.figure.clone(), message);
        findings.push(match is_surely_yuan {
            true => finding.safe_fix(title, edit),
            false => finding.unsafe_fix(title, edit),
        });
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn a_bare_amount() {
        assert!(fixed(&RULE, RULE.example).contains("3000万元以上"));
        fires(&RULE, "第一条 与关联自然人的交易超过⟦三十万⟧的，应当披露。");
        fires(&RULE, "第一条 关联交易金额低于⟦0.3亿⟧（含0.3亿元）的，由董事会决定。");
    }

    #[test]
    fn the_fix_is_a_guess_beside_other_currencies() {
        let found = fires(&RULE, &format!("{}\n第二条 保证金为10万港元。", RULE.example));
        assert!(!found[0].fix.as_ref().unwrap().safe);
    }

    #[test]
    fn the_unit_is_there_or_it_is_no_money() {
        quiet(&RULE, "第一条 关联交易金额在人民币3000万以上的，由股东会审议。");
        quiet(&RULE, "第一条 关联交易金额在300万至3000万元之间的，由董事会审议。");
        quiet(&RULE, "第一条 向关联人发行3000万股以上的，由股东会审议。");
        quiet(&RULE, "第一条 人口在100万以上的城市，应当设立机构。");
    }
}
