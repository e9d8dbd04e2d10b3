//! The changes that a reviewer must not miss.

mod approvals;
mod figures;
mod force;
mod limits;

use serde::Serialize;
use tiaowen_lint::{Diagnostic, Severity};
use tiaowen_source::{Lang, Text, tr};
use tiaowen_syntax::{Document, NodeId, ProseRange};

use super::redline::Redline;
use crate::align::Alignment;
use crate::trace::{Fate, Trace};
use crate::{Both, FindingChanges};

/// From the most pressing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Topic {
    Loosened,
    Tightened,
    Approver,
    Reference,
    Introduced,
    DutyRelaxed,
    DutyImposed,
    Figure,
    BanDropped,
    ExceptionAdded,
    ExceptionDropped,
    BanAdded,
    Cured,
}

impl Topic {
    pub fn title(self) -> Text {
        let (zh, en) = match self {
            Topic::Loosened => ("门槛放宽", "Thresholds loosened"),
            Topic::Tightened => ("门槛收紧", "Thresholds tightened"),
            Topic::Approver => ("审批机构变更", "Approvers changed"),
            Topic::Reference => ("引用指向改变", "References that land elsewhere"),
            Topic::Introduced => ("新出现的问题", "Findings introduced"),
            Topic::DutyRelaxed => ("义务改为可选", "Duties made optional"),
            Topic::DutyImposed => ("可选改为义务", "Options made duties"),
            Topic::Figure => ("数额、比例或期限变更", "Amounts, ratios and periods changed"),
            Topic::BanDropped => ("删去禁止性规定", "Prohibitions dropped"),
            Topic::ExceptionAdded => ("新增例外", "Exceptions added"),
            Topic::ExceptionDropped => ("删去例外", "Exceptions dropped"),
            Topic::BanAdded => ("新增禁止性规定", "Prohibitions added"),
            Topic::Cured => ("已消除的问题", "Findings cured"),
        };
        Text { zh, en }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Highlight {
    pub topic: Topic,
    /// Its place in [`super::Diff::entries`].
    pub entry: usize,
    /// By its new number, or with 原 by its old one.
    pub provision: String,
    pub message: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Old(NodeId),
    New(NodeId),
}

struct Note {
    topic: Topic,
    place: Place,
    /// The change of words in brief, which can also explain why a deal is treated differently.
    edit: Option<String>,
    message: String,
}

impl Note {
    fn new(topic: Topic, place: Place, message: String) -> Self {
        Note { topic, place, edit: None, message }
    }

    /// `at` is where the new words stand.
    fn reworded(
        topic: Topic,
        words: Both<&str>,
        doc: &Document,
        at: &ProseRange,
        lang: Lang,
    ) -> Self {
        let Both { old, new } = words;
        let edit = Some(tr!(lang, "“{old}”改为“{new}”", "“{old}” became “{new}”"));
        Note { topic, place: Place::New(doc.node_at(at.start)), edit, message: excerpt(doc, at) }
    }
}

/// `redlines` holds each line of both versions once.
pub(super) fn find(
    alignment: &Alignment,
    redlines: &[&Redline],
    traces: &[Trace],
    findings: &FindingChanges,
    lang: Lang,
) -> Vec<Highlight> {
    let docs = alignment.models.map(|model| &model.doc);
    let edited: Vec<&Redline> =
        redlines.iter().copied().filter(|row| row.edits().next().is_some()).collect();
    let mut in_words = figures::changes(alignment.models, &edited, lang);
    in_words.extend(force::changes(docs, &edited, lang));
    in_words.extend(limits::changes(alignment, &edited, lang));
    let mut notes = approvals::changes(alignment, &mut in_words, lang);
    notes.extend(in_words);
    notes.extend(redirected(alignment, traces, lang));
    notes.extend(of_findings(docs, findings));

    let mut entries = docs.map(|doc| vec![None; doc.ids().len()]);
    for (index, link) in alignment.links.iter().enumerate() {
        for nodes in link.rows.iter().chain([&link.units]) {
            nodes.old.iter().for_each(|id| entries.old[id.index()] = Some(index));
            nodes.new.iter().for_each(|id| entries.new[id.index()] = Some(index));
        }
    }
    let highlight = |Note { topic, place, edit, message }| {
        let message =
            edit.into_iter().chain([message]).collect::<Vec<_>>().join(lang.pick("：", ": "));
        let (doc, entries, id, former) = match place {
            Place::Old(id) => (docs.old, &entries.old, id, lang.pick("原", "former ")),
            Place::New(id) => (docs.new, &entries.new, id, ""),
        };
        let entry = doc.ancestors(id).find_map(|id| entries[id.index()])?;
        let provision = doc.cite(id).map_or(String::new(), |cited| format!("{former}{cited}"));
        Some(Highlight { topic, entry, provision, message })
    };
    let mut highlights: Vec<Highlight> = notes.into_iter().filter_map(highlight).collect();
    highlights.sort_by_key(|highlight| (highlight.topic, highlight.entry));
    highlights.dedup();
    highlights
}

fn redirected(alignment: &Alignment, traces: &[Trace], lang: Lang) -> Vec<Note> {
    let note = |trace: &Trace| {
        let sides = alignment.models.zip(trace.references).map(|(model, id)| {
            let (doc, reference) = (&model.doc, &model.references[id]);
            Some((doc.text(&reference.range), doc.subject(reference.target()?), reference.from))
        });
        let ((was, old, _), (is, new, from)) = sides.old.zip(sides.new)?;
        let message = tr!(
            lang,
            "原引用{was}（{old}），现引用{is}（{new}）。",
            "It cited {was} ({old}), and now cites {is} ({new})."
        );
        Some(Note::new(Topic::Reference, Place::New(from), message))
    };
    traces.iter().filter(|trace| matches!(trace.fate, Fate::Redirected)).filter_map(note).collect()
}

fn of_findings(docs: Both<&Document>, findings: &FindingChanges) -> Vec<Note> {
    let is_loud = |found: &&Diagnostic| found.severity >= Severity::Warning;
    let line = |doc: &Document, found: &Diagnostic| doc.node_at(doc.prose_offset(found.span.start));
    let introduced = findings.introduced.iter().filter(is_loud).map(|found| {
        let topic = if found.rule == "ref/stale" { Topic::Reference } else { Topic::Introduced };
        (topic, Place::New(line(docs.new, found)), found)
    });
    let cured = findings.cured.iter().filter(is_loud);
    let cured = cured.map(|found| (Topic::Cured, Place::Old(line(docs.old, found)), found));
    let note = |(topic, place, found): (_, _, &Diagnostic)| {
        Note::new(topic, place, format!("{} [{}]", found.message, found.rule))
    };
    introduced.chain(cured).map(note).collect()
}

/// The words around `range` within its sentence, cut at commas where there are any near.
fn excerpt(doc: &Document, range: &ProseRange) -> String {
    const LEAST_BYTES: usize = 24;
    const MOST_BYTES: usize = 105;
    let (prose, sentence) = (doc.prose(), doc.sentence_at(range.start));
    let (start, end) = (range.start.max(sentence.start), range.end.max(range.start));
    let from = prose.ceil_char_boundary(start.saturating_sub(MOST_BYTES)).max(sentence.start);
    let to = prose.floor_char_boundary(end + MOST_BYTES).min(sentence.end).max(end);
    let commas =
        |from: usize, to: usize| prose[from..to].match_indices('，').map(move |(at, _)| from + at);
    let opening = commas(from, start).rev().find(|comma| start - comma >= LEAST_BYTES);
    let closing = commas(end, to).find(|comma| comma - end >= LEAST_BYTES / 2);
    let shown = opening.map_or(from, |comma| comma + '，'.len_utf8())..closing.unwrap_or(to);
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    format!(
        "{}{}{}",
        dots(shown.start > sentence.start),
        doc.plain(&shown).trim_end_matches(['。', '；', ';']),
        dots(shown.end < sentence.end)
    )
}
