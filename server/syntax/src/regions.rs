//! The large divisions of a file: its instruments, their contents pages and how each numbers its articles.

use std::ops::Range;

use crate::blocks::Block;
use crate::{Kind, Marker, Number, shape};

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
        let is_line = |other: usize| !shape::ends_sentence(text(other)) && text(other).len() < 600;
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
    let articles: Vec<usize> = (0..blocks.len())
        .filter(|&at| !listed[at] && blocks[at].unit() == Some(Kind::Article))
        .collect();
    let is_first = |at: usize| {
        blocks[at].number().is_some_and(|n| n.parts().all(|part| part == 1) && n.insert == 0)
    };
    let first_of_all = articles.iter().copied().find(|&at| is_first(at));
    let mut restarts: Vec<usize> = Vec::new();
    for (place, &at) in
        articles.iter().enumerate().filter(|&(place, &at)| place > 0 && is_first(at))
    {
        let goes_on = articles
            .get(place + 1)
            .is_some_and(|&next| blocks[next].number().is_some_and(|n| n.value == 2));
        let after_lone_first = is_first(articles[place - 1]);
        let is_titled = (articles[place - 1] + 1..at).any(|other| {
            blocks[other].label.is_none() && shape::is_title(&prose[blocks[other].range.clone()])
        });
        // An article that was moved to the top does not make the real first one a new beginning.
        let has_had_first = first_of_all.is_some_and(|first| first < at);
        if goes_on && !after_lone_first && has_had_first || is_titled {
            restarts.push(at);
        }
    }
    // An instrument numbered 1., 2. has no 第一条, so a first chapter or a new title tells instead.
    let (mut seen_chapter, mut seen_first_chapter) = (false, false);
    for at in (0..blocks.len()).filter(|&at| !listed[at]) {
        match blocks[at].unit() {
            Some(Kind::Part | Kind::Subpart) => (seen_chapter, seen_first_chapter) = (false, false),
            Some(Kind::Article) if seen_chapter && is_first(at) && at > 0 => {
                let after_title = (at.saturating_sub(3)..at).any(|line| {
                    blocks[line].label.is_none()
                        && shape::is_title(&prose[blocks[line].range.clone()])
                });
                restarts.extend((after_title && blocks[at - 1].label.is_none()).then_some(at));
            }
            Some(Kind::Chapter) => {
                let opens_first = || {
                    blocks[at + 1..].iter().position(|block| {
                        block.label.is_some() && block.unit() != Some(Kind::Section)
                    })
                };
                let had_first = seen_first_chapter;
                (seen_chapter, seen_first_chapter) = (true, had_first || is_first(at));
                if had_first
                    && is_first(at)
                    && opens_first().is_some_and(|next| is_first(at + 1 + next))
                {
                    restarts.push(at);
                }
            }
            _ => {}
        }
    }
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

/// Walks back from an instrument's first provision over its headings, contents and title.
fn heading_start(prose: &str, blocks: &[Block], listed: &[bool], first: usize) -> usize {
    let text = |at: usize| &prose[blocks[at].range.clone()];
    let mut start = first;
    while start > 0
        && (listed[start - 1] || blocks[start - 1].unit().is_some_and(Kind::is_division))
    {
        start -= 1;
    }
    let unlabelled = (0..start).rev().take(6).take_while(|&at| blocks[at].label.is_none());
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
