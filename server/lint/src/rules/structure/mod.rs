//! Numbering and layout.

mod contents_mismatch;
mod disordered_number;
mod empty_article;
mod misprinted_number;
mod orphan_item;
mod repeated_number;
mod sequence;
mod skipped_number;

use crate::Rule;

pub(super) const RULES: &[&Rule] = &[
    &skipped_number::RULE,
    &repeated_number::RULE,
    &disordered_number::RULE,
    &misprinted_number::RULE,
    &orphan_item::RULE,
    &empty_article::RULE,
    &contents_mismatch::RULE,
];
