//! Which number each style of list has reached.

use crate::numeral::Script;
use crate::{Kind, Marker, Number};

/// The last number seen in each style.
#[derive(Default)]
pub(crate) struct Counters(Vec<Number>);

impl Counters {
    fn last(&self, like: &Number) -> Option<&Number> {
        self.0.iter().find(|seen| Self::share_a_count(seen, like))
    }

    fn share_a_count(a: &Number, b: &Number) -> bool {
        a.is_styled_like(b)
            || a.marker == b.marker && matches!(a.marker, Marker::Unit(_) | Marker::Decimal)
    }

    pub fn continues(&self, number: &Number) -> bool {
        self.last(number).is_some_and(|last| number.follows(last))
    }

    pub fn expects(&self, number: &Number) -> bool {
        let may_start = number.marker != Marker::Unit(Kind::Article) || self.last(number).is_none();
        self.continues(number) || number.value == 1 && may_start
    }

    /// Whether one or two articles are missing before this one, which must not hide all the rest.
    pub fn skips_to(&self, number: &Number) -> bool {
        number.marker == Marker::Unit(Kind::Article)
            && self
                .last(number)
                .is_some_and(|last| (last.value + 2..=last.value + 3).contains(&number.value))
    }

    pub fn has_articles(&self) -> bool {
        self.0
            .iter()
            .any(|seen| matches!(seen.marker, Marker::Unit(Kind::Article) | Marker::Decimal))
    }

    pub fn record(&mut self, number: &Number) {
        self.0.retain(|seen| !Self::share_a_count(seen, number));
        self.0.push(number.clone());
    }

    /// (i) after (h) is a letter.
    pub fn settle_script(&self, number: &mut Number, written: &str) {
        if let (Script::Roman, [letter]) = (number.script, written.as_bytes()) {
            let value = u32::from(letter.to_ascii_lowercase() - b'a') + 1;
            let as_letter = Number { value, script: Script::Letter, ..number.clone() };
            if self.continues(&as_letter) {
                *number = as_letter;
            }
        }
    }
}
