//! Bytes to text: encodings, Word and PDF. Knows nothing about provisions.

pub mod docx;
mod edit;
mod encoding;
mod garbled;
mod lang;
mod limits;
mod lookalike;
mod names;
pub mod pdf;
mod position;
mod read;
mod refusal;
mod script;
mod search;
mod sniff;

pub use docx::Changes;
pub use edit::{Edit, apply_edits};
pub use garbled::{Misreading, garbled_places};
pub use lang::{Lang, Text};
pub use limits::{Limit, MAX_FILE_BYTES};
pub use lookalike::fold_lookalike;
pub use names::{EXTENSIONS, is_document_name, is_lock_file, is_text_name};
pub use position::{LineIndex, Position, Span};
pub use read::{Format, Source, UNREAD, read, read_with};
pub use refusal::{ReadError, WriteError};
pub use script::{chinese_number, is_han};
pub use search::{find_chars, has_char};
