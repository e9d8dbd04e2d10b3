//! Making a draft of each statement, with the parties and kinds that its surroundings imply.

use tiaowen_syntax::{Kind, NodeId};

use super::Reader;
use super::context::Context;
use super::draft::{Draft, highest};
use super::statements::Statement;
use super::tokens::{Sentence, has, has_figure};
use super::vocabulary::Word;
use crate::approval::{Approver, DealKind, Outcome, Party};

use crate::quantities::words::contains_any;

/// Words with which a text on other deals sets related-party deals apart.
const IN_PASSING: &[&str] = &["构成关联", "涉及关联", "属于关联", "不适用"];

impl<'a> Reader<'a> {
    pub(super) fn read_sentences(
        &mut self,
        node: NodeId,
        sentences: &[Sentence<'a>],
        above: Context,
    ) {
        let first_draft = self.drafts.len();
        let mut lead_in = above;
        for sentence in sentences {
            if self.drafts.len() > super::MOST_CLAUSES {
                return;
            }
            let statements = self.statements(&sentence.tokens, &sentence.range);
            let mut context = lead_in.clone();
            context.exclusions.add(&sentence.exclusions);
            for (at, statement) in statements.iter().enumerate() {
                if statement.leads_in && at + 1 < statements.len() {
                    self.narrow(&mut context, statement);
                    self.narrow(&mut lead_in, statement);
                    continue;
                }
                context.is_related = self.is_still_related(statement, context.is_related);
                let goes_on = !has_figure(statement.tokens) && self.has_draft_in_article_of(node);
                let is_related =
                    (context.is_related || goes_on) && !context.exclusions.related_deals;
                if !is_related && !self.is_policy {
                    continue;
                }
                let context = self.carried_on(&statements[..=at], &context, first_draft);
                let outcomes = self.outcomes_of(node, &statements, at, &context);
                let draft = Draft {
                    parties: self.implied_parties(statement, &outcomes, &context, first_draft),
                    kinds: self.kinds_of(statement, &context),
                    excepted: context.exclusions.provisions.clone(),
                    outcomes,
                    ..Draft::new(node, statement.range.clone())
                };
                match has_figure(statement.tokens) {
                    true => self.read_figures(draft, statement, &context),
                    false => self.read_figureless(draft, statement, &context),
                }
            }
            // 与关联人发生的交易… opens a paragraph whose later sentences go on about the same.
            let is_in_passing = || {
                has(&sentence.tokens, Word::Sort)
                    || contains_any(self.doc.text(&sentence.range), IN_PASSING)
            };
            lead_in.is_related = lead_in.is_related || context.is_related && !is_in_passing();
        }
    }

    /// Whether a statement is about related-party deals, given whether the one before was. In
    /// 500万元以下的由总经理决定，涉及关联交易的另行规定 the figure is not.
    fn is_still_related(&self, statement: &Statement, was_related: bool) -> bool {
        let deals = statement.through_its_figures();
        if self.mentions_related(deals) {
            return was_related || !self.lists_other_business(deals);
        }
        let turns_to_others = has_figure(deals)
            && (has(deals, Word::Rest) || self.doc.text(&statement.range).contains("非关联"));
        was_related && !turns_to_others
    }

    /// A statement with figures and no subject goes on about the deals before it:
    /// 为关联人提供担保，不超过…的由董事会批准；超过…的由股东会批准.
    /// `so_far` is its sentence, up to and with it.
    fn carried_on(&self, so_far: &[Statement], context: &Context, first_draft: usize) -> Context {
        let mut context = context.clone();
        let Some((statement, earlier)) = so_far.split_last() else { return context };
        let has_subject = self.mentions_related(statement.tokens) || !has_figure(statement.tokens);
        // One with no figure leaves no draft: 向关联人捐赠的，由董事会审议；超过…的，提交股东会.
        context.is_special_case |= !has_subject
            && earlier.last().is_some_and(|last| {
                !last.leads_in && !has_figure(last.tokens) && self.is_about_one_sort(last.tokens)
            });
        if let Some(last) = self.drafts[first_draft..].last().filter(|_| !has_subject) {
            if last.is_special() {
                context.kinds.clone_from(&last.kinds);
            }
            context.is_special_case |= last.is_special_case();
            context.is_qualified = last.is_qualified;
        }
        context
    }

    fn has_draft_in_article_of(&self, node: NodeId) -> bool {
        let article = self.doc.enclosing(node, Kind::Article);
        let last = self.drafts.last().zip(article);
        last.is_some_and(|(last, article)| self.doc.contains(article, last.origin.node))
    }

    /// The parties of a statement that names none itself.
    fn implied_parties(
        &self,
        statement: &Statement,
        outcomes: &[Outcome],
        context: &Context,
        first_draft: usize,
    ) -> Vec<Party> {
        let earlier = &self.drafts[first_draft..];
        let carried = earlier.last().filter(|last| {
            let is_mixed = earlier.iter().any(|draft| draft.parties != last.parties);
            let is_new_subject = has(statement.tokens, Word::Party(None))
                || !has_figure(statement.tokens) && is_mixed;
            // After both parties have had their tiers, the shareholders' is for both.
            let is_shared_top = highest(outcomes) == Some(Approver::Shareholders)
                && earlier.iter().all(|draft| draft.approver() != Some(Approver::Shareholders));
            let is_one_of_a_pair = earlier.iter().rev().nth(1).is_some_and(|before| {
                before.parties != last.parties && before.outcomes == last.outcomes
            });
            !(is_new_subject || is_one_of_a_pair || is_mixed && is_shared_top)
        });
        match carried {
            _ if !context.parties.is_empty() => context.parties.clone(),
            Some(last) => last.parties.clone(),
            None => Party::ALL.to_vec(),
        }
    }

    fn kinds_of(&self, statement: &Statement, context: &Context) -> Vec<DealKind> {
        let own = self.kinds_in(statement.through_its_figures());
        let is_kept = |kind: &DealKind| !context.exclusions.kinds.contains(kind);
        match (own.is_empty(), context.kinds.is_empty()) {
            (false, _) => own,
            (true, false) => context.kinds.clone(),
            (true, true) => DealKind::ALL.into_iter().filter(is_kept).collect(),
        }
    }
}
