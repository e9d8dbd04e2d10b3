//! Deals that the rules send to a tier and the policy does not.

use std::rc::Rc;

use tiaowen_meaning::approval::{
    ApprovalTable, Approver, Base, Clause, Deal, DealKind, Measure, Outcome, Party, Region, Side,
    Test,
};
use tiaowen_rulebook::Law;

use super::breach::cite;
use super::missed::{Demand, culprit, missed};
use super::survey::{laws, parts, table};
use crate::rules::prelude::*;

const TIERS: [Outcome; 5] = [
    Outcome::Approval(Approver::Board),
    Outcome::Approval(Approver::Shareholders),
    Outcome::Disclosure,
    Outcome::Audit,
    Outcome::Consent,
];

/// One clause of the policy that lets deals slip under one rule.
pub(super) struct Shortfall {
    pub outcome: Outcome,
    pub deal: Deal,
    pub is_only_edge: bool,
    pub clause: Clause,
    /// The rule under the first board.
    pub rule: Clause,
    /// The rule under each board in words, with its source.
    pub law: String,
    pub is_secondary: bool,
    /// Whether the rule is the same under every board, so that one repair suits them all.
    pub is_settled: bool,
    /// The clause's tests that ask less than the rule's on the same measure, each with the rule's.
    pub looser: Vec<(Test, Test)>,
    /// Whether under every board the rule measures against a base that the clause does not.
    pub has_wrong_base: bool,
}

impl Shortfall {
    pub fn finding(&self, range: ProseRange, message: String) -> Finding {
        let finding = Finding::new(range, message);
        if self.is_secondary { finding.severity(Severity::Warning) } else { finding }
    }

    /// The figure to point at, with its comparator; or else the clause.
    pub fn place(&self, cx: &Context) -> ProseRange {
        let figure = self.looser.first().and_then(|(own, _)| own.written.as_ref());
        let quantity = figure.and_then(|figure| cx.model.quantities.at(figure.start));
        let whole = || self.clause.origin.as_ref().map_or(0..0, |origin| origin.range.clone());
        quantity.map_or_else(whole, |quantity| quantity.range.clone())
    }
}

/// Instrument by instrument.
pub(super) fn shortfalls(cx: &Context) -> Rc<Vec<Shortfall>> {
    cx.shared(|cx| {
        let mut found = Vec::new();
        for part in parts(cx).iter().filter(|_| !cx.model.approvals.clauses.is_empty()) {
            let laws = laws(cx, part);
            for &instrument in &part.instruments {
                compare(cx, &table(cx, instrument), &laws, &mut found);
            }
        }
        found
    })
}

/// Those of one part of the file.
pub(super) fn within<'s>(all: &'s [Shortfall], part: &ProseRange) -> &'s [Shortfall] {
    let start = |it: &Shortfall| it.clause.origin.as_ref().map_or(0, |origin| origin.range.start);
    let rest = &all[all.partition_point(|it| start(it) < part.start)..];
    &rest[..rest.partition_point(|it| start(it) < part.end)]
}

pub(super) fn bases(clause: &Clause) -> Vec<Base> {
    let tests = clause.condition.tests();
    Base::ALL
        .into_iter()
        .filter(|&base| tests.iter().any(|test| test.measure == Measure::Share(base)))
        .collect()
}

fn compare(cx: &Context, policy: &ApprovalTable, laws: &[Law], found: &mut Vec<Shortfall>) {
    if laws.is_empty() || policy.clauses.is_empty() {
        return;
    }
    for (kind, outcome) in DealKind::ALL.into_iter().flat_map(|kind| TIERS.map(|tier| (kind, tier)))
    {
        let demands: Vec<Vec<Demand>> =
            laws.iter().map(|law| demands(law, kind, outcome)).collect();
        if demands.iter().any(Vec::is_empty) {
            continue;
        }
        let regions = demands
            .iter()
            .map(|rules| rules.iter().map(|(_, rule)| rule.region()).collect::<Region>());
        let required =
            regions.fold(Region::of(&Party::ALL, &[kind]), |all, own| all.intersect(&own));
        let missed = missed(policy, outcome, required).at_real_companies();
        for party in Party::ALL.into_iter().filter(|_| !missed.is_empty()) {
            let missed = missed.intersect(&Region::of(&[party], &[kind]));
            let Some((clause, missed)) = culprit(policy, outcome, missed, &demands[0]) else {
                continue;
            };
            if outcome != Outcome::Disclosure || !is_for_the_largest(clause, &laws[0]) {
                found.extend(shortfall(cx, outcome, clause, &missed, &demands));
            }
        }
    }
}

