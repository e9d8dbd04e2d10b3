//! Where an item, or unnumbered text among items, belongs.

use super::Builder;
use crate::blocks::Block;
use crate::regions::Scheme;
use crate::{Kind, Marker, NodeId, Number, shape};

/// Lists nest no deeper than this; a deeper one is set beside the last.
const MAX_DEPTH: usize = 24;

impl Builder<'_> {
    pub(super) fn add_item(&mut self, block: &Block, number: &Number) {
        if let Some(place) = self.open_list(number) {
            self.open.truncate(place);
        }
        self.open.truncate(MAX_DEPTH);
        if self.top() == Kind::Row {
            self.open.pop();
        }
        if self.top() == Kind::Article {
            let at = block.range.start;
            self.push(Kind::Paragraph, None, at..at, at..at);
        }
        self.push_block(Kind::Item, block);
    }

    /// The place in `open` of the item that one numbered so would stand beside.
    pub(super) fn open_list(&self, number: &Number) -> Option<usize> {
        let items = || {
            self.open
                .iter()
                .enumerate()
                .rev()
                .filter(|&(_, &id)| self.kind(id) == Kind::Item)
                .filter_map(|(place, &id)| Some((place, self.number(id)?)))
        };
        let alike = || items().filter(|(_, last)| last.is_styled_like(number));
        if let Some((place, _)) = alike().find(|(_, last)| number.follows(last)) {
            return Some(place);
        }
        let introduced = self
            .open
            .last()
            .is_some_and(|&id| self.prose[self.nodes[id.index()].body.clone()].ends_with('：'));
        if number.value == 1 && introduced {
            return None;
        }
        // One item typed in another style, as (3) among （一）（二）, still belongs to the list.
        let in_other_style =
            || items().next().filter(|(_, last)| !introduced && number.follows(last));
        alike().next().or_else(in_other_style).map(|(place, _)| place)
    }

    /// Unnumbered text stays in an item if that item's list goes on after it, or if the item heads it.
    pub(super) fn add_text(&mut self, at: usize, block: &Block) {
        let kind = if self.prose[block.range.clone()].starts_with('|') {
            Kind::Row
        } else {
            Kind::Paragraph
        };
        let first_item = self.open.iter().position(|&id| self.kind(id) == Kind::Item);
        let holder = first_item
            .and_then(|_| self.item_that_goes_on(at).or_else(|| self.heading_over(block)));
        match holder {
            Some(place) => self.open.truncate(place + 1),
            None => {
                let provision = self.open.iter().position(|&id| {
                    matches!(self.kind(id), Kind::Paragraph | Kind::Item | Kind::Row)
                });
                self.open.truncate(provision.unwrap_or(self.open.len()));
            }
        }
        self.push_block(kind, block);
    }

    /// The open item that is only a heading, in a list whose item before it has text under it too.
    fn heading_over(&self, block: &Block) -> Option<usize> {
        if shape::starts_with_any(&self.prose[block.range.clone()], &["本条", "前款", "前两款"])
        {
            return None;
        }
        self.open.iter().rposition(|&id| {
            let item = &self.nodes[id.index()];
            let words = &self.prose[item.body.clone()];
            let before = item
                .parent
                .and_then(|parent| self.nodes[parent.index()].children.iter().nth_back(1));
            let has_text = |&sibling: &NodeId| {
                let under = self.nodes[sibling.index()].children.first();
                self.kind(sibling) == Kind::Item
                    && under.is_some_and(|&first| self.kind(first) != Kind::Item)
            };
            let introduces_text = words.ends_with('：') && item.children.is_empty();
            item.kind == Kind::Item
                && (introduces_text
                    || shape::is_phrase(words.trim_end_matches('：'))
                        && before.is_some_and(has_text))
        })
    }

    fn item_that_goes_on(&self, at: usize) -> Option<usize> {
        const LOOK_AHEAD: usize = 60;
        let mut restarted: Vec<&Number> = Vec::new();
        for block in
            self.blocks[at + 1..].iter().take(LOOK_AHEAD).take_while(|block| block.unit().is_none())
        {
            let Some(number) = block.number() else { continue };
            if matches!(self.scheme, Scheme::Decimal) && number.marker == Marker::Decimal {
                return None;
            }
            if number.value == 1 {
                restarted.push(number);
            } else if !restarted.iter().any(|first| first.is_styled_like(number)) {
                return self.open.iter().rposition(|&id| {
                    self.kind(id) == Kind::Item
                        && self.number(id).is_some_and(|last| {
                            last.is_styled_like(number) && last.value < number.value
                        })
                });
            }
        }
        None
    }
}
