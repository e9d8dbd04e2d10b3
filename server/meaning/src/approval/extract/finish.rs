//! Drafts to the clauses of the table.

use rustc_hash::FxHashSet;

use super::draft::{Draft, Listed, Test};
use super::{MOST_CLAUSES, Reader};
use crate::approval::{ApprovalTable, Clause, Condition, DealKind, Origin, Unread, UnreadReason};

/// Regions grow with the number of distinct figures, and no real table has a third as many.
const MOST_FIGURES: usize = 24;

impl Reader<'_> {
    /// Joins the items of 同时满足下列条件, and gives up on a list that does not say how they join.
    pub(super) fn join_lists(&mut self) {
        let mut joined: Vec<Draft> = Vec::new();
        for draft in std::mem::take(&mut self.drafts) {
            let is_sibling = |last: &&mut Draft| {
                let (own, theirs) = (draft.origin.node, last.origin.node);
                own != theirs
                    && self.doc[own].parent == self.doc[theirs].parent
                    && self.doc[own].kind == tiaowen_syntax::Kind::Item
                    && (last.listed, &last.outcomes, &last.parties)
                        == (draft.listed, &draft.outcomes, &draft.parties)
            };
            let Some(last) = joined.last_mut().filter(is_sibling) else {
                joined.push(draft);
                continue;
            };
            let between = self.doc.text(&(last.origin.range.start..draft.origin.range.end));
            let says = |joints: [&str; 2]| {
                between.lines().any(|line| {
                    joints.iter().any(|joint| line.trim_end_matches(['；', '，']).ends_with(joint))
                }) || joints
                    .iter()
                    .any(|joint| self.doc.text(&draft.origin.range).starts_with(joint))
            };
            let is_lone_test = |draft: &Draft| {
                draft.condition().is_some_and(|condition| {
                    condition.tests().windows(2).all(|pair| pair[0].written == pair[1].written)
                })
            };
            let is_unsaid =
                draft.listed == Listed::Unsaid && is_lone_test(last) && is_lone_test(&draft);
            last.test = match (last.condition(), draft.condition()) {
                (Some(first), Some(second))
                    if draft.listed == Listed::AllOf || is_unsaid && says(["且", "同时"]) =>
                {
                    Test::Stated(Condition::all([first.clone(), second.clone()]))
                }
                _ if draft.listed == Listed::AllOf || is_unsaid && !says(["或", "或者"]) => {
                    Test::Unread(UnreadReason::UnclearLogic)
                }
                _ => {
                    joined.push(draft);
                    continue;
                }
            };
            last.origin.range.end = draft.origin.range.end;
        }
        self.drafts = joined;
    }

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
            self.drafts.push(Draft::unread(node, range, UnreadReason::TooMany));
        }
    }

    /// 除第九条的规定外, where 第九条 is on guarantees, leaves out guarantees.
    pub(super) fn apply_exceptions(&mut self) {
        for at in 0..self.drafts.len() {
            let is_excepted = |other: &&Draft| {
                let cites = |&node| self.doc.contains(node, other.origin.node);
                !other.kinds.contains(&DealKind::Ordinary)
                    && self.drafts[at].excepted.iter().any(cites)
            };
            let kinds: Vec<DealKind> = self
                .drafts
                .iter()
                .filter(is_excepted)
                .flat_map(|other| other.kinds.clone())
                .collect();
            if self.drafts[at].kinds.contains(&DealKind::Ordinary) {
                self.drafts[at].kinds.retain(|kind| !kinds.contains(kind));
            }
        }
    }

    pub(super) fn finish(&mut self, table: &mut ApprovalTable) {
        for draft in std::mem::take(&mut self.drafts) {
            let Draft { origin, parties, kinds, test, mut outcomes, catch_all, name, .. } = draft;
            if parties.is_empty() || kinds.is_empty() || outcomes.is_empty() && name.is_some() {
                continue;
            }
            outcomes.sort();
            outcomes.dedup();
            let citation = self.doc.cite(origin.node).unwrap_or_default();
            let reason = match test {
                Test::Stated(condition) if !outcomes.is_empty() => {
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
                Test::Stated(_) => UnreadReason::NoOutcome,
                Test::Borrowed(_) => UnreadReason::UnknownStandard,
                Test::Unread(reason) => reason,
            };
            table.unread.push(Unread { origin, citation, reason, parties, kinds, outcomes });
        }
    }
}
