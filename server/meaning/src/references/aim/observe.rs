//! The signs that one candidate shows, read against the words that cite it.

use tiaowen_syntax::{Kind, NodeId};

use super::Level;
use super::reader::Reader;
use super::roles::{BREACH, SANCTION};
use super::signs::{Sign, Signs};
use super::slot::{Series, Slot};
use crate::references::{Reference, Unit};

/// The references, or nodes, of one candidate that are looked at.
pub(super) const MAX_LOOKS: usize = 16;
const CATCH_ALL_BYTES: usize = 400;

impl Reader<'_> {
    /// None if the series has no provision of that number.
    pub fn signs(&self, series: &Series, slot: &Slot, value: u32) -> Option<Signs> {
        let candidate = series.member(value)?;
        let mut signs = Signs::NONE;
        let parts = self.parts(slot, candidate);
        signs.set(Sign::LacksPart, parts.is_none());
        let whole = [candidate];
        let targets = parts.as_deref().filter(|parts| !parts.is_empty()).unwrap_or(&whole);
        // A provision shares every word with itself, which shows nothing.
        if parts.is_some() && targets.iter().any(|&target| self.doc.contains(target, slot.from)) {
            signs.set(Sign::CitesItself, true);
            return Some(signs);
        }
        self.overlap(slot, candidate, targets, &mut signs);
        self.roles(series, slot, value, targets, &mut signs);
        self.shape(slot, candidate, targets, &mut signs);
        self.position(series, slot, candidate, &mut signs);
        if slot.list_len > 1 {
            signs.share_among(slot.list_len);
        }
        Some(signs)
    }

    fn roles(
        &self,
        series: &Series,
        slot: &Slot,
        value: u32,
        targets: &[NodeId],
        signs: &mut Signs,
    ) {
        let asks = self.query(slot).asks;
        let shown_by = |&id: &NodeId| match series.level {
            Level::Article => self.index.shown_with_lead_in(self.doc, id),
            Level::Part => self.index.shown(id),
        };
        let shown = targets.iter().map(shown_by).fold(0, |all, roles| all | roles);
        for (place, sign) in signs.roles().iter_mut().enumerate() {
            *sign = (((asks & shown) >> place) & 1) as f32;
        }
        if series.level == Level::Part && self.doc[targets[0]].kind == Kind::Item {
            let shared = asks & shown & self.index.shown_by_lead_in(self.doc, targets[0]);
            signs.set(Sign::RoleOfLeadIn, shared.count_ones() as f32);
        }
        let has = |roles: u32, role: usize| roles & 1 << role != 0;

        signs.set(Sign::BreachOfSanction, has(shown, SANCTION) && has(asks, BREACH));
        signs.set(Sign::DutyForSanction, self.is_in_sanction(slot) && has(shown, BREACH));

        let beyond = match slot.range_ends(self.references) {
            (_, true) => series.member(value + 1),
            (true, _) => series.member(value.saturating_sub(1)),
            _ => None,
        };
        signs.set(
            Sign::RangeGoesOn,
            beyond.is_some_and(|id| self.index.shown(id) & asks & shown != 0),
        );
    }

    fn shape(&self, slot: &Slot, candidate: NodeId, targets: &[NodeId], signs: &mut Signs) {
        let (doc, steps) = (self.doc, &slot.reference(self.references).steps);
        let length: usize = targets.iter().map(|&id| doc[id].range.len()).sum();
        signs.set(Sign::Length, (length as f32 / 300.0).ln().clamp(-2.0, 2.0));
        let has_several = doc[candidate]
            .children
            .iter()
            .rev()
            .take(MAX_LOOKS)
            .any(|&id| doc[id].kind == Kind::Paragraph && doc[id].ordinal > 1);
        let has_list = |id: NodeId| {
            doc.subtree(id).skip(1).take(MAX_LOOKS).any(|id| doc[id].kind == Kind::Item)
        };
        match steps.get(slot.place + 1) {
            _ if signs.get(Sign::LacksPart) > 0.0 => {}
            Some(step) if step.unit == Unit::Paragraph && !step.bracketed => {
                signs.set(Sign::OnlyParagraph, !has_several);
            }
            Some(_) => signs.set(Sign::ItemWithoutParagraph, has_several),
            None => {
                signs.set(Sign::HasParagraphs, has_several);
                signs.set(Sign::HasList, has_list(candidate));
            }
        }
        let is_listed = |&id: &NodeId| doc[id].kind == Kind::Item || has_list(id);
        signs.set(Sign::ListAsked, self.query(slot).asks_for_list && targets.iter().any(is_listed));
        signs.set(Sign::CatchAll, targets.iter().any(|&id| self.is_catch_all(id)));
        if doc[candidate].kind == Kind::Item {
            signs.set(Sign::ItemLength, signs.get(Sign::Length));
        }
    }

    pub fn is_catch_all(&self, id: NodeId) -> bool {
        let (doc, body) = (self.doc, self.doc.body(id));
        let is_last = doc[id].parent.is_some_and(|list| doc[list].children.last() == Some(&id));
        doc[id].kind == Kind::Item
            && is_last
            && body.len() < CATCH_ALL_BYTES
            && body.contains("其他")
    }

    /// Whether the citation says that its target is broken, or stands in a sanction.
    pub fn speaks_of_breach(&self, slot: &Slot) -> bool {
        self.query(slot).asks & 1 << BREACH != 0 || self.is_in_sanction(slot)
    }

    fn is_in_sanction(&self, slot: &Slot) -> bool {
        self.index.shown_with_lead_in(self.doc, slot.from) & 1 << SANCTION != 0
    }

    fn position(&self, series: &Series, slot: &Slot, candidate: NodeId, signs: &mut Signs) {
        let (doc, articles) = (self.doc, self.doc.articles());
        let peer = doc.ancestors(slot.from).find(|&id| doc[id].parent == doc[candidate].parent);
        let distance = match series.level {
            Level::Article => {
                let place = |id: NodeId| articles.partition_point(|&article| article <= id);
                place(slot.from).abs_diff(place(candidate))
            }
            Level::Part => {
                peer.map_or(0, |peer| doc[peer].ordinal.abs_diff(doc[candidate].ordinal) as usize)
            }
        };
        let is_just_before = distance == 1 && candidate < slot.from;
        signs.set(Sign::HoldsCitation, doc.contains(candidate, slot.from));
        signs.set(Sign::JustBefore, is_just_before);
        signs.set(Sign::CouldBePrevious, is_just_before && self.is_alone(slot));
        signs.set(Sign::Later, candidate > slot.from);
        signs.set(Sign::Distance, (distance.max(1) as f32).ln());
        signs.set(Sign::SameChapter, peer.is_some());
        signs.set(Sign::FirstOfItsGroup, doc[candidate].ordinal == 1);
        signs.set(
            Sign::FirstOrLast,
            [articles.first(), articles.last()].contains(&Some(&candidate)),
        );

        signs.set(Sign::CitesTheSame, self.cites_the_same(slot, candidate));
    }

    fn cites_the_same(&self, slot: &Slot, candidate: NodeId) -> bool {
        let own = slot.reference(self.references);
        let is_the_same = |other: &Reference| {
            let (ours, theirs) = (own.steps.iter().take(slot.place + 1), other.steps.iter());
            other.from != slot.from
                && !other.is_external()
                && other.steps.len() > slot.place
                && ours
                    .zip(theirs)
                    .all(|(a, b)| (a.unit, a.value, &a.prefix) == (b.unit, b.value, &b.prefix))
        };
        let cited = self.references.within(&self.doc[candidate].range);
        let has_same_parts = |other: &Reference| {
            own.steps.len() > slot.place + 1
                && other.steps.len() == own.steps.len()
                && other.from != slot.from
                && other.steps[0].unit == own.steps[0].unit
                && slot.later_values(other).eq(slot.later_values(own))
        };
        let is_peer = |other: &Reference| is_the_same(other) || has_same_parts(other);
        cited.iter().take(MAX_LOOKS).any(is_peer)
    }
}
