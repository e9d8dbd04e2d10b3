//! What styles say about numbering and hidden text.

use std::collections::HashMap;

use roxmltree::Node;

use super::xml;

/// Word allows no longer chain of styles, and a file may hold a loop.
const MAX_ANCESTORS: usize = 32;

#[derive(Default)]
pub(super) struct Styles {
    by_id: HashMap<String, Style>,
    default_paragraph: Option<String>,
}

pub(super) struct Style {
    pub id: String,
    based_on: Option<String>,
    pub list: Option<u32>,
    pub level: Option<u32>,
    hidden: Option<bool>,
    is_contents: bool,
}

impl Styles {
    pub fn new(root: Node) -> Self {
        let mut styles = Styles::default();
        for node in xml::children(root, "style") {
            let Some(id) = xml::attribute(node, "styleId") else { continue };
            if xml::attribute(node, "type") == Some("paragraph")
                && matches!(xml::attribute(node, "default"), Some("1" | "true"))
            {
                styles.default_paragraph = Some(id.to_owned());
            }
            let numbering =
                xml::child(node, "pPr").and_then(|properties| xml::child(properties, "numPr"));
            let style = Style {
                id: id.to_owned(),
                based_on: xml::value(node, "basedOn").map(str::to_owned),
                list: numbering.and_then(|numbering| xml::number(numbering, "numId")),
                level: numbering.and_then(|numbering| xml::number(numbering, "ilvl")),
                hidden: xml::child(node, "rPr")
                    .and_then(|properties| xml::switch(properties, "vanish")),
                is_contents: xml::value(node, "name")
                    .is_some_and(|name| name.to_ascii_lowercase().starts_with("toc ")),
            };
            styles.by_id.insert(id.to_owned(), style);
        }
        styles
    }

    /// A style and those that it is based on.
    pub fn lineage(&self, id: Option<&str>) -> impl Iterator<Item = &Style> + Clone + use<'_> {
        let first = id.and_then(|id| self.by_id.get(id));
        std::iter::successors(first, |style| self.by_id.get(style.based_on.as_ref()?))
            .take(MAX_ANCESTORS)
    }

    pub fn of_paragraph(
        &self,
        properties: Option<Node>,
    ) -> impl Iterator<Item = &Style> + Clone + use<'_> {
        let named = properties.and_then(|properties| xml::value(properties, "pStyle"));
        self.lineage(named.or(self.default_paragraph.as_deref()))
    }

    pub fn is_contents(&self, paragraph: Option<Node>) -> bool {
        self.of_paragraph(paragraph).any(|style| style.is_contents)
    }

    pub fn hides_paragraph(&self, paragraph: Option<Node>) -> bool {
        self.of_paragraph(paragraph).find_map(|style| style.hidden).unwrap_or(false)
    }

    /// Whether a run's own properties or its style hide it, if either says.
    pub fn hides_run(&self, properties: Option<Node>) -> Option<bool> {
        let properties = properties?;
        xml::switch(properties, "vanish").or_else(|| {
            self.lineage(xml::value(properties, "rStyle")).find_map(|style| style.hidden)
        })
    }
}
