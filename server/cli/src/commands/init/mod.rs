//! `tiaowen init`

use std::path::PathBuf;

use tiaowen_project::{CONFIG_FILE, Failure, write_atomically};
use tiaowen_rulebook::Board;
use tiaowen_source::tr;

use crate::language::{lang, t};
use crate::{Outcome, Status, output};

/// The templates' own line for the board, which `--board` fills in.
const BOARD_LINE: &str = "# board = \"szse\"";

#[derive(clap::Args)]
#[command(about = t("生成带说明的配置文件 tiaowen.toml", "Write a commented tiaowen.toml"))]
pub struct Args {
    #[arg(default_value = ".", hide_default_value = true, help = t("存放制度的文件夹（默认当前文件夹）", "The folder of policies (default: this one)"))]
    folder: PathBuf,
    #[arg(long, help = t("所在板块：sse、star、szse、chinext、bse、neeq", "The board: sse, star, szse, chinext, bse or neeq"))]
    board: Option<Board>,
}

impl Args {
    pub fn run(self) -> Outcome {
        let path = self.folder.join(CONFIG_FILE);
        if path.symlink_metadata().is_ok() {
            return Err(Failure::in_file(
                &path,
                t("配置文件已存在，未作改动。", "this file exists already, and was left as it is."),
            ));
        }
        let template = t(include_str!("zh.toml"), include_str!("en.toml"));
        let board_line =
            self.board.map_or(BOARD_LINE.to_owned(), |board| format!("board = \"{}\"", board.id()));
        write_atomically(&path, template.replace(BOARD_LINE, &board_line).as_bytes(), lang())?;
        output::print(&tr!(lang(), "已生成 {}。\n", "Wrote {}.\n", path.display()))?;
        Ok(Status::Clean)
    }
}
