//! `tiaowen review`: the gate that CI and the pre-commit hook run.

mod fork_point;
mod policy;
mod tables;

use std::path::{Path, PathBuf};

use tiaowen_project::Failure;
use tiaowen_report::findings::{Entry, Tally};
use tiaowen_report::review;

use super::diff::versions::Past;
use crate::language::{lang, t};
use crate::law::LawArgs;
use crate::reporting::ReportArgs;
use crate::{Outcome, output};
use policy::{Reviewed, Reviewer};
use tables::Tables;

#[derive(clap::Args)]
#[command(about = t("审查 git 中改动过的制度：只报告本次修订带来的问题，并生成修订对照表", "Review the policies changed in git: report only what the amendment brought in, and make the tables"))]
pub struct Args {
    #[arg(help = t("目标分支或版本，如 origin/main；从当前分支与它分叉之处比起", "The target branch or revision, such as origin/main; changes count from where this branch left it"))]
    base: String,
    #[arg(help = t("只审查这些文件或文件夹（默认整个仓库）", "Review only these files or folders (default: the whole repository)"))]
    paths: Vec<PathBuf>,
    #[arg(long, help = t("审查已暂存（git add）的内容，而不是工作区", "Review what is staged, not the working tree"))]
    staged: bool,
    #[arg(long, value_name = "FOLDER", help = t("把修订对照表和 summary.md 写入该文件夹", "Write the tables of amendments and summary.md to this folder"))]
    tables: Option<PathBuf>,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    law: LawArgs,
}

impl Args {
    pub fn run(self) -> Outcome {
        let snapshot = Past::default().snapshot(&fork_point::of(&self.base)?, Path::new("."))?;
        let root = &snapshot.commit.root;
        let index = self.staged.then(|| snapshot.commit.index()).transpose()?;
        let real =
            |path: &PathBuf| path.canonicalize().map_err(|error| Failure::io(path, &error, lang()));
        let wanted: Vec<PathBuf> = self.paths.iter().map(real).collect::<Result<_, _>>()?;
        let tables = self.tables.as_deref().map(Tables::open).transpose()?;
        let mut changes = snapshot.changes(index.as_ref())?;
        changes.retain(|change| {
            let file = root.join(&change.new);
            let is_table = tables.as_ref().is_some_and(|tables| tables.holds(&file));
            !is_table && (wanted.is_empty() || wanted.iter().any(|path| file.starts_with(path)))
        });
        let files: Vec<PathBuf> = changes.iter().map(|change| root.join(&change.new)).collect();
        self.report.output.protect(files.iter().map(PathBuf::as_path))?;

        let (layout, resolver) = (self.report.layout(), self.law.resolver());
        let reviewer = Reviewer {
            args: &self,
            base: &snapshot.commit,
            index: index.as_ref(),
            resolver: &resolver,
            tables: tables.as_ref(),
        };
        let (mut tally, mut entries, mut sections) = (Tally::default(), Vec::new(), String::new());
        for change in &changes {
            let reviewed = reviewer.review(change).unwrap_or_else(|failure| {
                output::complain(&failure);
                let mut failed = Reviewed::of(
                    &self,
                    &Entry::Failed { path: &change.new.to_string_lossy(), message: &failure.0 },
                    None,
                );
                failed.tally.failed = 1;
                failed
            });
            tally.add(&reviewed.tally);
            entries.extend(Some(reviewed.report).filter(|report| !report.is_empty()));
            sections += &reviewed.summary;
        }
        if let Some(tables) = &tables {
            tables.write_summary(&(review::headline(&tally, lang()) + &sections))?;
        }
        self.report.write(
            &[
                layout.opening(lang()),
                entries.join(layout.separator()),
                layout.closing(&tally, lang()),
            ]
            .concat(),
        )?;
        Ok(self.report.status(&tally))
    }
}
