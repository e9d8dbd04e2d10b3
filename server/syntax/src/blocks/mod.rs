//! Joining physical lines into blocks: a heading, a paragraph or an item each.

mod labels;
mod layout;
mod wraps;

use layout::Layout;

use crate::counters::Counters;
use crate::label::Label;
use crate::lines::Line;
use crate::{Kind, Number, Prose, ProseRange};

#[derive(Debug, Clone)]
pub(crate) struct Block {
    pub range: ProseRange,
    pub label: Option<Label>,
    pub markdown_heading: bool,
}

impl Block {
    pub fn unit(&self) -> Option<Kind> {
        self.label.as_ref().and_then(Label::unit)
    }

    pub fn number(&self) -> Option<&Number> {
        self.label.as_ref().map(|label| &label.number)
    }

    pub fn body(&self) -> ProseRange {
        self.label.as_ref().map_or(self.range.start, |label| label.range.end)..self.range.end
    }

    /// Moves the block to its copy, which runs from `start` to the end of `prose`, and ends that line.
    pub fn end_line(&mut self, start: usize, prose: &mut Prose) {
        self.range = start..prose.len();
        if let Some(label) = &mut self.label {
            label.move_to(start);
        }
        prose.push_line_end();
    }
}

struct Joiner<'a> {
    source: &'a str,
    folded: &'a Prose,
    layout: Layout,
    counters: Counters,
    blocks: Vec<Block>,
    in_front_matter: bool,
}

/// Blocks whose ranges are in `folded`, and may still hold dropped lines; see [`gather`].
pub(crate) fn join(source: &str, folded: &Prose, lines: &[Line]) -> Vec<Block> {
    let layout = Layout::of(folded.as_str(), lines);
    let mut joiner = Joiner {
        source,
        folded,
        layout,
        counters: Counters::default(),
        blocks: Vec::with_capacity(lines.len()),
        in_front_matter: true,
    };
    for (at, line) in lines.iter().enumerate() {
        joiner.add(at.checked_sub(1).map(|before| &lines[before]), line);
    }
    joiner.blocks
}

/// Copies the blocks' lines into a prose of one block a line.
pub(crate) fn gather(
    folded: &Prose,
    lines: &[Line],
    mut blocks: Vec<Block>,
) -> (Prose, Vec<Block>) {
    let mut prose = Prose::with_capacity(folded.len() + blocks.len());
    let mut lines = lines.iter().peekable();
    for block in &mut blocks {
        let start = prose.len();
        while let Some(line) = lines.next_if(|line| line.range.end <= block.range.end) {
            prose.push_from(folded, &line.range);
        }
        block.end_line(start, &mut prose);
    }
    (prose, blocks)
}

impl<'a> Joiner<'a> {
    fn text(&self, range: &ProseRange) -> &'a str {
        &self.folded.as_str()[range.clone()]
    }

    fn add(&mut self, previous: Option<&Line>, line: &Line) {
        let unfinished = previous.filter(|previous| self.is_unfinished(previous));
        let label = self.label_of(line, unfinished.map(|line| self.text(&line.range)));
        if label.is_none()
            && previous.is_some_and(|previous| self.runs_on(previous, unfinished.is_some(), line))
            && let Some(block) = self.blocks.last_mut()
        {
            block.range.end = line.range.end;
            return;
        }
        if let Some(label) = &label {
            self.counters.record(&label.number);
            self.in_front_matter &= label.unit() == Some(Kind::Annex);
        }
        self.blocks.push(Block {
            range: line.range.clone(),
            label,
            markdown_heading: line.markdown_heading,
        });
    }
}
