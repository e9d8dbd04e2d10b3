//! Joining lines into paragraphs, by where they start and how far they reach.
//!
//! Where the page does not tell, the line end stays, and the parser decides from the words.

use std::collections::HashMap;

use super::lines::{self, CLOSING_MARKS, Line, Sheet, median};

/// A line, with what is known of its page.
#[derive(Clone, Copy)]
struct Placed<'a> {
    line: &'a Line,
    page: usize,
    /// The edges of the page's text.
    left: f32,
    right: f32,
}

impl Placed<'_> {
    /// In half characters.
    fn indent(&self) -> i32 {
        ((self.line.left - self.left) / self.line.size * 2.0).round() as i32
    }

    /// Whether `next` begins with something that had no room on this line.
    fn is_full(&self, next: &Placed) -> bool {
        self.is_long() && self.right - self.line.right < next.line.first_word + self.line.size * 0.9
    }

    fn is_nearly_full(&self) -> bool {
        self.is_long() && self.right - self.line.right < (self.right - self.left) * 0.2
    }

    /// A signature reaches the right margin without being wrapped.
    fn is_long(&self) -> bool {
        self.line.left - self.left < (self.right - self.left) * 0.4
    }

    fn ends_sentence(&self) -> bool {
        self.line
            .text
            .trim_end_matches(['”', '）', ')'])
            .ends_with(['。', '；', '：', '！', '？', ';', ':'])
    }

    /// The distance down to `next`, if that is on the same page and in the same column.
    fn drop_to(&self, next: &Placed) -> Option<f32> {
        Some(next.line.baseline - self.line.baseline)
            .filter(|&drop| self.page == next.page && drop > 0.0)
    }
}

/// The edges of the text on pages of each width, odd and even apart since margins may be mirrored.
fn place(sheets: &[Sheet]) -> Vec<Placed<'_>> {
    let kind =
        |page: usize| (sheets[page].width as i32, if sheets.len() > 3 { page % 2 } else { 0 });
    let mut edges: HashMap<(i32, usize), (Vec<f32>, Vec<f32>)> = HashMap::new();
    for (page, sheet) in sheets.iter().enumerate() {
        let (lefts, rights) = edges.entry(kind(page)).or_default();
        for line in sheet.lines.iter().filter(|line| line.cells.is_empty() && line.size > 0.0) {
            lefts.push(line.left);
            rights.push(line.right);
        }
    }
    for (lefts, rights) in edges.values_mut() {
        lefts.sort_by(f32::total_cmp);
        rights.sort_by(|a, b| b.total_cmp(a));
    }
    // A few lines stick out, such as those with a mark hung in the margin.
    let edge = |sorted: &[f32]| sorted.get(sorted.len() / 12).copied().unwrap_or(0.0);
    let mut placed = Vec::new();
    for (page, sheet) in sheets.iter().enumerate() {
        let (lefts, rights) = &edges[&kind(page)];
        let left = edge(lefts);
        // Where no line is long, the longest does not show the margin.
        let right = edge(rights).max(left + (sheet.width - 2.0 * left) * 0.4);
        placed.extend(sheet.lines.iter().map(|line| Placed { line, page, left, right }));
    }
    placed
}

/// How this document starts and continues its paragraphs, learnt from the lines that leave no doubt.
struct Habits {
    /// For each indent, how many lines there continue a paragraph, and how many start one.
    indents: HashMap<i32, (usize, usize)>,
    line_pitch: f32,
    spaces_paragraphs: bool,
}

impl Habits {
    fn learn(lines: &[Placed]) -> Self {
        let mut indents: HashMap<i32, (usize, usize)> = HashMap::new();
        let (mut within, mut between) = (Vec::new(), Vec::new());
        for [before, line] in lines.array_windows().filter(|[before, line]| can_join(before, line))
        {
            let counts = indents.entry(line.indent()).or_default();
            match (before.is_full(line), before.ends_sentence()) {
                (true, false) => {
                    counts.0 += 1;
                    within.extend(before.drop_to(line));
                }
                (false, true) => {
                    counts.1 += 1;
                    between.extend(before.drop_to(line));
                }
                _ => {}
            }
        }
        let line_pitch = median(within);
        Habits {
            indents,
            line_pitch,
            spaces_paragraphs: line_pitch > 0.0 && median(between) > line_pitch * 1.15,
        }
    }

    /// Whether a line's indent, or the space above it, shows that it continues a paragraph.
    fn shows_continuing(&self, before: &Placed, line: &Placed) -> Option<bool> {
        let (continuing, starting) = self.indents.get(&line.indent()).copied().unwrap_or_default();
        let drop = before.drop_to(line).filter(|_| self.line_pitch > 0.0);
        if drop.is_some_and(|drop| drop > self.line_pitch * 1.6) || starting > continuing * 5 {
            Some(false)
        } else if continuing > starting * 5 + 1 {
            Some(true)
        } else {
            drop.filter(|_| self.spaces_paragraphs).map(|drop| drop < self.line_pitch * 1.1)
        }
    }

