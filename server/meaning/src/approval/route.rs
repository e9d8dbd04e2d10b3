//! Taking one deal through a table.

use rust_decimal::Decimal;

use super::interval::{Cut, Interval};
use super::witness::round_number_in;
use super::{ApprovalTable, Approver, Base, Clause, Deal, Measure, Outcome};

/// What a table asks of one deal.
#[derive(Debug, Clone)]
pub struct Routing<'a> {
    /// Who has the final say: one normally, none where the table names nobody, two where it
    /// contradicts itself. None when that turns on a figure that the deal lacks.
    pub approvers: Option<Vec<Approver>>,
    /// The clauses that certainly cover the deal. One that gives way to another is left out,
    /// unless it is the board's on the way to the shareholders.
    pub clauses: Vec<&'a Clause>,
    /// The company's figures that the deal lacks and some part of the answer turns on.
    pub needs: Vec<Base>,
    /// What is asked, for each value that the missing figures may take.
    answers: Vec<Vec<Outcome>>,
}

impl Routing<'_> {
    /// None when that turns on a figure in `needs`.
    pub fn requires(&self, outcome: Outcome) -> Option<bool> {
        let count = self.answers.iter().filter(|answer| answer.contains(&outcome)).count();
        (count == 0 || count == self.answers.len()).then_some(count > 0)
    }
}

impl ApprovalTable {
    pub fn route(&self, deal: &Deal) -> Routing<'_> {
        let cases = self.completions(deal);
        let answers: Vec<Vec<Outcome>> = cases.iter().map(|case| self.answer(case)).collect();
        let needs =
            Base::ALL.into_iter().filter(|&base| turns_on(base, &cases, &answers)).collect();
        let in_force = cases.iter().map(|case| self.in_force(case));
        let clauses = in_force.reduce(|mut always, now| {
            always.retain(|clause| now.iter().any(|other| std::ptr::eq(*clause, *other)));
            always
        });
        let clauses = clauses.unwrap_or_default();
        let mut routing = Routing { approvers: None, clauses, needs, answers };
        let has_say = |approver| {
            let has_say = routing.requires(Outcome::Approval(approver))?;
            Some(has_say.then_some(approver))
        };
        let approvers: Option<Vec<_>> = Approver::ALL.into_iter().map(has_say).collect();
        routing.approvers = approvers.map(|all| all.into_iter().flatten().collect());
        routing
    }

    fn covering(&self, deal: &Deal) -> Vec<&Clause> {
        self.clauses.iter().filter(|clause| clause.covers(deal) == Some(true)).collect()
    }

    fn in_force(&self, deal: &Deal) -> Vec<&Clause> {
        let covering = self.covering(deal);
        let stands = |clause: &&Clause| {
            let is_a_step = |other: &Clause| {
                clause.approver() >= Some(Approver::Board) && other.approver() >= clause.approver()
            };
            covering.iter().all(|other| !clause.yields_to(other) || is_a_step(other))
        };
        covering.iter().copied().filter(stands).collect()
    }

    /// Those with the final say, and everything else that is asked.
    fn answer(&self, deal: &Deal) -> Vec<Outcome> {
        let covering = self.covering(deal);
        let has_say = |clause: &Clause| !covering.iter().any(|other| clause.yields_to(other));
        let is_asked = |&outcome: &Outcome| {
            let mut asking = covering.iter().filter(|clause| clause.requires(outcome));
            asking.any(|clause| outcome.approver().is_none() || has_say(clause))
        };
        Outcome::ALL.into_iter().filter(is_asked).collect()
    }

    /// The deal with its missing ratios filled in, in every way that the table can tell apart.
    fn completions(&self, deal: &Deal) -> Vec<Deal> {
        let mut cases = vec![*deal];
        for base in Base::ALL.into_iter().filter(|&b| deal.measure(Measure::Share(b)).is_none()) {
            let samples = self.samples(Measure::Share(base), deal);
            let fill = |case: &Deal| -> Vec<Deal> {
                samples.iter().map(|&percent| case.with_share(base, percent)).collect()
            };
            if !samples.is_empty() {
                cases = cases.iter().flat_map(fill).collect();
            }
        }
        cases
    }

    /// One value from each stretch into which the thresholds for such a deal cut `measure`.
    fn samples(&self, measure: Measure, deal: &Deal) -> Vec<Decimal> {
        let open = self.clauses.iter().filter(|clause| clause.covers(deal).is_none());
        let tests = open.flat_map(|clause| clause.condition.tests());
        let spans = tests.filter(|test| test.measure == measure).map(Interval::passing);
        let mut cuts: Vec<Cut> = spans.flat_map(|span| [span.from, span.to]).collect();
        cuts.extend([Interval::ALL.from, Interval::ALL.to].iter().take(cuts.len()));
        cuts.sort();
        cuts.dedup();
        let stretches = cuts.windows(2).map(|pair| Interval { from: pair[0], to: pair[1] });
        stretches.filter_map(round_number_in).collect()
    }
}

/// Whether two cases that differ in `base` alone get different answers.
fn turns_on(base: Base, cases: &[Deal], answers: &[Vec<Outcome>]) -> bool {
    let mut seen = rustc_hash::FxHashMap::default();
    cases.iter().zip(answers).any(|(case, answer)| {
        let others = Base::ALL.map(|b| case.measure(Measure::Share(b)).filter(|_| b != base));
        *seen.entry(others).or_insert(answer) != answer
    })
}
