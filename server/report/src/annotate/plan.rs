//! What each comment says, which words it covers, and which fixes can be tracked changes.

use std::cmp::Reverse;
use std::collections::HashSet;

use tiaowen_lint::{Diagnostic, Fix, compatible_edits};
use tiaowen_source::docx::{Anchor, Body, Origin};
use tiaowen_source::{Edit, Lang, Span, tr};

use crate::text::shortened;

/// A finding on an automatic number, which cannot be selected, is put on so many characters after it.
const STAND_IN_CHARS: usize = 8;
const RELATED_SHOWN: usize = 6;
const QUOTED_CHARS: usize = 24;

/// A place in the text of one anchor.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Point {
    pub anchor: usize,
    pub offset: usize,
}

pub(super) struct Comment {
    pub start: Point,
    pub end: Point,
    pub paragraphs: Vec<String>,
}

#[derive(Default)]
pub(super) struct Plan<'a> {
    pub comments: Vec<Comment>,
    /// In order; each lies within one anchor.
    pub deletions: Vec<(usize, Span)>,
    pub insertions: Vec<(Point, &'a str)>,
    pub changes: usize,
}

impl<'a> Plan<'a> {
    pub fn new(body: &Body, diagnostics: &'a [Diagnostic], lang: Lang) -> Self {
        let text = Text::new(body);
        let mut by_weight: Vec<&Diagnostic> = diagnostics.iter().collect();
        by_weight.sort_by_key(|diagnostic| Reverse(diagnostic.severity));
        let fixes = by_weight.iter().filter_map(|diagnostic| diagnostic.fix.as_ref());
        let (edits, _) =
            compatible_edits(fixes.filter(|fix| fix.edits.iter().all(|edit| text.can_track(edit))));
        let mut plan = Plan::default();
        for &edit in &edits {
            let covered = text.overlapping(edit.span).iter().filter(|_| !edit.span.is_empty());
            plan.deletions.extend(covered.map(|&(at, Anchor { span, .. })| {
                (at, Span::new(edit.span.start.max(span.start), edit.span.end.min(span.end)))
            }));
            let place = text.touching(edit.span.end).filter(|_| !edit.text.is_empty());
            plan.insertions.extend(place.map(|point| (point, edit.text.as_str())));
        }
        let tracked: HashSet<&Edit> = edits.into_iter().collect();
        for diagnostic in diagnostics {
            let Some((start, end)) = text.selection(diagnostic.span) else { continue };
            let mut paragraphs = text.describe(diagnostic, lang);
            if let Some(fix) = &diagnostic.fix {
                let is_tracked = fix.edits.iter().all(|edit| tracked.contains(edit));
                plan.changes += usize::from(is_tracked);
                paragraphs.push(text.describe_fix(fix, is_tracked, lang));
            }
            plan.comments.push(Comment { start, end, paragraphs });
        }
        plan
    }
}

/// The text that is in runs, which is all but the automatic numbers.
struct Text<'a> {
    text: &'a str,
    runs: Vec<(usize, Anchor)>,
}

impl<'a> Text<'a> {
    fn new(body: &'a Body) -> Self {
        let runs = body
            .anchors
            .iter()
            .copied()
            .enumerate()
            .filter(|(_, anchor)| anchor.origin != Origin::Number);
        Text { text: &body.text, runs: runs.collect() }
    }

    fn overlapping(&self, span: Span) -> &[(usize, Anchor)] {
        let rest =
            &self.runs[self.runs.partition_point(|(_, anchor)| anchor.span.end <= span.start)..];
        &rest[..rest.partition_point(|(_, anchor)| anchor.span.start < span.end)]
    }

    /// The point at `offset`, in the run before it if there is one.
    fn touching(&self, offset: usize) -> Option<Point> {
        let &(anchor, Anchor { span, origin, .. }) =
            self.runs.get(self.runs.partition_point(|(_, anchor)| anchor.span.end < offset))?;
        let splits_a_mark = origin == Origin::Mark && span.start < offset && offset < span.end;
        (span.touches(offset) && !splits_a_mark).then_some(Point { anchor, offset })
    }

