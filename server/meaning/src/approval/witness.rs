//! Picking from a region a deal that a reader finds natural.

use std::ops::Range;
use std::sync::LazyLock;

use rust_decimal::Decimal;

use super::interval::{Cut, Interval};
use super::region::{AMOUNT, Block};
use super::{Base, Deal, Measure, Region};

/// In yuan: the deal where any amount would do, and one percent of a company of a billion.
const USUAL_DEAL: u32 = 1_000_000;
const USUAL_PERCENT: u32 = 10_000_000;

const POWERS: Range<i32> = -6..18;

/// 1, 2 and 5 times each power of ten, from the smallest.
static ROUND_NUMBERS: LazyLock<Vec<Decimal>> = LazyLock::new(|| {
    POWERS.flat_map(|power| [1, 2, 5].map(|n| power_of_ten(power) * Decimal::from(n))).collect()
});

fn power_of_ten(power: i32) -> Decimal {
    Decimal::new(10_i64.pow(power.max(0).unsigned_abs()), power.min(0).unsigned_abs())
}

impl Region {
    /// A deal in the region, in round figures and with only the ratios that matter. It is an
    /// ordinary deal and lies off the edges, where the region has such a deal.
    pub fn witness(&self) -> Option<Deal> {
        let awkwardness = |block: &Block| {
            let count = |is: fn(&&Interval) -> bool| block.spans.iter().filter(is).count();
            let (points, limits) = (count(|s| s.is_point()), count(|s| **s != Interval::ALL));
            (block.kinds().next(), points, limits, block.spans[AMOUNT].from)
        };
        let mut blocks = self.merged();
        blocks.sort_by_key(awkwardness);
        blocks.iter().find_map(deal_in)
    }
}

fn deal_in(block: &Block) -> Option<Deal> {
    let span_of = |base: Base| block.spans[Measure::Share(base).index()];
    let mut shares: Vec<(Base, Decimal)> = Vec::new();
    for base in Base::ALL.into_iter().filter(|&base| span_of(base) != Interval::ALL) {
        // A deal is never a larger share of total assets than of net assets.
        let possible = match (base, shares.first()) {
            (Base::NetAssets, _) => {
                Interval { from: span_of(Base::TotalAssets).from, ..Interval::ALL }
            }
            (Base::TotalAssets, Some(&(_, value))) => {
                Interval { to: Cut::new(value, true), ..Interval::ALL }
            }
            _ => Interval::ALL,
        };
        shares.push((base, round_number_in(span_of(base).intersect(possible))?));
    }
    let amount = match (block.spans[AMOUNT], shares.first()) {
        (span, Some((_, percent))) if span == Interval::ALL => {
            percent.checked_mul(USUAL_PERCENT.into())?
        }
        (span, None) if span == Interval::ALL => USUAL_DEAL.into(),
        (span, _) => round_number_in(span)?,
    };
    let deal = Deal::new(block.parties().last()?, block.kinds().next()?, amount);
    Some(shares.into_iter().fold(deal, |deal, (base, percent)| deal.with_share(base, percent)))
}

/// The roundest number inside, near the lower end if there is one, and off the ends if possible.
pub(super) fn round_number_in(span: Interval) -> Option<Decimal> {
    let (low, high) = (span.from.value, span.to.value);
    if span.is_point() {
        return Some(low);
    }
    let is_inside = |value: &Decimal| low < *value && *value < high;
    let mut round = ROUND_NUMBERS.iter().copied().filter(is_inside);
    let found = if span.has_floor() { round.next() } else { round.next_back() };
    let next_multiple =
        |step: Decimal| low.checked_div(step)?.floor().checked_add(Decimal::ONE)?.checked_mul(step);
    found
        .or_else(|| POWERS.rev().map(power_of_ten).filter_map(next_multiple).find(is_inside))
        .or_else(|| Some(low + (high - low) / Decimal::TWO).filter(|&mid| span.contains(mid)))
}
