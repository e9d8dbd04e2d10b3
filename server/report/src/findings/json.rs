//! The JSON that outside scripts rely on.

use serde::Serialize;
use serde_json::json;
use tiaowen_lint::{Diagnostic, Severity};
use tiaowen_source::Lang;

use super::{Entry, FileReport, Layout, Tally};
use crate::json::{Location, to_line};

pub(super) struct Json;

#[derive(Serialize)]
struct File<'a> {
    path: &'a str,
    boards: &'a [tiaowen_rulebook::Board],
    board_reason: String,
    notes: &'a [String],
    diagnostics: Vec<Finding<'a>>,
}

#[derive(Serialize)]
struct Finding<'a> {
    rule: &'a str,
    severity: Severity,
    message: &'a str,
    provision: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    page: Option<usize>,
    #[serde(flatten)]
    location: Location,
    related: Vec<Related<'a>>,
    fix: Option<Fix<'a>>,
}

#[derive(Serialize)]
struct Related<'a> {
    #[serde(flatten)]
    location: Location,
    message: &'a str,
}

#[derive(Serialize)]
struct Fix<'a> {
    title: &'a str,
    safe: bool,
    edits: Vec<Edit<'a>>,
}

#[derive(Serialize)]
struct Edit<'a> {
    #[serde(flatten)]
    location: Location,
    text: &'a str,
}

impl Layout for Json {
    fn opening(&self, _lang: Lang) -> String {
        "{\"files\":[\n".to_owned()
    }

    fn entry(&self, entry: &Entry, lang: Lang) -> String {
        match entry {
            Entry::Failed { path, message } => {
                json!({"path": path, "error": message, "diagnostics": []}).to_string()
            }
            Entry::Checked(file) => to_line(&File {
                path: file.path,
                boards: &file.checked.board.boards,
                board_reason: file.checked.board.describe(lang),
                notes: file.notes,
                diagnostics: file
                    .checked
                    .diagnostics
                    .iter()
                    .map(|diagnostic| finding(file, diagnostic))
                    .collect(),
            }),
        }
    }

    fn separator(&self) -> &'static str {
        ",\n"
    }

    fn closing(&self, tally: &Tally, _lang: Lang) -> String {
        let Tally { checked, skipped, ignored, failed, accepted, fixed, .. } = tally;
        let mut summary = json!({"checked": checked, "skipped": skipped, "ignored": ignored, "failed": failed, "accepted": accepted, "fixed": fixed});
        for severity in Severity::ALL {
            summary[severity.id()] = tally.of(severity).into();
        }
        format!("\n],\"summary\":{summary}}}\n")
    }
}

fn finding<'a>(file: &FileReport, diagnostic: &'a Diagnostic) -> Finding<'a> {
    let locate = |span| Location::new(&file.lines, span);
    Finding {
        rule: diagnostic.rule,
        severity: diagnostic.severity,
        message: &diagnostic.message,
        provision: diagnostic.provision.as_deref(),
        page: file.source.page_at(diagnostic.span.start),
        location: locate(diagnostic.span),
        related: diagnostic
            .related
            .iter()
            .map(|related| Related { location: locate(related.span), message: &related.message })
            .collect(),
        fix: diagnostic.fix.as_ref().map(|fix| Fix {
            title: &fix.title,
            safe: fix.safe,
            edits: fix
                .edits
                .iter()
                .map(|edit| Edit { location: locate(edit.span), text: &edit.text })
                .collect(),
        }),
    }
}
