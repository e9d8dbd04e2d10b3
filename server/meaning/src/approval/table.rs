//! The table as a whole, and the sets of deals that it defines.

use tiaowen_syntax::{Document, NodeId};

use super::{Approver, Clause, Deal, DealKind, Outcome, Party, Region, Side, Unread, UnreadReason};

/// A policy's table, or a rulebook's.
#[derive(Debug, Clone, Default)]
pub struct ApprovalTable {
    /// In the order of the text.
    pub clauses: Vec<Clause>,
    pub unread: Vec<Unread>,
}

impl ApprovalTable {
    pub fn from_clauses(clauses: Vec<Clause>) -> Self {
        ApprovalTable { clauses, unread: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.clauses.is_empty() && self.unread.is_empty()
    }

    /// The part of the table that stands under `node`, such as one instrument of several.
    pub fn under(&self, doc: &Document, node: NodeId) -> ApprovalTable {
        fn slice<T>(
            all: &[T],
            at: impl Fn(&T) -> Option<NodeId>,
            span: [Option<NodeId>; 2],
        ) -> &[T] {
            let rest = &all[all.partition_point(|entry| at(entry) < span[0])..];
            &rest[..rest.partition_point(|entry| at(entry) <= span[1])]
        }
        let span = [Some(node), doc.subtree(node).next_back()];
        ApprovalTable {
            clauses: slice(&self.clauses, |clause| Some(clause.origin.as_ref()?.node), span)
                .to_vec(),
            unread: slice(&self.unread, |unread| Some(unread.origin.node), span).to_vec(),
        }
    }

    /// The deals that some clause asks `outcome` of, whoever has the final say.
    pub fn requiring(&self, outcome: Outcome) -> Region {
        self.clauses.iter().filter(|clause| clause.requires(outcome)).map(Clause::region).collect()
    }

    /// The deals of `clause` that no other clause takes from it.
    pub fn left_to(&self, clause: &Clause) -> Region {
        let shares_a_party =
            |other: &Clause| other.parties.iter().any(|party| clause.parties.contains(party));
        let stronger =
            self.clauses.iter().filter(|other| shares_a_party(other) && clause.yields_to(other));
        clause.region().without(stronger.map(Clause::region))
    }

    /// The deals on which `approver` has the final say, alone or in conflict with another.
    pub fn decided_by(&self, approver: Approver) -> Region {
        let own = self.clauses.iter().filter(|clause| clause.approver() == Some(approver));
        own.map(|clause| self.left_to(clause)).collect()
    }

    /// The deals that go to `approver` or higher.
    pub fn reaching(&self, approver: Approver) -> Region {
        let high_enough = Approver::ALL.into_iter().filter(|&other| other >= approver);
        high_enough.map(|other| self.decided_by(other)).collect()
    }

    /// The deals for which no clause names an approver.
    pub fn unassigned(&self) -> Region {
        let approving = self.clauses.iter().filter(|clause| clause.approver().is_some());
        Region::everything().without(approving.map(Clause::region))
    }

    /// The deals that a provision which was not understood may ask `outcome` of. Nothing should be
    /// reported as missing for them.
    pub fn in_doubt(&self, outcome: Outcome) -> Region {
        // A special case changes nothing for other deals, unless there are only special cases.
        let is_stated = self.clauses.iter().any(|c| !c.is_special() && c.requires(outcome));
        let has_tiers = self.clauses.iter().any(|c| !c.is_special() && c.approver().is_some());
        let bears_on_it = |unread: &&Unread| {
            let is_aside = unread.reason == UnreadReason::SpecialCase
                && (is_stated || has_tiers && unread.outcomes.is_empty());
            unread.may_require(outcome) && !is_aside
        };
        let deals = |unread: &Unread| {
            // An approver that was not recognised is hardly the board again, where that has its tier.
            use UnreadReason::{ForeignCurrency, NoOutcome, UnknownBase};
            let names_nobody = unread.reason == NoOutcome
                || unread.outcomes.is_empty()
                    && matches!(unread.reason, ForeignCurrency | UnknownBase);
            let is_another_body = names_nobody && outcome.approver() >= Some(Approver::Board);
            let mut parties = unread.parties.clone();
            parties.retain(|&party| !(is_another_body && self.has_floor(outcome, party)));
            Region::of(&parties, &unread.kinds)
        };
        self.unread.iter().filter(bears_on_it).map(deals).collect()
    }

    fn has_floor(&self, outcome: Outcome, party: Party) -> bool {
        self.clauses.iter().any(|clause| {
            clause.is_about(party, DealKind::Ordinary)
                && clause.requires(outcome)
                && clause.condition.looks(Side::Above)
        })
    }

    /// A deal on which the two tables give the final say to different approvers, leaving aside
    /// those that a provision which was not understood may cover.
    pub fn differing_deal(&self, other: &ApprovalTable) -> Option<Deal> {
        let differences = Approver::ALL.into_iter().flat_map(|approver| {
            let (own, theirs) = (self.decided_by(approver), other.decided_by(approver));
            [own.subtract(&theirs), theirs.subtract(&own)]
        });
        let doubts = Approver::ALL.into_iter().map(Outcome::Approval);
        let doubts = doubts.flat_map(|outcome| [self.in_doubt(outcome), other.in_doubt(outcome)]);
        let doubts: Region = doubts.collect();
        // A witness of one difference has every figure that decides it; one of their union may not.
        let deals = differences.filter_map(|region| region.subtract(&doubts).witness());
        deals.min_by_key(|deal| {
            let is_open = |table: &ApprovalTable| table.route(deal).approvers.is_none();
            (is_open(self) || is_open(other), deal.kind)
        })
    }
}
