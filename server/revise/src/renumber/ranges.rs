//! References that depend on order as well as on numbers: 第三条至第五条, and 前条.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;
use tiaowen_meaning::references::{Reference, Step, Unit};
use tiaowen_syntax::{Document, Kind, NodeId};

use super::numbering::{Key, peers};
use super::shift::Shift;
use super::spelling::insert_suffix;
use super::{Draft, Reason, Rewrite};

/// Provisions that share a run of numbers.
struct Run {
    /// As they stand in the text.
    standing: Vec<NodeId>,
    /// As their numbers say that they stood, new ones left out.
    numbered: Vec<(Key, NodeId)>,
    /// Whether nothing was moved, so that any range still holds what it did.
    is_in_order: bool,
    /// Those that are new or repeat a number, as they stand.
    added: Vec<NodeId>,
}

impl Run {
    fn place(&self, id: NodeId) -> usize {
        self.standing.partition_point(|&peer| peer < id)
    }

    fn between(&self, low: &Key, high: &Key) -> &[(Key, NodeId)] {
        let rest = &self.numbered[self.numbered.partition_point(|(key, _)| key < low)..];
        &rest[..rest.partition_point(|(key, _)| key <= high)]
    }

    /// What a range covered, going by the numbers. Of two with one number, one that stands outside
    /// the range is the newcomer.
    fn members(&self, low: &Key, high: &Key, spanned: RangeInclusive<NodeId>) -> Vec<NodeId> {
        let mut members = Vec::new();
        for twins in self.between(low, high).chunk_by(|a, b| a.0 == b.0) {
            let ids = twins.iter().map(|(_, id)| *id);
            let any_inside = ids.clone().any(|id| spanned.contains(&id));
            members.extend(ids.filter(|id| !any_inside || spanned.contains(id)));
        }
        members
    }

    /// `members` by their new numbers, in the style of a range from `opening` to `closing`.
    fn cite(&self, draft: &Draft, members: &[NodeId], opening: &Step, closing: &Step) -> String {
        let (doc, numbering) = (draft.doc, draft.numbering);
        let unit = closing.unit_word.as_ref().map_or("", |word| doc.text(word));
        let lead = doc.text(&(opening.range.start..opening.numeral.start));
        let close = if opening.bracketed { "）" } else { "" };
        let cite = |id: &NodeId| {
            let key = numbering.key(*id).cloned().unwrap_or_default();
            let number = draft.spelling.like(doc, &opening.numeral, opening.script, &key.parts);
            format!("{lead}{number}{close}{unit}{}", insert_suffix(key.insert))
        };
        let are_adjacent = |a: &NodeId, b: &NodeId| {
            self.standing[self.place(*a) + 1..self.place(*b)]
                .iter()
                .all(|&id| numbering.deletes(doc, id))
        };
        let stretches = members.chunk_by(are_adjacent).map(|stretch| match stretch {
            [first, _, .., last] => format!("{}至{}", cite(first), cite(last)),
            few => few.iter().map(cite).collect::<Vec<_>>().join("、"),
        });
        stretches.collect::<Vec<_>>().join("、")
    }
}

/// Each run is sorted once, however often it is cited.
#[derive(Default)]
pub(super) struct Runs(FxHashMap<(NodeId, Kind), Run>);

fn run_id(doc: &Document, id: NodeId) -> (NodeId, Kind) {
    let parent = doc[id].parent.filter(|_| doc[id].kind != Kind::Article);
    (parent.unwrap_or_else(|| doc.instrument_of(id)), doc[id].kind)
}

impl Runs {
    fn of(&mut self, draft: &Draft, id: NodeId) -> &Run {
        self.0.entry(run_id(draft.doc, id)).or_insert_with(|| {
            let standing = peers(draft.doc, id);
            let old = standing.iter().filter(|&&id| !draft.numbering.is_new(id));
            let mut numbered: Vec<_> =
                old.filter_map(|&id| Some((Key::written(draft.doc, id)?, id))).collect();
            numbered.sort();
            let is_in_order = numbered.is_sorted_by_key(|(_, id)| id);
            let twins =
                numbered.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(|pair| pair[1].1);
            let new = standing.iter().copied().filter(|&id| draft.numbering.is_new(id));
            let mut added: Vec<NodeId> = twins.chain(new).collect();
            added.sort_unstable();
            Run { standing, numbered, is_in_order, added }
        })
    }

