//! Amending a sound text as a careless drafter would.

use std::collections::BTreeMap;

use tiaowen_meaning::Model;
use tiaowen_meaning::references::{Anchor, Reference, Step, Unit};
use tiaowen_source::{Edit, Span, apply_edits};
use tiaowen_syntax::{Document, Kind, NodeId, numeral};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Change {
    /// This many articles are added or deleted in one place.
    Articles(usize),
    /// An item is added to or deleted from a cited list.
    Item,
    Paragraph,
    /// A paragraph is put between a 前款 and its target.
    BeforePrevious,
    /// One citation gets the number of some other article, and nothing moves.
    Slip,
}

impl Change {
    pub const ALL: [Change; 7] = [
        Change::Articles(1),
        Change::Articles(2),
        Change::Articles(3),
        Change::Item,
        Change::Paragraph,
        Change::BeforePrevious,
        Change::Slip,
    ];

    fn kind(self) -> Kind {
        match self {
            Change::Articles(_) | Change::Slip => Kind::Article,
            Change::Item => Kind::Item,
            Change::Paragraph | Change::BeforePrevious => Kind::Paragraph,
        }
    }
}

/// The two have the same lines, and differ only in references.
pub struct Amended {
    pub careless: String,
    pub careful: String,
}

/// SplitMix64: the figures must not change with a library's version.
pub struct Random(pub u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ z >> 31) % bound as u64) as usize
    }

    fn pick<'a, T>(&mut self, choices: &'a [T]) -> Option<&'a T> {
        (!choices.is_empty()).then(|| &choices[self.below(choices.len())])
    }
}

/// A number that is written in a reference, and the provision that it stands for.
type Mention<'a> = (&'a Reference, &'a Step, NodeId);

pub fn amend(model: &Model, change: Change, random: &mut Random) -> Option<Amended> {
    if change == Change::BeforePrevious {
        return come_between(model, random);
    }
    let doc = &model.doc;
    let is_of_kind = |step: &Step, id: NodeId| {
        doc[id].kind == change.kind() && step.unit >= Unit::Article && step.insert == 0
    };
    let mentions: Vec<Mention> = (model.references.all().iter())
        .flat_map(|reference| {
            reference.own_steps().iter().filter_map(move |step| Some((reference, step, step.node?)))
        })
        .filter(|&(_, step, id)| is_of_kind(step, id))
        .collect();
    let &(_, step, cited) = random.pick(&mentions)?;
    let peers = peers(doc, cited);
    if !peers.iter().zip(1..).all(|(&id, value)| doc[id].value() == value) {
        return None;
    }
    if change == Change::Slip {
        let other = random.pick(&peers).filter(|&&other| other != cited)?;
        let edits = respell(doc, step, doc[*other].value());
        return Some(Amended {
            careless: apply_edits(doc.source(), &edits),
            careful: doc.source().to_owned(),
        });
    }

    let mentions: Vec<Mention> =
        mentions.into_iter().filter(|(_, _, id)| peers.binary_search(id).is_ok()).collect();
    let count = if let Change::Articles(count) = change { count } else { 1 };
    let adds = random.below(2) == 0;
    // The place of the first provision that moves. The first article stays where it is.
    let last_cited = mentions.iter().map(|&(_, step, _)| step.value as usize).max()?;
    let least = usize::from(change.kind() == Kind::Article) + if adds { 0 } else { count };
    let places: Vec<usize> = (least..last_cited)
        .filter(|&at| match adds {
            true => change != Change::Paragraph || !cites_previous(model, peers[at]),
            false => can_delete(model, &peers[at - count..=at]),
        })
        .collect();
    let at = *random.pick(&places)?;
    let moved = |value: u32| if adds { value + count as u32 } else { value - count as u32 };

    let start = start_of(doc, peers[at]);
    let mut edits = vec![match adds {
        true => Edit::new(Span::empty(start), additions(model, peers[at], count, random)?),
        false => Edit::new(Span::new(start_of(doc, peers[at - count]), start), ""),
    }];
    for number in peers[at..].iter().filter_map(|&id| doc[id].number.as_ref()) {
        edits.extend(doc.edits(
            &number.numeral,
            &last_part(doc, &number.numeral, moved(number.value), number.script),
        ));
    }

    // The drafter follows up nothing, or half of the paragraphs.
    let forgets_all = random.below(2) == 0;
    let mut updates: BTreeMap<NodeId, Vec<Edit>> = BTreeMap::new();
    for &(reference, step, _) in mentions.iter().filter(|&&(_, _, id)| id >= peers[at]) {
        updates.entry(reference.from).or_default().extend(respell(doc, step, moved(step.value)));
    }
    let remembered = updates.values().filter(|_| !forgets_all && random.below(2) == 0);
    let careless = apply_edits(doc.source(), edits.iter().chain(remembered.flatten()));
    let careful = apply_edits(doc.source(), edits.iter().chain(updates.values().flatten()));
    (careless != careful).then_some(Amended { careless, careful })
}

