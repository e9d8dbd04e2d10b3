//! The policy's words, with findings highlighted and references linked.

use std::collections::{BTreeMap, BTreeSet};

use tiaowen_lint::Severity;
use tiaowen_syntax::ProseRange;

use super::Sheet;
use crate::markup::escape;

/// What holds from one place in the prose up to the next.
#[derive(Clone, Default)]
struct Stretch {
    /// The most severe finding over it.
    severity: Option<Severity>,
    /// A reference, by its place among all of them.
    reference: Option<usize>,
    /// The findings that end where it starts.
    ending: Vec<usize>,
}

pub(super) struct Marks(BTreeMap<usize, Stretch>);

enum Edge {
    FindingStarts(usize),
    FindingEnds(usize),
    ReferenceStarts(usize),
    ReferenceEnds(usize),
}

impl Marks {
    pub fn new(sheet: &Sheet) -> Self {
        let diagnostics = &sheet.file.checked.diagnostics;
        let mut edges: BTreeMap<usize, Vec<Edge>> = BTreeMap::new();
        let mut add = |at: usize, edge: Edge| edges.entry(at).or_default().push(edge);
        for (index, diagnostic) in diagnostics.iter().enumerate() {
            add(sheet.doc.prose_offset(diagnostic.span.start), Edge::FindingStarts(index));
            add(sheet.doc.prose_offset(diagnostic.span.end), Edge::FindingEnds(index));
        }
        for (index, reference) in sheet.file.model.references.all().iter().enumerate() {
            if reference.target().is_some() {
                add(reference.range.start, Edge::ReferenceStarts(index));
                add(reference.range.end, Edge::ReferenceEnds(index));
            }
        }
        let (mut open, mut reference) = (BTreeSet::new(), None);
        let stretches = edges.into_iter().map(|(at, edges)| {
            let mut ending = Vec::new();
            for edge in edges {
                match edge {
                    Edge::FindingStarts(index) => {
                        open.insert((diagnostics[index].severity, index));
                    }
                    Edge::FindingEnds(index) => {
                        open.remove(&(diagnostics[index].severity, index));
                        ending.push(index);
                    }
                    Edge::ReferenceStarts(index) => reference = Some(index),
                    Edge::ReferenceEnds(index) => {
                        reference = reference.filter(|&open| open != index)
                    }
                }
            }
            (
                at,
                Stretch { severity: open.last().map(|&(severity, _)| severity), reference, ending },
            )
        });
        Marks(stretches.collect())
    }

    pub fn html(&self, sheet: &Sheet, range: &ProseRange) -> String {
        let mut html = String::new();
        let plain = Stretch::default();
        let mut stretch =
            self.0.range(..=range.start).next_back().map_or(&plain, |(_, stretch)| stretch);
        let mut start = range.start;
        for (&at, next) in self.0.range(range.start + 1..range.end + 1) {
            html += &stretch.html(sheet, &(start..at));
            for &index in &next.ending {
                let severity = sheet.file.checked.diagnostics[index].severity.id();
                html += &format!(
                    "&#8288;<sup class=\"{severity}\"><a href=\"#{}\">{}</a></sup>",
                    sheet.finding_id(index),
                    index + 1
                );
            }
            (start, stretch) = (at, next);
        }
        html + &stretch.html(sheet, &(start..range.end))
    }
}

impl Stretch {
    fn html(&self, sheet: &Sheet, range: &ProseRange) -> String {
        if range.is_empty() {
            return String::new();
        }
        let doc = sheet.doc;
        let mut html = escape(&doc.plain(range));
        if let Some(target) =
            self.reference.and_then(|index| sheet.file.model.references.all()[index].target())
        {
            let title = format!("{} {}", doc.cite(target).unwrap_or_default(), doc.subject(target));
            html = format!(
                "<a href=\"#{}\" title=\"{}\">{html}</a>",
                sheet.line_id(doc[target].range.start),
                escape(title.trim())
            );
        }
        match self.severity {
            Some(severity) => format!("<mark class=\"{}\">{html}</mark>", severity.id()),
            None => html,
        }
    }
}
