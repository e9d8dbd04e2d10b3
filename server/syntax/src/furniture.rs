//! Page numbers and running headers, which belong to the page and not to the text.

use std::collections::HashMap;
use std::sync::LazyLock;

use regex::Regex;

use crate::lines::Line;
use crate::{Prose, label, shape};

const HEADER_BYTES: usize = 200;
const PAGE_NUMBER_BYTES: usize = 40;
/// How far down the file its title may stand.
const COVER_LINES: usize = 3;

pub(crate) fn remove(folded: &Prose, lines: Vec<Line>) -> Vec<Line> {
    let text = |line: &Line| &folded.as_str()[line.range.clone()];
    let mut dropped: Vec<bool> =
        lines.iter().map(|line| is_page_number(text(line), line.bullet)).collect();
    let at_page_edge = |at: usize| {
        lines[at].after_form_feed
            || at > 0 && dropped[at - 1]
            || lines.get(at + 1).is_some_and(|next| next.after_form_feed || dropped[at + 1])
    };
    let mut repeats: HashMap<&str, Vec<usize>> = HashMap::new();
    for (at, line) in lines.iter().enumerate() {
        let words = text(line);
        let names_the_document = || shape::is_title(words) && words.contains("公司");
        if words.len() < HEADER_BYTES
            && !shape::ends_sentence(words)
            && (at_page_edge(at) || names_the_document())
        {
            repeats.entry(words).or_default().push(at);
        }
    }
    for (words, places) in repeats {
        let on_page_edges =
            places.iter().filter(|&&at| at > 0 && lines[at].after_form_feed).count();
        let is_header = places.len() >= 3
            || places.len() == 2 && (shape::is_title(words) || on_page_edges == 2);
        if is_header && !words.starts_with('|') && label::read(words, 0).is_none() {
            // A header that opens the file may be its only title.
            for at in places.into_iter().filter(|&at| at > COVER_LINES) {
                dropped[at] = true;
            }
        }
    }
    let mut kept: Vec<Line> = Vec::with_capacity(lines.len());
    let mut after_furniture = false;
    for (mut line, is_furniture) in lines.into_iter().zip(dropped) {
        if !is_furniture {
            // The blank lines round a page break say nothing about paragraphs.
            line.after_form_feed |= after_furniture;
            kept.push(line);
        }
        after_furniture = is_furniture;
    }
    kept
}

/// 3, - 3 -, 3/12, 第3页, 第3页共12页.
fn is_page_number(text: &str, after_dash: bool) -> bool {
    static PAGE: LazyLock<Regex> = LazyLock::new(|| {
        let (page, dashes) = ("[0-9]{1,4}", "[-—–－·]");
        let worded = "[第共][0-9零〇一二三四五六七八九十百千第页共/，]*页";
        let pattern = format!(
            "^(?:{page}|{dashes}+{page}{dashes}+|{dashes}*{page}/{page}{dashes}*|{worded})$"
        );
        Regex::new(&pattern).expect("the pattern is fixed")
    });
    // Most texts have no such line, and never pay for building the pattern.
    let may_be = text.len() <= PAGE_NUMBER_BYTES
        && text.ends_with(|c: char| {
            c.is_ascii_digit() || matches!(c, '页' | '-' | '—' | '–' | '－' | '·')
        });
    may_be && if after_dash { PAGE.is_match(&format!("-{text}")) } else { PAGE.is_match(text) }
}
