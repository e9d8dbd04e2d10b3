//! Which deals some words are about.

use super::Reader;
use super::tokens::{Sense, Token, has};
use super::vocabulary::Word;
use crate::approval::DealKind;
use crate::quantities::words::{contains_any, ending};

impl Reader<'_> {
    pub(super) fn mentions_related(&self, tokens: &[Token]) -> bool {
        tokens.iter().any(|token| {
            let may_be_related = token.is_party()
                || matches!(token.word(), Some(Word::RelatedDeal | Word::Named | Word::Sort));
            let words = self.doc.text(&token.range);
            let is_avoided = || {
                ending(
                    &self.doc.prose()[..token.range.start],
                    &["减少", "避免", "新增", "不涉及", "不构成", "或涉及", "或构成", "或者涉及"],
                )
                .is_some()
            };
            may_be_related
                && contains_any(words, &["关联"])
                && !words.starts_with('非')
                && !is_avoided()
        })
    }

    /// 与关联人共同投资的金额…, but not 购买、出售资产等关联交易.
    pub(super) fn is_about_one_sort(&self, subject: &[Token]) -> bool {
        let Some(last) = subject.iter().rfind(|token| token.is(Word::Sort)) else { return false };
        let rest = self.doc.text(&(last.range.end..subject[subject.len() - 1].range.end));
        !rest.split('，').next().is_some_and(|phrase| phrase.contains('等'))
            || self.lists_other_business(subject)
    }

    /// Whether related-party deals are one of several things listed: 对外投资、收购出售资产、关联交易.
    pub(super) fn lists_other_business(&self, tokens: &[Token]) -> bool {
        let prose = self.doc.prose();
        let is_listed = |token: &Token| {
            let (before, after) = (&prose[..token.range.start], &prose[token.range.end..]);
            before.ends_with(['、', '及', '和']) || after.starts_with(['、', '等', '及', '和'])
        };
        let listed = |word| tokens.iter().any(|token| token.is(word) && is_listed(token));
        listed(Word::RelatedDeal) && has(tokens, Word::Sort)
    }

    /// The special kinds that the tokens are about; none when they are examples in a list.
    pub(super) fn kinds_in(&self, tokens: &[Token]) -> Vec<DealKind> {
        let mut kinds = Vec::new();
        for token in tokens.iter().take_while(|token| !token.is(Word::Waiver)) {
            if let Sense::Word(Word::Kind(kind)) = token.sense {
                if self.doc.prose()[token.range.end..].starts_with('等') || has(tokens, Word::Sort)
                {
                    return Vec::new();
                }
                kinds.push(kind);
            }
        }
        kinds.sort();
        kinds.dedup();
        kinds
    }
}
