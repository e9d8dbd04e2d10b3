//! The approval table against itself.

use crate::Rule;

pub(super) const RULES: &[&Rule] = &[];
