//! Statements with no figure: those on guarantees and assistance, and those that point at a threshold.

use super::Reader;
use super::context::Context;
use super::draft::{Draft, Test};
use super::logic::parties_in;
use super::pointers::{Pointer, Relation, Target};
use super::statements::Statement;
use super::tokens::{Sense, Token, has};
use super::vocabulary::{ACCORDING_TO, STANDARDS, Word};
use crate::approval::{Approver, DealKind, Outcome, Side, UnreadReason};
use crate::quantities::words::{ending, starting, without_ending};

/// What a citation or 上述 must lead to for it to name deals.
const POINTED_AT: &[&str] =
    &["标准", "交易", "情形", "事项", "金额", "权限", "额度", "条件", "限额", "范围", "数额"];

impl<'a> Reader<'a> {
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
        let is_on_adding_up = ["累计计算", "仅"].iter().any(|word| words.contains(word));
        if draft.approver().is_none() && self.leaves_the_rest_to_others(statement) {
            let outcomes = [Approver::Manager, Approver::Chair].map(Outcome::Approval).to_vec();
            return self.drafts.push(Draft {
                test: Test::Unread(UnreadReason::NoOutcome),
                outcomes,
                ..draft
            });
        }
        if draft.outcomes.is_empty()
            || is_on_adding_up && draft.approver().is_none_or(|who| who >= Approver::Board)
        {
            return;
        }
        if let Some(pointer) = self.pointer_in(statement, subject, &draft) {
            draft.catch_all = pointer.relation != Relation::Meets;
            self.drafts.push(Draft { test: Test::Borrowed(pointer), ..draft });
        } else if draft.approver().is_some_and(|approver| approver < Approver::Board)
            && first_outcome.is_some()
            && (has(subject, Word::RelatedDeal) || has(subject, Word::Named))
            && !has(subject, Word::But)
        {
            // 金额较小的关联交易由总经理审批
            self.drafts.push(Draft { test: Test::Unread(UnreadReason::UnknownStandard), ..draft });
        }
    }

    /// 未达到上述标准的，按公司内部授权审批.
    fn leaves_the_rest_to_others(&self, statement: &Statement) -> bool {
        let words = self.doc.text(&statement.range);
        let is_disposed_of =
            ["审批", "批准", "决定", "执行", "办理"].iter().any(|verb| words.ends_with(verb));
        is_disposed_of && self.points_below(statement.tokens)
    }

    /// 为关联人提供担保的，不论数额大小…; 不得为关联人提供财务资助.
    fn read_special_kind(&mut self, mut draft: Draft, statement: &Statement) {
        let tokens = statement.tokens;
        let Some(kind_at) = tokens.iter().position(|t| matches!(t.word(), Some(Word::Kind(_))))
        else {
            return;
        };
        let phrase_start =
            tokens[..kind_at].iter().rposition(Token::is_break).map_or(0, |at| at + 1);
        let lead = &tokens[phrase_start..kind_at];
        let words = self.doc.text(&(statement.range.start..tokens[kind_at].range.start));
        let party = lead.iter().rfind(|token| matches!(token.word(), Some(Word::Party(_))));
        let is_given_to_party = party.is_some_and(|party| {
            let (before, after) = words.split_at(party.range.start - statement.range.start);
            before.contains(['为', '向', '对', '给']) && !after.contains(['为', '向'])
        });
        let is_cell =
            words.trim_start_matches(['|', '提', '供']).is_empty() && words.starts_with('|');
        let is_the_subject = words.trim_start_matches(['公', '司', '的', '提', '供']) == "关联";
        if !is_given_to_party && !is_the_subject && !is_cell {
            return;
        }
        if has(lead, Word::Forbid) {
            // 不得为董事、控股股东等关联人… bans less.
            let is_for_all = party.is_some_and(|party| {
                !self.doc.prose()[..party.range.start].ends_with(['等', '其', '他', '、', '及'])
            });
            if is_for_all && draft.kinds.contains(&DealKind::Assistance) {
                self.drafts.push(Draft { outcomes: vec![Outcome::Ban], ..draft });
            }
            return;
        }
        let sets_a_scene =
            self.doc.text(&statement.range).split('，').next().is_some_and(|first| {
                first.ends_with('时')
                    && tokens[..kind_at].iter().any(|t| matches!(t.word(), Some(Word::Body(_))))
            });
        draft.outcomes.retain(|&outcome| outcome != Outcome::Audit);
        // A lead-in speaks for the opening words of an item, not for all that is said after them.
        let is_required = !statement.outcomes().is_empty()
            || statement.range.start == self.doc[draft.origin.node].body.start;
        if !draft.outcomes.is_empty()
            && is_required
            && !sets_a_scene
            && self.cases_in(statement) <= 1
        {
            self.drafts.push(draft);
        }
    }

    /// Whether the tokens say "below some threshold" or "all other deals".
    pub(super) fn points_below(&self, tokens: &[Token]) -> bool {
        self.unmet_target(tokens).is_some() || self.means_the_rest(tokens)
    }

    fn pointer_in(
        &self,
        statement: &Statement,
        subject: &[Token],
        draft: &Draft,
    ) -> Option<Pointer> {
        let approver = draft.approver();
        // The object may follow the approver: 总经理审批未达到上述标准的关联交易.
        let phrase_end = statement.tokens[subject.len()..].iter().position(Token::is_break);
        let scope =
            &statement.tokens[..phrase_end.map_or(statement.tokens.len(), |at| subject.len() + at)];
        if approver.is_some_and(|approver| approver < Approver::Shareholders) {
            if let Some(target) = self.unmet_target(scope) {
                return Some(Pointer { relation: Relation::Below, target });
            }
            // 除第九条规定的情形外，应当提交董事会 may well have more to it.
            let is_low = approver < Some(Approver::Board);
            if self.means_the_rest(scope) && (is_low || has(scope, Word::Rest))
                || is_low && has(subject, Word::Except)
            {
                return Some(Pointer { relation: Relation::Below, target: Target::Everything });
            }
        }
        if self.exceeds_the_last_limit(statement, draft) {
            return Some(Pointer { relation: Relation::Beyond, target: Target::JustBefore });
        }
        if has(subject, Word::Unmet) || has(subject, Word::Waiver) || has(subject, Word::But) {
            return None;
        }
        let is_object = subject.len() < scope.len() && scope.len() == statement.tokens.len();
        let candidates = if is_object && !has(subject, Word::Comma) { scope } else { subject };
        let found =
            (0..candidates.len()).find_map(|at| Some((at, self.target_at(candidates, at)?)));
        let Some((at, target)) = found else {
            // A sentence that is only an outcome goes on from the one before: 应当提交董事会审议。
            let first = statement.tokens.get(subject.len())?;
            let lead = self.doc.text(&(statement.range.start..first.range.start));
            const MODALS: &[&str] = &[
                "公司", "还", "并", "均", "应", "应当", "须", "必须", "需", "由", "经", "提交",
                "及时", "报", "全体",
            ];
            let goes_on = without_ending(lead, MODALS).is_empty()
                && !lead.is_empty()
                && statement.tokens.iter().all(|t| t.outcome().is_some() || t.is_break());
            return goes_on
                .then_some(Pointer { relation: Relation::Meets, target: Target::JustBefore });
        };
        if has(&candidates[..at], Word::Beyond) {
            return approver.map(|_| Pointer { relation: Relation::Beyond, target });
        }
        // The pointer must be the whole case: in 前款交易的价格未定的，… there is more.
        let pointer_phrase = candidates[at..].split(Token::is_break).next().unwrap_or_default();
        let breaks = candidates.iter().filter(|token| token.is_break());
        let cases =
            breaks.filter(|mark| self.doc.prose()[..mark.range.start].ends_with(['的', '时']));
        let own_end = candidates.get(at + pointer_phrase.len()).map(|mark| mark.range.start);
        let has_other_case = cases.into_iter().any(|mark| Some(mark.range.start) != own_end);
        let is_upward =
            matches!(target, Target::Standard(Outcome::Approval(named)) if approver > Some(named));
        (!has_other_case && !is_upward).then_some(Pointer { relation: Relation::Meets, target })
    }

    /// 不超过30万元的由总经理批准；超过的，由董事会批准.
    fn exceeds_the_last_limit(&self, statement: &Statement, draft: &Draft) -> bool {
        let follows_a_limit = self.drafts.last().is_some_and(|last| {
            last.origin.node == draft.origin.node
                && last.approver() < draft.approver()
                && last.condition().is_some_and(|condition| condition.looks(Side::Below))
        });
        let case = self.doc.text(&statement.range).split(['，', '由', '应']).next().unwrap_or("");
        let names_a_target =
            (0..statement.tokens.len()).any(|at| self.target_at(statement.tokens, at).is_some());
        follows_a_limit
            && !names_a_target
            && ["超过", "超出", "达到", "否则"].iter().any(|word| case.contains(word))
    }

    /// The target of 未达到…标准, 无需提交董事会审议的, 董事会权限以下的.
    fn unmet_target(&self, tokens: &[Token]) -> Option<Target> {
        let is_denial = |token: &Token| token.is(Word::Unmet) || token.is(Word::Waiver);
        let denial = tokens.iter().position(is_denial)?;
        if self.doc.text(&tokens[denial].range) == "以下的" {
            return (0..denial).rev().find_map(|at| self.target_at(tokens, at));
        }
        let phrase = tokens[denial..].split(Token::is_break).next().unwrap_or_default();
        let targets = || (1..phrase.len()).filter_map(|at| self.target_at(phrase, at));
        let own =
            targets().find(|target| !matches!(target, Target::Elsewhere)).or(targets().next());
        own.or_else(|| {
            let rest = self.rest_of_phrase(tokens[denial].range.end, 240);
            (tokens[denial].is(Word::Unmet) && rest.contains("标准")).then_some(Target::Elsewhere)
        })
    }

    /// 其他关联交易, but not 证监会规定的其他关联交易.
    fn means_the_rest(&self, tokens: &[Token]) -> bool {
        tokens.iter().filter(|token| token.is(Word::Rest)).any(|token| {
            let (before, after) =
                (&self.doc.prose()[..token.range.start], &self.doc.prose()[token.range.end..]);
            let is_qualified =
                before.ends_with(['的', '或', '及', '和', '、']) && !before.ends_with("外的");
            let names_deals = starting(
                after,
                &["关联交易", "交易", "的", "由", "均", "情形", "|", "其他", "事项"],
            );
            !is_qualified && names_deals.is_some() || self.doc.text(&token.range) == "否则"
        })
    }

    fn target_at(&self, tokens: &[Token], at: usize) -> Option<Target> {
        let token = &tokens[at];
        let before = &self.doc.prose()[..token.range.start];
        let names_deals = || {
            let near = self.rest_of_phrase(token.range.end, 48);
            POINTED_AT.iter().any(|word| near.contains(word))
                || near.ends_with('的') && starting(near, STANDARDS).is_none()
        };
        match token.sense {
            Sense::Standard(outcome) => Some(Target::Standard(outcome)),
            Sense::Word(Word::Named) => Some(Target::Named(token.range.clone())),
            Sense::Word(Word::Earlier) => {
                let is_whole = ending(self.doc.text(&token.range), POINTED_AT).is_some();
                (is_whole || names_deals()).then_some(Target::Earlier)
            }
            Sense::Citation(citation) => {
                let lead = without_ending(
                    before,
                    &["本制度", "本办法", "本规则", "本章程", "本规定", "本细则"],
                );
                let cited = self.cited(citation);
                let target =
                    if cited.is_empty() { Target::Elsewhere } else { Target::Provisions(cited) };
                (ending(lead, ACCORDING_TO).is_none() && names_deals()).then_some(target)
            }
            _ => None,
        }
    }
}
