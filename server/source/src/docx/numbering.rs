//! Automatic numbers, counted as Word counts them.

use std::collections::HashMap;

use roxmltree::Node;

use super::styles::{Style, Styles};
use super::{Changes, number_format, xml};

const LEVELS: usize = 9;
/// Word's own limit on a number's pattern.
const MAX_PATTERN_CHARS: usize = 255;

#[derive(Clone)]
struct Level {
    start: u32,
    format: String,
    /// Such as `第%1条`.
    pattern: String,
    /// It starts again after any of the first so many levels.
    restarts_after: usize,
    /// Every level in the pattern is shown in Arabic digits.
    is_legal: bool,
    style: Option<String>,
}

type Levels<T> = [Option<T>; LEVELS];

/// A `w:num`. Lists with the same definition share one count.
struct List {
    definition: u32,
    overrides: HashMap<usize, Level>,
    /// Taken when the list is first used at that level.
    restarts: Levels<u32>,
}

#[derive(Default)]
pub(super) struct Numbering {
    definitions: HashMap<u32, HashMap<usize, Level>>,
    lists: HashMap<u32, List>,
    counts: HashMap<u32, Levels<u32>>,
}

fn id(node: Node, name: &str) -> Option<u32> {
    xml::attribute(node, name)?.trim().parse().ok()
}

fn depth_of(node: Node) -> Option<usize> {
    id(node, "ilvl").map(|depth| depth as usize).filter(|&depth| depth < LEVELS)
}

impl Level {
    fn new(node: Node, depth: usize) -> Self {
        let fallback = xml::child(node, "AlternateContent")
            .and_then(|choices| xml::child(choices, "Fallback"));
        Level {
            start: xml::number(node, "start").unwrap_or(0),
            format: xml::value(fallback.unwrap_or(node), "numFmt")
                .filter(|name| name.len() < 40)
                .unwrap_or("decimal")
                .to_owned(),
            pattern: xml::value(node, "lvlText")
                .unwrap_or("")
                .chars()
                .take(MAX_PATTERN_CHARS)
                .collect(),
            restarts_after: xml::number(node, "lvlRestart").map_or(depth, |after| after as usize),
            is_legal: xml::switch(node, "isLgl").unwrap_or(false),
            style: xml::value(node, "pStyle").map(str::to_owned),
        }
    }

    /// The pattern, filled in with the count of each level that it shows.
    fn write(&self, levels: &Levels<&Level>, counts: &Levels<u32>) -> String {
        if self.format == "bullet" {
            return "•".to_owned();
        }
        let mut written = self.pattern.replace(char::is_control, " ");
        for ((&level, count), place) in levels.iter().zip(counts).zip(1..) {
            let placeholder = format!("%{place}");
            if written.contains(&placeholder) {
                let format =
                    level.filter(|_| !self.is_legal).map_or("decimal", |level| &level.format);
                let number = number_format::write(count.unwrap_or(start_of(level)), format);
                written = written.replace(&placeholder, &number);
            }
        }
        written.trim().to_owned()
    }
}

impl Numbering {
    pub fn new(root: Node, styles: &Styles) -> Self {
        let mut numbering = Numbering::default();
        let mut borrowed_lists = HashMap::new();
        for node in xml::children(root, "abstractNum") {
            let Some(definition) = id(node, "abstractNumId") else { continue };
            let levels = xml::children(node, "lvl")
                .filter_map(|level| depth_of(level).map(|depth| (depth, Level::new(level, depth))));
            numbering.definitions.insert(definition, levels.collect());
            if let Some(list) =
                styles.lineage(xml::value(node, "numStyleLink")).find_map(|style| style.list)
            {
                borrowed_lists.insert(definition, list);
            }
        }
        let definitions: HashMap<u32, u32> = xml::children(root, "num")
            .filter_map(|node| id(node, "numId").zip(xml::number(node, "abstractNumId")))
            .collect();
        for node in xml::children(root, "num") {
            let Some((&list_id, own)) =
                id(node, "numId").and_then(|list| definitions.get_key_value(&list))
            else {
                continue;
            };
            let definition =
                *borrowed_lists.get(own).and_then(|list| definitions.get(list)).unwrap_or(own);
            let mut list = List { definition, overrides: HashMap::new(), restarts: [None; LEVELS] };
            for change in xml::children(node, "lvlOverride") {
                let Some(depth) = depth_of(change) else { continue };
                list.restarts[depth] = xml::number(change, "startOverride");
                list.overrides.extend(
                    xml::child(change, "lvl").map(|level| (depth, Level::new(level, depth))),
                );
            }
            numbering.lists.insert(list_id, list);
        }
        numbering
    }

    /// Counts a paragraph, and gives its number if it shows one.
    pub fn next(
        &mut self,
        properties: Option<Node>,
        styles: &Styles,
        changes: Changes,
    ) -> Option<String> {
        let own = properties
            .and_then(|properties| xml::child(properties, "numPr"))
            .filter(|&own| !changes.removes_owner_of(Some(own)));
        let lineage = styles.of_paragraph(properties);
        let list_id = own
            .and_then(|own| xml::number(own, "numId"))
            .or_else(|| lineage.clone().find_map(|style| style.list));
        let List { definition, overrides, restarts } =
            self.lists.get_mut(&list_id.filter(|&id| id != 0)?)?;
        let defined = self.definitions.get(definition)?;
        let levels: Levels<&Level> =
            std::array::from_fn(|depth| overrides.get(&depth).or(defined.get(&depth)));
        let linked_depth = |style: &Style| {
            let is_linked = |level: &Level| level.style.as_ref() == Some(&style.id);
            let linked = levels.iter().position(|level| level.is_some_and(is_linked));
            linked.or(style.level.map(|depth| depth as usize))
        };
        let own_depth = own.and_then(|own| xml::number(own, "ilvl")).map(|depth| depth as usize);
        let depth = own_depth.or_else(|| lineage.clone().find_map(linked_depth)).unwrap_or(0);
        let level = (*levels.get(depth)?)?;
        let counts = self.counts.entry(*definition).or_default();
        count(&levels, depth, restarts, counts);
        Some(level.write(&levels, counts)).filter(|written| !written.is_empty())
    }
}

fn start_of(level: Option<&Level>) -> u32 {
    level.map_or(1, |level| level.start)
}

/// Moves `counts` on by one paragraph at `depth`.
fn count(
    levels: &Levels<&Level>,
    depth: usize,
    restarts: &mut Levels<u32>,
    counts: &mut Levels<u32>,
) {
    for above in 0..depth {
        // A level that was skipped counts as used once.
        if counts[above].is_none() {
            counts[above] = Some(restarts[above].take().unwrap_or(start_of(levels[above])));
        }
    }
    let following = counts[depth].map(|count| count.saturating_add(1));
    counts[depth] = Some(restarts[depth].take().or(following).unwrap_or(start_of(levels[depth])));
    for (count, level) in counts.iter_mut().zip(levels).skip(depth + 1) {
        if level.is_none_or(|level| depth < level.restarts_after) {
            *count = None;
        }
    }
}
