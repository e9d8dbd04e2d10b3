//! From the glyphs of a page to its lines, in reading order.

use super::{Glyph, Page, tables};

#[derive(Debug, Clone, Default)]
pub(super) struct Line {
    pub text: String,
    pub left: f32,
    pub right: f32,
    pub baseline: f32,
    pub size: f32,
    /// The width of what could not have been broken to fill the line before.
    pub first_word: f32,
    /// The cells, if this is a row of a table.
    pub cells: Vec<String>,
}

/// A page as lines.
pub(super) struct Sheet {
    pub width: f32,
    pub height: f32,
    pub lines: Vec<Line>,
    pub is_pictorial: bool,
}

const OPENING_MARKS: &str = "（《“‘【〔「『〈";
pub(super) const CLOSING_MARKS: &str = "，。、；：！？）》”’】〕」』〉";

pub(super) fn of_page(mut page: Page) -> Sheet {
    page.glyphs.retain(|glyph| {
        [glyph.left, glyph.baseline, glyph.width, glyph.size]
            .iter()
            .all(|length| length.abs() < 1e6)
            && glyph.size > 0.0
    });
    let mut lines = tables::take_rows(&mut page);
    let second_column = if lines.is_empty() { take_second_column(&mut page) } else { Vec::new() };
    lines.extend(of_glyphs(page.glyphs));
    lines.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
    if !second_column.is_empty() {
        // Footers stay last.
        let mut second = of_glyphs(second_column);
        let bottom = second.last().map_or(0.0, |last| last.baseline + last.size);
        let footers = lines.split_off(
            lines.partition_point(|line| line.baseline <= bottom.max(page.height * 0.9)),
        );
        lines.append(&mut second);
        lines.extend(footers);
    }
    Sheet { width: page.width, height: page.height, lines, is_pictorial: page.is_pictorial }
}

/// The right half of a page set in two columns, moved left to lie over the first.
fn take_second_column(page: &mut Page) -> Vec<Glyph> {
    const FEWEST_GLYPHS: usize = 150;
    let middle = page.width / 2.0;
    let inked = || page.glyphs.iter().filter(|glyph| glyph.character != ' ');
    let mut across: Vec<f32> = inked()
        .filter(|glyph| (glyph.left + glyph.width / 2.0 - middle).abs() < glyph.size)
        .map(|glyph| glyph.baseline)
        .collect();
    across.sort_by(f32::total_cmp);
    across.dedup();
    // A title, a header and a page number may cross the gutter.
    if across.len() > 4 {
        return Vec::new();
    }
    let is_second = |glyph: &Glyph| glyph.left > middle && !across.contains(&glyph.baseline);
    let count = inked().filter(|glyph| is_second(glyph)).count();
    let edge = |side: bool| {
        inked()
            .filter(|glyph| is_second(glyph) == side)
            .map(|glyph| glyph.left)
            .fold(f32::MAX, f32::min)
    };
    let shift = edge(true) - edge(false);
    if count < FEWEST_GLYPHS
        || inked().count() < count + FEWEST_GLYPHS
        || edge(true) > middle * 1.35
    {
        return Vec::new();
    }
    page.glyphs
        .extract_if(.., |glyph| is_second(glyph))
        .map(|glyph| Glyph { left: glyph.left - shift, ..glyph })
        .collect()
}

pub(super) fn of_glyphs(mut glyphs: Vec<Glyph>) -> Vec<Line> {
    let usual = median(glyphs.iter().map(|glyph| glyph.size).collect());
    // A watermark's huge letters must not fall into the lines that they lie across.
    let huge: Vec<Glyph> = glyphs.extract_if(.., |glyph| glyph.size > usual * 2.8).collect();
    let mut lines = Vec::new();
    for mut glyphs in [glyphs, huge] {
        glyphs.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
        let mut rest = &mut glyphs[..];
        while let Some(&first) = rest.first() {
            let is_level = |glyph: &&Glyph| {
                glyph.baseline - first.baseline <= 0.55 * glyph.size.max(first.size)
            };
            let (row, below) = rest.split_at_mut(rest.iter().take_while(is_level).count().max(1));
            lines.extend(line(row));
            rest = below;
        }
    }
    lines
}

pub(super) fn median(mut values: Vec<f32>) -> f32 {
    let middle = values.len() / 2;
    if values.is_empty() { 0.0 } else { *values.select_nth_unstable_by(middle, f32::total_cmp).1 }
}

/// Where the ink is. Full-width marks are half blank, and typesetters overlap the blank half.
fn ink(glyph: &Glyph) -> (f32, f32) {
    let (left, right) = (glyph.left, glyph.left + glyph.width);
    match glyph.character {
        c if crate::is_han(c) || glyph.width < glyph.size * 0.8 => (left, right),
        c if OPENING_MARKS.contains(c) => (left + glyph.width / 2.0, right),
        c if CLOSING_MARKS.contains(c) => (left, right - glyph.width / 2.0),
        _ => (left, right),
    }
}

