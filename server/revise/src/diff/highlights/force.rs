//! Changes in who decides, and in what must, may and may not be done.

use rustc_hash::FxHashMap;
use tiaowen_meaning::Model;
use tiaowen_source::{Lang, tr};
use tiaowen_syntax::{Document, Kind, NodeId};

use super::{Note, Place, Topic, excerpt, reworded};
use crate::Both;
use crate::align::{Alignment, is_letter};
use crate::diff::redline::Redline;
use crate::diff::tokens::Token;
use crate::diff::vocabulary::{APPROVING, Force, body, force, last_limit, other_names};

pub(super) fn changes(alignment: &Alignment, redlines: &[&Redline], lang: Lang) -> Vec<Note> {
    let docs = alignment.models.map(|model| &model.doc);
    let mut notes = Vec::new();
    for redline in redlines {
        for edit in redline.edits() {
            notes.extend(duty(docs, edit, lang));
            notes.extend(approver(docs, edit, lang));
        }
    }
    notes.extend(redlines.iter().filter_map(|redline| listed(alignment, redline, lang)));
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
    let message = reworded(Both::new(old.text, new.text), docs.new, &new.range, lang);
    Some(Note { topic, place: Place::New(new.line), message })
}

/// A token's line, or as much of a very long one as bears on it.
fn around<'a>(doc: &'a Document, token: &Token) -> &'a str {
    const REACH: usize = 600;
    let (prose, line) = (doc.prose(), &doc[token.line].body);
    let start = prose.floor_char_boundary(token.range.start.saturating_sub(REACH)).max(line.start);
    &prose[start..prose.floor_char_boundary(token.range.end + REACH).min(line.end)]
}

fn approver(docs: Both<&Document>, edit: Both<&[Token]>, lang: Lang) -> Option<Note> {
    const REACH_CHARS: usize = 10;
    let names = swap(edit, body)?.map(|(token, _)| token);
    // 股东会、股东大会 to 股东会、监事会 drops a second name, and replaces nobody.
    let clause = docs.old.text(&docs.old.sentence_at(names.old.range.start));
    if other_names(names.old.text).any(|name| clause.contains(name)) {
        return None;
    }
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
fn listed(alignment: &Alignment, redline: &Redline, lang: Lang) -> Option<Note> {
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
    let topic = match (last_limit(doc.text(&sentence))?, is_new) {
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
        for edit in redline.edits() {
            let sides = alignment.models.zip(edit).zip(Both::new(&mut found.old, &mut found.new));
            for ((model, tokens), found) in [sides.old, sides.new] {
                let limits = (0..tokens.len())
                    .filter(|&at| limit(model, &tokens[at..], is_lone) == Some(dropped));
                found.extend(limits.map(|at| &tokens[at]).map(|token| Limit {
                    row,
                    token,
                    key: neighbours(&model.doc, token),
                }));
            }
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

/// What it would be to drop the first of `tokens`, which run to the end of an edit.
fn limit(model: &Model, tokens: &[Token], is_lone_line: bool) -> Option<Topic> {
    let (doc, word) = (&model.doc, tokens.first()?);
    let force = force(word.text)?;
    let rest = doc.prose().get(word.range.end..doc.sentence_at(word.range.start).end)?;
    match force {
        // 不得少于三人 may as well be written 三人以上.
        Force::Ban if !is_lone_line && model.quantities.at(word.range.start).is_some() => None,
        Force::Ban => Some(Topic::BanDropped),
        Force::Exemption => Some(Topic::ExceptionDropped),
        // A proviso in a wholly new paragraph takes nothing from what was there.
        Force::Proviso if !is_lone_line => {
            let carves_out = match word.text {
                // The conjunction alone may come and go, and may bring in a further duty.
                "但" | "但是" => {
                    tokens.len() > 2
                        && !["应当", "必须", "不得"].iter().any(|duty| rest.contains(duty))
                }
                "除" => rest.contains('外'),
                _ => true,
            };
            carves_out.then_some(Topic::ExceptionDropped)
        }
        _ => None,
    }
}

/// The letters after a token in its clause, or those before it when it closes the clause.
fn neighbours(doc: &Document, token: &Token) -> String {
    const CHARS: usize = 6;
    let (before, after) = (&doc.prose()[..token.range.start], &doc.prose()[token.range.end..]);
    let after = if token.text == "但是" { after.trim_start_matches('，') } else { after };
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
