//! `tiaowen.toml`. It is read key by key, so that each mistake is named in the user's language.

use std::collections::BTreeMap;

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};
use tiaowen_lint::{FAMILIES, Severity, find_rule};
use tiaowen_rulebook::Board;
use tiaowen_source::{Lang, tr};
use toml::{Table, Value};

use crate::paths::IGNORES_CASE;
use crate::toml_file::{self, comments_before, syntax_error};

pub const CONFIG_FILE: &str = "tiaowen.toml";
const KEYS: [&str; 5] = ["version", "board", "ignore", "rulebooks", "rules"];
/// A file that does not state its version is of version 1.
const VERSION: i64 = 1;

#[derive(Debug, Default)]
pub(crate) struct Config {
    pub board: Option<Board>,
    pub ignore: GlobSet,
    /// Paths relative to the configuration file.
    pub rulebooks: Vec<String>,
    pub severities: BTreeMap<String, Option<Severity>>,
}

impl Config {
    pub fn parse(text: &str, lang: Lang) -> Result<Self, String> {
        let table: Table = text.parse().map_err(|error: toml::de::Error| {
            syntax_error(text, error.span().map(|span| span.start), error.message(), lang)
        })?;
        if table.get("version").is_some_and(|version| version.as_integer() != Some(VERSION)) {
            return Err(tr!(
                lang,
                "本程序只能读取 version = {VERSION} 的配置，请升级 tiaowen。",
                "this release reads only version = {VERSION}; upgrade tiaowen."
            ));
        }
        let mut config = Config::default();
        for (key, value) in &table {
            match key.as_str() {
                "version" => {}
                "board" => {
                    let board = value.as_str().and_then(|id| id.parse().ok());
                    config.board =
                        Some(board.ok_or_else(|| {
                            bad_value(key, value, &Board::ALL.map(Board::id), lang)
                        })?);
                }
                "ignore" => config.ignore = globs(&strings(key, value, lang)?, lang)?,
                "rulebooks" => config.rulebooks = strings(key, value, lang)?,
                "rules" => config.severities = severities(value, lang)?,
                _ => {
                    let known = KEYS.join(", ");
                    return Err(tr!(
                        lang,
                        "没有名为 {key} 的设置。可用的设置：{known}。",
                        "unknown key {key}. The keys are: {known}."
                    ));
                }
            }
        }
        Ok(config)
    }
}

/// A configuration's text with the board set or taken out, and all else as it was.
pub(crate) fn with_board(text: &str, board: Option<Board>, lang: Lang) -> Result<String, String> {
    let mut document = toml_file::parse(text, lang)?;
    match (document.get_mut("board").and_then(|item| item.as_value_mut()), board) {
        (Some(old), Some(board)) => {
            let decor = old.decor().clone();
            *old = board.id().into();
            *old.decor_mut() = decor;
        }
        (None, Some(board)) => document["board"] = toml_edit::value(board.id()),
        (_, None) => {
            let key = document.remove_entry("board").map(|(key, _)| key);
            let comments = key.as_ref().map_or("", |key| comments_before(key.leaf_decor()));
            return Ok(format!("{comments}{document}"));
        }
    }
    Ok(document.to_string())
}

fn bad_value(key: &str, value: &Value, allowed: &[&str], lang: Lang) -> String {
    let allowed = allowed.join(", ");
    tr!(
        lang,
        "{key} 不能是 {value}。可用的值：{allowed}。",
        "{key} cannot be {value}. It may be: {allowed}."
    )
}

fn strings(key: &str, value: &Value, lang: Lang) -> Result<Vec<String>, String> {
    let strings = value
        .as_array()
        .and_then(|values| values.iter().map(|value| value.as_str().map(str::to_owned)).collect());
    strings.ok_or_else(|| {
        tr!(
            lang,
            "{key} 应写成列表，如 {key} = [\"a\", \"b\"]。",
            "{key} must be a list, such as {key} = [\"a\", \"b\"]."
        )
    })
}

