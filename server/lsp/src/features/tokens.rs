//! Semantic tokens. The types are standard ones, so that every theme has a colour for them.

use tiaowen_meaning::quantities::Value;
use tiaowen_source::Span;
use tiaowen_syntax::{Kind, ProseRange};
use tower_lsp::lsp_types::{Position, Range, SemanticToken, SemanticTokenType, SemanticTokens};

use crate::view::View;

/// In the order of [`Role`].
pub const TYPES: [SemanticTokenType; 4] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::FUNCTION,
    SemanticTokenType::NUMBER,
    SemanticTokenType::TYPE,
];

/// Where two begin together, the earlier one wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Heading,
    Reference,
    Amount,
    Term,
}

fn roles(view: &View) -> Vec<(ProseRange, Role)> {
    let (doc, model) = (view.doc, view.model);
    let headings = doc.ids().map(|id| &doc[id]).flat_map(|node| {
        // The first words of an article that is being typed look like a caption.
        let caption = node.caption.clone().filter(|caption| caption.end < node.range.end);
        let title = node.kind.is_division().then(|| node.body.clone()).or(caption);
        [Some(node.label.clone()).filter(|_| node.kind != Kind::Entry), title].into_iter().flatten()
    });
    let amounts = model
        .quantities
        .all()
        .iter()
        .filter(|quantity| !matches!(quantity.value, Value::Period(..)));
    let mut roles: Vec<_> = headings.map(|range| (range, Role::Heading)).collect();
    roles.extend(
        model.references.all().iter().map(|reference| (reference.range.clone(), Role::Reference)),
    );
    roles.extend(amounts.map(|quantity| (quantity.figure.clone(), Role::Amount)));
    roles.extend(model.terms.uses(doc).iter().map(|found| (found.range.clone(), Role::Term)));
    roles.retain(|(range, _)| !range.is_empty());
    roles.sort_by_key(|(range, role)| (range.start, *role));
    roles.dedup_by(|(next, _), (kept, _)| next.start < kept.end);
    roles
}

pub fn within(view: &View, range: Option<Range>) -> SemanticTokens {
    let (text, source) = (&view.document.text, view.doc.source());
    let wanted = range.map_or(Span::new(0, source.len()), |range| text.span(range));
    let mut data = Vec::new();
    let mut previous = Position::new(0, 0);
    for (range, role) in roles(view) {
        // A token may not cross a line end, and an edit of the range is cut at exactly those.
        let pieces = view.doc.edits(&range, "").into_iter().map(|edit| edit.span);
        for span in pieces.filter(|span| span.start < wanted.end && wanted.start < span.end) {
            let start = view.positions.at(span.start);
            let column_before = if start.line == previous.line { previous.character } else { 0 };
            data.push(SemanticToken {
                delta_line: start.line - previous.line,
                delta_start: start.character - column_before,
                length: source[span.range()].encode_utf16().count() as u32,
                token_type: role as u32,
                token_modifiers_bitset: 0,
            });
            previous = start;
        }
    }
    SemanticTokens { result_id: None, data }
}
