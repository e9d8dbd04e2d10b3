//! `tiaowen review`: the gate that CI and the pre-commit hook run.

mod policy;
mod tables;

use std::path::{Path, PathBuf};

use tiaowen_project::Failure;
use tiaowen_report::findings::Tally;
use tiaowen_report::review;

use crate::git::{self, ChangedFile, Commit, Past, Snapshot};
use crate::language::{lang, t};
use crate::law::LawArgs;
use crate::reporting::ReportArgs;
use crate::{Outcome, paths};
use policy::Reviewer;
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
        let snapshot = Past::default().snapshot(&git::fork_point(&self.base)?, Path::new("."))?;
        let base = &snapshot.commit;
        let index = self.staged.then(|| base.index()).transpose()?;
        let mut changes = self.wanted_changes(&snapshot, index.as_ref())?;
        let tables = self.tables.as_deref().map(Tables::open).transpose()?;
        if let Some(tables) = &tables {
            changes.retain(|change| !tables.holds(&base.root.join(&change.new)));
        }
        let files: Vec<PathBuf> =
            changes.iter().map(|change| base.root.join(&change.new)).collect();
        self.report.output.protect(files.iter().map(PathBuf::as_path))?;

        let reviewer = Reviewer {
            report: &self.report,
            base,
            index: index.as_ref(),
            resolver: &self.law.resolver(),
            tables: tables.as_ref(),
        };
        let (mut tally, mut entries, mut sections) = (Tally::default(), Vec::new(), String::new());
        for reviewed in changes.iter().map(|change| reviewer.review(change)) {
            tally.add(&reviewed.tally);
            entries.extend(Some(reviewed.report).filter(|report| !report.is_empty()));
            sections += &reviewed.summary;
        }
        if let Some(tables) = &tables {
            tables.write_summary(&(review::headline(&tally, lang()) + &sections))?;
        }
        let layout = self.report.layout();
        let entries = entries.join(layout.separator());
        self.report
            .write(&(layout.opening(lang()) + &entries + &layout.closing(&tally, lang())))?;
        Ok(self.report.status(&tally))
    }

    /// The changed documents under the paths given, or all of them if none is.
    fn wanted_changes(
        &self,
        snapshot: &Snapshot,
        index: Option<&Commit>,
    ) -> Result<Vec<ChangedFile>, Failure> {
        let wanted: Vec<PathBuf> =
            self.paths.iter().map(|path| paths::existing(path)).collect::<Result<_, _>>()?;
        let mut changes = snapshot.changes(index)?;
        changes.retain(|change| {
            let file = snapshot.commit.root.join(&change.new);
            wanted.is_empty() || wanted.iter().any(|path| file.starts_with(path))
        });
        Ok(changes)
    }
}
