//! The `quantities` of `parse`.

use serde_json::{Value as Json, json};
use tiaowen_meaning::Model;
use tiaowen_meaning::quantities::{Comparator, EdgeReason, Quantity, Value};

use super::View;

pub(super) fn json(model: &Model, view: &View) -> Json {
    model.quantities.all().iter().map(|quantity| entry(quantity, view)).collect()
}

/// Figures are strings, so that no reader rounds them.
fn entry(quantity: &Quantity, view: &View) -> Json {
    let mut entry = view.words(&quantity.figure);
    let (kind, value, detail) = match quantity.value {
        Value::Amount(amount, currency) => {
            ("amount", amount.to_string(), ("currency", json!(currency)))
        }
        Value::Percent(percent) => {
            ("percent", percent.to_string(), ("bases", json!(quantity.bases)))
        }
        Value::Fraction(part, whole) => {
            ("fraction", format!("{part}/{whole}"), ("bases", json!(quantity.bases)))
        }
        Value::Period(count, unit) => ("period", count.to_string(), ("unit", json!(unit))),
    };
    entry["kind"] = kind.into();
    entry["value"] = value.into();
    entry[detail.0] = detail.1;
    entry["comparator"] = quantity.comparator.as_ref().map(|found| comparator(found, view)).into();
    entry
}

fn comparator(comparator: &Comparator, view: &View) -> Json {
    let reason = match comparator.reason {
        EdgeReason::Bracket(_) => "bracket",
        EdgeReason::Defined(_) => "defined",
        EdgeReason::CivilCode => "civil-code",
        EdgeReason::Usage => "usage",
    };
    json!({
        "text": view.doc.text(&comparator.word),
        "side": comparator.side,
        "inclusive": comparator.inclusive,
        "reason": reason,
    })
}
