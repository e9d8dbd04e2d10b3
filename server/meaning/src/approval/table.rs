//! The table as a whole, and the sets of deals that it defines.

use tiaowen_syntax::{Document, NodeId};

use super::{Approver, Clause, Deal, DealKind, Outcome, Party, Region, Unread};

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
        let is_under =
            |clause: &&Clause| clause.origin.as_ref().is_some_and(|at| doc.contains(node, at.node));
        let unread = self.unread.iter().filter(|unread| doc.contains(node, unread.origin.node));
        ApprovalTable {
            clauses: self.clauses.iter().filter(is_under).cloned().collect(),
            unread: unread.cloned().collect(),
        }
    }

    /// The deals that some clause asks `outcome` of, whoever has the final say.
    pub fn requiring(&self, outcome: Outcome) -> Region {
        self.clauses.iter().filter(|clause| clause.requires(outcome)).map(Clause::region).collect()
    }

    /// The deals of `clause` that no other clause takes from it.
    pub fn left_to(&self, clause: &Clause) -> Region {
        let stronger = self.clauses.iter().filter(|other| clause.yields_to(other));
        stronger.fold(clause.region(), |left, other| left.subtract(&other.region()))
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
        approving.fold(Region::everything(), |left, clause| left.subtract(&clause.region()))
    }

    /// The ordinary deals that nobody may approve, though a smaller one has an approver. Deals
    /// below the lowest tier are no gap: a policy need not name anybody for them.
    pub fn gaps(&self) -> Region {
        let floor_of = |clause: &Clause| {
            let deals = Region::of(&clause.parties, &[DealKind::Ordinary]);
            deals.intersect(&Region::meeting(&clause.condition.floor()))
        };
        let tiers = self.clauses.iter().filter(|c| c.approver().is_some() && !c.is_special());
        let ordinary = Region::of(&Party::ALL, &[DealKind::Ordinary]);
        let unassigned = self.unassigned().intersect(&ordinary);
        tiers.map(|clause| floor_of(clause).intersect(&unassigned)).collect()
    }

    /// The deals that a provision which was not understood may ask `outcome` of. Nothing should be
    /// reported as missing for them.
    pub fn in_doubt(&self, outcome: Outcome) -> Region {
        self.unread
            .iter()
            .filter(|unread| unread.may_require(outcome))
            .map(Unread::region)
            .collect()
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
