//! Exchange rules and company law as dated data, and which board a policy is under.

mod board;
mod choice;

pub use board::Board;
pub use choice::{Basis, BoardChoice, Genre};

/// The rulebooks to check against.
#[derive(Debug, Clone, Default)]
pub struct Rulebooks {}

impl Rulebooks {
    /// The built-in rulebooks and the user's own, each given as its file name and TOML text.
    pub fn with_own(
        _files: &[(String, String)],
        _lang: tiaowen_source::Lang,
    ) -> Result<Self, String> {
        Ok(Rulebooks::default())
    }
}
