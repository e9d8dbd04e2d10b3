//! Where the current branch left its target, so that others' later changes are not reviewed.

use std::path::Path;

use tiaowen_project::Failure;
use tiaowen_source::tr;

use crate::commands::diff::git::{self, Commit};
use crate::language::lang;

/// A revision that git understands.
pub fn of(base: &str) -> Result<String, Failure> {
    let here = Path::new(".");
    let answer = |args: &[&str]| -> Result<Option<String>, Failure> {
        let output = git::run(here, args)?;
        Ok(output
            .status
            .success()
            .then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned()))
    };
    if let Some(fork) = answer(&["merge-base", "--end-of-options", base, "HEAD"])? {
        return Ok(fork);
    }
    // Before the first commit there is only the empty tree to compare with.
    if base == "HEAD"
        && let Some(empty) = answer(&["mktree"])?
    {
        return Ok(empty);
    }
    // This words the failure when there is no repository or no such revision.
    Commit::open(here, base)?;
    Err(Failure(match answer(&["rev-parse", "--is-shallow-repository"])?.as_deref() {
        Some("true") => tr!(
            lang(),
            "找不到当前分支与“{base}”的分叉点：这是浅克隆，没有完整的历史。请运行 git fetch --unshallow；GitHub Actions 请设置 fetch-depth: 0，GitLab 请设置 GIT_DEPTH: 0。",
            "where this branch left “{base}” cannot be found: this is a shallow clone without the full history. Run git fetch --unshallow; set fetch-depth: 0 in GitHub Actions, or GIT_DEPTH: 0 in GitLab."
        ),
        _ => tr!(
            lang(),
            "当前分支与“{base}”没有共同的历史。",
            "this branch and “{base}” have no history in common."
        ),
    }))
}
