//! Numbering and layout.

use crate::Rule;

pub(super) const RULES: &[&Rule] = &[];
