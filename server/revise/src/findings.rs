//! Which findings an amendment brought in, and which it cured.

use rustc_hash::{FxHashMap, FxHashSet};
use tiaowen_lint::{Diagnostic, fingerprints};
use tiaowen_meaning::Model;
use tiaowen_source::Span;
use tiaowen_syntax::numeral::is_numeral;
use tiaowen_syntax::{Document, NodeId};

use crate::Both;
use crate::align::Alignment;

const STALE: &str = "ref/stale";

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
        let mut matcher = Matcher::new(alignment, findings.as_ref().map(Vec::as_slice));
        matcher.match_by_place();
        matcher.match_by_fingerprint();
        matcher.keep_uncured();
        let is_matched = matcher.is_matched;
        let left = findings.zip(is_matched).map(|(found, is_matched)| {
            let unmatched = found.into_iter().zip(is_matched).filter(|(_, matched)| !matched);
            unmatched.map(|(finding, _)| finding).collect()
        });
        FindingChanges { introduced: left.new, cured: left.old }
    }
}

/// Each list has one member for each finding.
struct Matcher<'a> {
    alignment: &'a Alignment<'a>,
    findings: Both<&'a [Diagnostic]>,
    gists: Both<Vec<(&'static str, String)>>,
    places: Both<Vec<Vec<NodeId>>>,
    is_matched: Both<Vec<bool>>,
}

impl<'a> Matcher<'a> {
    fn new(alignment: &'a Alignment<'a>, findings: Both<&'a [Diagnostic]>) -> Self {
        let sides = alignment.models.map(|model| &model.doc).zip(findings);
        Matcher {
            alignment,
            findings,
            gists: sides.map(|(doc, found)| found.iter().map(|each| gist(doc, each)).collect()),
            places: sides.map(|(doc, found)| found.iter().map(|each| places(doc, each)).collect()),
            is_matched: findings.map(|found| vec![false; found.len()]),
        }
    }

    fn match_by_place(&mut self) {
        let Matcher { alignment, gists, places, is_matched, .. } = self;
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
    }

    /// A sentence can be carried off on its own, where the alignment does not follow it.
    fn match_by_fingerprint(&mut self) {
        let Matcher { alignment, findings, gists, is_matched, .. } = self;
        let prints =
            alignment.models.zip(*findings).map(|(model, found)| fingerprints(model, found));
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
    }

    /// A fault is not cured when its rule has a new finding on the same line, as with a gap that
    /// only moved, or when `ref/stale` silences the other rules there.
    fn keep_uncured(&mut self) {
        let Matcher { alignment, findings, places, is_matched, .. } = self;
        let standing = findings.new.iter().zip(&places.new).zip(&is_matched.new);
        let standing: FxHashSet<(&str, NodeId)> = standing
            .filter(|((found, _), matched)| !**matched || found.rule == STALE)
            .map(|((found, lines), _)| (found.rule, lines[0]))
            .collect();
        for (old, found) in findings.old.iter().enumerate() {
            let Some(line) = alignment.successor(places.old[old][0]) else { continue };
            is_matched.old[old] |= standing.contains(&(found.rule, line))
                || found.rule.starts_with("ref/") && standing.contains(&(STALE, line));
        }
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
