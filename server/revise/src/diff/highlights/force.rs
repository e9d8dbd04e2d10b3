//! One word of duty, or one approver, put in the place of another.

use tiaowen_source::Lang;
use tiaowen_syntax::Document;

use super::limits::neighbours;
use super::{Note, Topic};
use crate::Both;
use crate::diff::redline::Redline;
use crate::diff::tokens::Token;
use crate::diff::vocabulary::{Force, approves, body, force, other_names};

pub(super) fn changes(docs: Both<&Document>, redlines: &[&Redline], lang: Lang) -> Vec<Note> {
    let edits = redlines.iter().flat_map(|redline| redline.edits());
    edits.flat_map(|edit| [duty(docs, edit, lang), approver(docs, edit, lang)]).flatten().collect()
}

/// The first token of the edit's old side and of its new side to which `read` gives a value that
/// the other side lacks.
fn swap<'a, T: PartialEq>(
    edit: Both<&'a [Token<'a>]>,
    read: impl Fn(&str) -> Option<T>,
) -> Option<Both<(&'a Token<'a>, T)>> {
    // In a sentence that was written anew, two words need not stand for each other.
    const MOST_TOKENS: usize = 12;
    if edit.old.len().max(edit.new.len()) > MOST_TOKENS {
        return None;
    }
    let only_in = |own: &'a [Token<'a>], other: &[Token]| {
        let mut found = own.iter().filter_map(|token| Some((token, read(token.text)?)));
        found.find(|(_, value)| other.iter().all(|token| read(token.text).as_ref() != Some(value)))
    };
    Some(Both::new(only_in(edit.old, edit.new)?, only_in(edit.new, edit.old)?))
}

fn duty(docs: Both<&Document>, edit: Both<&[Token]>, lang: Lang) -> Option<Note> {
    let modal =
        |word: &str| force(word).filter(|force| matches!(force, Force::Duty | Force::Option));
    let Both { old: (old, was), new: (new, _) } = swap(edit, modal)?;
    // Two clauses that changed places in a paragraph each keep their word.
    let phrase = |doc, token: &Token| token.text.to_owned() + &neighbours(doc, token);
    if around(docs.new, new).contains(&phrase(docs.old, old))
        && around(docs.old, old).contains(&phrase(docs.new, new))
    {
        return None;
    }
    let topic = if was == Force::Duty { Topic::DutyRelaxed } else { Topic::DutyImposed };
    Some(Note::reworded(topic, Both::new(old.text, new.text), docs.new, &new.range, lang))
}

/// A token's line, or as much of a very long one as bears on it.
fn around<'a>(doc: &'a Document, token: &Token) -> &'a str {
    const REACH: usize = 600;
    let (prose, line) = (doc.prose(), &doc[token.line].body);
    let start = prose.floor_char_boundary(token.range.start.saturating_sub(REACH)).max(line.start);
    &prose[start..prose.floor_char_boundary(token.range.end + REACH).min(line.end)]
}

fn approver(docs: Both<&Document>, edit: Both<&[Token]>, lang: Lang) -> Option<Note> {
    let names = swap(edit, body)?.map(|(token, _)| token);
    // 股东会、股东大会 to 股东会、监事会 drops a second name, and replaces nobody.
    let clause = docs.old.text(&docs.old.sentence_at(names.old.range.start));
    if other_names(names.old.text).any(|name| clause.contains(name)) {
        return None;
    }
    let decides = docs.zip(names).map(|(doc, name)| approves(&doc.prose()[name.range.end..]));
    let words = names.map(|name| name.text);
    (decides.old && decides.new)
        .then(|| Note::reworded(Topic::Approver, words, docs.new, &names.new.range, lang))
}
