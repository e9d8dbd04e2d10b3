//! What an earlier version of the text says about its references.

use rustc_hash::FxHashSet;

use tiaowen_meaning::references::ReferenceId;
use tiaowen_syntax::{NodeId, ProseRange};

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
    pub fn report(&mut self, stale: Stale) {
        self.cover(stale.reference);
        self.stale.push(stale);
    }

    /// The reference is stale, and the finding on another one says so.
    pub fn cover(&mut self, reference: ReferenceId) {
        self.explained.insert(reference);
    }

    pub fn vouch_for(&mut self, reference: ReferenceId) {
        self.vouched.insert(reference);
    }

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
