//! The whole table.

use tiaowen_lint::Severity;
use unicode_width::UnicodeWidthStr;

use super::Comparison;
pub use super::matrix_html::html;
pub use super::matrix_json::json;
use super::rows::{Entry, faults_heading, nothing_said};
use crate::terminal::{BOLD, DIM, inert, padded, paint, severity_style};

pub fn terminal(comparison: &Comparison) -> String {
    let lang = comparison.lang;
    let mut out = paint(BOLD, &inert(&comparison.title)) + "\n";
    for note in &comparison.notes {
        out += &format!("{}\n", inert(note));
    }
    let width = comparison.sides().map(|side| side.name.width()).max().unwrap_or(0);
    for group in comparison.groups() {
        out += &format!("\n{}\n", paint(BOLD, &group.heading));
        for row in group.rows {
            out += &format!("  {}\n", row.party);
            for (side, cell) in comparison.sides().zip(&row.cells) {
                let line = |entry: &Entry| {
                    format!("{}  {}", entry.words, paint(DIM, &inert(&entry.citation)))
                };
                let mut lines: Vec<String> = cell.iter().map(line).collect();
                if lines.is_empty() {
                    lines.push(paint(DIM, nothing_said(lang)));
                }
                let next_line = format!("\n    {}  ", padded("", width));
                out += &format!("    {}  {}\n", padded(side.name, width), lines.join(&next_line));
            }
        }
    }
    let faults = comparison.faults();
    if !faults.is_empty() {
        out += &format!("\n{}\n", paint(severity_style(Severity::Warning), faults_heading(lang)));
        out.extend(faults.iter().map(|fault| format!("  {}\n", fault.describe(lang))));
    }
    out + &comparison.unread_for_terminal(comparison.policy.table.unread.iter())
}
