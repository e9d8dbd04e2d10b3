//! Hover: what the words under the cursor mean, and why any finding on them matters.

use tiaowen_lint::find_rule;
use tiaowen_meaning::quantities::Quantity;
use tiaowen_meaning::references::{Reference, Resolution};
use tiaowen_meaning::terms::Use;
use tiaowen_source::{Span, tr};
use tower_lsp::lsp_types::{Hover, HoverContents, Position};

use super::markdown::{self, escape};
use super::navigation::{Symbol, destinations, symbol_at};
use crate::document::Findings;
use crate::view::View;

const MAX_PROVISIONS: usize = 8;

pub fn at(view: &View, position: Position) -> Option<Hover> {
    let quantity = view.model.quantities.at(view.prose_offset(position));
    let meaning = match (
        symbol_at(view, position),
        quantity.filter(|found| view.touches(&found.range, position)),
    ) {
        (Some(Symbol::Reference(reference)), _) => {
            cited(view, reference).map(|text| (&reference.range, text))
        }
        (_, Some(quantity)) => Some((&quantity.range, threshold(view, quantity))),
        (Some(Symbol::Term(found)), _) => Some((&found.range, definition(view, found))),
        _ => None,
    };
    let mut sections: Vec<(Span, String)> =
        meaning.map(|(range, text)| (view.doc.span(range), text)).into_iter().collect();
    sections.extend(explanations(view, view.document.text.offset(position)));
    let range = view.positions.range(sections.first()?.0);
    let text = sections.into_iter().map(|(_, text)| text).collect::<Vec<_>>().join("\n\n---\n\n");
    Some(Hover { contents: HoverContents::Markup(markdown::content(text)), range: Some(range) })
}

fn cited(view: &View, reference: &Reference) -> Option<String> {
    let (remark, targets) = match reference.resolution {
        Resolution::Resolved(_) => ("", view.model.references.covered(view.doc, reference)),
        Resolution::External => (
            view.lang.pick(
                "引用的是其他文件，未作核对。",
                "This cites another text, and is not checked.",
            ),
            Vec::new(),
        ),
        Resolution::Ambiguous(_) => (
            view.lang.pick("无法确定所指的条文。", "It is not certain what this cites."),
            destinations(reference),
        ),
        Resolution::Dangling { .. } => ("", destinations(reference)),
    };
    let mut parts: Vec<String> =
        Some(remark.to_owned()).filter(|remark| !remark.is_empty()).into_iter().collect();
    parts.extend(targets.iter().take(MAX_PROVISIONS).map(|&id| markdown::provision(view.doc, id)));
    if let Some(more @ 1..) = targets.len().checked_sub(MAX_PROVISIONS) {
        parts.push(tr!(view.lang, "（另有 {more} 处）", "(and {more} more)"));
    }
    (!parts.is_empty()).then(|| parts.join("\n\n"))
}

fn definition(view: &View, found: &Use) -> String {
    let term = &view.model.terms[found.term];
    let definition = term.definition_at(view.doc, found.range.start);
    let place = escape(&view.doc.cite(definition.node).unwrap_or_default());
    format!(
        "**{}**　{place}\n\n{}",
        escape(&term.name),
        markdown::quote(view.doc, &definition.range)
    )
}

fn threshold(view: &View, quantity: &Quantity) -> String {
    let law = view.findings().into_iter().flat_map(|Findings { settings, checked, .. }| {
        settings.rulebooks.explain_at(
            view.model,
            &checked.board,
            settings.as_of,
            quantity.figure.start,
            view.lang,
        )
    });
    let lines = [quantity.reading(view.doc, view.lang)].into_iter().chain(law);
    lines.map(|line| escape(&line)).collect::<Vec<_>>().join("\n\n")
}

/// The editor shows a finding's own message above these.
fn explanations(view: &View, offset: usize) -> Vec<(Span, String)> {
    let open = view.findings().into_iter().flat_map(|findings| findings.open());
    let mut here: Vec<_> =
        open.map(|(_, finding)| finding).filter(|finding| finding.span.touches(offset)).collect();
    here.dedup_by_key(|finding| finding.rule);
    let explain = |finding: &tiaowen_lint::Diagnostic| {
        let rule = find_rule(finding.rule)?;
        let (summary, explanation) =
            (escape(rule.summary.get(view.lang)), escape(rule.explanation.get(view.lang)));
        Some((finding.span, format!("`{}` {summary}  \n{explanation}", rule.id)))
    };
    here.into_iter().filter_map(explain).collect()
}
