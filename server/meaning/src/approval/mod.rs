//! Who approves what: the decision table that a related-party policy writes as prose.
//!
//! A [`Clause`] ties a [`Condition`] to [`Outcome`]s. A [`Region`] is a set of deals, so that gaps,
//! overlaps and differences between two tables are set operations, each with a [`Deal`] to show.

mod clause;
mod condition;
mod deal;
mod extract;
mod faults;
mod interval;
mod region;
mod route;
mod table;
mod witness;

pub use clause::{Approver, Clause, Origin, Outcome, Unread, UnreadReason};
pub use condition::{Condition, Test};
pub use deal::{Deal, DealKind, Measure, Party};
pub use extract::is_related_party_policy;
pub use faults::Overlap;
pub use region::Region;
pub use route::Routing;
pub use table::ApprovalTable;

pub use crate::quantities::{Base, Side};

#[cfg(test)]
mod tests;
