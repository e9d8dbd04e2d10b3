//! The redline in one column. It reads without colour too: [-deleted-] and {+inserted+}.

use anstyle::{AnsiColor, Style};
use tiaowen_revise::Both;
use tiaowen_revise::diff::{Entry, Mark, Row, Status};
use tiaowen_source::tr;
use tiaowen_syntax::Kind;

use super::abridge::{Room, abridge};
use super::{Revision, status_name};
use crate::terminal::{BOLD, DIM, GOOD, inert, paint};

const ROOM: Room = Room { whole: 40, context: 16 };
const DELETED: Style = AnsiColor::Red.on_default();
const TOPIC: Style = AnsiColor::Yellow.on_default().bold();
/// So many highlights of a topic are shown, unless all are asked for.
const TOPIC_LINES: usize = 10;

pub fn terminal(revision: &Revision) -> String {
    let Revision { diff, names, lang, .. } = revision;
    let mut lines =
        vec![paint(BOLD, &inert(&format!("{} → {}", names.old, names.new))), revision.summary()];
    for (title, highlights) in revision.topics() {
        lines.extend([String::new(), paint(TOPIC, &title)]);
        let is_short = revision.all || highlights.len() <= TOPIC_LINES + 1;
        let (shown, rest) =
            highlights.split_at(if is_short { highlights.len() } else { TOPIC_LINES });
        for highlight in shown {
            lines.push(format!(
                "  {} {}",
                paint(BOLD, &inert(&highlight.provision)),
                inert(&highlight.message)
            ));
        }
        if !rest.is_empty() {
            let more = tr!(
                lang,
                "  另有 {} 处，用 --all 查看。",
                "  {} more; --all shows them.",
                rest.len()
            );
            lines.push(paint(DIM, &more));
        }
    }
    if !diff.replacements.is_empty() {
        lines.extend([String::new(), paint(TOPIC, lang.pick("全文替换", "Replaced throughout"))]);
        lines.extend(
            diff.replacements
                .iter()
                .map(|each| format!("  {}", inert(&revision.replacement(each)))),
        );
    }
    let is_slight = |entry: &Entry| match entry.status {
        Status::Unchanged => true,
        Status::Renumbered | Status::Reworded => !revision.all && is_routine(entry),
        _ => false,
    };
    let mut slight: Vec<&[Entry]> = Vec::new();
    for run in diff.entries.chunk_by(|a, b| is_slight(a) && is_slight(b)) {
        match is_slight(&run[0]) {
            true => slight.push(run),
            false => lines.extend(spelled_out(revision, &run[0])),
        }
    }
    lines.extend(routine(revision, &slight));
    lines.join("\n") + "\n"
}

/// Whether a line in a list says all that there is to say.
fn is_routine(entry: &Entry) -> bool {
    entry.kind == Kind::Contents
        || !entry.has(Mark::Edited)
            && !entry.has(Mark::Punctuation)
            && entry.rows.iter().all(|row| !row.is_regrouped)
}

fn spelled_out(revision: &Revision, entry: &Entry) -> Vec<String> {
    let status = paint(DIM, &format!("[{}]", status_name(entry.status, revision.lang)));
    let mut lines =
        vec![String::new(), format!("{} {status}", paint(BOLD, &inert(&revision.heading(entry))))];
    let rows =
        if revision.all { entry.rows.clone() } else { abridge(revision.docs(), entry, ROOM) };
    for row in &rows {
        let remark =
            revision.remark(row).map(|remark| paint(DIM, &format!(" 〔{}〕", inert(&remark))));
        lines.push(format!(
            "  {}{}",
            inline(row, entry.units.new.len() > 1),
            remark.unwrap_or_default()
        ));
    }
    lines
}

fn inline(row: &Row, with_labels: bool) -> String {
    let shown = |text: &str| text.split('\n').map(inert).collect::<Vec<_>>().join("\n  ");
    let mut line = String::new();
    for piece in &row.pieces {
        let Both { old, new } = piece.text.as_ref().map(|text| shown(text));
        match piece.mark {
            Mark::Label if !with_labels => {}
            Mark::Same | Mark::Label => line += &new,
            _ => {
                for (style, open, text, close) in
                    [(DELETED, "[-", old, "-]"), (GOOD, "{+", new, "+}")]
                {
                    if !text.is_empty() {
                        line += &paint(style, &format!("{open}{text}{close}"));
                    }
                }
            }
        }
    }
    line
}

/// The entries that were not spelled out, with neighbours that shifted together as one range.
fn routine(revision: &Revision, runs: &[&[Entry]]) -> Vec<String> {
    let lang = revision.lang;
    let (mut renumbered, mut replaced) = (Vec::new(), Vec::new());
    for run in runs {
        let telling =
            |entry: &&Entry| entry.kind == Kind::Article || entry.status != Status::Unchanged;
        let run: Vec<&Entry> = run.iter().filter(telling).collect();
        for group in run.chunk_by(|a, b| a.status == b.status && a.kind == b.kind) {
            let ends = (revision.labels(group[0]), revision.labels(group[group.len() - 1]));
            let Both { old, new } = ends.0.zip(ends.1).map(|(first, last)| match first == last {
                true => first,
                false => tr!(lang, "{first}至{last}", "{first} to {last}"),
            });
            let range = if old == new { new } else { format!("{old} → {new}") };
            match group[0].status {
                Status::Renumbered => renumbered.push(range),
                Status::Reworded => replaced.push(range),
                _ => {}
            }
        }
    }
    let lists = [
        (lang.pick("仅序号或所引序号变化", "Only their own or cited numbers changed"), renumbered),
        (
            lang.pick(
                "仅有全文替换或目录变化",
                "Only words replaced throughout, or the contents page",
            ),
            replaced,
        ),
    ];
    let mut lines = Vec::new();
    for (title, ranges) in lists.into_iter().filter(|(_, ranges)| !ranges.is_empty()) {
        lines.extend([String::new(), paint(BOLD, title)]);
        lines.push(format!("  {}", inert(&ranges.join(lang.pick("；", "; ")))));
    }
    lines
}
