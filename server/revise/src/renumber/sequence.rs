//! The numbers that provisions should bear, given the order that they stand in.

use tiaowen_syntax::{Document, Kind, NodeId, Number};

use super::numbering::{Key, Numbering};
use super::{Options, decimal};

pub(super) fn number(
    doc: &Document,
    options: Options,
    is_new: impl Fn(NodeId) -> bool,
) -> Numbering {
    let mut numbering = Numbering::unchanged(doc, doc.ids().filter(|&id| is_new(id)).collect());
    for front in doc.fronts() {
        for kind in [Kind::Part, Kind::Subpart, Kind::Chapter, Kind::Section] {
            let all: Vec<NodeId> =
                doc.subtree(front.instrument).filter(|&id| doc[id].kind == kind).collect();
            divisions(doc, &all, options, &mut numbering);
        }
        let articles = doc.articles_in(front.instrument);
        let (decimals, plain): (Vec<NodeId>, Vec<NodeId>) = articles.iter().partition(|&&id| {
            doc[id].number.as_ref().is_some_and(|number| !number.prefix.is_empty())
        });
        count(doc, &plain, options, &mut numbering);
        decimal::number(doc, &decimals, &mut numbering);
        for &article in articles {
            items(doc, article, &mut numbering);
        }
    }
    numbering.carry_into_decimal_items(doc);
    numbering
}

/// Counts through the instrument, or afresh under each parent if that is how it was done.
fn divisions(doc: &Document, all: &[NodeId], options: Options, numbering: &mut Numbering) {
    let groups = || all.chunk_by(|&a, &b| doc[a].parent == doc[b].parent);
    let value = |id: NodeId| doc[id].number.as_ref().map_or(0, |number| number.value);
    let restarts = groups().skip(1).any(|group| group.iter().any(|&id| value(id) == 1));
    if restarts {
        groups().for_each(|group| count(doc, group, options, numbering));
    } else {
        count(doc, all, options, numbering);
    }
}

fn count(doc: &Document, run: &[NodeId], options: Options, numbering: &mut Numbering) {
    let (mut value, mut insert) = (0, 0);
    for &id in run {
        let is_insert = doc[id].number.as_ref().is_some_and(|number| number.insert > 0);
        (value, insert) = match is_insert && !options.flatten && value > 0 {
            true => (value, insert + 1),
            false => (value + 1, 0),
        };
        numbering.set(id, Some(Key { parts: vec![value], insert }));
    }
}

/// A list as far as it has been read.
struct List<'a> {
    parent: NodeId,
    last: &'a Number,
    count: u32,
    has_first: bool,
}

fn items(doc: &Document, article: NodeId, numbering: &mut Numbering) {
    // The latest list in each style; an article has few styles.
    let mut lists: Vec<List> = Vec::new();
    for parent in doc.subtree(article) {
        let numbered = |id: NodeId| Some((id, doc[id].number.as_ref()?));
        let mut items = doc.children(parent, Kind::Item).filter_map(numbered).peekable();
        while let Some((id, number)) = items.next() {
            let opens_run = number.value == 1 && items.peek().is_some_and(|(_, n)| n.value == 2);
            let is_its_list = |list: &List| match list.parent == parent {
                true if opens_run && list.has_first && list.last.value > 1 => false,
                true => list.last.is_styled_like(number) || number.follows(list.last),
                // A list may go on after a paragraph, or under the next item.
                false => {
                    doc[id].ordinal == 1
                        && list.last.is_styled_like(number)
                        && number.follows(list.last)
                        && !doc
                            .children(parent, Kind::Item)
                            .filter_map(numbered)
                            .any(|(_, n)| n.value == 1)
                }
            };
            let found = lists.iter().rposition(is_its_list).map(|place| lists.remove(place));
            let (count, has_first) = match found {
                Some(list) => (list.count, list.has_first),
                None => (u32::from(begins_inline(doc, parent, id, number)), false),
            };
            lists.retain(|list| !list.last.is_styled_like(number));
            let has_first = has_first || number.value == 1;
            lists.push(List { parent, last: number, count: count + 1, has_first });
            numbering.set(id, Some(Key::new(&number.prefix, count + 1)));
        }
    }
}

/// Whether a list that opens with its second item has its first in the lead-in: 注：1.….
fn begins_inline(doc: &Document, parent: NodeId, item: NodeId, number: &Number) -> bool {
    number.value == 2 && {
        let first = doc.text(&doc[item].label).replace('2', "1").replace('二', "一");
        let before = doc.enclosing(parent, Kind::Article).map_or(0, |id| doc[id].range.start);
        doc.text(&(before..doc[item].range.start)).contains(&format!("：{first}"))
    }
}
