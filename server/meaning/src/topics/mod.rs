//! What each provision is about.

mod particulars;
mod topic;

pub use particulars::{Element, Figure, Gauge, Relief, Share};
pub use topic::{Theme, Topic};
