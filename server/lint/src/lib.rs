//! The rules, and the findings that they give. Rules read the model; none touches a file or a clock.

mod context;
mod diagnostic;
mod fingerprint;
mod fixing;
mod history;
mod repeats;
mod rule;
mod rules;
mod settings;
#[cfg(test)]
mod testing;

use tiaowen_meaning::Model;
use tiaowen_rulebook::BoardChoice;

use context::Context;
pub use diagnostic::{Diagnostic, Fix, Related, Severity};
pub use fingerprint::{Fingerprint, fingerprints};
pub use fixing::{Fixed, compatible_edits, fix};
pub use history::{History, Stale, StaleCause};
pub use rule::Rule;
pub use rules::{FAMILIES, find_rule, rules};
pub use settings::Settings;

#[derive(Debug, Clone)]
pub struct Checked {
    /// In the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    pub board: BoardChoice,
}

pub fn check(model: &Model, settings: &Settings) -> Checked {
    check_with_history(model, settings, &History::default())
}

/// Checks a text whose earlier version is known.
pub fn check_with_history(model: &Model, settings: &Settings, history: &History) -> Checked {
    let board = settings.board_of(model);
    let context = Context::new(model, settings, &board, history);
    let mut diagnostics = Vec::new();
    // Only the input rules can speak of a text that was not understood.
    let applies = |rule: &Rule| !model.doc.articles().is_empty() || rule.family() == "input";
    for rule in rules().filter(|rule| applies(rule) && settings.is_enabled(rule)) {
        let mut findings = Vec::new();
        (rule.check)(&context, &mut findings);
        diagnostics
            .extend(findings.into_iter().map(|finding| finding.into_diagnostic(rule, &context)));
    }
    diagnostics.sort_by_key(|diagnostic| (diagnostic.span.start, diagnostic.rule));
    Checked { diagnostics, board }
}
