//! What the threshold rules share.

use std::collections::BTreeMap;
use std::rc::Rc;

use tiaowen_meaning::approval::{ApprovalTable, Clause, Party, Test, is_related_party_policy};
use tiaowen_meaning::quantities::Quantity;

use crate::rules::prelude::*;

/// One instrument's table. Those of two instruments in one file have nothing to do with each other.
pub(super) struct Table {
    pub approvals: ApprovalTable,
    /// A charter states part of the table in passing; a policy is meant to state it all.
    pub is_policy: bool,
}

pub(super) fn tables(cx: &Context) -> Rc<Vec<Table>> {
    cx.shared(|cx| {
        let table = |instrument: NodeId| {
            let approvals = cx.model.approvals.under(cx.doc, instrument);
            let is_policy = !approvals.is_empty() && is_related_party_policy(cx.doc, instrument);
            (!approvals.is_empty()).then_some(Table { approvals, is_policy })
        };
        cx.doc.fronts().iter().filter_map(|front| table(front.instrument)).collect()
    })
}

impl Table {
    /// The clauses on ordinary deals that state their own figures.
    pub fn stated(&self) -> Vec<&Clause> {
        let is_stated = |clause: &&Clause| {
            !clause.is_special()
                && !clause.borrows_figures()
                && !clause.condition.tests().is_empty()
        };
        self.approvals.clauses.iter().filter(is_stated).collect()
    }
}

/// Each figure in the table once, in the order of the text, with how it was read.
pub(super) fn figures<'a>(cx: &Context<'a>) -> Vec<(&'a Quantity, &'a Test)> {
    // A catch-all holds the opposite of the tests that it points at.
    let clauses = cx.model.approvals.clauses.iter();
    let clauses = clauses.filter(|clause| !(clause.catch_all && clause.borrows_figures()));
    let tests = clauses.flat_map(|clause| clause.condition.tests());
    let mut by_place = BTreeMap::new();
    for (quantity, test) in tests.filter_map(|test| Some((quantity_of(cx, test)?, test))) {
        by_place.entry(quantity.figure.start).or_insert((quantity, test));
    }
    by_place.into_values().collect()
}

pub(super) fn quantity_of<'a>(cx: &Context<'a>, test: &Test) -> Option<&'a Quantity> {
    cx.model.quantities.within(test.written.as_ref()?).first()
}

pub(super) fn place(clause: &Clause) -> ProseRange {
    clause.origin.as_ref().map_or(0..0, |origin| origin.range.clone())
}

pub(super) fn shared_party(a: &Clause, b: &Clause) -> Option<Party> {
    a.parties.iter().copied().rfind(|party| b.parties.contains(party))
}

/// 第十四条第（二）项：金额达到 30 万元
pub(super) fn terms(cx: &Context, clause: &Clause) -> String {
    let (citation, condition) = (&clause.citation, clause.condition.describe(cx.lang));
    tr!(cx.lang, "{citation}：{condition}", "{citation}: {condition}")
}

/// What a clause requires, in a word: its approver, or else its first outcome.
pub(super) fn purpose(cx: &Context, clause: &Clause) -> &'static str {
    let main = clause.outcomes.iter().find(|&&outcome| clause.requires(outcome));
    main.map_or("", |outcome| outcome.name(cx.lang))
}
