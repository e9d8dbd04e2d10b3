//! The large divisions of a file: its instruments, their contents pages and how each numbers its articles.

use std::ops::Range;

use crate::blocks::Block;
use crate::{Kind, Marker, Number, shape};

const ENTRY_BYTES: usize = 600;

/// Which blocks are lines of a table of contents, its heading included.
pub(crate) fn contents(prose: &str, blocks: &[Block]) -> Vec<bool> {
    let text = |at: usize| &prose[blocks[at].range.clone()];
    let is_heading = |at: usize| matches!(text(at), "目录" | "目次");
    let mut listed = vec![false; blocks.len()];
    let mut at = 0;
    while at < blocks.len() {
        let headed = at > 0 && is_heading(at - 1);
        let first = blocks[at].number().filter(|number| {
            number.value == 1
                && (headed || blocks[at].unit().is_some_and(|unit| unit != Kind::Annex))
        });
        let Some(first) = first else {
            at += 1;
            continue;
        };
        // A contents page lists headings, with no sentence among them, until the first comes again.
        let repeats = |other: usize| {
            blocks[other]
                .number()
                .is_some_and(|n| n.marker == first.marker && n.parts().eq(first.parts()))
        };
        let is_line =
            |other: usize| !shape::ends_sentence(text(other)) && text(other).len() < ENTRY_BYTES;
        let run =
            (at + 1..blocks.len()).take_while(|&other| is_line(other) && !repeats(other)).count();
        let stop = at + 1 + run;
        let has_leader = |other: usize| shape::before_leader(text(other)).is_some();
        let end = if stop < blocks.len() && repeats(stop) {
            (at..stop).rfind(|&other| blocks[other].label.is_some() || has_leader(other))
        } else {
            (at..stop).rfind(|&other| has_leader(other))
        };
        let lists_several = |end: usize| {
            (at + 1..=end)
                .any(|other| blocks[other].number().is_some_and(|n| n.marker == first.marker))
        };
        if let Some(end) = end.filter(|&end| lists_several(end) && is_line(at)) {
            listed[at - usize::from(headed)..=end].fill(true);
        }
        at = stop;
    }
    listed
}

/// The blocks of each instrument. A new one starts where the articles start again from 1.
pub(crate) fn instruments(prose: &str, blocks: &[Block], listed: &[bool]) -> Vec<Range<usize>> {
    let mut restarts = article_restarts(prose, blocks, listed);
    restarts.extend(chapter_restarts(prose, blocks, listed));
    let mut starts: Vec<usize> = restarts
        .into_iter()
        .map(|at| heading_start(prose, blocks, listed, at))
        .chain([0])
        .collect();
    starts.sort_unstable();
    starts.dedup();
    let ends = starts.iter().skip(1).copied().chain([blocks.len()]);
    starts.iter().zip(ends).map(|(&start, end)| start..end).collect()
}

fn is_first(block: &Block) -> bool {
    block.number().is_some_and(|n| n.parts().all(|part| part == 1) && n.insert == 0)
}

fn has_title(prose: &str, blocks: &[Block]) -> bool {
    blocks.iter().any(|block| block.label.is_none() && shape::is_title(&prose[block.range.clone()]))
}

/// Each later 第一条 that has a title before it or a 第二条 after it.
fn article_restarts(prose: &str, blocks: &[Block], listed: &[bool]) -> Vec<usize> {
    let articles: Vec<usize> = (0..blocks.len())
        .filter(|&at| !listed[at] && blocks[at].unit() == Some(Kind::Article))
        .collect();
    let first_of_all = articles.iter().position(|&at| is_first(&blocks[at]));
    let restarts = |&place: &usize| {
        let (previous, at) = (articles[place - 1], articles[place]);
        let next = articles.get(place + 1).and_then(|&next| blocks[next].number());
        let goes_on = next.is_some_and(|number| number.value == 2);
        // An article that was moved to the top does not make the real first one a new beginning.
        let has_had_first = first_of_all.is_some_and(|first| first < place);
        is_first(&blocks[at])
            && (goes_on && has_had_first && !is_first(&blocks[previous])
                || has_title(prose, &blocks[previous + 1..at]))
    };
    (1..articles.len()).filter(restarts).map(|place| articles[place]).collect()
}

