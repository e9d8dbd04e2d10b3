//! Who approves what: the decision table that a related-party policy writes as prose.
//!
//! A [`Clause`] ties a [`Condition`] to [`Outcome`]s. A [`Region`] is a set of deals, so that gaps,
//! overlaps and differences between two tables are set operations, each with a [`Deal`] to show.

mod clause;
mod condition;
mod deal;
mod interval;
mod region;
mod route;
mod table;
mod witness;

use tiaowen_syntax::Document;

pub use clause::{Approver, Clause, Origin, Outcome, Unread, UnreadReason};
pub use condition::{Condition, Test};
pub use deal::{Deal, DealKind, Measure, Party};
pub use region::Region;
pub use route::Routing;
pub use table::ApprovalTable;

pub use crate::quantities::{Base, Side};

use crate::quantities::Quantities;
use crate::references::References;

impl ApprovalTable {
    pub fn new(_doc: &Document, _references: &References, _quantities: &Quantities) -> Self {
        ApprovalTable::default()
    }
}
