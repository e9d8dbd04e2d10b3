//! `--annotate`: handing findings back in a copy of a Word file.

use std::path::Path;

use tiaowen_project::Failure;
use tiaowen_report::findings::FileReport;

#[derive(clap::Args)]
#[group(skip)]
pub struct AnnotateArgs {}

impl AnnotateArgs {
    /// Runs once, before any file is checked.
    pub fn validate<'a>(&self, _files: impl Iterator<Item = &'a Path>) -> Result<(), Failure> {
        Ok(())
    }

    pub fn write(&self, _original: &Path, _report: &FileReport) -> Result<(), Failure> {
        Ok(())
    }
}
