//! One slip in many places, reported as one finding with many edits.

use tiaowen_source::tr;
use tiaowen_syntax::ProseRange;

use crate::context::Context;
use crate::diagnostic::{Finding, ProseEdit};

/// More related places than this help nobody.
const MAX_RELATED: usize = 20;

#[derive(Default)]
pub(crate) struct Repeats {
    places: Vec<ProseRange>,
    edits: Vec<ProseEdit>,
}

impl Repeats {
    /// A place for which there is no fix.
    pub fn add(&mut self, place: ProseRange) {
        self.places.push(place);
    }

    /// A place whose fix changes another range than the one that is shown.
    pub fn add_edit(&mut self, place: ProseRange, edit: ProseRange, text: &str) {
        self.places.push(place);
        self.edits.push((edit, text.to_owned()));
    }

    pub fn replace(&mut self, place: ProseRange, text: &str) {
        self.add_edit(place.clone(), place, text);
    }

    /// One finding whose unsafe fix puts `right` in every place; None if there is no place.
    pub fn changing(
        cx: &Context,
        places: impl IntoIterator<Item = ProseRange>,
        right: &str,
        message: impl FnOnce() -> String,
    ) -> Option<Finding> {
        let mut repeats = Repeats::default();
        places.into_iter().for_each(|place| repeats.replace(place, right));
        repeats.first()?;
        repeats.with_unsafe_fix(cx, message(), change_to(cx, right))
    }

    pub fn first(&self) -> Option<&ProseRange> {
        self.places.first()
    }

    /// A finding at the first place that counts the others; None if there is no place.
    pub fn finding(&self, cx: &Context, message: String) -> Option<Finding> {
        let (first, others) = self.places.split_first()?;
        let count = self.places.len();
        let message = match count {
            1 => message,
            _ => tr!(cx.lang, "{message}共 {count} 处。", "{message} {count} places in all."),
        };
        let also = cx.lang.pick("另一处", "also here");
        let finding = Finding::new(first.clone(), message);
        Some(
            others
                .iter()
                .take(MAX_RELATED)
                .fold(finding, |f, place| f.related(place.clone(), also)),
        )
    }

    pub fn with_safe_fix(self, cx: &Context, message: String, title: String) -> Option<Finding> {
        let finding = self.finding(cx, message)?;
        Some(if self.edits.is_empty() { finding } else { finding.safe_fix(title, self.edits) })
    }

    pub fn with_unsafe_fix(self, cx: &Context, message: String, title: String) -> Option<Finding> {
        let finding = self.finding(cx, message)?;
        Some(if self.edits.is_empty() { finding } else { finding.unsafe_fix(title, self.edits) })
    }
}

/// The title of a fix that writes `text`.
pub(crate) fn change_to(cx: &Context, text: &str) -> String {
    tr!(cx.lang, "改为“{text}”", "Change to {text}")
}
