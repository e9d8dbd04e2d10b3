//! `--baseline`, `--since` and `--new-only`: finding each file's earlier version.

use std::path::{Component, Path, PathBuf};

use clap::ArgGroup;
use tiaowen_project::Failure;
use tiaowen_source::tr;

use crate::baseline::Baseline;
use crate::git::Past;
use crate::language::{lang, t};
use crate::{input, paths, versions};

#[derive(clap::Args)]
#[group(skip)]
#[command(group = ArgGroup::new("earlier").args(["baseline", "since"]))]
pub struct BaselineArgs {
    #[arg(long, value_name = "OLD", help = t("修订前的版本（文件、文件夹或 REV:路径），用于找出漏改的引用", "The earlier version (a file, a folder or REV:path), to find stale references"))]
    baseline: Option<PathBuf>,
    #[arg(long, value_name = "REV", help = t("以各文件在该 git 版本中的内容为修订前的版本", "Take each file's earlier version from this git revision"))]
    since: Option<String>,
    #[arg(long, requires = "earlier", help = t("只报告本次修订带来的问题", "Report only the findings that the amendment brought in"))]
    new_only: bool,
    #[arg(skip)]
    past: Past,
}

impl BaselineArgs {
    /// The earlier version's file, which no output may overwrite.
    pub fn path(&self) -> Option<&Path> {
        self.baseline.as_deref()
    }

    /// Runs once, before any file is checked.
    pub fn validate<'a>(&self, files: impl Iterator<Item = &'a Path>) -> Result<(), Failure> {
        if let Some(revision) = &self.since {
            let mut named = files.filter(|file| !input::is_stdin(file));
            return named.try_for_each(|file| self.past.snapshot(revision, file).map(drop));
        }
        let Some(old) = self.path().filter(|old| !old.is_dir()) else { return Ok(()) };
        match files.take(2).collect::<Vec<_>>()[..] {
            [_, _] => Err(Failure(tr!(
                lang(),
                "一个旧版文件只能对应一个待检查的文件。检查多个文件时，请给 --baseline 一个文件夹，或改用 --since。",
                "one old file can be the baseline of only one file. For several, give --baseline a folder, or use --since."
            ))),
            [file] if input::is_stdin(file) && input::is_stdin(old) => {
                Err(versions::both_from_stdin())
            }
            _ => Ok(()),
        }
    }

    pub fn load(&self, file: &Path) -> Result<Baseline, Failure> {
        let text = match (&self.since, self.path()) {
            (Some(revision), _) => self.text_at(revision, file)?,
            (_, Some(folder)) if folder.is_dir() => counterpart(folder, file)
                .map(|old| input::read(&old))
                .transpose()?
                .map(|old| old.text),
            (_, Some(old)) => {
                let old = versions::read(old)?;
                let policy = input::policy(&old.name, &old.source)?;
                return Ok(Baseline::of_model(policy, self.new_only));
            }
            (None, None) => None,
        };
        Ok(text.map_or_else(Baseline::none, |text| Baseline::of_text(text, self.new_only)))
    }

    fn text_at(&self, revision: &str, file: &Path) -> Result<Option<String>, Failure> {
        let snapshot = self.past.snapshot(revision, file)?;
        let Some(path) = snapshot.locate(file) else { return Ok(None) };
        Ok(snapshot.commit.readable(&path)?.map(|source| source.text))
    }
}

/// The file in `folder` whose path is the longest ending of `file`'s.
fn counterpart(folder: &Path, file: &Path) -> Option<PathBuf> {
    let names: Vec<_> =
        file.components().filter(|part| matches!(part, Component::Normal(_))).collect();
    let endings =
        (0..names.len()).map(|skipped| folder.join(PathBuf::from_iter(&names[skipped..])));
    endings.filter(|old| old.is_file()).find(|old| !paths::is_same_file(old, file))
}
