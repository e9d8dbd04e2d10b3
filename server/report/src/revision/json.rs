//! The JSON that outside scripts rely on.

use serde_json::{Map, Value, json};
use tiaowen_lint::Diagnostic;
use tiaowen_revise::Both;
use tiaowen_revise::diff::{Entry, Row};
use tiaowen_source::LineIndex;
use tiaowen_syntax::{Document, Kind, NodeId};

use super::{Revision, STATUSES};
use crate::json::to_line;

struct Version<'a> {
    doc: &'a Document,
    lines: LineIndex<'a>,
}

impl Version<'_> {
    fn provision(&self, id: NodeId) -> Value {
        let node = &self.doc[id];
        let label = match node.kind {
            Kind::Article => Some(self.doc.text(&node.label).to_owned()),
            _ => self.doc.cite(id),
        };
        json!({"label": label, "line": self.lines.line(self.doc.span(&node.range).start)})
    }

    fn provisions(&self, ids: &[NodeId]) -> Value {
        ids.iter().map(|&id| self.provision(id)).collect()
    }

    fn findings(&self, found: &[Diagnostic]) -> Value {
        let finding = |found: &Diagnostic| {
            let Diagnostic { rule, severity, message, provision, span, .. } = found;
            let line = self.lines.line(span.start);
            json!({"rule": rule, "severity": severity, "message": message, "provision": provision, "line": line})
        };
        found.iter().map(finding).collect()
    }
}

pub fn json(revision: &Revision) -> String {
    let diff = revision.diff;
    let versions = revision.docs().map(|doc| Version { doc, lines: LineIndex::new(doc.source()) });
    let versions = versions.as_ref();
    let name = |status| json!(status).as_str().unwrap_or_default().to_owned();
    let summary: Map<_, _> =
        STATUSES.iter().map(|row| (name(row.0), revision.count(row.0).into())).collect();
    let highlights = diff.highlights.iter().map(|each| {
        json!({"topic": each.topic, "provision": each.provision, "message": each.message, "entry": each.entry})
    });
    let replacements = diff.replacements.iter().map(|each| {
        json!({"old": each.words.old, "new": each.words.new, "count": each.count, "left": each.left})
    });
    let articles = diff.entries.iter().enumerate().filter(|(_, entry)| entry.kind == Kind::Article);
    let mut report = json!({"old": revision.names.old, "new": revision.names.new, "changed": diff.has_changes()});
    report["summary"] = summary.into();
    report["highlights"] = highlights.collect();
    report["replacements"] = replacements.collect();
    report["findings"] = json!({
        "introduced": versions.new.findings(&diff.findings.introduced),
        "cured": versions.old.findings(&diff.findings.cured),
    });
    report["articles"] =
        articles.flat_map(|(index, entry)| pairs(versions, index, entry)).collect();
    report["entries"] = diff.entries.iter().map(|each| entry(versions, each)).collect();
    to_line(&report) + "\n"
}

/// A split or a merge gives one pair for each of its parts.
fn pairs(versions: Both<&Version>, index: usize, entry: &Entry) -> Vec<Value> {
    let pair = |at: usize| {
        let Both { old, new } = versions.zip(entry.units.as_ref()).map(|(version, units)| {
            units.get(at).or(units.first()).map(|&id| version.provision(id))
        });
        json!({"old": old, "new": new, "status": entry.status, "substantive": entry.is_substantive, "entry": index})
    };
    (0..entry.units.old.len().max(entry.units.new.len())).map(pair).collect()
}

fn entry(versions: Both<&Version>, entry: &Entry) -> Value {
    let mut value = json!({
        "kind": entry.kind,
        "old": versions.old.provisions(&entry.units.old),
        "new": versions.new.provisions(&entry.units.new),
        "status": entry.status,
        "substantive": entry.is_substantive,
    });
    value["rows"] = entry.rows.iter().map(|each| row(versions, each)).collect();
    value
}

fn row(versions: Both<&Version>, row: &Row) -> Value {
    let other = if row.lines.new.is_empty() { versions.new } else { versions.old };
    let mut value = json!({
        "old": versions.old.provisions(&row.lines.old),
        "new": versions.new.provisions(&row.lines.new),
        "moved": row.moved.map(|id| other.provision(id)),
    });
    let pieces = row.pieces.iter();
    value["redline"] = pieces
        .map(|each| json!({"mark": each.mark, "old": each.text.old, "new": each.text.new}))
        .collect();
    value
}
