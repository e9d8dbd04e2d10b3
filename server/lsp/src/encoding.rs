//! Telling that the editor has decoded a policy wrongly. It then looks clean, and saving destroys it.

use std::path::Path;

use serde::{Deserialize, Serialize};
use tiaowen_project::read_source;
use tiaowen_source::{Lang, tr};

/// Half of a GBK text read as UTF-8 is U+FFFD; of a Western text, a few characters in a hundred.
const GARBLED_FROM_ONE_IN: usize = 5;
const FEWEST_LOST: usize = 8;

#[derive(Clone, Serialize, Deserialize)]
pub struct Garbled {
    pub message: String,
    /// The encoding to reopen it in.
    encoding: String,
}

/// For a text without articles: whether its encoding is why it has none.
pub fn garbled(text: &str, file: Option<&Path>, lang: Lang) -> Option<Garbled> {
    let lost = text.matches('\u{FFFD}').count();
    let encoding = if lost >= FEWEST_LOST && lost * GARBLED_FROM_ONE_IN >= text.chars().count() {
        "GB18030"
    } else if is_policy_on_disk(text, file?, lang) {
        match std::fs::read(file?).is_ok_and(|bytes| str::from_utf8(&bytes).is_ok()) {
            true => "UTF-8",
            false => "GB18030",
        }
    } else {
        return None;
    };
    let message = tr!(
        lang,
        "文件是用错误的编码打开的，内容未作检查。请不要保存，否则原文会损坏；请改用 {encoding} 编码重新打开。",
        "This file was opened in the wrong encoding and was not checked. Do not save it, which would destroy the text; reopen it as {encoding}."
    );
    Some(Garbled { message, encoding: encoding.to_owned() })
}

/// A wrong decoding keeps the lines; an unsaved rewrite would hardly do so.
fn is_policy_on_disk(text: &str, file: &Path, lang: Lang) -> bool {
    !text.is_ascii()
        && file.is_file()
        && read_source(file, lang).is_ok_and(|source| {
            source.is_writable()
                && source.text.lines().count() == text.lines().count()
                && !tiaowen_syntax::parse(&source.text).articles().is_empty()
        })
}
