//! Changing a TOML file that people also edit by hand.

use std::fs::File;
use std::path::Path;

use tiaowen_source::{Lang, LineIndex, Source, tr};

use crate::{Failure, read_source, write_source};

/// Reads the file afresh (a missing one is empty) and writes what `change` makes of it, with the
/// file's own encoding and line ends. `change` sees and returns LF alone.
pub(crate) fn rewrite(
    path: &Path,
    lang: Lang,
    change: impl FnOnce(&str) -> Result<String, String>,
) -> Result<(), Failure> {
    // Keeps two writers from losing each other's change, where the system can lock a folder.
    let _lock =
        path.parent().and_then(|folder| File::open(folder).ok()).filter(|f| f.lock().is_ok());
    let source = if path.exists() { read_source(path, lang)? } else { Source::from_text("") };
    let before = source.text.replace("\r\n", "\n");
    let after = change(&before).map_err(|cause| Failure::in_file(path, cause))?;
    if after == before {
        return Ok(());
    }
    let line_end = if source.text.contains("\r\n") { "\r\n" } else { "\n" };
    write_source(path, &source, &after.replace('\n', line_end), lang)
}

pub(crate) fn syntax_error(text: &str, at: Option<usize>, cause: &str, lang: Lang) -> String {
    let line = LineIndex::new(text).line(at.unwrap_or(0));
    tr!(
        lang,
        "第 {line} 行不是有效的 TOML（文字须用半角引号括起）：{cause}",
        "line {line} is not valid TOML: {cause}"
    )
}

pub(crate) fn parse(text: &str, lang: Lang) -> Result<toml_edit::DocumentMut, String> {
    text.parse().map_err(|error: toml_edit::TomlError| {
        syntax_error(text, error.span().map(|span| span.start), error.message(), lang)
    })
}

/// The comments that stand before a key or table.
pub(crate) fn comments_before(decor: &toml_edit::Decor) -> &str {
    decor.prefix().and_then(|raw| raw.as_str()).filter(|raw| raw.contains('#')).unwrap_or("")
}
