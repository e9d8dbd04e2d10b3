//! Findings as diagnostics.

use tiaowen_lint::Severity;
use tiaowen_source::tr;
use tower_lsp::lsp_types::{
    CodeDescription, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location,
    NumberOrString, Range, Url,
};

use crate::document::{Document, Verdict};
use crate::positions::Positions;
use crate::preferences::Abilities;
use crate::session::Session;

const SOURCE: &str = "tiaowen";

pub fn all(session: &Session, document: &Document) -> Vec<Diagnostic> {
    let text = document.text.contents();
    let positions = Positions::new(&text);
    // A policy that could not be checked must not look clean.
    let unchecked =
        |message| vec![plain(positions.range(positions.line_around(0)), Severity::Error, message)];
    match session.verdict(document) {
        Verdict::NoPolicy | Verdict::Ignored => Vec::new(),
        Verdict::Garbled(right) => unchecked(right.warning(session.lang())),
        Verdict::Failed(failure) => unchecked(tr!(
            session.lang(),
            "本文件未能检查：{failure}",
            "This file was not checked: {failure}"
        )),
        Verdict::Checked(findings) => findings
            .open()
            .map(|(_, finding)| convert(finding, &document.uri, &positions, session.abilities))
            .collect(),
    }
}

pub fn convert(
    finding: &tiaowen_lint::Diagnostic,
    uri: &Url,
    positions: &Positions,
    abilities: Abilities,
) -> Diagnostic {
    let related = finding.related.iter().map(|related| DiagnosticRelatedInformation {
        location: Location::new(uri.clone(), positions.range(related.span)),
        message: related.message.clone(),
    });
    let explanation = || Url::parse(&format!("tiaowen-rule:/{}", finding.rule)).ok();
    Diagnostic {
        code: Some(NumberOrString::String(finding.rule.to_owned())),
        code_description: abilities
            .is_extension
            .then(explanation)
            .flatten()
            .map(|href| CodeDescription { href }),
        related_information: (!finding.related.is_empty()).then(|| related.collect()),
        ..plain(positions.range(finding.span), finding.severity, finding.message.clone())
    }
}

fn plain(range: Range, severity: Severity, message: String) -> Diagnostic {
    Diagnostic {
        range,
        severity: Some(match severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Info => DiagnosticSeverity::INFORMATION,
            Severity::Hint => DiagnosticSeverity::HINT,
        }),
        source: Some(SOURCE.to_owned()),
        message,
        ..Diagnostic::default()
    }
}
