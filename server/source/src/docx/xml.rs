//! Looking things up in WordprocessingML. Names are matched without their namespace, so strict
//! and transitional files read alike.

use roxmltree::Node;

use super::Changes;

pub fn name<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

pub fn child<'a, 'x>(node: Node<'a, 'x>, wanted: &str) -> Option<Node<'a, 'x>> {
    node.children().find(|&child| name(child) == wanted)
}

pub(super) fn children<'a, 'x>(
    node: Node<'a, 'x>,
    wanted: &str,
) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |&child| name(child) == wanted)
}

pub fn attribute<'a>(node: Node<'a, '_>, wanted: &str) -> Option<&'a str> {
    node.attributes()
        .find(|attribute| attribute.name() == wanted)
        .map(|attribute| attribute.value())
}

/// The `w:val` of a child.
pub(super) fn value<'a>(node: Node<'a, '_>, wanted: &str) -> Option<&'a str> {
    attribute(child(node, wanted)?, "val")
}

pub(super) fn number(node: Node, wanted: &str) -> Option<u32> {
    value(node, wanted)?.trim().parse().ok()
}

/// A child that switches something on, unless its value switches it off.
pub(super) fn switch(node: Node, wanted: &str) -> Option<bool> {
    Some(!matches!(attribute(child(node, wanted)?, "val"), Some("0" | "false" | "off")))
}

pub(super) fn is_change(node: Node) -> bool {
    matches!(
        name(node),
        "ins" | "del" | "moveFrom" | "moveTo" | "cellIns" | "cellDel" | "pPrChange"
    )
}

impl Changes {
    /// Whether `node` is a tracked change whose content is not in this version.
    pub(super) fn removes(self, node: Node) -> bool {
        match self {
            Changes::Accepted => matches!(name(node), "del" | "moveFrom" | "cellDel"),
            Changes::Rejected => matches!(name(node), "ins" | "moveTo" | "cellIns"),
        }
    }

    /// The text under `node` in this version.
    pub(super) fn texts<'a>(self, node: Node<'a, '_>) -> impl Iterator<Item = &'a str> {
        node.descendants()
            .filter(move |&node| {
                matches!(name(node), "t" | "delText")
                    && !node.ancestors().any(|above| self.removes(above) || name(above) == "rPr")
            })
            .filter_map(|node| node.text())
    }

    /// Whether properties say that their paragraph mark, row or cell is not in this version.
    pub(super) fn removes_owner_of(self, properties: Option<Node>) -> bool {
        properties.is_some_and(|properties| properties.children().any(|mark| self.removes(mark)))
    }

    /// A paragraph's `pPr` or a run's `rPr`, as it is in this version.
    pub(super) fn properties<'a, 'x>(
        self,
        owner: Node<'a, 'x>,
        kind: &str,
    ) -> Option<Node<'a, 'x>> {
        let current = child(owner, kind)?;
        let is_record = |node: &Node| name(*node).strip_suffix("Change") == Some(kind);
        match self {
            Changes::Accepted => Some(current),
            Changes::Rejected => current
                .children()
                .find(is_record)
                .map_or(Some(current), |record| child(record, kind)),
        }
    }
}
