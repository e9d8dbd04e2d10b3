//! The `tiaowen` command: arguments, file walking, git and exit codes.

mod baseline;
mod commands;
mod git;
mod input;
mod language;
mod law;
mod output;
mod parallel;
mod paths;
mod reporting;
mod usage;
mod versions;
mod walk;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use tiaowen_project::Failure;
use tiaowen_source::Lang;

use language::t;

// The system's allocator took a seventh of the time of a large run.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[derive(Parser)]
#[command(name = "tiaowen", version, about = t("条文：检查、比较和修订中文制度文件", "Checks, compares and revises Chinese policy documents"))]
struct Cli {
    #[command(subcommand)]
    command: Command,
    // Declared for the help text and to be validated; `language` reads it before parsing.
    #[arg(long, global = true, value_name = "zh|en", display_order = 100, help = t("提示所用的语言，也可用环境变量 TIAOWEN_LANG 设定", "Language of messages; also TIAOWEN_LANG"))]
    lang: Option<Lang>,
}

#[derive(Subcommand)]
enum Command {
    Check(commands::check::Args),
    Accept(commands::accept::Args),
    Matrix(commands::matrix::Args),
    Route(commands::route::Args),
    Diff(commands::diff::Args),
    Review(commands::review::Args),
    Renumber(commands::renumber::Args),
    Compare(commands::compare::Args),
    Text(commands::text::Args),
    Parse(commands::parse::Args),
    Rules(commands::rules::Args),
    Explain(commands::explain::Args),
    Init(commands::init::Args),
    Completions(commands::completions::Args),
    Lsp(commands::lsp::Args),
}

/// How a command ended, which is the exit status.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Status {
    Clean = 0,
    /// There are findings or differences.
    Found = 1,
    /// Some of the job could not be done, and the user has been told why.
    Failed = 2,
}

type Outcome = Result<Status, Failure>;

fn main() -> ExitCode {
    let outcome = match usage::parse::<Cli>().command {
        Command::Check(args) => args.run(),
        Command::Accept(args) => args.run(),
        Command::Matrix(args) => args.run(),
        Command::Route(args) => args.run(),
        Command::Diff(args) => args.run(),
        Command::Review(args) => args.run(),
        Command::Renumber(args) => args.run(),
        Command::Compare(args) => args.run(),
        Command::Text(args) => args.run(),
        Command::Parse(args) => args.run(),
        Command::Rules(args) => args.run(),
        Command::Explain(args) => args.run(),
        Command::Init(args) => args.run(),
        Command::Completions(args) => args.run(),
        Command::Lsp(args) => args.run(),
    };
    let status = outcome.unwrap_or_else(|failure| {
        output::complain(&failure);
        Status::Failed
    });
    ExitCode::from(status as u8)
}
