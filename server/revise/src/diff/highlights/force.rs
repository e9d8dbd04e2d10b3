//! Changes in who decides, and in what must, may and may not be done.

use rustc_hash::FxHashMap;
use tiaowen_source::{Lang, tr};
use tiaowen_syntax::{Document, Kind, NodeId};

use super::{Note, Place, Topic, excerpt, reworded};
use crate::Both;
use crate::align::{Alignment, is_letter};
use crate::diff::redline::Redline;
use crate::diff::tokens::{Token, tokenize};
use crate::diff::vocabulary::{APPROVING, Force, body, force};

pub(super) fn changes(alignment: &Alignment, redlines: &[&Redline], lang: Lang) -> Vec<Note> {
    let doc = &alignment.models.new.doc;
    let mut notes = Vec::new();
    for redline in redlines {
        for edit in redline.edits() {
            notes.extend(duty(doc, edit, lang));
            notes.extend(approver(alignment, edit, lang));
        }
    }
    let mut lead_ins = FxHashMap::default();
    notes.extend(
        redlines.iter().filter_map(|redline| listed(alignment, redline, &mut lead_ins, lang)),
    );
    notes.extend(limits(alignment, redlines, Topic::BanDropped, Topic::BanAdded));
    notes.extend(limits(alignment, redlines, Topic::ExceptionDropped, Topic::ExceptionAdded));
    notes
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

fn duty(doc: &Document, edit: Both<&[Token]>, lang: Lang) -> Option<Note> {
    let modal =
        |word: &str| force(word).filter(|force| matches!(force, Force::Duty | Force::Option));
    let Both { old: (old, was), new: (new, _) } = swap(edit, modal)?;
    let topic = if was == Force::Duty { Topic::DutyRelaxed } else { Topic::DutyImposed };
    let message = reworded(Both::new(old.text, new.text), doc, &new.range, lang);
    Some(Note { topic, place: Place::New(new.line), message })
}

fn approver(alignment: &Alignment, edit: Both<&[Token]>, lang: Lang) -> Option<Note> {
    const REACH_CHARS: usize = 10;
    let docs = alignment.models.map(|model| &model.doc);
    let names = swap(edit, body)?.map(|(token, _)| token);
    let approves = docs.zip(names).map(|(doc, name)| {
        let after = doc.prose()[name.range.end..].chars().take_while(|&c| is_letter(c));
        let after: String = after.take(REACH_CHARS).collect();
        APPROVING.iter().any(|verb| after.contains(verb))
    });
    (approves.old && approves.new).then(|| Note {
        topic: Topic::Approver,
        place: Place::New(names.new.line),
        message: reworded(names.map(|name| name.text), docs.new, &names.new.range, lang),
    })
}

/// An item added to or taken from a list of things that are banned or exempt.
fn listed(
    alignment: &Alignment,
    redline: &Redline,
    lead_ins: &mut FxHashMap<Place, Option<Force>>,
    lang: Lang,
) -> Option<Note> {
    let (model, line, is_new) = match (redline.tokens.old.first(), redline.tokens.new.first()) {
        (Some(old), None) => (alignment.models.old, old.line, false),
        (None, Some(new)) => (alignment.models.new, new.line, true),
        _ => return None,
    };
    let (doc, place) =
        (&model.doc, |id: NodeId| if is_new { Place::New(id) } else { Place::Old(id) });
    let lead_in = doc[line].parent.filter(|_| doc[line].kind == Kind::Item)?;
    // A whole new list is reported by its lead-in.
    if is_new { alignment.predecessor(lead_in) } else { alignment.successor(lead_in) }?;
    let sentence = doc.sentence_at(doc[lead_in].body.end);
    let governing = lead_ins.entry(place(lead_in)).or_insert_with(|| {
        let tokens = tokenize(model, &[lead_in]);
        let words = tokens.iter().filter(|token| token.range.start >= sentence.start);
        words
            .filter_map(|token| force(token.text))
            .rfind(|f| matches!(f, Force::Ban | Force::Exemption))
    });
    let topic = match ((*governing)?, is_new) {
        (Force::Ban, true) => Topic::BanAdded,
        (Force::Ban, false) => Topic::BanDropped,
        (_, true) => Topic::ExceptionAdded,
        (_, false) => Topic::ExceptionDropped,
    };
    let start = doc[line].body.start;
    let (list, item) = (excerpt(doc, &(sentence.end..sentence.end)), excerpt(doc, &(start..start)));
    let list = list.trim_end_matches(['：', ':']);
    let message = tr!(lang, "{item}（列于“{list}”之下）", "{item} (listed under “{list}”)");
    Some(Note { topic, place: place(line), message })
}

/// A word of prohibition or exception within an edit.
struct Limit<'a> {
    row: usize,
    token: &'a Token<'a>,
    /// The words next to it, by which it is known again in another place.
    key: String,
}

