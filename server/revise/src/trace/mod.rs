//! Following each reference from the old version into the new.

mod fate;
mod pairing;
mod repair;

use rustc_hash::FxHashSet;
use tiaowen_lint::{History, Stale, StaleCause};
use tiaowen_meaning::Model;
use tiaowen_meaning::references::{ReferenceId, aim};

use crate::Both;
use crate::align::Alignment;
use fate::Tracer;

/// What the old version says about the references of the new, for [`tiaowen_lint::check_with_history`].
pub fn history(old: &Model, new: &Model) -> History {
    if old.doc.prose() == new.doc.prose() || new.references.all().is_empty() {
        return History::default();
    }
    let models = Both::new(old, new);
    history_of(models, &trace(&Alignment::new(models)))
}

pub(crate) fn history_of(models: Both<&Model>, traces: &[Trace]) -> History {
    let mut history = History::default();
    let is_undisturbed = |trace: &Trace| {
        let words = models
            .zip(trace.references)
            .map(|(model, id)| model.doc.text(&model.references[id].range));
        matches!(trace.fate, Fate::Kept) && words.old == words.new
    };
    // While no target has moved, the earlier version adds nothing to a plain check.
    if traces.iter().all(is_undisturbed) {
        return history;
    }
    // What was in doubt before stays open to doubt, so that a baseline hides no old fault.
    let old = models.old;
    let doubts = aim::review(old, &|_| false);
    let doubted: FxHashSet<usize> =
        doubts.iter().map(|doubt| old.references[doubt.reference].citation).collect();
    for Trace { references, fate } in traces {
        let was_doubted = doubted.contains(&old.references[references.old].citation);
        match fate {
            Fate::Kept if !was_doubted => history.vouch_for(references.new),
            // Changing a reference that was wrong is a correction, not a slip.
            Fate::Stale(Stale { cause: StaleCause::Misnumbered(_), .. }) if was_doubted => {}
            Fate::Stale(stale) => history.report(stale.clone()),
            Fate::StaleWithPrevious => history.cover(references.new),
            Fate::Kept | Fate::Redirected => {}
        }
    }
    history
}

pub(crate) struct Trace {
    pub references: Both<ReferenceId>,
    pub fate: Fate,
}

pub(crate) enum Fate {
    /// It points at the provision that it did, by the same number or by the new one.
    Kept,
    /// The drafter pointed it at something else.
    Redirected,
    Stale(Stale),
    /// Its fault lies in steps that it takes over from the reference before.
    StaleWithPrevious,
}

/// The references that are in both versions and had a target, in the new order.
pub(crate) fn trace(alignment: &Alignment) -> Vec<Trace> {
    let tracer = Tracer { alignment, docs: alignment.models.map(|model| &model.doc) };
    let mut traces = Vec::new();
    for lines in alignment.paired_lines() {
        let mut previous = Vec::new();
        for pairing in pairing::pair(alignment, lines) {
            let references = pairing.references.map(|reference| reference.id);
            let fate = tracer.fate(&pairing, &mut previous);
            traces.extend(fate.map(|fate| Trace { references, fate }));
        }
    }
    traces.sort_by_key(|trace| trace.references.new);
    traces
}

#[cfg(test)]
mod tests;
