//! Names and defined terms.

use crate::Rule;

pub(super) const RULES: &[&Rule] = &[];
