//! Judging one reference by where it led before and where it leads now.

use tiaowen_lint::{Stale, StaleCause};
use tiaowen_meaning::references::{Anchor, Reference, Resolution};
use tiaowen_syntax::{Document, Kind, NodeId};

use super::Fate;
use super::pairing::Pairing;
use super::repair::{self, Edits, place, written};
use crate::Both;
use crate::align::Alignment;

/// An update that misses the target by no more than this was more likely a slip than meant.
const SLIP: u32 = 2;

pub(super) struct Tracer<'a> {
    pub alignment: &'a Alignment<'a>,
    pub docs: Both<&'a Document>,
}

impl Tracer<'_> {
    /// `previous` holds the nodes that the steps of the reference before name, once it is repaired.
    pub fn fate(&self, pairing: &Pairing, previous: &mut Vec<NodeId>) -> Option<Fate> {
        let Both { old, new } = pairing.references;
        let reached = new.steps.iter().map_while(|step| step.node).collect();
        let inheritance = std::mem::replace(previous, reached);
        let target = old.target().filter(|_| !new.is_external())?;
        let mut targets = old.targets().iter().zip(new.targets());
        if old.targets().len() == new.targets().len()
            && targets.all(|(&old, &new)| self.alignment.correspond(old, new))
        {
            return Some(Fate::Kept);
        }
        let units =
            pairing.references.map(|reference| reference.steps.iter().map(|step| step.unit));
        if old.anchor != new.anchor || !units.old.eq(units.new) {
            return new.target().map(|_| Fate::Redirected);
        }
        let mut fate = match self.alignment.successor(target) {
            _ if new.steps.is_empty() => self.relative(pairing.references)?,
            Some(successor) => self.moved(pairing.references, successor, &inheritance, previous)?,
            None => self.removed(pairing.references, &inheritance, previous)?,
        };
        if let Fate::Stale(stale) = &mut fate {
            stale.is_sure &= pairing.keeps_context;
        }
        Some(fate)
    }

    fn stale(&self, reference: Both<&Reference>, cause: StaleCause, repair: Edits) -> Stale {
        let (doc, targets) = (self.docs.old, reference.old.targets());
        Stale {
            reference: reference.new.id,
            was: targets.iter().filter_map(|&id| doc.cite(id)).collect::<Vec<_>>().join("、"),
            subject: targets.first().map(|&id| doc.subject(id)).unwrap_or_default(),
            is_sure: !matches!(cause, StaleCause::Replaced | StaleCause::Misnumbered(_)),
            cause,
            repair,
        }
    }

    /// 前款, 前条 and the like, which name no number.
    fn relative(&self, reference: Both<&Reference>) -> Option<Fate> {
        let Both { old, new } = reference;
        let is_clear = !matches!(new.resolution, Resolution::Ambiguous(_));
        if !matches!(new.anchor, Anchor::Previous(..)) || !is_clear {
            return None;
        }
        let successors: Option<Vec<NodeId>> =
            old.targets().iter().map(|&id| self.alignment.successor(id)).collect();
        let is_new_text = |&id: &NodeId| self.alignment.predecessor(id).is_none();
        let Some(mut successors) = successors else {
            // What stands there now may well be the same paragraph in other words.
            let is_rewritten = new.targets().iter().any(is_new_text);
            return (!is_rewritten)
                .then(|| Fate::Stale(self.stale(reference, StaleCause::Removed, Vec::new())));
        };
        successors.dedup();
        // A paragraph that became a list is still right before it.
        let holds = |&id: &NodeId| new.targets().iter().any(|&now| self.docs.new.contains(now, id));
        if successors.len() == new.targets().len() && successors.iter().all(holds) {
            return Some(Fate::Kept);
        }
        let words: Option<Vec<String>> =
            successors.iter().map(|&id| repair::cite_from(self.docs.new, new.from, id)).collect();
        let repair = vec![(new.range.clone(), words?.join("、").replace("、本条", "、"))];
        let mut stale = self.stale(reference, StaleCause::Moved(successors[0]), repair);
        // A paragraph is often put in on purpose right before the 前款 that is to speak of it.
        stale.is_sure = new.targets().is_empty();
        Some(Fate::Stale(stale))
    }

    fn moved(
        &self,
        reference: Both<&Reference>,
        target: NodeId,
        inheritance: &[NodeId],
        previous: &mut Vec<NodeId>,
    ) -> Option<Fate> {
        let (doc, Both { old, new }) = (self.docs.new, reference);
        let is_untouched = old.steps.iter().map(written).eq(new.steps.iter().map(written));
        let path = repair::path(self.docs, reference, target);
        let inherits_rightly =
            |path: &Vec<NodeId>| inheritance.get(..new.inherited) == Some(&path[..new.inherited]);
        let Some(path) = path.filter(inherits_rightly) else {
            return self.out_of_reach(reference, target, is_untouched);
        };
        let steps = old.steps.iter().zip(&new.steps).zip(&path);
        let numbers =
            steps.map(|((old, new), &node)| (written(old), written(new), place(doc, node, new)));
        let wrong: Vec<_> = numbers.filter(|(_, now, right)| now != right).collect();
        let cause = match wrong[..] {
            // The numbers are right, and the headings are yet to be put in order.
            [] => return None,
            _ if wrong.iter().all(|(before, now, _)| before == now) => StaleCause::Moved(target),
            [(before, now, right)] if before != right && now.1.abs_diff(right.1) <= SLIP => {
                StaleCause::Misnumbered(target)
            }
            _ => return Some(Fate::Redirected),
        };
        let edits = repair::renumber(doc, new, &path);
        *previous = path;
        Some(match edits.is_empty() {
            true => Fate::StaleWithPrevious,
            false => Fate::Stale(self.stale(reference, cause, edits)),
        })
    }

    /// The target is where no change of numbers leads, so the reference must be written afresh.
    fn out_of_reach(
        &self,
        reference: Both<&Reference>,
        target: NodeId,
        is_untouched: bool,
    ) -> Option<Fate> {
        let (doc, new) = (self.docs.new, reference.new);
        if new
            .target()
            .is_some_and(|now| doc.contains(now, target) && doc[now].kind != Kind::Article)
        {
            return Some(Fate::Kept);
        }
        if !is_untouched || matches!(new.resolution, Resolution::Ambiguous(_)) {
            return new.target().map(|_| Fate::Redirected);
        }
        let references = &self.alignment.models.new.references;
        let next = references.all().get(new.id.0 + 1).filter(|next| next.citation == new.citation);
        let shares_words = next.is_some_and(|next| next.inherited > 0 || next.ends_range)
            || new.ends_range
            || !doc.text(&new.range).starts_with(['第', '本']);
        let words = match new.article_step() {
            Some(_) => doc.cite(target),
            None => repair::cite_from(doc, new.from, target),
        };
        let edit = words.filter(|_| !shares_words).map(|words| (new.range.clone(), words));
        Some(Fate::Stale(self.stale(
            reference,
            StaleCause::Moved(target),
            edit.into_iter().collect(),
        )))
    }

    fn removed(
        &self,
        reference: Both<&Reference>,
        inheritance: &[NodeId],
        previous: &mut Vec<NodeId>,
    ) -> Option<Fate> {
        let Both { old, new } = reference;
        let is_as_it_was = old.steps.iter().zip(&new.steps).all(|(old, new)| {
            let nodes = old.node.zip(new.node);
            written(old) == written(new)
                || nodes.is_some_and(|(old, new)| self.alignment.correspond(old, new))
        });
        if !is_as_it_was {
            return new.target().map(|_| Fate::Redirected);
        }
        let is_gone = |node: NodeId| self.alignment.successor(node).is_none();
        if old.steps[..old.inherited].iter().filter_map(|step| step.node).any(is_gone) {
            return Some(Fate::StaleWithPrevious);
        }
        if new.target().is_some_and(|now| self.alignment.predecessor(now).is_none()) {
            return Some(Fate::Stale(self.stale(reference, StaleCause::Replaced, Vec::new())));
        }
        let repair = match self.nearest_in_range(old) {
            Some(end) if new.target() == Some(end) => return Some(Fate::Redirected),
            Some(end) => match self.moved(reference, end, inheritance, previous) {
                Some(Fate::Stale(stale)) => stale.repair,
                other => return other,
            },
            None => Vec::new(),
        };
        Some(Fate::Stale(self.stale(reference, StaleCause::Removed, repair)))
    }

    /// When `old` is one end of a range, what became of the nearest member that is left.
    fn nearest_in_range(&self, old: &Reference) -> Option<NodeId> {
        let references = &self.alignment.models.old.references;
        let next = references.all().get(old.id.0 + 1).filter(|next| next.ends_range);
        let mut members =
            references.covered(self.docs.old, next.or(old.ends_range.then_some(old))?);
        if next.is_none() {
            members.reverse();
        }
        members.into_iter().find_map(|member| self.alignment.successor(member))
    }
}
