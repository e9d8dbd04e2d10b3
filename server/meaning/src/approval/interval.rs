//! Stretches of positive numbers with exact open or closed ends.

use std::cmp::Ordering;

use rust_decimal::Decimal;

use super::{Side, Test};

/// A place between numbers: just before `value`, or just after it. Open and closed ends then
/// compare like plain numbers.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cut {
    pub value: Decimal,
    /// Regions spend their time comparing cuts, so each carries a whole number to compare: four
    /// times its value in ten-thousandths, plus one if it is after the value, or [`ROUNDED`].
    rank: i64,
    after: bool,
}

const PLACES: u32 = 4;
/// The value is finer or larger than a rank can tell.
const ROUNDED: i64 = 2;

impl Cut {
    const ZERO: Cut = Cut { value: Decimal::ZERO, rank: 1, after: true };
    const INFINITY: Cut = Cut { value: Decimal::MAX, rank: i64::MAX, after: true };

    pub fn new(value: Decimal, after: bool) -> Cut {
        const LARGEST: i128 = i64::MAX as i128 / 4;
        let (mantissa, scale) = (value.mantissa(), value.scale());
        let (steps, is_whole) = match PLACES.checked_sub(scale) {
            Some(missing) => (mantissa * 10_i128.pow(missing), true),
            None => {
                let step = 10_i128.pow(scale - PLACES);
                (mantissa.div_euclid(step), mantissa % step == 0)
            }
        };
        let within = if is_whole && steps.abs() < LARGEST { after.into() } else { ROUNDED };
        match steps.clamp(-LARGEST, LARGEST) as i64 * 4 + within {
            rank if rank == i64::MAX - 1 && after && value == Decimal::MAX => Cut::INFINITY,
            rank => Cut { value, rank, after },
        }
    }

    pub fn is_after(self) -> bool {
        self.after
    }

    #[cold]
    fn cmp_exactly(&self, other: &Cut) -> Ordering {
        (self.value, self.after).cmp(&(other.value, other.after))
    }
}

impl Ord for Cut {
    #[inline]
    fn cmp(&self, other: &Cut) -> Ordering {
        if self.rank == other.rank && self.rank & 3 == ROUNDED {
            return self.cmp_exactly(other);
        }
        self.rank.cmp(&other.rank)
    }
}

impl PartialOrd for Cut {
    #[inline]
    fn partial_cmp(&self, other: &Cut) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cut {
    fn eq(&self, other: &Cut) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Cut {}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Interval {
    pub from: Cut,
    pub to: Cut,
}

impl Interval {
    pub const ALL: Interval = Interval { from: Cut::ZERO, to: Cut::INFINITY };

    pub fn passing(test: &Test) -> Interval {
        let cut = |after| Cut::new(test.value, after);
        Interval::ALL.intersect(match test.side {
            Side::Above => Interval { from: cut(!test.inclusive), ..Interval::ALL },
            Side::Below => Interval { to: cut(test.inclusive), ..Interval::ALL },
        })
    }

    pub fn intersect(self, other: Interval) -> Interval {
        Interval { from: self.from.max(other.from), to: self.to.min(other.to) }
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.from >= self.to
    }

    pub fn is_point(self) -> bool {
        self.from.value == self.to.value
    }

    pub fn has_floor(self) -> bool {
        self.from != Interval::ALL.from
    }

    pub fn has_ceiling(self) -> bool {
        self.to != Interval::ALL.to
    }

    pub fn contains(self, value: Decimal) -> bool {
        self.from <= Cut::new(value, false) && Cut::new(value, true) <= self.to
    }

    /// The two as one, when they touch or overlap.
    pub fn merge(self, other: Interval) -> Option<Interval> {
        (self.from <= other.to && other.from <= self.to)
            .then(|| Interval { from: self.from.min(other.from), to: self.to.max(other.to) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranks_order_cuts_as_their_values_do() {
        let values = [
            "-1",
            "-0.00001",
            "0",
            "0.00001",
            "0.00002",
            "0.0001",
            "0.5",
            "0.500000",
            "0.50000001",
            "3000000",
            "1000000000000000",
            "1000000000000001",
        ];
        let values = values.map(|value| value.parse().unwrap()).into_iter().chain([Decimal::MAX]);
        let mut cuts: Vec<Cut> =
            values.flat_map(|value| [Cut::new(value, false), Cut::new(value, true)]).collect();
        cuts.extend([Cut::ZERO, Cut::INFINITY]);
        for (a, b) in cuts.iter().flat_map(|a| cuts.iter().map(move |b| (a, b))) {
            assert_eq!(a.cmp(b), a.cmp_exactly(b), "{a:?} {b:?}");
        }
    }
}
