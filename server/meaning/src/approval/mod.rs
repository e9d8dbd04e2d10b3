//! Who approves what.

use tiaowen_syntax::Document;

use crate::quantities::Quantities;
use crate::references::References;

#[derive(Debug, Clone, Default)]
pub struct ApprovalTable {}

impl ApprovalTable {
    pub fn new(_doc: &Document, _references: &References, _quantities: &Quantities) -> Self {
        ApprovalTable::default()
    }
}
