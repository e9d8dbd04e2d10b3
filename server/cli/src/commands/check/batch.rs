//! Checking many files in parallel, and reporting them in order.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use tiaowen_project::Failure;
use tiaowen_report::findings::Tally;
use tiaowen_source::tr;

use super::file::{Checker, FileResult};
use crate::language::lang;
use crate::walk::Found;
use crate::{output, parallel};

/// The report is printed in pieces of about this size, since each redraws the progress bar.
const PIECE_BYTES: usize = 64 << 10;
const PROGRESS_FROM: usize = 20;

pub fn run(checker: &Checker, found: &Found) -> Result<Tally, Failure> {
    found.failures.iter().for_each(output::complain);
    let mut report = Report::new(checker, found);
    parallel::map_in_order(
        &found.targets,
        |target| checker.check(target),
        |file| report.add(file),
    )?;
    report.finish()
}

struct Report<'a> {
    checker: &'a Checker<'a>,
    tally: Tally,
    /// What is not yet printed. With `-o` that is all of it, since a file is written whole.
    held: String,
    has_entries: bool,
    progress: ProgressBar,
}

impl<'a> Report<'a> {
    fn new(checker: &'a Checker<'a>, found: &Found) -> Self {
        let mut tally = Tally::default();
        (tally.skipped, tally.ignored, tally.failed) =
            (found.skipped, found.ignored, found.failures.len());
        let held = if checker.args.diff { String::new() } else { checker.layout.opening(lang()) };
        let progress = progress_bar(found.targets.len());
        Report { checker, tally, held, has_entries: false, progress }
    }

    fn add(&mut self, file: FileResult) -> Result<(), Failure> {
        self.tally.add(&file.tally);
        self.progress.inc(1);
        if let Some(failure) = &file.failure {
            self.progress.suspend(|| output::complain(failure));
        }
        if !file.report.is_empty() {
            let separator = if self.has_entries { self.checker.layout.separator() } else { "" };
            self.held.extend([separator, &file.report]);
            self.has_entries = true;
        }
        if self.held.len() >= PIECE_BYTES && self.checker.args.report.output.output.is_none() {
            self.progress.suspend(|| self.write_held())?;
            self.held.clear();
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Tally, Failure> {
        let Checker { args, layout, .. } = self.checker;
        self.progress.finish_and_clear();
        if !args.diff {
            self.held += &layout.closing(&self.tally, lang());
        }
        self.write_held()?;
        if args.diff {
            output::remark(&tr!(
                lang(),
                "共 {} 处可修改，文件未改动。\n",
                "{} finding(s) would be fixed; no file was changed.\n",
                self.tally.fixed
            ));
        }
        Ok(self.tally)
    }

    fn write_held(&self) -> Result<(), Failure> {
        let args = self.checker.args;
        match args.report.output.output {
            // A preview is the user's own text, with no colours of ours to strip.
            None if args.diff => output::print_bytes(self.held.as_bytes()),
            None if args.prints_fixed_text() => {
                output::remark(&self.held);
                Ok(())
            }
            _ => args.report.write(&self.held),
        }
    }
}

/// It draws on standard error, and only when that is a terminal.
fn progress_bar(files: usize) -> ProgressBar {
    if files < PROGRESS_FROM {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::with_draw_target(Some(files as u64), ProgressDrawTarget::stderr())
        .with_style(style)
}
