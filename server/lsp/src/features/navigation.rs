//! Definition, references and highlights: three views of what is under the cursor.

use std::collections::BTreeMap;

use tiaowen_meaning::references::{Reference, Resolution};
use tiaowen_meaning::terms::Use;
use tiaowen_syntax::{Kind, NodeId, ProseRange};
use tower_lsp::lsp_types::{
    DocumentHighlight, DocumentHighlightKind, GotoDefinitionResponse, Location, Position, Range,
};

use crate::view::View;

pub enum Symbol<'a> {
    Reference(&'a Reference),
    Term(&'a Use),
    /// The label of a provision.
    Provision(NodeId),
}

pub fn symbol_at<'a>(view: &View<'a>, position: Position) -> Option<Symbol<'a>> {
    let at = view.prose_offset(position);
    let touches = |range: &ProseRange| view.touches(range, position);
    let reference = view.model.references.at(at).filter(|reference| touches(&reference.range));
    let term = view.model.terms.use_at(view.doc, at).filter(|found| touches(&found.range));
    let labelled =
        view.doc.ancestors(view.doc.node_at(at)).find(|&id| touches(&view.doc[id].label));
    let candidates = [
        reference.map(|reference| (reference.range.end, Symbol::Reference(reference))),
        term.map(|found| (found.range.end, Symbol::Term(found))),
        labelled.map(|id| (view.doc[id].label.end, Symbol::Provision(id))),
    ];
    // Chinese has no spaces, so the cursor is often between two; the one after it wins.
    candidates.into_iter().flatten().min_by_key(|(end, _)| *end == at).map(|(_, symbol)| symbol)
}

/// Where a reference leads; for one that dangles part-way, as far as it gets.
pub fn destinations(reference: &Reference) -> Vec<NodeId> {
    match &reference.resolution {
        Resolution::Resolved(targets) | Resolution::Ambiguous(targets) => targets.clone(),
        Resolution::Dangling { .. } => {
            reference.steps.iter().rev().find_map(|step| step.node).into_iter().collect()
        }
        Resolution::External => Vec::new(),
    }
}

/// For each provision, the citations elsewhere that lead to it or into it. A range cites all
/// that it covers, and a list that names several items of one article cites that article once.
pub fn citers(view: &View) -> BTreeMap<NodeId, Vec<ProseRange>> {
    let (doc, references) = (view.doc, &view.model.references);
    let mut citers: BTreeMap<NodeId, Vec<(usize, ProseRange)>> = BTreeMap::new();
    for reference in references.all() {
        let targets = match reference.resolution {
            Resolution::Dangling { .. } => destinations(reference),
            _ => references.covered(doc, reference),
        };
        for target in targets {
            let is_cited = |&id: &NodeId| {
                let is_whole = doc[id].kind.is_division() || doc[id].kind == Kind::Instrument;
                (id == target || !is_whole) && !doc.contains(id, reference.from)
            };
            for id in doc.ancestors(target).take_while(is_cited) {
                let known = citers.entry(id).or_default();
                match known.last_mut() {
                    Some((citation, range)) if *citation == reference.citation => {
                        range.end = reference.range.end
                    }
                    _ => known.push((reference.citation, reference.range.clone())),
                }
            }
        }
    }
    let ranges =
        |known: Vec<(usize, ProseRange)>| known.into_iter().map(|(_, range)| range).collect();
    citers.into_iter().map(|(id, known)| (id, ranges(known))).collect()
}

pub fn definition(view: &View, position: Position) -> Option<GotoDefinitionResponse> {
    let ranges = match symbol_at(view, position)? {
        Symbol::Reference(reference) => {
            destinations(reference).into_iter().map(|id| view.heading(id)).collect()
        }
        Symbol::Term(found) => {
            vec![view.range(
                &view.model.terms[found.term].definition_at(view.doc, found.range.start).name,
            )]
        }
        Symbol::Provision(id) => vec![view.heading(id)],
    };
    let locations: Vec<Location> = ranges.into_iter().map(|range| view.location(range)).collect();
    (!locations.is_empty()).then(|| locations.into())
}

/// Each place where the symbol is written, and whether that is where it is defined.
fn occurrences(view: &View, position: Position) -> Option<Vec<(Range, bool)>> {
    let id = match symbol_at(view, position)? {
        Symbol::Reference(reference) => *destinations(reference).first()?,
        Symbol::Provision(id) => id,
        Symbol::Term(found) => {
            let occurrence = |other: &Use| (view.range(&other.range), other.is_definition);
            return Some(view.model.terms.uses_of(view.doc, found.term).map(occurrence).collect());
        }
    };
    let cited = citers(view).remove(&id).unwrap_or_default();
    Some(
        [(view.heading(id), true)]
            .into_iter()
            .chain(cited.iter().map(|range| (view.range(range), false)))
            .collect(),
    )
}

pub fn references(view: &View, position: Position, with_definition: bool) -> Option<Vec<Location>> {
    let wanted =
        occurrences(view, position)?.into_iter().filter(|(_, defines)| with_definition || !defines);
    Some(wanted.map(|(range, _)| view.location(range)).collect())
}

pub fn highlights(view: &View, position: Position) -> Option<Vec<DocumentHighlight>> {
    let highlight = |(range, defines)| DocumentHighlight {
        range,
        kind: Some(if defines {
            DocumentHighlightKind::WRITE
        } else {
            DocumentHighlightKind::READ
        }),
    };
    Some(occurrences(view, position)?.into_iter().map(highlight).collect())
}
