//! `matrix`, `route` and the threshold rules, through the real binary.

mod chapters;
mod matrix;
mod route;
#[path = "../support/mod.rs"]
mod support;
