//! One file for each kind of request.

pub mod actions;
pub mod annotations;
pub mod completion;
pub mod diagnostics;
pub mod formatting;
pub mod hover;
mod markdown;
pub mod navigation;
pub mod outline;
pub mod rename;
mod rewrite;
pub mod tokens;
pub mod workspace;
