//! Everything besides the text that findings depend on.

use std::collections::BTreeMap;
use std::sync::Arc;

use jiff::civil::Date;
use tiaowen_meaning::Model;
use tiaowen_rulebook::{Board, BoardChoice, Rulebooks};
use tiaowen_source::Lang;

use crate::{Rule, Severity};

#[derive(Debug, Clone)]
pub struct Settings {
    pub lang: Lang,
    /// Only law in force on this date applies.
    pub as_of: Date,
    /// The board given for this run, which outranks `configured_board`.
    pub board: Option<Board>,
    pub configured_board: Option<Board>,
    pub rulebooks: Arc<Rulebooks>,
    /// By rule id or family; None turns the rule off.
    pub severities: BTreeMap<String, Option<Severity>>,
}

impl Settings {
    pub fn new(as_of: Date) -> Self {
        Settings {
            lang: Lang::default(),
            as_of,
            board: None,
            configured_board: None,
            rulebooks: Arc::default(),
            severities: BTreeMap::new(),
        }
    }

    pub fn board_of(&self, model: &Model) -> BoardChoice {
        BoardChoice::new(model, self.board, self.configured_board)
    }

    pub fn is_enabled(&self, rule: &Rule) -> bool {
        self.configured(rule) != Some(None)
    }

    pub(crate) fn configured(&self, rule: &Rule) -> Option<Option<Severity>> {
        if self.severities.is_empty() {
            return None;
        }
        self.severities.get(rule.id).or_else(|| self.severities.get(rule.family())).copied()
    }
}
