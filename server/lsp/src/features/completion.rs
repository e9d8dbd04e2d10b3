//! Completion of citations, of the next number, and of defined terms.

use tiaowen_source::{Span, tr};
use tiaowen_syntax::{Kind, NodeId, numeral};
use tower_lsp::lsp_types::{
    CompletionItem, CompletionItemKind, CompletionItemLabelDetails, CompletionList, Documentation,
    Position, TextEdit,
};

use super::markdown;
use crate::view::View;

pub const TRIGGERS: [&str; 4] = ["第", "条", "款", "（"];
/// Each item quotes its provision, which is too much to send for a whole rulebook.
const QUOTED_UP_TO: usize = 200;

struct Cursor<'a> {
    view: &'a View<'a>,
    offset: usize,
    /// The line up to the cursor.
    before: &'a str,
}

/// `is_triggered`: the user is only typing, and did not ask.
pub fn at(view: &View, position: Position, is_triggered: bool) -> CompletionList {
    let offset = view.document.text.offset(position);
    let line_start = view.positions.line_around(offset).start;
    let cursor = Cursor { view, offset, before: &view.doc.source()[line_start..offset] };
    let mut items = cursor.next_numbers();
    items.extend(cursor.citations());
    if items.is_empty() && !is_triggered {
        items = cursor.terms();
    }
    for (at, item) in items.iter_mut().enumerate() {
        item.sort_text = Some(format!("{at:05}"));
    }
    // What is typed next may turn a list of articles into one of items.
    CompletionList { is_incomplete: true, items }
}

