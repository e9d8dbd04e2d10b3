//! Noticing that a file which was read, or looked for in vain, has since changed.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

/// When a file was last written and its length; None if there is no such file.
pub type Stamp = Option<(SystemTime, u64)>;

pub fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().unwrap_or(SystemTime::UNIX_EPOCH), metadata.len()))
}

#[derive(Default)]
pub(crate) struct Watch(Mutex<HashMap<PathBuf, Stamp>>);

impl Watch {
    /// Whether the file exists. To be called before reading it, so that no write goes unseen.
    pub fn look_for(&self, path: &Path) -> bool {
        let now = stamp(path);
        self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(path.to_owned()).or_insert(now);
        now.is_some()
    }

    pub fn sees_change(&self) -> bool {
        let seen = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        seen.iter().any(|(path, then)| stamp(path) != *then)
    }
}
