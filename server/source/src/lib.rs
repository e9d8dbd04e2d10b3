//! Bytes to text: encodings, Word and PDF. Knows nothing about provisions.

mod edit;
mod lang;
mod lookalike;
mod position;
mod read;

pub use edit::{Edit, apply_edits};
pub use lang::{Lang, Text};
pub use lookalike::fold_lookalike;
pub use position::{LineIndex, Position, Span};
pub use read::{EXTENSIONS, Format, MAX_FILE_BYTES, ReadError, Source, WriteError, read};
