//! Drafts to the clauses of the table.

use rustc_hash::FxHashSet;

use super::draft::{Draft, Threshold};
use super::{MOST_CLAUSES, Reader};
use crate::approval::{ApprovalTable, Clause, Condition, DealKind, Origin, Unread, UnreadReason};

/// Regions grow with the number of distinct figures, and no real table has a third as many.
const MOST_FIGURES: usize = 24;

impl Reader<'_> {
    /// Keeps the work on one instrument bounded, and says where it stopped.
    pub(super) fn limit(&mut self) {
        let mut figures = FxHashSet::default();
        let is_too_many = |(count, draft): (usize, &Draft)| {
            let tests = draft.condition().map(Condition::tests).unwrap_or_default();
            figures.extend(tests.iter().map(|test| (test.measure, test.value)));
            count == MOST_CLAUSES || figures.len() > MOST_FIGURES
        };
        if let Some(first) = self.drafts.iter().enumerate().position(is_too_many) {
            let Origin { node, range } = self.drafts[first].origin.clone();
            self.drafts.truncate(first);
            self.drafts.push(Draft::new(node, range).given_up(UnreadReason::TooMany));
        }
    }

    /// 除第九条的规定外, where 第九条 is on guarantees, leaves out guarantees.
    pub(super) fn apply_exceptions(&mut self) {
        for at in 0..self.drafts.len() {
            let is_excepted = |other: &&Draft| {
                let cites = |&node| self.doc.contains(node, other.origin.node);
                other.is_special() && self.drafts[at].excepted.iter().any(cites)
            };
            let kinds: Vec<DealKind> = self
                .drafts
                .iter()
                .filter(is_excepted)
                .flat_map(|other| other.kinds.clone())
                .collect();
            if !self.drafts[at].is_special() {
                self.drafts[at].kinds.retain(|kind| !kinds.contains(kind));
            }
        }
    }

    pub(super) fn finish(&mut self, table: &mut ApprovalTable) {
        for draft in std::mem::take(&mut self.drafts) {
            let Draft { origin, parties, kinds, threshold, mut outcomes, catch_all, name, .. } =
                draft;
            if parties.is_empty() || kinds.is_empty() || outcomes.is_empty() && name.is_some() {
                continue;
            }
            outcomes.sort();
            outcomes.dedup();
            let citation = self.doc.cite(origin.node).unwrap_or_default();
            let reason = match threshold {
                Threshold::Stated(condition) if !outcomes.is_empty() => {
                    let origin = Some(origin);
                    table.clauses.push(Clause {
                        parties,
                        kinds,
                        condition,
                        outcomes,
                        catch_all,
                        citation,
                        origin,
                    });
                    continue;
                }
                Threshold::Stated(_) => UnreadReason::NoOutcome,
                Threshold::Borrowed(_) => UnreadReason::UnknownStandard,
                Threshold::Unread(reason) => reason,
            };
            table.unread.push(Unread { origin, citation, reason, parties, kinds, outcomes });
        }
    }
}
