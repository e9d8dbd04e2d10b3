//! What the tree says: references, defined terms, quantities and who approves what.
//! Knows no law, and passes no judgement.

pub mod approval;
pub mod lexicon;
pub mod quantities;
pub mod references;
pub mod regime;
pub mod terms;
pub mod topics;

use tiaowen_syntax::Document;

use approval::ApprovalTable;
use quantities::Quantities;
use references::References;
use terms::Terms;

/// Everything that is known about one text.
#[derive(Debug, Clone)]
pub struct Model {
    pub doc: Document,
    pub references: References,
    pub terms: Terms,
    pub quantities: Quantities,
    pub approvals: ApprovalTable,
}

impl Model {
    pub fn new(text: &str) -> Self {
        let doc = tiaowen_syntax::parse(text);
        let references = References::new(&doc);
        let terms = Terms::new(&doc, &references);
        let quantities = Quantities::new(&doc);
        let approvals = ApprovalTable::new(&doc, &references, &quantities);
        Model { doc, references, terms, quantities, approvals }
    }
}
