//! Findings that the user has looked at and accepted.

use std::path::Path;

use tiaowen_lint::Diagnostic;
use tiaowen_meaning::Model;

use crate::{Failure, Resolver};

#[derive(Debug, Clone, Default)]
pub struct Acceptance {
    /// How many findings were left out.
    pub hidden: usize,
    /// A line for the user on each entry for this file that matches no finding.
    pub unmatched: Vec<String>,
}

impl Resolver {
    /// Takes the accepted ones out of all of a file's findings.
    pub fn drop_accepted(
        &self,
        _file: &Path,
        _model: &Model,
        _diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Acceptance, Failure> {
        Ok(Acceptance::default())
    }
}
