//! A file's findings with its earlier version at hand, for `check`, `review` and `diff` alike.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::path::Path;

use tiaowen_lint::{Checked, Diagnostic};
use tiaowen_meaning::Model;
use tiaowen_project::{Acceptance, Failure, Resolver};
use tiaowen_revise::diff::Diff;
use tiaowen_revise::{Both, FindingChanges};
use tiaowen_source::Format;

/// One file's earlier version, if it has one.
pub struct Baseline {
    text: Option<String>,
    /// Most files of a folder are unchanged, and are not modelled twice.
    model: OnceCell<Model>,
    /// Whether the findings that the earlier version had too are left out.
    new_only: bool,
}

pub struct Findings {
    /// Those to report.
    pub checked: Checked,
    pub acceptance: Acceptance,
    /// What came and went. It is worked out only where old findings are left out.
    pub changes: FindingChanges,
}

impl Baseline {
    pub fn none() -> Self {
        Baseline { text: None, model: OnceCell::new(), new_only: false }
    }

    pub fn of_text(text: String, new_only: bool) -> Self {
        Baseline { text: Some(text), model: OnceCell::new(), new_only }
    }

    pub fn of_model(model: Model, new_only: bool) -> Self {
        Baseline { text: Some(model.doc.source().to_owned()), model: model.into(), new_only }
    }

    pub fn model(&self) -> Option<&Model> {
        let text = self.text.as_deref()?;
        Some(self.model.get_or_init(|| Model::new(text)))
    }

    /// `model` is the present version of `file`.
    pub fn findings(
        &self,
        file: &Path,
        model: &Model,
        resolver: &Resolver,
    ) -> Result<Findings, Failure> {
        let settings = &resolver.project_of(file)?.settings;
        let is_changed = self.text.as_deref() != Some(model.doc.source());
        let old = if is_changed { self.model() } else { None };
        let history = old.map(|old| tiaowen_revise::history(old, model)).unwrap_or_default();
        let mut checked = tiaowen_lint::check_with_history(model, settings, &history);
        // A file that was not understood is never reported as clean.
        let drops_old = self.new_only && !model.doc.articles().is_empty();
        // Accepted findings take part, or one that stayed would count as cured.
        let changes = old.filter(|_| drops_old).map(|old| {
            let before = tiaowen_lint::check(old, settings).diagnostics;
            FindingChanges::new(
                Both::new(old, model),
                Both::new(before, checked.diagnostics.clone()),
            )
        });
        let mut changes = changes.unwrap_or_default();
        let acceptance = resolver.drop_accepted(file, model, &mut checked.diagnostics)?;
        if drops_old {
            keep_only(&mut changes.introduced, &checked.diagnostics);
            checked.diagnostics.clone_from(&changes.introduced);
        }
        Ok(Findings { checked, acceptance, changes })
    }
}

fn keep_only(findings: &mut Vec<Diagnostic>, kept: &[Diagnostic]) {
    let kept: HashSet<_> = kept.iter().map(|kept| (kept.rule, kept.span, &kept.message)).collect();
    findings.retain(|found| kept.contains(&(found.rule, found.span, &found.message)));
}

/// Leaves out of a diff what the versions' formats cannot tell: in a PDF, the end of a paragraph
/// looks like a wrap after a full stop.
pub fn allowing_for(formats: Both<Format>, mut diff: Diff) -> Diff {
    if formats.old == Format::Pdf || formats.new == Format::Pdf {
        diff.ignore_paragraph_breaks();
    }
    diff
}
