//! The numbers in references that an amendment can leave behind, and what each might have meant.

use std::ops::Range;

use rustc_hash::FxHashMap;
use tiaowen_syntax::{Document, Kind, NodeId};

use crate::references::descend::{is_styled_as, is_too_large};
use crate::references::{Reference, References, Resolution, Step, Unit};

/// The provisions between the ends of a range that are counted.
const MAX_BETWEEN: usize = 8;

/// Articles are weighed apart from their parts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Article,
    /// A paragraph, item or sub-item.
    Part,
}

/// Provisions that are numbered together, so that adding one moves all that follow.
#[derive(Debug)]
pub(super) struct Series {
    pub level: Level,
    /// In the order of their numbers.
    pub members: Vec<(u32, NodeId)>,
    /// In the order of the text.
    pub slots: Vec<Slot>,
    /// The numbers that any citation takes in, in order.
    pub cited: Vec<u32>,
}

impl Series {
    /// The slots, citation by citation.
    pub fn lists(&self) -> impl Iterator<Item = &[Slot]> {
        self.slots.chunk_by(|a, b| a.citation == b.citation)
    }

    /// Counts what each citation takes in, and what all of them do.
    fn count(&mut self, references: &References) {
        let mut cited = Vec::new();
        for list in self.slots.chunk_by_mut(|a, b| a.citation == b.citation) {
            let before = cited.len();
            cited.extend(list.iter().map(|slot| slot.value));
            for ends in list.windows(2).filter(|ends| ends[1].reference(references).ends_range) {
                cited.extend((ends[0].value..ends[1].value).skip(1).take(MAX_BETWEEN));
            }
            list.iter_mut().for_each(|slot| slot.list_len = cited.len() - before);
        }
        cited.sort_unstable();
        cited.dedup();
        self.cited = cited;
    }

    pub fn member(&self, value: u32) -> Option<NodeId> {
        let at = self.members.partition_point(|&(other, _)| other < value);
        self.members.get(at).filter(|(other, _)| *other == value).map(|&(_, id)| id)
    }
}

/// One written number: the 五 of 第五条第一项、第三项.
#[derive(Debug, Clone)]
pub(super) struct Slot {
    /// The reference that it is written in, and those that inherit it.
    pub references: Range<usize>,
    pub citation: usize,
    /// Its place among their steps.
    pub place: usize,
    pub value: u32,
    pub from: NodeId,
    /// How many provisions of its series its citation takes in.
    pub list_len: usize,
}

impl Slot {
    /// Whether it starts a range, and whether it ends one.
    pub fn range_ends(&self, references: &References) -> (bool, bool) {
        let ends_range = |at: usize| {
            references
                .all()
                .get(at)
                .is_some_and(|end| end.ends_range && end.inherited == self.place)
        };
        (ends_range(self.references.end), ends_range(self.references.start))
    }

    /// The numbers that a reference has below this slot's level.
    pub fn later_values(&self, reference: &Reference) -> impl Iterator<Item = u32> {
        reference.steps.iter().skip(self.place + 1).map(|step| step.value)
    }

    pub fn reference<'a>(&self, references: &'a References) -> &'a Reference {
        &references.all()[self.references.start]
    }
}

/// What the members share: an instrument and a prefix, or a parent and a kind.
type Key<'a> = (NodeId, Kind, &'a [u32]);

/// Every series that is cited by number, those of articles first.
pub(super) fn series(doc: &Document, references: &References) -> Vec<Series> {
    let mut articles: FxHashMap<Key, Vec<(u32, NodeId)>> = FxHashMap::default();
    for &id in doc.articles() {
        if let Some(number) = doc[id].number.as_ref().filter(|number| number.insert == 0) {
            let key = (doc.instrument_of(id), Kind::Article, &number.prefix[..]);
            articles.entry(key).or_default().push((number.value, id));
        }
    }
    let mut places: FxHashMap<Key, usize> = FxHashMap::default();
    let mut all: Vec<Series> = Vec::new();
    for reference in references.all().iter().filter(|reference| !reference.is_external()) {
        for (place, step) in reference.steps.iter().enumerate().skip(reference.inherited) {
            let Some(key) = key_of(doc, reference, place, step) else { continue };
            let at = *places.entry(key).or_insert_with(|| {
                let (level, mut members) = match key {
                    (_, Kind::Article, _) => {
                        (Level::Article, articles.remove(&key).unwrap_or_default())
                    }
                    (parent, kind, _) => (Level::Part, parts(doc, parent, kind)),
                };
                members.sort_unstable();
                all.push(Series { level, members, slots: Vec::new(), cited: Vec::new() });
                all.len() - 1
            });
            let first = reference.id.0;
            let later = references.all()[first + 1..].iter();
            let heirs = later.take_while(|later| later.inherited > place).count();
            let references = first..first + 1 + heirs;
            all[at].slots.push(Slot {
                references,
                citation: reference.citation,
                place,
                value: step.value,
                from: reference.from,
                list_len: 1,
            });
        }
    }
    all.iter_mut().for_each(|series| series.count(references));
    all.retain(|series| !series.members.is_empty());
    all.sort_by_key(|series| series.level == Level::Part);
    all
}

fn key_of<'a>(
    doc: &Document,
    reference: &Reference,
    place: usize,
    step: &'a Step,
) -> Option<Key<'a>> {
    let missing_under = match reference.resolution {
        Resolution::Dangling { step: Some(missing), under } if missing == place => Some(under),
        _ => None,
    };
    if step.unit < Unit::Article || step.insert > 0 {
        return None;
    }
    if step.unit == Unit::Article {
        let is_article =
            step.node.map_or(missing_under.is_some(), |id| doc[id].kind == Kind::Article);
        return is_article
            .then(|| (doc.instrument_of(reference.from), Kind::Article, &step.prefix[..]));
    }
    let peer = step.node.or_else(|| {
        let under = missing_under.filter(|&under| !is_too_large(doc, under))?;
        doc.subtree(under).skip(1).find(|&id| match &doc[id].number {
            _ if step.unit == Unit::Paragraph && !step.bracketed => doc[id].kind == Kind::Paragraph,
            number => number.as_ref().is_some_and(|number| is_styled_as(number, step)),
        })
    })?;
    Some((doc[peer].parent?, doc[peer].kind, &[]))
}

fn parts(doc: &Document, parent: NodeId, kind: Kind) -> Vec<(u32, NodeId)> {
    doc.children(parent, kind).map(|id| (doc[id].value(), id)).collect()
}
