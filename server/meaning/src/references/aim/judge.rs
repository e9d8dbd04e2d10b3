//! From signs to doubts: first the shift of a whole series, then each reference on its own.

use rustc_hash::FxHashSet;
use tiaowen_syntax::{Document, Kind, NodeId};

use super::case::Case;
use super::reader::Reader;
use super::slot::{Series, Slot};
use super::wording::Zone;
use super::{Doubt, Evidence, STRONG, WEAK, moved};
use crate::references::ReferenceId;

/// The chance that one article or part is miscited by itself. Company policies are amended more
/// often than legislation, and proofread less.
const STATUTE_SLIP: [f32; 2] = [0.004, 0.002];
const POLICY_SLIP: [f32; 2] = [0.06, 0.01];
/// In a policy, shared words alone make a warning only when this sure.
const SURE_BY_WORDS: f32 = 0.9;

/// `all` has the series of articles first: the parts of a doubted article cannot be judged.
pub(super) fn judge(
    reader: &Reader,
    all: &[Series],
    is_settled: &dyn Fn(ReferenceId) -> bool,
) -> Vec<Doubt> {
    let doc = reader.doc;
    let instruments = doc.fronts().iter().map(|front| front.instrument);
    let policies: Vec<NodeId> = instruments.filter(|&id| is_policy(doc, id)).collect();
    let (mut doubts, mut doubted) = (Vec::new(), FxHashSet::default());
    for series in all {
        let is_policy = policies.binary_search(&doc.instrument_of(series.members[0].1)).is_ok();
        let is_open = |slot: &Slot| {
            let first = slot.references.start;
            !is_settled(ReferenceId(first)) && !doubted.contains(&first)
        };
        let cases = Case::all(reader, series, is_open);
        for (slot, doubt) in judge_series(reader, series, cases, is_policy) {
            doubted.extend(slot.references.clone());
            doubts.push(doubt);
        }
    }
    doubts
}

fn judge_series<'a>(
    reader: &Reader,
    series: &Series,
    mut cases: Vec<Case<'a>>,
    is_policy: bool,
) -> Vec<(&'a Slot, Doubt)> {
    for case in cases.iter_mut().filter(|case| is_policy && reader.is_exception(case.slot)) {
        case.abstain(reader);
    }
    drop_confirmed(&mut cases);
    let slip_prior = if is_policy { POLICY_SLIP } else { STATUTE_SLIP }[series.level as usize];
    let moved = moved::find(reader, series, &cases, is_policy);
    let mut judged: Vec<_> = (cases.iter().zip(moved.doubts))
        .map(|(case, shifted)| (case.slot, shift_or_slip(reader, case, shifted, slip_prior)))
        .collect();
    judged.chunk_by_mut(|a, b| a.0.citation == b.0.citation).for_each(withdraw_repeats);
    let mut found: Vec<_> =
        judged.into_iter().filter_map(|(slot, doubt)| Some((slot, doubt?))).collect();

    for (slot, doubt) in &mut found {
        let is_lone = doubt
            .shift
            .is_none_or(|shift| shift.count == 1 || moved.is_alone && slot.list_len == 1);
        if is_policy && is_lone && rests_on_words(reader, slot, doubt) {
            doubt.probability = WEAK;
        }
    }
    found
}

/// A list that differs from its twin in one number confirms its other numbers.
fn drop_confirmed(cases: &mut Vec<Case>) {
    let twinned: FxHashSet<usize> =
        cases.iter().filter(|case| case.is_odd_one_out()).map(|case| case.slot.citation).collect();
    cases.retain(|case| {
        case.is_odd_one_out() || case.is_broken || !twinned.contains(&case.slot.citation)
    });
}

/// Weighs what the shift of its series says of a number against a slip in it alone.
fn shift_or_slip(
    reader: &Reader,
    case: &Case,
    shifted: Option<Doubt>,
    prior: f32,
) -> Option<Doubt> {
    let has_company =
        |doubt: &Doubt| case.slot.list_len > 1 || doubt.shift.is_some_and(|shift| shift.count > 1);
    if shifted.as_ref().is_some_and(|doubt| doubt.probability >= STRONG && has_company(doubt)) {
        return shifted;
    }
    match (shifted.map(|doubt| case.look_further(reader, doubt)), case.slip(reader, prior)) {
        (Some(shifted), Some(slip)) if slip.likely == shifted.likely => {
            Some(Doubt { probability: shifted.probability.max(slip.probability), ..shifted })
        }
        (Some(shifted), Some(slip)) if slip.probability <= shifted.probability => Some(shifted),
        (shifted, slip) => slip.or(shifted),
    }
}

/// A repair that makes a list name one provision twice is no repair.
fn withdraw_repeats(list: &mut [(&Slot, Option<Doubt>)]) {
    let repaired = |(slot, doubt): &(&Slot, Option<Doubt>)| {
        doubt.as_ref().and_then(|doubt| doubt.likely).map_or(slot.value, |likely| likely.value)
    };
    let written: FxHashSet<u32> = list.iter().map(|(slot, _)| slot.value).collect();
    if list.iter().map(repaired).collect::<FxHashSet<u32>>().len() < written.len() {
        list.iter_mut().for_each(|(_, doubt)| *doubt = None);
    }
}

/// Whether nothing but shared words speaks against a citation. Policies repeat their words, so
/// these will do only where they say what the target holds: the 培训费 of 第三项所列培训费.
fn rests_on_words(reader: &Reader, slot: &Slot, doubt: &Doubt) -> bool {
    match &doubt.evidence[..] {
        _ if doubt.probability >= 1.0 => false,
        [] => true,
        [Evidence::Phrase(phrase)] => {
            let head = reader.query(slot).wording.zone(Zone::Head);
            let is_named = head.is_some_and(|head| head.contains(&phrase.start));
            !is_named || doubt.probability < SURE_BY_WORDS
        }
        _ => false,
    }
}

/// Whether an instrument is a company's own, and not legislation.
fn is_policy(doc: &Document, instrument: NodeId) -> bool {
    const SIGNS: [&str; 5] = ["本制度", "本公司", "“公司”", "简称公司", "公司章程"];
    let front = doc.front_of(instrument);
    let opening = || {
        let first = doc.articles_in(instrument).first();
        let body = first
            .and_then(|&id| doc.children(id, Kind::Paragraph).next())
            .map_or("", |id| doc.body(id));
        SIGNS.iter().any(|word| body.contains(word))
    };
    front.company.is_some()
        || front.title.as_ref().is_some_and(|title| doc.text(title).ends_with("制度"))
        || opening()
}