fn come_between(model: &Model, random: &mut Random) -> Option<Amended> {
    let (doc, references) = (&model.doc, model.references.all());
    let is_previous = |reference: &&Reference| doc.text(&reference.range).starts_with("前款");
    let citing: Vec<&Reference> = references.iter().filter(is_previous).collect();
    let paragraph = doc.enclosing(random.pick(&citing)?.from, Kind::Paragraph)?;
    // A paragraph that is cited by number would make this a shift too.
    let mut cited = references.iter().flat_map(|reference| &reference.steps);
    let moves = |id: NodeId| doc[id].parent == doc[paragraph].parent && id >= paragraph;
    let peers = peers(doc, paragraph);
    let target = peers.iter().rfind(|&&peer| peer < paragraph)?;
    if cited.any(|step| step.node.is_some_and(moves)) {
        return None;
    }
    let text = additions(model, paragraph, 1, random)?;
    let added = [Edit::new(Span::empty(start_of(doc, paragraph)), text)];
    let repair = format!("本条{}", doc.cite_step(*target));
    let updates: Vec<Edit> = (model.references.within(&doc[paragraph].range).iter())
        .filter(is_previous)
        .flat_map(|reference| {
            doc.edits(&(reference.range.start..reference.range.start + "前款".len()), &repair)
        })
        .collect();
    Some(Amended {
        careless: apply_edits(doc.source(), &added),
        careful: apply_edits(doc.source(), added.iter().chain(&updates)),
    })
}

/// The provisions that are numbered together with `id`.
fn peers(doc: &Document, id: NodeId) -> Vec<NodeId> {
    let prefix = |id: NodeId| doc[id].number.as_ref().map(|number| &number.prefix);
    let all = match doc[id].parent {
        Some(parent) if doc[id].kind != Kind::Article => &doc[parent].children,
        _ => doc.articles_in(doc.instrument_of(id)),
    };
    all.iter()
        .copied()
        .filter(|&peer| doc[peer].kind == doc[id].kind && prefix(peer) == prefix(id))
        .collect()
}

fn cites_previous(model: &Model, id: NodeId) -> bool {
    let is_previous = |reference: &Reference| matches!(reference.anchor, Anchor::Previous(..));
    model.references.within(&model.doc[id].range).iter().any(is_previous)
}

fn respell(doc: &Document, step: &Step, value: u32) -> Vec<Edit> {
    doc.edits(&step.numeral, &last_part(doc, &step.numeral, value, step.script))
}

/// The numeral at `range` with `value` in place of what follows its last point.
fn last_part(
    doc: &Document,
    range: &std::ops::Range<usize>,
    value: u32,
    script: numeral::Script,
) -> String {
    let written = doc.text(range);
    format!(
        "{}{}",
        &written[..written.rfind('.').map_or(0, |at| at + 1)],
        numeral::write(value, script)
    )
}

/// Where a provision starts in the source, with any Markdown before its label.
fn start_of(doc: &Document, id: NodeId) -> usize {
    let start = doc.span(&doc[id].range).start;
    match doc[id].label.is_empty() {
        true => start,
        false => doc.source()[..start].trim_end_matches([' ', '*', '#', '-', '\u{3000}']).len(),
    }
}

/// Whether all but the last of `run` can go without taking a heading or any target with them.
fn can_delete(model: &Model, run: &[NodeId]) -> bool {
    let (doc, first, kept) = (&model.doc, run[0], run[run.len() - 1]);
    let is_gone = |id: NodeId| first <= id && id < kept;
    let loses_its_target = |reference: &Reference| {
        let steps = reference.steps.iter().filter_map(|step| step.node);
        !is_gone(reference.from) && steps.chain(reference.targets().iter().copied()).any(is_gone)
    };
    doc[first].parent == doc[kept].parent && !model.references.all().iter().any(loses_its_target)
}

/// New provisions to stand before `next`. Their words come from elsewhere in the same text, so
/// that they do not stand out.
fn additions(model: &Model, next: NodeId, count: usize, random: &mut Random) -> Option<String> {
    let doc = &model.doc;
    let kind = if doc[next].kind == Kind::Item { Kind::Item } else { Kind::Paragraph };
    let own = doc.enclosing(next, Kind::Article);
    let donors: Vec<NodeId> = (doc.ids())
        .filter(|&id| {
            doc[id].kind == kind
                && doc[id].children.is_empty()
                && doc.body(id).ends_with(['。', '；'])
        })
        .filter(|&id| doc.enclosing(id, Kind::Article).is_some_and(|article| Some(article) != own))
        .filter(|&id| model.references.within(&doc[id].body).is_empty())
        .collect();
    let mut text = String::new();
    for offset in 0..count as u32 {
        if let Some(number) = &doc[next].number {
            let (label, numeral) = (&doc[next].label, &number.numeral);
            let value = last_part(doc, numeral, number.value + offset, number.script);
            text += &format!(
                "{}{value}{} ",
                doc.text(&(label.start..numeral.start)),
                doc.text(&(numeral.end..label.end))
            );
        }
        text += &format!("{}\n\n", doc.body(*random.pick(&donors)?));
    }
    Some(text)
}
