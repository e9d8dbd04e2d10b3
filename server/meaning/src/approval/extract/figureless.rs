//! Statements with no figure.

use super::Reader;
use super::context::Context;
use super::draft::{Draft, Threshold};
use super::pointers::Relation;
use super::statements::Statement;
use super::tokens::{Sense, has, parties_in};
use super::vocabulary::Word;
use crate::approval::{Approver, Outcome, UnreadReason};
use crate::quantities::words::{contains_any, ending};

impl Reader<'_> {
    pub(super) fn read_figureless(
        &mut self,
        mut draft: Draft,
        statement: &Statement,
        context: &Context,
    ) {
        let tokens = statement.tokens;
        let first_outcome = tokens.iter().position(|token| token.outcome().is_some());
        let subject = &tokens[..first_outcome.unwrap_or(tokens.len())];
        if context.is_special_case || has(subject, Word::Contingent) || statement.leads_in {
            return;
        }
        let parties = parties_in(subject);
        if !parties.is_empty() {
            draft.parties = parties;
        }
        if !self.kinds_in(tokens).is_empty() {
            return self.read_special_kind(draft, statement);
        }
        if has(subject, Word::Sort) || self.cases_in(statement) > 1 {
            return;
        }
        let words = self.doc.text(&statement.range);
        let is_on_adding_up =
            contains_any(words, &["累计计算", "仅"]) && !has(subject, Word::Tangle);
        if draft.approver().is_none() && self.leaves_the_rest_to_others(statement) {
            draft.outcomes = [Approver::Manager, Approver::Chair].map(Outcome::Approval).to_vec();
            return self.drafts.push(draft.given_up(UnreadReason::NoOutcome));
        }
        if draft.outcomes.is_empty() || is_on_adding_up && !draft.is_below_board() {
            return;
        }
        // 虽未达到上述标准，但… sends some of the rest up, and does not say which by size.
        let turn = subject.iter().position(|token| token.is(Word::But));
        if turn.is_some_and(|turn| has(&subject[..turn], Word::Unmet)) && !draft.is_below_board() {
            return;
        }
        let pointer = self.pointer_in(statement, subject, &draft);
        // 金额达到股东会标准但比例未达到的
        let is_partial = has(subject, Word::Tangle)
            || pointer.is_none() && turn.is_some() && has(subject, Word::Unmet);
        if is_partial && subject.iter().any(|token| matches!(token.sense, Sense::Standard(_))) {
            self.drafts.push(draft.given_up(UnreadReason::UnclearLogic));
        } else if let Some(pointer) = pointer {
            draft.catch_all = pointer.relation != Relation::Meets;
            self.drafts.push(Draft { threshold: Threshold::Borrowed(pointer), ..draft });
        } else if draft.is_below_board()
            && first_outcome.is_some()
            && (has(subject, Word::RelatedDeal) || has(subject, Word::Named))
            && !has(subject, Word::But)
        {
            // 金额较小的关联交易由总经理审批
            self.drafts.push(draft.given_up(UnreadReason::UnknownStandard));
        }
    }

    /// 未达到上述标准的，按公司内部授权审批.
    fn leaves_the_rest_to_others(&self, statement: &Statement) -> bool {
        let words = self.doc.text(&statement.range);
        let is_disposed_of = ending(words, &["审批", "批准", "决定", "执行", "办理"]).is_some();
        is_disposed_of && self.points_below(statement.tokens)
    }
}
