//! What an earlier version of the text says about its references.

use rustc_hash::FxHashSet;
use tiaowen_meaning::Model;
use tiaowen_meaning::references::ReferenceId;
use tiaowen_syntax::{NodeId, ProseRange};

use crate::context::Context;
use crate::{Settings, find_rule};

/// A reference that no longer reaches what it did.
#[derive(Debug, Clone)]
pub struct Stale {
    pub reference: ReferenceId,
    /// The citation of its target in the earlier version, and a few words of that target.
    pub was: String,
    pub subject: String,
    pub cause: StaleCause,
    /// False where the drafter may have meant it.
    pub is_sure: bool,
    /// Empty where only the drafter can say what it should be.
    pub repair: Vec<(ProseRange, String)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StaleCause {
    /// The target is now this node, and the reference stayed.
    Moved(NodeId),
    /// The target is now this node, and the reference was changed to a number near it.
    Misnumbered(NodeId),
    Removed,
    /// The target is gone, and new text has its number.
    Replaced,
}

/// Empty when there is no earlier version.
#[derive(Debug, Clone, Default)]
pub struct History {
    pub(crate) stale: Vec<Stale>,
    explained: FxHashSet<ReferenceId>,
    vouched: FxHashSet<ReferenceId>,
}

impl History {
    /// Whether `ref/stale` reports this reference, so that other rules need not guess about it.
    pub fn explains(&self, reference: ReferenceId) -> bool {
        self.explained.contains(&reference)
    }

    /// Whether it points at the provision that it did, and was not in doubt then. A guess that it
    /// is wrong can only have been set off by changes elsewhere.
    pub fn vouches_for(&self, reference: ReferenceId) -> bool {
        self.vouched.contains(&reference)
    }
}

/// Takes what became of each reference. `old` ids are the earlier version's, the others the new one's.
pub struct HistoryBuilder {
    history: History,
    doubted: FxHashSet<ReferenceId>,
}

impl HistoryBuilder {
    pub fn new(old: &Model) -> Self {
        HistoryBuilder { history: History::default(), doubted: doubted(old) }
    }

    pub fn kept(&mut self, old: ReferenceId, new: ReferenceId) {
        if !self.doubted.contains(&old) {
            self.history.vouched.insert(new);
        }
    }

    pub fn stale(&mut self, old: ReferenceId, stale: Stale) {
        // Changing a reference that was wrong is a correction, not a slip.
        if !(self.doubted.contains(&old) && matches!(stale.cause, StaleCause::Misnumbered(_))) {
            self.covered(stale.reference);
            self.history.stale.push(stale);
        }
    }

    /// The reference is stale, and the finding on another one says so.
    pub fn covered(&mut self, new: ReferenceId) {
        self.history.explained.insert(new);
    }

    pub fn finish(self) -> History {
        self.history
    }
}

/// The references in citations that `ref/wrong-target` questions when it has no history.
fn doubted(model: &Model) -> FxHashSet<ReferenceId> {
    let Some(rule) = find_rule("ref/wrong-target") else { return FxHashSet::default() };
    // The rule depends on no law, so any date will do.
    let (settings, history) = (Settings::new(jiff::civil::Date::MAX), History::default());
    let board = settings.board_of(model);
    let context = Context::new(model, &settings, &board, &history);
    let mut findings = Vec::new();
    (rule.check)(&context, &mut findings);
    let references = &model.references;
    findings
        .into_iter()
        .map(|finding| finding.into_diagnostic(rule, &context))
        .filter_map(|found| references.at(model.doc.prose_offset(found.span.start)))
        .flat_map(|reference| references.of(&references.citations()[reference.citation]))
        .map(|reference| reference.id)
        .collect()
}
