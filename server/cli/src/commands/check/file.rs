//! Checking one file: read it, fix it if asked, and lay out its findings.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use tiaowen_lint::Fixed;
use tiaowen_meaning::Model;
use tiaowen_project::{Failure, Resolver};
use tiaowen_report::findings::{Entry, Layout, Tally};
use tiaowen_source::Source;

use super::Args;
use crate::baseline::{Baseline, Findings};
use crate::language::{lang, t};
use crate::walk::Target;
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

/// One version of a file's text, checked.
struct Draft {
    model: Model,
    findings: Findings,
}

impl Checker<'_> {
    pub fn check(&self, target: &Target) -> FileResult {
        let name = match &self.args.stdin_filename {
            Some(name) if input::is_stdin(&target.path) => name,
            _ => &target.path,
        };
        let crashed = |_| {
            let cause = t(
                "程序内部出错，该文件未能检查。",
                "an internal error kept this file from being checked.",
            );
            Err(Failure::in_file(name, cause))
        };
        catch_unwind(AssertUnwindSafe(|| self.try_check(target, name)))
            .unwrap_or_else(crashed)
            .unwrap_or_else(|failure| self.failed(name, failure))
    }

    fn failed(&self, name: &Path, failure: Failure) -> FileResult {
        let entry = Entry::Failed { path: &name.to_string_lossy(), message: &failure.0 };
        let mut tally = Tally::default();
        tally.failed = 1;
        FileResult { report: self.layout.entry(&entry, lang()), tally, failure: Some(failure) }
    }

    fn try_check(&self, target: &Target, name: &Path) -> Result<FileResult, Failure> {
        let mut result = FileResult::default();
        let mut source = input::read(&target.path)?;
        let model = Model::new(&source.text);
        if model.doc.articles().is_empty() && !target.is_named {
            result.tally.skipped = 1;
            return Ok(result);
        }
        let baseline = self.args.baseline.load(name)?;
        let mut draft = Draft { findings: baseline.findings(name, &model, self.resolver)?, model };
        if self.args.wants_fixes() {
            let fixed = self.fix(name, &source.text, &mut draft, &baseline)?;
            result.tally.fixed = fixed.count;
            if self.args.diff {
                result.tally.checked = 1;
                result.report = preview(name, &source.text, &fixed.text);
                return Ok(result);
            }
            save(&target.path, &source, &fixed.text)?;
            source.text = fixed.text;
        }
        let Draft { model, findings: Findings { checked, acceptance, .. } } = &draft;
        result.tally.count(&checked.diagnostics, source.is_writable());
        result.tally.accepted = acceptance.hidden;
        let path = name.to_string_lossy();
        let report = self.args.report.of_file(&path, &source, model, &draft.findings);
        self.args.annotate.write(&target.path, &report)?;
        result.report = self.layout.entry(&Entry::Checked(&report), lang());
        Ok(result)
    }

    /// Leaves `draft` at the fixed text. No version on the way is checked twice.
    fn fix(
        &self,
        name: &Path,
        text: &str,
        draft: &mut Draft,
        baseline: &Baseline,
    ) -> Result<Fixed, Failure> {
        let mut findings_of = |text: &str| {
            if text != draft.model.doc.source() {
                let model = Model::new(text);
                *draft = Draft { findings: baseline.findings(name, &model, self.resolver)?, model };
            }
            Ok::<_, Failure>(draft.findings.checked.diagnostics.clone())
        };
        let offered = |text: &str| findings_of(text).unwrap_or_default();
        let fixed = tiaowen_lint::fix(text, self.args.unsafe_fixes, offered);
        findings_of(&fixed.text)?;
        Ok(fixed)
    }
}

/// Text from standard input goes back to standard output, changed or not.
fn save(path: &Path, source: &Source, text: &str) -> Result<(), Failure> {
    match text == source.text && source.is_writable() && !input::is_stdin(path) {
        true => Ok(()),
        false => output::write_back(path, source, text),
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
