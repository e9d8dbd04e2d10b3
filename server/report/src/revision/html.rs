//! One page with both versions side by side. Its filter is radio buttons and CSS.

use tiaowen_revise::Both;
use tiaowen_revise::diff::{Entry, Mark, Row, Status};
use tiaowen_source::tr;

use super::{Revision, status_name};
use crate::markup::{PAGE_END, escape, page_start};

/// A topic with more highlights than this starts folded.
const OPEN_UP_TO: usize = 8;

pub fn html(revision: &Revision) -> String {
    let Revision { diff, names, lang, .. } = revision;
    let title = revision.title();
    let mut page = page_start(&title, include_str!("page.css"), *lang);
    let names = names.map(escape);
    page += &format!(
        "<h1>{}</h1>\n<p><span class=\"muted\">{} → {}</span><br>{}</p>\n",
        escape(&title),
        names.old,
        names.new,
        revision.summary()
    );
    page += &highlights(revision);
    page += &format!(
        "<h2>{}</h2>\n{}",
        lang.pick("逐条对照", "Provision by provision"),
        filter(revision)
    );
    let Both { old, new } = revision.sides();
    page += &format!(
        "<table class=\"redline\">\n<thead><tr><th>{old}</th><th>{new}</th></tr></thead>\n"
    );
    let mut topics = vec![Vec::new(); diff.entries.len()];
    for same in diff.highlights.chunk_by(|a, b| (a.topic, a.entry) == (b.topic, b.entry)) {
        topics[same[0].entry].push(same[0].topic.title().get(*lang));
    }
    for (index, each) in diff.entries.iter().enumerate() {
        page += &entry(revision, index, each, &topics[index]);
    }
    page + "</table>\n" + PAGE_END
}

fn highlights(revision: &Revision) -> String {
    let list = |title: &str, items: Vec<String>| {
        let open = if items.len() <= OPEN_UP_TO { " open" } else { "" };
        let items: String = items.iter().map(|item| format!("<li>{item}</li>\n")).collect();
        format!("<details{open}><summary>{title}</summary>\n<ul>\n{items}</ul></details>\n")
    };
    let mut lists = String::new();
    for (title, highlights) in revision.topics() {
        let items = highlights.iter().map(|each| {
            format!(
                "<a href=\"#e{}\">{}</a> {}",
                each.entry,
                escape(&each.provision),
                escape(&each.message)
            )
        });
        lists += &list(&title, items.collect());
    }
    if !revision.diff.replacements.is_empty() {
        let items =
            revision.diff.replacements.iter().map(|each| escape(&revision.replacement(each)));
        lists += &list(revision.lang.pick("全文替换", "Replaced throughout"), items.collect());
    }
    match lists.is_empty() {
        true => lists,
        false => format!("<h2>{}</h2>\n{lists}", revision.lang.pick("修订要点", "What matters")),
    }
}

fn filter(revision: &Revision) -> String {
    let (lang, entries) = (revision.lang, &revision.diff.entries);
    let count =
        |least: &[&str]| entries.iter().filter(|entry| least.contains(&class(entry))).count();
    let chosen = if revision.diff.has_changes() { "changed" } else { "whole" };
    let choices = [
        ("substantive", tr!(lang, "实质变更（{}）", "Substantive changes ({})", count(&["major"]))),
        ("changed", tr!(lang, "全部变更（{}）", "All changes ({})", count(&["major", "minor"]))),
        ("whole", tr!(lang, "全文", "Whole text")),
    ];
    let button = |(id, label): (&str, String)| {
        let checked = if id == chosen { " checked" } else { "" };
        format!(
            "<input type=\"radio\" name=\"show\" id=\"{id}\"{checked}><label for=\"{id}\">{label}</label>\n"
        )
    };
    choices.map(button).concat()
}

fn class(entry: &Entry) -> &'static str {
    match entry.status {
        _ if entry.is_substantive => "major",
        Status::Unchanged => "same",
        _ => "minor",
    }
}

fn entry(revision: &Revision, index: usize, entry: &Entry, topics: &[&str]) -> String {
    let status = status_name(entry.status, revision.lang);
    let topics: String =
        topics.iter().map(|topic| format!(" <span class=\"tag topic\">{topic}</span>")).collect();
    let mut body = format!(
        "<tbody id=\"e{index}\" class=\"{}\">\n<tr><th colspan=\"2\" scope=\"rowgroup\">{} <span class=\"tag\">{status}</span>{topics}</th></tr>\n",
        class(entry),
        escape(&revision.heading(entry)),
    );
    for (at, row) in entry.rows.iter().enumerate() {
        let remark = revision
            .remark(row)
            .map(|remark| format!(" <span class=\"tag\">{}</span>", escape(&remark)));
        let cell = |is_absent: bool, has_lines: bool, text: String| match has_lines {
            true => format!("<td>{text}{}</td>", remark.as_deref().unwrap_or("")),
            false => format!(
                "<td class=\"absent\">{}</td>",
                if is_absent && at == 0 { status } else { "" }
            ),
        };
        let old = cell(
            entry.units.old.is_empty(),
            !row.lines.old.is_empty(),
            side(row, "del", |text| &text.old),
        );
        let new = cell(
            entry.units.new.is_empty(),
            !row.lines.new.is_empty(),
            side(row, "ins", |text| &text.new),
        );
        body += &format!("<tr>{old}{new}</tr>\n");
    }
    body + "</tbody>\n"
}

fn side(row: &Row, tag: &str, pick: fn(&Both<String>) -> &String) -> String {
    let pieces = row.pieces.iter().filter(|piece| !pick(&piece.text).is_empty()).map(|piece| {
        let text = escape(pick(&piece.text)).replace('\n', "<br>");
        match piece.mark {
            Mark::Same => text,
            Mark::Label => format!("<b>{text}</b>"),
            Mark::Edited => format!("<{tag}>{text}</{tag}>"),
            _ => format!("<{tag} class=\"slight\">{text}</{tag}>"),
        }
    });
    pieces.collect()
}