    /// A range's members spelled out, if following its two ends would cover other provisions.
    /// A provision added inside it is taken in, and a deleted one let go, each with a remark.
    pub fn respell(
        &mut self,
        draft: &mut Draft,
        first: &Reference,
        last: &Reference,
    ) -> Option<Rewrite> {
        let (doc, numbering) = (draft.doc, draft.numbering);
        let (from, to) = first.target().zip(last.target())?;
        let (opening, closing) = first.own_steps().last().zip(last.steps.last())?;
        let (low, high) = Key::written(doc, from).zip(Key::written(doc, to))?;
        if run_id(doc, from) != run_id(doc, to) || low >= high {
            return None;
        }
        let whole = first.range.start..last.range.end;
        let run = self.of(draft, from);
        let (shift, is_inside) = (numbering.shift.as_ref(), |id: &NodeId| (from..to).contains(id));
        let next_added = run.added.get(run.added.partition_point(|&id| id <= from));
        let inserted_after =
            shift.and_then(Shift::inserted_after).filter(|_| doc[from].kind == Kind::Article);
        if next_added.is_some_and(is_inside) || inserted_after.as_ref().is_some_and(is_inside) {
            draft.remark(&whole, Reason::RangeWidened);
        }
        if shift.and_then(Shift::deleted).is_some_and(|id| (from..=to).contains(&id)) {
            draft.remark(&whole, Reason::RangeNarrowed);
        }
        let keeps_ends = !numbering.deletes(doc, from) && !numbering.deletes(doc, to);
        if run.is_in_order && keeps_ends {
            return None;
        }
        let spanned = run.standing.get(run.place(from)..=run.place(to)).unwrap_or_default();
        let mut members = run.members(&low, &high, from..=to);
        members.extend(spanned.iter().filter(|&&id| numbering.is_new(id)));
        members.sort_unstable();
        let is_intact = members == spanned;
        members.retain(|&id| !numbering.deletes(doc, id));
        if is_intact && keeps_ends || members.is_empty() {
            return None;
        }
        if !is_intact {
            draft.remark(&whole, Reason::RangeSpelledOut);
        }
        let words = run.cite(draft, &members, opening, closing);
        Some((opening.range.start..last.range.end, words))
    }

    /// 前条 or 前项 written as a number, if what it meant will no longer stand right before it.
    pub fn previous(
        &mut self,
        draft: &mut Draft,
        link: &Reference,
        unit: Unit,
        count: u32,
    ) -> Result<Option<Rewrite>, Reason> {
        let (doc, numbering) = (draft.doc, draft.numbering);
        let kind = if unit == Unit::Article { Kind::Article } else { Kind::Item };
        let Some(own) = doc.enclosing(link.from, kind).filter(|&own| !numbering.is_new(own)) else {
            return Ok(None);
        };
        let run = self.of(draft, own);
        let standing = &run.standing[run.place(own).saturating_sub(count as usize)..run.place(own)];
        let meant = match &numbering.shift {
            Some(_) if standing.iter().any(|&id| numbering.deletes(doc, id)) => {
                return Err(Reason::CitesDeleted);
            }
            Some(shift) if shift.inserted_after().is_some_and(|id| standing.contains(&id)) => {
                standing.to_vec()
            }
            Some(_) => return Ok(None),
            None => match stood_before(draft, run, own, count as usize)? {
                meant if meant == standing || meant.is_empty() => return Ok(None),
                meant => meant,
            },
        };
        // The steps below it were resolved under the wrong provision.
        if numbering.shift.is_none() && !link.steps.is_empty() {
            return Err(Reason::Unclear);
        }
        let cite = |&id: &NodeId| {
            let label = draft.new_label(id);
            let label = label.trim_end_matches(['、', '.']);
            match (kind, label.starts_with('第')) {
                (_, true) => label.to_owned(),
                (Kind::Article, _) => format!("第{label}条"),
                _ => format!("第{label}项"),
            }
        };
        let text = meant.iter().map(cite).collect::<Vec<_>>().join("、");
        let end = link.steps.first().map_or(link.range.end, |step| step.range.start);
        Ok(Some((link.range.start..end, text)))
    }
}

/// The provisions that the numbers say stood right before `own`; none if they do not say.
fn stood_before(
    draft: &Draft,
    run: &Run,
    own: NodeId,
    count: usize,
) -> Result<Vec<NodeId>, Reason> {
    let (doc, numbering) = (draft.doc, draft.numbering);
    let Some(mut later) = Key::written(doc, own) else { return Ok(Vec::new()) };
    let is_disturbed = run.standing[run.place(own).saturating_sub(count)..=run.place(own)]
        .iter()
        .any(|&id| numbering.moves(doc, id));
    if !is_disturbed {
        return Ok(Vec::new());
    }
    if run.between(&later, &later).len() > 1 {
        return Err(Reason::Unclear);
    }
    let mut meant = Vec::new();
    for _ in 0..count {
        let earlier = &run.numbered[..run.numbered.partition_point(|(key, _)| *key < later)];
        let skips =
            |key: &Key| later.insert == 0 && later.value() > 1 && key.value() + 1 < later.value();
        let (key, id) = match earlier {
            [] if later.value() > 1 => return Err(Reason::Gone),
            [] => return Ok(Vec::new()),
            [.., (twin, _), (key, _)] if twin == key => return Err(Reason::Unclear),
            // A mistyped number before it leaves a gap too, but no article has gone.
            [.., (key, _)] if skips(key) && !numbering.moves(doc, own) => return Ok(Vec::new()),
            [.., (key, _)] if skips(key) => return Err(Reason::Gone),
            [.., last] => last,
        };
        meant.insert(0, *id);
        later = key.clone();
    }
    Ok(meant)
}
