//! Splitting blocks in which a provision starts in the middle of a line.

use memchr::memmem;
use tiaowen_source::find_chars;

use crate::blocks::Block;
use crate::counters::Counters;
use crate::label::{self, Label};
use crate::shape::{self, Sequel};
use crate::{Kind, Marker, Prose};

pub(crate) fn split(source: &str, joined: Prose, blocks: Vec<Block>) -> (Prose, Vec<Block>) {
    let mut splitter = Splitter { source, prose: &joined, counters: Counters::default() };
    let mut pieces = Vec::with_capacity(blocks.len());
    for (at, block) in blocks.iter().enumerate() {
        let mut current = block.clone();
        loop {
            if let Some(number) = current.number() {
                splitter.counters.record(number);
            }
            let Some(label) = splitter.next_label(&current, blocks.get(at + 1)) else { break };
            let rest = Block {
                range: label.range.start..current.range.end,
                label: Some(label),
                markdown_heading: false,
            };
            current.range.end = rest.range.start;
            pieces.push(std::mem::replace(&mut current, rest));
        }
        pieces.push(current);
    }
    if spaces_end_paragraphs(source) {
        pieces = pieces.into_iter().flat_map(|block| splitter.paragraphs(block)).collect();
    }
    if pieces.len() == blocks.len() {
        return (joined, blocks);
    }
    let mut prose = Prose::with_capacity(joined.len() + pieces.len());
    for block in &mut pieces {
        let start = prose.len();
        prose.push_from(&joined, &block.range);
        block.end_line(start, &mut prose);
    }
    (prose, pieces)
}

/// Text that was converted from a PDF has a space at the end of each paragraph, also where the
/// converter ran two together. That shows when lines end with one, and most other sentences do not.
fn spaces_end_paragraphs(source: &str) -> bool {
    let (mut spaced_ends, mut bare_ends, mut spaced_within, mut bare_within) = (0, 0, 0, 0);
    let bytes = source.as_bytes();
    if memmem::find(bytes, "。 ".as_bytes()).is_none() {
        return false;
    }
    for at in memmem::find_iter(bytes, "。") {
        let after = &source[at + '。'.len_utf8()..];
        let next = after.trim_start_matches(' ');
        match (next.len() < after.len(), next.starts_with(['\n', '\r'])) {
            (true, true) => spaced_ends += 1,
            (false, true) => bare_ends += 1,
            (true, false) => spaced_within += 1,
            (false, false) => bare_within += 1,
        }
    }
    spaced_ends >= 5
        && spaced_ends > bare_ends
        && spaced_within > 0
        && bare_within * 3 > spaced_within
}

struct Splitter<'a> {
    source: &'a str,
    prose: &'a Prose,
    counters: Counters,
}

const STOPS: [char; 3] = ['。', '；', '：'];
/// How far a heading's title, or a list's first item, is followed in search of the next label.
const TITLE_BYTES: usize = 120;
const ITEM_BYTES: usize = 1200;

