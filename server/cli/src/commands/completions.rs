//! `tiaowen completions`

use clap::CommandFactory;
use clap_complete::Shell;

use crate::language::t;
use crate::{Cli, Outcome, Status, output};

#[derive(clap::Args)]
#[command(about = t("输出命令行自动补全脚本", "Print a completion script for a shell"))]
pub struct Args {
    #[arg(help = t("所用的 shell", "The shell"))]
    shell: Shell,
}

impl Args {
    pub fn run(self) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "tiaowen", &mut script);
        output::print_bytes(&script)?;
        Ok(Status::Clean)
    }
}
