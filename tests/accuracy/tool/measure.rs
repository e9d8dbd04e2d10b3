//! Counting what the rules find in amended texts, line by line.

use std::collections::BTreeSet;
use std::fmt;

use tiaowen_lint::{Diagnostic, FAMILIES, Settings, Severity};
use tiaowen_meaning::Model;
use tiaowen_source::{LineIndex, apply_edits};

use super::amend::{Amended, Change, Random, amend};

#[derive(Debug, Default)]
pub struct Tally {
    pub stale: usize,
    pub caught: usize,
    pub repaired: usize,
    pub false_alarms: usize,
    /// Lines with an info and nothing louder that are stale, and that are not.
    pub infos: [usize; 2],
}

fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole.max(1) as f64
}

impl Tally {
    pub fn recall(&self) -> f64 {
        percent(self.caught, self.stale)
    }

    pub fn add(&mut self, other: &Tally) {
        self.stale += other.stale;
        self.caught += other.caught;
        self.repaired += other.repaired;
        self.false_alarms += other.false_alarms;
        self.infos = [self.infos[0] + other.infos[0], self.infos[1] + other.infos[1]];
    }

    /// `model` is that of the careless text.
    pub fn of(amended: &Amended, model: &Model) -> Tally {
        let lines = LineIndex::new(&amended.careless);
        let stale = differing(&amended.careless, &amended.careful);
        let (loud, quiet): (Vec<_>, Vec<_>) = findings(model).into_iter().partition(is_loud);
        // A finding that is wrapped over several lines counts for those of them that are stale.
        let lines_of = |finding: &Diagnostic| {
            let (first, last) = (lines.line(finding.span.start), lines.line(finding.span.end));
            let hits: Vec<usize> = stale.range(first..=last).copied().collect();
            if hits.is_empty() { vec![first] } else { hits }
        };
        let flagged: BTreeSet<usize> = loud.iter().flat_map(lines_of).collect();
        let infos = quiet.iter().filter(|finding| finding.rule == "ref/wrong-target");
        let noted = &infos.flat_map(lines_of).collect::<BTreeSet<usize>>() - &flagged;
        let edits =
            loud.iter().filter_map(|finding| finding.fix.as_ref()).flat_map(|fix| &fix.edits);
        let still_wrong = differing(&apply_edits(&amended.careless, edits), &amended.careful);
        let caught = &flagged & &stale;
        Tally {
            stale: stale.len(),
            caught: caught.len(),
            repaired: (&caught - &still_wrong).len(),
            false_alarms: (&flagged - &stale).len(),
            infos: [(&noted & &stale).len(), (&noted - &stale).len()],
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(
            out,
            "{} wrong lines, recall {:.1}%, precision {:.1}%, repairs {:.1}%, infos right {}/{}",
            self.stale,
            self.recall(),
            percent(self.caught, self.caught + self.false_alarms),
            percent(self.repaired, self.caught),
            self.infos[0],
            self.infos[0] + self.infos[1],
        )
    }
}

/// The numbers of the lines that differ, spaces apart.
fn differing(a: &str, b: &str) -> BTreeSet<usize> {
    let differ = |a: &str, b: &str| a != b && a.replace(' ', "") != b.replace(' ', "");
    (1..)
        .zip(a.lines().zip(b.lines()))
        .filter(|(_, (a, b))| differ(a, b))
        .map(|(line, _)| line)
        .collect()
}

fn findings(model: &Model) -> Vec<Diagnostic> {
    let mut settings = Settings::new(jiff::civil::Date::MAX);
    let others = FAMILIES.iter().filter(|family| **family != "ref");
    settings.severities = others.map(|family| (family.to_string(), None)).collect();
    tiaowen_lint::check(model, &settings).diagnostics
}

fn is_loud(finding: &Diagnostic) -> bool {
    finding.severity >= Severity::Warning
}

/// The errors and warnings about references.
pub fn alarms(model: &Model) -> Vec<Diagnostic> {
    findings(model).into_iter().filter(is_loud).collect()
}

/// Makes up to `rounds` drafts of each text.
pub fn drafts<'a>(
    models: impl Iterator<Item = &'a Model>,
    change: Change,
    rounds: u64,
    seed: u64,
) -> Tally {
    let (mut random, mut tally) = (Random(seed), Tally::default());
    for model in models {
        for amended in (0..rounds).filter_map(|_| amend(model, change, &mut random)) {
            tally.add(&Tally::of(&amended, &Model::new(&amended.careless)));
        }
    }
    tally
}
