//! The one way in: a file's bytes become a [`Source`].

use std::panic::{UnwindSafe, catch_unwind};

use crate::encoding::{self, Stored};
use crate::names::{is_document_name, is_lock_file, is_text_name};
use crate::{Changes, Limit, ReadError, WriteError, docx, pdf, sniff};

/// Stands on a line of its own for a part of the file that could not be read, such as a scanned page.
pub const UNREAD: char = '\u{FFFC}';

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Text,
    Docx,
    Pdf,
}

/// A file as text. Every span in the program is a range of `text`.
#[derive(Debug, Clone)]
pub struct Source {
    pub text: String,
    pub format: Format,
    /// Where each page begins in `text`; empty when the format has no pages.
    pub page_starts: Vec<usize>,
    /// Whether this is a Word file with changes that are neither accepted nor rejected yet.
    pub has_tracked_changes: bool,
    stored: Stored,
}

impl Source {
    /// Text that did not come from a file's bytes, such as an editor's buffer.
    pub fn from_text(text: impl Into<String>) -> Self {
        Source {
            text: text.into(),
            format: Format::Text,
            page_starts: Vec::new(),
            has_tracked_changes: false,
            stored: Stored::default(),
        }
    }

    /// The page that holds `offset`, from 1.
    pub fn page_at(&self, offset: usize) -> Option<usize> {
        Some(self.page_starts.partition_point(|&start| start <= offset)).filter(|&page| page > 0)
    }

    /// Whether changed text can be written back in the file's own format.
    pub fn is_writable(&self) -> bool {
        self.format == Format::Text && !self.stored.is_lossy
    }

    /// The bytes of this file with `text` as its content, in the same encoding and line ends.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, WriteError> {
        match self.format {
            Format::Text => self.stored.encode(&encoding::with_line_ends_of(&self.text, text)),
            Format::Docx => Err(WriteError::Word),
            Format::Pdf => Err(WriteError::Pdf),
        }
    }
}

/// Reads a file by its content; `name` only helps to word a refusal.
pub fn read(bytes: &[u8], name: &str) -> Result<Source, ReadError> {
    read_with(bytes, name, Changes::Accepted)
}

/// Like [`read`], with a choice of how a Word file's tracked changes are taken.
pub fn read_with(bytes: &[u8], name: &str, changes: Changes) -> Result<Source, ReadError> {
    Limit::FileBytes.check(bytes.len())?;
    let source = contained(|| match sniff::format(bytes)? {
        Format::Text => read_text(bytes, name),
        Format::Docx => {
            let docx::Body { text, has_tracked_changes, .. } = docx::read(bytes, changes)?;
            Ok(Source { format: Format::Docx, has_tracked_changes, ..Source::from_text(text) })
        }
        Format::Pdf => {
            let (text, page_starts) = pdf::read(bytes)?;
            Ok(Source { format: Format::Pdf, page_starts, ..Source::from_text(text) })
        }
    })?;
    Limit::TextBytes.check(source.text.len())?;
    Ok(source)
}

/// Turns a panic into a refusal. A reader may also unwind on purpose, with the refusal as payload.
fn contained<T>(
    reader: impl FnOnce() -> Result<T, ReadError> + UnwindSafe,
) -> Result<T, ReadError> {
    catch_unwind(reader).unwrap_or_else(|payload| {
        Err(payload.downcast().map_or(ReadError::Crashed, |refusal| *refusal))
    })
}

fn read_text(bytes: &[u8], name: &str) -> Result<Source, ReadError> {
    let claims_more = is_document_name(name) && !is_text_name(name);
    match encoding::decode(bytes) {
        _ if is_lock_file(name) => Err(ReadError::LockFile),
        _ if claims_more && bytes.is_empty() => Err(ReadError::Empty),
        Ok((text, stored)) => Ok(Source { stored, ..Source::from_text(text) }),
        Err(_) if claims_more => Err(ReadError::Unrecognised),
        Err(refusal) => Err(refusal),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_refusal() {
        assert_eq!(contained::<()>(|| panic!("a fault in a reader")), Err(ReadError::Crashed));
    }

    #[test]
    fn content_counts_for_more_than_the_name() {
        assert_eq!(read("第一条 甲。".as_bytes(), "a.pdf").unwrap().format, Format::Text);
        assert_eq!(read(b"\xD0\xCF\x11\xE0\xA1\xB1", "a.docx").unwrap_err(), ReadError::OldWord);
        assert_eq!(read(b"{\\rtf1", "a.doc").unwrap_err(), ReadError::OtherDocument("RTF"));
        assert_eq!(read(b"", "a.DOCX").unwrap_err(), ReadError::Empty);
        assert_eq!(read(b"\x01\x02\x03\xF4", "a.docx").unwrap_err(), ReadError::Unrecognised);
        assert_eq!(read(b"\x05admin", "x/~$a.docx").unwrap_err(), ReadError::LockFile);
    }
}