/// An instrument numbered 1., 2. has no 第一条, so a first chapter or a new title tells instead.
fn chapter_restarts(prose: &str, blocks: &[Block], listed: &[bool]) -> Vec<usize> {
    /// How many lines over its first article an instrument's title may stand.
    const TITLE_REACH: usize = 3;
    let mut restarts = Vec::new();
    let (mut seen_chapter, mut seen_first_chapter) = (false, false);
    for (at, block) in blocks.iter().enumerate().filter(|&(at, _)| !listed[at]) {
        match block.unit() {
            Some(Kind::Part | Kind::Subpart) => (seen_chapter, seen_first_chapter) = (false, false),
            Some(Kind::Article) if seen_chapter && is_first(block) => {
                let after_title = has_title(prose, &blocks[at.saturating_sub(TITLE_REACH)..at]);
                restarts.extend((after_title && blocks[at - 1].label.is_none()).then_some(at));
            }
            Some(Kind::Chapter) => {
                let is_provision =
                    |block: &&Block| block.label.is_some() && block.unit() != Some(Kind::Section);
                if seen_first_chapter
                    && is_first(block)
                    && blocks[at + 1..].iter().find(is_provision).is_some_and(is_first)
                {
                    restarts.push(at);
                }
                seen_chapter = true;
                seen_first_chapter |= is_first(block);
            }
            _ => {}
        }
    }
    restarts
}

/// Walks back from an instrument's first provision over its headings, contents and title.
fn heading_start(prose: &str, blocks: &[Block], listed: &[bool], first: usize) -> usize {
    const COVER_LINES: usize = 6;
    let text = |at: usize| &prose[blocks[at].range.clone()];
    let mut start = first;
    while start > 0
        && (listed[start - 1] || blocks[start - 1].unit().is_some_and(Kind::is_division))
    {
        start -= 1;
    }
    let unlabelled =
        (0..start).rev().take(COVER_LINES).take_while(|&at| blocks[at].label.is_none());
    match unlabelled.into_iter().find(|&at| shape::is_title(text(at))) {
        Some(title) if title > 0 && shape::is_signer(text(title - 1)) => title - 1,
        Some(title) => title,
        None => start,
    }
}

/// How an instrument numbers its articles.
pub(crate) enum Scheme {
    /// 第一条
    Articles,
    /// 6.3.7
    Decimal,
    /// 一、 or 1., in the style of this number.
    Outline(Number),
    None,
}

pub(crate) fn scheme<'a>(prose: &str, blocks: impl Iterator<Item = &'a Block> + Clone) -> Scheme {
    let count = |marker: Marker| {
        blocks.clone().filter(|block| block.number().is_some_and(|n| n.marker == marker)).count()
    };
    let (articles, decimals) = (count(Marker::Unit(Kind::Article)), count(Marker::Decimal));
    let first_numbered = blocks.clone().find(|block| {
        block.label.is_some() && block.unit().is_none_or(|unit| unit == Kind::Article)
    });
    let opens_with_article = first_numbered.is_some_and(|block| block.unit().is_some());
    if decimals >= 2 && decimals > articles && !opens_with_article {
        return Scheme::Decimal;
    }
    if articles > 0 {
        return Scheme::Articles;
    }
    // Any note can have a numbered list. Only a title or chapters make its entries articles.
    let mut front = blocks.clone().take_while(|block| block.label.is_none());
    let is_instrument = count(Marker::Unit(Kind::Chapter)) > 0
        || front.any(|block| shape::is_title(&prose[block.range.clone()]));
    match first_numbered.and_then(Block::number) {
        Some(number) if is_instrument && number.marker == Marker::Stop => {
            Scheme::Outline(number.clone())
        }
        _ => Scheme::None,
    }
}
