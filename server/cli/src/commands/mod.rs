//! One file or folder for each command: its arguments, and a `run`.

pub mod accept;
pub mod check;
pub mod compare;
pub mod completions;
pub mod diff;
pub mod explain;
pub mod init;
pub mod lsp;
pub mod matrix;
pub mod parse;
pub mod renumber;
pub mod review;
pub mod route;
pub mod rules;
pub mod text;
