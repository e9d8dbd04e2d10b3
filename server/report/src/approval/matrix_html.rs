//! The matrix as a page, with the map.

use tiaowen_source::tr;

use super::rows::{Entry, faults_heading, nothing_said};
use super::{Comparison, map, unread_heading};
use crate::markup::{PAGE_END, escape, page_start};

pub fn html(comparison: &Comparison) -> String {
    let (lang, title) = (comparison.lang, &comparison.title);
    let title = tr!(lang, "{title}：审批权限表", "{title}: approval matrix");
    let mut page = page_start(&title, include_str!("matrix.css"), lang);
    page += &format!("<h1>{}</h1>\n", escape(&title));
    page.extend(
        comparison
            .notes
            .iter()
            .map(|note| format!("<p class=\"muted note\">{}</p>\n", escape(note))),
    );

    let faults = comparison.faults();
    let faults = faults.iter().map(|fault| escape(&fault.describe(lang)));
    page += &list("faults", faults_heading(lang), faults);
    page += &map::section(comparison);
    page += &table(comparison);
    let unread = comparison.policy.table.unread.iter().map(|unread| {
        let [citation, reason, text] = comparison.unread_parts(unread).map(|part| escape(&part));
        format!("<b>{citation}</b> {reason}<br><span class=\"muted\">{text}</span>")
    });
    page += &list("unread", unread_heading(lang), unread);
    page + PAGE_END
}

/// Nothing, when there are no items.
fn list(class: &str, heading: &str, items: impl Iterator<Item = String>) -> String {
    let items: String = items.map(|item| format!("<li>{item}</li>\n")).collect();
    match items.is_empty() {
        true => items,
        false => format!("<h2>{heading}</h2>\n<ul class=\"{class}\">\n{items}</ul>\n"),
    }
}

fn table(comparison: &Comparison) -> String {
    let lang = comparison.lang;
    let groups = comparison.groups();
    if groups.is_empty() {
        return String::new();
    }
    let names: String = comparison.sides().map(|side| format!("<th>{}</th>", side.name)).collect();
    let mut table = format!(
        "<h2>{}</h2>\n<table>\n<thead><tr><th colspan=\"2\"></th>{names}</tr></thead>\n<tbody>\n",
        lang.pick("逐项对照", "Side by side"),
    );
    let entry = |entry: &Entry| {
        format!("<p>{} <cite>{}</cite></p>", escape(&entry.words), escape(&entry.citation))
    };
    let cell = |cell: &Vec<Entry>| match cell.is_empty() {
        true => format!("<td class=\"muted\">{}</td>", nothing_said(lang)),
        false => format!("<td>{}</td>", cell.iter().map(entry).collect::<String>()),
    };
    for group in groups {
        let mut heading = format!(
            "<th scope=\"row\" rowspan=\"{}\">{}</th>",
            group.rows.len(),
            escape(&group.heading)
        );
        for row in &group.rows {
            let (heading, party) = (std::mem::take(&mut heading), row.party);
            let cells: String = row.cells.iter().map(cell).collect();
            table += &format!(
                "<tr>{heading}<th scope=\"row\" class=\"party\">{party}</th>{cells}</tr>\n"
            );
        }
    }
    table + "</tbody>\n</table>\n"
}
