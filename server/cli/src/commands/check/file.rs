//! Checking one file: read it, fix it if asked, and lay out its findings.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use tiaowen_lint::{Checked, Settings};
use tiaowen_meaning::Model;
use tiaowen_project::{Acceptance, Failure, Resolver, write_source};
use tiaowen_report::findings::{Entry, FileReport, Layout, Tally};
use tiaowen_source::{LineIndex, Source};

use super::Args;
use super::baseline::Baseline;
use super::walk::Target;
use crate::language::{lang, t};
use crate::{input, output};

pub struct Checker<'a> {
    pub args: &'a Args,
    pub resolver: &'a Resolver,
    pub layout: &'a dyn Layout,
}

#[derive(Default)]
pub struct FileResult {
    pub report: String,
    pub tally: Tally,
    pub failure: Option<Failure>,
}

impl Checker<'_> {
    pub fn check(&self, target: &Target) -> FileResult {
        let name = self
            .args
            .stdin_filename
            .as_deref()
            .filter(|_| input::is_stdin(&target.path))
            .unwrap_or(&target.path);
        let crashed = |_| {
            Err(Failure::in_file(
                name,
                t(
                    "程序内部出错，该文件未能检查。",
                    "an internal error kept this file from being checked.",
                ),
            ))
        };
        catch_unwind(AssertUnwindSafe(|| self.try_check(target, name)))
            .unwrap_or_else(crashed)
            .unwrap_or_else(|failure| {
                let mut result = FileResult::default();
                result.tally.failed = 1;
                result.report = self.layout.entry(
                    &Entry::Failed { path: &name.to_string_lossy(), message: &failure.0 },
                    lang(),
                );
                FileResult { failure: Some(failure), ..result }
            })
    }

    fn try_check(&self, target: &Target, name: &Path) -> Result<FileResult, Failure> {
        let mut result = FileResult::default();
        let project = self.resolver.project_of(name)?;
        let mut source = input::read(&target.path)?;
        let mut model = Model::new(&source.text);
        if model.doc.articles().is_empty() && !target.is_named {
            result.tally.skipped = 1;
            return Ok(result);
        }
        let baseline = self.args.baseline.load(name)?;
        let findings = |model: &Model| self.findings(name, model, &project.settings, &baseline);
        let (mut checked, mut acceptance) = findings(&model)?;
        if self.args.wants_fixes() {
            let offered = |text: &str| {
                findings(&Model::new(text))
                    .map(|(checked, _)| checked.diagnostics)
                    .unwrap_or_default()
            };
            let fixed = tiaowen_lint::fix(&source.text, self.args.unsafe_fixes, offered);
            result.tally.fixed = fixed.count;
            if self.args.diff {
                result.tally.checked = 1;
                return Ok(FileResult {
                    report: preview(name, &source.text, &fixed.text),
                    ..result
                });
            }
            save(&target.path, &source, &fixed.text)?;
            source.text = fixed.text;
            model = Model::new(&source.text);
            (checked, acceptance) = findings(&model)?;
        }
        result.tally.count(&checked.diagnostics, source.is_writable());
        result.tally.accepted = acceptance.hidden;
        let (path, lines) = (name.to_string_lossy(), LineIndex::new(&source.text));
        let report = FileReport {
            path: &path,
            source: &source,
            lines,
            model: &model,
            checked: &checked,
            notes: &acceptance.unmatched,
            fails_on: self.args.report.fails_on(),
        };
        self.args.annotate.write(&target.path, &report)?;
        Ok(FileResult { report: self.layout.entry(&Entry::Checked(&report), lang()), ..result })
    }

    fn findings(
        &self,
        name: &Path,
        model: &Model,
        settings: &Settings,
        baseline: &Baseline,
    ) -> Result<(Checked, Acceptance), Failure> {
        let mut checked = baseline.check(model, settings);
        let acceptance = self.resolver.drop_accepted(name, model, &mut checked.diagnostics)?;
        baseline.drop_old(model, settings, &mut checked.diagnostics);
        Ok((checked, acceptance))
    }
}

/// Text from standard input goes back to standard output, changed or not.
fn save(path: &Path, source: &Source, text: &str) -> Result<(), Failure> {
    if input::is_stdin(path) {
        output::print_bytes(
            &source.encode(text).map_err(|error| Failure::in_file(path, error.message(lang())))?,
        )
    } else if text == source.text && source.is_writable() {
        Ok(())
    } else {
        write_source(path, source, text, lang())
    }
}

fn preview(path: &Path, before: &str, after: &str) -> String {
    let name = path.to_string_lossy();
    similar::TextDiff::from_lines(before, after)
        .unified_diff()
        .context_radius(1)
        .header(&name, &name)
        .to_string()
}
