//! Statements with figures.

use super::Reader;
use super::context::Context;
use super::draft::{Draft, Listed, Threshold};
use super::logic::{Alternative, Defaults};
use super::statements::Statement;
use super::tokens::{Sense, Token, has, parties_in};
use super::vocabulary::{
    AFTER_A_NOUN, DEAL_WORDS, DECIDING, DEFERRING, PASSING_ON, SIDE_DUTIES, VERBS, Word,
};
use crate::approval::{Approver, Outcome, Party, Side, UnreadReason};
use crate::quantities::words::{contains_any, starting};

impl<'a> Reader<'a> {
    pub(super) fn read_figures(
        &mut self,
        mut draft: Draft,
        statement: &Statement<'_, 'a>,
        context: &Context,
    ) {
        let tokens = statement.tokens;
        let text = self.doc.text(&statement.range);
        let is_of_a_deal = contains_any(text, DEAL_WORDS) || !parties_in(tokens).is_empty();
        let is_compared = tokens.iter().filter_map(Token::figure).any(|q| q.comparator.is_some());
        if draft.outcomes.is_empty() && !(is_of_a_deal && is_compared) {
            return;
        }
        let last_figure = tokens.iter().rposition(|token| token.figure().is_some()).unwrap_or(0);
        let first_outcome =
            tokens[last_figure..].iter().position(|token| token.outcome().is_some());
        let subject = &tokens[..first_outcome.map_or(tokens.len(), |at| last_figure + at)];
        let side = if draft.is_below_board() { Side::Below } else { Side::Above };
        let is_special_case = context.is_special_case
            || context.exclusions.related_deals
            || self.is_about_one_sort(subject)
            || has(subject, Word::Contingent)
            || draft.outcomes.is_empty()
                && (has(tokens, Word::Waiver) || has(tokens, Word::Forbid))
            || self.is_a_side_duty(statement, &draft)
            || caps_a_lower_tier(subject, &draft);
        let alternatives = match self.alternatives(tokens, Defaults { side, bases: &context.bases })
        {
            _ if is_special_case && !self.is_policy => return,
            _ if is_special_case => Err(UnreadReason::SpecialCase),
            _ if context.is_tangled || context.compares && !is_compared => {
                Err(UnreadReason::UnclearLogic)
            }
            read => read,
        };
        let described = subject.len().min(statement.through_its_figures().len());
        let end = tokens.get(described).map_or(statement.range.end, |next| next.range.start);
        draft.is_qualified =
            context.is_qualified || self.is_qualified(statement, statement.range.start..end);
        draft.is_in_passing = (draft.approver() == Some(Approver::Board)
            || draft.outcomes == [Outcome::Disclosure])
            && self.is_qualified(statement, end..statement.range.end);
        let named = subject.iter().find(|token| token.is(Word::Named));
        draft.name = named.map(|token| token.range.clone()).or(context.name.clone());
        // 100万元以上但未达到董事会审议标准的, or 除另有规定外
        let gives_way =
            context.is_for_the_rest || self.points_below(subject) || has(subject, Word::Except);
        draft.catch_all = gives_way && draft.approver() < Some(Approver::Board);
        draft.listed = match (context.all_of, context.any_of) {
            (true, _) => Listed::AllOf,
            (false, false) if statement.outcomes().is_empty() && parties_in(tokens).is_empty() => {
                Listed::Unsaid
            }
            _ => Listed::Alone,
        };
        match alternatives {
            Ok(alternatives) => self.add_alternatives(&draft, statement, alternatives),
            Err(reason) => {
                let parties = parties_in(tokens);
                if !parties.is_empty() {
                    let is_sure = reason != UnreadReason::UnclearLogic;
                    draft.parties = if is_sure { parties } else { Party::ALL.to_vec() };
                }
                self.drafts.push(draft.given_up(reason));
            }
        }
    }

    /// A draft for each party that has figures of its own.
    fn add_alternatives(
        &mut self,
        draft: &Draft,
        statement: &Statement,
        alternatives: Vec<Alternative>,
    ) {
        let is_alone = alternatives.len() == 1;
        for (nth, alternative) in alternatives.into_iter().enumerate() {
            let mut draft =
                Draft { threshold: Threshold::Stated(alternative.condition), ..draft.clone() };
            if !alternative.parties.is_empty() {
                draft.parties = alternative.parties;
            } else if nth > 0 {
                draft.parties = Party::ALL.to_vec();
            }
            if !is_alone {
                let own = &statement.tokens[alternative.tokens];
                let is_start = |t: &&Token| t.figure().is_some() || t.is_party();
                let start =
                    own.iter().find(is_start).map_or(statement.range.start, |t| t.range.start);
                draft.origin.range = start..own[own.len() - 1].range.end;
            }
            self.drafts.push(draft);
        }
    }

    /// 100万元以上的还应报财务总监复核 is no tier, so it neither fills a gap nor meets another tier.
    fn is_a_side_duty(&self, statement: &Statement, draft: &Draft) -> bool {
        let text = self.doc.text(&statement.range);
        let has_verb = |verbs: &[&str]| {
            // 在审批后 and 审批程序 use it as a noun.
            let is_verb = |(at, verb): (usize, &str)| {
                !text[..at].ends_with('在')
                    && starting(&text[at + verb.len()..], AFTER_A_NOUN).is_none()
            };
            verbs.iter().any(|verb| text.match_indices(verb).any(is_verb))
        };
        let is_low = |outcome: &Outcome| outcome.approver().is_some_and(Approver::is_below_board);
        if !draft.outcomes.iter().all(is_low) {
            return false;
        }
        let mut figures = statement.tokens.iter().filter_map(Token::figure);
        let has_no_ceiling =
            figures.all(|q| q.comparator.as_ref().is_some_and(|word| word.side == Side::Above));
        // 总经理应当组织拟订方案
        let asks_something_else = draft.outcomes.is_empty()
            && text.contains(['应', '须', '由'])
            && !has_verb(VERBS)
            && !contains_any(text, DEFERRING);
        // A deputy ranks below every tier.
        let is_a_deputys =
            draft.outcomes.is_empty() && contains_any(text, &["副总经理", "副总裁", "分管"]);
        asks_something_else
            || is_a_deputys
            || self.is_a_first_step(statement)
            || has_no_ceiling && contains_any(text, SIDE_DUTIES) && !has_verb(DECIDING)
    }

    /// 由总经理审核后按权限报批
    fn is_a_first_step(&self, statement: &Statement) -> bool {
        let approver = statement.tokens.iter().rfind(|token| token.approver().is_some());
        let rest = self.doc.text(
            &(approver.map_or(statement.range.start, |it| it.range.end)..statement.range.end),
        );
        let turn = PASSING_ON.iter().filter_map(|word| rest.find(word)).min();
        turn.is_some_and(|turn| {
            !contains_any(&rest[..turn], &["批准", "审批", "决定"]) && !rest.contains("备案")
        })
    }
}

/// 总经理审批的交易全年累计超过…的，报董事长审批 counts one approver's deals, not a deal's size.
fn caps_a_lower_tier(subject: &[Token], draft: &Draft) -> bool {
    let is_the_managers = |token: &Token| {
        matches!(token.sense, Sense::Standard(Outcome::Approval(Approver::Manager)))
    };
    let mut opening = subject.iter().take_while(|token| token.figure().is_none());
    draft.approver() == Some(Approver::Chair)
        && !has(subject, Word::Beyond)
        && opening.any(is_the_managers)
}
