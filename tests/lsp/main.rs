//! The language server over stdio, and accepted findings, against the real binary.

#[path = "../support/mod.rs"]
mod support;

mod accepted;
mod changing;
mod client;
mod diagnostics;
mod editor;
mod reading;
mod robustness;
