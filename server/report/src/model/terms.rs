//! The `terms` of `parse`.

use serde_json::{Value, json};
use tiaowen_meaning::Model;
use tiaowen_meaning::terms::{Definition, Term};

use super::View;
use crate::json::Location;

pub(super) fn json(model: &Model, view: &View) -> Value {
    let doc = &model.doc;
    let mut uses = vec![Vec::new(); model.terms.all().len()];
    for found in model.terms.uses(doc).iter().filter(|found| !found.is_definition) {
        uses[found.term.0].push(Location::new(&view.lines, doc.span(&found.range)));
    }
    let definition = |definition: &Definition| {
        let mut entry = view.words(&definition.name);
        entry["kind"] = json!(definition.kind);
        entry["meaning"] = doc.plain(&definition.meaning).into();
        entry
    };
    let term = |term: &Term| {
        let definitions: Value = term.definitions.iter().map(definition).collect();
        json!({"name": term.name, "definitions": definitions, "uses": uses[term.id.0]})
    };
    model.terms.all().iter().map(term).collect()
}
