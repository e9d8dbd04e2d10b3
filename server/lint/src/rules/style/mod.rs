//! Punctuation, slips of the pen and leftovers of drafting. Never above info.

mod doubled_mark;
mod half_width;
mod list_ending;
mod marks;
mod missing_full_stop;
mod placeholder;
mod repeated_word;
mod stray_mark;
mod unmatched_bracket;
mod wrong_word;

use crate::Rule;

pub(super) const RULES: &[&Rule] = &[
    &doubled_mark::RULE,
    &stray_mark::RULE,
    &list_ending::RULE,
    &missing_full_stop::RULE,
    &unmatched_bracket::RULE,
    &half_width::RULE,
    &placeholder::RULE,
    &repeated_word::RULE,
    &wrong_word::RULE,
];
