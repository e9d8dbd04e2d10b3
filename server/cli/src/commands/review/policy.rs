//! Reviewing one changed file against its earlier version.

use tiaowen_lint::{check, check_with_history};
use tiaowen_meaning::Model;
use tiaowen_project::{Failure, Resolver};
use tiaowen_report::findings::{Entry, FileReport, Tally};
use tiaowen_report::review;
use tiaowen_report::revision::Revision;
use tiaowen_revise::diff::Diff;
use tiaowen_revise::{Both, FindingChanges, history};
use tiaowen_source::{Format, LineIndex};

use super::Args;
use super::tables::Tables;
use crate::commands::diff::git::Commit;
use crate::commands::diff::versions::ChangedFile;
use crate::input;
use crate::language::lang;

pub struct Reviewer<'a> {
    pub args: &'a Args,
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

impl Reviewed {
    pub fn of(args: &Args, entry: &Entry, revision: Option<&Revision>) -> Self {
        let (report, summary) =
            (args.report.layout().entry(entry, lang()), review::section(entry, revision, lang()));
        Reviewed { report, summary, tally: Tally::default() }
    }
}

impl Reviewer<'_> {
    pub fn review(&self, change: &ChangedFile) -> Result<Reviewed, Failure> {
        let file = self.base.root.join(&change.new);
        let project = self.resolver.project_of(&file)?;
        let mut passed_over = Reviewed::default();
        if project.ignores(&file) {
            passed_over.tally.ignored = 1;
            return Ok(passed_over);
        }
        let source =
            self.index.map_or_else(|| input::read(&file), |index| index.read(&change.new))?;
        let (model, settings) = (Model::new(&source.text), &project.settings);
        let has_articles = |model: &Model| !model.doc.articles().is_empty();
        let old_source =
            change.old.as_ref().map(|old| self.base.readable(old)).transpose()?.flatten();
        let has_pdf =
            old_source.iter().chain([&source]).any(|version| version.format == Format::Pdf);
        let old = old_source.map(|old| Model::new(&old.text)).filter(has_articles);
        // A policy that has lost its articles is checked, so that the loss fails the review.
        if old.is_none() && !has_articles(&model) {
            passed_over.tally.skipped = 1;
            return Ok(passed_over);
        }
        let models =
            old.as_ref().filter(|_| has_articles(&model)).map(|old| Both::new(old, &model));
        let history = models.map(|models| history(models.old, models.new));
        let mut checked = check_with_history(&model, settings, &history.unwrap_or_default());
        let acceptance = self.resolver.drop_accepted(&file, &model, &mut checked.diagnostics)?;
        if let Some(models) = models {
            let findings = Both::new(check(models.old, settings).diagnostics, checked.diagnostics);
            checked.diagnostics = FindingChanges::new(models, findings).introduced;
        }

        let names = Both::new(change.old.as_ref().unwrap_or(&change.new), &change.new)
            .map(|path| path.to_string_lossy());
        let mut diff = models
            .filter(|_| self.tables.is_some())
            .map(|models| Diff::new(models, Both::new(settings, settings)));
        if let Some(diff) = diff.as_mut().filter(|_| has_pdf) {
            diff.ignore_paragraph_breaks();
        }
        let revision = diff.as_ref().map(|diff| Revision {
            diff,
            names: names.as_ref().map(|name| &**name),
            lang: lang(),
            all: false,
        });
        if let Some((tables, revision)) = self.tables.zip(revision.as_ref()) {
            tables.write(&change.new, revision)?;
        }
        let report = FileReport {
            path: &names.new,
            source: &source,
            lines: LineIndex::new(&source.text),
            model: &model,
            checked: &checked,
            notes: &acceptance.unmatched,
            fails_on: self.args.report.fails_on(),
        };
        let mut reviewed = Reviewed::of(self.args, &Entry::Checked(&report), revision.as_ref());
        reviewed.tally.count(&checked.diagnostics, false);
        reviewed.tally.accepted = acceptance.hidden;
        Ok(reviewed)
    }
}
