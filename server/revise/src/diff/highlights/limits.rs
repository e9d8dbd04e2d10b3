//! Prohibitions, exceptions and steps of approval that only one version has.

use rustc_hash::FxHashMap;

use tiaowen_source::{Lang, tr};
use tiaowen_syntax::{Document, Kind, NodeId};

use super::{Note, Place, Topic, excerpt};
use crate::Both;
use crate::align::{Alignment, is_letter};
use crate::diff::redline::Redline;
use crate::diff::tokens::Token;
use crate::diff::vocabulary::{BOUNDS, Force, approves, body, force, last_limit, other_names};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Ban,
    Exception,
    Approval,
}

pub(super) fn changes(alignment: &Alignment, redlines: &[&Redline], lang: Lang) -> Vec<Note> {
    let items = redlines.iter().filter_map(|redline| listed(alignment, redline, lang));
    let classes = [Class::Ban, Class::Exception, Class::Approval].into_iter();
    items.chain(classes.flat_map(|class| limits(alignment, redlines, class, lang))).collect()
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
    Some(Note::new(topic, place(line), message))
}

/// A word of one of the classes within an edit.
struct Limit<'a> {
    row: usize,
    token: &'a Token<'a>,
    /// The words next to it, by which it is known again in another place.
    key: String,
}

fn limits(alignment: &Alignment, redlines: &[&Redline], class: Class, lang: Lang) -> Vec<Note> {
    let docs = alignment.models.map(|model| &model.doc);
    let mut found: Both<Vec<Limit>> = Both::default();
    for (row, redline) in redlines.iter().enumerate() {
        let is_lone = redline.tokens.old.is_empty() || redline.tokens.new.is_empty();
        for edit in redline.edits() {
            let sides = docs.zip(edit).zip(Both::new(&mut found.old, &mut found.new));
            for ((doc, tokens), found) in [sides.old, sides.new] {
                let limits = (0..tokens.len())
                    .filter(|&at| limit(doc, &tokens[at..], is_lone) == Some(class));
                found.extend(limits.map(|at| &tokens[at]).map(|token| Limit {
                    row,
                    token,
                    key: neighbours(doc, token),
                }));
            }
        }
    }
    cancel(&mut found, |limit| limit.key.clone());
    for (doc, limits) in [(docs.old, &mut found.old), (docs.new, &mut found.new)] {
        limits.dedup_by_key(|limit| doc.sentence_at(limit.token.range.start));
    }
    cancel(&mut found, |limit| limit.row);
    let note = |is_new: bool, limit: &Limit| {
        let Token { text, range, line, .. } = limit.token;
        let (doc, place) =
            if is_new { (docs.new, Place::New(*line)) } else { (docs.old, Place::Old(*line)) };
        let topic = match (class, is_new) {
            (Class::Ban, true) => Topic::BanAdded,
            (Class::Ban, false) => Topic::BanDropped,
            (Class::Exception, true) => Topic::ExceptionAdded,
            (Class::Exception, false) => Topic::ExceptionDropped,
            (Class::Approval, _) => Topic::Approver,
        };
        let edit = (class == Class::Approval).then(|| match is_new {
            true => tr!(lang, "增加{text}审批环节", "A step of approval by {text} was added"),
            false => tr!(lang, "删去{text}审批环节", "The step of approval by {text} was dropped"),
        });
        Note { topic, place, edit, message: excerpt(doc, range) }
    };
    let gone = found.old.iter().map(|limit| note(false, limit));
    gone.chain(found.new.iter().map(|limit| note(true, limit))).collect()
}

/// The class of the first of `tokens`, which run to the end of an edit.
fn limit(doc: &Document, tokens: &[Token], is_lone_line: bool) -> Option<Class> {
    let word = tokens.first()?;
    if body(word.text).is_some() && !is_lone_line {
        let before = &doc.prose()[..word.range.start];
        let before = ["全体", "公司"].iter().fold(before, |text, word| text.trim_end_matches(word));
        let is_asked = ["经", "提交", "提请", "报", "由"].iter().any(|verb| before.ends_with(verb));
        let sentence = doc.text(&doc.sentence_at(word.range.start));
        let is_second_name = other_names(word.text).any(|name| sentence.contains(name));
        let is_step = is_asked && !is_second_name && approves(&doc.prose()[word.range.end..]);
        return is_step.then_some(Class::Approval);
    }
    let force = force(word.text)?;
    let rest = doc.prose().get(word.range.end..doc.sentence_at(word.range.start).end)?;
    match force {
        // 不得少于三人 may as well be written 三人以上.
        Force::Ban if !is_lone_line && BOUNDS.iter().any(|bound| rest.starts_with(bound)) => None,
        Force::Ban => Some(Class::Ban),
        Force::Exemption => Some(Class::Exception),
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
            carves_out.then_some(Class::Exception)
        }
        _ => None,
    }
}

/// The letters after a token in its clause, or those before it when it closes the clause.
pub(super) fn neighbours(doc: &Document, token: &Token) -> String {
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
