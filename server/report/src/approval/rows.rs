//! The matrix as rows and cells, whatever it is then written in.

use tiaowen_meaning::approval::{Approver, Clause, Condition, DealKind, Outcome, Party, Region};
use tiaowen_source::{Lang, tr};

use super::Comparison;
use super::sides::Side;
use crate::text::capitalised;

/// Rows on one outcome of ordinary deals, or the one row on a special kind of deal.
pub(super) struct Group {
    pub heading: String,
    pub rows: Vec<Row>,
}

pub(super) struct Row {
    pub party: &'static str,
    /// One for each side.
    pub cells: Vec<Vec<Entry>>,
}

#[derive(PartialEq)]
pub(super) struct Entry {
    pub words: String,
    pub citation: String,
}

/// A gap or an overlap in the policy's table.
pub(super) struct Fault {
    /// None for a gap.
    pub approvers: Option<[Approver; 2]>,
    pub deals: Region,
}

impl Fault {
    pub fn describe(&self, lang: Lang) -> String {
        let deals = self.deals.describe(lang);
        let example = self.deals.witness().map(|deal| deal.describe(lang)).unwrap_or_default();
        match self.approvers.map(|both| both.map(|approver| approver.name(lang))) {
            None => tr!(
                lang,
                "无人审批——{deals}。例如{example}。",
                "No approver — {deals}. For example, {example}."
            ),
            Some([lower, higher]) => tr!(
                lang,
                "{lower}与{higher}重叠——{deals}。例如{example}。",
                "Both {lower} and {higher} — {deals}. For example, {example}."
            ),
        }
    }
}

impl Comparison<'_> {
    pub(super) fn groups(&self) -> Vec<Group> {
        let ordinary = Outcome::ALL.into_iter().map(|outcome| {
            let cell = |side: &Side, party| self.ordinary_cell(side, party, outcome);
            self.group(outcome.name(self.lang), cell)
        });
        let special = [DealKind::Guarantee, DealKind::Assistance].into_iter().map(|kind| {
            self.group(kind.name(self.lang), |side, party| self.special_cell(side, party, kind))
        });
        ordinary.chain(special).filter(|group| !group.rows.is_empty()).collect()
    }

    fn group(&self, heading: &str, cell: impl Fn(&Side, Party) -> Vec<Entry>) -> Group {
        let row = |party: Party| Row {
            party: party.name(self.lang),
            cells: self.sides().map(|side| cell(side, party)).collect(),
        };
        let [natural, legal] = Party::ALL.map(row);
        let mut rows = match natural.cells == legal.cells {
            true => {
                vec![Row { party: self.lang.pick("关联人", "any related party"), ..natural }]
            }
            false => vec![natural, legal],
        };
        rows.retain(|row| row.cells.iter().any(|cell| !cell.is_empty()));
        Group { heading: capitalised(heading), rows }
    }

    fn ordinary_cell(&self, side: &Side, party: Party, outcome: Outcome) -> Vec<Entry> {
        let is_meant = |c: &&Clause| c.is_about(party, DealKind::Ordinary) && c.requires(outcome);
        let mut clauses: Vec<&Clause> = side.table.clauses.iter().filter(is_meant).collect();
        clauses.sort_by_key(|clause| clause.borrows_figures());
        // That the shareholders' deals are disclosed too goes without saying.
        let is_implied = |clause: &Clause| {
            let own = Region::meeting(&clause.condition);
            let mut wider = clauses.iter().map(|other| Region::meeting(&other.condition));
            clause.approver() == Some(Approver::Shareholders)
                && outcome.approver().is_none()
                && wider.any(|other| own.is_within(&other) && !other.is_within(&own))
        };
        let shown = clauses.iter().filter(|clause| !is_implied(clause));
        self.entries(shown.map(|&clause| (wording(clause, self.lang), clause)))
    }

    fn special_cell(&self, side: &Side, party: Party, kind: DealKind) -> Vec<Entry> {
        let lang = self.lang;
        let is_meant = |clause: &&Clause| clause.is_special() && clause.is_about(party, kind);
        let clauses = side.table.clauses.iter().filter(is_meant);
        let is_banned = clauses.clone().any(|clause| clause.requires(Outcome::Ban));
        self.entries(clauses.map(|clause| {
            let outcomes: Vec<&str> =
                clause.outcomes.iter().map(|outcome| outcome.name(lang)).collect();
            let outcomes = outcomes.join(lang.pick("、", ", "));
            let when = match is_banned && clause.condition == Condition::ALWAYS {
                true if clause.requires(Outcome::Ban) => return (outcomes, clause),
                true => lang.pick("例外情形", "in the excepted cases").to_owned(),
                false => wording(clause, lang),
            };
            (tr!(lang, "{when}：{outcomes}", "{when}: {outcomes}"), clause)
        }))
    }

    /// Clauses that say the same share an entry.
    fn entries<'c>(&self, worded: impl Iterator<Item = (String, &'c Clause)>) -> Vec<Entry> {
        let mut entries: Vec<Entry> = Vec::new();
        for (words, Clause { citation, .. }) in worded {
            match entries.iter_mut().find(|entry| entry.words == words) {
                Some(entry) if entry.citation.contains(citation) => {}
                Some(entry) => entry.citation += &tr!(self.lang, "、{citation}", ", {citation}"),
                None => entries.push(Entry { words, citation: citation.clone() }),
            }
        }
        entries
    }

    pub(super) fn faults(&self) -> Vec<Fault> {
        let table = &self.policy.table;
        let gaps = table.gaps().parts().into_iter().map(|deals| Fault { approvers: None, deals });
        let overlaps = table.overlaps().into_iter().filter_map(|overlap| {
            let approvers = Some([overlap.lower.approver()?, overlap.higher.approver()?]);
            Some(Fault { approvers, deals: overlap.deals })
        });
        gaps.chain(overlaps).collect()
    }
}

/// The deals that a clause covers, by their size.
pub(super) fn wording(clause: &Clause, lang: Lang) -> String {
    let condition = clause.condition.describe(lang);
    match (clause.catch_all, clause.condition == Condition::ALWAYS) {
        (true, true) => tr!(lang, "其余交易", "all other deals"),
        (true, false) => tr!(lang, "其余交易：{condition}", "other deals: {condition}"),
        (false, _) => condition,
    }
}

pub(super) fn nothing_said(lang: Lang) -> &'static str {
    lang.pick("未规定", "not stated")
}

pub(super) fn faults_heading(lang: Lang) -> &'static str {
    lang.pick("空档与重叠", "Gaps and overlaps")
}