impl Cursor<'_> {
    /// An item that replaces `typed`, the end of the text before the cursor.
    fn item(
        &self,
        typed: &str,
        text: String,
        about: String,
        kind: CompletionItemKind,
    ) -> CompletionItem {
        let range = self.view.positions.range(Span::new(self.offset - typed.len(), self.offset));
        CompletionItem {
            label: text.trim_end().to_owned(),
            label_details: Some(CompletionItemLabelDetails {
                detail: Some(format!(" {about}")),
                description: None,
            }),
            detail: Some(about),
            kind: Some(kind),
            text_edit: Some(TextEdit::new(range, text).into()),
            ..CompletionItem::default()
        }
    }

    fn node_before(&self, typed: &str) -> NodeId {
        let doc = self.view.doc;
        let earlier = doc.source()[..self.offset - typed.len()].trim_end_matches(is_lead_in);
        doc.node_at(doc.prose_offset(earlier.len()).saturating_sub(1))
    }

    /// At the start of a line: the number after each provision that is still open, innermost first.
    fn next_numbers(&self) -> Vec<CompletionItem> {
        let (doc, typed) = (self.view.doc, self.before.trim_start_matches(is_lead_in));
        let previous = self.node_before(typed);
        let last_article =
            doc.articles_in(doc.instrument_of(previous)).iter().rfind(|&&id| id <= previous);
        let mut open: Vec<NodeId> = doc.ancestors(previous).collect();
        // Under a new chapter's heading, articles go on from the chapter before.
        if let Some(article) = last_article.filter(|article| !open.contains(article)) {
            open.insert(0, *article);
        }
        let next = |id: NodeId| {
            let (node, number) = (&doc[id], doc[id].number.as_ref()?);
            let (opening, closing) =
                (node.label.start..number.numeral.start, number.numeral.end..node.label.end);
            let closing = doc.plain(&closing);
            let closing = closing.split('之').next().unwrap_or("");
            let value = numeral::write(number.value.checked_add(1)?, number.script);
            let label = format!("{}{value}{closing}", doc.plain(&opening));
            let space = if node.kind == Kind::Item { "" } else { " " };
            let about = tr!(self.view.lang, "下一个编号", "next number");
            (label.starts_with(typed) && label != typed)
                .then(|| self.item(typed, label + space, about, CompletionItemKind::VALUE))
        };
        open.into_iter().filter_map(next).collect()
    }

    /// After 第, the articles; after a cited article or paragraph, what it holds.
    fn citations(&self) -> Vec<CompletionItem> {
        let doc = self.view.doc;
        let stem = self.before.trim_end_matches(|c| numeral::is_numeral(c) || "（(.".contains(c));
        let typed = &self.before[stem.strip_suffix('第').unwrap_or(self.before).len()..];
        let options = self.citable(typed);
        let is_quoted = options.len() <= QUOTED_UP_TO;
        let item = |(citation, id): (String, NodeId)| {
            // 第14 finds 第十四条 too.
            let in_digits =
                doc[id].number.as_ref().filter(|_| typed.ends_with(|c: char| c.is_ascii_digit()));
            let digits = in_digits.map(|number| format!("第{} ", number.value)).unwrap_or_default();
            CompletionItem {
                filter_text: Some(format!("{digits}{citation}")),
                documentation: is_quoted.then(|| {
                    Documentation::MarkupContent(markdown::content(markdown::provision(doc, id)))
                }),
                ..self.item(typed, citation, doc.subject(id), CompletionItemKind::REFERENCE)
            }
        };
        options.into_iter().map(item).collect()
    }

    /// The provisions that `typed` may go on to cite, each with the words that would cite it.
    fn citable(&self, typed: &str) -> Vec<(String, NodeId)> {
        let doc = self.view.doc;
        let start = doc.prose_offset(self.offset - typed.len());
        let references = self.view.model.references.all();
        let continued = references
            .iter()
            .rfind(|reference| reference.range.start < start)
            .filter(|last| start <= last.range.end && !self.before.ends_with(char::is_whitespace));
        if let Some(reference) = continued {
            let last_step = reference.steps.iter().rfind(|step| step.range.end <= start);
            let parent = last_step.map_or(reference.target(), |step| step.node);
            return parent.map(|parent| self.parts_of(parent)).unwrap_or_default();
        }
        // Another instrument's articles are not ours to offer.
        if typed.is_empty() || self.before[..self.before.len() - typed.len()].ends_with('》') {
            return Vec::new();
        }
        let here = doc.node_at(start);
        let articles = doc.articles_in(doc.instrument_of(here)).iter();
        articles.filter(|&&id| !doc.contains(id, here)).map(|&id| (doc.cite_step(id), id)).collect()
    }

    /// The paragraphs and items under a provision, each with the rest of its citation.
    fn parts_of(&self, parent: NodeId) -> Vec<(String, NodeId)> {
        let doc = self.view.doc;
        let is_part = |&id: &NodeId| {
            matches!(doc[id].kind, Kind::Paragraph | Kind::Item)
                && doc.enclosing(id, Kind::Article) == doc.enclosing(parent, Kind::Article)
                && !doc.cite_step(id).is_empty()
                && doc.item_depth(id) <= doc.item_depth(parent) + 1
        };
        let rest = |id: NodeId| {
            let steps: Vec<NodeId> = doc.ancestors(id).take_while(|&step| step != parent).collect();
            (steps.into_iter().rev().map(|step| doc.cite_step(step)).collect(), id)
        };
        doc.subtree(parent).skip(1).filter(is_part).map(rest).collect()
    }

    /// The terms that the last characters begin; all of them if they begin none.
    fn terms(&self) -> Vec<CompletionItem> {
        let doc = self.view.doc;
        let terms = self.view.model.terms.in_instrument(doc.instrument_of(self.node_before("")));
        let typed = |name: &str| {
            let mut lengths = name.char_indices().map(|(at, _)| at).rev();
            let len = lengths.find(|&len| self.before.ends_with(&name[..len])).unwrap_or(0);
            &self.before[self.before.len() - len..]
        };
        let longest = terms.iter().map(|term| typed(&term.name).len()).max().unwrap_or(0);
        let offered = terms.iter().filter(|term| typed(&term.name).len() == longest);
        offered
            .map(|term| {
                let definition = &term.definitions[0];
                let place = doc.cite(definition.node).unwrap_or_default();
                CompletionItem {
                    documentation: Some(Documentation::MarkupContent(markdown::content(
                        markdown::quote(doc, &definition.range),
                    ))),
                    ..self.item(
                        typed(&term.name),
                        term.name.clone(),
                        place,
                        CompletionItemKind::CONSTANT,
                    )
                }
            })
            .collect()
    }
}

/// An indent or Markdown that may stand before a label.
fn is_lead_in(c: char) -> bool {
    c.is_whitespace() || "#*->".contains(c)
}
