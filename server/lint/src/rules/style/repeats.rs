//! One slip in many places, reported as one finding with many edits.

use crate::rules::prelude::*;

/// More related places than this help nobody.
const MAX_RELATED: usize = 20;

#[derive(Default)]
pub(in crate::rules) struct Repeats {
    places: Vec<ProseRange>,
    edits: Vec<(ProseRange, String)>,
}

impl Repeats {
    pub fn add(&mut self, place: ProseRange) {
        self.places.push(place);
    }

    pub fn add_edit(&mut self, place: ProseRange, edit: ProseRange, text: &str) {
        self.places.push(place);
        self.edits.push((edit, text.to_owned()));
    }

    pub fn replace(&mut self, place: ProseRange, text: &str) {
        self.add_edit(place.clone(), place, text);
    }

    pub fn replacing(places: impl IntoIterator<Item = ProseRange>, text: &str) -> Self {
        let mut repeats = Repeats::default();
        places.into_iter().for_each(|place| repeats.replace(place, text));
        repeats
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

pub(in crate::rules) fn change_to(cx: &Context, text: &str) -> String {
    tr!(cx.lang, "改为“{text}”", "Change to {text}")
}
