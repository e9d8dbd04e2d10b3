//! Two figures in a row that share a comparator or make a range.

use tiaowen_syntax::{Document, ProseRange};

use super::brackets::BracketEdge;
use super::scan::{BETWEEN_MARKS, RANGE_MARKS};
use super::words::without_ending;
use super::{Comparator, EdgeReason, Quantity, Side, Value, base};

fn between(first: &Quantity, second: &Quantity) -> ProseRange {
    first.range.end..second.range.start.max(first.range.end)
}

/// In 超过300万元或净资产的5% and 300万元或净资产的5%以上, one word serves both figures.
pub(super) fn share_comparator(doc: &Document, first: &mut Quantity, second: &mut Quantity) {
    if first.bases == second.bases || !base::only_lists(doc.text(&between(first, second))) {
        return;
    }
    match (&first.comparator, &second.comparator) {
        (Some(shared), None) if shared.word.start < first.figure.start => {
            second.comparator = Some(shared.clone());
        }
        (None, Some(shared)) if shared.word.start > second.figure.start => {
            first.comparator = Some(shared.clone());
        }
        _ => {}
    }
}

/// Gives the two ends of 300万元至3000万元 or 介于1%与5%之间 their comparators.
pub(super) fn join_range(doc: &Document, ends: [(&mut Quantity, BracketEdge); 2]) {
    let [(low, _), (high, _)] = &ends;
    match (low.value, high.value) {
        (Value::Amount(low, _), Value::Amount(high, _))
        | (Value::Percent(low), Value::Percent(high))
            if low < high => {}
        _ => return,
    }
    let between = between(low, high);
    let mark = without_ending(doc.text(&between), &["人民币"]);
    let says_between = doc.prose()[high.range.end..].starts_with("之间");
    if !(RANGE_MARKS.contains(&mark) || says_between && BETWEEN_MARKS.contains(&mark)) {
        return;
    }
    for ((quantity, bracket), side) in ends.into_iter().zip([Side::Above, Side::Below]) {
        let (inclusive, reason) = match bracket {
            Some((at, inclusive)) => (inclusive, EdgeReason::Bracket(at)),
            None => (true, EdgeReason::Usage),
        };
        let word = between.start..between.start + mark.len();
        quantity.comparator.get_or_insert(Comparator {
            word,
            side,
            inclusive,
            reason,
            second: None,
        });
    }
}
