//! Reviewing one changed file against its earlier version.

use tiaowen_meaning::Model;
use tiaowen_project::{Failure, Resolver};
use tiaowen_report::findings::{Entry, Tally};
use tiaowen_report::review;
use tiaowen_report::revision::Revision;
use tiaowen_revise::Both;
use tiaowen_revise::diff::Diff;
use tiaowen_source::Source;

use super::tables::Tables;
use crate::baseline::{self, Baseline};
use crate::git::{ChangedFile, Commit};
use crate::language::lang;
use crate::reporting::ReportArgs;
use crate::{input, output};

pub struct Reviewer<'a> {
    pub report: &'a ReportArgs,
    pub base: &'a Commit,
    /// With `--staged`, where the new versions come from.
    pub index: Option<&'a Commit>,
    pub resolver: &'a Resolver,
    pub tables: Option<&'a Tables>,
}

#[derive(Default)]
pub struct Reviewed {
    pub report: String,
    pub summary: String,
    pub tally: Tally,
}

impl Reviewer<'_> {
    pub fn review(&self, change: &ChangedFile) -> Reviewed {
        self.try_review(change).unwrap_or_else(|failure| {
            output::complain(&failure);
            let entry = Entry::Failed { path: &change.new.to_string_lossy(), message: &failure.0 };
            let mut failed = self.lay_out(&entry, None);
            failed.tally.failed = 1;
            failed
        })
    }

    fn try_review(&self, change: &ChangedFile) -> Result<Reviewed, Failure> {
        let file = self.base.root.join(&change.new);
        let mut passed_over = Reviewed::default();
        if self.resolver.project_of(&file)?.ignores(&file) {
            passed_over.tally.ignored = 1;
            return Ok(passed_over);
        }
        let source =
            self.index.map_or_else(|| input::read(&file), |index| index.read(&change.new))?;
        let model = Model::new(&source.text);
        let old_source = self.old_source(change)?;
        let old_format = old_source.as_ref().map(|old| old.format);
        let old = old_source.map(|old| Model::new(&old.text)).filter(has_articles);
        // A policy that has lost its articles is checked, so that the loss fails the review.
        if old.is_none() && !has_articles(&model) {
            passed_over.tally.skipped = 1;
            return Ok(passed_over);
        }
        let baseline = old.map_or_else(Baseline::none, |old| Baseline::of_model(old, true));
        let mut findings = baseline.findings(&file, &model, self.resolver)?;

        let has_table = self.tables.is_some() && has_articles(&model);
        let diff = baseline.model().zip(old_format).filter(|_| has_table).map(|(old, format)| {
            let changes = std::mem::take(&mut findings.changes);
            let diff = Diff::with_findings(Both::new(old, &model), changes, lang());
            baseline::allowing_for(Both::new(format, source.format), diff)
        });
        let paths = Both::new(change.old.as_ref().unwrap_or(&change.new), &change.new);
        let names = paths.map(|path| path.to_string_lossy());
        let names = names.as_ref().map(|name| &**name);
        let revision = diff.as_ref().map(|diff| Revision { diff, names, lang: lang(), all: false });
        if let Some((tables, revision)) = self.tables.zip(revision.as_ref()) {
            tables.write(&change.new, revision)?;
        }

        let report = self.report.of_file(names.new, &source, &model, &findings);
        let mut reviewed = self.lay_out(&Entry::Checked(&report), revision.as_ref());
        reviewed.tally.count(&findings.checked.diagnostics, false);
        reviewed.tally.accepted = findings.acceptance.hidden;
        Ok(reviewed)
    }

    fn old_source(&self, change: &ChangedFile) -> Result<Option<Source>, Failure> {
        change.old.as_ref().map_or(Ok(None), |old| self.base.readable(old))
    }

    fn lay_out(&self, entry: &Entry, revision: Option<&Revision>) -> Reviewed {
        Reviewed {
            report: self.report.layout().entry(entry, lang()),
            summary: review::section(entry, revision, lang()),
            tally: Tally::default(),
        }
    }
}

fn has_articles(model: &Model) -> bool {
    !model.doc.articles().is_empty()
}
