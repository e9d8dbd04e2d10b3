//! Rewriting a reference so that it reaches a given provision.

use tiaowen_meaning::references::{Reference, Resolution, Step, Unit};
use tiaowen_syntax::numeral::{self, Script};
use tiaowen_syntax::{Document, Kind, NodeId, ProseRange};

use crate::Both;

pub(super) type Edits = Vec<(ProseRange, String)>;

/// A number's prefix, value and insert.
pub(super) type Place<'a> = (&'a [u32], u32, u32);

pub(super) fn written(step: &Step) -> Place<'_> {
    (&step.prefix, step.value, step.insert)
}

/// The number by which `step` would have to call a node.
pub(super) fn place<'a>(doc: &'a Document, id: NodeId, step: &Step) -> Place<'a> {
    match &doc[id].number {
        Some(number) if step.prefix.is_empty() && step.unit != Unit::Article => {
            (&[], number.value, 0)
        }
        Some(number) => (&number.prefix, number.value, number.insert),
        None => (&[], doc[id].ordinal, 0),
    }
}

/// The node that each step must name to reach `target`, if the same steps can still reach it.
pub(super) fn path(
    docs: Both<&Document>,
    reference: Both<&Reference>,
    target: NodeId,
) -> Option<Vec<NodeId>> {
    let mut holders = docs.new.ancestors(target);
    let mut path = Vec::new();
    for step in reference.old.steps.iter().rev() {
        let old = step.node?;
        let shape = (docs.old[old].kind, docs.old.item_depth(old));
        path.push(holders.find(|&id| (docs.new[id].kind, docs.new.item_depth(id)) == shape)?);
    }
    let ends_at_target = path.first() == Some(&target);
    path.reverse();
    // 第二款 is counted within whatever holds the reference now.
    let head = reference.new.steps.first()?;
    let is_in_reach = match (head.node, &reference.new.resolution) {
        _ if matches!(head.unit, Unit::Annex | Unit::Part | Unit::Chapter | Unit::Article) => true,
        (Some(reached), _) => docs.new[reached].parent == docs.new[path[0]].parent,
        (None, Resolution::Dangling { under, .. }) => docs.new.contains(*under, target),
        (None, _) => false,
    };
    (ends_at_target && is_in_reach).then_some(path)
}

/// Edits to the numbers that the reference itself spells out, each in the style that it has.
pub(super) fn renumber(doc: &Document, reference: &Reference, path: &[NodeId]) -> Edits {
    let mut edits = Vec::new();
    for (step, &node) in reference.steps.iter().zip(path).skip(reference.inherited) {
        let is_whole_article = doc[node].kind == Kind::Paragraph && doc.cite_step(node).is_empty();
        if is_whole_article && step.value != 1 && step.range.start > reference.range.start {
            edits.push((step.range.clone(), String::new()));
            continue;
        }
        let (prefix, value, insert) = place(doc, node, step);
        if (prefix, value) != (&step.prefix, step.value) {
            let own_script = doc[node].number.as_ref().filter(|number| number.is_chinese());
            let script = match (step.script, own_script) {
                _ if !prefix.is_empty() => Script::Arabic,
                // Only from 100 on do the Chinese styles differ, so the heading knows better.
                (Script::Chinese, Some(number)) if step.value < 100 => number.script,
                (script, _) => script,
            };
            let outer: String = prefix.iter().map(|part| format!("{part}.")).collect();
            edits.push((step.numeral.clone(), outer + &numeral::write(value, script)));
        }
        if let Some(word) = step.unit_word.as_ref().filter(|_| insert != step.insert) {
            let tail = Some(insert).filter(|&insert| insert > 0).map(numeral::chinese);
            edits
                .push((word.end..step.range.end, tail.map_or(String::new(), |n| format!("之{n}"))));
        }
    }
    edits
}

/// The citation of `target` that a drafter would write in `from`.
pub(super) fn cite_from(doc: &Document, from: NodeId, target: NodeId) -> Option<String> {
    let full = doc.cite(target)?;
    let article = doc.enclosing(from, Kind::Article).filter(|&id| doc.contains(id, target));
    let within = article.and_then(|article| full.strip_prefix(&doc.cite_step(article)));
    Some(within.map_or_else(|| full.clone(), |rest| format!("本条{rest}")))
}
