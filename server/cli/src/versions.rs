//! A version of a policy, given as a file, `-` or `REV:path`.

use std::path::{Path, PathBuf};

use tiaowen_project::Failure;
use tiaowen_source::Source;

use crate::git::Past;
use crate::input;
use crate::language::t;

pub struct Version {
    pub name: PathBuf,
    pub source: Source,
}

/// Reads a file, `-`, or `REV:path`. An existing file wins, whatever its name holds.
pub fn read(given: &Path) -> Result<Version, Failure> {
    let Some((revision, path)) = split_revision(given) else {
        return Ok(Version { name: given.to_owned(), source: input::read(given)? });
    };
    let past = Past::default();
    let snapshot = past.snapshot(revision, path)?;
    let commit = &snapshot.commit;
    // The path is taken from this folder, as any other is, and else from the top, as git takes it.
    let from_here = snapshot.relative(path).filter(|path| commit.has(path));
    let from_top = || Some(path.to_owned()).filter(|path| commit.has(path));
    let renamed = || snapshot.locate(path).or_else(|| snapshot.locate(&commit.root.join(path)));
    let path = from_here.or_else(from_top).or_else(renamed).unwrap_or_else(|| path.to_owned());
    Ok(Version { source: commit.read(&path)?, name: commit.name(&path) })
}

pub fn both_from_stdin() -> Failure {
    Failure(
        t("新旧版本不能都来自标准输入。", "the two versions cannot both come from standard input.")
            .to_owned(),
    )
}

/// The file in the working tree that an argument stands for, which tells its configuration.
pub fn working_path(given: &Path) -> &Path {
    split_revision(given).map_or(given, |(_, path)| path)
}

fn split_revision(given: &Path) -> Option<(&str, &Path)> {
    let (revision, path) = given.to_str().filter(|_| !given.exists())?.split_once(':')?;
    let is_drive = cfg!(windows) && revision.len() == 1;
    let is_folder = revision.starts_with(['.', '/']);
    (!revision.is_empty() && !is_drive && !is_folder).then_some((revision, Path::new(path)))
}
