//! Formatting, of the whole text or a selection.

use tower_lsp::lsp_types::{Range, TextEdit};

use crate::view::View;

pub fn within(view: &View, range: Option<Range>) -> Vec<TextEdit> {
    let text = &view.document.text;
    if view.document.is_read_only() {
        return Vec::new();
    }
    view.positions
        .edits(&tiaowen_revise::format::edits(view.doc, range.map(|range| text.span(range))))
}
