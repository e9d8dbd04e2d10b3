//! `--baseline`, `--since` and `--new-only`: checking with the earlier version at hand.

use std::path::Path;

use tiaowen_lint::{Checked, Diagnostic, Settings};
use tiaowen_meaning::Model;
use tiaowen_project::Failure;

#[derive(clap::Args)]
#[group(skip)]
pub struct BaselineArgs {}

impl BaselineArgs {
    /// Runs once, before any file is checked.
    pub fn validate<'a>(&self, _files: impl Iterator<Item = &'a Path>) -> Result<(), Failure> {
        Ok(())
    }

    pub fn load(&self, _file: &Path) -> Result<Baseline, Failure> {
        Ok(Baseline {})
    }
}

/// One file's earlier version, if it has one.
pub struct Baseline {}

impl Baseline {
    pub fn check(&self, model: &Model, settings: &Settings) -> Checked {
        tiaowen_lint::check(model, settings)
    }

    /// With `--new-only`, takes out the findings that the earlier version had too.
    pub fn drop_old(
        &self,
        _model: &Model,
        _settings: &Settings,
        _diagnostics: &mut Vec<Diagnostic>,
    ) {
    }
}
