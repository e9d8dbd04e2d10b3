//! Results as people and programs read them. Decides nothing, and writes to no file.

pub mod annotate;
pub mod approval;
pub mod findings;
mod json;
pub mod markup;
pub mod model;
pub mod page;
pub mod peers;
pub mod renumbering;
pub mod review;
pub mod revision;
pub mod rules;
pub mod terminal;
mod text;
