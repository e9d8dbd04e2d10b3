use tiaowen_meaning::approval::{
    Approver, Clause, DealKind, Measure, Outcome, Party, Region, Side, Test,
};

use super::tables::{Table, place, purpose, quantity_of, shared_party, tables, terms};
use crate::rules::exchange::reports_consent_test;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "threshold/figure-mismatch",
    severity: Severity::Warning,
    summary: Text {
        zh: "同一项标准在两处写了不同的数额",
        en: "One test is stated with different figures in two places",
    },
    explanation: Text {
        zh: "同一类关联人、同一项要求，两条写的数额不同，多半是修订时只改了一处。董事会审议与披露可以有意采用不同的标准，所以只在另一类关联人的两项标准一致时才警告，否则只作提示；只差在是否含本数的，以及独立董事的两套标准，也只作提示。",
        en: "Two articles give different figures for one requirement and one kind of party, most likely because an amendment changed only one. Board review and disclosure may differ on purpose, so that is a warning only where the two agree for the other kind of party, and a note otherwise. A difference in the edge alone, and two tests for the independent directors, are notes too.",
    },
    example: "第一条 与关联自然人的交易金额在30万元以上的，由董事会审议并及时披露。\n第二条 与关联自然人的交易金额在50万元以上的，应当及时披露。",
    check,
};

const BOARD: Outcome = Outcome::Approval(Approver::Board);

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for table in tables(cx).iter() {
        let stated = table.stated();
        for (at, later) in stated.iter().enumerate() {
            findings.extend(
                stated[..at].iter().find_map(|earlier| restated(cx, table, earlier, later)),
            );
        }
        findings.extend(second_consent_test(cx, table, &stated));
    }
}

fn restated(cx: &Context, table: &Table, earlier: &Clause, later: &Clause) -> Option<Finding> {
    let party = shared_party(earlier, later).filter(|_| earlier.parties == later.parties)?;
    let shares_an_outcome =
        Outcome::ALL.into_iter().any(|it| earlier.requires(it) && later.requires(it));
    let is_comparable = shares_an_outcome || are_review_and_disclosure(earlier, later);
    if !is_comparable || are_two_tiers(earlier, later) || are_in_one_article(cx, earlier, later) {
        return None;
    }
    let (own, theirs) = differing_test(earlier, later)?;
    // A figure without its comparator has an edge only by our guess.
    let figures = [quantity_of(cx, own)?, quantity_of(cx, theirs)?];
    if own.value == theirs.value && figures.iter().any(|figure| figure.comparator.is_none()) {
        return None;
    }
    let is_sure =
        own.value != theirs.value && (shares_an_outcome || agree_for_the_other(table, party));
    let finding = report(cx, earlier, later, party, figures[1].range.clone())?;
    let finding =
        finding.related(figures[0].range.clone(), cx.lang.pick("另一处", "the other figure"));
    Some(finding.severity(if is_sure { RULE.severity } else { Severity::Info }))
}

fn are_review_and_disclosure(a: &Clause, b: &Clause) -> bool {
    [(a, b), (b, a)]
        .iter()
        .any(|(review, other)| review.requires(BOARD) && other.outcomes == [Outcome::Disclosure])
}

/// Two tiers may both call for disclosure. Only the board's goes with a clause that names nobody.
fn are_two_tiers(a: &Clause, b: &Clause) -> bool {
    match (a.approver(), b.approver()) {
        (Some(Approver::Board), None) | (None, Some(Approver::Board)) => {
            a.requires(Outcome::Audit) != b.requires(Outcome::Audit)
        }
        (own, theirs) => own != theirs,
    }
}

/// There they are alternatives: for one deal and for a year's deals, say.
fn are_in_one_article(cx: &Context, a: &Clause, b: &Clause) -> bool {
    let article = |c: &Clause| cx.doc.enclosing(c.origin.as_ref()?.node, Kind::Article);
    a.outcomes == b.outcomes && article(a) == article(b)
}

/// The first test in which they differ, when they test the same things in the same directions.
fn differing_test<'a>(a: &'a Clause, b: &'a Clause) -> Option<(&'a Test, &'a Test)> {
    let key = |test: &Test| (test.measure, test.side == Side::Above);
    let [own, theirs] = [a, b].map(|clause| {
        let mut tests = clause.condition.tests();
        tests.sort_by_key(|test| (key(test), test.value));
        tests
    });
    if !own.iter().map(|test| key(test)).eq(theirs.iter().map(|test| key(test))) {
        return None;
    }
    let pairs = || own.iter().copied().zip(theirs.iter().copied());
    let agrees_on = |is_amount: bool| {
        pairs().any(|(a, b)| (a.measure == Measure::Amount) == is_amount && a.value == b.value)
    };
    // With both the amount and the ratio changed it is another test, unless it has the same approver.
    let is_one_test = own.len() == 1
        || agrees_on(true)
        || agrees_on(false)
        || a.approver() == b.approver() && a.approver().is_some();
    let differing = pairs().find(|(a, b)| a.value != b.value);
    differing.or_else(|| pairs().find(|(a, b)| a.inclusive != b.inclusive)).filter(|_| is_one_test)
}

