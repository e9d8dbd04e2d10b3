//! Telling a tier from a side clause: one whose figure is for payments, for contracts under an
//! approved estimate, for emergencies.
//!
//! Such subjects cannot be listed, but a tier is written in a small vocabulary. So a clause is
//! *qualified* when it describes its deals in other words, and it then gives way to the plain ones.

use std::sync::LazyLock;

use tiaowen_syntax::ProseRange;

use super::Reader;
use super::draft::{Draft, Threshold};
use super::statements::Statement;
use super::tokens::Token;
use super::vocabulary::{BEFORE_VERB, DEAL_WORDS, HANDING, PLAIN, STANDARDS, VERBS};
use crate::approval::{Approver, Measure, Outcome, Party, Side, UnreadReason};
use crate::lexicon::Lexicon;

/// Characters of other words that a plain tier may have.
const MOST_STRANGE: usize = 3;

#[derive(Clone, Copy)]
enum Piece {
    Plain,
    /// It opens an aside that ends at one of these.
    Aside(&'static [char]),
}

static PIECES: LazyLock<Lexicon<Piece>> = LazyLock::new(|| {
    let tables =
        [BEFORE_VERB, DEAL_WORDS, HANDING, STANDARDS, VERBS].into_iter().flatten().copied();
    let plain = tables.chain(PLAIN.split(' ')).map(|word| (word, Piece::Plain));
    let asides: [(&str, &[char]); 8] = [
        ("（", &['）']),
        ("《", &['》']),
        ("除", &['外', '，']),
        ("根据", &['，']),
        ("依据", &['，']),
        ("按照", &['，']),
        ("为提高", &['，']),
        ("为了", &['，']),
    ];
    Lexicon::new(plain.chain(asides.map(|(word, ends)| (word, Piece::Aside(ends)))))
});

impl Reader<'_> {
    /// Whether the words in a `part` of the statement go beyond a plain tier's.
    pub(super) fn is_qualified(&self, statement: &Statement, part: ProseRange) -> bool {
        let known = statement.tokens.iter().map(|token: &Token| token.range.clone());
        let (known, end) = (known.skip_while(|it| it.start < part.start), part.end);
        let (mut from, mut strange) = (part.start, 0);
        for ProseRange { start, end: next } in
            known.take_while(|it| it.start < end).chain(Some(end..end))
        {
            strange += strange_characters(self.doc.text(&(from.min(start)..start)));
            from = next;
        }
        strange > MOST_STRANGE
    }

    pub(super) fn set_side_clauses_aside(&mut self) {
        for at in (0..self.drafts.len()).rev() {
            match self.is_side_clause(&self.drafts[at]) {
                true if self.is_policy => {
                    self.drafts[at].threshold = Threshold::Unread(UnreadReason::SpecialCase)
                }
                true => _ = self.drafts.remove(at),
                false => {}
            }
        }
    }

    /// Whether it adds a duty above a bare amount, when each party has a plain tier for the
    /// outcome that it mentions.
    fn is_a_further_duty(&self, draft: &Draft) -> bool {
        let is_alike = |tier: &Draft| match draft.approver() {
            Some(own) => tier.approver() == Some(own),
            None => {
                tier.outcomes.contains(&Outcome::Disclosure)
                    && tier.approver() < Some(Approver::Shareholders)
            }
        };
        let has_tier = |party: &Party| {
            self.drafts.iter().any(|tier| {
                tier.parties == [*party]
                    && is_alike(tier)
                    && tier.condition().is_some_and(|it| it.looks(Side::Above))
                    && !(tier.is_special() || tier.is_qualified || tier.is_in_passing)
            })
        };
        draft.is_in_passing
            && !draft.is_special()
            && !has_ratio(draft)
            && draft.parties.iter().all(has_tier)
    }

    fn is_side_clause(&self, draft: &Draft) -> bool {
        if self.is_a_further_duty(draft) {
            return true;
        }
        if !draft.is_qualified || draft.is_special() || draft.name.is_some() {
            return false;
        }
        let names_no_party = draft.parties == Party::ALL;
        // With a ratio it may be a further test for a higher tier, which the exchange's rule needs.

        let may_be_needed =
            !draft.is_below_board() && !draft.outcomes.is_empty() && has_ratio(draft);
        match may_be_needed {
            true => names_no_party && !self.is_policy,
            false => {
                names_no_party
                    || draft.parties.iter().all(|party| self.has_plain_tier_like(draft, party))
            }
        }
    }

    fn has_plain_tier_like(&self, draft: &Draft, party: &Party) -> bool {
        let is_alike = |other: &Draft| match draft.approver() {
            Some(own) if own.is_below_board() => other.is_below_board(),
            Some(own) => other.approver() == Some(own),
            None => draft.outcomes.iter().all(|outcome| other.outcomes.contains(outcome)),
        };
        self.drafts.iter().any(|other| {
            !other.is_qualified
                && !other.is_special()
                && (other.condition().is_some() || other.catch_all)
                && other.parties.contains(party)
                && is_alike(other)
        })
    }
}

fn has_ratio(draft: &Draft) -> bool {
    draft
        .condition()
        .is_some_and(|it| it.tests().iter().any(|test| test.measure != Measure::Amount))
}

fn strange_characters(mut text: &str) -> usize {
    let mut count = 0;
    while let Some(first) = text.chars().next() {
        text = match PIECES.starting(text) {
            Some((len, Piece::Plain)) => &text[len..],
            Some((_, Piece::Aside(ends))) => text.split_once(ends).map_or("", |(_, rest)| rest),
            None => {
                count += usize::from(!first.is_ascii() && first.is_alphabetic());
                &text[first.len_utf8()..]
            }
        };
    }
    count
}
