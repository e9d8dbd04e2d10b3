//! Following a reference's steps down from a node.

use tiaowen_syntax::numeral::Script;
use tiaowen_syntax::{Document, Kind, Marker, NodeId, Number};

use super::{Resolution, Step, Unit};

#[derive(Debug, Clone)]
pub struct Descent {
    pub resolution: Resolution,
    /// The node of each step that was found.
    pub path: Vec<NodeId>,
    pub calls_item_a_paragraph: bool,
}

impl Descent {
    pub(super) fn ending(resolution: Resolution) -> Self {
        Descent { resolution, path: Vec::new(), calls_item_a_paragraph: false }
    }

    pub fn dangles(&self) -> bool {
        matches!(self.resolution, Resolution::Dangling { .. })
    }
}

/// Follows `steps` (of any unit but 条) from `base`, for a reference written in `from`.
pub fn descend(doc: &Document, base: NodeId, steps: &[Step], from: NodeId) -> Descent {
    let mut descent = Descent::ending(Resolution::External);
    let mut under = base;
    for (place, step) in steps.iter().enumerate() {
        if step.unit > Unit::Article && is_too_large(doc, under) {
            descent.resolution = Resolution::Ambiguous(Vec::new());
            return descent;
        }
        let found = candidates(doc, under, step);
        let Some(node) = choose(doc, &found, from) else {
            let is_hidden = !found.is_empty() || may_hide(doc, under, step);
            descent.resolution = if is_hidden {
                Resolution::Ambiguous(found)
            } else {
                Resolution::Dangling { step: Some(place), under }
            };
            return descent;
        };
        descent.calls_item_a_paragraph |=
            step.unit == Unit::Paragraph && doc[node].kind == Kind::Item;
        descent.path.push(node);
        under = node;
    }
    descent.resolution = Resolution::Resolved(vec![under]);
    descent
}

/// No real article is larger, and searching one for each reference would take quadratic time.
const MAX_BYTES: usize = 40_000;
pub(super) const MAX_NODES: usize = 400;

pub(super) fn is_too_large(doc: &Document, id: NodeId) -> bool {
    doc[id].range.len() > MAX_BYTES || doc.subtree(id).nth(MAX_NODES).is_some()
}

fn candidates(doc: &Document, under: NodeId, step: &Step) -> Vec<NodeId> {
    let division = |kind: Kind| {
        let has_number = |&id: &NodeId| {
            doc[id].kind == kind
                && doc[id].number.as_ref().is_some_and(|number| number.value == step.value)
        };
        divisions(doc, under).into_iter().filter(has_number).collect()
    };
    match step.unit {
        Unit::Part => division(Kind::Part),
        Unit::Chapter => division(Kind::Chapter),
        Unit::Section => division(Kind::Section),
        Unit::Paragraph if doc[under].kind == Kind::Article => {
            let paragraph = doc.children(under, Kind::Paragraph).nth(step.value as usize - 1);
            let items = items(doc, under, step);
            // 第二款 of an article that has other paragraphs is no way to cite an item.
            let may_be_item = step.bracketed
                || paragraph.is_none() && doc.children(under, Kind::Paragraph).nth(1).is_none();
            if may_be_item && !items.is_empty() { items } else { paragraph.into_iter().collect() }
        }
        Unit::Paragraph | Unit::Item | Unit::SubItem => items(doc, under, step),
        Unit::Annex | Unit::Article => Vec::new(),
    }
}

fn divisions(doc: &Document, under: NodeId) -> Vec<NodeId> {
    let children = doc[under].children.iter().copied().filter(|&id| doc[id].kind.is_division());
    children
        .flat_map(|id| {
            std::iter::once(id).chain(if doc[id].kind == Kind::Section {
                Vec::new()
            } else {
                divisions(doc, id)
            })
        })
        .collect()
}

/// The items right under a node or its paragraphs.
pub fn items_under(doc: &Document, under: NodeId) -> impl Iterator<Item = NodeId> {
    let lists = std::iter::once(under).chain(doc.children(under, Kind::Paragraph));
    lists.flat_map(|list| doc.children(list, Kind::Item))
}

/// Those of them that bear the step's number. One that is marked otherwise will do, unless a
/// deeper one is marked as the step is.
fn items(doc: &Document, under: NodeId, step: &Step) -> Vec<NodeId> {
    let numbered =
        |&id: &NodeId| doc[id].number.as_ref().is_some_and(|number| number.value == step.value);
    let mut found: Vec<NodeId> = items_under(doc, under).filter(numbered).collect();
    let is_exact = |&id: &NodeId| is_written_as(doc, id, step);
    if found.iter().any(is_exact) || doc.subtree(under).skip(1).any(|id| is_exact(&id)) {
        found.retain(is_exact);
    }
    found
}

/// Whether a node is an item with the step's number, marked as the step writes it.
fn is_written_as(doc: &Document, id: NodeId, step: &Step) -> bool {
    let number = doc[id].number.as_ref().filter(|_| doc[id].kind == Kind::Item);
    number.is_some_and(|number| number.value == step.value && is_styled_as(number, step))
}

/// Whether an item's number looks as the step writes it. 第二项 may stand for （二）.
pub(super) fn is_styled_as(number: &Number, step: &Step) -> bool {
    match step.script {
        Script::Arabic => {
            number.script == Script::Arabic && step.bracketed == (number.marker == Marker::Brackets)
        }
        Script::Circled => number.script == Script::Circled,
        _ => number.is_chinese(),
    }
}

/// Among several lists of one article, a reference from within means its own or the last before it.
fn choose(doc: &Document, found: &[NodeId], from: NodeId) -> Option<NodeId> {
    match found {
        [only] => Some(*only),
        [first, ..]
            if doc[*first].kind == Kind::Item
                && doc.enclosing(*first, Kind::Article) == doc.enclosing(from, Kind::Article) =>
        {
            let in_own_list = found
                .iter()
                .rfind(|&&id| doc[id].parent.is_some_and(|list| doc.contains(list, from)));
            in_own_list.or_else(|| found.iter().rfind(|&&id| id < from)).copied()
        }
        _ => None,
    }
}

/// Whether the target may be there in a form that the step does not reach directly.
fn may_hide(doc: &Document, under: NodeId, step: &Step) -> bool {
    match step.unit {
        // Paragraphs inside items may have been counted too.
        Unit::Paragraph if !step.bracketed => {
            let paragraphs =
                doc.subtree(under).filter(|&id| doc[id].kind == Kind::Paragraph).count();
            paragraphs + usize::from(doc[under].kind == Kind::Item) >= step.value as usize
        }
        Unit::Paragraph | Unit::Item | Unit::SubItem => {
            let is_deeper = |id: NodeId| id != under && is_written_as(doc, id, step);
            let is_unsplit = |id: NodeId| runs_on_with(doc.body(id), doc.text(&step.numeral));
            doc.subtree(under)
                .any(|id| is_deeper(id) || doc[id].kind == Kind::Row || is_unsplit(id))
        }
        _ => false,
    }
}

/// Whether `body` goes on with an entry （numeral） that was not put on a line of its own.
fn runs_on_with(body: &str, numeral: &str) -> bool {
    body.match_indices(numeral).any(|(at, _)| {
        let opens_entry = body[..at].strip_suffix('（').is_some_and(|before| {
            !before.ends_with(['第', '条', '款', '至']) && !before.ends_with("）、")
        });
        let after = body[at + numeral.len()..].strip_prefix('）');
        opens_entry && after.is_some_and(|after| !after.starts_with('项'))
    })
}
