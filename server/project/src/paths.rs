//! Paths as configurations and lists of accepted findings name them.

use std::path::{Component, Path, PathBuf};

/// Whether `Policy.txt` and `policy.TXT` are one file, as they are by default on these systems.
pub(crate) const IGNORES_CASE: bool = cfg!(any(windows, target_os = "macos"));

pub(crate) fn is_same_name(one: &str, other: &str) -> bool {
    one == other || IGNORES_CASE && one.eq_ignore_ascii_case(other)
}

/// An absolute path without `..`, so that walking up it visits only the file's real folders.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    let mut clean = PathBuf::new();
    for component in std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).components() {
        match component {
            Component::ParentDir => drop(clean.pop()),
            other => clean.push(other),
        }
    }
    clean
}

/// The way from a list's folder to `file`, written the same on every system.
pub(crate) fn relative_name(list: &Path, file: &Path) -> String {
    let folder = list.parent().unwrap_or(list);
    let shared = folder.components().zip(file.components()).take_while(|(a, b)| a == b).count();
    let up = folder.components().skip(shared).map(|_| "..".into());
    let down = file.components().skip(shared).map(|part| part.as_os_str().to_string_lossy());
    up.chain(down).collect::<Vec<_>>().join("/")
}
