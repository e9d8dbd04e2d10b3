//! A sentence as tokens.

use std::sync::LazyLock;

use tiaowen_syntax::{Kind, NodeId, ProseRange};

use super::Reader;
use super::asides::Exclusions;
use super::vocabulary::{WORDS, Word};
use crate::approval::{Approver, Outcome, Party};
use crate::lexicon::Lexicon;
use crate::quantities::words::contains_any;
use crate::quantities::{Quantity, Value};
use crate::references::Citation;

const STOPS: [char; 6] = ['，', '。', '；', '：', '\n', '|'];

static LEXICON: LazyLock<Lexicon<Word>> = LazyLock::new(|| {
    Lexicon::new(WORDS.iter().flat_map(|(word, texts)| texts.iter().map(|text| (*text, *word))))
});

/// How far to look, in Chinese characters.
#[derive(Clone, Copy)]
pub(super) struct Chars(pub usize);

impl Chars {
    fn bytes(self) -> usize {
        self.0 * '条'.len_utf8()
    }
}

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

    pub fn approver(&self) -> Option<Approver> {
        self.outcome()?.approver()
    }

    pub fn is_party(&self) -> bool {
        matches!(self.word(), Some(Word::Party(_)))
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

/// Those of 关联自然人 and 关联法人 that are named.
pub(super) fn parties_in(tokens: &[Token]) -> Vec<Party> {
    let is_named = |party: &Party| has(tokens, Word::Party(Some(*party)));
    Party::ALL.into_iter().filter(is_named).collect()
}

/// The index of the first token in the phrase that holds the token `at`.
pub(super) fn phrase_start(tokens: &[Token], at: usize) -> usize {
    tokens[..at].iter().rposition(Token::is_break).map_or(0, |mark| mark + 1)
}

/// The index of the mark that closes that phrase, or else the number of tokens.
pub(super) fn phrase_end(tokens: &[Token], at: usize) -> usize {
    tokens[at..].iter().position(Token::is_break).map_or(tokens.len(), |mark| at + mark)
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
        let sizes =
            self.quantities.within(range).iter().filter(|quantity| self.may_be_size(quantity));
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
    pub(super) fn may_be_size(&self, quantity: &Quantity) -> bool {
        const OF_A_HOLDING: &[&str] = &["股", "表决权", "出资", "负债率"];
        const OF_SOME_BASE: &[&str] = &["占", "比率", "资产", "资本", "收入", "利润", "元"];
        if quantity.is_size() || !matches!(quantity.value, Value::Percent(_)) {
            return quantity.is_size();
        }
        let before = self.phrase_so_far(quantity.range.start, Chars(30));
        let after = self.rest_of_phrase(quantity.range.end, Chars(3));
        let is_holding = contains_any(before, OF_A_HOLDING) || contains_any(after, OF_A_HOLDING);
        !is_holding
            && (self.doc[quantity.node].kind == Kind::Row || contains_any(before, OF_SOME_BASE))
    }

    /// The words before `at`, as far back as a comma.
    fn phrase_so_far(&self, at: usize, reach: Chars) -> &'a str {
        let prose = self.doc.prose();
        let start = prose.ceil_char_boundary(at.saturating_sub(reach.bytes()));
        prose[start..at].rsplit(STOPS).next().unwrap_or("")
    }

    /// The words from `at` to the next comma.
    pub(super) fn rest_of_phrase(&self, at: usize, reach: Chars) -> &'a str {
        let prose = self.doc.prose();
        prose[at..prose.floor_char_boundary(at + reach.bytes())].split(STOPS).next().unwrap_or("")
    }

    pub(super) fn cited(&self, citation: &Citation) -> Vec<NodeId> {
        let references = self.references.of(citation).iter();
        references.flat_map(|reference| self.references.covered(self.doc, reference)).collect()
    }
}
