//! Statements that cannot both hold.

use crate::Rule;

pub(super) const RULES: &[&Rule] = &[];
