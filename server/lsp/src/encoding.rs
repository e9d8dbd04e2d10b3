//! Telling that the editor has decoded a policy wrongly. It then looks clean, and saving destroys it.

use std::path::Path;

use serde::{Deserialize, Serialize};
use tiaowen_project::{read_bytes, read_source};
use tiaowen_source::{Lang, tr};

/// The encoding to reopen a file in.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Encoding {
    #[serde(rename = "UTF-8")]
    Utf8,
    #[serde(rename = "GB18030")]
    Gb18030,
}

impl Encoding {
    /// Going by the characters that the editor could not decode.
    pub fn from_losses(text: &str) -> Option<Self> {
        // Half of a GBK text read as UTF-8 is U+FFFD; of a Western text, a few characters in a hundred.
        const GARBLED_FROM_ONE_IN: usize = 5;
        const FEWEST_LOST: usize = 8;
        let lost = text.matches('\u{FFFD}').count();
        let is_garbled = lost >= FEWEST_LOST && lost * GARBLED_FROM_ONE_IN >= text.chars().count();
        is_garbled.then_some(Encoding::Gb18030)
    }

    /// For a text that was opened without articles: whether its file has some.
    pub fn from_file(text: &str, file: &Path) -> Option<Self> {
        if text.is_ascii() || !file.is_file() {
            return None;
        }
        let source = read_source(file, Lang::default()).ok()?;
        // A wrong decoding keeps the lines; an unsaved rewrite would hardly do so.
        let is_misread = source.is_writable()
            && source.text.lines().count() == text.lines().count()
            && !tiaowen_syntax::parse(&source.text).articles().is_empty();
        let bytes = is_misread.then(|| read_bytes(file, Lang::default()))?.ok()?;
        Some(if str::from_utf8(&bytes).is_ok() { Encoding::Utf8 } else { Encoding::Gb18030 })
    }

    pub fn warning(self, lang: Lang) -> String {
        let name = match self {
            Encoding::Utf8 => "UTF-8",
            Encoding::Gb18030 => "GB18030",
        };
        tr!(
            lang,
            "文件是用错误的编码打开的，内容未作检查。请不要保存，否则原文会损坏；请改用 {name} 编码重新打开。",
            "This file was opened in the wrong encoding and was not checked. Do not save it, which would destroy the text; reopen it as {name}."
        )
    }
}
