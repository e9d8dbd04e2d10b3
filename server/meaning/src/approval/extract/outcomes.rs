//! What a statement requires, which may be said in its lead-in, beside it or in its items.

use tiaowen_syntax::NodeId;

use super::Reader;
use super::context::{Context, LOOK_BACK};
use super::draft::highest;
use super::statements::Statement;
use super::tokens::{has, has_figure};
use super::vocabulary::Word;
use crate::approval::{Approver, Outcome};

impl Reader<'_> {
    /// Those of `all[at]`, where `all` are the statements of one sentence.
    pub(super) fn outcomes_of(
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
        for &child in self.doc[node].children.iter().take(LOOK_BACK) {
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
        subject.match_indices('，').filter(|&(at, _)| subject[..at].ends_with(['的', '时'])).count()
    }
}
