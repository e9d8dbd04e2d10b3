use tiaowen_meaning::approval::{Base, Clause, Measure, Test};
use tiaowen_meaning::quantities::Quantity;

use super::tables::{purpose, quantity_of, shared_party, tables};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "threshold/base-mismatch",
    severity: Severity::Warning,
    summary: Text {
        zh: "同一比例在两处用了不同的基数",
        en: "One ratio is taken of different bases in two places",
    },
    explanation: Text {
        zh: "对同一类关联人，同一个比例一处按总资产算，另一处按净资产或市值算，多半是照搬了别的板块的条文。比例不同，或者与之搭配的金额不同的，是两项标准，不报告。",
        en: "For one kind of party, the same ratio is of total assets in one place and of net assets or market value in another, most likely copied from another board's rules. Where the ratios differ, or the amounts that go with them do, they are two tests and are left alone.",
    },
    example: "第一条 与关联法人的交易占总资产0.5%以上的，由董事会审议。\n第二条 与关联法人的交易占净资产0.5%以上的，应当及时披露。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for table in tables(cx).iter() {
        let clauses = table.stated();
        let ratios: Vec<Vec<&Quantity>> = clauses.iter().map(|clause| ratios(cx, clause)).collect();
        for (at, later) in clauses.iter().enumerate() {
            let mut earlier = (0..at).filter(|&other| states_the_same_test(clauses[other], later));
            let found = earlier.find_map(|other| {
                let (first, second) = differing(&ratios[other], &ratios[at])?;
                Some(report(cx, [(clauses[other], first), (later, second)]))
            });
            findings.extend(found);
        }
    }
}

fn ratios<'a>(cx: &Context<'a>, clause: &Clause) -> Vec<&'a Quantity> {
    let quantities = clause.condition.tests().into_iter().filter_map(|test| quantity_of(cx, test));
    quantities.filter(|quantity| !quantity.bases.is_empty()).collect()
}

fn states_the_same_test(a: &Clause, b: &Clause) -> bool {
    let amounts = |clause: &Clause| -> Vec<_> {
        let is_amount = |test: &&Test| test.measure == Measure::Amount;
        clause.condition.tests().into_iter().filter(is_amount).map(|test| test.value).collect()
    };
    let (own, theirs) = (amounts(a), amounts(b));
    let agree = own.is_empty() && theirs.is_empty() || own.iter().any(|yuan| theirs.contains(yuan));
    // Two items of one list, with the same outcome, are alternatives.
    agree && shared_party(a, b).is_some() && (a.outcomes != b.outcomes || !own.is_empty())
}

/// A figure that both state, of different bases. 总资产1%或市值1% is 总资产或市值1%.
fn differing<'a>(a: &[&'a Quantity], b: &[&'a Quantity]) -> Option<(&'a Quantity, &'a Quantity)> {
    let bases_of = |all: &[&Quantity], like: &Quantity| -> std::collections::BTreeSet<_> {
        all.iter().filter(|q| q.value == like.value).flat_map(|q| q.bases.iter().copied()).collect()
    };
    let mut pairs = a.iter().flat_map(|&first| b.iter().map(move |&second| (first, second)));
    pairs.find(|(first, second)| {
        first.value == second.value && bases_of(a, first) != bases_of(b, second)
    })
}

fn report(cx: &Context, places: [(&Clause, &Quantity); 2]) -> Finding {
    let lang = cx.lang;
    let [first, second] = places.map(|(clause, quantity)| {
        let (bases, purpose) = (Base::names(&quantity.bases, lang), purpose(cx, clause));
        let citation = &clause.citation;
        tr!(lang, "{citation}（{purpose}）按{bases}计算", "of {bases} in {citation} ({purpose})")
    });
    let figure = places[0].1.value.describe(lang);
    let message = tr!(
        lang,
        "同是 {figure} 的标准，{first}，{second}。两处的基数是否应当一致？",
        "The same {figure} is {first}, but {second}. Should the two agree?"
    );
    let other = lang.pick("另一处的基数", "the other base");
    Finding::new(places[1].1.range.clone(), message).related(places[0].1.range.clone(), other)
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    const BOARD: &str =
        "第一条 与关联法人的交易超过300万元且占总资产或市值0.1%以上的，由董事会审议。\n第二条 ";

    #[test]
    fn one_test_with_two_bases() {
        fires(&RULE, RULE.example);
        fires(
            &RULE,
            &format!("{BOARD}与关联法人的交易超过300万元且占⟦总资产0.1%以上⟧的，应当披露。"),
        );
        fires(
            &RULE,
            &format!("{BOARD}与关联法人的交易不超过300万元或低于净资产千分之一的，由总经理批准。"),
        );
    }

    #[test]
    fn the_same_bases_in_other_words_or_another_test() {
        quiet(
            &RULE,
            &format!("{BOARD}与关联法人的交易超过300万元且占市值或资产总额0.1%以上的，应当披露。"),
        );
        quiet(
            &RULE,
            &format!(
                "{BOARD}与关联法人的交易超过300万元且占总资产0.1%以上或市值0.1%以上的，应当披露。"
            ),
        );
        quiet(&RULE, &format!("{BOARD}关联交易高于300万元或高于净资产5%的，应由独立董事认可。"));
        quiet(
            &RULE,
            &format!("{BOARD}与关联自然人的交易超过300万元且占净资产0.1%以上的，应当披露。"),
        );
    }
}
