//! Where an earlier version comes from: a file, `REV:path`, or a file's own history.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use tiaowen_project::Failure;
use tiaowen_source::Source;

use super::git::Commit;
use super::renames::{Vanished, is_document};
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

/// One revision of every repository that is asked about. It opens each only once.
#[derive(Default)]
pub struct Past(Mutex<HashMap<PathBuf, Result<Arc<Snapshot>, Failure>>>);

impl Past {
    /// The repository is the one that holds `file`, which may be a folder.
    pub fn snapshot(&self, revision: &str, file: &Path) -> Result<Arc<Snapshot>, Failure> {
        if input::is_stdin(file) {
            return Err(Failure(
                t(
                    "标准输入没有历史版本。请给出文件名（check 可用 --stdin-filename）。",
                    "standard input has no history. Name the file (for check, with --stdin-filename).",
                )
                .to_owned(),
            ));
        }
        let file = real_path(file);
        let folders = || file.ancestors().skip(usize::from(!file.is_dir()));
        let folder = folders()
            .find(|folder| folder.join(".git").exists())
            .or_else(|| folders().find(|folder| folder.is_dir()))
            .unwrap_or(&file);
        let open = || {
            let commit = Commit::open(folder, revision)?;
            Ok(Arc::new(Snapshot { commit, vanished: OnceLock::new() }))
        };
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(folder.to_owned()).or_insert_with(open).clone()
    }
}

/// Paths are from the top of the working tree.
pub struct ChangedFile {
    /// None for a new file.
    pub old: Option<PathBuf>,
    pub new: PathBuf,
}

pub struct Snapshot {
    pub commit: Commit,
    vanished: OnceLock<Vanished>,
}

impl Snapshot {
    /// The path that a file of the working tree had in the commit; None if it is new.
    pub fn locate(&self, file: &Path) -> Option<PathBuf> {
        let path = self.relative(file)?;
        if self.commit.has(&path) {
            return Some(path);
        }
        let commit = &self.commit;
        let vanished = || Vanished::new(commit, |path| commit.root.join(path).exists());
        let read = || input::read(file).ok();
        self.vanished.get_or_init(vanished).ancestor(commit, file, read).map(Path::to_owned)
    }

    /// The documents that were added, changed or renamed since the commit: in `later` if it is
    /// given, and else in the working tree.
    pub fn changes(&self, later: Option<&Commit>) -> Result<Vec<ChangedFile>, Failure> {
        let commit = &self.commit;
        let later = later.map(|later| (later, Vanished::new(commit, |path| later.has(path))));
        let changed = match &later {
            Some((later, _)) => commit.changed_in(later),
            None => commit.changed_in_working_tree()?,
        };
        let old_path = |new: &Path| match &later {
            Some(_) if commit.has(new) => Some(new.to_owned()),
            Some((later, vanished)) => {
                vanished.ancestor(commit, new, || later.read(new).ok()).map(Path::to_owned)
            }
            None => self.locate(&commit.root.join(new)),
        };
        let documents = changed.into_iter().filter(|path| is_document(path));
        Ok(documents.map(|new| ChangedFile { old: old_path(&new), new }).collect())
    }

    fn relative(&self, file: &Path) -> Option<PathBuf> {
        real_path(file).strip_prefix(&self.commit.root).ok().map(Path::to_owned)
    }
}

/// An absolute path without symbolic links or `..`, of a file that need not exist.
fn real_path(file: &Path) -> PathBuf {
    let file = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
    let existing = file.ancestors().find_map(|start| Some((start.canonicalize().ok()?, start)));
    let Some((mut real, start)) = existing else { return file };
    for component in file.components().skip(start.components().count()) {
        match component {
            Component::ParentDir => drop(real.pop()),
            name => real.push(name),
        }
    }
    real
}
