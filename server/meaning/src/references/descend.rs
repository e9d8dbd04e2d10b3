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

/// No real article is this large, and searching it for each reference would take quadratic time.
pub(super) fn is_too_large(doc: &Document, id: NodeId) -> bool {
    doc[id].range.len() > 40_000 || doc.subtree(id).nth(400).is_some()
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

/// The items right under a node or its paragraphs that bear the step's number.
fn items(doc: &Document, under: NodeId, step: &Step) -> Vec<NodeId> {
    let lists = std::iter::once(under).chain(doc.children(under, Kind::Paragraph));
    let numbered =
        |&id: &NodeId| doc[id].number.as_ref().is_some_and(|number| number.value == step.value);
    let mut found: Vec<NodeId> =
        lists.flat_map(|list| doc.children(list, Kind::Item)).filter(numbered).collect();
    let is_styled =
        |id: &NodeId| doc[*id].number.as_ref().is_some_and(|number| is_styled_as(number, step));
    if found.iter().any(is_styled) {
        found.retain(is_styled);
    }
    found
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
            let written = doc.text(&step.numeral);
            let is_unsplit = |id: NodeId| {
                let mut marks =
                    doc.body(id).match_indices(written).map(|(at, _)| doc.body(id).split_at(at));
                marks.any(|(before, rest)| {
                    let opens_entry = before.strip_suffix('（').is_some_and(|before| {
                        !before.ends_with(['第', '条', '款', '至']) && !before.ends_with("）、")
                    });
                    opens_entry
                        && rest[written.len()..]
                            .strip_prefix('）')
                            .is_some_and(|after| !after.starts_with('项'))
                })
            };
            let is_deeper = |id: NodeId| {
                id != under
                    && doc[id].kind == Kind::Item
                    && doc[id]
                        .number
                        .as_ref()
                        .is_some_and(|n| n.value == step.value && is_styled_as(n, step))
            };
            doc.subtree(under)
                .any(|id| is_deeper(id) || doc[id].kind == Kind::Row || is_unsplit(id))
        }
        _ => false,
    }
}
