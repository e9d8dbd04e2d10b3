//! Statements that contradict each other or cannot be true.

mod amount_mismatch;
mod comparator_defined_twice;
mod conflicting_authority;
mod conflicting_periods;
mod count_mismatch;
mod double_comparator;
mod impossible_date;
mod impossible_figure;
mod repeated_provision;
mod timing;

use crate::Rule;

pub(super) const RULES: &[&Rule] = &[
    &conflicting_periods::RULE,
    &conflicting_authority::RULE,
    &double_comparator::RULE,
    &comparator_defined_twice::RULE,
    &amount_mismatch::RULE,
    &impossible_figure::RULE,
    &impossible_date::RULE,
    &count_mismatch::RULE,
    &repeated_provision::RULE,
];
