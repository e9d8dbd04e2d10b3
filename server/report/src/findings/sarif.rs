//! SARIF 2.1.0.

use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use tiaowen_lint::{Diagnostic, Fingerprint, Fix, Rule, Severity, fingerprints, rules};
use tiaowen_source::{Lang, Span};

use super::{Entry, FileReport, Layout, Tally, UNREADABLE, portable};
use crate::json::Location;

const SCHEMA: &str = "https://json.schemastore.org/sarif-2.1.0.json";
const ENCODED_IN_URI: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

pub(super) struct Sarif;

impl Layout for Sarif {
    fn opening(&self, lang: Lang) -> String {
        let describe = |rule: &Rule| {
            json!({
                "id": rule.id,
                "shortDescription": text(rule.summary.get(lang)),
                "fullDescription": text(rule.explanation.get(lang)),
                "defaultConfiguration": {"level": level(rule.severity)},
            })
        };
        let tool = json!({"driver": {"name": "tiaowen", "version": env!("CARGO_PKG_VERSION"), "rules": rules().map(describe).collect::<Value>()}});
        let columns = r#""columnKind":"unicodeCodePoints","newlineSequences":["\r\n","\n","\r"]"#;
        format!(
            "{{\"$schema\":\"{SCHEMA}\",\"version\":\"2.1.0\",\"runs\":[{{\"tool\":{tool},{columns},\"results\":[\n"
        )
    }

    fn entry(&self, entry: &Entry, lang: Lang) -> String {
        match entry {
            Entry::Failed { path, message } => {
                let location =
                    json!({"physicalLocation": {"artifactLocation": {"uri": uri(path)}}});
                json!({"ruleId": UNREADABLE, "level": "error", "message": text(message), "locations": [location]}).to_string()
            }
            Entry::Checked(file) => {
                let diagnostics = &file.checked.diagnostics;
                let results = diagnostics.iter().zip(fingerprints(file.model, diagnostics));
                let results: Vec<String> = results
                    .map(|(diagnostic, fingerprint)| {
                        result(file, diagnostic, fingerprint, lang).to_string()
                    })
                    .collect();
                results.join(self.separator())
            }
        }
    }

    fn separator(&self) -> &'static str {
        ",\n"
    }

    fn closing(&self, tally: &Tally, _lang: Lang) -> String {
        format!("\n],\"invocations\":[{{\"executionSuccessful\":{}}}]}}]}}\n", tally.failed == 0)
    }
}

fn result(
    file: &FileReport,
    diagnostic: &Diagnostic,
    fingerprint: Fingerprint,
    lang: Lang,
) -> Value {
    let physical = |span: Span| json!({"artifactLocation": {"uri": uri(file.path)}, "region": region(file, span)});
    let related = diagnostic.related.iter().enumerate().map(|(id, related)| json!({"id": id, "physicalLocation": physical(related.span), "message": text(&related.message)}));
    let mut result = json!({
        "ruleId": diagnostic.rule,
        "level": level(diagnostic.severity),
        "message": text(&file.placed_message(diagnostic, lang)),
        "locations": [{"physicalLocation": physical(diagnostic.span)}],
        "relatedLocations": related.collect::<Value>(),
        "partialFingerprints": {"tiaowen/v1": fingerprint.to_string()},
    });
    // In Word and PDF, positions are in the extracted text, where no tool could apply a fix.
    if let Some(fix) =
        diagnostic.fix.as_ref().filter(|fix| file.source.is_writable() && !fix.edits.is_empty())
    {
        result["fixes"] = json!([changes(file, fix)]);
    }
    result
}

fn changes(file: &FileReport, fix: &Fix) -> Value {
    let replacements = fix.edits.iter().map(|edit| json!({"deletedRegion": region(file, edit.span), "insertedContent": {"text": edit.text}}));
    let change = json!({"artifactLocation": {"uri": uri(file.path)}, "replacements": replacements.collect::<Value>()});
    json!({"description": text(&fix.title), "artifactChanges": [change], "properties": {"safe": fix.safe}})
}

fn region(file: &FileReport, span: Span) -> Value {
    let Location { line, column, end_line, end_column } = Location::new(&file.lines, span);
    json!({"startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column})
}

/// A SARIF message reads `[a](b)` as a link and `{0}` as a placeholder.
fn text(words: &str) -> Value {
    json!({"text": words.replace('[', "\\[").replace(']', "\\]").replace('{', "{{").replace('}', "}}")})
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info | Severity::Hint => "note",
    }
}

fn uri(path: &str) -> String {
    let encoded = utf8_percent_encode(&portable(path), ENCODED_IN_URI).to_string();
    if Path::new(path).is_absolute() { file_uri(&encoded) } else { encoded }
}

/// From an absolute path that is percent-encoded and has forward slashes.
fn file_uri(path: &str) -> String {
    // Windows marks a long path with `\\?\`.
    let path = path.replacen("//%3F/UNC/", "//", 1).replacen("//%3F/", "", 1);
    match path.as_bytes() {
        [b'/', b'/', ..] => format!("file:{path}"),
        [b'/', ..] => format!("file://{path}"),
        _ => format!("file:///{}", path.replacen("%3A", ":", 1)),
    }
}

#[cfg(test)]
mod tests {
    use super::file_uri;

    #[test]
    fn drives_and_shares_become_file_uris() {
        for (path, uri) in [
            ("/a%3Ab/c.txt", "file:///a%3Ab/c.txt"),
            ("C%3A/a/c.txt", "file:///C:/a/c.txt"),
            ("//%3F/C%3A/c.txt", "file:///C:/c.txt"),
            ("//server/share/c.txt", "file://server/share/c.txt"),
            ("//%3F/UNC/server/share/c.txt", "file://server/share/c.txt"),
        ] {
            assert_eq!(file_uri(path), uri);
        }
    }
}
