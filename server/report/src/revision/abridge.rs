//! Putting …… for long parts that did not change.

use std::collections::HashSet;

use tiaowen_revise::Both;
use tiaowen_revise::diff::{Entry, Mark, Piece, Row};
use tiaowen_syntax::Document;

const ELLIPSIS: &str = "……";

/// How much unchanged text is shown, in characters.
#[derive(Clone, Copy)]
pub(super) struct Room {
    /// A run of unchanged rows or words up to this long is shown whole.
    pub whole: usize,
    /// Of a longer one, at least this much is kept next to a change.
    pub context: usize,
}

/// The entry's rows, with one row of …… for each long run of unchanged ones. The opening words
/// stay, and so does the lead-in of a changed item.
pub(super) fn abridge(docs: Both<&Document>, entry: &Entry, room: Room) -> Vec<Row> {
    let changed_lines = entry.rows.iter().filter(|row| row.is_changed()).map(|row| &row.lines);
    let mut lead_ins: Both<HashSet<_>> = Both::default();
    for lines in changed_lines {
        lead_ins.old.extend(lines.old.iter().flat_map(|&line| docs.old.ancestors(line)));
        lead_ins.new.extend(lines.new.iter().flat_map(|&line| docs.new.ancestors(line)));
    }
    let is_needed = |row: &Row| {
        row.is_changed()
            || row.pieces.iter().any(|piece| piece.mark == Mark::Label)
            || row.lines.old.iter().any(|line| lead_ins.old.contains(line))
            || row.lines.new.iter().any(|line| lead_ins.new.contains(line))
    };
    let mut rows = Vec::new();
    for run in entry.rows.chunk_by(|a, b| !is_needed(a) && !is_needed(b)) {
        let pieces = run.iter().flat_map(|row| &row.pieces);
        if is_needed(&run[0])
            || pieces.map(|piece| length(&piece.text.new)).sum::<usize>() <= room.whole
        {
            rows.extend(run.iter().map(|row| shorten(row, room)));
        } else {
            let text = Both::new(ELLIPSIS, ELLIPSIS).map(str::to_owned);
            rows.push(Row { pieces: vec![Piece { mark: Mark::Same, text }], ..run[0].clone() });
        }
    }
    rows
}

fn length(text: &str) -> usize {
    text.chars().filter(|c| !c.is_whitespace()).count()
}

fn shorten(row: &Row, room: Room) -> Row {
    let mut row = row.clone();
    for piece in row.pieces.iter_mut().filter(|piece| piece.mark == Mark::Same && !row.is_regrouped)
    {
        if length(&piece.text.new) > room.whole + 2 * room.context {
            piece.text = piece.text.as_ref().map(|text| without_middle(text, room.context));
        }
    }
    row
}

/// Keeps whole clauses at either end. The two sides differ at most in spaces and the width of
/// marks, so they are cut alike.
fn without_middle(text: &str, context: usize) -> String {
    let shown = || text.char_indices().filter(|(_, c)| !c.is_whitespace());
    let after_clause =
        |(at, c): (usize, char)| "，。；：,;:".contains(c).then_some(at + c.len_utf8());
    let head = shown().skip(context).find_map(after_clause);
    let tail = shown().rev().skip(context).find_map(after_clause);
    match head.zip(tail).filter(|&(head, tail)| head < tail && length(&text[head..tail]) > context)
    {
        Some((head, tail)) => format!("{}{ELLIPSIS}{}", &text[..head], &text[tail..]),
        None => text.to_owned(),
    }
}
