//! Defined terms and short names, and where each is used.

use tiaowen_syntax::Document;

use crate::references::References;

#[derive(Debug, Clone, Default)]
pub struct Terms {}

impl Terms {
    pub fn new(_doc: &Document, _references: &References) -> Self {
        Terms::default()
    }
}
