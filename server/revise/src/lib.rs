//! Two versions of a policy, or one policy and its peers. Knows nothing of files or of output formats.
//!
//! `align` says which provision became which, `trace` follows each reference across, and `diff`
//! builds on both.

mod align;
pub mod diff;
mod findings;
pub mod format;
pub mod peers;
pub mod renumber;
mod sample;
#[cfg(test)]
mod testing;
mod trace;

pub use findings::FindingChanges;
pub use sample::Sample;
pub use trace::history;

/// One value for each version.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize)]
pub struct Both<T> {
    pub old: T,
    pub new: T,
}

impl<T> Both<T> {
    pub fn new(old: T, new: T) -> Self {
        Both { old, new }
    }

    pub fn as_ref(&self) -> Both<&T> {
        Both::new(&self.old, &self.new)
    }

    pub fn map<U>(self, mut convert: impl FnMut(T) -> U) -> Both<U> {
        Both::new(convert(self.old), convert(self.new))
    }

    pub fn zip<U>(self, other: Both<U>) -> Both<(T, U)> {
        Both::new((self.old, other.old), (self.new, other.new))
    }
}
