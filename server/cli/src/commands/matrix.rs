//! `tiaowen matrix`

use std::path::PathBuf;

use tiaowen_report::approval::{Comparison, matrix};

use crate::language::t;
use crate::law::LawArgs;
use crate::output::OutputArgs;
use crate::{Outcome, Status, input};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Terminal,
    Json,
    Html,
}

#[derive(clap::Args)]
#[command(about = t("列出关联交易的审批权限，并与交易所规则对照", "Show who approves which related-party deals, beside the exchange's rules"))]
pub struct Args {
    #[arg(help = t("文件，或 - 表示标准输入", "A file, or - for standard input"))]
    file: PathBuf,
    #[arg(long, help = t("输出格式，html 另附权限图（默认按 -o 的扩展名，否则为 terminal）", "Output format; html adds the map (default: by the extension of -o, else terminal)"))]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    law: LawArgs,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.output.protect([self.file.as_path()])?;
        let project = self.law.resolver().project_of(&self.file)?;
        let model = input::policy(&self.file, &input::read(&self.file)?)?;
        let name = self.file.file_name().unwrap_or_default().to_string_lossy();
        let comparison = Comparison::new(&model, &project.settings, &name);
        let by_extension = || {
            let extension = self.output.output.as_ref()?.extension()?.to_str()?;
            clap::ValueEnum::from_str(extension, true).ok()
        };
        self.output.write(
            &match self.format.or_else(by_extension).unwrap_or(Format::Terminal) {
                Format::Terminal => matrix::terminal(&comparison),
                Format::Json => matrix::json(&comparison),
                Format::Html => matrix::html(&comparison),
            },
        )?;
        Ok(Status::Clean)
    }
}
