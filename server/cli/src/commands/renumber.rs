//! `tiaowen renumber`

use std::path::PathBuf;

use tiaowen_project::Failure;
use tiaowen_report::renumbering::Renumbering;
use tiaowen_revise::renumber::{self, Options, Plan};
use tiaowen_source::apply_edits;

use crate::language::{lang, t};
use crate::{Outcome, Status, input, output};

#[derive(clap::Args)]
#[command(about = t("重排章、条、项的编号，并让引用随之更新", "Put chapters, articles and items back in sequence, and make references follow"))]
pub struct Args {
    #[arg(help = t("文件，或 - 表示标准输入", "A file, or - for standard input"))]
    file: PathBuf,
    #[arg(short, long, help = t("写入文件；不加此项只预览", "Change the file; without this, only preview"))]
    write: bool,
    #[arg(long, help = t("把“第五条之一”也排入顺序编号", "Give articles such as 第五条之一 numbers of their own"))]
    flatten: bool,
    #[arg(long, value_enum, default_value = "terminal", help = t("输出格式", "Output format"))]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Terminal,
    Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        let source = input::read(&self.file)?;
        let model = input::policy(&self.file, &source)?;
        let path = self.file.to_string_lossy();
        let report = Renumbering::new(&path, &source, self.write, lang());
        let plan = match renumber::renumber_with(&model, Options { flatten: self.flatten }) {
            Ok(plan) => plan,
            Err(refusal) => {
                if self.format == Format::Json {
                    output::print(&report.json(&Plan::default(), &refusal.obstacles))?;
                }
                let stop = t(
                    "有引用无法随编号更新，文件未作改动。",
                    "some references cannot be kept right, so nothing was changed.",
                );
                let causes = refusal.message(&model, lang());
                return Err(Failure::in_file(&self.file, format!("{stop}\n{causes}")));
            }
        };
        let report = match self.format {
            Format::Terminal => report.terminal(&plan),
            Format::Json => report.json(&plan, &[]),
        };
        let prints_text = self.write && input::is_stdin(&self.file);
        if prints_text || self.write && !plan.edits.is_empty() {
            output::write_back(&self.file, &source, &apply_edits(&source.text, &plan.edits))?;
        }
        match prints_text {
            true => output::remark(&report),
            false => output::print(&report)?,
        }
        Ok(if self.write || plan.edits.is_empty() { Status::Clean } else { Status::Found })
    }
}
