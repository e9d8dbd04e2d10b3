//! A GitLab Code Quality report.

use serde_json::json;
use tiaowen_lint::{Fingerprint, Severity, fingerprints};
use tiaowen_source::Lang;

use super::{Entry, Layout, Tally, UNREADABLE, portable};

pub(super) struct Gitlab;

impl Layout for Gitlab {
    fn opening(&self, _lang: Lang) -> String {
        "[\n".to_owned()
    }

    fn entry(&self, entry: &Entry, lang: Lang) -> String {
        let file = match entry {
            Entry::Checked(file) => file,
            Entry::Failed { path, message } => {
                return issue(path, UNREADABLE, message, "blocker", 1, Fingerprint(0));
            }
        };
        let diagnostics = &file.checked.diagnostics;
        let issues = diagnostics.iter().zip(fingerprints(file.model, diagnostics)).map(
            |(diagnostic, fingerprint)| {
                let severity = match diagnostic.severity {
                    Severity::Error => "critical",
                    Severity::Warning => "major",
                    Severity::Info => "minor",
                    Severity::Hint => "info",
                };
                let line = file.lines.line(diagnostic.span.start);
                issue(
                    file.path,
                    diagnostic.rule,
                    &file.placed_message(diagnostic, lang),
                    severity,
                    line,
                    fingerprint,
                )
            },
        );
        issues.collect::<Vec<_>>().join(self.separator())
    }

    fn separator(&self) -> &'static str {
        ",\n"
    }

    fn closing(&self, _tally: &Tally, _lang: Lang) -> String {
        "\n]\n".to_owned()
    }
}

fn issue(
    path: &str,
    rule: &str,
    description: &str,
    severity: &str,
    line: usize,
    fingerprint: Fingerprint,
) -> String {
    let path = portable(path);
    // GitLab shows one issue for each fingerprint in the whole report, so the path must be in it.
    let fingerprint = fingerprint.within(&path).to_string();
    let location = json!({"path": path, "lines": {"begin": line}});
    json!({"check_name": rule, "description": description, "severity": severity, "fingerprint": fingerprint, "location": location}).to_string()
}
