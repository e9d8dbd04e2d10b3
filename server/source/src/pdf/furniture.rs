//! Headers, footers, page numbers, watermarks and footnotes, which are no part of the running text.

use std::collections::HashMap;

use super::lines::{Line, Sheet, median};
use crate::UNREAD;

/// A header or footer has at most this many lines.
const DEPTH: usize = 4;
/// They lie within this share of the page's height from its edge.
const MARGIN: f32 = 0.17;
/// A pictorial page with fewer characters than this has no text of its own.
const FEWEST_CHARS: usize = 20;

pub(super) fn remove(sheets: &mut [Sheet]) {
    let usual_size =
        median(sheets.iter().flat_map(|sheet| &sheet.lines).map(|line| line.size).collect());
    remove_watermarks(sheets, usual_size);
    for _ in 0..DEPTH {
        peel(sheets, |_| 0);
        peel(sheets, |count| count.saturating_sub(1));
    }
    for sheet in sheets {
        remove_footnotes(sheet, usual_size);
        if sheet.is_pictorial
            && sheet.lines.iter().map(|line| line.text.chars().count()).sum::<usize>()
                < FEWEST_CHARS
        {
            sheet.lines.push(Line { text: UNREAD.into(), ..Line::default() });
        }
    }
}

/// What stays the same in a line from page to page: nothing, for a bare page number.
fn constant_part(text: &str) -> String {
    let counts_pages = text.starts_with('第') && text.ends_with('页');
    let is_roman = text.chars().all(|c| "ivxIVX-— ".contains(c));
    let varies = |c: char| {
        c.is_numeric()
            || " -—–－·/".contains(c)
            || is_roman
            || counts_pages && "第共页一二三四五六七八九十百零，,".contains(c)
    };
    text.chars().filter(|&c| !varies(c)).collect()
}

/// Drops the line at one edge of each page, where that line comes back on other pages.
fn peel(sheets: &mut [Sheet], edge: fn(usize) -> usize) {
    const SLACK: f32 = 4.0;
    let mut places: HashMap<String, Vec<(f32, usize)>> = HashMap::new();
    for (page, sheet) in sheets.iter().enumerate() {
        let Some(line) = sheet.lines.get(edge(sheet.lines.len())) else { continue };
        let from_edge = line.baseline.min(sheet.height - line.baseline);
        if from_edge < sheet.height * MARGIN && !line.text.ends_with(['。', '；', '：']) {
            places.entry(constant_part(&line.text)).or_default().push((from_edge, page));
        }
    }
    let pages = sheets.len();
    for (words, mut places) in places {
        places.sort_by(|a, b| a.0.total_cmp(&b.0));
        for level in places.chunk_by(|a, b| b.0 - a.0 < SLACK) {
            for &(_, page) in level {
                let lines = &mut sheets[page].lines;
                let at = edge(lines.len());
                let neighbour = lines.get(if at == 0 { 1 } else { at - 1 });
                let is_apart = neighbour.is_none_or(|other| {
                    (other.baseline - lines[at].baseline).abs() > other.size * 2.0
                });
                // The head of a table that goes on over the page is dropped when its rows are joined.
                let is_table = !lines[at].cells.is_empty() && level.len() + 1 < pages.max(3);
                let is_heading = words == "第条" || words == "第章" || words == "附件";
                let recurs =
                    level.len() >= 2 && level.len() * 3 >= pages || level.len() >= 3 && is_apart;
                if !is_table
                    && !is_heading
                    && (recurs || words.is_empty() && is_apart && lines[at].text.len() < 30)
                {
                    lines.remove(at);
                }
            }
        }
    }
}

/// Large words at the same place on most pages.
fn remove_watermarks(sheets: &mut [Sheet], usual_size: f32) {
    let key = |line: &Line| {
        (line.size > usual_size * 1.8).then(|| (line.text.clone(), line.baseline as i32))
    };
    let mut counts: HashMap<(String, i32), usize> = HashMap::new();
    for key in sheets.iter().flat_map(|sheet| &sheet.lines).filter_map(key) {
        *counts.entry(key).or_default() += 1;
    }
    let most = (sheets.len() / 2).max(1);
    for sheet in sheets {
        sheet.lines.retain(|line| key(line).is_none_or(|key| counts[&key] <= most));
    }
}

/// Small print at the foot of a page that begins with a note's number.
fn remove_footnotes(sheet: &mut Sheet, usual_size: f32) {
    let is_small = |line: &&Line| line.size < usual_size * 0.9 && line.cells.is_empty();
    let start = sheet.lines.len() - sheet.lines.iter().rev().take_while(is_small).count();
    let opens_a_note = |line: &Line| {
        let words = line.text.trim_start_matches(char::is_numeric);
        words.len() < line.text.len()
            && !words.starts_with(['.', '、', '．', '）', ')'])
            && line.baseline > sheet.height * 0.7
    };
    if start > 0 && sheet.lines.get(start).is_some_and(opens_a_note) {
        sheet.lines.truncate(start);
    }
}
