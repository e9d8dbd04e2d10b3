//! Text to a tree of provisions. Parsing never fails, and knows nothing of what provisions mean.
//!
//! The passes, in order: `lines` folds each line, `furniture` drops page numbers and running
//! headers, `blocks` joins wrapped lines, `inline` splits run-on ones, `regions` finds instruments
//! and contents pages, and `build` makes the tree.

mod blocks;
mod build;
mod cite;
mod counters;
mod front;
mod furniture;
mod inline;
mod label;
mod lines;
mod markdown;
pub mod numeral;
mod prose;
mod regions;
mod shape;
mod tree;

pub use front::INSTRUMENT_WORDS;
pub use lines::MISTAKEN_FOR_ORDINAL;
pub use prose::{Prose, ProseRange};
pub use tree::{Document, Front, Kind, Marker, Node, NodeId, Number};

pub fn parse(text: &str) -> Document {
    let (folded, lines) = lines::fold(text);
    let lines = furniture::remove(&folded, lines);
    let blocks = blocks::join(text, &folded, &lines);
    let (joined, blocks) = blocks::gather(&folded, &lines, blocks);
    let (prose, blocks) = inline::split(text, joined, blocks);
    build::tree(text, prose, blocks)
}

#[cfg(test)]
mod tests;