/// The prohibitions, or the exceptions, that only one version has.
fn limits(alignment: &Alignment, redlines: &[&Redline], dropped: Topic, added: Topic) -> Vec<Note> {
    let docs = alignment.models.map(|model| &model.doc);
    let mut found: Both<Vec<Limit>> = Both::default();
    for (row, redline) in redlines.iter().enumerate() {
        let is_lone = redline.tokens.old.is_empty() || redline.tokens.new.is_empty();
        let is_limit = |token: &&Token| match force(token.text) {
            Some(Force::Ban) => dropped == Topic::BanDropped,
            Some(Force::Exemption) => dropped == Topic::ExceptionDropped,
            // A proviso in a wholly new paragraph takes nothing from what was there.
            Some(Force::Proviso) => dropped == Topic::ExceptionDropped && !is_lone,
            _ => false,
        };
        for edit in redline.edits() {
            let limit = |doc, token| Limit { row, token, key: neighbours(doc, token) };
            found.old.extend(edit.old.iter().filter(is_limit).map(|token| limit(docs.old, token)));
            found.new.extend(edit.new.iter().filter(is_limit).map(|token| limit(docs.new, token)));
        }
    }
    cancel(&mut found, |limit| limit.key.clone());
    for (doc, limits) in [(docs.old, &mut found.old), (docs.new, &mut found.new)] {
        limits.dedup_by_key(|limit| doc.sentence_at(limit.token.range.start));
    }
    cancel(&mut found, |limit| limit.row);
    let note = |topic, doc, place: fn(NodeId) -> Place, limit: &Limit| Note {
        topic,
        place: place(limit.token.line),
        message: excerpt(doc, &limit.token.range),
    };
    let gone = found.old.iter().map(|limit| note(dropped, docs.old, Place::Old, limit));
    gone.chain(found.new.iter().map(|limit| note(added, docs.new, Place::New, limit))).collect()
}

/// The letters after a token in its clause, or those before it when it closes the clause.
fn neighbours(doc: &Document, token: &Token) -> String {
    const CHARS: usize = 6;
    let (before, after) = (&doc.prose()[..token.range.start], &doc.prose()[token.range.end..]);
    match after.starts_with(is_letter) {
        true => after.chars().take_while(|&c| is_letter(c)).take(CHARS).collect(),
        false => before.chars().rev().take(CHARS).collect(),
    }
}

/// Takes out pairs of an old and a new limit with the same key: it was only moved or reworded.
fn cancel<K: std::hash::Hash + Eq>(found: &mut Both<Vec<Limit>>, key: impl Fn(&Limit) -> K) {
    let mut counts: FxHashMap<K, Both<usize>> = FxHashMap::default();
    found.old.iter().for_each(|limit| counts.entry(key(limit)).or_default().old += 1);
    found.new.iter().for_each(|limit| counts.entry(key(limit)).or_default().new += 1);
    let is_left = |others: &mut usize| std::mem::replace(others, others.saturating_sub(1)) == 0;
    found.old.retain(|limit| is_left(&mut counts.entry(key(limit)).or_default().new));
    found.new.retain(|limit| is_left(&mut counts.entry(key(limit)).or_default().old));
}
