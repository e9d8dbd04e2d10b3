//! Why a job could not be done, already worded for the user.

use std::io::{self, ErrorKind};
use std::path::Path;

use tiaowen_source::{Lang, tr};

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Failure(pub String);

impl Failure {
    pub fn in_file(path: &Path, cause: impl std::fmt::Display) -> Self {
        Failure(format!("{}: {cause}", path.display()))
    }

    pub fn io(path: &Path, error: &io::Error, lang: Lang) -> Self {
        let cause = match error.kind() {
            ErrorKind::NotFound => tr!(lang, "文件或文件夹不存在。", "no such file or folder."),
            kind if kind == ErrorKind::PermissionDenied || is_locked(error) => tr!(
                lang,
                "没有权限，或文件正被其他程序占用。",
                "permission denied, or another program has the file open."
            ),
            ErrorKind::IsADirectory => {
                tr!(lang, "这是文件夹，此处需要文件。", "this is a folder, and a file is needed.")
            }
            ErrorKind::StorageFull => tr!(lang, "磁盘已满。", "the disk is full."),
            _ => tr!(lang, "无法读写：{error}", "cannot be read or written: {error}"),
        };
        Failure::in_file(path, cause)
    }
}

/// Windows's errors for a file that another program holds have no `ErrorKind`.
fn is_locked(error: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    cfg!(windows) && matches!(error.raw_os_error(), Some(SHARING_VIOLATION | LOCK_VIOLATION))
}
