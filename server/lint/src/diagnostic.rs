//! Findings: as a rule builds them (in prose ranges), and as they leave the crate (in spans).

use serde::{Deserialize, Serialize};
use tiaowen_source::{Edit, Lang, Span};
use tiaowen_syntax::ProseRange;

use crate::Rule;
use crate::context::Context;

/// From the least to the most severe.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Hint,
    Info,
    /// Very likely wrong.
    Warning,
    /// Cannot be right as written.
    Error,
}

impl Severity {
    /// From the most severe.
    pub const ALL: [Severity; 4] =
        [Severity::Error, Severity::Warning, Severity::Info, Severity::Hint];

    pub fn id(self) -> &'static str {
        self.name(Lang::En)
    }

    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Severity::Error => lang.pick("错误", "error"),
            Severity::Warning => lang.pick("警告", "warning"),
            Severity::Info => lang.pick("提示", "info"),
            Severity::Hint => lang.pick("建议", "hint"),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    pub rule: &'static str,
    pub severity: Severity,
    pub message: String,
    pub span: Span,
    /// The provision that it is in, such as 第二十四条第三款.
    pub provision: Option<String>,
    pub related: Vec<Related>,
    pub fix: Option<Fix>,
}

/// Another place that bears on a finding: the other half of a contradiction, the likely target.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Related {
    pub span: Span,
    pub message: String,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    /// A fix that changes a number, a comparator or a reference's target is never safe.
    pub safe: bool,
    pub edits: Vec<Edit>,
}

/// Replaces a range of the prose; an empty range inserts.
pub(crate) type ProseEdit = (ProseRange, String);

struct ProseFix {
    title: String,
    safe: bool,
    edits: Vec<ProseEdit>,
}

pub(crate) struct Finding {
    range: ProseRange,
    message: String,
    severity: Option<Severity>,
    related: Vec<(ProseRange, String)>,
    fix: Option<ProseFix>,
}

impl Finding {
    pub fn new(range: ProseRange, message: String) -> Self {
        Finding { range, message, severity: None, related: Vec::new(), fix: None }
    }

    /// Sets this finding's severity apart from its rule's.
    pub fn severity(mut self, severity: Severity) -> Self {
        self.severity = Some(severity);
        self
    }

    pub fn related(mut self, range: ProseRange, message: impl Into<String>) -> Self {
        self.related.push((range, message.into()));
        self
    }

    /// Takes in a finding of the same cause as a related place.
    pub fn absorb(self, other: Finding) -> Self {
        self.related(other.range, other.message)
    }

    pub fn safe_fix(mut self, title: String, edits: impl IntoIterator<Item = ProseEdit>) -> Self {
        self.fix = Some(ProseFix { title, safe: true, edits: edits.into_iter().collect() });
        self
    }

    pub fn unsafe_fix(mut self, title: String, edits: impl IntoIterator<Item = ProseEdit>) -> Self {
        self.fix = Some(ProseFix { title, safe: false, edits: edits.into_iter().collect() });
        self
    }

    pub fn into_diagnostic(self, rule: &Rule, cx: &Context) -> Diagnostic {
        let doc = cx.doc;
        let own = self.severity.unwrap_or(rule.severity);
        // Configuring a rule does not make its doubtful findings as loud as its sure ones.
        let configured = cx
            .settings
            .configured(rule)
            .flatten()
            .map(|set| if own < rule.severity { set.min(own) } else { set });
        Diagnostic {
            rule: rule.id,
            severity: configured.unwrap_or(own),
            message: self.message,
            span: doc.span(&self.range),
            provision: doc.cite(doc.node_at(self.range.start)),
            related: self
                .related
                .into_iter()
                .map(|(range, message)| Related { span: doc.span(&range), message })
                .collect(),
            fix: self.fix.map(|ProseFix { title, safe, edits }| Fix {
                title,
                safe,
                edits: edits.iter().flat_map(|(range, text)| doc.edits(range, text)).collect(),
            }),
        }
    }
}
