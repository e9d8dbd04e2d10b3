//! Which findings an amendment brought in, and which it cured.

use rustc_hash::{FxHashMap, FxHashSet};
use tiaowen_lint::{Diagnostic, fingerprints};
use tiaowen_meaning::Model;
use tiaowen_source::Span;
use tiaowen_syntax::numeral::is_numeral;
use tiaowen_syntax::{Document, NodeId};

use crate::Both;
use crate::align::Alignment;

#[derive(Debug, Clone, Default)]
pub struct FindingChanges {
    /// Findings of the new version.
    pub introduced: Vec<Diagnostic>,
    /// Findings of the old version.
    pub cured: Vec<Diagnostic>,
}

impl FindingChanges {
    /// Matches findings by content, so that neither renumbering nor rewording the sentence around
    /// an old fault makes it new.
    pub fn new(models: Both<&Model>, findings: Both<Vec<Diagnostic>>) -> Self {
        Self::aligned(&Alignment::new(models), findings)
    }

    pub(crate) fn aligned(alignment: &Alignment, findings: Both<Vec<Diagnostic>>) -> Self {
        let sides = alignment.models.zip(findings.as_ref());
        let mut is_matched = findings.as_ref().map(|side| vec![false; side.len()]);
        let gists = sides.map(|(model, found)| {
            found.iter().map(|finding| gist(&model.doc, finding)).collect::<Vec<_>>()
        });
        let places = sides.map(|(model, found)| {
            found.iter().map(|finding| places(&model.doc, finding)).collect::<Vec<_>>()
        });

        let mut by_place: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for (old, lines) in places.old.iter().enumerate().rev() {
            for line in lines.iter().filter_map(|&line| alignment.successor(line)) {
                by_place.entry((&gists.old[old], line)).or_default().push(old);
            }
        }
        for (new, lines) in places.new.iter().enumerate() {
            let same = lines.iter().find_map(|&line| {
                let there = by_place.get_mut(&(&gists.new[new], line))?;
                std::iter::from_fn(|| there.pop()).find(|&old| !is_matched.old[old])
            });
            if let Some(old) = same {
                (is_matched.old[old], is_matched.new[new]) = (true, true);
            }
        }

        // A sentence can be carried off on its own, where the alignment does not follow it.
        let prints = sides.map(|(model, found)| fingerprints(model, found));
        let by_print: FxHashMap<_, usize> = prints.old.iter().zip(0..).collect();
        for (new, print) in prints.new.iter().enumerate() {
            if let Some(&old) = by_print.get(print)
                && !is_matched.old[old]
                && !is_matched.new[new]
                && gists.old[old] == gists.new[new]
            {
                (is_matched.old[old], is_matched.new[new]) = (true, true);
            }
        }

        // ref/stale silences the other rules on a reference, which cures nothing.
        let stale =
            findings.new.iter().zip(&places.new).filter(|(found, _)| found.rule == "ref/stale");
        let silenced: FxHashSet<NodeId> = stale.map(|(_, lines)| lines[0]).collect();
        for (old, found) in findings.old.iter().enumerate() {
            let line = alignment.successor(places.old[old][0]);
            is_matched.old[old] |=
                found.rule.starts_with("ref/") && line.is_some_and(|line| silenced.contains(&line));
        }

        let left = findings.zip(is_matched).map(|(found, is_matched)| {
            let unmatched = found.into_iter().zip(is_matched).filter(|(_, matched)| !matched);
            unmatched.map(|(finding, _)| finding).collect()
        });
        FindingChanges { introduced: left.new, cured: left.old }
    }
}

/// What two findings in one place must share to be the same fault: the rule, and what it is about.
fn gist(doc: &Document, finding: &Diagnostic) -> (&'static str, String) {
    const LONGEST_PHRASE: usize = 45;
    let about = if finding.rule.starts_with("threshold/") || finding.rule.starts_with("exchange/") {
        // Another figure is another fault, even when it shows in the same words.
        figures(&finding.message)
    } else {
        let flagged = doc.prose_offset(finding.span.start)..doc.prose_offset(finding.span.end);
        // A whole clause may be reworded and keep its fault.
        let words = doc.prose().get(flagged).filter(|words| words.len() <= LONGEST_PHRASE);
        words.unwrap_or("").chars().filter(|&c| !is_numeral(c)).collect()
    };
    (finding.rule, about)
}

/// The Arabic numbers in a message, but for those that cite a provision.
fn figures(message: &str) -> String {
    let runs = message.split_inclusive(|c: char| !c.is_ascii_digit() && c != '.');
    let figures = runs.filter(|run| run.starts_with(|c: char| c.is_ascii_digit()));
    figures.filter(|run| !run.ends_with(['条', '款', '项', '目', '）'])).collect()
}

/// The lines that a finding points to, its own first.
fn places(doc: &Document, finding: &Diagnostic) -> Vec<NodeId> {
    let related = finding.related.iter().map(|related| related.span);
    let edited = finding.fix.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
    let line = |span: Span| doc.node_at(doc.prose_offset(span.start));
    std::iter::once(finding.span).chain(related).chain(edited).map(line).collect()
}
