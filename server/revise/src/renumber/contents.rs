//! Keeping a table of contents in step with the headings.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use tiaowen_syntax::{Document, Kind, Marker, NodeId};

use super::numbering::Key;
use super::{ChangeKind, Draft, Reason, layout};

/// What an entry may know its heading by.
#[derive(PartialEq, Eq, Hash)]
enum Clue<'a> {
    Title(&'a str),
    Number(Key),
}

pub(super) fn follow(draft: &mut Draft) {
    let doc = draft.doc;
    for front in doc.fronts() {
        for (entry, heading) in pairs(doc, front.instrument) {
            match heading {
                Some(heading) if draft.numbering.deletes(doc, heading) => {
                    draft.plan.edits.push(layout::removal(doc, entry));
                }
                Some(heading) => draft.relabel(ChangeKind::Contents, entry, heading),
                None if draft.numbering.shift.is_none() => {
                    draft.remark(&doc[entry].label, Reason::EntryWithoutHeading);
                }
                None => {}
            }
        }
    }
}

/// Each entry with the heading that has its title, or failing that its number.
fn pairs(doc: &Document, instrument: NodeId) -> Vec<(NodeId, Option<NodeId>)> {
    let kind_listed = |id: NodeId| match doc[id].number.as_ref()?.marker {
        Marker::Unit(kind) if kind != Kind::Annex => Some(kind),
        Marker::Decimal => Some(Kind::Article),
        _ => None,
    };
    let entries = doc.children(instrument, Kind::Contents).flat_map(|page| &doc[page].children);
    let entries: Vec<(NodeId, Kind)> =
        entries.filter_map(|&id| Some((id, kind_listed(id)?))).collect();
    if entries.is_empty() {
        return Vec::new();
    }
    // Sections repeat their numbers and titles from chapter to chapter.
    let mut headings: FxHashMap<(Kind, Option<NodeId>, Clue), VecDeque<NodeId>> =
        FxHashMap::default();
    let is_heading = |&id: &NodeId| doc[id].kind.is_division() || doc[id].kind == Kind::Article;
    let mut listed: Vec<&str> = entries.iter().map(|&(id, _)| title(doc, id)).collect();
    listed.sort_unstable();
    for id in doc.subtree(instrument).filter(is_heading) {
        let (kind, words) = (doc[id].kind, title(doc, id));
        let chapter = doc.enclosing(id, Kind::Chapter).filter(|_| kind == Kind::Section);
        let clue = match !words.is_empty() && listed.binary_search(&words).is_ok() {
            true => Clue::Title(words),
            false => Clue::Number(Key::written(doc, id).unwrap_or_default()),
        };
        headings.entry((kind, chapter, clue)).or_default().push_back(id);
    }
    let mut chapter = None;
    let mut pair = |&(entry, kind): &(NodeId, Kind)| {
        let within = chapter.filter(|_| kind == Kind::Section);
        let clues = [
            Clue::Title(title(doc, entry)),
            Clue::Number(Key::written(doc, entry).unwrap_or_default()),
        ];
        let heading =
            clues.into_iter().find_map(|clue| headings.get_mut(&(kind, within, clue))?.pop_front());
        if kind == Kind::Chapter {
            chapter = heading;
        }
        (entry, heading)
    };
    entries.iter().map(&mut pair).collect()
}

/// A heading's or entry's words, without leader dots and page number.
fn title(doc: &Document, id: NodeId) -> &str {
    let words = doc.text(doc[id].caption.as_ref().unwrap_or(&doc[id].body));
    words.trim_end_matches(|c: char| c.is_ascii_digit() || !c.is_alphanumeric())
}
