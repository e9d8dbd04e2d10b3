//! Earlier versions of files, read through the user's own git. This file runs it.

mod commit;
mod fork_point;
mod renames;
mod snapshot;

use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::{Command, Output, Stdio};

use tiaowen_project::Failure;
use tiaowen_source::tr;

use crate::language::lang;
pub use commit::Commit;
pub use fork_point::fork_point;
pub use snapshot::{ChangedFile, Past, Snapshot};

fn git(folder: &Path, args: &[&str]) -> Command {
    let mut command = Command::new("git");
    // A partial clone would otherwise go to the network for missing content.
    command.arg("-C").arg(folder).args(args).env("LC_ALL", "C").env("GIT_NO_LAZY_FETCH", "1");
    command
}

fn run(folder: &Path, args: &[&str]) -> Result<Output, Failure> {
    git(folder, args).stdin(Stdio::null()).output().map_err(no_git)
}

/// The one line that git prints, or None if it has no answer.
fn answer(folder: &Path, args: &[&str]) -> Result<Option<String>, Failure> {
    let output = run(folder, args)?;
    Ok(output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned()))
}

fn is_shallow(folder: &Path) -> bool {
    let answer = answer(folder, &["rev-parse", "--is-shallow-repository"]);
    answer.is_ok_and(|answer| answer.as_deref() == Some("true"))
}

/// The lines of a listing that was asked for with `-z`.
fn entries(root: &Path, args: &[&str]) -> Result<Vec<Vec<u8>>, Failure> {
    let listing = run(root, args)?;
    if !listing.status.success() {
        return Err(refused(root, &listing));
    }
    Ok(listing
        .stdout
        .split(|&byte| byte == 0)
        .filter(|line| !line.is_empty())
        .map(Vec::from)
        .collect())
}

fn no_git(error: io::Error) -> Failure {
    Failure(match error.kind() {
        ErrorKind::NotFound => tr!(
            lang(),
            "没有找到 git。读取历史版本需要安装 git；也可以直接给出旧版文件。",
            "git was not found. Install it to read earlier revisions, or pass the old file itself."
        ),
        _ => tr!(lang(), "无法运行 git：{error}", "git could not be run: {error}"),
    })
}

fn refused(folder: &Path, output: &Output) -> Failure {
    let said = String::from_utf8_lossy(&output.stderr);
    Failure::in_file(folder, tr!(lang(), "git 报错：{}", "git says: {}", said.trim()))
}
