//! Where a table names nobody, or two.

use rust_decimal::Decimal;

use super::{ApprovalTable, Approver, Clause, DealKind, Outcome, Party, Region};

/// In yuan. "Under 300万" and "30% of total assets or more" meet only at a company smaller than
/// this, and no drafter needs to provide for that.
const SMALLEST_COMPANY: Decimal = Decimal::from_parts(10_000_000, 0, 0, false, 0);

/// Deals that two clauses give to different approvers, neither giving way.
#[derive(Debug, Clone)]
pub struct Overlap<'a> {
    pub lower: &'a Clause,
    pub higher: &'a Clause,
    pub deals: Region,
}

impl Region {
    /// The region without the deals that only a tiny company could make.
    pub fn at_real_companies(&self) -> Region {
        self.at_companies_above(SMALLEST_COMPANY)
    }
}

impl ApprovalTable {
    /// The ordinary deals that fall between two tiers. Those below the lowest or above the highest
    /// are no gap, nor are those that an unread provision may cover. A table with no tier for the
    /// board leaves the rest to it.
    pub fn gaps(&self) -> Region {
        let doubts =
            Approver::ALL.into_iter().map(|approver| self.in_doubt(Outcome::Approval(approver)));
        let unassigned = self.unassigned().without(doubts);
        let between_tiers = |party: Party| -> Region {
            let tiers = self.clauses.iter().filter(|c| c.is_about(party, DealKind::Ordinary));
            let approvers = tiers.clone().filter_map(Clause::approver);
            if !approvers.clone().any(|approver| approver == Approver::Board) {
                return Region::default();
            }
            let top = approvers.max();
            let below_the_top = tiers.filter(|c| c.approver().is_some() && c.approver() < top);
            let deals = unassigned.intersect(&Region::of(&[party], &[DealKind::Ordinary]));
            below_the_top.map(|c| deals.clone().limited_to(&c.condition.floor())).collect()
        };
        let gaps: Region = Party::ALL.into_iter().map(between_tiers).collect();
        gaps.at_real_companies()
    }

    /// In the order of the lower clauses. A deal is given once for each lower clause, with a
    /// higher one that states its own figures if there is one.
    pub fn overlaps(&self) -> Vec<Overlap<'_>> {
        let mut rivals: Vec<&Clause> = self.clauses.iter().collect();
        rivals.sort_by_cached_key(|clause| (clause.borrows_figures(), clause.approver()));
        let is_low = |clause: &&Clause| clause.approver().is_some_and(Approver::is_below_board);
        let mut overlaps = Vec::new();
        for lower in self.clauses.iter().filter(is_low) {
            let kinds = if lower.is_special() { &lower.kinds[..] } else { &[DealKind::Ordinary] };
            let mut left = self.left_to(lower).intersect(&Region::of(&Party::ALL, kinds));
            for higher in rivals.iter().filter(|higher| higher.approver() > lower.approver()) {
                if left.intersect(&higher.region()).is_empty() {
                    continue;
                }
                let deals = left.intersect(&self.left_to(higher)).at_real_companies();
                if !deals.is_empty() {
                    left = left.subtract(&deals);
                    overlaps.push(Overlap { lower, higher, deals });
                }
            }
        }
        overlaps
    }
}
