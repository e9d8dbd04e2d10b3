//! The `terms` of `parse`.

use serde_json::Value;
use tiaowen_meaning::Model;

use super::View;

pub(super) fn json(_model: &Model, _view: &View) -> Value {
    Value::Array(Vec::new())
}