/// As in `.gitignore`: a pattern without a slash matches at any depth, and a folder takes its files along.
fn globs(patterns: &[String], lang: Lang) -> Result<GlobSet, String> {
    let refuse = |error: globset::Error| {
        tr!(lang, "ignore 中的写法有误：{error}", "bad pattern in ignore: {error}")
    };
    let mut set = GlobSetBuilder::new();
    for pattern in patterns {
        let pattern = pattern.replace('\\', "/");
        let pattern = pattern.trim_end_matches('/');
        let depth = if pattern.contains('/') { "" } else { "**/" };
        let pattern = pattern.trim_start_matches("./").trim_start_matches('/');
        for glob in [format!("{depth}{pattern}"), format!("{depth}{pattern}/**")] {
            let mut glob = GlobBuilder::new(&glob);
            set.add(
                glob.literal_separator(true)
                    .case_insensitive(IGNORES_CASE)
                    .build()
                    .map_err(refuse)?,
            );
        }
    }
    set.build().map_err(refuse)
}

fn severities(value: &Value, lang: Lang) -> Result<BTreeMap<String, Option<Severity>>, String> {
    let table = value.as_table().ok_or_else(|| {
        tr!(lang, "rules 应写成 [rules] 小节。", "rules must be a [rules] table.")
    })?;
    let entry = |(id, value): (&String, &Value)| {
        if find_rule(id).is_none() && !FAMILIES.contains(&id.as_str()) {
            return Err(match KEYS.contains(&id.as_str()) {
                true => tr!(lang, "{id} 应写在 [rules] 之前。", "{id} must come before [rules]."),
                false => tr!(
                    lang,
                    "[rules] 中没有名为 {id} 的规则。tiaowen rules 可列出全部规则。",
                    "unknown rule {id} in [rules]. `tiaowen rules` lists them all."
                ),
            });
        }
        let severity =
            Severity::ALL.into_iter().find(|severity| value.as_str() == Some(severity.id()));
        if severity.is_none() && value.as_str() != Some("off") {
            return Err(bad_value(id, value, &["error", "warning", "info", "hint", "off"], lang));
        }
        Ok((id.clone(), severity))
    };
    table.iter().map(entry).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_mistake_is_named() {
        for (text, named) in [
            ("borad = 'sse'", "borad"),
            ("board = 'nasdaq'", "nasdaq"),
            ("[rules]\n'ref/nothing' = 'off'", "ref/nothing"),
            ("[rules]\nstyle = 'loud'", "loud"),
            ("[rules]\nboard = 'sse'", "before [rules]"),
            ("\nboard = “sse”", "line 2"),
            ("ignore = 'a'", "list"),
            ("version = 2\nnew-key = 1", "upgrade"),
        ] {
            let message = Config::parse(text, Lang::En).unwrap_err();
            assert!(message.contains(named), "{message}");
        }
    }

    #[test]
    fn setting_the_board_keeps_the_rest() {
        let set = |text, board| with_board(text, board, Lang::En).unwrap();
        let text = "# 配置\nboard = 'sse' # 主板\n\n[rules]\nstyle = 'off'\n";
        assert_eq!(set(text, Some(Board::Star)), text.replace("'sse'", "\"star\""));
        assert_eq!(set(text, None), "# 配置\n\n[rules]\nstyle = 'off'\n");
        let added = set("[rules]\nstyle = 'off'\n", Some(Board::Bse));
        assert_eq!(Config::parse(&added, Lang::En).unwrap().board, Some(Board::Bse));
    }

    #[test]
    fn ignore_patterns_work_as_in_gitignore() {
        let ignore =
            Config::parse("ignore = ['旧版', '*.bak.txt', 'a/*.md']", Lang::En).unwrap().ignore;
        for path in ["旧版/x.txt", "b/旧版/c/x.txt", "b/x.bak.txt", "a/x.md"] {
            assert!(ignore.is_match(path), "{path}");
        }
        for path in ["x.txt", "b/a/x.md", "a/b/x.md"] {
            assert!(!ignore.is_match(path), "{path}");
        }
    }
}
