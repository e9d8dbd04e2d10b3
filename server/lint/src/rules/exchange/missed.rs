//! Which deals a policy keeps from a tier, and which of its clauses is to blame.

use tiaowen_meaning::approval::{
    ApprovalTable, Approver, Clause, DealKind, Measure, Outcome, Region, Side,
};
use tiaowen_meaning::topics::sets_tier;
use tiaowen_rulebook::Source;

/// A row of a rulebook's table.
pub(super) type Demand<'a> = (Source<'a>, &'a Clause);

/// Those of the `required` deals that the policy surely does not ask `outcome` of.
pub(super) fn missed(policy: &ApprovalTable, outcome: Outcome, required: Region) -> Region {
    let Outcome::Approval(approver) = outcome else {
        // A test of its own for consent is held against the rule, whatever another clause says in general.
        let counts = |clause: &&Clause| {
            clause.requires(outcome) && !(outcome == Outcome::Consent && clause.borrows_figures())
        };
        let bound = policy.clauses.iter().filter(counts).map(bound_by);
        return required.without(bound.chain(std::iter::once_with(|| policy.in_doubt(outcome))));
    };
    let high_enough = Approver::ALL.into_iter().filter(|&other| other >= approver);
    let missed = required.without(high_enough.map(|other| policy.decided_by(other)));
    if missed.is_empty() {
        return missed;
    }
    let high_enough = policy.clauses.iter().filter(|clause| {
        clause.approver() >= Some(approver) && clause.condition.looks(Side::Above)
    });
    let floors = high_enough.map(from_floor_up);
    // A hole between two tiers that both start low enough is a gap, and is reported as one.
    let holes = floors.collect::<Region>().intersect(&policy.unassigned());
    missed.subtract(&holes).subtract(&policy.in_doubt(outcome))
}

fn from_floor_up(clause: &Clause) -> Region {
    Region::of(&clause.parties, &clause.kinds).limited_to(&clause.condition.floor())
}

/// The deals that a clause's duties bind. The ceiling of the board's tier says where the
/// shareholders take over, not where disclosure or consent ends.
fn bound_by(clause: &Clause) -> Region {
    let is_boards =
        clause.approver() == Some(Approver::Board) && clause.condition.looks(Side::Above);
    if is_boards { from_floor_up(clause) } else { clause.region() }
}

/// The clause that sets the tier too high, or else one that gives the deals to a lower approver.
/// A policy that is silent on the tier has neither.
pub(super) fn culprit<'a>(
    policy: &'a ApprovalTable,
    outcome: Outcome,
    missed: Region,
    rules: &[Demand],
) -> Option<(&'a Clause, Region)> {
    let deal = missed.witness()?;
    let rule =
        rules.iter().map(|(_, rule)| rule).min_by_key(|rule| rule.covers(&deal) != Some(true))?;
    let tests_on = |clause: &Clause, measure| {
        clause.condition.tests().iter().any(|test| test.measure == measure)
    };
    let is_special = deal.kind != DealKind::Ordinary;
    let clauses = policy.clauses.iter().filter(|clause| {
        clause.is_about(deal.party, deal.kind) && clause.is_special() == is_special
    });
    let is_tier = |clause: &Clause| {
        if is_special { clause.requires(outcome) } else { sets_tier(clause, outcome) }
    };
    let floors =
        clauses.clone().filter(|clause| is_tier(clause) && clause.condition.looks(Side::Above));
    let distance = |clause: &&Clause| {
        let tests = clause.condition.tests();
        let failed = tests
            .iter()
            .filter(|test| !deal.measure(test.measure).is_some_and(|at| test.passes(at)));
        let unlike = Measure::ALL
            .into_iter()
            .filter(|&measure| tests_on(clause, measure) != tests_on(rule, measure));
        (clause.borrows_figures(), unlike.count(), failed.count())
    };
    if let Some(clause) = floors.min_by_key(distance) {
        return Some((clause, missed));
    }
    let approver = outcome.approver()?;
    // A tier with no ceiling is a step on the way up, unless the way up is stated and leaves it out.
    let has_way_up = is_special
        || policy
            .clauses
            .iter()
            .any(|clause| sets_tier(clause, outcome) && !clause.borrows_figures());
    let takes_them = |clause: &Clause| {
        clause.condition.looks(Side::Below)
            || has_way_up && !clause.catch_all && (is_special || clause.parties == [deal.party])
    };
    let lower = clauses
        .filter(|clause| clause.approver().is_some_and(|own| own < approver) && takes_them(clause));
    lower
        .map(|clause| (clause, missed.intersect(&clause.region())))
        .find(|(_, taken)| !taken.is_empty())
}
