//! What CI systems read and run.

mod formats;
#[path = "../support/mod.rs"]
mod support;
