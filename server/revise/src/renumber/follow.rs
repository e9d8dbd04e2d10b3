//! Making each reference follow its target, or saying why it cannot.

use tiaowen_meaning::references::{
    Anchor, Citation, Reference, References, Resolution, Scope, Step, Unit, descend,
};
use tiaowen_syntax::{Kind, NodeId};

use super::numbering::Key;
use super::ranges::Runs;
use super::{ChangeKind, Draft, Reason, Rewrite};

pub(super) fn references(draft: &mut Draft, references: &References) {
    let mut runs = Runs::default();
    let doc = draft.doc;
    let moves =
        |instrument| doc.articles_in(instrument).iter().any(|&id| draft.numbering.moves(doc, id));
    let renumbered = doc.fronts().iter().filter(|front| moves(front.instrument));
    let titles: Vec<(NodeId, &str)> = renumbered
        .filter_map(|front| Some((front.instrument, doc.text(front.title.as_ref()?))))
        .collect();
    for citation in references.citations() {
        let links = references.of(citation);
        match &citation.scope {
            _ if links.iter().any(|link| draft.numbering.deletes(doc, link.from)) => {}
            Scope::External(name) => {
                let name = doc.text(name).trim_matches(['《', '》', '本']);
                let here = doc.instrument_of(doc.node_at(citation.range.start));
                if titles.iter().any(|&(other, title)| other != here && title.ends_with(name)) {
                    draft.remark(&citation.range, Reason::CitesSibling);
                }
            }
            _ => follow_citation(draft, &mut runs, citation, links),
        }
    }
}

fn follow_citation(draft: &mut Draft, runs: &mut Runs, citation: &Citation, links: &[Reference]) {
    let mut rewrites: Vec<Rewrite> = Vec::new();
    let mut rest = links;
    while let [link, after @ ..] = rest {
        let last = after.first().filter(|last| last.ends_range);
        rest = after;
        let result = match last.and_then(|last| runs.respell(draft, link, last)) {
            Some(spelled_out) => {
                rest = &after[1..];
                follow(draft, runs, link, link.steps.len() - 1).map(|mut lead| {
                    lead.push(spelled_out);
                    lead
                })
            }
            None => follow(draft, runs, link, link.steps.len()),
        };
        match result {
            Ok(more) => rewrites.extend(more),
            Err(reason) => return draft.refuse(&citation.range, reason),
        }
    }
    draft.change(ChangeKind::Reference, &citation.range, rewrites);
}

/// The rewrites for a reference's anchor and its first `steps` steps.
fn follow(
    draft: &mut Draft,
    runs: &mut Runs,
    link: &Reference,
    steps: usize,
) -> Result<Vec<Rewrite>, Reason> {
    let (doc, numbering) = (draft.doc, draft.numbering);
    if link.is_external() {
        return Ok(Vec::new());
    }
    let mut rewrites = Vec::new();
    if let Anchor::Previous(unit @ (Unit::Article | Unit::Item), count) = link.anchor
        && link.inherited == 0
        && doc.text(&link.range).starts_with(['前', '上'])
    {
        rewrites.extend(runs.previous(draft, link, unit, count)?);
    }
    let mut path: Vec<NodeId> = link.steps.iter().map_while(|step| step.node).collect();
    if path.len() < steps
        && let Some(settled) = settle_duplicate(draft, link)
    {
        path = settled;
    }
    for (place, step) in link.steps[..steps].iter().enumerate() {
        let keys = match path.get(place) {
            Some(&node) if numbering.deletes(doc, node) => return Err(Reason::CitesDeleted),
            Some(&node) => Key::written(doc, node).zip(numbering.key(node).cloned()),
            None if place == path.len() => unresolved(draft, link, step, path.last().copied())?,
            None => None,
        };
        let is_own = place >= link.inherited && step.unit != Unit::Annex;
        if let Some((old, new)) = keys.filter(|_| is_own) {
            rewrites.extend(draft.spelling.step(doc, step, &old, &new));
        }
    }
    Ok(rewrites)
}

/// The path of a reference to a number that two articles bear, if only one of them can be meant:
/// the other lacks the cited paragraph or item.
fn settle_duplicate(draft: &mut Draft, link: &Reference) -> Option<Vec<NodeId>> {
    let doc = draft.doc;
    let (Resolution::Ambiguous(twins), [first, below @ ..]) = (&link.resolution, &link.steps[..])
    else {
        return None;
    };
    if first.unit != Unit::Article || first.node.is_some() || draft.numbering.shift.is_some() {
        return None;
    }
    let mut possible = twins
        .iter()
        .map(|&twin| (twin, descend(doc, twin, below, link.from)))
        .filter(|(_, descent)| !descent.dangles());
    let (twin, descent) = possible.next().filter(|_| possible.next().is_none())?;
    if link.inherited == 0 {
        draft.remark(&link.range, Reason::TakenToMean(doc.subject(twin)));
    }
    Some([vec![twin], descent.path].concat())
}

/// The old and new number for the first step that leads to no one node, if it is to change.
fn unresolved(
    draft: &mut Draft,
    link: &Reference,
    step: &Step,
    under: Option<NodeId>,
) -> Result<Option<(Key, Key)>, Reason> {
    let (doc, numbering) = (draft.doc, draft.numbering);
    let cited = Key::cited_by(step);
    let is_article = step.unit == Unit::Article;
    if let Some(shift) = &numbering.shift {
        let moves = is_article && doc.contains(shift.instrument, link.from);
        return Ok(moves.then(|| (cited.clone(), shift.apply(cited))));
    }
    let is_item = |id: &NodeId| doc[*id].kind == Kind::Item;
    match &link.resolution {
        _ if step.unit == Unit::Annex => Ok(None),
        Resolution::Ambiguous(twins) if !twins.is_empty() => {
            match twins.iter().any(|&twin| numbering.moves(doc, twin)) {
                true => Err(Reason::Ambiguous(
                    twins.iter().take(4).map(|&id| doc.subject(id)).collect(),
                )),
                false => Ok(None),
            }
        }
        Resolution::Dangling { under, .. } => {
            let is_peer = |id: &NodeId| {
                if step.unit < Unit::Article { doc[*id].kind.is_division() } else { is_item(id) }
            };
            let may_be_reused = is_article
                || doc.subtree(*under).filter(is_peer).any(|id| numbering.moves(doc, id));
            if may_be_reused {
                return Err(Reason::Gone);
            }
            draft.remark(&link.range, Reason::AlreadyDangling);
            Ok(None)
        }
        _ => {
            let around = under.or_else(|| doc.enclosing(link.from, Kind::Article));
            let mut items = around.into_iter().flat_map(|id| doc.subtree(id)).filter(is_item);
            let bears_number = |id: NodeId| Key::written(doc, id).as_ref() == Some(&cited);
            match items.any(|id| bears_number(id) && numbering.moves(doc, id)) {
                true => Err(Reason::Unclear),
                false => Ok(None),
            }
        }
    }
}
