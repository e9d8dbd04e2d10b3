//! A document as a flat list of units, each with its lines.

use std::ops::Range;

use tiaowen_meaning::Model;
use tiaowen_syntax::{Kind, NodeId};

use super::sketch::Sketch;

/// An article, a heading, an annex, or the matter before or after the provisions.
pub(super) struct Unit {
    pub node: NodeId,
    pub kind: Kind,
    lines: Range<usize>,
}

/// A line is a node with words of its own: a title, paragraph, item or table row.
pub(super) struct Outline<'a> {
    pub model: &'a Model,
    pub units: Vec<Unit>,
    lines: Vec<NodeId>,
}

impl<'a> Outline<'a> {
    pub fn new(model: &'a Model) -> Self {
        let doc = &model.doc;
        let (mut units, mut lines) = (Vec::<Unit>::new(), Vec::new());
        for id in doc.ids() {
            let node = &doc[id];
            let opens_unit =
                !matches!(node.kind, Kind::Paragraph | Kind::Item | Kind::Row | Kind::Entry);
            if opens_unit {
                units.push(Unit { node: id, kind: node.kind, lines: lines.len()..lines.len() });
            }
            // A unit's label goes in front of its first paragraph, if it has one.
            let label_leads = opens_unit
                && node.children.first().is_some_and(|&first| {
                    doc[first].kind == Kind::Paragraph && !doc[first].body.is_empty()
                });
            if !node.body.is_empty() || !node.label.is_empty() && !label_leads {
                lines.push(id);
            }
            if let Some(unit) = units.last_mut() {
                unit.lines.end = lines.len();
            }
        }
        units.retain(|unit| !unit.lines.is_empty());
        Outline { model, units, lines }
    }

    pub fn lines(&self, unit: usize) -> &[NodeId] {
        &self.lines[self.units[unit].lines.clone()]
    }

    pub fn sketch(&self, unit: usize) -> Sketch<'_> {
        Sketch::new(self.model, self.lines(unit))
    }

    pub fn units_of(&self, kind: Kind) -> Vec<usize> {
        (0..self.units.len()).filter(|&unit| self.units[unit].kind == kind).collect()
    }
}