/// What the built-in books ask of guarantees and assistance has rules of its own, so for those only
/// what a user's book asks beyond that is compared here.
fn demands<'a>(law: &Law<'a>, kind: DealKind, outcome: Outcome) -> Vec<Demand<'a>> {
    let is_special = kind != DealKind::Ordinary;
    let on_it = || {
        law.clauses()
            .filter(|(_, rule)| rule.is_special() == is_special && rule.kinds.contains(&kind))
    };
    if is_special
        && on_it().any(|(source, rule)| !source.book.is_own && rule.outcomes.contains(&outcome))
    {
        return Vec::new();
    }
    on_it().filter(|(_, rule)| rule.requires(outcome)).collect()
}

/// A clause that starts where the shareholders do adds a duty, and does not say where one begins.
fn is_for_the_largest(clause: &Clause, law: &Law) -> bool {
    let amount = |clause: &Clause| {
        clause
            .condition
            .tests()
            .iter()
            .find(|test| test.measure == Measure::Amount)
            .map(|test| test.value)
    };
    let top_tiers =
        law.clauses().filter(|(_, rule)| rule.approver() == Some(Approver::Shareholders));
    top_tiers
        .filter_map(|(_, rule)| amount(rule))
        .max()
        .is_some_and(|top| amount(clause) >= Some(top))
}

fn shortfall(
    cx: &Context,
    outcome: Outcome,
    clause: &Clause,
    missed: &Region,
    demands: &[Vec<Demand>],
) -> Option<Shortfall> {
    let deal = missed.witness()?;
    let broken = demands.iter().map(|rules| {
        let touched = rules.iter().filter(|(_, rule)| !rule.region().intersect(missed).is_empty());
        touched.min_by_key(|(_, rule)| rule.covers(&deal) != Some(true)).copied()
    });
    let broken: Vec<Demand> = broken.collect::<Option<_>>()?;
    let rule = broken[0].1;
    let (own_bases, lang) = (bases(clause), cx.lang);
    let has_wrong_base = !own_bases.is_empty()
        && broken.iter().all(|(_, rule)| bases(rule).iter().any(|base| !own_bases.contains(base)));
    let is_ceiling = !clause.requires(outcome);
    let asks_less = |own: &Test, rule: &Clause| {
        let floor = if is_ceiling { own.negated() } else { own.clone() };
        let theirs = rule.condition.tests().into_iter().find(|test| test.measure == own.measure)?;
        let is_higher = (floor.value, !floor.inclusive) > (theirs.value, !theirs.inclusive);
        (floor.side == Side::Above && is_higher).then(|| theirs.clone())
    };
    let looser = clause.condition.tests().into_iter().filter_map(|own| {
        let is_looser_everywhere = broken.iter().all(|(_, rule)| asks_less(own, rule).is_some());
        Some((own.clone(), asks_less(own, rule).filter(|_| is_looser_everywhere)?))
    });
    let wordings =
        broken.chunk_by(|(_, a), (_, b)| a.condition == b.condition).take(2).map(|same| {
            let (source, condition) = (
                cite(same.iter().map(|(source, _)| *source), lang),
                same[0].1.condition.describe(lang),
            );
            tr!(lang, "{source}的标准是“{condition}”", "{source} says “{condition}”")
        });
    Some(Shortfall {
        outcome,
        deal,
        is_only_edge: missed.is_only_edges(),
        clause: clause.clone(),
        rule: rule.clone(),
        law: wordings.collect::<Vec<_>>().join(lang.pick("，", ", and ")),
        is_secondary: broken.iter().any(|(source, _)| source.is_secondary()),
        is_settled: broken.iter().all(|(_, other)| other.condition == rule.condition),
        looser: looser.collect(),
        has_wrong_base,
    })
}
