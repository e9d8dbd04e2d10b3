//! Deals that the two versions treat differently.

use tiaowen_meaning::approval::{
    ApprovalTable, Approver, Clause, Deal, DealKind, Outcome, Party, Region,
};
use tiaowen_source::{Lang, tr};

use super::{Note, Place, Topic};
use crate::Both;
use crate::align::Alignment;

/// Each deal comes with the change of words that causes it, which is taken out of `in_words`.
pub(super) fn changes(alignment: &Alignment, in_words: &mut Vec<Note>, lang: Lang) -> Vec<Note> {
    let tables = alignment.models.map(|model| &model.approvals);
    let mut shifts = approver_shifts(tables, lang);
    shifts.extend(duty_shifts(tables, lang));
    let (mut notes, mut told) = (Vec::<(Note, Option<Outcome>)>::new(), Vec::new());
    for Shift { topic, deals, outcome, words } in shifts {
        let cases =
            Party::ALL.into_iter().flat_map(|party| DealKind::ALL.map(|kind| (party, kind)));
        let mut places = Vec::new();
        for deal in cases
            .filter_map(|(party, kind)| deals.intersect(&Region::of(&[party], &[kind])).witness())
        {
            let Some(place) = cause(alignment, &deal, outcome, in_words) else { continue };
            // One deal is enough to show what one provision now does.
            if places.contains(&place) {
                continue;
            }
            places.push(place);
            let described = deal.describe(lang);
            let mut message = tr!(lang, "{described}{words}。", "For {described}, {words}.");
            let edits = in_words.iter().filter(|note| explains(alignment, note, place));
            let edits: Vec<&str> = edits.filter_map(|note| note.edit.as_deref()).collect();
            if !edits.is_empty() {
                message =
                    tr!(lang, "{}。{message}", "{}. {message}", edits.join(lang.pick("，", ", ")));
            }
            told.push(place);
            notes.push((Note::new(topic, place, message), outcome));
        }
    }
    in_words.retain(|note| !told.iter().any(|&place| explains(alignment, note, place)));
    // A deal that leaves the board leaves disclosure with it, and one line can say so for both.
    let moved: Vec<_> = notes
        .iter()
        .filter(|(_, duty)| duty.is_none())
        .map(|(note, _)| (note.topic, note.place))
        .collect();
    notes.retain(|(note, duty)| duty.is_none() || !moved.contains(&(note.topic, note.place)));
    notes.into_iter().map(|(note, _)| note).collect()
}

fn explains(alignment: &Alignment, note: &Note, place: Place) -> bool {
    matches!(note.topic, Topic::Figure | Topic::Approver) && present(alignment, note.place) == place
}

/// The place in the new version, if it has one there.
fn present(alignment: &Alignment, place: Place) -> Place {
    match place {
        Place::Old(old) => alignment.successor(old).map_or(place, Place::New),
        Place::New(_) => place,
    }
}

struct Shift {
    topic: Topic,
    deals: Region,
    /// None when it is the approver that changes.
    outcome: Option<Outcome>,
    words: String,
}

fn doubts(tables: Both<&ApprovalTable>, outcome: Outcome) -> Region {
    tables.old.in_doubt(outcome).union(&tables.new.in_doubt(outcome))
}

