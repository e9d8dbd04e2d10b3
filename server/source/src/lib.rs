//! Bytes to text: encodings, Word and PDF. Knows nothing about provisions.

pub mod docx;
mod edit;
mod encoding;
mod garbled;
mod lang;
mod limits;
mod lookalike;
pub mod pdf;
mod position;
mod read;
mod refusal;
mod script;
mod sniff;

pub use docx::Changes;
pub use edit::{Edit, apply_edits};
pub use garbled::{Misreading, garbled_places};
pub use lang::{Lang, Text};
pub use limits::{Limit, MAX_FILE_BYTES};
pub use lookalike::fold_lookalike;
pub use position::{LineIndex, Position, Span};
pub use read::{EXTENSIONS, Format, Source, UNREAD, is_lock_file, read, read_with};
pub use refusal::{ReadError, WriteError};
pub use script::{chinese_number, is_han};
