//! Amounts, ratios and periods, with their comparators.

use tiaowen_syntax::Document;

#[derive(Debug, Clone, Default)]
pub struct Quantities {}

impl Quantities {
    pub fn new(_doc: &Document) -> Self {
        Quantities::default()
    }
}
