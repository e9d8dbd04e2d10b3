//! The approval table against itself.

mod base_mismatch;
mod empty_range;
mod figure_mismatch;
mod gap;
mod missing_comparator;
mod missing_unit;
mod not_understood;
mod overlap;
mod tables;
mod tier_order;

use crate::Rule;

pub(super) const RULES: &[&Rule] = &[
    &gap::RULE,
    &overlap::RULE,
    &missing_comparator::RULE,
    &missing_unit::RULE,
    &base_mismatch::RULE,
    &figure_mismatch::RULE,
    &tier_order::RULE,
    &empty_range::RULE,
    &not_understood::RULE,
];
