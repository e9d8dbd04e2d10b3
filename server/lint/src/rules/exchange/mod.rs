//! The policy against exchange rules and company law.

use crate::Rule;

pub(super) const RULES: &[&Rule] = &[];
