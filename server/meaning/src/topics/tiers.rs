//! The rows of the approval table, as statements on topics.

use super::Topic;
use super::reader::Reader;
use crate::approval::{Approver, Clause, Outcome};

/// Whether `clause` says where `outcome` starts. That the largest deals are disclosed says nothing
/// of where disclosure does.
pub fn sets_tier(clause: &Clause, outcome: Outcome) -> bool {
    let is_top_tier =
        clause.approver() == Some(Approver::Shareholders) || clause.requires(Outcome::Audit);
    clause.requires(outcome)
        && !clause.is_special()
        && !(outcome == Outcome::Disclosure && is_top_tier)
}

pub(super) fn read(reader: &mut Reader) {
    let (sentences, mut stated) = (reader.sentences, Vec::new());
    let mut clauses: Vec<&Clause> =
        reader.model.approvals.clauses.iter().filter(|clause| !clause.is_special()).collect();
    clauses.sort_by_key(|clause| clause.borrows_figures());
    for clause in clauses {
        let Some(origin) = &clause.origin else { continue };
        let Some(sentence) =
            sentences.get(sentences.partition_point(|s| s.range.end <= origin.range.start))
        else {
            continue;
        };
        let approval = clause.approver().map(|approver| match approver {
            Approver::Manager | Approver::Chair => Topic::DelegatedApproval,
            Approver::Board => Topic::BoardApproval,
            Approver::Shareholders => Topic::ShareholdersApproval,
        });
        let others =
            [(Outcome::Disclosure, Topic::Disclosure), (Outcome::Audit, Topic::AuditOrAppraisal)];
        let others = others
            .into_iter()
            .filter(|&(outcome, _)| sets_tier(clause, outcome))
            .map(|(_, topic)| topic);
        for topic in approval.into_iter().chain(others) {
            if !clause.borrows_figures() || !stated.contains(&topic) {
                reader.state(topic, sentence).at(origin.range.clone());
            }
            if !stated.contains(&topic) {
                stated.push(topic);
            }
        }
    }
}
