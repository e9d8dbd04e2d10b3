//! Renumbering, inserting and deleting provisions so that every reference keeps its target.
//!
//! Each operation makes one [`Numbering`], a map from the provisions as they stand to their new
//! numbers. The headings, the contents and the references are all rewritten from that map.

mod blanks;
mod contents;
mod decimal;
mod follow;
mod layout;
mod mistyped;
mod numbering;
mod ranges;
mod remark;
mod sequence;
mod shift;
mod spelling;

use serde::Serialize;
use tiaowen_meaning::Model;
use tiaowen_meaning::references::References;
use tiaowen_source::{Edit, Span};
use tiaowen_syntax::{Document, NodeId, ProseRange};

use blanks::Filled;
use numbering::Numbering;
pub use remark::{Reason, Refusal, Remark};
use shift::Shift;
use spelling::Spelling;

#[derive(Debug, Clone, Copy, Default)]
pub struct Options {
    /// Gives 第五条之一 a number of its own. Otherwise it stays with the article before it.
    pub flatten: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Before,
    After,
}

/// What an operation would do. All spans are in the text as it stands.
#[derive(Debug, Clone, Default)]
pub struct Plan {
    /// In the order of the text; none overlaps another.
    pub edits: Vec<Edit>,
    /// The same, as a person would list them.
    pub changes: Vec<Change>,
    /// What the drafter should look at afterwards.
    pub remarks: Vec<Remark>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Change {
    pub kind: ChangeKind,
    pub span: Span,
    pub old: String,
    pub new: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum ChangeKind {
    Number,
    Contents,
    Reference,
}

/// Puts chapters, articles and items back in sequence.
pub fn renumber(model: &Model) -> Result<Plan, Refusal> {
    renumber_with(model, Options::default())
}

pub fn renumber_with(model: &Model, options: Options) -> Result<Plan, Refusal> {
    let Some(filled) = Filled::new(model.doc.source()) else {
        let numbering = sequence::number(&model.doc, options, |_| false);
        return plan(&model.doc, &model.references, &numbering);
    };
    let doc = tiaowen_syntax::parse(&filled.text);
    let numbering = sequence::number(&doc, options, |id| filled.was_blank(&doc, id));
    filled.restore(model.doc.source(), plan(&doc, &References::new(&doc), &numbering))
}

/// Adds an article for the drafter to fill in, and moves the later ones down.
pub fn insert_article(model: &Model, article: NodeId, side: Side) -> Result<Plan, Refusal> {
    let doc = &model.doc;
    let shift = Shift::for_insertion(doc, article, side);
    let mut plan = plan(doc, &model.references, &shift.numbering(doc))?;
    plan.edits.push(layout::new_article(doc, article, side, &shift));
    plan.edits.sort();
    Ok(plan)
}

/// Removes an article that nothing cites, and moves the later ones up.
pub fn delete_article(model: &Model, article: NodeId) -> Result<Plan, Refusal> {
    let doc = &model.doc;
    let mut plan = plan(doc, &model.references, &Shift::for_deletion(doc, article).numbering(doc))?;
    plan.edits.push(layout::removal(doc, article));
    plan.edits.sort();
    Ok(plan)
}

fn plan(doc: &Document, references: &References, numbering: &Numbering) -> Result<Plan, Refusal> {
    let mut draft = Draft {
        doc,
        numbering,
        spelling: Spelling::of(doc),
        plan: Plan::default(),
        obstacles: Vec::new(),
    };
    for id in doc.ids() {
        draft.relabel(ChangeKind::Number, id, id);
    }
    mistyped::refuse(&mut draft);
    contents::follow(&mut draft);
    follow::references(&mut draft, references);
    let Draft { mut plan, obstacles, .. } = draft;
    if !obstacles.is_empty() {
        return Err(Refusal { obstacles });
    }
    plan.edits.sort();
    plan.changes.sort_by_key(|change| change.span);
    plan.remarks.sort_by_key(|remark| remark.span);
    Ok(plan)
}

/// Replaces a range of the prose.
type Rewrite = (ProseRange, String);

/// A plan in the making.
struct Draft<'a> {
    doc: &'a Document,
    numbering: &'a Numbering,
    spelling: Spelling,
    plan: Plan,
    obstacles: Vec<Remark>,
}

impl Draft<'_> {
    /// Gives the label of `written` the new number of `provision`.
    fn relabel(&mut self, kind: ChangeKind, written: NodeId, provision: NodeId) {
        let rewrites = self.label_rewrites(written, provision);
        self.change(kind, &self.doc[written].label, rewrites);
    }

    fn label_rewrites(&self, written: NodeId, provision: NodeId) -> Vec<Rewrite> {
        let Some(key) = self.numbering.key(provision) else { return Vec::new() };
        self.spelling.label(self.doc, written, key, self.numbering.is_new(provision))
    }

    /// A provision's label once it is renumbered.
    fn new_label(&self, id: NodeId) -> String {
        rewritten(self.doc, &self.doc[id].label, &self.label_rewrites(id, id))
    }

    /// Records rewrites, in the order of the text, that lie within `whole`.
    fn change(&mut self, kind: ChangeKind, whole: &ProseRange, rewrites: Vec<Rewrite>) {
        let doc = self.doc;
        let (old, new) = (doc.text(whole), rewritten(doc, whole, &rewrites));
        if old != new {
            self.plan
                .edits
                .extend(rewrites.iter().flat_map(|(range, text)| doc.edits(range, text)));
            self.plan.changes.push(Change { kind, span: doc.span(whole), old: old.into(), new });
        }
    }

    fn remark(&mut self, range: &ProseRange, reason: Reason) {
        self.plan.remarks.push(Remark::new(self.doc, range, reason));
    }

    fn refuse(&mut self, range: &ProseRange, reason: Reason) {
        self.obstacles.push(Remark::new(self.doc, range, reason));
    }
}

fn rewritten(doc: &Document, whole: &ProseRange, rewrites: &[Rewrite]) -> String {
    let (mut text, mut done) = (String::new(), whole.start);
    for (range, new) in rewrites {
        text.push_str(doc.text(&(done..range.start)));
        text.push_str(new);
        done = range.end;
    }
    text + doc.text(&(done..whole.end))
}

#[cfg(test)]
mod properties;
#[cfg(test)]
mod tests;
