//! Items of a list that state one condition between them.

use tiaowen_syntax::Kind;

use super::Reader;
use super::draft::{Draft, Listed, Threshold};
use crate::approval::{Condition, UnreadReason};
use crate::quantities::words::{ending, starting};

impl Reader<'_> {
    /// Joins the items of 同时满足下列条件, and gives up on a list that does not say how they join.
    pub(super) fn join_lists(&mut self) {
        let mut joined: Vec<Draft> = Vec::with_capacity(self.drafts.len());
        for draft in std::mem::take(&mut self.drafts) {
            if let Some(last) = joined.last_mut()
                && self.are_like_items(last, &draft)
                && let Some(both) = self.joint_threshold(last, &draft)
            {
                last.threshold = both;
                last.origin.range.end = draft.origin.range.end;
            } else {
                joined.push(draft);
            }
        }
        self.drafts = joined;
    }

    fn are_like_items(&self, first: &Draft, second: &Draft) -> bool {
        let (own, theirs) = (second.origin.node, first.origin.node);
        own != theirs
            && self.doc[own].parent == self.doc[theirs].parent
            && self.doc[own].kind == Kind::Item
            && (first.listed, &first.outcomes, &first.parties)
                == (second.listed, &second.outcomes, &second.parties)
    }

    /// None when each stands alone.
    fn joint_threshold(&self, first: &Draft, second: &Draft) -> Option<Threshold> {
        let says = |joints: &[&'static str]| {
            let mut lines =
                self.doc.text(&(first.origin.range.start..second.origin.range.end)).lines();
            lines.any(|line| ending(line.trim_end_matches(['；', '，']), joints).is_some())
                || starting(self.doc.text(&second.origin.range), joints).is_some()
        };
        let is_all_of = second.listed == Listed::AllOf;
        let is_unsaid =
            second.listed == Listed::Unsaid && has_one_figure(first) && has_one_figure(second);
        match first.condition().zip(second.condition()) {
            Some((first, second)) if is_all_of || is_unsaid && says(&["且", "同时"]) => {
                Some(Threshold::Stated(Condition::all([first.clone(), second.clone()])))
            }
            _ if is_all_of || is_unsaid && !says(&["或", "或者"]) => {
                Some(Threshold::Unread(UnreadReason::UnclearLogic))
            }
            _ => None,
        }
    }
}

fn has_one_figure(draft: &Draft) -> bool {
    let tests = draft.condition().map(Condition::tests);
    tests.is_some_and(|tests| tests.windows(2).all(|pair| pair[0].written == pair[1].written))
}
