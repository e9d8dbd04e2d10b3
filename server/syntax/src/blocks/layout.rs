//! How wide the lines are, and what marks a new paragraph.

use crate::lines::Line;
use crate::shape;

/// How the text is laid out, as far as that tells where paragraphs end.
pub(super) struct Layout {
    /// The width at which lines are wrapped, if they are.
    pub wrap: Option<usize>,
    pub indents_paragraphs: bool,
    pub spaces_paragraphs: bool,
}

/// A line broken by the page is at least this wide in a text that is otherwise unwrapped.
const PAGE_WIDTH: usize = 56;

impl Layout {
    pub fn of(folded: &str, lines: &[Line]) -> Self {
        let is_open = |line: &Line| !shape::ends_sentence(&folded[line.range.clone()]);
        let mut open: Vec<usize> =
            lines.iter().filter(|line| is_open(line)).map(|line| line.width).collect();
        open.sort_unstable();
        let wrap = open.get(open.len() * 2 / 3).copied().filter(|&width| {
            let full = open.iter().filter(|&&other| other * 5 >= width * 4).count();
            let longer = lines.iter().filter(|line| line.width * 3 > width * 4).count();
            full >= 5 && full * 5 >= lines.len() && longer * 20 <= lines.len()
        });
        // A sign marks paragraphs when it comes after most full stops and after few broken lines.
        let marks_paragraphs = |sign: fn(&Line) -> bool| {
            let (mut broken, mut closed) = ([0, 0], [0, 0]);
            for pair in lines.windows(2) {
                let tally = if is_open(&pair[0]) { &mut broken } else { &mut closed };
                tally[usize::from(sign(&pair[1]))] += 1;
            }
            closed[1] > closed[0] * 4 && broken[0] > broken[1] * 2
        };
        Layout {
            wrap,
            indents_paragraphs: wrap.is_some() && marks_paragraphs(|line| line.indented),
            spaces_paragraphs: wrap.is_some() && marks_paragraphs(|line| line.after_blank),
        }
    }

    pub fn is_full(&self, line: &Line) -> bool {
        line.width >= self.wrap.map_or(PAGE_WIDTH, |wrap| wrap * 3 / 4)
    }
}
