//! `tiaowen completions`

use clap::{Command, CommandFactory};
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
        let mut command = match self.shell {
            Shell::PowerShell => with_ascii_help(Cli::command()),
            _ => Cli::command(),
        };
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "tiaowen", &mut script);
        output::print_bytes(&script)?;
        Ok(Status::Clean)
    }
}

/// Windows PowerShell reads a script in the system's code page, where the end of a Chinese
/// description can swallow the quotation mark after it.
fn with_ascii_help(command: Command) -> Command {
    let ascii = |help: Option<&clap::builder::StyledStr>| {
        help.map(ToString::to_string).filter(|help| help.is_ascii()).unwrap_or_default()
    };
    let about = ascii(command.get_about());
    command
        .about(about)
        .mut_args(|arg| {
            let help = ascii(arg.get_help());
            arg.help(help)
        })
        .mut_subcommands(with_ascii_help)
}
