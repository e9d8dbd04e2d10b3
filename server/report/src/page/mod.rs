//! Policies as one HTML page, with their findings in the margin and their references as links.

mod margin;
mod words;

use std::hash::{DefaultHasher, Hash, Hasher};

use tiaowen_lint::Severity;
use tiaowen_source::{Lang, tr};
use tiaowen_syntax::{Document, Kind, ProseRange};

use crate::findings::{Entry, FileReport, Layout, Tally};
use crate::markup::{PAGE_END, escape, page_start};

/// A line of the preamble that is shorter than this is part of the cover, not a paragraph.
const COVER_LINE_BYTES: usize = 100;
/// The style sheet indents items this deep, and no further.
const DEEPEST_INDENT: usize = 3;

pub(crate) struct Page;

impl Layout for Page {
    fn opening(&self, lang: Lang) -> String {
        page_start(lang.pick("制度检查报告", "Policy check"), include_str!("page.css"), lang)
    }

    fn entry(&self, entry: &Entry, lang: Lang) -> String {
        match entry {
            Entry::Checked(file) => Sheet::new(file, lang).html(),
            Entry::Failed { message, .. } => format!(
                "<p class=\"failed\">{}{}</p>\n",
                lang.pick("未能检查：", "Not checked: "),
                escape(message)
            ),
        }
    }

    fn closing(&self, tally: &Tally, lang: Lang) -> String {
        format!(
            "<footer class=\"muted\">{}</footer>\n{PAGE_END}",
            escape(tally.counts(lang).trim_end())
        )
    }
}

/// One file's part of the page.
struct Sheet<'a> {
    file: &'a FileReport<'a>,
    doc: &'a Document,
    lang: Lang,
    /// Keeps the ids of one file apart from another's.
    key: String,
    /// The lines of the prose: a heading, a paragraph, an item or a row each.
    lines: Vec<ProseRange>,
}

impl<'a> Sheet<'a> {
    fn new(file: &'a FileReport<'a>, lang: Lang) -> Self {
        let doc = &file.model.doc;
        let mut hasher = DefaultHasher::new();
        file.path.hash(&mut hasher);
        let lines = pieces(doc.prose().trim_end_matches('\n'), '\n', 0);
        Sheet {
            file,
            doc,
            lang,
            key: format!("{:x}", hasher.finish() as u32),
            lines: lines.collect(),
        }
    }

    fn line_at(&self, prose_offset: usize) -> usize {
        self.lines.partition_point(|line| line.start <= prose_offset).saturating_sub(1)
    }

    fn line_id(&self, prose_offset: usize) -> String {
        format!("p{}-{}", self.key, self.line_at(prose_offset) + 1)
    }

    fn finding_id(&self, index: usize) -> String {
        format!("f{}-{}", self.key, index + 1)
    }

    fn html(&self) -> String {
        let mut html = format!("<article>\n{}", self.header());
        let marks = words::Marks::new(self);
        let diagnostics = &self.file.checked.diagnostics;
        let mut findings = (0..diagnostics.len()).peekable();
        for (at, line) in self.lines.iter().enumerate() {
            let is_here = |&index: &usize| {
                self.line_at(self.doc.prose_offset(diagnostics[index].span.start)) <= at
            };
            let notes: String = std::iter::from_fn(|| findings.next_if(is_here))
                .map(|index| self.note(index))
                .collect();
            let id = self.line_id(line.start);
            html += &format!("{notes}{}\n", self.line(line, &id, &marks));
        }
        html + "</article>\n"
    }

    fn line(&self, line: &ProseRange, id: &str, marks: &words::Marks) -> String {
        let node = self.doc.node_at(line.start);
        let words = |range: &ProseRange| marks.html(self, range);
        let kind = self.doc[node].kind;
        if kind == Kind::Row {
            let cells = self.cells(line).map(|cell| format!("<span>{}</span>", words(&cell)));
            return format!(
                "<div id=\"{id}\" class=\"text row\">{}</div>",
                cells.collect::<String>()
            );
        }
        let class = match self.doc[node].parent.map(|parent| self.doc[parent].kind) {
            Some(Kind::Preamble) if line.len() < COVER_LINE_BYTES => "cover".to_owned(),
            Some(Kind::Contents) => "entry".to_owned(),
            Some(Kind::Signature) => "signature".to_owned(),
            _ => format!("depth{}", self.doc.item_depth(node).min(DEEPEST_INDENT)),
        };
        let label_end = self.doc[node].label.end.clamp(line.start, line.end);
        let (label, rest) = (words(&(line.start..label_end)), words(&(label_end..line.end)));
        match kind {
            _ if kind.is_division() || kind == Kind::Annex => {
                format!("<h2 id=\"{id}\" class=\"text\">{label} {rest}</h2>")
            }
            Kind::Article => {
                format!("<p id=\"{id}\" class=\"text article\"><b>{label}</b> {rest}</p>")
            }
            _ => format!(
                "<p id=\"{id}\" class=\"text {class}\">{label}{}{rest}</p>",
                if kind == Kind::Entry { " " } else { "" }
            ),
        }
    }

    /// The prose has a table's row as `|cell|cell|`.
    fn cells(&self, row: &ProseRange) -> impl Iterator<Item = ProseRange> {
        let inner = self.doc.text(row).strip_prefix('|').unwrap_or("");
        pieces(inner.strip_suffix('|').unwrap_or(inner), '|', row.start + 1)
    }

    fn header(&self) -> String {
        let Sheet { file, doc, lang, .. } = *self;
        let title = doc.fronts()[0]
            .title
            .as_ref()
            .map_or_else(|| file.path.to_owned(), |title| doc.plain(title));
        let count = |severity: Severity| {
            file.checked
                .diagnostics
                .iter()
                .filter(|diagnostic| diagnostic.severity == severity)
                .count()
        };
        let counts: Vec<String> = Severity::ALL
            .into_iter()
            .filter(|&severity| count(severity) > 0)
            .map(|severity| {
                format!(
                    "<span class=\"badge {}\">{} {}</span>",
                    severity.id(),
                    severity.name(lang),
                    count(severity)
                )
            })
            .collect();
        let verdict = if counts.is_empty() {
            tr!(lang, "没有发现问题。", "No findings.")
        } else {
            counts.join(" ")
        };
        let board = file.checked.board.summary(lang);
        let remarks = [file.path, &board].into_iter().chain(file.notes.iter().map(String::as_str));
        let remarks: Vec<String> =
            remarks.filter(|remark| !remark.is_empty()).map(escape).collect();
        format!(
            "<header>\n<h1>{}</h1>\n<p class=\"muted\">{}</p>\n<p>{verdict}</p>\n{}</header>\n",
            escape(&title),
            remarks.join("<br>"),
            self.index()
        )
    }
}

/// The ranges between the separators in `text`, which begins at `start` in the prose.
fn pieces(text: &str, separator: char, mut start: usize) -> impl Iterator<Item = ProseRange> {
    text.split(separator).map(move |piece| {
        let range = start..start + piece.len();
        start = range.end + separator.len_utf8();
        range
    })
}
