//! Cutting a line into the units that a redline marks: words, whole figures and whole citations.

use std::borrow::Cow;

use tiaowen_meaning::Model;
use tiaowen_meaning::quantities::Quantity;
use tiaowen_meaning::references::ReferenceId;
use tiaowen_syntax::numeral::is_chinese_numeral;
use tiaowen_syntax::{Document, Kind, Node, NodeId, ProseRange};

use super::words::{Usage, listed};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Word,
    Punctuation,
    Figure,
    Citation(ReferenceId),
    /// An item's own number.
    Number,
}

#[derive(Debug, Clone)]
pub(super) struct Token<'a> {
    pub text: &'a str,
    pub range: ProseRange,
    pub class: Class,
    pub line: NodeId,
}

impl<'a> Token<'a> {
    /// Equal for tokens that differ only in the width of a mark.
    pub fn key(&self) -> Cow<'a, str> {
        match self.class {
            Class::Punctuation | Class::Number => self.text.chars().map(narrow).collect(),
            _ => self.text.into(),
        }
    }
}

fn narrow(mark: char) -> char {
    match mark {
        '。' | '｡' => '.',
        '､' => '、',
        '“' | '”' => '"',
        '‘' | '’' => '\'',
        '〈' => '<',
        '〉' => '>',
        '！'..='～' => char::from_u32(mark as u32 - 0xFEE0).unwrap_or(mark),
        _ => mark,
    }
}

/// Every line gives at least one token, if need be an empty one.
pub(super) fn tokenize<'a>(model: &'a Model, lines: &[NodeId], usage: &Usage) -> Vec<Token<'a>> {
    let (doc, mut tokens) = (&model.doc, Vec::new());
    for &line in lines {
        let node = &doc[line];
        let mut push = |range: ProseRange, class: Class| {
            tokens.push(Token { text: doc.text(&range), range, class, line });
        };
        if has_number(node) {
            push(node.label.clone(), Class::Number);
        } else if node.body.is_empty() {
            push(node.body.clone(), Class::Word);
        }
        let citations = model.references.within(&node.body).iter();
        let figures = model.quantities.within(&node.body).iter();
        let mut wholes: Vec<_> = citations
            .map(|reference| (reference.range.clone(), Class::Citation(reference.id)))
            .chain(figures.map(|quantity| (figure(quantity), Class::Figure)))
            .collect();
        wholes.sort_by_key(|(range, _)| range.start);
        let mut done = node.body.start;
        for (range, class) in wholes {
            if done <= range.start && range.end <= node.body.end {
                cut(doc.text(&(done..range.start)), done, usage, &mut push);
                done = range.end;
                push(range, class);
            }
        }
        cut(doc.text(&(done..node.body.end)), done, usage, &mut push);
    }
    tokens
}

fn cut(text: &str, base: usize, usage: &Usage, push: &mut impl FnMut(ProseRange, Class)) {
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let run = |belongs: fn(char) -> bool| rest.len() - rest.trim_start_matches(belongs).len();
        let (len, class) = if first.is_ascii_digit() {
            (arabic(rest), Class::Figure)
        } else if first.is_ascii_alphabetic() {
            (run(|c| c.is_ascii_alphabetic()), Class::Word)
        } else if let Some(word) = listed(rest) {
            (word.len(), Class::Word)
        } else if is_chinese_numeral(first) {
            (run(is_chinese_numeral), Class::Figure)
        } else if first.is_alphanumeric() {
            (usage.word(rest), Class::Word)
        } else {
            (first.len_utf8(), Class::Punctuation)
        };
        if first != ' ' {
            push(base + at..base + at + len, class);
        }
        at += len;
    }
}

/// The length of the number that `text` begins with, or of the whole date.
fn arabic(text: &str) -> usize {
    let mut rest = text;
    for unit in ['年', '月', '日'] {
        let after_digits = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        match after_digits.strip_prefix(unit) {
            Some(after) if after_digits.len() < rest.len() => rest = after,
            _ => {}
        }
    }
    if rest.len() < text.len() {
        return text.len() - rest.len();
    }
    let after =
        text.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, '.' | ',' | '%'));
    text[..text.len() - after.len()].trim_end_matches(['.', ',']).len()
}

/// 过半数 is one word, though its 过 is a comparator.
fn figure(quantity: &Quantity) -> ProseRange {
    let prefix = quantity.comparator.as_ref().map(|comparator| &comparator.word);
    let prefix =
        prefix.filter(|word| word.end == quantity.figure.start && word.len() == '过'.len_utf8());
    prefix.unwrap_or(&quantity.figure).start..quantity.figure.end
}

/// A line that did not change, in one piece.
pub(super) fn whole(doc: &Document, line: NodeId) -> Token<'_> {
    let node = &doc[line];
    let range = if has_number(node) { node.label.start } else { node.body.start }..node.body.end;
    Token { text: doc.text(&range), range, class: Class::Word, line }
}

/// The label of an article or heading is no part of its lines.
fn has_number(node: &Node) -> bool {
    matches!(node.kind, Kind::Item | Kind::Entry) && !node.label.is_empty()
}
