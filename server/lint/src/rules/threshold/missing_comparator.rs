use tiaowen_meaning::approval::{Side, UnreadReason};
use tiaowen_meaning::quantities::Quantity;

use super::tables::figures;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "threshold/missing-comparator",
    severity: Severity::Warning,
    summary: Text {
        zh: "审批标准中的数额缺少“以上”“超过”等比较词",
        en: "A threshold has no comparator",
    },
    explanation: Text {
        zh: "“占净资产0.5%的交易”照字面只指恰好0.5%的交易。其他检查按同一句里其他数额的方向、含本数来理解它。“超过300万元或净资产的5%”这样共用一个比较词的，不报告。",
        en: "Read literally, 占净资产0.5%的交易 is a deal of exactly 0.5%. The other checks take such a figure to look the same way as its neighbours, itself included. Two figures may share one word, as in 超过300万元或净资产的5%.",
    },
    example: "第一条 与关联法人的交易金额超过300万元，且占净资产0.5%的，由董事会审议。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for (quantity, test) in figures(cx).into_iter().filter(|(q, _)| q.comparator.is_none()) {
        let word = if test.side == Side::Above { "以上" } else { "以下" };
        let end = quantity.range.end;
        let title = tr!(cx.lang, "加上“{word}”", "Add “{word}”");
        findings.push(report(cx, quantity).unsafe_fix(title, [(end..end, word.to_owned())]));
    }
    let unread = cx.model.approvals.unread.iter();
    for unread in unread.filter(|unread| unread.reason == UnreadReason::NoComparator) {
        let sizes = cx.model.quantities.within(&unread.origin.range).iter().filter(|q| q.is_size());
        findings.extend(sizes.filter(|q| q.comparator.is_none()).map(|q| report(cx, q)));
    }
}

fn report(cx: &Context, quantity: &Quantity) -> Finding {
    let figure = cx.doc.text(&quantity.figure);
    let message = tr!(
        cx.lang,
        "“{figure}”前后没有“以上”“超过”“低于”之类的比较词，照字面只有恰好等于{figure}的交易才适用。",
        "“{figure}” has no word such as 以上, 超过 or 低于, so as written only a deal of exactly that size is covered."
    );
    Finding::new(quantity.figure.clone(), message)
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn a_ratio_or_an_amount_stands_bare() {
        assert!(fixed(&RULE, RULE.example).contains("0.5%以上的"));
        fires(&RULE, "第一条 与关联人的交易金额在⟦3000万元⟧，且占总资产2%以上的，提交股东会审议。");
        fires(&RULE, "第一条 下列关联交易应当披露：\n（一）与关联自然人发生的⟦三十万元⟧的交易。");
        fires(
            &RULE,
            "第一条 关联交易金额300万元以上、低于3000万元，且占净资产⟦0.5%⟧的，由董事会审议。",
        );
    }

    #[test]
    fn the_managers_figure_is_a_ceiling() {
        let text = "第一条 与关联自然人的交易金额在30万元的，由总经理批准。";
        assert!(fixed(&RULE, text).contains("30万元以下"));
    }

    #[test]
    fn the_word_is_elsewhere_or_not_needed() {
        quiet(&RULE, "第一条 关联交易金额超过300万元或公司净资产的5%的，由董事会审议。");
        quiet(&RULE, "第一条 关联交易金额达到公司最近一期经审计净资产绝对值的5%的，由股东会审议。");
        quiet(&RULE, "第一条 关联交易金额在300万元至3000万元之间的，由董事会审议。");
        quiet(&RULE, "第一条 关联交易金额在300万元（含300万元）以上的，由董事会审议。");
        quiet(&RULE, "第一条 公司注册资本为5000万元。关联交易由董事会审议。");
    }
}
