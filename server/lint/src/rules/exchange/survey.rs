//! What the exchange rules share: the policy's topics beside the law of each board that it may be on.

use std::borrow::Cow;
use std::rc::Rc;

use tiaowen_meaning::approval::ApprovalTable;
use tiaowen_meaning::topics::{Stance, Statement, Topic, Topics};
use tiaowen_rulebook::{Genre, Law, Part, Provision, Source};

use super::breach::Breach;
use crate::rules::prelude::*;

/// Of one part of the file.
pub(super) struct Survey<'a> {
    pub cx: &'a Context<'a>,
    pub part: &'a Part,
    /// Never empty.
    pub laws: Vec<Law<'a>>,
    topics: Rc<Topics>,
}

pub(super) fn parts(cx: &Context) -> Rc<Vec<Part>> {
    cx.shared(|cx| cx.board.parts(cx.doc))
}

pub(super) fn laws<'a>(cx: &Context<'a>, part: &Part) -> Vec<Law<'a>> {
    cx.settings.rulebooks.laws(&part.choice, cx.settings.as_of)
}

/// The approval table of one instrument.
pub(super) fn table<'a>(cx: &Context<'a>, instrument: NodeId) -> Cow<'a, ApprovalTable> {
    match cx.doc.fronts() {
        [_] => Cow::Borrowed(&cx.model.approvals),
        _ => Cow::Owned(cx.model.approvals.under(cx.doc, instrument)),
    }
}

/// Where a finding about a whole part stands: its title, or its first article's label.
pub(super) fn heading(cx: &Context, part: &Part) -> ProseRange {
    let (doc, instrument) = (cx.doc, part.instruments[0]);
    let first_label =
        || doc.articles_in(instrument).first().map(|&article| doc[article].label.clone());
    doc.front_of(instrument).title.clone().or_else(first_label).unwrap_or_default()
}

impl<'a> Survey<'a> {
    /// Runs `check` on each part of the file that some rulebook binds.
    pub fn each(cx: &Context, findings: &mut Vec<Finding>, check: fn(&Survey, &mut Vec<Finding>)) {
        for part in parts(cx).iter() {
            let laws = laws(cx, part);
            if !laws.is_empty() {
                let topics = cx.shared(|cx| Topics::new(cx.model));
                check(&Survey { cx, part, laws, topics }, findings);
            }
        }
    }

    pub fn is_related_party_policy(&self) -> bool {
        self.part.choice.genre == Genre::RelatedPartyPolicy
    }

    pub fn table(&self) -> Cow<'a, ApprovalTable> {
        table(self.cx, self.part.instruments[0])
    }

    pub fn on(&self, topic: Topic) -> &[Statement] {
        let (all, range) = (self.topics.on(topic), &self.part.range);
        let rest = &all[all.partition_point(|it| it.range.start < range.start)..];
        &rest[..rest.partition_point(|it| it.range.start < range.end)]
    }

    pub fn taking(&self, topic: Topic, stance: Stance) -> impl Iterator<Item = &Statement> {
        self.on(topic).iter().filter(move |statement| statement.stance == stance)
    }

    pub fn affirms(&self, topic: Topic) -> bool {
        self.taking(topic, Stance::Affirms).next().is_some()
    }

    /// The provisions on `topic` that the policy `fails`, if every board has one.
    pub fn breach(&self, topic: Topic, fails: impl Fn(&Provision) -> bool) -> Option<Breach<'a>> {
        let failed = |law| Law::provisions(law, topic).filter(|(_, provision)| fails(provision));
        // With the board in doubt, a national rule says it once for all.
        let binds_all = |source: &Source| {
            let is_same_book = |(other, _): (Source, _)| std::ptr::eq(other.book, source.book);
            self.laws.len() == 1 || self.laws.iter().all(|law| failed(law).any(is_same_book))
        };
        let best =
            |law| failed(law).min_by_key(|(source, _)| (source.evidence, !binds_all(source)));
        self.laws.iter().map(best).collect::<Option<_>>().map(Breach)
    }

    pub fn requirement(&self, topic: Topic) -> Option<Breach<'a>> {
        self.breach(topic, |_| true)
    }
}
