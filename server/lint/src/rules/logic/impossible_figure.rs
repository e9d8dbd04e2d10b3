use rust_decimal::Decimal;
use tiaowen_meaning::quantities::{Quantity, Side, Value};
use tiaowen_syntax::numeral;

use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "logic/impossible-figure",
    severity: Severity::Warning,
    summary: Text {
        zh: "没有数能满足的区间或比例", en: "A range or share that nothing can meet"
    },
    explanation: Text {
        zh: "下限高于上限的区间（500万元以上、不足100万元）不适用于任何情形；“二分之三以上”的表决比例多半是把分子分母写反了。用“或”连接的两端不报告。",
        en: "A range whose floor is above its ceiling (500万元以上、不足100万元) applies to nothing, and a majority of 二分之三 is a fraction written upside down. Two ends joined by 或 are left alone.",
    },
    example: "第一条 金额在500万元以上且低于100万元的，由总经理批准。",
    check,
};

/// What may stand between the two ends of one range.
const JOINTS: [&str; 8] = ["", "、", "且", "但", "并且", "，且", "，但", "而"];

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let (doc, all) = (cx.doc, cx.model.quantities.all());
    let fractions = memchr::memmem::find_iter(doc.prose().as_bytes(), "分之");
    for fraction in fractions.filter_map(|at| improper_fraction(doc.prose(), at)) {
        let written = doc.text(&fraction);
        let message = tr!(
            cx.lang,
            "“{written}”大于全部，分子和分母是否写反了？",
            "{written} is more than the whole. Is it upside down?"
        );
        findings.push(Finding::new(fraction, message));
    }
    for pair in all.windows(2).filter(|pair| is_empty_range(cx, &pair[0], &pair[1])) {
        let whole = pair[0].range.start..pair[1].range.end;
        let words = doc.text(&whole);
        let message = tr!(
            cx.lang,
            "“{words}”的下限不低于上限，没有任何数能满足。",
            "No figure can meet “{words}”: its floor is not below its ceiling."
        );
        findings.push(Finding::new(whole, message));
    }
}

/// The fraction around the 分之 at `at`, if it is small and above one. The quantities hold none such.
fn improper_fraction(prose: &str, at: usize) -> Option<ProseRange> {
    let (start, _) = prose[..at]
        .char_indices()
        .rev()
        .take(3)
        .take_while(|&(_, c)| numeral::is_numeral(c))
        .last()?;
    let after = at + "分之".len();
    let (whole, part) = (numeral::read(&prose[start..at])?, numeral::read(&prose[after..])?);
    (whole.value < part.value && part.value < 10).then_some(start..after + part.len)
}

fn is_empty_range(cx: &Context, first: &Quantity, second: &Quantity) -> bool {
    let Some((a, b)) = comparable(first, second) else { return false };
    let joint = cx.doc.prose().get(first.range.end..second.range.start).unwrap_or("\n");
    let (Some(one), Some(other)) = (&first.comparator, &second.comparator) else {
        return a > b && joint == "至" && cx.doc.prose()[second.range.end..].starts_with("之间");
    };
    // A ceiling and then a floor, with only 、 between, are the two tails: 10万元以下、90万元以上.
    let is_one_range = JOINTS.contains(&joint) && (one.side == Side::Above || joint != "、");
    let (floor, ceiling) = if one.side == Side::Above { (a, b) } else { (b, a) };
    let is_empty = floor > ceiling || floor == ceiling && !(one.inclusive && other.inclusive);
    // The ends of 40至100元 have no word of their own, and may meet the next row of a table.
    let is_worded = first.range != first.figure && second.range != second.figure;
    one.side != other.side && is_one_range && is_worded && is_empty
}

fn comparable(first: &Quantity, second: &Quantity) -> Option<(Decimal, Decimal)> {
    match (first.value, second.value) {
        (Value::Amount(a, one), Value::Amount(b, other)) if one == other => Some((a, b)),
        (Value::Period(a, one), Value::Period(b, other)) if one == other => Some((a, b)),
        (Value::Percent(a), Value::Percent(b)) if first.bases == second.bases => Some((a, b)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn nothing_can_meet_it() {
        fires(&RULE, "第一条 处⟦五万元以上一万元以下⟧的违约金。");
        fires(&RULE, "第一条 持股⟦超过20%但不足5%⟧的，应当报告。");
        fires(&RULE, "第一条 金额⟦低于30万元且高于300万元⟧的，报董事会。");
        fires(&RULE, "第一条 金额在⟦900万元至100万元⟧之间的，报董事会。");
        fires(&RULE, "第一条 须经⟦二分之三⟧以上董事同意。");
    }

    #[test]
    fn sound_ranges_and_two_tails() {
        quiet(&RULE, "第一条 收费如下：千元以内 10至50元\n\n2000元至9000元 按1%收取。");
        quiet(&RULE, "第一条 处五千元以上一万元以下的违约金。");
        quiet(&RULE, "第一条 报价在90万元以上或10万元以下的，应当复核。");
        quiet(&RULE, "第一条 报价在10万元以下、90万元以上的，应当复核。");
        quiet(&RULE, "第一条 期限为六个月以上二年以下，须经三分之二以上董事同意。");
    }
}
