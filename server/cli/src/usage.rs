//! Parsing the arguments, with help and usage errors in the user's language.

use clap::Parser;
use clap::error::{ContextKind, ErrorKind};
use tiaowen_project::Failure;
use tiaowen_source::Lang;

use crate::language::lang;
use crate::{Status, output};

/// What clap writes into help of its own accord. A phrase stands before any that is part of it.
const CLAP_PHRASES: [(&str, &str); 10] = [
    ("Usage:", "用法:"),
    ("Commands:", "命令:"),
    ("Arguments:", "参数:"),
    ("Options:", "选项:"),
    ("[default:", "[默认:"),
    ("[possible values:", "[可选:"),
    ("Print this message or the help of the given subcommand(s)", "显示本说明，或某个命令的用法"),
    ("Print help for the subcommand(s)", "要查看用法的命令"),
    ("Print help", "显示用法"),
    ("Print version", "显示版本"),
];

/// Ends the program once it has shown help or a mistake.
pub fn parse<T: Parser>() -> T {
    // Windows's shells leave wildcards to the program.
    T::try_parse_from(wild::args_os()).unwrap_or_else(|error| {
        let status = if lang() == Lang::Zh { show_in_chinese(&error) } else { None };
        status.map_or_else(|| error.exit(), |status| std::process::exit(status as i32))
    })
}

/// None, with nothing shown, for what only clap can word.
fn show_in_chinese(error: &clap::Error) -> Option<Status> {
    let help = || {
        let english = error.render().ansi().to_string();
        CLAP_PHRASES.iter().fold(english, |help, (phrase, chinese)| help.replace(phrase, chinese))
    };
    match error.kind() {
        ErrorKind::DisplayHelp => return output::print(&help()).ok().map(|()| Status::Clean),
        ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => output::remark(&help()),
        _ => output::complain(&Failure(chinese_message(error)? + "加上 --help 可查看用法。")),
    }
    Some(Status::Failed)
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
