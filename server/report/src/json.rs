//! What the JSON outputs share.

use serde::Serialize;
use tiaowen_source::{LineIndex, Span};

/// Lines and columns start at 1, columns count characters, and the end is exclusive.
#[derive(Debug, Clone, Copy, Serialize)]
pub(crate) struct Location {
    pub line: usize,
    pub column: usize,
    pub end_line: usize,
    pub end_column: usize,
}

impl Location {
    pub fn new(lines: &LineIndex, span: Span) -> Self {
        let (start, end) = (lines.position(span.start), lines.position(span.end));
        Location {
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
        }
    }
}

pub(crate) fn to_line(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("reports have only string keys")
}