    fn can_track(&self, edit: &Edit) -> bool {
        let runs = self.overlapping(edit.span);
        let is_unbroken = runs.windows(2).all(|pair| pair[0].1.span.end == pair[1].1.span.start);
        let ends_in_runs = match runs.first().zip(runs.last()) {
            Some(((_, first), (_, last))) => {
                first.span.start <= edit.span.start && edit.span.end <= last.span.end
            }
            None => edit.span.is_empty(),
        };
        is_unbroken
            && ends_in_runs
            && self.touching(edit.span.start).and(self.touching(edit.span.end)).is_some()
            && !edit.text.contains(['\n', '\r'])
    }

    /// The words of `span` that can be selected, or else the nearest ones.
    fn selection(&self, span: Span) -> Option<(Point, Point)> {
        let span = self.selectable(span)?;
        let covered = self.overlapping(span);
        // A mark, such as a tab, cannot be split, so it is taken whole.
        let point = |&(at, anchor): &(usize, Anchor), end_of: fn(Span) -> usize| {
            let offset = match anchor.origin {
                Origin::Mark => end_of(anchor.span),
                _ => end_of(span).clamp(anchor.span.start, anchor.span.end),
            };
            Point { anchor: at, offset }
        };
        Some((point(covered.first()?, |span| span.start), point(covered.last()?, |span| span.end)))
    }

    /// The span itself if it has words in runs; else the character before it, or the next words.
    fn selectable(&self, span: Span) -> Option<Span> {
        if !span.is_empty() && !self.overlapping(span).is_empty() {
            return Some(span);
        }
        let before = &self.text[..span.start];
        let follows_a_word = !before.is_empty() && !before.ends_with(['\n', ' ', '|']);
        if span.is_empty() && follows_a_word && self.touching(span.start).is_some() {
            return Some(Span::new(self.text.floor_char_boundary(span.start - 1), span.start));
        }
        let next = self.runs.partition_point(|(_, anchor)| anchor.span.end <= span.start);
        let run = self.runs.get(next).or(self.runs.last())?.1.span;
        let start = if run.end > span.start { run.start.max(span.start) } else { run.start };
        let words = self.text[start..].chars().take(STAND_IN_CHARS).take_while(|&c| c != '\n');
        Some(Span::new(start, start + words.map(char::len_utf8).sum::<usize>()))
    }

    fn describe(&self, diagnostic: &Diagnostic, lang: Lang) -> Vec<String> {
        let head = format!(
            "{} [{}] {}",
            diagnostic.severity.name(lang),
            diagnostic.rule,
            diagnostic.provision.as_deref().unwrap_or("")
        );
        let mut paragraphs = vec![head.trim_end().to_owned(), diagnostic.message.clone()];
        for related in diagnostic.related.iter().take(RELATED_SHOWN) {
            let whole = self.text[related.span.range()].lines().next().unwrap_or("");
            let (quoted, message) = (shortened(whole, QUOTED_CHARS), &related.message);
            paragraphs.push(tr!(lang, "参见“{quoted}”：{message}", "See “{quoted}”: {message}"));
        }
        if let Some(more @ 1..) = diagnostic.related.len().checked_sub(RELATED_SHOWN) {
            paragraphs.push(tr!(lang, "另有 {more} 处。", "And {more} more."));
        }
        paragraphs
    }

    fn describe_fix(&self, fix: &Fix, is_tracked: bool, lang: Lang) -> String {
        let in_field = |edit: &Edit| {
            self.overlapping(edit.span).iter().any(|(_, anchor)| anchor.origin == Origin::Field)
        };
        let state = match (is_tracked, fix.safe) {
            (false, _) => lang.pick("请手动修改：", "To be changed by hand: "),
            (true, true) => lang.pick("已作为修订：", "Tracked change: "),
            (true, false) => lang.pick("已作为修订（须核对）：", "Tracked change (review it): "),
        };
        let caveat = match fix.edits.iter().any(in_field) {
            true => lang.pick(
                "（其中有交叉引用或目录域，更新域时会被覆盖）",
                " (some of this is in a field, which Word overwrites when it updates)",
            ),
            false => "",
        };
        format!("{state}{}{caveat}", fix.title)
    }
}
