//! A commit held against the working tree: what each file was then, and which have changed.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use tiaowen_project::Failure;
use tiaowen_source::{is_document_name, is_lock_file};

use super::Commit;
use super::renames::Vanished;
use crate::language::t;
use crate::{input, paths};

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
        let file = paths::real(file);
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
        let documents = changed
            .into_iter()
            .filter(|path| is_document_name(path) && !is_lock_file(&path.to_string_lossy()));
        Ok(documents.map(|new| ChangedFile { old: old_path(&new), new }).collect())
    }

    /// The way to `file` from the top of the working tree.
    pub fn relative(&self, file: &Path) -> Option<PathBuf> {
        paths::real(file).strip_prefix(&self.commit.root).ok().map(Path::to_owned)
    }
}
