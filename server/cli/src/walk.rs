//! From the paths given to the files to check, in a fixed order.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use tiaowen_project::{Failure, Resolver};
use tiaowen_source::{is_document_name, is_lock_file};

pub struct Target {
    pub path: PathBuf,
    /// Named on the command line, as opposed to found in a folder.
    pub is_named: bool,
}

#[derive(Default)]
pub struct Found {
    pub targets: Vec<Target>,
    /// Files in folders that are of no format that we read.
    pub skipped: usize,
    pub ignored: usize,
    /// Folders that could not be listed.
    pub failures: Vec<Failure>,
}

/// Fails at once on a bad configuration, which would otherwise fail every file under it.
pub fn targets(paths: &[PathBuf], resolver: &Resolver) -> Result<Found, Failure> {
    let mut found = Found::default();
    for path in paths {
        // A shell pattern such as *.docx names the lock files too.
        if is_lock_file(&path.to_string_lossy()) {
            continue;
        }
        if !path.is_dir() {
            resolver.project_of(path)?;
            found.targets.push(Target { path: path.clone(), is_named: true });
            continue;
        }
        for entry in ignore::WalkBuilder::new(path).sort_by_file_name(Ord::cmp).build() {
            match entry {
                Ok(entry) if is_file(&entry) => found.add(entry.path(), resolver)?,
                Ok(_) => {}
                Err(error) => found.failures.push(Failure(error.to_string())),
            }
        }
    }
    if paths.len() > 1 {
        let mut seen = HashSet::new();
        found.targets.retain(|target| seen.insert(target.path.clone()));
    }
    Ok(found)
}

/// Only an entry that is not plainly a file, such as a symbolic link, costs a look at the disk.
fn is_file(entry: &ignore::DirEntry) -> bool {
    entry.file_type().is_some_and(|kind| kind.is_file()) || entry.path().is_file()
}

impl Found {
    fn add(&mut self, path: &Path, resolver: &Resolver) -> Result<(), Failure> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if is_lock_file(&name) || name.starts_with("tiaowen") && name.ends_with(".toml") {
            return Ok(());
        }
        if !is_document_name(path) {
            self.skipped += 1;
        } else if resolver.project_of(path)?.ignores(path) {
            self.ignored += 1;
        } else {
            self.targets.push(Target {
                path: path.strip_prefix(".").unwrap_or(path).to_owned(),
                is_named: false,
            });
        }
        Ok(())
    }
}
