//! One line for each finding.

use tiaowen_lint::Diagnostic;
use tiaowen_source::{Lang, Position};

use super::{Entry, FileReport, Layout, Tally};
use crate::terminal::{inert, paint, severity_style};

pub(super) struct Concise;

impl Layout for Concise {
    fn entry(&self, entry: &Entry, lang: Lang) -> String {
        let Entry::Checked(file) = entry else { return String::new() };
        let notes =
            file.notes.iter().map(|note| format!("{}: {}\n", inert(file.path), inert(note)));
        file.checked
            .diagnostics
            .iter()
            .map(|diagnostic| line(file, diagnostic, lang))
            .chain(notes)
            .collect()
    }

    fn closing(&self, tally: &Tally, lang: Lang) -> String {
        tally.summary(lang)
    }

    fn is_coloured(&self) -> bool {
        true
    }
}

fn line(file: &FileReport, diagnostic: &Diagnostic, lang: Lang) -> String {
    let Position { line, column } = file.lines.position(diagnostic.span.start);
    let severity = paint(severity_style(diagnostic.severity), diagnostic.severity.name(lang));
    let head = format!(
        "{}:{line}:{column}: {severity}[{}] {}",
        inert(file.path),
        diagnostic.rule,
        file.place(diagnostic, lang)
    );
    format!("{}: {}\n", head.trim_end(), inert(&diagnostic.message))
}
