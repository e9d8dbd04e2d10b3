//! The approval tables side by side.

use tiaowen_meaning::approval::{
    ApprovalTable, Approver, Clause, DealKind, Outcome, Party, Region,
};
use tiaowen_meaning::topics::sets_tier;
use tiaowen_rulebook::Law;
use tiaowen_source::{Lang, tr};

use super::{Member, Place, RuleText};

/// The manager stands for whoever approves below the board.
const BELOW_BOARD: Outcome = Outcome::Approval(Approver::Manager);
const TIERS: [Outcome; 4] = [
    BELOW_BOARD,
    Outcome::Approval(Approver::Board),
    Outcome::Approval(Approver::Shareholders),
    Outcome::Disclosure,
];

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ThresholdRow {
    pub outcome: Outcome,
    /// None when every policy treats both alike.
    pub party: Option<Party>,
    /// The rules for the subject.
    pub rules: Vec<RuleText>,
    pub cells: Vec<ThresholdCell>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ThresholdCell {
    pub thresholds: Vec<Threshold>,
    /// How a peer's tier stands to the subject's, when both state one.
    pub strictness: Option<Strictness>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Threshold {
    pub condition: String,
    pub place: Place,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Strictness {
    Same,
    /// It takes in every deal that the subject's does, and more.
    Stricter,
    Looser,
    /// Each takes in some deal that the other does not.
    Crosswise,
}

impl Strictness {
    fn of(peer: &Region, subject: &Region) -> Self {
        let is_within =
            |inner: &Region, outer: &Region| inner.subtract(outer).at_real_companies().is_empty();
        match (is_within(subject, peer), is_within(peer, subject)) {
            (true, true) => Strictness::Same,
            (true, false) => Strictness::Stricter,
            (false, true) => Strictness::Looser,
            (false, false) => Strictness::Crosswise,
        }
    }

    pub fn id(self) -> &'static str {
        ["same", "stricter", "looser", "crosswise"][self as usize]
    }

    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Strictness::Same => lang.pick("与本制度相同", "the same"),
            Strictness::Stricter => lang.pick("比本制度严", "stricter"),
            Strictness::Looser => lang.pick("比本制度宽", "looser"),
            Strictness::Crosswise => lang.pick("互有宽严", "partly stricter"),
        }
    }
}

impl ThresholdRow {
    pub fn name(&self, lang: Lang) -> String {
        let tier = match self.outcome {
            Outcome::Approval(Approver::Manager) => {
                lang.pick("董事会以下审批", "approval below the board")
            }
            outcome => outcome.name(lang),
        };
        match self.party.map(|party| party.name(lang)) {
            Some(party) => tr!(lang, "{tier}（{party}）", "{tier} ({party})"),
            None => tier.to_owned(),
        }
    }

    /// Makes this the row for both parties, citing the other's provisions too.
    fn absorb(&mut self, other: ThresholdRow) {
        self.party = None;
        for (cell, theirs) in self.cells.iter_mut().zip(other.cells) {
            for (own, theirs) in cell.thresholds.iter_mut().zip(theirs.thresholds) {
                if own.place != theirs.place {
                    own.place.provision =
                        format!("{}、{}", own.place.provision, theirs.place.provision);
                }
            }
        }
    }

    fn reads_like(&self, other: &ThresholdRow) -> bool {
        let conditions = |cell: &ThresholdCell| {
            cell.thresholds.iter().map(|it| it.condition.clone()).collect::<Vec<_>>()
        };
        self.rules == other.rules
            && self.cells.iter().map(conditions).eq(other.cells.iter().map(conditions))
    }
}

pub(super) fn rows(members: &[Member], laws: &[Law], lang: Lang) -> Vec<ThresholdRow> {
    let mut rows = Vec::new();
    for outcome in TIERS {
        let [mut natural, legal] = Party::ALL.map(|party| row(members, laws, outcome, party, lang));
        if natural.reads_like(&legal) {
            natural.absorb(legal);
            rows.push(natural);
        } else {
            rows.extend([natural, legal]);
        }
    }
    rows.retain(|row| row.cells.iter().any(|cell| !cell.thresholds.is_empty()));
    rows
}

fn row(
    members: &[Member],
    laws: &[Law],
    outcome: Outcome,
    party: Party,
    lang: Lang,
) -> ThresholdRow {
    let rules = laws.iter().flat_map(|law| {
        let rules = law.clauses().filter(|(_, rule)| is_on(rule, outcome, party));
        rules.map(|(source, rule)| RuleText {
            source: source.describe(lang),
            says: rule.condition.describe(lang),
        })
    });
    let reach = |member: &Member| reach(&member.model.approvals, outcome, party);
    let subject = reach(&members[0]);
    let cells = members.iter().enumerate().map(|(at, member)| {
        let both = subject.as_ref().zip(reach(member)).filter(|_| at > 0);
        let strictness = both.map(|(subject, peer)| Strictness::of(&peer, subject));
        ThresholdCell { thresholds: thresholds(member, outcome, party, lang), strictness }
    });
    ThresholdRow { outcome, party: Some(party), rules: rules.collect(), cells: cells.collect() }
}

fn is_on(clause: &Clause, outcome: Outcome, party: Party) -> bool {
    let is_chairs = outcome == BELOW_BOARD && clause.approver() == Some(Approver::Chair);
    clause.is_about(party, DealKind::Ordinary) && (sets_tier(clause, outcome) || is_chairs)
}

/// The deals that a policy takes at least as far as the tier.
fn reach(table: &ApprovalTable, outcome: Outcome, party: Party) -> Option<Region> {
    let is_stated =
        outcome != BELOW_BOARD && table.clauses.iter().any(|clause| is_on(clause, outcome, party));
    let deals = || {
        outcome
            .approver()
            .map_or_else(|| table.requiring(outcome), |approver| table.reaching(approver))
    };
    is_stated.then(|| deals().intersect(&Region::of(&[party], &[DealKind::Ordinary])))
}

fn thresholds(member: &Member, outcome: Outcome, party: Party, lang: Lang) -> Vec<Threshold> {
    let clauses = member.model.approvals.clauses.iter();
    let mut clauses: Vec<&Clause> =
        clauses.filter(|clause| is_on(clause, outcome, party)).collect();
    if clauses.iter().any(|clause| !clause.borrows_figures()) {
        clauses.retain(|clause| !clause.borrows_figures());
    }
    let mut thresholds: Vec<Threshold> = Vec::new();
    for (clause, origin) in
        clauses.into_iter().filter_map(|clause| Some((clause, clause.origin.as_ref()?)))
    {
        let mut condition = match clause.catch_all {
            true => lang.pick("其余交易", "all other deals").to_owned(),
            false => clause.condition.describe(lang),
        };
        if let Some(approver) = clause.approver().filter(|_| outcome == BELOW_BOARD) {
            condition = tr!(lang, "{}：{condition}", "{}: {condition}", approver.name(lang));
        }
        if thresholds.iter().all(|known| known.condition != condition) {
            thresholds
                .push(Threshold { condition, place: member.place(origin.node, &origin.range) });
        }
    }
    thresholds
}
