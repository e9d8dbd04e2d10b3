//! Reading which threshold a statement points at: 未达到董事会审议标准的, 前款规定的交易, 其他关联交易.

use super::Reader;
use super::draft::Draft;
use super::pointers::{Pointer, Relation, Target};
use super::statements::Statement;
use super::tokens::{Chars, Sense, Token, has, phrase_end};
use super::vocabulary::{ACCORDING_TO, STANDARDS, VERBS, Word};
use crate::approval::{Approver, Outcome, Side};
use crate::quantities::words::{contains_any, ending, starting, without_ending};

/// What a citation or 上述 must lead to for it to name deals.
const POINTED_AT: &[&str] =
    &["标准", "交易", "情形", "事项", "金额", "权限", "额度", "条件", "限额", "范围", "数额"];

/// All that may stand before the outcome in a sentence that goes on from the one before.
const MODALS: &[&str] = &[
    "公司", "还", "并", "均", "应", "应当", "须", "必须", "需", "由", "经", "提交", "及时", "报",
    "全体",
];

impl Reader<'_> {
    /// Whether the tokens say "below some threshold" or "all other deals".
    pub(super) fn points_below(&self, tokens: &[Token]) -> bool {
        self.unmet_target(tokens).is_some() || self.means_the_rest(tokens)
    }

    /// `subject` is the part of the statement before its first outcome.
    pub(super) fn pointer_in(
        &self,
        statement: &Statement,
        subject: &[Token],
        draft: &Draft,
    ) -> Option<Pointer> {
        // The object may follow the approver: 总经理审批未达到上述标准的关联交易.
        let scope = &statement.tokens[..phrase_end(statement.tokens, subject.len())];
        if let Some(target) = self.target_above(scope, subject, draft) {
            return Some(Pointer { relation: Relation::Below, target });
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
            let pointer = Pointer { relation: Relation::Meets, target: Target::JustBefore };
            let goes_on =
                self.is_only_an_outcome(statement, subject) || self.is_a_next_step(statement);
            return goes_on.then_some(pointer);
        };
        let approver = draft.approver();
        if has(&candidates[..at], Word::Beyond) {
            return approver.map(|_| Pointer { relation: Relation::Beyond, target });
        }
        let is_upward =
            matches!(target, Target::Standard(Outcome::Approval(named)) if approver > Some(named));
        let is_whole_case = !is_upward && !self.has_another_case(candidates, at);
        is_whole_case.then_some(Pointer { relation: Relation::Meets, target })
    }

    /// The threshold below which the draft takes what is left.
    fn target_above(&self, scope: &[Token], subject: &[Token], draft: &Draft) -> Option<Target> {
        draft.approver().filter(|&approver| approver < Approver::Shareholders)?;
        self.unmet_target(scope).or_else(|| {
            // 除第九条规定的情形外，应当提交董事会 may well have more to it.
            let is_the_rest =
                self.means_the_rest(scope) || draft.is_below_board() && has(subject, Word::Except);
            is_the_rest.then_some(Target::Everything)
        })
    }

    /// 应当提交董事会审议。
    fn is_only_an_outcome(&self, statement: &Statement, subject: &[Token]) -> bool {
        let Some(first) = statement.tokens.get(subject.len()) else { return false };
        let lead = self.doc.text(&(statement.range.start..first.range.start));
        !lead.is_empty()
            && without_ending(lead, MODALS).is_empty()
            && statement.tokens.iter().all(|token| token.outcome().is_some() || token.is_break())
    }

    /// 总经理办公会审议通过后，报董事长批准。
    fn is_a_next_step(&self, statement: &Statement) -> bool {
        let Some((first_step, _)) = self.doc.text(&statement.range).split_once('后') else {
            return false;
        };
        let turn = statement.range.start + first_step.len();
        let is_in_its_place = |token: &Token| match token.approver() {
            Some(approver) if token.range.start < turn => approver.is_below_board(),
            _ => token.outcome().is_some() || token.is_break(),
        };
        ending(first_step, VERBS).is_some()
            && !first_step.contains(['，', '的'])
            && statement.tokens.iter().all(is_in_its_place)
            && statement
                .tokens
                .iter()
                .any(|token| token.approver().is_some() && token.range.start > turn)
    }

    /// In 前款交易的价格未定的，… there is more to the case than the pointer at `at`.
    fn has_another_case(&self, tokens: &[Token], at: usize) -> bool {
        let own_end = phrase_end(tokens, at);
        tokens.iter().enumerate().any(|(nth, mark)| {
            nth != own_end
                && mark.is_break()
                && self.doc.prose()[..mark.range.start].ends_with(['的', '时'])
        })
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
        follows_a_limit && !names_a_target && contains_any(case, &["超过", "超出", "达到", "否则"])
    }

    /// The target of 未达到…标准, 无需提交董事会审议的, 董事会权限以下的.
    fn unmet_target(&self, tokens: &[Token]) -> Option<Target> {
        let is_denial = |token: &Token| token.is(Word::Unmet) || token.is(Word::Waiver);
        let denial = tokens.iter().position(is_denial)?;
        if self.doc.text(&tokens[denial].range) == "以下的" {
            return (0..denial).rev().find_map(|at| self.target_at(tokens, at));
        }
        // What is outside a tier's range may as well lie above its ceiling.
        let is_outside = matches!(self.doc.text(&tokens[denial].range), "不属于" | "未列入");
        let phrase = tokens[denial..].split(Token::is_break).next().unwrap_or_default();
        let targets = || (1..phrase.len()).filter_map(|at| self.target_at(phrase, at));
        let own =
            targets().find(|target| !matches!(target, Target::Elsewhere)).or(targets().next());
        if is_outside && matches!(own, Some(Target::Standard(Outcome::Approval(_)))) {
            return Some(Target::Everything);
        }
        own.or_else(|| {
            let rest = self.rest_of_phrase(tokens[denial].range.end, Chars(80));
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
            let near = self.rest_of_phrase(token.range.end, Chars(16));
            contains_any(near, POINTED_AT)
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
