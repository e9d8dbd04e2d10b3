//! Two versions of a policy, or one policy and its peers. Knows nothing of files or of output formats.

pub mod diff;
pub mod peers;
pub mod renumber;