impl Splitter<'_> {
    /// A block cut after each full stop that a space follows.
    fn paragraphs(&self, block: Block) -> Vec<Block> {
        let (body, end) = (block.body(), block.range.end);
        let text = &self.prose.as_str()[body.clone()];
        let mut paragraphs = vec![block];
        for at in after_stops(text)
            .filter(|&at| at < text.len() && text[..at].ends_with('。') && !text.starts_with('|'))
        {
            let (at, rest) = (body.start + at, &text[at..]);
            let gap = self.prose.gap(self.source, at);
            if !gap.is_empty()
                && gap.trim_matches(' ').is_empty()
                && !rest.starts_with(['”', '）'])
                && let Some(last) = paragraphs.last_mut()
            {
                last.range.end = at;
                paragraphs.push(Block { range: at..end, label: None, markdown_heading: false });
            }
        }
        paragraphs
    }

    fn next_label(&self, block: &Block, next: Option<&Block>) -> Option<Label> {
        let body = block.body();
        let text = &self.prose.as_str()[body.clone()];
        if text.starts_with('|') {
            return None;
        }
        let label_at = |at: usize| label::read(&text[at..], body.start + at);
        let is_heading = block.unit().is_some_and(Kind::is_division);
        if is_heading || block.label.is_none() && !self.counters.has_articles() {
            let title = &text[..text.floor_char_boundary(TITLE_BYTES)];
            let title = title.split(STOPS).next().unwrap_or(title);
            let mut labels = title
                .match_indices('第')
                .filter_map(|(at, _)| label_at(at).filter(|_| at > 0 || is_heading));
            let is_spaced =
                |label: &Label| !self.prose.gap(self.source, label.range.start).is_empty();
            if let Some(label) = labels.find(|label| {
                (is_heading || is_spaced(label)) && self.opens_provision(label, block)
            }) {
                return Some(label);
            }
        }
        let mut labels = after_stops(text).filter_map(|at| Some((at, label_at(at)?)));
        let found = labels.find(|(at, label)| match label.number.marker {
            Marker::Unit(Kind::Annex) => false,
            Marker::Unit(_) | Marker::Decimal => {
                !text[..*at].ends_with('：') && self.opens_provision(label, block)
            }
            _ => self.opens_item(label, block, next),
        });
        found.map(|(_, label)| label).or_else(|| self.first_chapter_at_end(block))
    }

    fn opens_provision(&self, label: &Label, block: &Block) -> bool {
        let rest = &self.prose.as_str()[label.range.end..block.range.end];
        let gap = self.prose.gap(self.source, label.range.end);
        let set_off = !gap.is_empty() && !gap.contains(['\n', '\r']) || rest.starts_with('【');
        let is_last_heading = label.unit().is_some_and(Kind::is_division)
            && !rest.is_empty()
            && shape::is_phrase(rest);
        let in_sequence = match label.number.marker {
            Marker::Decimal => self.counters.continues(&label.number) && !label::is_quantity(rest),
            _ => self.counters.expects(&label.number) || self.counters.skips_to(&label.number),
        };
        in_sequence && (set_off || is_last_heading) && shape::sequel(rest) == Sequel::Free
    }

    fn opens_item(&self, label: &Label, block: &Block, next: Option<&Block>) -> bool {
        let rest = &self.prose.as_str()[label.range.end..block.range.end];
        if rest.is_empty()
            || rest.starts_with(['项', '、']) && !rest.starts_with("项目")
            || shape::sequel(rest) == Sequel::Certain
        {
            return false;
        }
        if label.number.value > 1 {
            return block.label.is_some()
                && block.unit().is_none()
                && self.counters.continues(&label.number);
        }
        let is_second =
            |other: &Label| other.number.is_styled_like(&label.number) && other.number.value == 2;
        let near = &rest[..rest.floor_char_boundary(ITEM_BYTES)];
        let is_own_list = block.number().is_some_and(|own| own.is_styled_like(&label.number));
        !is_own_list
            && (after_stops(near)
                .filter_map(|at| label::read(&near[at..], 0))
                .any(|other| is_second(&other))
                || next.and_then(|next| next.label.as_ref()).is_some_and(is_second))
    }

    /// A cover and contents page run into one line, with the first heading at its end.
    fn first_chapter_at_end(&self, block: &Block) -> Option<Label> {
        if block.label.is_some() && block.unit() != Some(Kind::Annex)
            || self.counters.has_articles()
        {
            return None;
        }
        let text = &self.prose.as_str()[block.range.clone()];
        let at = text.rfind('第').filter(|&at| shape::before_leader(&text[..at]).is_some())?;
        label::read(&text[at..], block.range.start + at)
            .filter(|label| label.unit().is_some() && label.number.value == 1)
    }
}

/// The offset after each 。, ； and ：.
fn after_stops(text: &str) -> impl Iterator<Item = usize> {
    find_chars(text, STOPS).map(|stop| stop.end)
}