    /// `opening` is how the paragraph so far begins.
    fn continues(&self, opening: &str, before: &Placed, line: &Placed) -> bool {
        if !can_join(before, line)
            || !(before.is_full(line) || before.is_nearly_full() && !before.ends_sentence())
        {
            return false;
        }
        let shown = self.shows_continuing(before, line);
        if line.line.text.starts_with(|c| CLOSING_MARKS.contains(c)) {
            true
        } else if may_be_numbered(&line.line.text) {
            shown == Some(true)
                && !before.ends_sentence()
                && before.is_full(line)
                && line.indent() != before.indent().max(1)
        } else if before.ends_sentence() {
            // A semicolon ends a paragraph only among paragraphs in parallel.
            let is_parallel =
                || opening.contains(&line.line.text[..line.line.text.floor_char_boundary(12)]);
            shown.unwrap_or_else(|| before.line.text.ends_with(['；', ';']) && !is_parallel())
        } else {
            shown.unwrap_or(true)
                || before.is_full(line)
                    && line.indent() != before.indent()
                    && before.drop_to(line).is_none_or(|drop| drop < self.line_pitch * 1.1)
        }
    }
}

fn can_join(before: &Placed, line: &Placed) -> bool {
    let (a, b) = (before.line, line.line);
    let is_contents_line =
        a.text.trim_end_matches(|c: char| c.is_ascii_digit() || " -".contains(c)).ends_with("……");
    a.cells.is_empty()
        && b.cells.is_empty()
        && a.size.min(b.size) > a.size.max(b.size) * 0.8
        && !is_contents_line
}

/// Whether a line begins like 第三条, （二）, 四、 or 5., as a heading or a citation may.
fn may_be_numbered(text: &str) -> bool {
    let is_numeral = |c: char| c.is_numeric() || " 一二三四五六七八九十百千零○".contains(c);
    let inner = text.strip_prefix(['第', '（', '(']).unwrap_or(text);
    let rest = inner.trim_start_matches(is_numeral);
    let closers: &[char] = if text.starts_with('第') {
        &['条', '章', '节', '编']
    } else {
        &['）', ')', '、', '.', '．']
    };
    rest.len() < inner.len() && rest.starts_with(closers)
        || text.starts_with(|c| ('①'..='⒛').contains(&c) || "•●".contains(c))
}

/// Whether the first row of a page is the rest of the last row of the page before.
fn continues_row(above: &[String], row: &[String]) -> bool {
    /// A shorter cell would not have been wrapped.
    const WRAPPED_BYTES: usize = 30;
    let continued =
        || above.iter().zip(row).filter(|(_, rest)| !rest.is_empty()).map(|(cell, _)| cell);
    let is_cut = |cell: &String| !cell.ends_with(['。', '；']);
    above.len() == row.len()
        && continued().all(|cell| cell.len() >= WRAPPED_BYTES)
        && (row[0].is_empty() || above[0].len() >= WRAPPED_BYTES * 2 && continued().any(is_cut))
}

pub(super) fn join(sheets: &[Sheet]) -> (String, Vec<usize>) {
    let lines = place(sheets);
    let habits = Habits::learn(&lines);
    let (mut text, mut page_starts) = (String::new(), Vec::new());
    let mut before: Option<&Placed> = None;
    let mut paragraph_start = 0;
    for group in lines.chunk_by(|a, b| !a.line.cells.is_empty() && !b.line.cells.is_empty()) {
        let placed = &group[0];
        if placed.line.cells.is_empty() {
            let opening = &text[paragraph_start..text.floor_char_boundary(paragraph_start + 36)];
            if before.is_some_and(|before| !habits.continues(opening, before, placed)) {
                text.push('\n');
                paragraph_start = text.len();
            }
            page_starts.resize(placed.page + 1, text.len());
            lines::append(&mut text, &placed.line.text);
        } else {
            for (page, cells) in rows(group) {
                if !text.is_empty() {
                    text.push('\n');
                }
                page_starts.resize(page + 1, text.len());
                text += &format!("|{}|", cells.join("|"));
            }
        }
        before = group.last();
    }
    if !text.is_empty() {
        text.push('\n');
    }
    page_starts.resize(sheets.len(), text.len());
    (text, page_starts)
}

/// A table's rows with the pages that they start on, made whole where a page cuts them.
fn rows(table: &[Placed]) -> Vec<(usize, Vec<String>)> {
    let mut rows: Vec<(usize, Vec<String>)> = Vec::new();
    let mut last_page = table[0].page;
    for &Placed { line, page, .. } in table {
        let opens_page = page != last_page;
        if opens_page && line.cells == table[0].line.cells {
            continue;
        }
        last_page = page;
        match rows.last_mut() {
            Some((_, above)) if opens_page && continues_row(above, &line.cells) => {
                above
                    .iter_mut()
                    .zip(&line.cells)
                    .for_each(|(cell, rest)| lines::append(cell, rest));
            }
            _ => rows.push((page, line.cells.clone())),
        }
    }
    rows
}
