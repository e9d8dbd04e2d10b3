//! Cutting a sentence into statements: some deals, and what is required of them.

use tiaowen_syntax::ProseRange;

use super::Reader;
use super::tokens::{Sense, Token, has, has_figure, phrase_end};
use super::vocabulary::Word;
use crate::approval::Outcome;
use crate::quantities::words::starting;

#[derive(Debug, Clone)]
pub(super) struct Statement<'s, 'a> {
    pub tokens: &'s [Token<'a>],
    pub range: ProseRange,
    /// It ends in a colon and has no figure, so it speaks for what follows.
    pub leads_in: bool,
}

impl<'s, 'a> Statement<'s, 'a> {
    /// Its tokens to the end of the last figure's phrase; all of them if it has no figure.
    pub fn through_its_figures(&self) -> &'s [Token<'a>] {
        let last = self.tokens.iter().rposition(|token| token.figure().is_some());
        last.map_or(self.tokens, |last| &self.tokens[..phrase_end(self.tokens, last)])
    }

    pub fn outcomes(&self) -> Vec<Outcome> {
        self.tokens.iter().filter_map(Token::outcome).collect()
    }

    /// The thresholds that it names, which in 属于董事会审批权限 are what it requires.
    pub fn standards(&self) -> Vec<Outcome> {
        let is_denied = |token: &Token| {
            matches!(token.word(), Some(Word::Unmet | Word::Beyond | Word::Waiver | Word::Except))
        };
        let standard = |token: &Token| match token.sense {
            Sense::Standard(outcome) => Some(outcome),
            _ => None,
        };
        self.tokens.iter().take_while(|token| !is_denied(token)).filter_map(standard).collect()
    }

    /// Whether its approver stands before its figures: 董事会审议…的交易.
    pub fn names_approver_first(&self) -> bool {
        approver_comes_first(self.tokens)
    }
}

fn is_approval(token: &Token) -> bool {
    token.approver().is_some()
}

fn approver_comes_first(tokens: &[Token]) -> bool {
    tokens
        .iter()
        .find(|token| is_approval(token) || token.figure().is_some())
        .is_some_and(is_approval)
}

/// The tokens between two commas.
struct Phrase {
    tokens: std::ops::Range<usize>,
    range: ProseRange,
    closed_by: Option<Word>,
}

impl<'a> Reader<'a> {
    pub(super) fn statements<'s>(
        &self,
        tokens: &'s [Token<'a>],
        sentence: &ProseRange,
    ) -> Vec<Statement<'s, 'a>> {
        let phrases = phrases(tokens, sentence);
        let mut statements = Vec::new();
        let mut first = 0;
        for (at, phrase) in phrases.iter().enumerate() {
            let so_far = &tokens[phrases[first].tokens.start..phrase.tokens.end];
            let leads_in = phrase.closed_by == Some(Word::Colon) && !has_figure(so_far);
            let ends = leads_in
                || phrase.closed_by == Some(Word::Semicolon)
                || at + 1 == phrases.len()
                || self.starts_anew(tokens, so_far, &phrases[at + 1..]);
            if ends {
                let range = phrases[first].range.start..phrase.range.end;
                statements.push(Statement { tokens: so_far, range, leads_in });
                first = at + 1;
            }
        }
        statements
    }

    fn sets_out_a_case(&self, tokens: &[Token], phrase: &Phrase) -> bool {
        const TURNS: [Word; 4] = [Word::But, Word::Contingent, Word::Unmet, Word::Beyond];
        let words = self.doc.text(&phrase.range);
        words.ends_with(['的', '时'])
            || words.starts_with(['如', '若', '当', '因'])
            || tokens.first().is_some_and(|token| token.is(Word::Rest))
            || TURNS.iter().any(|&word| has(tokens, word))
    }

    /// Whether the first of `rest` is about other deals than the statement `so_far`.
    fn starts_anew(&self, tokens: &[Token], so_far: &[Token], rest: &[Phrase]) -> bool {
        if !so_far.iter().any(|token| token.outcome().is_some()) {
            return false;
        }
        let of = |phrase: &Phrase| &tokens[phrase.tokens.clone()];
        let next = of(&rest[0]);
        if !has_figure(next) {
            return self.sets_out_a_case(next, &rest[0]);
        }
        if !has_figure(so_far) {
            // 其余交易由总经理决定，其中… is complete without the figures that follow.
            let is_complete = self.points_below(so_far) || has(so_far, Word::Except);
            let opening = self.doc.text(&rest[0].range);
            return is_complete
                && starting(opening, &["其中", "但", "并", "对", "如", "若"]).is_some();
        }
        if !approver_comes_first(so_far) || approver_comes_first(next) {
            return true;
        }
        // 董事会审议A，B的还应提交股东会: the last condition that starts afresh has the later approver.
        let continues = |phrase: &Phrase| {
            let previous = phrase.tokens.start.checked_sub(2).map(|at| &tokens[at]);
            let follows_a_figure = previous.is_some_and(|token| {
                token.figure().is_some() && token.range.end + '，'.len_utf8() == phrase.range.start
            });
            let opening =
                of(phrase).first().filter(|token| token.range.start == phrase.range.start);
            follows_a_figure
                || opening.is_some_and(|token| token.is(Word::And) || token.is(Word::Or))
        };
        let part = rest.split_inclusive(|phrase| phrase.closed_by == Some(Word::Semicolon)).next();
        let part = part.unwrap_or_default();
        let Some(later) = part.iter().position(|phrase| of(phrase).iter().any(is_approval)) else {
            return false;
        };
        // 但达到股东会标准的 is a case of its own, and the later approver is its.
        let is_own_case = |p: &Phrase| !has_figure(of(p)) && self.sets_out_a_case(of(p), p);
        if part[..=later].iter().any(is_own_case) {
            return false;
        }
        let last_start = part[..=later].iter().rposition(|p| has_figure(of(p)) && !continues(p));
        last_start == Some(0)
    }
}

fn phrases(tokens: &[Token], sentence: &ProseRange) -> Vec<Phrase> {
    let mut phrases = Vec::new();
    let (mut first, mut start) = (0, sentence.start);
    for (at, token) in tokens.iter().enumerate() {
        let so_far = &tokens[first..=at];
        // With no comma in 30万元以下的由总经理批准、30万元以上的由董事会批准, the approver ends a phrase.
        let runs_on = || {
            let ahead = tokens[at + 1..].iter().take_while(|token| !token.is_break());
            let mut ahead =
                ahead.filter(|token| token.figure().is_some() || token.outcome().is_some());
            has_figure(so_far)
                && !approver_comes_first(so_far)
                && ahead.next().is_some_and(|t| t.figure().is_some())
        };
        if token.is_break() || is_approval(token) && runs_on() {
            let end = if token.is_break() { token.range.start } else { token.range.end };
            phrases.push(Phrase {
                tokens: first..at + 1,
                range: start..end,
                closed_by: token.word(),
            });
            (first, start) = (at + 1, token.range.end);
        }
    }
    if start < sentence.end {
        phrases.push(Phrase {
            tokens: first..tokens.len(),
            range: start..sentence.end,
            closed_by: None,
        });
    }
    phrases
}
