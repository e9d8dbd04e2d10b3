//! The flags that choose which law and configuration a policy is held against.

use std::path::PathBuf;

use jiff::civil::Date;
use tiaowen_project::{Options, Resolver};
use tiaowen_report::approval::Comparison;
use tiaowen_rulebook::Board;

use crate::language::{lang, t};
use crate::output;

#[derive(clap::Args)]
#[group(skip)]
pub struct LawArgs {
    #[arg(long, help = t("所在板块：sse、star、szse、chinext、bse、neeq（默认按配置或正文判断）", "The board: sse, star, szse, chinext, bse or neeq (default: configuration, then the text)"))]
    board: Option<Board>,
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = date, help = t("按该日有效的规则检查（默认今天）", "Apply the rules in force on this date (default: today)"))]
    as_of: Option<Date>,
    #[arg(long, value_name = "FILE", help = t("使用该配置文件，不再查找 tiaowen.toml", "Use this configuration instead of searching for tiaowen.toml"))]
    config: Option<PathBuf>,
}

impl LawArgs {
    pub fn resolver(&self) -> Resolver {
        Resolver::new(Options {
            lang: lang(),
            as_of: self.as_of,
            board: self.board,
            config: self.config.clone(),
        })
    }
}

/// The report itself names no flag, since it is also read in the editor.
pub fn remark_on_open_board(comparison: &Comparison) {
    if !comparison.has_one_board() {
        output::remark(t("板块可用 --board 指定。\n", "--board names the board.\n"));
    }
}

fn date(text: &str) -> Result<Date, &'static str> {
    text.parse().map_err(|_| {
        t("应为真实存在的日期，如 2026-01-31", "it must be a real date, such as 2026-01-31")
    })
}
