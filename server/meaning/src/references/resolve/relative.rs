//! References that count from where they stand: 本条, 前款, a bare 第（三）项.

use tiaowen_syntax::{Kind, NodeId};

use super::{Resolver, kind_of, unclear};
use crate::references::descend::{Descent, MAX_NODES, is_styled_as, items_under};
use crate::references::{Anchor, Reference, Resolution, Step, Unit};

impl Resolver<'_> {
    pub(super) fn this(&self, unit: Unit, steps: &[Step], from: NodeId) -> Descent {
        let doc = self.doc;
        let mut bases: Vec<NodeId> =
            doc.ancestors(from).filter(|&id| doc[id].kind == kind_of(unit)).collect();
        if unit == Unit::Paragraph {
            // Some drafters call a top-level item a 款.
            bases.extend(doc.ancestors(from).filter(|&id| doc[id].kind == Kind::Item));
            if steps.is_empty()
                && let Some(outer) = bases.iter().rposition(|&id| doc[id].kind == Kind::Paragraph)
            {
                bases.swap(0, outer);
            }
        }
        self.first_that_resolves(bases, steps, from)
    }

    pub(super) fn previous(
        &self,
        unit: Unit,
        count: usize,
        steps: &[Step],
        from: NodeId,
    ) -> Descent {
        let doc = self.doc;
        let Some(own) = doc
            .enclosing(from, kind_of(unit))
            .filter(|_| doc.enclosing(from, Kind::Article).is_some())
        else {
            return unclear();
        };
        let mut before = self.before(own, count);
        let mut calls_item_a_paragraph = false;
        let holder = doc[own].parent.filter(|&parent| doc[parent].kind == Kind::Item);
        if before.len() < count
            && let Some(item) = holder.filter(|_| unit == Unit::Paragraph)
        {
            before.insert(0, item);
        } else if before.is_empty() && unit == Unit::Paragraph {
            before = doc
                .ancestors(from)
                .take_while(|&id| id != own)
                .map(|item| self.before(item, count))
                .find(|items| !items.is_empty())
                .unwrap_or_default();
            calls_item_a_paragraph = !before.is_empty();
        }
        if before.len() < count {
            // Within a list, what comes before may be the lead-in or an outer item.
            let in_list = holder.is_some() || unit == Unit::Paragraph && from != own;
            return if in_list {
                unclear()
            } else {
                Descent::ending(Resolution::Dangling { step: None, under: own })
            };
        }
        if steps.is_empty() {
            return Descent {
                calls_item_a_paragraph,
                ..Descent::ending(Resolution::Resolved(before))
            };
        }
        let around = doc.ancestors(from).filter(|&id| {
            doc[id].kind == Kind::Paragraph && (holder.is_some() || calls_item_a_paragraph)
        });
        self.first_that_resolves(before.into_iter().rev().chain(around), steps, from)
    }

    /// Up to `count` nodes of the same kind that come right before `id`.
    fn before(&self, id: NodeId, count: usize) -> Vec<NodeId> {
        let doc = self.doc;
        let peers = match doc[id].parent {
            Some(parent) if doc[id].kind != Kind::Article => &doc[parent].children,
            _ => doc.articles_in(doc.instrument_of(id)),
        };
        let earlier = peers[..peers.partition_point(|&peer| peer < id)].iter().copied();
        let mut before: Vec<NodeId> =
            earlier.rev().filter(|&peer| doc[peer].kind == doc[id].kind).take(count).collect();
        before.reverse();
        before
    }

    /// 第二款 or 第（三）项 with no article named: of the article at hand, or of the one just cited.
    pub(super) fn bare(&self, reference: &Reference, last_cited: Option<&Reference>) -> Descent {
        const NEAR_BYTES: usize = 60;
        let (doc, from, steps) = (self.doc, reference.from, &reference.steps[..]);
        let Some((article, head)) = doc.enclosing(from, Kind::Article).zip(steps.first()) else {
            return unclear();
        };
        let last_cited = last_cited
            .filter(|last| self.share_an_article(last.from, from) && self.leads_out(last, article));
        let mut bases = Vec::new();
        if head.unit > Unit::Paragraph {
            let is_styled = |id: NodeId| {
                doc[id].number.as_ref().is_some_and(|number| is_styled_as(number, head))
            };
            bases.extend(
                doc.ancestors(from)
                    .filter(|&id| doc[id].kind == Kind::Item && is_styled(id))
                    .filter_map(|id| doc[id].parent),
            );
            // A list that hangs under an item is meant only if the article's own is marked otherwise.
            if !items_under(doc, article).any(is_styled) {
                let before = doc.subtree(article).take_while(|&id| id < from).take(MAX_NODES);
                let last = before.filter(|&id| doc[id].kind == Kind::Item && is_styled(id)).last();
                bases.extend(last.and_then(|id| doc[id].parent));
            }
        }
        bases.push(article);
        if let Some(last) = last_cited {
            let cited = last
                .steps
                .iter()
                .rev()
                .filter(|step| step.unit < head.unit)
                .filter_map(|step| step.node)
                .chain(
                    last.target()
                        .filter(|&id| doc[id].kind == kind_of(head.unit))
                        .and_then(|id| doc[id].parent),
                )
                .take(1);
            let between = doc.text(&(last.range.end..reference.range.start));
            let is_near = reference.anchor == Anchor::None
                && between.len() <= NEAR_BYTES
                && !between.contains(['。', '\n']);
            if is_near && last.target().is_none() {
                return unclear();
            }
            bases.splice(if is_near { 0..0 } else { bases.len()..bases.len() }, cited);
        }
        let descent = self.first_that_resolves(bases, steps, from);
        // With no list in the article, 上述第（二）项 may reach back to anything.
        let has_own = head.unit == Unit::Paragraph
            || doc.subtree(article).any(|id| doc[id].kind == Kind::Item);
        if descent.dangles() && (!has_own || last_cited.is_some()) { unclear() } else { descent }
    }

    /// Whether a reference leads to another article than `article`, or is meant to.
    fn leads_out(&self, reference: &Reference, article: NodeId) -> bool {
        reference.article_step().is_some()
            || reference.target().is_some_and(|id| {
                self.doc[id].kind == Kind::Item && !self.doc.contains(article, id)
            })
    }
}
