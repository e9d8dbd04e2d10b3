//! A clause while it is being read.

use tiaowen_syntax::{NodeId, ProseRange};

use super::pointers::Pointer;
use crate::approval::{
    Approver, Condition, DealKind, Origin, Outcome, Party, Region, UnreadReason,
};

#[derive(Debug, Clone)]
pub(super) enum Threshold {
    Stated(Condition),
    Borrowed(Pointer),
    Unread(UnreadReason),
}

#[derive(Debug, Clone)]
pub(super) struct Draft {
    pub origin: Origin,
    pub parties: Vec<Party>,
    pub kinds: Vec<DealKind>,
    /// 除第九条规定的情形外
    pub excepted: Vec<NodeId>,
    pub threshold: Threshold,
    pub outcomes: Vec<Outcome>,
    pub catch_all: bool,
    /// The name that it gives its deals: 重大关联交易.
    pub name: Option<ProseRange>,
    pub listed: Listed,
    /// It describes its deals in words that a tier for all deals would not use.
    pub is_qualified: bool,
    /// It names the board or disclosure among words that no tier would use:
    /// 提交董事会前应当经党委会研究, 在公告中专项说明.
    pub is_in_passing: bool,
}

/// How an item's condition joins those of the items beside it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Listed {
    Alone,
    AllOf,
    /// The lead-in does not say whether one item is enough.
    Unsaid,
}

impl Draft {
    /// About every deal, and requiring nothing yet.
    pub fn new(node: NodeId, range: ProseRange) -> Self {
        Draft {
            origin: Origin { node, range },
            parties: Party::ALL.to_vec(),
            kinds: DealKind::ALL.to_vec(),
            excepted: Vec::new(),
            threshold: Threshold::Stated(Condition::ALWAYS),
            outcomes: Vec::new(),
            catch_all: false,
            name: None,
            listed: Listed::Alone,
            is_qualified: false,
            is_in_passing: false,
        }
    }

    pub fn approver(&self) -> Option<Approver> {
        highest(&self.outcomes)
    }

    pub fn is_below_board(&self) -> bool {
        self.approver().is_some_and(Approver::is_below_board)
    }

    /// Whether it is about guarantees or assistance alone.
    pub fn is_special(&self) -> bool {
        !self.kinds.contains(&DealKind::Ordinary)
    }

    pub fn is_special_case(&self) -> bool {
        matches!(self.threshold, Threshold::Unread(UnreadReason::SpecialCase))
    }

    pub fn given_up(self, reason: UnreadReason) -> Self {
        Draft { threshold: Threshold::Unread(reason), ..self }
    }

    pub fn region(&self) -> Option<Region> {
        Some(Region::of(&self.parties, &self.kinds).limited_to(self.condition()?))
    }

    pub fn condition(&self) -> Option<&Condition> {
        if let Threshold::Stated(condition) = &self.threshold { Some(condition) } else { None }
    }
}

pub(super) fn highest(outcomes: &[Outcome]) -> Option<Approver> {
    outcomes.iter().filter_map(|outcome| outcome.approver()).max()
}
