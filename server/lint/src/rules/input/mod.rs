//! Damage done to the text before it reached us.

mod no_articles;

use crate::Rule;

pub(super) const RULES: &[&Rule] = &[&no_articles::RULE];
