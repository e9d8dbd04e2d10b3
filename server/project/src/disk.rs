//! Reading files, and replacing them so that a crash leaves either the old or the new.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use tiaowen_source::{Lang, MAX_FILE_BYTES, Source};

use crate::Failure;

/// A file's bytes. One over the size limit is cut just past it, for the reader to refuse.
pub fn read_bytes(path: &Path, lang: Lang) -> Result<Vec<u8>, Failure> {
    let read = || -> io::Result<Vec<u8>> {
        // Windows refuses a folder as it does a file that is forbidden.
        let file = File::open(path).map_err(|error| {
            if path.is_dir() { io::ErrorKind::IsADirectory.into() } else { error }
        })?;
        let limit = MAX_FILE_BYTES as u64 + 1;
        let mut bytes = Vec::with_capacity(file.metadata()?.len().min(limit) as usize + 1);
        file.take(limit).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    read().map_err(|error| Failure::io(path, &error, lang))
}

pub fn read_source(path: &Path, lang: Lang) -> Result<Source, Failure> {
    let bytes = read_bytes(path, lang)?;
    tiaowen_source::read(&bytes, &path.to_string_lossy())
        .map_err(|error| Failure::in_file(path, error.message(lang)))
}

/// Replaces the file that `source` was read from with `text`, in the same encoding.
pub fn write_source(path: &Path, source: &Source, text: &str, lang: Lang) -> Result<(), Failure> {
    let bytes = source.encode(text).map_err(|error| Failure::in_file(path, error.message(lang)))?;
    write_atomically(path, &bytes, lang)
}

/// Keeps the file's permissions, writes through a symbolic link, and refuses a read-only file.
pub fn write_atomically(path: &Path, bytes: &[u8], lang: Lang) -> Result<(), Failure> {
    let write = || -> io::Result<()> {
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let existing = fs::metadata(&target).ok();
        match &existing {
            Some(metadata) if metadata.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            // A device or a pipe cannot be replaced, only written to.
            Some(metadata) if !metadata.is_file() => return fs::write(&target, bytes),
            Some(metadata) if metadata.permissions().readonly() => {
                return Err(io::ErrorKind::PermissionDenied.into());
            }
            _ => {}
        }
        let folder = target.parent().ok_or(io::ErrorKind::IsADirectory)?;
        let mut draft = tempfile::Builder::new()
            .prefix(".tiaowen")
            .make_in(folder, |path| File::create_new(path))?;
        if let Some(metadata) = existing {
            draft.as_file().set_permissions(metadata.permissions())?;
        }
        draft.write_all(bytes)?;
        draft.as_file().sync_all()?;
        draft.persist(&target).map(drop).map_err(|failed| failed.error)
    };
    write().map_err(|error| Failure::io(path, &error, lang))
}
