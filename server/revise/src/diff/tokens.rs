//! Cutting a line into the units that a redline marks: words, whole figures and whole citations.

use std::borrow::Cow;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use tiaowen_meaning::Model;
use tiaowen_meaning::references::ReferenceId;
use tiaowen_syntax::numeral::is_chinese_numeral;
use tiaowen_syntax::{Kind, NodeId, ProseRange};

use super::vocabulary;

/// Characters that are words by themselves, and so end a word that the list lacks.
const PARTICLES: &str = "的了和与及或且并而之其该此本各每等在于对为由以向从自至按经将被把所不未非无有是应可须但除时后前中内外上下也都均还再即如若因则者";
/// A longer run of unlisted characters is more than one word.
const LONGEST_UNLISTED: usize = 3;

/// The listed words by their first character, the longest first.
static WORDS: LazyLock<FxHashMap<char, Vec<&str>>> = LazyLock::new(|| {
    let lines = include_str!("words.txt").lines().filter(|line| !line.starts_with('#'));
    let mut words: FxHashMap<char, Vec<&str>> = FxHashMap::default();
    for word in lines.flat_map(str::split_whitespace).chain(vocabulary::words()) {
        words.entry(word.chars().next().unwrap_or_default()).or_default().push(word);
    }
    words.values_mut().for_each(|list| list.sort_by_key(|word| std::cmp::Reverse(word.len())));
    words
});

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
pub(super) fn tokenize<'a>(model: &'a Model, lines: &[NodeId]) -> Vec<Token<'a>> {
    let (doc, mut tokens) = (&model.doc, Vec::new());
    for &line in lines {
        let node = &doc[line];
        let mut push = |range: ProseRange, class: Class| {
            tokens.push(Token { text: doc.text(&range), range, class, line });
        };
        if matches!(node.kind, Kind::Item | Kind::Entry) && !node.label.is_empty() {
            push(node.label.clone(), Class::Number);
        } else if node.body.is_empty() {
            push(node.body.clone(), Class::Word);
        }
        let citations = model.references.within(&node.body).iter();
        let figures = model.quantities.within(&node.body).iter();
        let mut wholes: Vec<_> = citations
            .map(|reference| (reference.range.clone(), Class::Citation(reference.id)))
            .chain(figures.map(|quantity| (quantity.figure.clone(), Class::Figure)))
            .collect();
        wholes.sort_by_key(|(range, _)| range.start);
        let mut done = node.body.start;
        for (range, class) in wholes {
            if done <= range.start && range.end <= node.body.end {
                cut(doc.text(&(done..range.start)), done, &mut push);
                done = range.end;
                push(range, class);
            }
        }
        cut(doc.text(&(done..node.body.end)), done, &mut push);
    }
    tokens
}

fn cut(text: &str, base: usize, push: &mut impl FnMut(ProseRange, Class)) {
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let run = |belongs: fn(char) -> bool| rest.len() - rest.trim_start_matches(belongs).len();
        let (len, class) = if first.is_ascii_digit() {
            let len = run(|c| c.is_ascii_digit() || matches!(c, '.' | ',' | '%'));
            (rest[..len].trim_end_matches(['.', ',']).len(), Class::Figure)
        } else if first.is_ascii_alphabetic() {
            (run(|c| c.is_ascii_alphabetic()), Class::Word)
        } else if let Some(word) = listed(rest, first) {
            (word.len(), Class::Word)
        } else if is_chinese_numeral(first) {
            (run(is_chinese_numeral), Class::Figure)
        } else if first.is_alphanumeric() {
            (unlisted(rest).max(first.len_utf8()), Class::Word)
        } else {
            (first.len_utf8(), Class::Punctuation)
        };
        if first != ' ' {
            push(base + at..base + at + len, class);
        }
        at += len;
    }
}

fn listed(text: &str, first: char) -> Option<&'static str> {
    WORDS.get(&first)?.iter().copied().find(|word| text.starts_with(word))
}

/// The length of the unlisted word that `text` begins with: what lies between two known things.
fn unlisted(text: &str) -> usize {
    let is_known = |&(at, c): &(usize, char)| {
        c.is_ascii()
            || !c.is_alphanumeric()
            || PARTICLES.contains(c)
            || is_chinese_numeral(c)
            || listed(&text[at..], c).is_some()
    };
    let ahead = text.char_indices().chain([(text.len(), ' ')]);
    ahead.take(LONGEST_UNLISTED + 1).find(is_known).map_or(0, |(at, _)| at)
}
