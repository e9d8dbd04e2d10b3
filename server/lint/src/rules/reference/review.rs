//! What is wrong with each citation. One citation gets one finding about its target.

use std::rc::Rc;

use tiaowen_meaning::references::aim::{self, Doubt};
use tiaowen_meaning::references::{Citation, Reference, Resolution, Unit};

use crate::rules::prelude::*;

/// The references that these rules speak of: not another instrument's, and not `ref/stale`'s.
pub(super) fn open<'a>(cx: &'a Context) -> impl Iterator<Item = &'a Reference> {
    cx.model.references.all().iter().filter(|reference| is_open(cx, reference))
}

fn is_open(cx: &Context, reference: &Reference) -> bool {
    !reference.is_external() && !cx.history.explains(reference.id)
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Fault<'a> {
    /// The step at this place is not to be found under the node.
    Dangles(&'a Reference, usize, NodeId),
    CitesItself(&'a Reference),
    Doubted,
}

pub(super) struct Faulty<'a> {
    pub citation: &'a Citation,
    pub fault: Fault<'a>,
    pub doubts: &'a [Doubt],
}

pub(super) struct Review(Vec<Doubt>);

impl Review {
    pub fn of(cx: &Context) -> Rc<Review> {
        cx.shared(|cx| {
            let references = &cx.model.references;
            let is_settled = |id| {
                cx.history.explains(id)
                    || cx.history.vouches_for(id) && sure_fault(cx, &references[id]).is_none()
            };
            Review(aim::review(cx.model, &is_settled))
        })
    }

    pub fn doubts_in(&self, citation: &Citation) -> &[Doubt] {
        let before = |end: usize| self.0.partition_point(|doubt| doubt.reference.0 < end);
        &self.0[before(citation.references.start)..before(citation.references.end)]
    }

    pub fn faulty<'a>(&'a self, cx: &'a Context) -> impl Iterator<Item = Faulty<'a>> {
        let references = &cx.model.references;
        references.citations().iter().filter_map(move |citation| {
            let doubts = self.doubts_in(citation);
            let mut open =
                references.of(citation).iter().filter(|reference| is_open(cx, reference));
            let fault = open.find_map(|reference| sure_fault(cx, reference));
            let fault = fault.or((!doubts.is_empty()).then_some(Fault::Doubted))?;
            Some(Faulty { citation, fault, doubts })
        })
    }
}

fn sure_fault<'a>(cx: &Context, reference: &'a Reference) -> Option<Fault<'a>> {
    match reference.resolution {
        Resolution::Dangling { step: Some(place), under } => {
            // Headings in a table of contents or on a cover only look like citations.
            let is_text = cx.doc.enclosing(reference.from, Kind::Preamble).is_none();
            (is_text && reference.steps[place].unit != Unit::Annex)
                .then_some(Fault::Dangles(reference, place, under))
        }
        _ => {
            let is_numbered = reference.steps.last().is_some_and(|step| step.unit >= Unit::Article);
            let target = reference.target().filter(|_| is_numbered)?;
            let holds_it = cx.doc.contains(target, reference.from);
            (holds_it && !is_in_a_series(cx, reference)).then_some(Fault::CitesItself(reference))
        }
    }
}

/// 第十条至第十二条 or 本条第一款、第二款 may well take in the place where it is written.
fn is_in_a_series(cx: &Context, reference: &Reference) -> bool {
    let references = &cx.model.references;
    let starts_range = references.all().get(reference.id.0 + 1).is_some_and(|next| next.ends_range);
    let is_part = reference.article_step().is_none();
    reference.ends_range
        || starts_range
        || is_part && references.citations()[reference.citation].references.len() > 1
}
