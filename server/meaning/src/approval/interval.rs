//! Stretches of positive numbers with exact open or closed ends.

use std::cmp::Ordering;

use rust_decimal::Decimal;

use super::{Side, Test};

/// A place between numbers: just before `value`, or just after it. Open and closed ends then
/// compare like plain numbers.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cut {
    pub value: Decimal,
    pub after: bool,
}

impl Ord for Cut {
    /// Regions spend their time here. Figures have few decimal places, so they can be compared as
    /// whole numbers, several times faster than as decimals.
    #[inline]
    fn cmp(&self, other: &Cut) -> Ordering {
        const TENS: [i128; 8] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000];
        let (a, b) = (self.value, other.value);
        let by_value = match (TENS.get(a.scale() as usize), TENS.get(b.scale() as usize)) {
            (Some(a_unit), Some(b_unit)) => (a.mantissa() * b_unit).cmp(&(b.mantissa() * a_unit)),
            _ => a.cmp(&b),
        };
        by_value.then(self.after.cmp(&other.after))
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
    pub const ALL: Interval = Interval {
        from: Cut { value: Decimal::ZERO, after: true },
        to: Cut { value: Decimal::MAX, after: true },
    };

    pub fn passing(test: &Test) -> Interval {
        let cut = |after| Cut { value: test.value, after };
        Interval::ALL.intersect(match test.side {
            Side::Above => Interval { from: cut(!test.inclusive), ..Interval::ALL },
            Side::Below => Interval { to: cut(test.inclusive), ..Interval::ALL },
        })
    }

    pub fn intersect(self, other: Interval) -> Interval {
        Interval { from: self.from.max(other.from), to: self.to.min(other.to) }
    }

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
        self.from <= Cut { value, after: false } && Cut { value, after: true } <= self.to
    }

    /// The two as one, when they touch or overlap.
    pub fn merge(self, other: Interval) -> Option<Interval> {
        (self.from <= other.to && other.from <= self.to)
            .then(|| Interval { from: self.from.min(other.from), to: self.to.max(other.to) })
    }
}