fn agree_for_the_other(table: &Table, party: Party) -> bool {
    let others: Vec<Party> = Party::ALL.into_iter().filter(|&other| other != party).collect();
    let scope = Region::of(&others, &[DealKind::Ordinary]);
    let reviewed = table.approvals.reaching(Approver::Board).intersect(&scope);
    let disclosed = table.approvals.requiring(Outcome::Disclosure).intersect(&scope);
    !reviewed.is_empty() && reviewed.same_as(&disclosed)
}

/// The old test for prior approval is often left standing beside today's, "whatever is disclosed".
fn second_consent_test(cx: &Context, table: &Table, stated: &[&Clause]) -> Option<Finding> {
    let is_consent = |clause: &Clause| clause.requires(Outcome::Consent) && !clause.is_special();
    let is_apart =
        |clause: &&&Clause| is_consent(clause) && clause.approver() < Some(Approver::Shareholders);
    stated.iter().filter(is_apart).find_map(|own| {
        let all = table.approvals.clauses.iter();
        let mut others = all.filter(|other| is_consent(other) && other.borrows_figures());
        let other = others.rfind(|other| other.approver() < Some(Approver::Shareholders))?;
        if reports_consent_test(cx, own) {
            return None;
        }
        let finding = report(cx, other, own, shared_party(own, other)?, place(own))?;
        Some(
            finding
                .related(place(other), cx.lang.pick("另一处", "the other test"))
                .severity(Severity::Info),
        )
    })
}

fn report(cx: &Context, a: &Clause, b: &Clause, party: Party, at: ProseRange) -> Option<Finding> {
    let lang = cx.lang;
    let scope = Region::of(&[party], &[DealKind::Ordinary]);
    let (own, theirs) = (a.region().intersect(&scope), b.region().intersect(&scope));
    let deal = own.subtract(&theirs).witness().or_else(|| theirs.subtract(&own).witness())?;
    let deal = deal.describe(lang);
    let common = [Outcome::Consent, Outcome::Disclosure].into_iter().find(|&outcome| {
        a.requires(outcome) && b.requires(outcome) && a.approver() != b.approver()
    });
    let (first, second) = (purpose(cx, a), purpose(cx, b));
    let subject = match common {
        Some(outcome) => outcome.name(lang).to_owned(),
        None if first == second => first.to_owned(),
        None => tr!(lang, "{first}与{second}", "{first} and {second}"),
    };
    let (a, b) = (terms(cx, a), terms(cx, b));
    let message = tr!(
        lang,
        "{subject}的标准两处不一致（{a}；{b}）。{deal}只符合其中一处。",
        "The tests for {subject} differ ({a}; {b}): {deal} meets only one."
    );
    Some(Finding::new(at, message))
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::Severity;
    use crate::testing::{fires, quiet};

    const BOARD: &str = "第一条 与关联自然人的交易在30万元以上，或与关联法人的交易在300万元以上且占净资产0.5%以上的，由董事会审议。\n第二条 ";

    fn severity(text: &str) -> Severity {
        fires(&RULE, text)[0].severity
    }

    #[test]
    fn one_requirement_with_two_figures() {
        assert_eq!(severity(RULE.example), Severity::Warning);
        let text =
            format!("{BOARD}与关联法人的交易在300万元以上且占⟦净资产5%以上⟧的，提交董事会批准。");
        assert_eq!(severity(&text), Severity::Warning);
        let text = "第一条 关联交易超过3000万元的，由股东会审议。\n第二条 股东会审议金额超过1000万元的关联交易。";
        assert_eq!(severity(text), Severity::Warning);
    }

    #[test]
    fn review_and_disclosure_may_differ_on_purpose() {
        let legal = format!("{BOARD}与关联法人的交易在500万元以上且占净资产0.5%以上的，应当披露。");
        assert_eq!(severity(&legal), Severity::Info);
        let both = format!("{legal}与关联自然人的交易在30万元以上的，应当披露。");
        assert_eq!(severity(&both), Severity::Warning);
    }

    #[test]
    fn an_edge_or_a_second_test_for_consent_is_a_note() {
        assert_eq!(
            severity(&format!("{BOARD}与关联自然人的交易超过30万元的，应当披露。")),
            Severity::Info
        );
        let text = format!(
            "{BOARD}需提交董事会审议的关联交易，应经独立董事过半数同意。\n第三条 高于300万元或高于净资产5%的关联交易，应由独立董事认可。"
        );
        assert_eq!(severity(&text), Severity::Info);
    }

    #[test]
    fn the_same_figures_other_tiers_and_alternatives() {
        quiet(&RULE, &format!("{BOARD}与关联自然人的交易达到三十万元的，应当披露。"));
        quiet(
            &RULE,
            "第一条 与关联自然人的交易超过30万元的，应当披露。\n第二条 与关联自然人的交易超过200万元的，应在公告中逐项说明理由。",
        );
        quiet(
            &RULE,
            "第一条 关联交易超过300万元的由董事会审议并披露。\n第二条 关联交易超过3000万元的由股东会审议并披露。",
        );
        quiet(
            &RULE,
            "第一条 关联交易超过300万元的应当披露。\n第二条 关联交易超过3000万元的由股东会审议并披露。",
        );
        quiet(
            &RULE,
            "第一条 关联交易单笔超过300万元的由董事会审议；全年累计超过500万元的由董事会审议。",
        );
    }
}
