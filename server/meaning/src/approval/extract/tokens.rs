//! A sentence as tokens, with its brackets and exclusions taken out.

use std::sync::LazyLock;

use tiaowen_syntax::{NodeId, ProseRange};

use super::Reader;
use super::vocabulary::{WORDS, Word};
use crate::approval::{DealKind, Outcome};
use crate::lexicon::Lexicon;
use crate::quantities::{Quantity, Value};
use crate::references::Citation;

const STOPS: [char; 6] = ['，', '。', '；', '：', '\n', '|'];

static LEXICON: LazyLock<Lexicon<Word>> = LazyLock::new(|| {
    Lexicon::new(WORDS.iter().flat_map(|(word, texts)| texts.iter().map(|text| (*text, *word))))
});

#[derive(Debug, Clone, Copy)]
pub(super) enum Sense<'a> {
    Word(Word),
    Figure(&'a Quantity),
    Citation(&'a Citation),
    /// What is required: 提交董事会审议.
    Outcome(Outcome),
    /// A threshold named by what it requires: 董事会审议标准, 应当披露的.
    Standard(Outcome),
}

#[derive(Debug, Clone)]
pub(super) struct Token<'a> {
    pub sense: Sense<'a>,
    pub range: ProseRange,
}

impl<'a> Token<'a> {
    pub fn word(&self) -> Option<Word> {
        if let Sense::Word(word) = self.sense { Some(word) } else { None }
    }

    pub fn is(&self, word: Word) -> bool {
        self.word() == Some(word)
    }

    pub fn figure(&self) -> Option<&'a Quantity> {
        if let Sense::Figure(quantity) = self.sense { Some(quantity) } else { None }
    }

    pub fn outcome(&self) -> Option<Outcome> {
        if let Sense::Outcome(outcome) = self.sense { Some(outcome) } else { None }
    }

    pub fn is_break(&self) -> bool {
        matches!(self.word(), Some(Word::Comma | Word::Semicolon | Word::Colon))
    }
}

pub(super) fn has(tokens: &[Token], word: Word) -> bool {
    tokens.iter().any(|token| token.is(word))
}

pub(super) fn has_figure(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.figure().is_some())
}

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

pub(super) struct Sentence<'a> {
    pub range: ProseRange,
    pub tokens: Vec<Token<'a>>,
    pub exclusions: Exclusions,
}

impl<'a> Reader<'a> {
    pub(super) fn sentence(&self, range: ProseRange) -> Sentence<'a> {
        let mut exclusions = Exclusions::default();
        let tokens = self.without_brackets(self.tokens(&range), &mut exclusions);
        let mut tokens = self.without_exceptions(tokens, range.end, &mut exclusions);
        self.assign_roles(&mut tokens, &range);
        Sentence { range, tokens, exclusions }
    }

    fn tokens(&self, range: &ProseRange) -> Vec<Token<'a>> {
        let sizes = self.quantities.within(range).iter().filter(|quantity| self.is_size(quantity));
        let mut known: Vec<Token> = sizes
            .map(|quantity| Token { sense: Sense::Figure(quantity), range: quantity.range.clone() })
            .collect();
        for reference in self.references.within(range) {
            let citation = &self.references.citations()[reference.citation];
            if citation.references.start == reference.id.0 {
                known.push(Token {
                    sense: Sense::Citation(citation),
                    range: citation.range.clone(),
                });
            }
        }
        known.sort_by_key(|token| token.range.start);

        let mut tokens = Vec::with_capacity(range.len() / 12);
        let mut from = range.start;
        for next in known.into_iter().map(Some).chain([None]) {
            let to =
                next.as_ref().map_or(range.end, |token| token.range.start).clamp(from, range.end);
            while let Some((range, word)) = LEXICON.find(&self.doc.prose()[..to], from) {
                from = range.end;
                if word != Word::Nothing {
                    tokens.push(Token { sense: Sense::Word(word), range });
                }
            }
            if let Some(mut token) = next {
                from = token.range.end.clamp(to, range.end);
                token.range = to..from;
                tokens.push(token);
            }
        }
        tokens
    }

    /// Whether a figure may measure a deal, as against a holding, a vote or a period.
    pub(super) fn is_size(&self, quantity: &Quantity) -> bool {
        match quantity.value {
            Value::Amount(..) => true,
            Value::Percent(_) if quantity.bases.is_empty() => {
                let before = self.phrase_so_far(quantity.range.start, 90);
                let after = self.rest_of_phrase(quantity.range.end, 9);
                let is_in_table = self.doc[quantity.node].kind == tiaowen_syntax::Kind::Row;
                let is_holding = ["股", "表决权", "出资", "负债率"]
                    .iter()
                    .any(|word| before.contains(word) || after.contains(word));
                let is_of_something = ["占", "比率", "资产", "资本", "收入", "利润", "元"]
                    .iter()
                    .any(|word| before.contains(word));
                !is_holding && (is_in_table || is_of_something)
            }
            Value::Percent(_) => true,
            Value::Fraction(..) => !quantity.bases.is_empty(),
            Value::Period(..) => false,
        }
    }

    /// The words before `at` as far back as a comma, and at most `reach` bytes.
    fn phrase_so_far(&self, at: usize, reach: usize) -> &'a str {
        let prose = self.doc.prose();
        prose[prose.ceil_char_boundary(at.saturating_sub(reach))..at]
            .rsplit(STOPS)
            .next()
            .unwrap_or("")
    }

    /// The words from `at` to the next comma, and at most `reach` bytes.
    pub(super) fn rest_of_phrase(&self, at: usize, reach: usize) -> &'a str {
        let prose = self.doc.prose();
        prose[at..prose.floor_char_boundary(at + reach)].split(STOPS).next().unwrap_or("")
    }

    /// A bracket is an aside, unless it holds a figure or names the party alone.
    fn without_brackets(&self, tokens: Vec<Token<'a>>, out: &mut Exclusions) -> Vec<Token<'a>> {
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
    fn without_exceptions(
        &self,
        mut tokens: Vec<Token<'a>>,
        end: usize,
        out: &mut Exclusions,
    ) -> Vec<Token<'a>> {
        let mut at = 0;
        while at < tokens.len() {
            let inner = match tokens[at].word() {
                Some(Word::Except) => self.exception_from(&tokens, at, end),
                Some(Word::Excluded) => {
                    let first = tokens[..at].iter().rposition(Token::is_break).map_or(0, |b| b + 1);
                    let last = tokens[at..].iter().position(Token::is_break);
                    let is_trailing = self.doc.text(&tokens[at].range) == "除外";
                    Some(if is_trailing {
                        first..at + 1
                    } else {
                        at..last.map_or(tokens.len(), |l| at + l)
                    })
                }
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
    fn exception_from(&self, tokens: &[Token], at: usize, end: usize) -> Option<ProseRange> {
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

    pub(super) fn cited(&self, citation: &Citation) -> Vec<NodeId> {
        let references = self.references.of(citation).iter();
        references.flat_map(|reference| self.references.covered(self.doc, reference)).collect()
    }
}
