//! The exchange rules, rulebooks and `compare`, through the real binary.

#[path = "../support/mod.rs"]
mod support;

mod boards;
mod compare;
mod corpus;
mod instruments;
mod rulebooks;
mod wordings;

use serde_json::Value;

/// The exchange family's findings in one file of a JSON report.
fn exchange_findings(file: &Value) -> Vec<&Value> {
    let findings = file["diagnostics"].as_array().unwrap().iter();
    findings.filter(|finding| finding["rule"].as_str().unwrap().starts_with("exchange/")).collect()
}

fn is_loud(finding: &Value) -> bool {
    finding["severity"] == "error" || finding["severity"] == "warning"
}
