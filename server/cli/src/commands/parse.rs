//! `tiaowen parse`

use std::path::PathBuf;

use tiaowen_meaning::Model;

use crate::language::t;
use crate::{Outcome, Status, input, output};

#[derive(clap::Args)]
#[command(about = t("以 JSON 输出条文结构、引用、术语和数量", "Print the tree, references, terms and quantities as JSON"))]
pub struct Args {
    #[arg(help = t("文件，或 - 表示标准输入", "A file, or - for standard input"))]
    file: PathBuf,
    #[arg(long, value_parser = ["json"], default_value = "json", help = t("输出格式", "Output format"))]
    format: String,
}

impl Args {
    pub fn run(self) -> Outcome {
        let model = Model::new(&input::read(&self.file)?.text);
        if model.doc.articles().is_empty() {
            output::remark(t(
                "没有找到任何条文（如“第一条”）。\n",
                "No articles (such as 第一条) were found.\n",
            ));
        }
        output::print_bytes(tiaowen_report::model::json(&model).as_bytes())?;
        Ok(Status::Clean)
    }
}
