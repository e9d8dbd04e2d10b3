//! Citations of provisions.

mod stale;

use crate::Rule;

pub(super) const RULES: &[&Rule] = &[&stale::RULE];
