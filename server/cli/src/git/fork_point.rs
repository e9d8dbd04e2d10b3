//! Where the current branch left its target, so that others' later changes are not reviewed.

use std::path::Path;

use tiaowen_project::Failure;
use tiaowen_source::tr;

use super::{Commit, answer, is_shallow};
use crate::language::lang;

/// A revision that git understands.
pub fn fork_point(base: &str) -> Result<String, Failure> {
    let here = Path::new(".");
    if let Some(fork) = answer(here, &["merge-base", "--end-of-options", base, "HEAD"])? {
        return Ok(fork);
    }
    // Before the first commit there is only the empty tree to compare with.
    if base == "HEAD"
        && let Some(empty) = answer(here, &["mktree"])?
    {
        return Ok(empty);
    }
    // This words the failure when there is no repository or no such revision.
    Commit::open(here, base)?;
    Err(Failure(match is_shallow(here) {
        true => tr!(
            lang(),
            "找不到当前分支与“{base}”的分叉点：这是浅克隆，没有完整的历史。请运行 git fetch --unshallow；GitHub Actions 请设置 fetch-depth: 0，GitLab 请设置 GIT_DEPTH: 0。",
            "where this branch left “{base}” cannot be found: this is a shallow clone without the full history. Run git fetch --unshallow; set fetch-depth: 0 in GitHub Actions, or GIT_DEPTH: 0 in GitLab."
        ),
        false => tr!(
            lang(),
            "当前分支与“{base}”没有共同的历史。",
            "this branch and “{base}” have no history in common."
        ),
    }))
}
