//! `tiaowen matrix`

use std::path::PathBuf;

use tiaowen_report::approval::{Comparison, matrix};

use crate::language::t;
use crate::law::{self, LawArgs};
use crate::output::{OutputArgs, PageFormat};
use crate::{Outcome, Status, input};

#[derive(clap::Args)]
#[command(about = t("列出关联交易的审批权限，并与交易所规则对照", "Show who approves which related-party deals, beside the exchange's rules"))]
pub struct Args {
    #[arg(help = t("文件，或 - 表示标准输入", "A file, or - for standard input"))]
    file: PathBuf,
    #[arg(long, help = t("输出格式，html 另附权限图（默认按 -o 的扩展名，否则为 terminal）", "Output format; html adds the map (default: by the extension of -o, else terminal)"))]
    format: Option<PageFormat>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    law: LawArgs,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.output.protect([self.file.as_path()])?;
        let format = self.output.page_format(self.format)?;
        let project = self.law.resolver().project_of(&self.file)?;
        let model = input::policy(&self.file, &input::read(&self.file)?)?;
        let name = self.file.file_name().unwrap_or_default().to_string_lossy();
        let comparison = Comparison::new(&model, &project.settings, &name);
        self.output.write(&match format {
            PageFormat::Terminal => matrix::terminal(&comparison),
            PageFormat::Json => matrix::json(&comparison),
            PageFormat::Html => matrix::html(&comparison),
        })?;
        law::remark_on_open_board(&comparison);
        Ok(Status::Clean)
    }
}
