//! Taking brackets and exceptions out of a sentence, and noting what they leave out.

use std::ops::Range;

use tiaowen_syntax::NodeId;

use super::Reader;
use super::tokens::{Sense, Token, has, has_figure, phrase_end, phrase_start};
use super::vocabulary::Word;
use crate::approval::DealKind;

/// What a sentence leaves out: （提供担保除外）, 除第九条规定的情形外.
#[derive(Debug, Clone, Default)]
pub(super) struct Exclusions {
    pub kinds: Vec<DealKind>,
    pub provisions: Vec<NodeId>,
    /// 关联交易除外
    pub related_deals: bool,
}

impl Exclusions {
    pub fn add(&mut self, other: &Exclusions) {
        self.kinds.extend(&other.kinds);
        self.provisions.extend(&other.provisions);
        self.related_deals |= other.related_deals;
    }
}

impl<'a> Reader<'a> {
    /// A bracket is an aside, unless it holds a figure or names the party alone.
    pub(super) fn without_brackets(
        &self,
        tokens: Vec<Token<'a>>,
        out: &mut Exclusions,
    ) -> Vec<Token<'a>> {
        let (mut kept, mut opened) = (Vec::<Token>::with_capacity(tokens.len()), Vec::new());
        for token in tokens {
            match token.word() {
                Some(Word::Open) => opened.push((kept.len(), token.range.end)),
                Some(Word::Close) => {
                    let Some((first, start)) = opened.pop() else { continue };
                    let inner = &kept[first..];
                    let is_party = matches!(inner, [only] if only.range == (start..token.range.start)
                        && matches!(only.word(), Some(Word::Party(_))));
                    // 300万元（自然人为30万元）以上
                    let interrupts = has_figure(inner)
                        && kept[..first].last().is_some_and(|last| {
                            last.figure().is_some() && last.range.end + '（'.len_utf8() == start
                        });
                    if interrupts {
                        kept.push(Token { sense: Sense::Word(Word::Tangle), range: token.range });
                        continue;
                    }
                    if is_party || has_figure(inner) {
                        continue;
                    }
                    if has(inner, Word::Excluded) || has(inner, Word::Except) {
                        self.exclude(inner, out);
                    }
                    kept.truncate(first);
                }
                _ => kept.push(token),
            }
        }
        kept
    }

    /// Takes out 除…外 and …除外. What is left of 除董事会审议的以外 is the word for "the rest".
    pub(super) fn without_exceptions(
        &self,
        mut tokens: Vec<Token<'a>>,
        end: usize,
        out: &mut Exclusions,
    ) -> Vec<Token<'a>> {
        let mut at = 0;
        while at < tokens.len() {
            let inner = match tokens[at].word() {
                Some(Word::Except) => self.exception_from(&tokens, at, end),
                Some(Word::Excluded) if self.doc.text(&tokens[at].range) == "除外" => {
                    Some(phrase_start(&tokens, at)..at + 1)
                }
                Some(Word::Excluded) => Some(at..phrase_end(&tokens, at)),
                _ => None,
            };
            let Some(inner) = inner.filter(|inner| !has_figure(&tokens[inner.clone()])) else {
                at += 1;
                continue;
            };
            let excepted = &tokens[inner.clone()];
            self.exclude(excepted, out);
            let names_a_tier = |token: &Token| {
                matches!(token.sense, Sense::Citation(_))
                    || matches!(token.word(), Some(Word::Body(_) | Word::Earlier | Word::Elsewhere))
            };
            let leaves_the_rest = tokens[at].is(Word::Except) && excepted.iter().any(names_a_tier);
            let rest = Token { sense: Sense::Word(Word::Except), range: tokens[at].range.clone() };
            at = inner.start + usize::from(leaves_the_rest);
            tokens.splice(inner, leaves_the_rest.then_some(rest));
        }
        tokens
    }

    /// The tokens of the 除…外 that starts at `at`. In 除应当…外，还应当… nothing is excepted.
    fn exception_from(&self, tokens: &[Token], at: usize, end: usize) -> Option<Range<usize>> {
        let start = tokens[at].range.end;
        let text = self.doc.text(&(start..end));
        let closes = |&(at, _): &(usize, &str)| !text[..at].ends_with(['对', '境', '另', '额']);
        let close = text.match_indices('外').find(closes)?.0 + '外'.len_utf8();
        let after = text[close..].trim_start_matches('，').trim_start_matches("公司");
        let count =
            tokens[at..].iter().take_while(|token| token.range.start < start + close).count();
        (!after.starts_with(['还', '亦', '也', '尚', '并'])).then_some(at..at + count)
    }

    fn exclude(&self, tokens: &[Token], out: &mut Exclusions) {
        for token in tokens {
            match token.sense {
                Sense::Word(Word::Kind(kind)) => out.kinds.push(kind),
                Sense::Word(Word::RelatedDeal) if tokens.len() == 2 => {
                    let words = self.doc.text(&(tokens[0].range.start..tokens[1].range.end));
                    out.related_deals |= words.len() <= "不包括关联交易".len();
                }
                Sense::Citation(citation) => out.provisions.extend(self.cited(citation)),
                _ => {}
            }
        }
    }
}
