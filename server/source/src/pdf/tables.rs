//! Tables with drawn borders, as rows of cells.

use std::collections::BTreeMap;

use super::lines::{self, Line};
use super::{Glyph, Page, Ruling};

/// Borders this many points apart are the same border.
const SLACK: f32 = 3.0;
/// A page with more borders than this is a chart.
const MAX_RULINGS: usize = 400;

/// Takes the glyphs that lie in tables out of the page.
pub(super) fn take_rows(page: &mut Page) -> Vec<Line> {
    let (horizontals, mut verticals) = (merged(&mut page.horizontals), merged(&mut page.verticals));
    if horizontals.len() + verticals.len() > MAX_RULINGS {
        return Vec::new();
    }
    // Lines as tall as the page are its frame.
    verticals.retain(|ruling| ruling.to - ruling.from < page.height * 0.95);
    verticals.sort_by(|a, b| a.from.total_cmp(&b.from));
    let mut rows = Vec::new();
    let mut rest = &verticals[..];
    while let Some(first) = rest.first() {
        let mut bottom = first.to;
        let overlaps = |ruling: &&Ruling| {
            let does = ruling.from < bottom;
            bottom = if does { bottom.max(ruling.to) } else { bottom };
            does
        };
        let (sides, below) = rest.split_at(rest.iter().take_while(overlaps).count().max(1));
        rows.extend(
            Grid::new(sides, &horizontals, first.from, bottom)
                .map_or(Vec::new(), |grid| grid.take_rows(&mut page.glyphs)),
        );
        rest = below;
    }
    rows
}

/// Joins the pieces that one border is drawn in. The result is in order of position.
fn merged(rulings: &mut Vec<Ruling>) -> Vec<Ruling> {
    rulings.retain(|ruling| ruling.at.is_finite() && ruling.from < ruling.to);
    rulings.sort_by(|a, b| a.at.total_cmp(&b.at));
    let mut whole: Vec<Ruling> = Vec::new();
    for level in rulings.chunk_by_mut(|a, b| b.at - a.at < SLACK) {
        let at = level[0].at;
        level.sort_by(|a, b| a.from.total_cmp(&b.from));
        for piece in level {
            match whole.last_mut() {
                Some(last) if last.at == at && piece.from < last.to + SLACK => {
                    last.to = last.to.max(piece.to)
                }
                _ => whole.push(Ruling { at, ..*piece }),
            }
        }
    }
    whole
}

struct Grid {
    /// From the left; each with the first column to its right.
    sides: Vec<(Ruling, usize)>,
    /// From the top.
    tops: Vec<Ruling>,
    columns: usize,
    left: f32,
    right: f32,
    top: f32,
    bottom: f32,
}

impl Grid {
    fn new(sides: &[Ruling], horizontals: &[Ruling], top: f32, bottom: f32) -> Option<Grid> {
        let meets_a_side = |ruling: &Ruling| {
            sides.iter().any(|side| (ruling.from - SLACK..ruling.to + SLACK).contains(&side.at))
        };
        let tops: Vec<Ruling> = horizontals
            .iter()
            .filter(|ruling| {
                (top - SLACK..bottom + SLACK).contains(&ruling.at) && meets_a_side(ruling)
            })
            .copied()
            .collect();
        // The outer sides are often left undrawn.
        let left = tops.iter().map(|ruling| ruling.from).reduce(f32::min)?;
        let right = tops.iter().map(|ruling| ruling.to).reduce(f32::max)?;
        let mut inner: Vec<Ruling> = sides
            .iter()
            .filter(|side| side.at > left + SLACK && side.at < right - SLACK)
            .copied()
            .collect();
        inner.sort_by(|a, b| a.at.total_cmp(&b.at));
        let sides: Vec<(Ruling, usize)> = inner
            .chunk_by(|a, b| a.at == b.at)
            .zip(1..)
            .flat_map(|(level, column)| level.iter().map(move |&side| (side, column)))
            .collect();
        let columns = sides.last()?.1 + 1;
        Some(Grid { sides, tops, columns, left, right, top, bottom })
    }

    /// The top of the cell that holds a glyph, and its column. A merged cell counts as its first.
    fn cell_of(&self, glyph: &Glyph) -> Option<(i32, usize)> {
        let (x, y) = (glyph.left + glyph.width / 2.0, glyph.baseline - glyph.size / 3.0);
        if !(self.left..self.right).contains(&x) || !(self.top..self.bottom).contains(&y) {
            return None;
        }
        let above = self.tops.iter().rfind(|top| top.at < y && (top.from..top.to).contains(&x));
        let beside =
            self.sides.iter().rfind(|(side, _)| side.at < x && (side.from..side.to).contains(&y));
        Some((above.map_or(self.top, |top| top.at) as i32, beside.map_or(0, |&(_, column)| column)))
    }

    fn take_rows(&self, glyphs: &mut Vec<Glyph>) -> Vec<Line> {
        let mut rows: BTreeMap<i32, Vec<Vec<Glyph>>> = BTreeMap::new();
        glyphs.retain(|glyph| {
            let Some((top, column)) = self.cell_of(glyph) else { return true };
            rows.entry(top).or_insert_with(|| vec![Vec::new(); self.columns])[column].push(*glyph);
            false
        });
        let row = |(top, cells): (i32, Vec<Vec<Glyph>>)| {
            let size = lines::median(cells.iter().flatten().map(|glyph| glyph.size).collect());
            let cells: Vec<String> = cells.into_iter().map(cell_text).collect();
            Line {
                text: cells.concat(),
                left: self.left,
                right: self.right,
                baseline: top as f32 + size,
                size,
                first_word: 0.0,
                cells,
            }
        };
        rows.into_iter().map(row).filter(|row| !row.text.is_empty()).collect()
    }
}

fn cell_text(glyphs: Vec<Glyph>) -> String {
    let mut text = String::new();
    for line in lines::of_glyphs(glyphs) {
        lines::append(&mut text, &line.text.replace('|', "/"));
    }
    text
}
