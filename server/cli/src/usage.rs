//! Parsing the arguments, with help and usage errors in the user's language.

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, ArgAction, Command, Parser};
use tiaowen_project::Failure;
use tiaowen_source::Lang;

use crate::language::lang;
use crate::{Status, output};

pub fn parse<T: Parser>() -> T {
    let command = match lang() {
        Lang::Zh => in_chinese(T::command()).disable_version_flag(true).arg(flag(
            "version",
            'V',
            ArgAction::Version,
            "显示版本",
        )),
        Lang::En => T::command(),
    };
    command.try_get_matches().and_then(|matches| T::from_arg_matches(&matches)).unwrap_or_else(
        |error| {
            let Some(message) = chinese_message(&error).filter(|_| lang() == Lang::Zh) else {
                error.exit()
            };
            output::complain(&Failure(format!("{message}加上 --help 可查看用法。")));
            std::process::exit(Status::Failed as i32)
        },
    )
}

fn flag(name: &'static str, short: char, action: ArgAction, help: &'static str) -> Arg {
    Arg::new(name)
        .long(name)
        .short(short)
        .action(action)
        .help(help)
        .help_heading("选项")
        .display_order(200)
}

fn in_chinese(command: Command) -> Command {
    command
        .help_template("{about}\n\n用法：{usage}\n\n{all-args}{after-help}")
        .subcommand_help_heading("命令")
        .disable_help_flag(true)
        .mut_args(|arg| {
            let heading = if arg.is_positional() { "参数" } else { "选项" };
            arg.help_heading(heading)
        })
        .arg(flag("help", 'h', ArgAction::Help, "显示用法"))
        .mut_subcommands(in_chinese)
}

fn chinese_message(error: &clap::Error) -> Option<String> {
    let context = |kind: ContextKind| {
        error.get(kind).map(ToString::to_string).filter(|text| !text.is_empty())
    };
    let argument = context(ContextKind::InvalidArg).unwrap_or_default();
    let guess =
        [ContextKind::SuggestedArg, ContextKind::SuggestedSubcommand].into_iter().find_map(context);
    let guess = guess.map(|guess| format!("是否想用 {guess}？")).unwrap_or_default();
    Some(match error.kind() {
        ErrorKind::UnknownArgument => format!("不认识参数 {argument}。{guess}"),
        ErrorKind::InvalidSubcommand => {
            format!("没有 {} 这个命令。{guess}", context(ContextKind::InvalidSubcommand)?)
        }
        ErrorKind::MissingRequiredArgument => format!("缺少参数 {argument}。"),
        ErrorKind::ArgumentConflict => format!(
            "{argument} 不能与 {} 同时使用。",
            context(ContextKind::PriorArg).filter(|prior| *prior != argument)?
        ),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            let wanted = context(ContextKind::ValidValue)
                .or_else(|| std::error::Error::source(error).map(ToString::to_string));
            let wanted = wanted
                .map(|wanted| format!("（{}）", wanted.trim_end_matches('。')))
                .unwrap_or_default();
            match context(ContextKind::InvalidValue) {
                Some(value) => format!("{argument} 不能是“{value}”{wanted}。"),
                None => format!("{argument} 缺少取值{wanted}。"),
            }
        }
        _ => return None,
    })
}
