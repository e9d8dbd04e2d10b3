//! Amounts, ratios and periods that changed in value, in their edge or in their base.

use std::mem::discriminant;

use tiaowen_meaning::Model;
use tiaowen_meaning::quantities::{Currency, Quantity, Value};
use tiaowen_source::Lang;

use super::{Note, Topic};
use crate::Both;
use crate::diff::redline::Redline;

pub(super) fn changes(models: Both<&Model>, redlines: &[&Redline], lang: Lang) -> Vec<Note> {
    let mut notes = Vec::new();
    for redline in redlines {
        for hunk in &redline.hunks {
            // A figure stands in an edit when its value changed, and outside when only its terms did.
            let found = models.zip(redline.tokens_of(hunk)).map(|(model, tokens)| {
                let at = tokens.iter().flat_map(|token| model.quantities.within(&token.range));
                at.collect::<Vec<&Quantity>>()
            });
            if found.old.len() != found.new.len() {
                continue;
            }
            for (&old, &new) in found.old.iter().zip(&found.new) {
                let words =
                    models.zip(Both::new(old, new)).map(|(model, at)| model.doc.plain(&at.range));
                if are_comparable(old, new) && !mean_the_same(old, new) && words.old != words.new {
                    let words = words.as_ref().map(String::as_str);
                    notes.push(Note::reworded(
                        Topic::Figure,
                        words,
                        &models.new.doc,
                        &new.range,
                        lang,
                    ));
                }
            }
        }
    }
    notes
}

fn are_comparable(old: &Quantity, new: &Quantity) -> bool {
    let is_ratio = |value: Value| matches!(value, Value::Percent(_) | Value::Fraction(..));
    discriminant(&old.value) == discriminant(&new.value)
        || is_ratio(old.value) && is_ratio(new.value)
}

fn mean_the_same(old: &Quantity, new: &Quantity) -> bool {
    let meanings = Both::new(old, new).map(|quantity| {
        let value = match quantity.value {
            Value::Amount(amount, Currency::Unstated) => Value::Amount(amount, Currency::Yuan),
            value => value,
        };
        (
            value,
            quantity.comparator.as_ref().map(|word| (word.side, word.inclusive)),
            &quantity.bases,
        )
    });
    meanings.old == meanings.new
}
