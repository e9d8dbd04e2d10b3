//! GitHub Actions workflow commands, which become annotations on a pull request.

use tiaowen_lint::{Diagnostic, Severity};
use tiaowen_source::Lang;

use super::{Entry, FileReport, Layout, Tally, UNREADABLE, portable};
use crate::json::Location;

pub(super) struct Github;

impl Layout for Github {
    fn entry(&self, entry: &Entry, lang: Lang) -> String {
        match entry {
            Entry::Checked(file) => file
                .checked
                .diagnostics
                .iter()
                .map(|diagnostic| annotation(file, diagnostic, lang))
                .collect(),
            Entry::Failed { path, message } => format!(
                "::error file={},title={UNREADABLE}::{}\n",
                property(&portable(path)),
                data(message)
            ),
        }
    }

    fn closing(&self, tally: &Tally, lang: Lang) -> String {
        tally.summary(lang)
    }
}

fn annotation(file: &FileReport, diagnostic: &Diagnostic, lang: Lang) -> String {
    let level = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info | Severity::Hint => "notice",
    };
    let Location { line, column, end_line, end_column } =
        Location::new(&file.lines, diagnostic.span);
    // GitHub rejects columns on an annotation that spans lines.
    let columns = if line == end_line {
        format!(",col={column},endColumn={end_column}")
    } else {
        String::new()
    };
    let (path, message) =
        (property(&portable(file.path)), data(&file.placed_message(diagnostic, lang)));
    format!(
        "::{level} file={path},line={line},endLine={end_line}{columns},title={}::{message}\n",
        diagnostic.rule
    )
}

fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
