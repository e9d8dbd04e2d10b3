//! The flags that say how findings are reported, and which of them fail a run.

use clap::builder::PossibleValuesParser;
use tiaowen_lint::Severity;
use tiaowen_meaning::Model;
use tiaowen_project::{Failure, write_atomically};
use tiaowen_report::findings::{FileReport, LAYOUTS, Layout, Tally};
use tiaowen_source::{LineIndex, Source};

use crate::Status;
use crate::baseline::Findings;
use crate::language::{lang, t};
use crate::output::{OutputArgs, print_bytes};

#[derive(clap::Args)]
#[group(skip)]
pub struct ReportArgs {
    #[arg(long, default_value = LAYOUTS[0].0, value_parser = PossibleValuesParser::new(LAYOUTS.iter().map(|(name, _)| name)), help = t("输出格式", "Output format"))]
    format: String,
    #[command(flatten)]
    pub output: OutputArgs,
    #[arg(long, value_name = "SEVERITY", default_value = "warning", value_parser = ["error", "warning", "info", "hint", "never"], help = t("发现该级别及以上的问题时，退出码为 1", "Exit with 1 on findings of this severity or above"))]
    fail_on: String,
}

impl ReportArgs {
    pub fn layout(&self) -> &'static dyn Layout {
        LAYOUTS.iter().find(|(name, _)| *name == self.format).unwrap_or(&LAYOUTS[0]).1
    }

    fn fails_on(&self) -> Option<Severity> {
        Severity::ALL.into_iter().find(|severity| severity.id() == self.fail_on)
    }

    pub fn of_file<'a>(
        &self,
        path: &'a str,
        source: &'a Source,
        model: &'a Model,
        findings: &'a Findings,
    ) -> FileReport<'a> {
        FileReport {
            path,
            source,
            lines: LineIndex::new(&source.text),
            model,
            checked: &findings.checked,
            notes: &findings.acceptance.unmatched,
            fails_on: self.fails_on(),
        }
    }

    /// Writes a report. Only a coloured one is stripped, since that would also alter data.
    pub fn write(&self, report: &str) -> Result<(), Failure> {
        match &self.output.output {
            _ if self.layout().is_coloured() => self.output.write(report),
            Some(path) => write_atomically(path, report.as_bytes(), lang()),
            None => print_bytes(report.as_bytes()),
        }
    }

    pub fn status(&self, tally: &Tally) -> Status {
        if tally.failed > 0 {
            Status::Failed
        } else if self.fails_on().is_some_and(|severity| tally.at_least(severity) > 0) {
            Status::Found
        } else {
            Status::Clean
        }
    }
}