fn approver_shifts(tables: Both<&ApprovalTable>, lang: Lang) -> Vec<Shift> {
    let tiers = tables.map(|table| {
        // Where two claim a deal, the higher counts; the conflict is a finding of its own.
        let mut tiers = Vec::new();
        let mut higher = Region::default();
        for approver in Approver::ALL.into_iter().rev() {
            let own = table.decided_by(approver).subtract(&higher);
            higher = higher.union(&own);
            tiers.push((Some(approver), own));
        }
        tiers.push((None, higher.complement()));
        tiers
    });
    let is_unused = |tiers: &[(Option<Approver>, Region)], approver| {
        tiers.iter().any(|(other, deals)| *other == approver && deals.is_empty())
    };
    let mut shifts = Vec::new();
    for (from, before) in &tiers.old {
        for (to, after) in tiers.new.iter().filter(|(to, _)| to != from) {
            // A provision that was not understood may send the deal higher than either.
            let higher = Approver::ALL.into_iter().filter(|&other| Some(other) >= *from.min(to));
            let in_doubt: Region =
                higher.map(|other| doubts(tables, Outcome::Approval(other))).collect();
            let deals = before.intersect(after).subtract(&in_doubt);
            let is_handover = from.is_some()
                && to.is_some()
                && is_unused(&tiers.new, *from)
                && is_unused(&tiers.old, *to);
            let topic = match to < from {
                // Naming somebody for the smallest deals, or nobody, moves no threshold.
                _ if is_handover
                    || from.min(to).is_none() && *from.max(to) < Some(Approver::Board) =>
                {
                    Topic::Approver
                }
                true => Topic::Loosened,
                false => Topic::Tightened,
            };
            let Both { old, new } = Both::new(from, to).map(|approver| match approver {
                Some(approver) => tr!(lang, "由{}决定", "{}", approver.name(lang)),
                None => lang.pick("未规定由谁审批", "nobody").to_owned(),
            });
            let words = tr!(lang, "，原{old}，现{new}", "the approver was {old} and is now {new}");
            shifts.extend((!deals.is_empty()).then_some(Shift {
                topic,
                deals,
                outcome: None,
                words,
            }));
        }
    }
    shifts
}

fn duty_shifts(tables: Both<&ApprovalTable>, lang: Lang) -> Vec<Shift> {
    let mut shifts = Vec::new();
    for outcome in Outcome::ALL.into_iter().filter(|outcome| outcome.approver().is_none()) {
        let (Both { old, new }, name) =
            (tables.map(|table| table.requiring(outcome)), outcome.name(lang));
        let (gone, come) = match outcome {
            Outcome::Ban => ("不再", "现"),
            _ => ("不再要求", "现要求"),
        };
        for (topic, deals, words) in [
            (
                Topic::Loosened,
                old.subtract(&new),
                tr!(lang, "，{gone}{name}", "“{name}” no longer applies"),
            ),
            (
                Topic::Tightened,
                new.subtract(&old),
                tr!(lang, "，{come}{name}", "“{name}” now applies"),
            ),
        ] {
            let deals = deals.subtract(&doubts(tables, outcome));
            shifts.extend((!deals.is_empty()).then_some(Shift {
                topic,
                deals,
                outcome: Some(outcome),
                words,
            }));
        }
    }
    shifts
}

/// The provision that covers the deal in either version and is most likely to be why it changed.
fn cause(
    alignment: &Alignment,
    deal: &Deal,
    outcome: Option<Outcome>,
    in_words: &[Note],
) -> Option<Place> {
    let bears = |clause: &&Clause| {
        clause.covers(deal) != Some(false)
            && outcome.map_or(clause.approver().is_some(), |outcome| clause.requires(outcome))
    };
    let covering = alignment.models.map(|model| {
        let mut clauses: Vec<&Clause> = model.approvals.clauses.iter().filter(bears).collect();
        clauses.sort_by_key(|clause| std::cmp::Reverse(clause.approver()));
        clauses
            .into_iter()
            .filter_map(|clause| Some(clause.origin.as_ref()?.node))
            .collect::<Vec<_>>()
    });
    let old = covering.old.iter().map(|&old| present(alignment, Place::Old(old)));
    let places: Vec<Place> = old.chain(covering.new.iter().copied().map(Place::New)).collect();
    places.iter().copied().min_by_key(|&place| {
        let is_explained = in_words.iter().any(|note| explains(alignment, note, place));
        let is_untouched = matches!(place, Place::New(new) if alignment.predecessor(new).is_some_and(|old| {
            alignment.models.old.doc.body(old) == alignment.models.new.doc.body(new)
        }));
        (!is_explained, is_untouched)
    })
}
