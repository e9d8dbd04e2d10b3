//! Applying fixes until none is left.

use std::collections::BTreeMap;

use tiaowen_source::{Edit, apply_edits};

use crate::{Diagnostic, Fix};

/// One fix can uncover another finding, but never endlessly.
const MAX_ROUNDS: usize = 10;

pub struct Fixed {
    pub text: String,
    /// How many findings were fixed.
    pub count: usize,
}

/// Applies the fixes that `check` offers, again and again. Bytes outside the edits are kept.
pub fn fix(
    text: &str,
    unsafe_fixes: bool,
    mut check: impl FnMut(&str) -> Vec<Diagnostic>,
) -> Fixed {
    let mut fixed = Fixed { text: text.to_owned(), count: 0 };
    for _ in 0..MAX_ROUNDS {
        let diagnostics = check(&fixed.text);
        let fixes = diagnostics.iter().filter_map(|diagnostic| diagnostic.fix.as_ref());
        let (edits, count) = compatible_edits(fixes.filter(|fix| fix.safe || unsafe_fixes));
        let next = apply_edits(&fixed.text, edits);
        if next == fixed.text {
            break;
        }
        fixed = Fixed { text: next, count: fixed.count + count };
    }
    fixed
}

/// The edits of as many fixes as can be made at once, each whole or not at all, and how many that is.
pub fn compatible_edits<'a>(fixes: impl IntoIterator<Item = &'a Fix>) -> (Vec<&'a Edit>, usize) {
    let mut taken: BTreeMap<usize, &Edit> = BTreeMap::new();
    let mut count = 0;
    for fix in fixes {
        let clashes = |edit: &Edit| {
            let mut near = taken
                .range(..=edit.span.end)
                .rev()
                .map(|(_, other)| *other)
                .take_while(|other| other.span.end >= edit.span.start);
            near.any(|other| {
                other != edit
                    && (other.span.start == edit.span.start
                        || other.span.start < edit.span.end && edit.span.start < other.span.end)
            })
        };
        if !fix.edits.iter().any(clashes) {
            taken.extend(fix.edits.iter().map(|edit| (edit.span.start, edit)));
            count += 1;
        }
    }
    (taken.into_values().collect(), count)
}
