//! The one way in: a file's bytes become a [`Source`].

use crate::{Lang, tr};

pub const MAX_FILE_BYTES: usize = 256 << 20;

/// Extensions of the files that are looked at in a folder.
pub const EXTENSIONS: &[&str] = &["txt", "md", "markdown"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Text,
}

/// A file as text. Every span in the program is a range of `text`.
#[derive(Debug, Clone)]
pub struct Source {
    pub text: String,
    pub format: Format,
    /// Where each page begins in `text`; empty when the format has no pages.
    pub page_starts: Vec<usize>,
    bom: bool,
}

impl Source {
    /// Text that did not come from a file's bytes, such as an editor's buffer.
    pub fn from_text(text: impl Into<String>) -> Self {
        Source { text: text.into(), format: Format::Text, page_starts: Vec::new(), bom: false }
    }

    /// The page that holds `offset`, from 1.
    pub fn page_at(&self, offset: usize) -> Option<usize> {
        Some(self.page_starts.partition_point(|&start| start <= offset)).filter(|&page| page > 0)
    }

    /// Whether changed text can be written back in the file's own format.
    pub fn is_writable(&self) -> bool {
        self.format == Format::Text
    }

    /// The bytes of this file with `text` as its content.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, WriteError> {
        Ok([if self.bom { "\u{feff}" } else { "" }, text].concat().into_bytes())
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ReadError {
    NotText,
}

impl ReadError {
    /// The cause and the way out.
    pub fn message(&self, lang: Lang) -> String {
        tr!(lang, "不是 UTF-8 文本，请另存为 UTF-8。", "not UTF-8 text; save it as UTF-8.")
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum WriteError {}

impl WriteError {
    pub fn message(&self, _lang: Lang) -> String {
        match *self {}
    }
}

/// Reads a file by its content; `name` only helps to word a refusal.
pub fn read(bytes: &[u8], _name: &str) -> Result<Source, ReadError> {
    let text = std::str::from_utf8(bytes).map_err(|_| ReadError::NotText)?;
    let body = text.strip_prefix('\u{feff}');
    Ok(Source { bom: body.is_some(), ..Source::from_text(body.unwrap_or(text)) })
}
