//! Damage done to the text before it reached us.

mod broken_field;
mod garbled_text;
mod lookalike_label;
mod no_articles;
mod unread_part;

use crate::Rule;

pub(super) const RULES: &[&Rule] = &[
    &no_articles::RULE,
    &broken_field::RULE,
    &garbled_text::RULE,
    &lookalike_label::RULE,
    &unread_part::RULE,
];
