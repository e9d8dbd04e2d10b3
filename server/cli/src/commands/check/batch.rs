//! Checking many files in parallel, and reporting them in order.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use rayon::prelude::*;
use tiaowen_project::Failure;
use tiaowen_report::findings::Tally;
use tiaowen_source::tr;

use super::file::{Checker, FileResult};
use super::walk::{Found, Target};
use crate::language::lang;
use crate::output;

/// Only so many files' reports are held at a time, however many files there are.
const CHUNK: usize = 128;
const PROGRESS_FROM: usize = 20;

pub fn run(checker: &Checker, found: &Found) -> Result<Tally, Failure> {
    let Checker { args, layout, .. } = checker;
    let mut tally = Tally::default();
    (tally.skipped, tally.ignored, tally.failed) =
        (found.skipped, found.ignored, found.failures.len());
    found.failures.iter().for_each(output::complain);
    let progress = progress_bar(found.targets.len());
    let mut report = Report { checker, held: String::new() };
    if !args.diff {
        report.write(&layout.opening(lang()))?;
    }
    let mut separator = "";
    for chunk in found.targets.chunks(CHUNK) {
        let check = |target: &Target| {
            let result = checker.check(target);
            progress.inc(1);
            result
        };
        // One file is not worth starting threads for.
        let results: Vec<FileResult> = if chunk.len() == 1 {
            chunk.iter().map(check).collect()
        } else {
            chunk.par_iter().map(check).collect()
        };
        let mut text = String::new();
        for result in &results {
            tally.add(&result.tally);
            if !result.report.is_empty() {
                text.extend([separator, &result.report]);
                separator = layout.separator();
            }
        }
        progress.suspend(|| {
            results.iter().filter_map(|result| result.failure.as_ref()).for_each(output::complain);
            report.write(&text)
        })?;
    }
    progress.finish_and_clear();
    if args.diff {
        output::remark(&tr!(
            lang(),
            "共 {} 处可修改，文件未改动。\n",
            "{} finding(s) would be fixed; no file was changed.\n",
            tally.fixed
        ));
    } else {
        report.write(&layout.closing(&tally, lang()))?;
    }
    if args.report.output.output.is_some() {
        args.report.write(&report.held)?;
    }
    Ok(tally)
}

struct Report<'a> {
    checker: &'a Checker<'a>,
    /// A report bound for a file, which is written whole or not at all.
    held: String,
}

impl Report<'_> {
    fn write(&mut self, text: &str) -> Result<(), Failure> {
        let Checker { args, layout, .. } = self.checker;
        if args.report.output.output.is_some() {
            self.held.push_str(text);
        } else if args.prints_text() && !args.diff {
            output::remark(text);
        } else if layout.is_coloured() && !args.diff {
            output::print(text)?;
        } else {
            output::print_bytes(text.as_bytes())?;
        }
        Ok(())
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
