//! `tiaowen text`

use std::path::PathBuf;

use crate::language::t;
use crate::{Outcome, Status, input, output};

#[derive(clap::Args)]
#[command(about = t("输出从文件中读到的文字", "Print the text that is read from a file"))]
pub struct Args {
    #[arg(help = t("文件，或 - 表示标准输入", "A file, or - for standard input"))]
    file: PathBuf,
}

impl Args {
    pub fn run(self) -> Outcome {
        output::print_bytes(input::read(&self.file)?.text.as_bytes())?;
        Ok(Status::Clean)
    }
}
