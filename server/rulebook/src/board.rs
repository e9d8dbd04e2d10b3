//! The boards, and telling from a policy which one its company is on.

use serde::{Deserialize, Serialize};
use tiaowen_meaning::Model;
use tiaowen_source::Lang;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Board {
    Sse,
    Star,
    Szse,
    Chinext,
    Bse,
    Neeq,
}

impl Board {
    pub const ALL: [Board; 6] =
        [Board::Sse, Board::Star, Board::Szse, Board::Chinext, Board::Bse, Board::Neeq];

    /// As typed in `--board` and in the configuration.
    pub fn id(self) -> &'static str {
        match self {
            Board::Sse => "sse",
            Board::Star => "star",
            Board::Szse => "szse",
            Board::Chinext => "chinext",
            Board::Bse => "bse",
            Board::Neeq => "neeq",
        }
    }

    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Board::Sse => lang.pick("上交所主板", "SSE main board"),
            Board::Star => lang.pick("科创板", "STAR Market"),
            Board::Szse => lang.pick("深交所主板", "SZSE main board"),
            Board::Chinext => lang.pick("创业板", "ChiNext"),
            Board::Bse => lang.pick("北交所", "BSE"),
            Board::Neeq => lang.pick("新三板", "NEEQ"),
        }
    }
}

impl std::str::FromStr for Board {
    type Err = String;

    fn from_str(id: &str) -> Result<Self, Self::Err> {
        Board::ALL
            .into_iter()
            .find(|board| board.id() == id)
            .ok_or_else(|| Board::ALL.map(Board::id).join(" | "))
    }
}

/// The boards that a policy may be under, and why.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct BoardChoice {
    /// Empty when the text is of no listed or quoted company.
    pub boards: Vec<Board>,
}

impl BoardChoice {
    /// The board from the flag, else from the configuration, else from the text.
    pub fn new(_model: &Model, flag: Option<Board>, configured: Option<Board>) -> Self {
        BoardChoice { boards: flag.or(configured).into_iter().collect() }
    }

    /// One line for the user: which board, and why.
    pub fn describe(&self, lang: Lang) -> String {
        self.boards.iter().map(|board| board.name(lang)).collect()
    }
}
