//! Telling which file a path stands for. No path from here starts with Windows's `\\?\`
//! unless it must: git refuses those, and they never equal a path that the user gave.

use std::path::{Component, Path, PathBuf};

use tiaowen_project::Failure;

use crate::language::lang;

/// The absolute path, without symbolic links or `..`, of a file that must exist.
pub fn existing(file: &Path) -> Result<PathBuf, Failure> {
    dunce::canonicalize(file).map_err(|error| Failure::io(file, &error, lang()))
}

/// The same for a file that need not exist.
pub fn real(file: &Path) -> PathBuf {
    let file = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
    let existing =
        file.ancestors().find_map(|start| Some((dunce::canonicalize(start).ok()?, start)));
    let Some((mut real, start)) = existing else { return file };
    for component in file.components().skip(start.components().count()) {
        match component {
            Component::ParentDir => drop(real.pop()),
            name => real.push(name),
        }
    }
    real
}

/// Whether two paths lead to one existing file.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}
