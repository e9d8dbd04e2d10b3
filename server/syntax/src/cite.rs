//! Naming a provision as a lawyer would.

use crate::numeral::{self, Script};
use crate::{Document, Kind, Marker, NodeId};

const SUBJECT_CHARS: usize = 18;

impl Document {
    /// Such as 第二十四条第三款第（二）项. Text in no provision has no citation.
    pub fn cite(&self, id: NodeId) -> Option<String> {
        let mut steps = Vec::new();
        for step in self.ancestors(id) {
            steps.push(self.cite_step(step));
            if matches!(self[step].kind, Kind::Article | Kind::Chapter | Kind::Part | Kind::Annex) {
                break;
            }
        }
        Some(steps.into_iter().rev().collect::<String>()).filter(|citation| !citation.is_empty())
    }

    /// The last step of a citation alone: 第三款, 第（二）项. Empty for an article's only paragraph.
    pub fn cite_step(&self, id: NodeId) -> String {
        let node = &self[id];
        let label = self.text(&node.label).trim_end_matches(['、', '.', '：', ' ']);
        match (node.kind, &node.number) {
            (Kind::Paragraph, _) => {
                let is_one_of_several = |parent: NodeId| {
                    self[parent].kind == Kind::Article
                        && self.children(parent, Kind::Paragraph).nth(1).is_some()
                };
                match node.parent.is_some_and(is_one_of_several) {
                    true => format!("第{}款", numeral::write(node.ordinal, Script::Chinese)),
                    false => String::new(),
                }
            }
            (Kind::Item, _) => {
                format!("第{label}{}", if self.item_depth(id) == 1 { "项" } else { "目" })
            }
            (Kind::Entry, _) => String::new(),
            (Kind::Article, Some(number)) if number.marker != Marker::Unit(Kind::Article) => {
                format!("第{label}条")
            }
            _ => label.to_owned(),
        }
    }

    /// A few words on what a provision is about: its caption or title, or else how it begins.
    pub fn subject(&self, id: NodeId) -> String {
        let words = match &self[id].caption {
            Some(caption) => self.text(caption).trim_matches(['【', '】', '（', '）', '[', ']']),
            None => {
                self.subtree(id).map(|id| self.body(id)).find(|body| !body.is_empty()).unwrap_or("")
            }
        };
        let words = words.trim_end_matches(['。', '；', '：']);
        match words.char_indices().nth(SUBJECT_CHARS) {
            Some((cut, _)) => format!("{}…", &words[..cut]),
            None => words.to_owned(),
        }
    }
}
