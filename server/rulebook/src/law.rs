//! The rulebooks that bind one board on one day.

use jiff::civil::Date;
use tiaowen_meaning::approval::{ApprovalTable, Clause};
use tiaowen_meaning::topics::Topic;

use crate::{Board, Provision, Rulebook, Source};

#[derive(Debug, Clone)]
pub struct Law<'a> {
    /// None for a company on no board, which only its own rulebooks bind.
    pub board: Option<Board>,
    pub date: Date,
    /// The exchange's first, then national rules, then the user's own.
    pub books: Vec<&'a Rulebook>,
}

impl<'a> Law<'a> {
    /// The board's own rules. None when we hold no version that was in force on the date.
    pub fn listing_rules(&self) -> Option<&'a Rulebook> {
        self.books.iter().copied().find(|book| !book.is_own && !book.table.is_empty())
    }

    /// Every row of every book's approval table.
    pub fn clauses(&self) -> impl Iterator<Item = (Source<'a>, &'a Clause)> {
        let books = self.books.iter().copied();
        books.flat_map(|book| {
            book.table.clauses.iter().map(|clause| (book.source_of(clause), clause))
        })
    }

    /// The books' tables as one. A clause of the listing rules is cited by its article alone, and
    /// any other with its book's title.
    pub fn table(&self) -> ApprovalTable {
        let cited = self.clauses().map(|(Source { book, article, .. }, clause)| {
            let mut clause = clause.clone();
            if book.is_own || article.is_empty() {
                clause.citation = format!("《{}》{article}", book.title);
            }
            clause
        });
        ApprovalTable::from_clauses(cited.collect())
    }

    /// What each book lays down on `topic`.
    pub fn provisions(&self, topic: Topic) -> impl Iterator<Item = (Source<'a>, &'a Provision)> {
        self.books.iter().filter_map(move |&book| {
            let provision = book.provisions.iter().find(|provision| provision.topic == topic)?;
            let source = Source { book, article: &provision.article, evidence: provision.evidence };
            let applies = provision.in_force.is_none_or(|first| first <= self.date)
                && provision
                    .boards
                    .as_ref()
                    .is_none_or(|boards| self.board.is_some_and(|board| boards.contains(&board)));
            applies.then_some((source, provision))
        })
    }
}
