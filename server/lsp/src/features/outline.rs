//! The shape of a document: its outline and what can be folded.

use serde_json::json;
use tiaowen_meaning::Model;
use tiaowen_syntax::{Document, Kind, NodeId, ProseRange};
use tower_lsp::lsp_types::{
    DocumentSymbol, DocumentSymbolResponse, FoldingRange, Location, Range, SymbolInformation,
    SymbolKind, Url,
};

use crate::positions::Positions;
use crate::view::View;

pub fn symbols(view: &View) -> DocumentSymbolResponse {
    if !view.abilities.nested_symbols {
        return flat(view.model, &view.document.uri).into();
    }
    let instruments = view.doc.fronts().iter().map(|front| front.instrument);
    instruments.flat_map(|id| nested(view, id)).collect::<Vec<_>>().into()
}

/// The name and kind of a node that belongs in the outline, and the words that name it.
fn describe(doc: &Document, id: NodeId) -> Option<(String, SymbolKind, ProseRange)> {
    let node = &doc[id];
    let kind = match node.kind {
        Kind::Instrument if doc.fronts().len() > 1 => {
            let title = doc.front_of(id).title.clone().filter(|title| !title.is_empty())?;
            return Some((doc.text(&title).replace('\n', ""), SymbolKind::FILE, title));
        }
        Kind::Article => SymbolKind::FIELD,
        Kind::Annex => SymbolKind::PACKAGE,
        kind if kind.is_division() => SymbolKind::NAMESPACE,
        _ => return None,
    };
    let subject = if node.kind.is_division() { doc.body(id).to_owned() } else { doc.subject(id) };
    let name = format!("{} {subject}", doc.text(&node.label)).trim().to_owned();
    let words = if node.label.is_empty() { &node.body } else { &node.label };
    (!name.is_empty()).then(|| (name, kind, words.clone()))
}

fn nested(view: &View, id: NodeId) -> Vec<DocumentSymbol> {
    let node = &view.doc[id];
    let holders = node.children.iter().filter(|_| node.kind != Kind::Article);
    let children: Vec<_> = holders.flat_map(|&child| nested(view, child)).collect();
    let Some((name, kind, words)) = describe(view.doc, id) else { return children };
    let (whole, selection) = (view.range(&node.range), view.range(&words));
    // Clients reject a whole outline in which one selection sticks out of its range.
    let range = Range::new(whole.start.min(selection.start), whole.end.max(selection.end));
    // Built from JSON because the struct has a deprecated field, which a literal must name.
    let symbol = json!({"name": name, "kind": kind, "range": range, "selectionRange": selection});
    let with_children = |symbol| DocumentSymbol { children: Some(children), ..symbol };
    serde_json::from_value(symbol).map(with_children).into_iter().collect()
}

/// Divisions, articles and defined terms, each with the title of its instrument.
pub fn flat(model: &Model, uri: &Url) -> Vec<SymbolInformation> {
    let (doc, positions) = (&model.doc, Positions::new(model.doc.source()));
    let provisions = doc.ids().filter_map(|id| Some((id, describe(doc, id)?)));
    let terms = model.terms.all().iter().map(|term| {
        (
            term.instrument,
            (term.name.clone(), SymbolKind::CONSTANT, term.definitions[0].name.clone()),
        )
    });
    let symbol = |(id, (name, kind, words)): (NodeId, (String, SymbolKind, ProseRange))| {
        let location = Location::new(uri.clone(), positions.range(doc.span(&words)));
        let title = doc.front_of(id).title.as_ref().map(|title| doc.text(title).replace('\n', ""));
        serde_json::from_value(
            json!({"name": name, "kind": kind, "location": location, "containerName": title}),
        )
        .ok()
    };
    provisions.chain(terms).filter_map(symbol).collect()
}

pub fn folds(view: &View) -> Vec<FoldingRange> {
    let doc = view.doc;
    let can_fold = |&id: &NodeId| match doc[id].kind {
        Kind::Instrument => doc.fronts().len() > 1,
        Kind::Paragraph | Kind::Item => !doc[id].children.is_empty(),
        Kind::Preamble | Kind::Entry | Kind::Row | Kind::Signature => false,
        _ => true,
    };
    let ranges = doc.ids().filter(can_fold).map(|id| view.range(&doc[id].range));
    let mut folds: Vec<FoldingRange> = ranges
        .filter(|range| range.start.line < range.end.line)
        .map(|range| FoldingRange {
            start_line: range.start.line,
            end_line: range.end.line,
            ..FoldingRange::default()
        })
        .collect();
    // An article and its first paragraph begin on one line; the outer one comes first.
    folds.dedup_by_key(|fold| fold.start_line);
    folds
}
