//! Exchange rules and company law as dated data, and which board a policy is under.

mod board;
mod book;
mod choice;
mod explain;
mod file;
mod law;
mod shelf;

pub use board::Board;
pub use book::{Evidence, Provision, Rulebook, Source};
pub use choice::{Basis, BoardChoice, Genre, Part};
pub use law::Law;
pub use shelf::Rulebooks;
