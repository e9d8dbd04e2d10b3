//! The built-in rulebooks and the user's own.

use std::sync::OnceLock;

use jiff::civil::Date;
use tiaowen_source::Lang;

use crate::{Board, BoardChoice, Law, Rulebook, file};

/// Each file with the boards that it names, so that a file is parsed only when it is needed.
const BUILT_IN: &[(&[Board], &str)] = &[
    (&[Board::Sse], include_str!("../data/sse-2026.toml")),
    (&[Board::Star], include_str!("../data/star-2026.toml")),
    (&[Board::Szse], include_str!("../data/szse-2026.toml")),
    (&[Board::Chinext], include_str!("../data/chinext-2026.toml")),
    (&[Board::Bse], include_str!("../data/bse-2026.toml")),
    (&[Board::Neeq], include_str!("../data/neeq-2025.toml")),
    (&[Board::Neeq], include_str!("../data/neeq-disclosure-2025.toml")),
    (&Board::ALL, include_str!("../data/company-law-2023.toml")),
    (&Board::ALL, include_str!("../data/company-law-2018.toml")),
    (&Board::ALL, include_str!("../data/securities-law-2019.toml")),
    (&Board::LISTED, include_str!("../data/independent-directors-2023.toml")),
    (&Board::LISTED, include_str!("../data/charter-guidelines-2025.toml")),
    (&Board::LISTED, include_str!("../data/shareholders-meetings-2025.toml")),
];

static PARSED: [OnceLock<Rulebook>; BUILT_IN.len()] = [const { OnceLock::new() }; BUILT_IN.len()];

fn built_in(board: Board) -> impl Iterator<Item = &'static Rulebook> {
    let files =
        BUILT_IN.iter().zip(&PARSED).filter(move |((boards, _), _)| boards.contains(&board));
    files.map(|((_, text), parsed)| {
        parsed
            .get_or_init(|| file::parse(text, Lang::En).expect("a test parses every built-in book"))
    })
}

/// The rulebooks to check against.
#[derive(Debug, Clone, Default)]
pub struct Rulebooks {
    own: Vec<Rulebook>,
}

impl Rulebooks {
    /// The built-in rulebooks and the user's own, each given as its file name and TOML text.
    pub fn with_own(files: &[(String, String)], lang: Lang) -> Result<Self, String> {
        let own = files.iter().map(|(name, text)| match file::parse(text, lang) {
            Ok(book) => Ok(Rulebook { is_own: true, ..book }),
            Err(cause) => Err(format!("{name}: {cause}")),
        });
        Ok(Rulebooks { own: own.collect::<Result<_, _>>()? })
    }

    /// What binds a company on `board` on `date`.
    pub fn law(&self, board: Board, date: Date) -> Law<'_> {
        let mut books: Vec<&Rulebook> = built_in(board).collect();
        books.extend(self.own.iter().filter(|book| book.boards.contains(&board)));
        books.retain(|book| book.applies_on(date));
        Law { board: Some(board), date, books }
    }

    /// The law under each board that a text may be on. Empty when nothing binds the text.
    pub fn laws(&self, choice: &BoardChoice, date: Date) -> Vec<Law<'_>> {
        if !choice.genre.is_policy() {
            return Vec::new();
        }
        let mut laws: Vec<Law> = choice.boards.iter().map(|&board| self.law(board, date)).collect();
        if laws.is_empty() {
            let binds = |book: &&Rulebook| book.boards == Board::ALL && book.applies_on(date);
            let books: Vec<&Rulebook> = self.own.iter().filter(binds).collect();
            laws.extend((!books.is_empty()).then_some(Law { board: None, date, books }));
        }
        laws
    }

    /// The earliest version of the board's own rules that we hold.
    pub fn earliest_listing_rules(board: Board) -> Option<&'static Rulebook> {
        built_in(board).filter(|book| !book.table.is_empty()).min_by_key(|book| book.in_force)
    }
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;
    use tiaowen_meaning::approval::{Approver, Base, Deal, DealKind, Party};
    use tiaowen_meaning::topics::Topic;

    use super::*;
    use crate::Evidence;

    #[test]
    fn every_built_in_fact_has_its_source() {
        for (boards, text) in BUILT_IN {
            let book = file::parse(text, Lang::En).unwrap();
            assert_eq!(book.boards, *boards, "{}", book.title);
            assert!(book.in_force.is_some() && book.read_in.is_some(), "{}", book.title);
            for provision in book.provisions.iter().filter(|p| p.evidence == Evidence::Primary) {
                let is_about_whole_text = provision.topic == Topic::OldMeetingName;
                assert_eq!(provision.article.is_empty(), is_about_whole_text, "{provision:?}");
            }
        }
    }

    #[test]
    fn each_board_has_its_own_edges() {
        let books = Rulebooks::default();
        let approvers = |board, deal: Deal| {
            books.law(board, date(2026, 12, 20)).table().route(&deal).approvers.unwrap()
        };
        let deal = |party, yuan: i64, percent: &str| {
            let deal = Deal::new(party, DealKind::Ordinary, yuan.into());
            Base::ALL
                .into_iter()
                .fold(deal, |deal, base| deal.with_share(base, percent.parse().unwrap()))
        };
        let reaching = |deal, approver| {
            Board::ALL
                .into_iter()
                .filter(|&board| approvers(board, deal) == [approver])
                .collect::<Vec<_>>()
        };
        use Board::*;
        assert_eq!(
            reaching(deal(Party::Natural, 300_000, "0.01"), Approver::Board),
            [Sse, Star, Bse]
        );
        assert_eq!(reaching(deal(Party::Legal, 3_000_000, "0.6"), Approver::Board), [Sse]);
        assert_eq!(reaching(deal(Party::Legal, 4_000_000, "0.2"), Approver::Board), [Star, Bse]);
        assert_eq!(
            reaching(deal(Party::Legal, 4_000_000, "0.5"), Approver::Board),
            [Sse, Star, Chinext, Bse, Neeq]
        );
        assert_eq!(reaching(deal(Party::Legal, 30_000_000, "6"), Approver::Shareholders), [Sse]);
        assert_eq!(reaching(deal(Party::Legal, 40_000_000, "1"), Approver::Shareholders), [Star]);
        assert_eq!(reaching(deal(Party::Legal, 19_000_000, "30"), Approver::Shareholders), [Neeq]);
    }

    #[test]
    fn only_what_is_in_force_applies() {
        let books = Rulebooks::default();
        let on = |day: &str| books.law(Board::Star, day.parse().unwrap());
        assert!(on("2026-04-23").listing_rules().is_none());
        assert!(on("2026-04-24").listing_rules().is_some());
        let count = |day, topic| on(day).provisions(topic).count();
        assert_eq!(
            (
                count("2024-06-30", Topic::OldMeetingName),
                count("2024-07-01", Topic::OldMeetingName)
            ),
            (0, 1)
        );
        assert_eq!(
            (
                count("2025-12-31", Topic::SupervisoryBoard),
                count("2026-01-01", Topic::SupervisoryBoard)
            ),
            (0, 1)
        );
        let article = |day| on(day).provisions(Topic::Quorum).next().unwrap().0.article;
        assert_eq!(
            (article("2024-06-30"), article("2024-07-01")),
            ("第一百二十四条", "第一百三十九条")
        );
    }
}
