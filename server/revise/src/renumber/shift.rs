//! One article more or fewer. Only the numbers after it move, so faults elsewhere stay as they are.

use tiaowen_syntax::{Document, NodeId};

use super::Side;
use super::numbering::{Key, Numbering};

#[derive(Debug, Clone)]
pub(super) struct Shift {
    pub instrument: NodeId,
    /// The first number that moves, which an inserted article takes.
    pub from: Key,
    /// Whether the 之一 moves, and not the number before it.
    moves_insert: bool,
    step: i32,
    event: Event,
}

#[derive(Debug, Clone, Copy)]
enum Event {
    /// The new article goes right after this one, or first of all.
    Insertion(Option<NodeId>),
    Deletion(NodeId),
}

impl Shift {
    pub fn for_insertion(doc: &Document, article: NodeId, side: Side) -> Self {
        let instrument = doc.instrument_of(article);
        let all = doc.articles_in(instrument);
        let own = Key::written(doc, article).unwrap_or_default();
        let place = all.partition_point(|&id| id < article);
        let under = |id: &&NodeId| Key::written(doc, **id).is_some_and(|key| is_under(&key, &own));
        let place = match side {
            Side::Before => place,
            Side::After => place + 1 + all.iter().skip(place + 1).take_while(under).count(),
        };
        let next = all.get(place).and_then(|&id| Key::written(doc, id));
        let from = match (next.filter(|next| next.insert > 0), side) {
            (Some(next), _) => next,
            (None, Side::Before) => own,
            (None, Side::After) => Key::new(own.prefix(), own.value() + 1),
        };
        let event = Event::Insertion(place.checked_sub(1).map(|before| all[before]));
        Shift { instrument, moves_insert: from.insert > 0, from, step: 1, event }
    }

    pub fn for_deletion(doc: &Document, article: NodeId) -> Self {
        let instrument = doc.instrument_of(article);
        let own = Key::written(doc, article).unwrap_or_default();
        let others = doc.articles_in(instrument).iter().filter(|&&id| id != article);
        let others: Vec<Key> = others.filter_map(|&id| Key::written(doc, id)).collect();
        let stays_taken = others.iter().any(|other| *other == own || is_under(other, &own));
        let moves_insert = others.iter().any(|other| other.parts == own.parts) || own.insert > 0;
        let from = match moves_insert {
            true => Key { insert: own.insert + 1, ..own },
            false => Key::new(own.prefix(), own.value() + 1),
        };
        let step = if stays_taken { 0 } else { -1 };
        Shift { instrument, from, moves_insert, step, event: Event::Deletion(article) }
    }

    pub fn deleted(&self) -> Option<NodeId> {
        match self.event {
            Event::Deletion(article) => Some(article),
            Event::Insertion(_) => None,
        }
    }

    /// The article that an inserted one comes right after.
    pub fn inserted_after(&self) -> Option<NodeId> {
        match self.event {
            Event::Insertion(before) => before,
            Event::Deletion(_) => None,
        }
    }

    /// Where an article's number goes, whether or not any article bears it.
    pub fn apply(&self, mut key: Key) -> Key {
        let level = self.from.prefix().len();
        if self.moves_insert {
            if key.parts == self.from.parts && key.insert >= self.from.insert {
                key.insert = key.insert.saturating_add_signed(self.step);
            }
        } else if key.parts.starts_with(self.from.prefix())
            && let Some(part) = key.parts.get_mut(level).filter(|part| **part >= self.from.value())
        {
            *part = part.saturating_add_signed(self.step);
        }
        key
    }

    pub fn numbering(&self, doc: &Document) -> Numbering {
        let mut numbering = Numbering::unchanged(doc, Vec::new());
        for &id in doc.articles_in(self.instrument) {
            numbering.set(id, Key::written(doc, id).map(|key| self.apply(key)));
        }
        for id in self.deleted().into_iter().flat_map(|article| doc.subtree(article)) {
            numbering.set(id, None);
        }
        numbering.carry_into_decimal_items(doc);
        numbering.shift = Some(self.clone());
        numbering
    }
}

/// Whether `inner` is numbered as a part of `outer`, as 6.3.1 is of 6.3.
fn is_under(inner: &Key, outer: &Key) -> bool {
    inner.parts.len() > outer.parts.len() && inner.parts.starts_with(&outer.parts)
}
