//! `tiaowen rules`

use tiaowen_report::rules;

use crate::language::{lang, t};
use crate::{Outcome, Status, output};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Terminal,
    Json,
    Markdown,
}

#[derive(clap::Args)]
#[command(about = t("列出全部规则", "List the rules"))]
pub struct Args {
    #[arg(long, default_value = "terminal", help = t("输出格式", "Output format"))]
    format: Format,
}

impl Args {
    pub fn run(self) -> Outcome {
        output::print(&match self.format {
            Format::Terminal => rules::list(lang()),
            Format::Json => rules::json(lang()),
            Format::Markdown => rules::markdown(lang()),
        })?;
        Ok(Status::Clean)
    }
}
