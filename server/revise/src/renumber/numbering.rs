//! The map from each provision as it stands to its new number.

use tiaowen_meaning::references::Step;
use tiaowen_syntax::{Document, Kind, Marker, NodeId, Number};

use super::shift::Shift;

/// A number apart from its spelling: 6.3.7 has three parts, and 第五条之一 has the insert 1.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key {
    pub parts: Vec<u32>,
    pub insert: u32,
}

impl Key {
    pub fn new(prefix: &[u32], value: u32) -> Self {
        Key { parts: [prefix, &[value]].concat(), insert: 0 }
    }

    pub fn of(number: &Number) -> Self {
        Key { parts: number.parts().collect(), insert: number.insert }
    }

    pub fn cited_by(step: &Step) -> Self {
        Key { insert: step.insert, ..Key::new(&step.prefix, step.value) }
    }

    /// The number that a provision bears now.
    pub fn written(doc: &Document, id: NodeId) -> Option<Self> {
        doc[id].number.as_ref().map(Key::of)
    }

    pub fn value(&self) -> u32 {
        self.parts.last().copied().unwrap_or(0)
    }

    pub fn prefix(&self) -> &[u32] {
        self.parts.split_last().map_or(&[], |(_, prefix)| prefix)
    }
}

pub(super) struct Numbering {
    /// By node. None for a node that has no number or is being deleted.
    keys: Vec<Option<Key>>,
    /// Provisions that were typed without a number, in order.
    new: Vec<NodeId>,
    /// The insertion or deletion that this follows from, if any.
    pub shift: Option<Shift>,
}

impl Numbering {
    pub fn unchanged(doc: &Document, new: Vec<NodeId>) -> Self {
        let key = |id: NodeId| Key::written(doc, id).filter(|_| doc[id].kind != Kind::Entry);
        Numbering { keys: doc.ids().map(key).collect(), new, shift: None }
    }

    pub fn key(&self, id: NodeId) -> Option<&Key> {
        self.keys[id.index()].as_ref()
    }

    pub fn set(&mut self, id: NodeId, key: Option<Key>) {
        self.keys[id.index()] = key;
    }

    pub fn is_new(&self, id: NodeId) -> bool {
        self.new.binary_search(&id).is_ok()
    }

    pub fn moves(&self, doc: &Document, id: NodeId) -> bool {
        self.key(id).is_some_and(|key| Key::written(doc, id).as_ref() != Some(key))
    }

    pub fn deletes(&self, doc: &Document, id: NodeId) -> bool {
        let deleted = self.shift.as_ref().and_then(Shift::deleted);
        deleted.is_some_and(|article| doc.contains(article, id))
    }

    /// Makes 5.1 and 5.2 under 第五条 begin with its new number.
    pub fn carry_into_decimal_items(&mut self, doc: &Document) {
        for list in doc.ids() {
            let number =
                |id: NodeId| doc[id].number.as_ref().filter(|n| n.marker == Marker::Decimal);
            let items = doc.children(list, Kind::Item).filter_map(|id| Some((id, number(id)?)));
            if items.clone().next().is_none() {
                continue;
            }
            let Some(owner) = doc.ancestors(list).find(|&id| doc[id].number.is_some()) else {
                continue;
            };
            let Some((old, new)) = Key::written(doc, owner).zip(self.key(owner).cloned()) else {
                continue;
            };
            if self.is_new(owner) || items.clone().any(|(_, number)| number.prefix == old.parts) {
                for (id, _) in items {
                    self.set(id, self.key(id).map(|key| Key::new(&new.parts, key.value())));
                }
            }
        }
    }
}

/// The provisions that share one run of numbers with `id`, in the order of the text.
pub(super) fn peers(doc: &Document, id: NodeId) -> Vec<NodeId> {
    let kind = doc[id].kind;
    match doc[id].parent {
        Some(parent) if kind != Kind::Article => doc.children(parent, kind).collect(),
        _ => doc.articles_in(doc.instrument_of(id)).to_vec(),
    }
}
