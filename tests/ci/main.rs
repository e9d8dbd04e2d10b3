//! What CI systems read and run.

mod formats;
#[cfg(unix)]
mod gates;
#[path = "../support/mod.rs"]
mod support;
