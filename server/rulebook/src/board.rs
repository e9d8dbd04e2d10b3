//! The boards that a company's shares may be listed or quoted on.

use serde::{Deserialize, Serialize};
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

    /// All but NEEQ, whose companies are quoted and not listed.
    pub const LISTED: [Board; 5] =
        [Board::Sse, Board::Star, Board::Szse, Board::Chinext, Board::Bse];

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

/// Such as 深交所主板或创业板.
pub fn names(boards: &[Board], lang: Lang) -> String {
    if boards == Board::LISTED {
        return lang.pick("沪深北任一上市板块", "any listed board").to_owned();
    }
    boards.iter().map(|board| board.name(lang)).collect::<Vec<_>>().join(lang.pick("或", " or "))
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
