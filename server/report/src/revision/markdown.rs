//! What matters and the table of amendments, for a pull request or a memo.

use tiaowen_revise::Both;

use super::Revision;
use super::table::{Cell, Run, Table};
use crate::markup::escape_markdown as escape;

pub fn markdown(revision: &Revision) -> String {
    let Revision { diff, names, lang, .. } = revision;
    let mut text = format!("# {}\n\n", escape(&revision.title()));
    text += &format!("{} → {}\n\n{}\n", escape(names.old), escape(names.new), revision.summary());
    for (title, highlights) in revision.topics() {
        text += &format!("\n## {title}\n\n");
        for each in highlights {
            let provision = Some(escape(&each.provision)).filter(|provision| !provision.is_empty());
            let provision =
                provision.map_or(String::new(), |provision| format!("**{provision}** "));
            text += &format!("- {provision}{}\n", escape(&each.message));
        }
    }
    if !diff.replacements.is_empty() {
        text += &format!("\n## {}\n\n", lang.pick("全文替换", "Replaced throughout"));
        for each in &diff.replacements {
            text += &format!("- {}\n", escape(&revision.replacement(each)));
        }
    }
    if !diff.has_changes() {
        return text;
    }
    let (table, Both { old, new }) = (Table::new(revision), revision.sides());
    text += &format!("\n## {}\n", lang.pick("逐条对照", "Provision by provision"));
    if !table.rows.is_empty() {
        text += &format!("\n| {} | {old} | {new} |\n|---|---|---|\n", lang.pick("序号", "No."));
    }
    for (number, row) in (1..).zip(&table.rows) {
        text += &format!("| {number} | {} | {} |\n", cell(&row.old, "del"), cell(&row.new, "ins"));
    }
    table.notes.iter().fold(text, |text, note| text + "\n" + &escape(note) + "\n")
}

/// `~~` and `**` do not open next to Chinese punctuation, so the marks are HTML.
fn cell(cell: &Cell, tag: &str) -> String {
    let run = |run: &Run| match run.is_marked {
        true => format!("<{tag}>{}</{tag}>", escape(&run.text)),
        false => escape(&run.text),
    };
    match cell {
        Cell::Absent(word) => (*word).to_owned(),
        Cell::Lines(lines) => lines
            .iter()
            .map(|line| line.iter().map(run).collect())
            .collect::<Vec<String>>()
            .join("<br>"),
    }
}
