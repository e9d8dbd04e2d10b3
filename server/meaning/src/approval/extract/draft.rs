//! Statements to drafts of clauses, each with all that its surroundings add.

use tiaowen_syntax::{Kind, NodeId, ProseRange};

use super::Reader;
use super::context::{Context, mentions_related};

use super::pointers::Pointer;
use super::statements::Statement;
use super::tokens::{Sentence, Token, has, has_figure};
use super::vocabulary::Word;
use crate::approval::{
    Approver, Condition, DealKind, Origin, Outcome, Party, Region, UnreadReason,
};

#[derive(Debug, Clone)]
pub(super) enum Test {
    Stated(Condition),
    Borrowed(Pointer),
    Unread(UnreadReason),
}

#[derive(Debug, Clone)]
pub(super) struct Draft {
    pub origin: Origin,
    pub parties: Vec<Party>,
    pub kinds: Vec<DealKind>,
    /// 除第九条规定的情形外
    pub excepted: Vec<NodeId>,
    pub test: Test,
    pub outcomes: Vec<Outcome>,
    pub catch_all: bool,
    /// The name that it gives its deals: 重大关联交易.
    pub name: Option<ProseRange>,
    /// It is an item of a list whose items must all hold, or may have to.
    pub listed: Listed,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Listed {
    Alone,
    AllOf,
    Unsaid,
}

impl Draft {
    /// Something of which nothing is known.
    pub fn unread(node: NodeId, range: ProseRange, reason: UnreadReason) -> Self {
        Draft {
            origin: Origin { node, range },
            parties: Party::ALL.to_vec(),
            kinds: DealKind::ALL.to_vec(),
            excepted: Vec::new(),
            test: Test::Unread(reason),
            outcomes: Vec::new(),
            catch_all: false,
            name: None,
            listed: Listed::Alone,
        }
    }

    pub fn approver(&self) -> Option<Approver> {
        highest(&self.outcomes)
    }

    pub fn region(&self) -> Option<Region> {
        Some(Region::of(&self.parties, &self.kinds).intersect(&Region::meeting(self.condition()?)))
    }

