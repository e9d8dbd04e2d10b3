//! Which board a policy is under, and why.

mod clues;
mod extent;
mod genre;
mod parts;

use tiaowen_meaning::Model;
use tiaowen_source::{Lang, tr};
use tiaowen_syntax::{Document, ProseRange};

use crate::Board;
use crate::board::names;
use clues::Clue;
use extent::Extent;
pub use genre::Genre;
pub use parts::Part;

/// What settled the board.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Basis {
    Flag,
    Configuration,
    /// Each clue that narrowed the choice, or that pointed elsewhere.
    Text(Vec<Clue>),
    #[default]
    Nothing,
}

/// The boards that a policy may be under, and why.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct BoardChoice {
    /// Empty when the text is of no listed or quoted company.
    pub boards: Vec<Board>,
    pub basis: Basis,
    pub genre: Genre,
}

impl BoardChoice {
    /// The board from the flag, else from the configuration, else from the text.
    pub fn new(model: &Model, flag: Option<Board>, configured: Option<Board>) -> Self {
        let genre = Genre::of(Extent::file(&model.doc));
        let (boards, basis) = match (flag, configured) {
            (Some(board), _) => (vec![board], Basis::Flag),
            (None, Some(board)) => (vec![board], Basis::Configuration),
            (None, None) if genre == Genre::Legislation => (Vec::new(), Basis::Nothing),
            (None, None) => from_text(Extent::file(&model.doc)),
        };
        BoardChoice { boards, basis, genre }
    }

    /// Where the text names an exchange that its company is not on.
    pub fn other_exchanges(&self, doc: &Document) -> Vec<ProseRange> {
        clues::other_exchanges(doc, &(0..doc.prose().len()), &self.boards)
    }

    /// Such as 创业板, or 深交所主板或创业板.
    pub fn name(&self, lang: Lang) -> String {
        names(&self.boards, lang)
    }

    /// One line for the terminal: which board, why, and how to choose another. Empty where no board
    /// would matter.
    pub fn describe(&self, lang: Lang) -> String {
        let by_flag = lang.pick("由 --board 指定", "given by --board");
        let reasons = self.reasons(by_flag, lang);
        let opening = reasons.trim_end_matches(['。', '.']);
        match (self.genre, self.boards.len()) {
            (Genre::RelatedPartyPolicy, 0) => tr!(
                lang,
                "{opening}；如需检查，请用 --board 或配置中的 board 指定板块。",
                "{opening}; to apply them, set --board or `board` in the configuration."
            ),
            (Genre::RelatedPartyPolicy | Genre::Other, 2..) => {
                tr!(lang, "{opening}；可用 --board 指定。", "{opening}; --board settles it.")
            }
            _ => reasons,
        }
    }

    /// Which board and why, naming no flag: for pages and editors.
    pub fn summary(&self, lang: Lang) -> String {
        self.reasons(lang.pick("手动指定", "chosen by hand"), lang)
    }

    fn reasons(&self, by_flag: &str, lang: Lang) -> String {
        let why = match (&self.basis, self.genre) {
            (_, Genre::Legislation) | (Basis::Nothing, Genre::Other) => return String::new(),
            (_, Genre::AmendmentTable) => {
                return tr!(
                    lang,
                    "本文是修订对照表，含有旧条文，未对照交易所规则检查。",
                    "This is a table of amendments and quotes old wording, so exchange rules were not applied."
                );
            }
            (Basis::Nothing, Genre::RelatedPartyPolicy) => {
                return tr!(
                    lang,
                    "从正文看不出公司已上市或挂牌，未对照交易所规则检查。",
                    "The text does not show a listed or quoted company, so exchange rules were not applied."
                );
            }
            (Basis::Flag, _) => by_flag.to_owned(),
            (Basis::Configuration, _) => tr!(lang, "由配置文件指定", "set in the configuration"),
            (Basis::Text(clues), _) => {
                let clues: Vec<String> = clues.iter().map(|clue| clue.describe(lang)).collect();
                clues.join(lang.pick("，", "; "))
            }
        };
        let name = self.name(lang);
        match self.boards.len() {
            1 => tr!(lang, "板块：{name}（{why}）", "Board: {name} ({why})"),
            _ => tr!(
                lang,
                "板块：{name}（{why}）。只报告在其中每个板块都不合规的问题。",
                "Board: {name} ({why}). Only what is wrong on each of them is reported."
            ),
        }
    }
}

/// The strongest clue gives the candidates, and weaker ones may only narrow them.
fn from_text(text: Extent) -> (Vec<Board>, Basis) {
    let mut boards: Vec<Board> = Vec::new();
    let mut used = Vec::new();
    for clue in clues::find(text) {
        let shared: Vec<Board> =
            boards.iter().copied().filter(|board| clue.boards.contains(board)).collect();
        if boards.is_empty() || shared.is_empty() && clue.can_contradict() {
            boards.extend(&clue.boards);
            boards.sort();
        } else if !shared.is_empty() && shared.len() < boards.len() && used.len() < 2 {
            boards = shared;
        } else {
            continue;
        }
        used.push(clue);
    }
    (boards, if used.is_empty() { Basis::Nothing } else { Basis::Text(used) })
}

#[cfg(test)]
mod tests;
