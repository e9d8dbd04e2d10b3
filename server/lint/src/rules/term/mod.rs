//! Names and defined terms.

mod absent_from_source;
mod company_name;
mod copied_subject;
mod introduced_twice;
mod not_introduced;
mod self_name;
mod two_names;
mod unused;

use memchr::memmem;
use tiaowen_meaning::terms::is_in_title;
use tiaowen_syntax::{Document, NodeId, ProseRange};

use crate::Rule;
use crate::context::Context;

pub(super) const RULES: &[&Rule] = &[
    &self_name::RULE,
    &company_name::RULE,
    &copied_subject::RULE,
    &not_introduced::RULE,
    &introduced_twice::RULE,
    &two_names::RULE,
    &absent_from_source::RULE,
    &unused::RULE,
];

/// Where `word` stands in the prose of a node.
fn written<'a>(doc: &'a Document, id: NodeId, word: &'a str) -> impl Iterator<Item = ProseRange> {
    let base = doc[id].range.start;
    memmem::find_iter(doc.whole(id).as_bytes(), word)
        .map(move |at| base + at..base + at + word.len())
}

/// Where an instrument's articles use `word` in their own voice, not in the title of another text.
fn used<'a>(cx: &'a Context, id: NodeId, word: &'a str) -> impl Iterator<Item = ProseRange> {
    written(cx.doc, id, word).filter(|place| {
        !is_in_title(cx.doc, place.start) && cx.is_in_article(cx.doc.node_at(place.start))
    })
}
