//! The model as JSON, for `parse`.

mod quantities;
mod terms;

use serde_json::{Value, json};
use tiaowen_meaning::Model;
use tiaowen_meaning::references::{Reference, Resolution, Scope};
use tiaowen_source::LineIndex;
use tiaowen_syntax::{Document, Front, NodeId, ProseRange};

use crate::json::Location;

pub fn json(model: &Model) -> String {
    let doc = &model.doc;
    let view = View { doc, lines: LineIndex::new(doc.source()) };
    let article = |&id: &NodeId| json!({"id": id, "label": doc.text(&doc[id].label), "line": view.line(id), "text": doc.plain(&doc[id].range)});
    let whole = json!({
        "instruments": doc.fronts().iter().map(|front| view.instrument(front)).collect::<Value>(),
        "articles": doc.articles().iter().map(article).collect::<Value>(),
        "references": model.references.all().iter().map(|reference| view.reference(model, reference)).collect::<Value>(),
        "terms": terms::json(model, &view),
        "quantities": quantities::json(model, &view),
    });
    format!("{whole:#}\n")
}

struct View<'a> {
    doc: &'a Document,
    lines: LineIndex<'a>,
}

impl View<'_> {
    /// An object with the words at `range`, their provision and their location, to add fields to.
    fn words(&self, range: &ProseRange) -> Value {
        let mut words = json!(Location::new(&self.lines, self.doc.span(range)));
        words["text"] = self.doc.plain(range).into();
        words["provision"] = self.doc.cite(self.doc.node_at(range.start)).into();
        words
    }

    fn line(&self, id: NodeId) -> usize {
        self.lines.line(self.doc.span(&self.doc[id].range).start)
    }

    fn instrument(&self, front: &Front) -> Value {
        let plain = |range: &Option<ProseRange>| range.as_ref().map(|range| self.doc.plain(range));
        let children: Value =
            self.doc[front.instrument].children.iter().map(|&id| self.node(id)).collect();
        json!({"title": plain(&front.title), "company": plain(&front.company), "date": plain(&front.date), "children": children})
    }

    fn node(&self, id: NodeId) -> Value {
        let (doc, node) = (self.doc, &self.doc[id]);
        json!({
            "id": id,
            "kind": node.kind,
            "label": doc.text(&node.label),
            "number": node.number.as_ref().map(|number| number.value),
            "caption": node.caption.as_ref().map(|caption| doc.plain(caption)),
            "line": self.line(id),
            "text": doc.plain(&node.body),
            "children": node.children.iter().map(|&child| self.node(child)).collect::<Value>(),
        })
    }

    fn reference(&self, model: &Model, reference: &Reference) -> Value {
        let (status, targets) = match &reference.resolution {
            Resolution::Resolved(_) => ("resolved", model.references.covered(self.doc, reference)),
            Resolution::Ambiguous(candidates) => ("ambiguous", candidates.clone()),
            Resolution::External => ("external", Vec::new()),
            Resolution::Dangling { .. } => ("dangling", Vec::new()),
        };
        let mut entry = self.words(&reference.range);
        entry["status"] = status.into();
        entry["targets"] = targets
            .into_iter()
            .map(|id| json!({"id": id, "provision": self.doc.cite(id), "line": self.line(id)}))
            .collect();
        if let Scope::External(name) = &model.references.citations()[reference.citation].scope {
            entry["instrument"] = self.doc.text(name).into();
        }
        entry
    }
}
