//! How often or how soon a text says that something is done.

use memchr::memmem;
use tiaowen_meaning::quantities::{Period, Quantity, Value};

use crate::rules::prelude::*;

const EVERY: [&str; 3] = ["每", "逐", "按"];
/// Periods that need no number, longer words first.
const CYCLES: [(&str, Length); 16] = [
    ("半年度", Length::Months(6)),
    ("半年", Length::Months(6)),
    ("半个月", Length::Days(15)),
    ("半月", Length::Days(15)),
    ("会计年度", Length::Months(12)),
    ("年度", Length::Months(12)),
    ("年", Length::Months(12)),
    ("季度", Length::Months(3)),
    ("季", Length::Months(3)),
    ("月度", Length::Months(1)),
    ("月", Length::Months(1)),
    ("旬", Length::Days(10)),
    ("星期", Length::Days(7)),
    ("周", Length::Days(7)),
    ("日", Length::Days(1)),
    ("天", Length::Days(1)),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Length {
    Months(u32),
    Days(u32),
    Other(u32, Period),
}

/// 每季度 or 五日内.
pub(super) struct Timing {
    pub range: ProseRange,
    pub length: Length,
    pub sort: Sort,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Sort {
    Cycle,
    Deadline,
    /// 提前三日
    Notice,
    Duration,
}

/// In the order of the text.
pub(super) fn find(cx: &Context) -> Vec<Timing> {
    let prose = cx.doc.prose();
    let every = EVERY.iter().flat_map(|word| memmem::find_iter(prose.as_bytes(), word));
    let mut timings: Vec<Timing> = every
        .filter_map(|at| cycle(cx, at))
        .chain(cx.model.quantities.all().iter().filter_map(|quantity| span_of_time(cx, quantity)))
        .collect();
    timings.sort_by_key(|timing| timing.range.start);
    timings
}

fn cycle(cx: &Context, at: usize) -> Option<Timing> {
    let prose = cx.doc.prose();
    let rest = prose[at + '每'.len_utf8()..].trim_start_matches(['照', '隔']);
    let timing = |end: usize, length| Timing { range: at..end, length, sort: Sort::Cycle };
    let start = prose.len() - rest.len();
    if let [quantity] = cx.model.quantities.within(&(start..start + 1)) {
        return Some(timing(quantity.figure.end, length(quantity.value)?));
    }
    let rest = rest.trim_start_matches(['一', '个']);
    let (word, length) = CYCLES.into_iter().find(|(word, _)| rest.starts_with(word))?;
    Some(timing(
        prose.len() - rest[word.len()..].trim_start_matches(['末', '底', '初']).len(),
        length,
    ))
}

fn span_of_time(cx: &Context, quantity: &Quantity) -> Option<Timing> {
    let length = length(quantity.value)?;
    let before = &cx.doc.prose()[..quantity.figure.start];
    let is_within =
        quantity.comparator.as_ref().is_some_and(|c| cx.doc.text(&c.word).ends_with('内'));
    let (start, sort) = match before.strip_suffix("提前") {
        Some(before) => (before.len(), Sort::Notice),
        None if is_within => (before.len(), Sort::Deadline),
        None if before.ends_with(['每', '隔', '按']) => return None,
        None => (before.len(), Sort::Duration),
    };
    Some(Timing { range: start..quantity.range.end, length, sort })
}

fn length(value: Value) -> Option<Length> {
    let Value::Period(count, period) = value else { return None };
    let months =
        |each: u32| u32::try_from(count.checked_mul(each.into())?).ok().map(Length::Months);
    match period {
        Period::Year => months(12),
        Period::Month => months(1),
        Period::Day => u32::try_from(count).ok().map(Length::Days),
        _ => u32::try_from(count).ok().map(|count| Length::Other(count, period)),
    }
}
