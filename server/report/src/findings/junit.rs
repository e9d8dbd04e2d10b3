//! JUnit XML: a suite for each file, and a case for each finding.

use tiaowen_lint::Diagnostic;
use tiaowen_source::{Lang, Position};

use super::{Entry, FileReport, Layout, Tally, UNREADABLE, portable};
use crate::markup::escape;

pub(super) struct Junit;

impl Layout for Junit {
    fn opening(&self, _lang: Lang) -> String {
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"tiaowen\">\n".to_owned()
    }

    fn entry(&self, entry: &Entry, lang: Lang) -> String {
        match entry {
            Entry::Failed { path, message } => {
                let error = format!("<error message=\"{}\"/>", escape(message));
                suite(path, &[case(path, UNREADABLE, &error)], 0, 1)
            }
            Entry::Checked(file) if file.checked.diagnostics.is_empty() => {
                suite(file.path, &[case(file.path, "tiaowen", "")], 0, 0)
            }
            Entry::Checked(file) => {
                let diagnostics = &file.checked.diagnostics;
                let cases: Vec<String> =
                    diagnostics.iter().map(|diagnostic| finding(file, diagnostic, lang)).collect();
                suite(
                    file.path,
                    &cases,
                    diagnostics.iter().filter(|diagnostic| fails(file, diagnostic)).count(),
                    0,
                )
            }
        }
    }

    fn closing(&self, _tally: &Tally, _lang: Lang) -> String {
        "</testsuites>\n".to_owned()
    }
}

fn fails(file: &FileReport, diagnostic: &Diagnostic) -> bool {
    file.fails_on.is_some_and(|least| diagnostic.severity >= least)
}

/// A finding below `--fail-on` is a passing case that carries its message as output.
fn finding(file: &FileReport, diagnostic: &Diagnostic, lang: Lang) -> String {
    let Position { line, column } = file.lines.position(diagnostic.span.start);
    let message = escape(&file.placed_message(diagnostic, lang));
    let body = match fails(file, diagnostic) {
        true => format!(
            "<failure type=\"{}\" message=\"{message}\">{message}</failure>",
            diagnostic.severity.id()
        ),
        false => format!("<system-out>{message}</system-out>"),
    };
    case(file.path, &format!("{} {line}:{column}", diagnostic.rule), &body)
}

fn case(path: &str, name: &str, body: &str) -> String {
    let path = escape(&portable(path));
    format!(
        "    <testcase name=\"{name}\" classname=\"{path}\" file=\"{path}\">{body}</testcase>\n"
    )
}

fn suite(path: &str, cases: &[String], failures: usize, errors: usize) -> String {
    let (name, tests) = (escape(&portable(path)), cases.len());
    format!(
        "  <testsuite name=\"{name}\" tests=\"{tests}\" failures=\"{failures}\" errors=\"{errors}\">\n{}  </testsuite>\n",
        cases.concat()
    )
}
