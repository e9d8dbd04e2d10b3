//! Laying the lines of two paired units side by side.

use std::ops::Range;

use tiaowen_meaning::Model;
use tiaowen_syntax::NodeId;

use super::chain::{Edge, heaviest_chain};
use super::matching::{Floors, pair};
use super::sketch::{Sketch, shared, without};
use crate::Both;

const WITHIN_UNIT: Floors = Floors { anywhere: 0.5, in_place: 0.22 };
/// Across the document, position says nothing.
const ACROSS_UNITS: Floors = Floors { anywhere: 0.65, in_place: 0.65 };
/// A shorter line, such as （五）其他情形, turns up in unrelated articles.
const LEAST_MOVED_BYTES: usize = 36;

/// Lines that say the same thing before and after. One side is empty for a line that was added or
/// removed, and a side has several where a paragraph was divided or two were joined.
pub(crate) type Row = Both<Vec<NodeId>>;

fn sketches<'a>(models: Both<&'a Model>, lines: Both<&'a [NodeId]>) -> Both<Vec<Sketch<'a>>> {
    let sides = models.zip(lines);
    sides.map(|(model, lines)| lines.chunks(1).map(|line| Sketch::new(model, line)).collect())
}

/// Rows that hold each side's lines in their own order. A line that changed places is in two rows,
/// as removed and as added, and is listed in `moves`.
pub(super) fn rows(
    models: Both<&Model>,
    lines: Both<&[NodeId]>,
    moves: &mut Vec<Both<NodeId>>,
) -> Vec<Row> {
    let bodies = models.zip(lines).map(|(model, lines)| lines.iter().map(|&id| model.doc.body(id)));
    let counts = lines.map(<[_]>::len);
    if counts == Both::new(1, 1) || bodies.old.eq(bodies.new) {
        return lines
            .old
            .iter()
            .zip(lines.new)
            .map(|(&a, &b)| Both::new(vec![a], vec![b]))
            .collect();
    }
    let sketches = sketches(models, lines);
    let sketches = sketches.as_ref().map(Vec::as_slice);
    let pairs = pair(sketches, WITHIN_UNIT);
    let edge = |&Both { old, new }: &Both<usize>| Edge {
        old,
        new,
        weight: 1.0 + models.old.doc.body(lines.old[old]).len() as f32 / 1000.0,
    };
    let in_order = heaviest_chain(pairs.iter().map(edge).collect());
    let mut is_free = counts.map(|count| vec![true; count]);
    for pair in pairs {
        (is_free.old[pair.old], is_free.new[pair.new]) = (false, false);
        if in_order.binary_search_by_key(&pair.old, |edge| edge.old).is_err() {
            moves.push(Both::new(lines.old[pair.old], lines.new[pair.new]));
        }
    }
    let mut blocks: Vec<_> =
        in_order.iter().map(|edge| Both::new(edge.old, edge.new).map(|at| at..at + 1)).collect();
    for Both { old, new } in &mut blocks {
        let pair = Both::new(&sketches.old[old.start], &sketches.new[new.start]);
        if pair.old.hash != pair.new.hash {
            let grams = pair.map(Sketch::grams);
            widen(new, grams.old, grams.new, sketches.new, &mut is_free.new);
            widen(old, grams.new, grams.old, sketches.old, &mut is_free.old);
        }
    }
    let (mut rows, mut done) = (Vec::new(), Both::new(0, 0));
    for block in blocks.into_iter().chain([counts.map(|count| count..count)]) {
        let removed = lines.old[done.old..block.old.start].iter();
        rows.extend(removed.map(|&line| Both::new(vec![line], Vec::new())));
        let added = lines.new[done.new..block.new.start].iter();
        rows.extend(added.map(|&line| Both::new(Vec::new(), vec![line])));
        done = block.as_ref().map(|range| range.end);
        if !block.old.is_empty() {
            rows.push(lines.zip(block).map(|(lines, range)| lines[range].to_vec()));
        }
    }
    rows
}

/// Takes into `block` the free lines around it that are made of words which its partner has spare.
fn widen(
    block: &mut Range<usize>,
    partner: &[u32],
    own: &[u32],
    sketches: &[Sketch],
    is_free: &mut [bool],
) {
    let spare = without(partner, own);
    let belongs = |&at: &usize| {
        let grams = sketches[at].grams();
        let share = |of: &[u32]| shared(grams, of) as f32 / grams.len().max(1) as f32;
        // Two sentences of one paragraph often repeat each other's words.
        share(&spare) >= 0.5 || share(&spare) >= 0.15 && share(partner) >= 0.7
    };
    let before = (0..block.start).rev().take_while(|&at| is_free[at]).filter(belongs).last();
    let after = (block.end..sketches.len()).take_while(|&at| is_free[at]).filter(belongs).last();
    *block = before.unwrap_or(block.start)..after.map_or(block.end, |last| last + 1);
    is_free[block.clone()].fill(false);
}

/// Pairs lines that left one unit with lines that entered another.
pub(super) fn moves_across(models: Both<&Model>, mut lone: Both<Vec<NodeId>>) -> Vec<Both<NodeId>> {
    lone.old.retain(|&line| models.old.doc.body(line).len() >= LEAST_MOVED_BYTES);
    lone.new.retain(|&line| models.new.doc.body(line).len() >= LEAST_MOVED_BYTES);
    lone.old.sort_unstable();
    lone.new.sort_unstable();
    let sketches = sketches(models, lone.as_ref().map(Vec::as_slice));
    let pairs = pair(sketches.as_ref().map(Vec::as_slice), ACROSS_UNITS);
    pairs.into_iter().map(|pair| Both::new(lone.old[pair.old], lone.new[pair.new])).collect()
}
