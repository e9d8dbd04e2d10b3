//! What a file's name says about it.

use std::path::Path;

/// Extensions of the files that are looked at in a folder. The old Word formats are among them so
/// that a policy in one is refused aloud, not passed over.
pub const EXTENSIONS: &[&str] = &["txt", "md", "markdown", "docx", "docm", "pdf", "doc", "wps"];

const TEXT_EXTENSIONS: &[&str] = &["txt", "md", "markdown"];

/// Whether a path ends in one of [`EXTENSIONS`], in either case.
pub fn is_document_name(path: impl AsRef<Path>) -> bool {
    has_extension(path.as_ref(), EXTENSIONS)
}

/// Whether a path names plain text or Markdown, which an editor shows as it is.
pub fn is_text_name(path: impl AsRef<Path>) -> bool {
    has_extension(path.as_ref(), TEXT_EXTENSIONS)
}

/// Whether a path is the `~$` file that Word keeps beside each document that is open.
pub fn is_lock_file(path: &str) -> bool {
    path.rsplit(['/', '\\']).next().is_some_and(|name| name.starts_with("~$"))
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|own| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_last_extension_counts_in_either_case() {
        assert!(is_document_name("制度/a.v2.DOCX") && !is_text_name("制度/a.txt.docx"));
        assert!(is_document_name("a.Md") && is_text_name("a.Md"));
        assert!(!is_document_name("a.txt.bak") && !is_document_name("txt"));
    }
}
