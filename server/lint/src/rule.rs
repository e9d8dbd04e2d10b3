//! What a rule is. The same text feeds `explain`, `docs/rules.md` and the editor.

use tiaowen_source::Text;

use crate::Severity;
use crate::context::Context;
use crate::diagnostic::Finding;

#[derive(Debug)]
pub struct Rule {
    /// `family/name`
    pub id: &'static str,
    /// The severity of its findings, unless a finding or the configuration says otherwise.
    pub severity: Severity,
    /// One line, without a full stop.
    pub summary: Text,
    /// Why it matters and what is left alone, in a few sentences.
    pub explanation: Text,
    /// A short policy text on which the rule fires; a test holds every rule to that.
    pub example: &'static str,
    pub(crate) check: fn(&Context, &mut Vec<Finding>),
}

impl Rule {
    pub fn family(&self) -> &'static str {
        self.id.split_once('/').map_or(self.id, |(family, _)| family)
    }
}
