//! What an earlier version of the text says about its references.

use tiaowen_meaning::references::ReferenceId;

#[derive(Debug, Clone, Default)]
pub struct History {}

impl History {
    /// Whether `ref/stale` reports this reference, so that other rules need not guess about it.
    pub fn explains(&self, _reference: ReferenceId) -> bool {
        false
    }
}
