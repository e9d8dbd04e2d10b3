//! Splitting runs where a comment or a change begins or ends.

use std::collections::BTreeMap;
use std::ops::Range;

use roxmltree::{Document, Node};
use tiaowen_source::docx::{Anchor, Body, Origin, xml};
use tiaowen_source::{Edit, Span, apply_edits};

use super::plan::{Plan, Point};
use super::{Stamp, tags, written_name};
use crate::markup::escape;

/// What happens at a point. At one point, they happen in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Event<'a> {
    DeletionEnds,
    Insertion(&'a str),
    CommentEnds(usize),
    CommentStarts(usize),
    DeletionStarts,
}

/// The document's XML with the plan carried out.
pub(super) fn mark(document: &Document, body: &Body, plan: &Plan, stamp: &Stamp) -> String {
    let mut events: BTreeMap<usize, Vec<(usize, Event)>> = BTreeMap::new();
    let mut add =
        |Point { anchor, offset }, event| events.entry(anchor).or_default().push((offset, event));
    for (comment, id) in plan.comments.iter().zip(stamp.first_id..) {
        add(comment.start, Event::CommentStarts(id));
        add(comment.end, Event::CommentEnds(id));
    }
    for &(anchor, span) in &plan.deletions {
        add(Point { anchor, offset: span.start }, Event::DeletionStarts);
        add(Point { anchor, offset: span.end }, Event::DeletionEnds);
    }
    for &(point, text) in &plan.insertions {
        add(point, Event::Insertion(text));
    }
    let mut writer = Writer {
        source: document.input_text(),
        stamp,
        next_id: stamp.first_id + plan.comments.len(),
    };
    let splices: Vec<Edit> = events
        .into_iter()
        .filter_map(|(at, mut events)| {
            events.sort();
            let anchor = body.anchors[at];
            writer.splice(document.get_node(anchor.node)?, anchor, &events)
        })
        .collect();
    apply_edits(document.input_text(), &splices)
}

struct Writer<'a> {
    source: &'a str,
    stamp: &'a Stamp<'a>,
    next_id: usize,
}

impl Writer<'_> {
    fn new_id(&mut self) -> usize {
        self.next_id += 1;
        self.next_id - 1
    }

    /// Replaces one element of a run. The run is closed before it and opened again after it,
    /// so whatever else the run holds stays as it is.
    fn splice(&mut self, element: Node, anchor: Anchor, events: &[(usize, Event)]) -> Option<Edit> {
        let run = element.parent_element().filter(|&run| xml::name(run) == "r")?;
        let (start_tag, end_tag) = tags(run);
        let properties = xml::child(run, "rPr");
        let opening =
            [&self.source[start_tag], properties.map_or("", |own| &self.source[own.range()])]
                .concat();
        let closing = &self.source[end_tag];
        let is_first =
            run.children().find(|&child| child.is_element() && Some(child) != properties)
                == Some(element);
        let is_last = element.next_sibling_element().is_none();
        let declared = self.stamp.declaration(run.parent_element()?);
        let text_name = written_name(element)
            .rsplit_once(':')
            .map_or(String::new(), |(prefix, _)| format!("{prefix}:"));
        let text_run = |name: &str, text: &str| {
            format!(
                r#"{opening}<{text_name}{name} xml:space="preserve">{}</{text_name}{name}>{closing}"#,
                escape(text).replace('\r', "&#13;")
            )
        };
        let mut written = if is_first { String::new() } else { closing.to_owned() };
        let (mut done, mut deleting) = (anchor.span.start, false);
        let end = (anchor.span.end, None);
        for (offset, event) in
            events.iter().map(|(offset, event)| (*offset, Some(event))).chain([end])
        {
            if offset > done {
                let range: Range<usize> = done - anchor.span.start..offset - anchor.span.start;
                let piece = match anchor.origin {
                    Origin::Mark => [&opening, &self.source[element.range()], closing].concat(),
                    _ => text_run(
                        if deleting { "delText" } else { "t" },
                        element.text()?.get(range)?,
                    ),
                };
                written += &if deleting { self.change("del", &declared, &piece) } else { piece };
                done = offset;
            }
            let own = match event {
                Some(Event::Insertion(text)) => self.change("ins", &declared, &text_run("t", text)),
                Some(Event::CommentStarts(id)) => {
                    format!(r#"<w:commentRangeStart{declared} w:id="{id}"/>"#)
                }
                Some(Event::CommentEnds(id)) => format!(
                    r#"<w:commentRangeEnd{declared} w:id="{id}"/><w:r{declared}><w:commentReference w:id="{id}"/></w:r>"#
                ),
                _ => {
                    deleting = event == Some(&Event::DeletionStarts);
                    continue;
                }
            };
            written += &self.outside_insertion(run, own);
        }
        if !is_last {
            written += &opening;
        }
        let start = if is_first { run } else { element }.range().start;
        Some(Edit::new(Span::new(start, if is_last { run } else { element }.range().end), written))
    }

    fn change(&mut self, kind: &str, declared: &str, run: &str) -> String {
        let attributes = self.stamp.attributes(self.new_id());
        format!("<w:{kind}{declared} {attributes}>{run}</w:{kind}>")
    }

    /// Our marks must not become part of someone else's tracked insertion, so that is split.
    fn outside_insertion(&mut self, run: Node, own: String) -> String {
        let Some(theirs) =
            run.parent_element().filter(|&parent| matches!(xml::name(parent), "ins" | "moveTo"))
        else {
            return own;
        };
        let (start_tag, end_tag) = tags(theirs);
        let mut reopened = self.source[start_tag.clone()].to_owned();
        if let Some(id) = theirs.attributes().find(|attribute| attribute.name() == "id") {
            let value = id.range_value();
            reopened.replace_range(
                value.start - start_tag.start..value.end - start_tag.start,
                &self.new_id().to_string(),
            );
        }
        [&self.source[end_tag], &own, &reopened].concat()
    }
}
