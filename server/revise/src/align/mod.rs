//! Which provision of the old version became which of the new, judged by content and never by number.
//!
//! Identical text is paired by hash first, so the cost follows the size of the amendment.

mod chain;
mod groups;
mod matching;
mod outline;
mod rows;
mod sketch;

use tiaowen_meaning::Model;
use tiaowen_syntax::{Kind, NodeId};

pub(crate) use chain::{Edge, heaviest_chain};
use outline::Outline;
pub(crate) use rows::Row;
pub(crate) use sketch::is_letter;

use crate::Both;

/// Articles, headings or other units that correspond. One side is empty for a unit that was added
/// or removed, and one side has several after a split or a merge.
pub(crate) struct Link {
    pub units: Both<Vec<NodeId>>,
    pub moved: bool,
    pub rows: Vec<Row>,
}

pub(crate) struct Alignment<'a> {
    pub models: Both<&'a Model>,
    /// In the new order, with what was removed where it used to be.
    pub links: Vec<Link>,
    /// Lines that changed places, within a unit or between two.
    pub moves: Vec<Both<NodeId>>,
    /// By node, its main counterpart in the other version.
    counterparts: Both<Vec<Option<NodeId>>>,
}

impl<'a> Alignment<'a> {
    pub fn new(models: Both<&'a Model>) -> Self {
        let outlines = models.map(Outline::new);
        let counterparts = models.map(|model| vec![None; model.doc.ids().len()]);
        let mut alignment =
            Alignment { models, links: Vec::new(), moves: Vec::new(), counterparts };
        for (group, moved) in groups::group(outlines.as_ref()) {
            let sides = outlines.as_ref().zip(group.as_ref());
            let mut units = sides.map(|(outline, units)| {
                units.iter().map(|&unit| outline.units[unit].node).collect::<Vec<_>>()
            });
            let lines = sides.map(|(outline, units)| {
                let mut lines: Vec<_> =
                    units.iter().flat_map(|&u| outline.lines(u)).copied().collect();
                lines.sort_unstable();
                lines
            });
            let rows = rows::rows(models, lines.as_ref().map(Vec::as_slice), &mut alignment.moves);
            alignment.connect(&units);
            rows.iter().for_each(|row| alignment.connect(row));
            units.old.sort_unstable();
            units.new.sort_unstable();
            alignment.links.push(Link { units, moved, rows });
        }
        alignment.connect_moves();
        alignment.connect_through_items();
        alignment
    }

    /// What an old node became.
    pub fn successor(&self, old: NodeId) -> Option<NodeId> {
        self.counterparts.old[old.index()]
    }

    /// What a new node was.
    pub fn predecessor(&self, new: NodeId) -> Option<NodeId> {
        self.counterparts.new[new.index()]
    }

    /// Whether `new` is `old`, a part of it, or what it was merged into.
    pub fn correspond(&self, old: NodeId, new: NodeId) -> bool {
        self.successor(old) == Some(new) || self.predecessor(new) == Some(old)
    }

    /// All lines that have a counterpart: the rows with two sides, and the moves.
    pub fn paired_lines(&self) -> impl Iterator<Item = Both<&[NodeId]>> {
        let rows = self.links.iter().flat_map(|link| &link.rows);
        let rows = rows.filter(|row| !row.old.is_empty() && !row.new.is_empty());
        let moves = self.moves.iter().map(|pair| pair.as_ref().map(std::slice::from_ref));
        rows.map(|row| row.as_ref().map(Vec::as_slice)).chain(moves)
    }

    /// Gives each node that has no counterpart yet the other side's first node, of its own kind if
    /// there is one.
    fn connect(&mut self, nodes: &Both<Vec<NodeId>>) {
        let Both { old, new } = self.models.zip(nodes.as_ref());
        let directions =
            [(old, new, &mut self.counterparts.old), (new, old, &mut self.counterparts.new)];
        for ((model, own), (other_model, others), counterparts) in directions {
            for &id in own {
                let kin =
                    others.iter().find(|&&other| other_model.doc[other].kind == model.doc[id].kind);
                let slot = &mut counterparts[id.index()];
                *slot = slot.or(kin.or(others.first()).copied());
            }
        }
    }

    fn connect_moves(&mut self) {
        for pair in self.moves.clone() {
            self.connect(&pair.map(|line| vec![line]));
        }
        let mut lone: Both<Vec<NodeId>> = Both::default();
        for row in self.links.iter().flat_map(|link| &link.rows) {
            lone.old.extend(row.old.iter().filter(|&&line| self.successor(line).is_none()));
            lone.new.extend(row.new.iter().filter(|&&line| self.predecessor(line).is_none()));
        }
        for pair in rows::moves_across(self.models, lone) {
            self.connect(&pair.map(|line| vec![line]));
            self.moves.push(pair);
        }
    }

    /// A paragraph whose lead-in is rewritten or missing is known by the items under it.
    fn connect_through_items(&mut self) {
        let docs = self.models.map(|model| &model.doc);
        for old in docs.old.ids().rev() {
            let kind = docs.old[old].kind;
            if self.successor(old).is_some() || !matches!(kind, Kind::Paragraph | Kind::Item) {
                continue;
            }
            let items = docs.old[old].children.iter().filter_map(|&item| self.successor(item));
            let mut holders = items.filter_map(|item| docs.new[item].parent);
            let is_free =
                |&new: &NodeId| docs.new[new].kind == kind && self.predecessor(new).is_none();
            if let Some(new) = holders.find(is_free) {
                self.connect(&Both::new(vec![old], vec![new]));
            }
        }
    }
}
