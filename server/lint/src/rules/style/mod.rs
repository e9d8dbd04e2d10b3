//! Marks and leftovers. Never above info.

use crate::Rule;

pub(super) const RULES: &[&Rule] = &[];