/// A glyph of a line, and whether the file has a space before it.
#[derive(Clone, Copy)]
struct Letter {
    glyph: Glyph,
    after_space: bool,
}

fn line(row: &mut [Glyph]) -> Option<Line> {
    let centre = |glyph: &Glyph| ink(glyph).0 + ink(glyph).1;
    row.sort_by(|a, b| centre(a).total_cmp(&centre(b)));
    let inked = || row.iter().filter(|glyph| glyph.character != ' ');
    let size = median(inked().map(|glyph| glyph.size).collect());
    let baseline = median(inked().map(|glyph| glyph.baseline).collect());
    let letters = letters(row, size, baseline);
    let (first, last) = (letters.first()?.glyph, letters.last()?.glyph);
    let holds_together = |[before, next]: &&[Letter; 2]| {
        let (before, after) = (before.glyph.character, next.glyph.character);
        !next.after_space
            && (before.is_ascii() && after.is_ascii()
                || OPENING_MARKS.contains(before)
                || CLOSING_MARKS.contains(after))
    };
    let word_end = letters[letters.array_windows().take_while(holds_together).count()].glyph;
    Some(Line {
        text: with_short_leader(spelled(&letters, size)),
        left: first.left,
        right: last.left + last.width,
        baseline,
        size,
        first_word: word_end.left + word_end.width - first.left,
        cells: Vec::new(),
    })
}

/// The glyphs that are read, without spaces, overprints and the raised numbers of footnotes.
fn letters(row: &[Glyph], size: f32, baseline: f32) -> Vec<Letter> {
    let mut letters: Vec<Letter> = Vec::with_capacity(row.len());
    let mut has_space = false;
    for &glyph in row {
        let last = letters.last().map(|last| last.glyph);
        // Bold is often made by drawing the same glyph again, a little to one side.
        let is_repeat = last.is_some_and(|last| {
            last.character == glyph.character && (glyph.left - last.left).abs() < glyph.width * 0.3
        });
        let is_note_mark = glyph.size < size * 0.8
            && glyph.baseline < baseline - size * 0.2
            && glyph.character.is_numeric()
            && last.is_some_and(|last| last.character != 'm');
        if glyph.character == ' ' {
            has_space = true;
        } else if !is_repeat && !is_note_mark {
            let has_room = last.is_some_and(|last| gap(&last, &glyph) > size * 0.1);
            letters.push(Letter { glyph, after_space: std::mem::take(&mut has_space) && has_room });
        }
    }
    letters
}

fn gap(before: &Glyph, after: &Glyph) -> f32 {
    after.left - before.left - before.width
}

/// The letters, with a space wherever two stand further apart than the line's letters usually do.
fn spelled(letters: &[Letter], size: f32) -> String {
    /// Fewer letters than this do not show how far apart they usually stand.
    const FEWEST_TRACKED: usize = 7;
    let gaps = letters.array_windows().map(|[before, next]| gap(&before.glyph, &next.glyph));
    let tracking =
        if letters.len() < FEWEST_TRACKED { 0.0 } else { median(gaps.collect()).max(0.0) };
    let mut text: String = letters.iter().take(1).map(|first| first.glyph.character).collect();
    for [Letter { glyph: before, .. }, Letter { glyph, after_space }] in letters.array_windows() {
        // Word sets a quarter of a character between Chinese and digits, which is no space.
        let least =
            if before.character.is_ascii() && glyph.character.is_ascii() { 0.2 } else { 0.4 };
        if *after_space || gap(before, glyph) - tracking > size * least {
            text.push(' ');
        }
        text.push(glyph.character);
    }
    text
}

/// Adds a wrapped line to the text before it. Only Latin words lose a space at a wrap.
pub(super) fn append(text: &mut String, line: &str) {
    if text.ends_with(|c: char| c.is_ascii_alphabetic())
        && line.starts_with(|c: char| c.is_ascii_alphanumeric())
    {
        text.push(' ');
    }
    text.push_str(line);
}

/// A contents line with its row of dots cut down to …….
fn with_short_leader(text: String) -> String {
    let unpaged = text.trim_end_matches(|c: char| c.is_ascii_digit() || " -".contains(c));
    let title = unpaged.trim_end_matches(['.', '·', '…', '．', '⋯', ' ']);
    match unpaged[title.len()..].chars().count() {
        4.. if unpaged.len() < text.len() => format!("{title}……{}", text[unpaged.len()..].trim()),
        _ => text,
    }
}
