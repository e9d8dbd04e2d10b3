//! `tiaowen diff`

pub mod git;
mod renames;
pub mod versions;

use crate::Outcome;

#[derive(clap::Args)]
pub struct Args {}

impl Args {
    pub fn run(self) -> Outcome {
        Err(tiaowen_project::Failure("not built yet".to_owned()))
    }
}