    pub fn condition(&self) -> Option<&Condition> {
        if let Test::Stated(condition) = &self.test { Some(condition) } else { None }
    }
}

pub(super) fn highest(outcomes: &[Outcome]) -> Option<Approver> {
    outcomes.iter().filter_map(|outcome| outcome.approver()).max()
}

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
                context.is_related |= mentions_related(statement.tokens, self)
                    && !self.lists_other_business(statement.tokens);
                let goes_on = !has_figure(statement.tokens) && self.has_draft_in_article_of(node);
                let is_related =
                    (context.is_related || goes_on) && !context.exclusions.related_deals;
                if !is_related && !self.is_policy {
                    continue;
                }
                let context = self.carried_on(statement, &context, first_draft);
                let outcomes = self.outcomes_of(node, &statements, at, &context);
                let draft = Draft {
                    origin: Origin { node, range: statement.range.clone() },
                    parties: self.implied_parties(statement, &outcomes, &context, first_draft),
                    kinds: self.kinds_of(statement, &context),
                    excepted: context.exclusions.provisions.clone(),
                    test: Test::Stated(Condition::ALWAYS),
                    outcomes,
                    catch_all: false,
                    name: None,
                    listed: Listed::Alone,
                };
                match has_figure(statement.tokens) {
                    true => self.read_figures(draft, statement, &context),
                    false => self.read_figureless(draft, statement, &context),
                }
            }
            // 与关联人发生的交易… opens a paragraph whose later sentences go on about the same.
            lead_in.is_related |= context.is_related && !has(&sentence.tokens, Word::Sort);
        }
    }

    /// A statement with figures and no subject goes on about the deals before it:
    /// 为关联人提供担保，不超过…的由董事会批准；超过…的由股东会批准.
    fn carried_on(&self, statement: &Statement, context: &Context, first_draft: usize) -> Context {
        let mut context = context.clone();
        let has_subject = mentions_related(statement.tokens, self) || !has_figure(statement.tokens);
        if let Some(last) = self.drafts[first_draft..].last().filter(|_| !has_subject) {
            if !last.kinds.contains(&DealKind::Ordinary) {
                context.kinds.clone_from(&last.kinds);
            }
            context.is_special_case |= matches!(last.test, Test::Unread(UnreadReason::SpecialCase));
        }
        context
    }

    fn has_draft_in_article_of(&self, node: NodeId) -> bool {
        let article = self.doc.enclosing(node, Kind::Article);
        let last = self.drafts.last().zip(article);
        last.is_some_and(|(last, article)| self.doc.contains(article, last.origin.node))
    }

    /// What the statement requires, in its own words, its lead-in's, its neighbour's or its items'.
    fn outcomes_of(
        &self,
        node: NodeId,
        all: &[Statement],
        at: usize,
        context: &Context,
    ) -> Vec<Outcome> {
        let statement = &all[at];
        let mut outcomes = statement.outcomes();
        let has_figures = has_figure(statement.tokens);
        // 重大关联交易由独立董事认可后，提交董事会讨论 is a test for their consent alone.
        let words = self.doc.text(&statement.range);
        let is_a_major_deal = has(statement.tokens, Word::Named) || words.contains("高于");
        if outcomes.contains(&Outcome::Consent) && is_a_major_deal && words.ends_with("董事会讨论")
        {
            outcomes.retain(|outcome| outcome.approver().is_none());
        }
        if has_figures && highest(&outcomes).is_none() {
            outcomes.extend(statement.standards());
        }
        let inherits = match (highest(&outcomes), highest(&context.outcomes)) {
            _ if context.is_heading => outcomes.is_empty(),
            (Some(own), Some(above)) => own >= above,
            (Some(own), None) => own >= Approver::Board,
            (None, _) => true,
        };
        if inherits && !(context.is_heading && at + 1 < all.len()) {
            outcomes.extend(&context.outcomes);
        }
        if outcomes.is_empty() && has_figures {
            let is_said = |other: &&Statement| !other.outcomes().is_empty();
            let earlier = all[..at]
                .iter()
                .rfind(is_said)
                .filter(|s| s.names_approver_first() || words.ends_with("亦同"));
            let later =
                all[at + 1..].iter().find(is_said).filter(|s| !has(s.tokens, Word::Contingent));
            outcomes = earlier.or(later).map(Statement::outcomes).unwrap_or_default();
        }
        let ends_the_body = statement.range.end + '：'.len_utf8() >= self.doc[node].body.end;
        if has_figures && ends_the_body && self.speaks_for_what_follows(node) {
            outcomes.extend(self.outcomes_listed_under(node));
        }
        outcomes
    }

    /// 金额在300万元以上的，应当：（一）提交董事会审议；（二）及时披露.
    fn outcomes_listed_under(&self, node: NodeId) -> Vec<Outcome> {
        let mut outcomes = Vec::new();
        for &child in self.doc[node].children.iter().take(super::context::LOOK_BACK) {
            let Some(range) = self.sentences_of(child).next() else { continue };
            let sentence = self.sentence(range);
            let statements = self.statements(&sentence.tokens, &sentence.range);
            let is_plain = |first: &&Statement| {
                !has_figure(first.tokens)
                    && !has(first.tokens, Word::Contingent)
                    && self.cases_in(first) == 0
            };
            outcomes.extend(statements.first().filter(is_plain).iter().flat_map(|s| s.outcomes()));
        }
        outcomes
    }

    /// How many situations it sets out before its first outcome: …的，.
    pub(super) fn cases_in(&self, statement: &Statement) -> usize {
        let first = statement.tokens.iter().find(|token| token.outcome().is_some());
        let subject = self
            .doc
            .text(&(statement.range.start..first.map_or(statement.range.end, |t| t.range.start)));
        subject.matches("的，").count() + subject.matches("时，").count()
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
            let is_new_subject = has(statement.tokens, Word::Party(None))
                || !has_figure(statement.tokens)
                    && earlier.iter().any(|draft| draft.parties != last.parties);
            let is_mixed = earlier.iter().any(|draft| draft.parties != last.parties);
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
        let subject = match statement.tokens.iter().rposition(|token| token.figure().is_some()) {
            Some(last) => {
                let rest = &statement.tokens[last..];
                &statement.tokens
                    [..last + rest.iter().position(Token::is_break).unwrap_or(rest.len())]
            }
            None => statement.tokens,
        };
        let own = self.kinds_in(subject);
        let is_kept = |kind: &DealKind| !context.exclusions.kinds.contains(kind);
        match (own.is_empty(), context.kinds.is_empty()) {
            (false, _) => own,
            (true, false) => context.kinds.clone(),
            (true, true) => DealKind::ALL.into_iter().filter(is_kept).collect(),
        }
    }
}
