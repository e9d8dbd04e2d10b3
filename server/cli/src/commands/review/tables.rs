//! The folder that a review leaves its tables of amendments and its summary in.

use std::fs;
use std::path::{Path, PathBuf};

use tiaowen_project::{Failure, write_atomically};
use tiaowen_report::revision::{self, Revision};

use crate::language::{lang, t};
use crate::paths;

const SUMMARY: &str = "summary.md";
/// Keeps the folder out of git, and marks it as one that a review made and may write in.
const IGNORE_ALL: &str = "# Written by tiaowen review.\n*\n";

pub struct Tables(PathBuf);

impl Tables {
    /// Refuses a folder that holds anything of the user's.
    pub fn open(folder: &Path) -> Result<Self, Failure> {
        let fail = |error| Failure::io(folder, &error, lang());
        fs::create_dir_all(folder).map_err(fail)?;
        let marker = folder.join(".gitignore");
        if fs::read_dir(folder).map_err(fail)?.next().is_none() {
            write_atomically(&marker, IGNORE_ALL.as_bytes(), lang())?;
        } else if !fs::read_to_string(&marker).is_ok_and(|text| text == IGNORE_ALL) {
            let cause = t(
                "该文件夹中已有其他文件。请给 --tables 一个新的或空的文件夹。",
                "this folder holds other files. Give --tables a new or empty one.",
            );
            return Err(Failure::in_file(folder, cause));
        }
        paths::existing(folder).map(Tables)
    }

    pub fn holds(&self, file: &Path) -> bool {
        file.starts_with(&self.0)
    }

    /// Writes Word and HTML under the policy's own path from the top of the repository.
    pub fn write(&self, policy: &Path, revision: &Revision) -> Result<(), Failure> {
        if !revision.diff.has_changes() {
            return Ok(());
        }
        let stem = self.0.join(policy);
        let folder = stem.parent().unwrap_or(&self.0);
        fs::create_dir_all(folder).map_err(|error| Failure::io(folder, &error, lang()))?;
        let path = |extension: &str| {
            stem.with_added_extension(t("修订对照表", "amendments")).with_added_extension(extension)
        };
        write_atomically(&path("docx"), &revision::docx(revision), lang())?;
        write_atomically(&path("html"), revision::html(revision).as_bytes(), lang())
    }

    pub fn write_summary(&self, markdown: &str) -> Result<(), Failure> {
        write_atomically(&self.0.join(SUMMARY), markdown.as_bytes(), lang())
    }
}
