//! `tiaowen check`

mod annotate;
mod baseline;
mod batch;
mod file;

use std::path::PathBuf;

use tiaowen_project::Failure;

use crate::language::t;
use crate::law::LawArgs;
use crate::reporting::ReportArgs;
use crate::{Outcome, Status, input, walk};

#[derive(clap::Args)]
#[command(about = t("检查制度", "Check policies"))]
pub struct Args {
    #[arg(default_value = ".", hide_default_value = true, help = t("文件、文件夹，或 - 表示标准输入（默认当前文件夹）", "Files, folders, or - for standard input (default: this folder)"))]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    report: ReportArgs,
    #[arg(long, help = t("直接改正不影响含义的问题", "Apply the fixes that leave the meaning alone"))]
    fix: bool,
    #[arg(long, help = t("连同会改变数字、比较词或引用对象的修改一起应用", "Also apply the fixes that change a number, a comparator or a target"))]
    unsafe_fixes: bool,
    #[arg(long, conflicts_with = "format", help = t("只预览修改，不写入文件", "Preview the fixes without writing them"))]
    diff: bool,
    #[arg(long, value_name = "FILE", help = t("标准输入的文件名，用于显示和查找配置", "The name of standard input, for messages and for finding its configuration"))]
    stdin_filename: Option<PathBuf>,
    #[command(flatten)]
    law: LawArgs,
    #[command(flatten)]
    baseline: baseline::BaselineArgs,
    #[command(flatten)]
    annotate: annotate::AnnotateArgs,
}

impl Args {
    pub fn run(self) -> Outcome {
        let resolver = self.law.resolver();
        let found = walk::targets(&self.paths, &resolver)?;
        let files = || found.targets.iter().map(|target| target.path.as_path());
        self.report.output.protect(files().chain(self.baseline.path()))?;
        self.baseline.validate(files())?;
        self.annotate.validate(files())?;
        let checker =
            file::Checker { args: &self, resolver: &resolver, layout: self.report.layout() };
        let tally = batch::run(&checker, &found)?;
        match self.report.status(&tally) {
            Status::Failed => Ok(Status::Failed),
            _ if tally.checked + tally.ignored == 0 => Err(Failure(
                t("没有找到可检查的制度文件。", "no policy was found to check.").to_owned(),
            )),
            _ if self.diff && tally.fixed > 0 => Ok(Status::Found),
            status => Ok(status),
        }
    }

    fn wants_fixes(&self) -> bool {
        self.fix || self.unsafe_fixes || self.diff
    }

    /// Whether standard output is taken by the fixed text of standard input.
    fn prints_fixed_text(&self) -> bool {
        self.wants_fixes() && self.paths.iter().any(|path| input::is_stdin(path))
    }
}
