//! Citations of provisions.

mod dangling;
mod missing_annex;
mod missing_unit;
mod no_previous;
mod repair;
mod reversed_range;
mod review;
mod self_citation;
mod stale;
mod wrong_target;
mod wrong_unit;

use crate::Rule;

pub(super) const RULES: &[&Rule] = &[
    &dangling::RULE,
    &wrong_target::RULE,
    &stale::RULE,
    &self_citation::RULE,
    &reversed_range::RULE,
    &no_previous::RULE,
    &missing_annex::RULE,
    &wrong_unit::RULE,
    &missing_unit::RULE,
];
