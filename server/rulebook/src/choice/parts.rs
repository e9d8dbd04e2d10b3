//! A file of several instruments, which may be of several companies or kinds.

use tiaowen_syntax::{Document, Front, NodeId, ProseRange};

use super::extent::Extent;
use super::{Basis, BoardChoice, Genre, clues, from_text};
use crate::Board;

/// A run of instruments that are under one board and of one genre. Each related-party policy is a
/// part of its own, since each is meant to be complete.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Part {
    /// Never empty.
    pub instruments: Vec<NodeId>,
    pub range: ProseRange,
    pub choice: BoardChoice,
}

impl Part {
    /// Where it names an exchange that its company is not on.
    pub fn other_exchanges(&self, doc: &Document) -> Vec<ProseRange> {
        clues::other_exchanges(doc, &self.range, &self.choice.boards)
    }
}

impl BoardChoice {
    /// The parts of the file that this choice was made for, in order. Most files have one.
    pub fn parts(&self, doc: &Document) -> Vec<Part> {
        let fronts = doc.fronts();
        if fronts.len() == 1 || !self.genre.is_policy() {
            let instruments = fronts.iter().map(|front| front.instrument).collect();
            return vec![Part { instruments, range: 0..doc.prose().len(), choice: self.clone() }];
        }
        let mut parts: Vec<Part> = Vec::new();
        for fronts in by_company(doc) {
            let companys = self.narrowed_to(Extent::of(doc, fronts), |_| true);
            // An annex that numbers afresh has no title, and belongs with what it follows.
            for fronts in fronts.chunk_by(|_, next| next.title.is_none()) {
                let text = Extent::of(doc, fronts);
                let is_narrower = |boards: &[Board]| {
                    !boards.is_empty() && boards.iter().all(|board| companys.boards.contains(board))
                };
                let choice = BoardChoice {
                    genre: Genre::of(text),
                    ..companys.narrowed_to(text, is_narrower)
                };
                let instruments = fronts.iter().map(|front| front.instrument);
                match parts.last_mut().filter(|last| last.choice.is_one_with(&choice)) {
                    Some(last) => {
                        last.instruments.extend(instruments);
                        last.range.end = text.end;
                    }
                    None => parts.push(Part {
                        instruments: instruments.collect(),
                        range: text.start..text.end,
                        choice,
                    }),
                }
            }
        }
        parts
    }

    /// The boards that `text` alone points at, if they are `acceptable` and none was set.
    fn narrowed_to(&self, text: Extent, acceptable: impl Fn(&[Board]) -> bool) -> BoardChoice {
        let is_set = matches!(self.basis, Basis::Flag | Basis::Configuration);
        let own = (!is_set).then(|| from_text(text)).filter(|(boards, _)| acceptable(boards));
        own.map_or_else(
            || self.clone(),
            |(boards, basis)| BoardChoice { boards, basis, genre: self.genre },
        )
    }

    fn is_one_with(&self, next: &BoardChoice) -> bool {
        (self.genre, &self.boards) == (next.genre, &next.boards)
            && self.genre != Genre::RelatedPartyPolicy
    }
}

/// An instrument that names no company is of the one before.
fn by_company(doc: &Document) -> impl Iterator<Item = &[Front]> {
    let name = |front: &Front| front.company.as_ref().map(|name| doc.text(name));
    let mut current = None;
    doc.fronts().chunk_by(move |last, next| {
        current = name(last).or(current);
        name(next).zip(current).is_none_or(|(own, before)| own == before)
    })
}
