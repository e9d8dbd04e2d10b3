//! Helpers for the tests of rules. In a fixture, ⟦ and ⟧ mark the spans that must be reported.

use tiaowen_meaning::Model;
use tiaowen_source::{Lang, Span};

use crate::{Diagnostic, Rule, Settings};

pub fn settings() -> Settings {
    Settings::new(jiff::civil::date(2026, 12, 20))
}

/// The findings of one rule on a text, marks ignored.
pub fn findings_with(rule: &Rule, text: &str, settings: &Settings) -> Vec<Diagnostic> {
    assert!(crate::find_rule(rule.id).is_some(), "{} is not in the RULES of its family", rule.id);
    let mut diagnostics = crate::check(&Model::new(&unmark(text).0), settings).diagnostics;
    diagnostics.retain(|diagnostic| diagnostic.rule == rule.id);
    diagnostics
}

pub fn findings(rule: &Rule, text: &str) -> Vec<Diagnostic> {
    findings_with(rule, text, &settings())
}

/// The rule reports the marked spans and no others (with no marks: anything at all), says so in
/// both languages, and its fixes settle.
#[track_caller]
pub fn fires(rule: &Rule, marked: &str) -> Vec<Diagnostic> {
    let (text, spans) = unmark(marked);
    let found = findings(rule, &text);
    assert!(!found.is_empty(), "{} is silent on:\n{text}", rule.id);
    if !spans.is_empty() {
        let show = |span: &Span| (span.start, &text[span.range()]);
        assert_eq!(
            found.iter().map(|d| show(&d.span)).collect::<Vec<_>>(),
            spans.iter().map(show).collect::<Vec<_>>(),
            "{found:#?}"
        );
    }
    let english = findings_with(rule, &text, &Settings { lang: Lang::En, ..settings() });
    assert_ne!(english[0].message, found[0].message, "no English message");
    let left = findings(rule, &fixed(rule, &text));
    assert!(
        left.iter().all(|diagnostic| diagnostic.fix.is_none()),
        "fixes do not settle: {left:#?}"
    );
    found
}

#[track_caller]
pub fn quiet(rule: &Rule, text: &str) {
    assert_eq!(findings(rule, text), [], "on:\n{text}");
}

/// The text after all of the rule's fixes, safe or not.
pub fn fixed(rule: &Rule, text: &str) -> String {
    crate::fix(&unmark(text).0, true, |text| findings(rule, text)).text
}

fn unmark(marked: &str) -> (String, Vec<Span>) {
    let (mut text, mut spans, mut start) = (String::new(), Vec::new(), 0);
    for c in marked.chars() {
        match c {
            '⟦' => start = text.len(),
            '⟧' => spans.push(Span::new(start, text.len())),
            _ => text.push(c),
        }
    }
    (text, spans)
}
