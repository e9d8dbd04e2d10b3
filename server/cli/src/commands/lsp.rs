//! `tiaowen lsp`

use tiaowen_project::Failure;

use crate::language::{lang, t};
use crate::{Outcome, Status};

#[derive(clap::Args)]
#[command(about = t("启动语言服务器，供编辑器连接", "Run the language server for an editor"))]
pub struct Args {
    #[arg(long, help = t("经标准输入输出通信（始终如此）", "Talk over standard input and output (it always does)"))]
    stdio: bool,
}

impl Args {
    pub fn run(self) -> Outcome {
        match tiaowen_lsp::serve(lang()).map_err(|error| Failure(error.to_string()))? {
            tiaowen_lsp::Ending::Orderly => Ok(Status::Clean),
            // The protocol asks for exit status 1 here.
            tiaowen_lsp::Ending::WithoutShutdown => Ok(Status::Found),
        }
    }
}
