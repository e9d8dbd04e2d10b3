//! Each finding under its source line, with its evidence and its repair.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use tiaowen_lint::{Diagnostic, Severity};
use tiaowen_source::{Lang, Position, Span, tr};

use super::{Entry, FileReport, Layout, Tally};
use crate::terminal::{BOLD, DIM, GOOD, inert, paint, severity_style};

/// A paragraph is one long line, so only this many characters are shown round the finding.
const CONTEXT_CHARS: usize = 14;
const MARKED_CHARS: usize = 24;
const RELATED_SHOWN: usize = 4;

pub(super) struct Full;

impl Layout for Full {
    fn entry(&self, entry: &Entry, lang: Lang) -> String {
        let Entry::Checked(file) = entry else { return String::new() };
        let board = Some(file.checked.board.describe(lang)).filter(|board| !board.is_empty());
        let remarks: String = board
            .iter()
            .chain(file.notes)
            .map(|remark| paint(DIM, &inert(remark)) + "\n")
            .collect();
        let findings: String = file
            .checked
            .diagnostics
            .iter()
            .map(|diagnostic| finding(file, diagnostic, lang))
            .collect();
        if remarks.is_empty() && findings.is_empty() {
            return String::new();
        }
        format!("{}\n{remarks}\n{findings}", paint(BOLD.underline(), &inert(file.path)))
    }

    fn closing(&self, tally: &Tally, lang: Lang) -> String {
        tally.summary(lang)
    }

    fn is_coloured(&self) -> bool {
        true
    }
}

fn finding(file: &FileReport, diagnostic: &Diagnostic, lang: Lang) -> String {
    let Position { line, column } = file.lines.position(diagnostic.span.start);
    let style = severity_style(diagnostic.severity);
    let head = paint(style, &format!("{}[{}]", diagnostic.severity.name(lang), diagnostic.rule));
    let indent = " ".repeat(line.to_string().len());
    let place = format!("{}:{line}:{column} {}", inert(file.path), file.place(diagnostic, lang));
    let mut text = format!(
        "{head}: {}\n{indent}--> {}\n{}\n",
        paint(BOLD, &inert(&diagnostic.message)),
        place.trim_end(),
        source_line(file, diagnostic, line)
    );
    for related in diagnostic.related.iter().take(RELATED_SHOWN) {
        let (line, message) = (file.lines.line(related.span.start), inert(&related.message));
        text += &tr!(
            lang,
            "{indent} = 第 {line} 行：{message}\n",
            "{indent} = line {line}: {message}\n"
        );
    }
    if let Some(more @ 1..) = diagnostic.related.len().checked_sub(RELATED_SHOWN) {
        text += &tr!(lang, "{indent} = 另有 {more} 处\n", "{indent} = and {more} more\n");
    }
    if let Some(fix) = &diagnostic.fix {
        let kind = if fix.safe {
            lang.pick("修改：", "fix: ")
        } else {
            lang.pick("修改（须核对）：", "fix (review it): ")
        };
        text += &format!("{indent} = {}{}\n", paint(GOOD, kind), inert(&fix.title));
    }
    text + "\n"
}

fn source_line(file: &FileReport, diagnostic: &Diagnostic, line: usize) -> String {
    let (excerpt, marked) = excerpt(&file.source.text, file.lines.line_span(line), diagnostic.span);
    let snippet = Snippet::source(&excerpt)
        .line_start(line)
        .annotation(AnnotationKind::Primary.span(marked.range()));
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Info => Level::INFO,
        Severity::Hint => Level::HELP,
    };
    Renderer::styled().render(&[annotate_snippets::Group::with_level(level).element(snippet)])
}

/// The part of `line` round `span`, and where the span lies in it.
fn excerpt(text: &str, line: Span, span: Span) -> (String, Span) {
    let forward = |from: usize, limit: usize, count: usize| {
        text[from..limit].char_indices().nth(count).map_or(limit, |(at, _)| from + at)
    };
    let start = span.start.min(line.end);
    let end = forward(start, span.end.clamp(start, line.end), MARKED_CHARS);
    let from = text[line.start..start]
        .char_indices()
        .nth_back(CONTEXT_CHARS)
        .map_or(line.start, |(at, _)| line.start + at);
    let to = forward(end, line.end, CONTEXT_CHARS);
    let before =
        format!("{}{}", if from > line.start { "…" } else { "" }, inert(&text[from..start]));
    let marked = inert(&text[start..end]);
    let excerpt = format!(
        "{before}{marked}{}{}",
        inert(&text[end..to]),
        if to < line.end { "…" } else { "" }
    );
    (excerpt, Span::new(before.len(), before.len() + marked.len()))
}
