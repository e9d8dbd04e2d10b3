//! Every rule: one folder for each family, one file for each rule.

mod exchange;
mod input;
mod logic;
mod reference;
mod structure;
mod style;
mod term;
mod threshold;

use crate::Rule;

pub const FAMILIES: [&str; 8] =
    ["structure", "ref", "term", "logic", "threshold", "exchange", "style", "input"];

pub fn rules() -> impl Iterator<Item = &'static Rule> {
    [
        structure::RULES,
        reference::RULES,
        term::RULES,
        logic::RULES,
        threshold::RULES,
        exchange::RULES,
        style::RULES,
        input::RULES,
    ]
    .into_iter()
    .flatten()
    .copied()
}

pub fn find_rule(id: &str) -> Option<&'static Rule> {
    rules().find(|rule| rule.id == id)
}

/// What nearly every rule's file needs.
mod prelude {
    pub(crate) use tiaowen_source::{Text, tr};
    pub(crate) use tiaowen_syntax::{Kind, NodeId, ProseRange};

    pub(crate) use crate::context::Context;
    pub(crate) use crate::diagnostic::Finding;
    pub(crate) use crate::repeats::{Repeats, change_to};
    pub(crate) use crate::{Rule, Severity};
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::findings;

    #[test]
    fn ids_are_unique_and_in_a_known_family() {
        for rule in rules() {
            assert!(FAMILIES.contains(&rule.family()), "{}", rule.id);
            assert_eq!(rules().filter(|other| other.id == rule.id).count(), 1, "{}", rule.id);
        }
    }

    #[test]
    fn every_rule_fires_on_its_example() {
        // These need an earlier version and an earlier date, which an example cannot hold.
        let needs_more = ["ref/stale", "exchange/no-rulebook"];
        for rule in rules().filter(|rule| !needs_more.contains(&rule.id)) {
            assert!(!findings(rule, rule.example).is_empty(), "{}", rule.id);
        }
    }
}
