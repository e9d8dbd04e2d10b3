//! Tables: a line for each row, unless the table only frames running text.

use roxmltree::Node;

use super::body::Reader;
use super::{Changes, xml};
use crate::ReadError;

/// Word's own limit.
const MAX_COLUMNS: u32 = 63;

impl<'a, 'x> Reader<'_, 'a, 'x> {
    pub(super) fn table(&mut self, table: Node<'a, 'x>) -> Result<(), ReadError> {
        let rows: Vec<Vec<Node>> = self
            .members(table, "tr", "trPr")
            .into_iter()
            .map(|row| self.members(row, "tc", "tcPr"))
            .collect();
        if self.in_cell || is_frame(&rows, self.changes) {
            return rows.into_iter().flatten().try_for_each(|cell| self.story(cell));
        }
        for row in rows.into_iter().filter(|row| !row.is_empty()) {
            self.in_cell = true;
            self.body.text.push('|');
            for cell in row {
                let start = self.body.text.len();
                self.story(cell)?;
                let typed_end = self.body.anchors.last().map_or(0, |anchor| anchor.span.end);
                let kept = self.body.text.trim_end_matches(' ').len().max(typed_end).max(start);
                self.body.text.truncate(kept);
                let columns = xml::child(cell, "tcPr").and_then(|own| xml::number(own, "gridSpan"));
                self.body.text.extend((0..columns.unwrap_or(1).clamp(1, MAX_COLUMNS)).map(|_| '|'));
            }
            self.in_cell = false;
            self.end_line();
        }
        Ok(())
    }

    /// The rows of a table or the cells of a row, which content controls may wrap.
    fn members(&self, parent: Node<'a, 'x>, kind: &str, properties: &str) -> Vec<Node<'a, 'x>> {
        let mut members = Vec::new();
        for node in parent.children() {
            if xml::name(node) != kind {
                members.extend(
                    self.content_of(node)
                        .into_iter()
                        .flat_map(|inner| self.members(inner, kind, properties)),
                );
            } else if !self.changes.removes_owner_of(xml::child(node, properties)) {
                members.push(node);
            }
        }
        members
    }
}

/// One column, or two with only the likes of 第一条 (typed or automatic) in the first.
fn is_frame(rows: &[Vec<Node>], changes: Changes) -> bool {
    let is_margin = |cell: Node| {
        let text: String = changes
            .texts(cell)
            .flat_map(str::chars)
            .filter(|c| !c.is_whitespace())
            .take(16)
            .collect();
        text.is_empty() || text.starts_with('第') && text.ends_with(['条', '章', '节'])
    };
    rows.iter().all(|row| match row[..] {
        [] | [_] => true,
        [first, _] => is_margin(first),
        _ => false,
    })
}
