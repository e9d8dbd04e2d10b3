//! One row of the approval table.

use serde::{Deserialize, Serialize};
use tiaowen_source::Lang;
use tiaowen_syntax::{NodeId, ProseRange};

use super::{Condition, Deal, DealKind, Party, Region, Side};

/// From the lowest to the highest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Approver {
    /// 总经理, 总裁, or their office meeting.
    Manager,
    Chair,
    Board,
    Shareholders,
}

impl Approver {
    pub const ALL: [Approver; 4] =
        [Approver::Manager, Approver::Chair, Approver::Board, Approver::Shareholders];

    /// Whether it is the manager or the chair.
    pub fn is_below_board(self) -> bool {
        self < Approver::Board
    }

    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Approver::Manager => lang.pick("总经理", "the general manager"),
            Approver::Chair => lang.pick("董事长", "the chair"),
            Approver::Board => lang.pick("董事会", "the board"),
            Approver::Shareholders => lang.pick("股东会", "the shareholders"),
        }
    }
}

/// What a clause requires of the deals that it covers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Outcome {
    Approval(Approver),
    /// The independent directors' prior consent.
    Consent,
    Disclosure,
    /// An audit or appraisal report.
    Audit,
    /// The deal may not be made, save for the exceptions that the provision names.
    Ban,
}

impl Outcome {
    pub const ALL: [Outcome; 8] = [
        Outcome::Approval(Approver::Manager),
        Outcome::Approval(Approver::Chair),
        Outcome::Approval(Approver::Board),
        Outcome::Approval(Approver::Shareholders),
        Outcome::Consent,
        Outcome::Disclosure,
        Outcome::Audit,
        Outcome::Ban,
    ];

    /// As written in JSON and in rulebooks.
    pub fn id(self) -> &'static str {
        match self {
            Outcome::Approval(Approver::Manager) => "manager",
            Outcome::Approval(Approver::Chair) => "chair",
            Outcome::Approval(Approver::Board) => "board",
            Outcome::Approval(Approver::Shareholders) => "shareholders",
            Outcome::Consent => "consent",
            Outcome::Disclosure => "disclosure",
            Outcome::Audit => "audit",
            Outcome::Ban => "ban",
        }
    }

    pub fn from_id(id: &str) -> Option<Outcome> {
        Outcome::ALL.into_iter().find(|outcome| outcome.id() == id)
    }

    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Outcome::Approval(Approver::Manager) => lang.pick("总经理审批", "manager's approval"),
            Outcome::Approval(Approver::Chair) => lang.pick("董事长审批", "chair's approval"),
            Outcome::Approval(Approver::Board) => lang.pick("董事会审议", "board review"),
            Outcome::Approval(Approver::Shareholders) => {
                lang.pick("股东会审议", "shareholders' review")
            }
            Outcome::Consent => lang.pick("独立董事同意", "independent directors' consent"),
            Outcome::Disclosure => lang.pick("披露", "disclosure"),
            Outcome::Audit => lang.pick("审计或评估", "audit or appraisal"),
            Outcome::Ban => lang.pick("原则上禁止", "ban"),
        }
    }

    pub fn approver(self) -> Option<Approver> {
        match self {
            Outcome::Approval(approver) => Some(approver),
            _ => None,
        }
    }
}

/// Where a clause stands in a policy.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Origin {
    pub node: NodeId,
    /// The words that state its condition, from within the node's body.
    pub range: ProseRange,
}

impl Origin {
    fn covers(&self, range: &ProseRange) -> bool {
        self.range.contains(&range.start)
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Clause {
    pub parties: Vec<Party>,
    pub kinds: Vec<DealKind>,
    pub condition: Condition,
    /// In order, each once. "The board and then the shareholders" holds both.
    pub outcomes: Vec<Outcome>,
    /// It takes only the deals that no other clause gives to an approver: 其他关联交易, 未达到…标准的.
    pub catch_all: bool,
    /// 第十四条第（一）项, or a rulebook's article.
    pub citation: String,
    /// None in a rulebook.
    pub origin: Option<Origin>,
}

impl Clause {
    /// The highest approver that it names.
    pub fn approver(&self) -> Option<Approver> {
        self.outcomes.iter().filter_map(|outcome| outcome.approver()).max()
    }

    /// Whether it asks for `outcome`. Of the approvers, only its highest counts.
    pub fn requires(&self, outcome: Outcome) -> bool {
        match outcome {
            Outcome::Approval(approver) => self.approver() == Some(approver),
            _ => self.outcomes.contains(&outcome),
        }
    }

    pub fn is_about(&self, party: Party, kind: DealKind) -> bool {
        self.parties.contains(&party) && self.kinds.contains(&kind)
    }

    /// Whether it is about guarantees or assistance alone.
    pub fn is_special(&self) -> bool {
        !self.kinds.contains(&DealKind::Ordinary)
    }

    /// Whether it takes its figures from another provision: 达到披露标准的, 未达到第九条标准的.
    pub fn borrows_figures(&self) -> bool {
        let is_elsewhere = |written: &ProseRange| {
            self.origin.as_ref().is_some_and(|origin| !origin.covers(written))
        };
        self.condition.tests().iter().filter_map(|test| test.written.as_ref()).all(is_elsewhere)
            && self.condition != Condition::ALWAYS
            && self.origin.is_some()
    }

    /// None when the answer turns on a figure that the deal lacks.
    pub fn covers(&self, deal: &Deal) -> Option<bool> {
        if self.is_about(deal.party, deal.kind) { self.condition.holds(deal) } else { Some(false) }
    }

    pub fn region(&self) -> Region {
        Region::of(&self.parties, &self.kinds).limited_to(&self.condition)
    }

    /// Whether `other` has the say over a deal that both cover. Where neither of two approvers
    /// yields, the policy contradicts itself.
    pub fn yields_to(&self, other: &Clause) -> bool {
        let (Some(own), Some(theirs)) = (self.approver(), other.approver()) else { return false };
        let (stated, rest) = if self.catch_all { (other, self) } else { (self, other) };
        // A catch-all gives way to every tier but a mere step on the way up to it.
        if self.catch_all != other.catch_all
            && !(stated.is_a_low_step() && stated.approver() < rest.approver())
        {
            return self.catch_all;
        }
        if own == theirs || own == Approver::Shareholders {
            return false;
        }
        if self.is_special() != other.is_special() {
            return other.is_special() || theirs == Approver::Shareholders;
        }
        if own > theirs {
            return self.delegates_to(other);
        }
        // A tier with no upper limit is a step on the way up, as the board always is.
        let escalates = own == Approver::Board || !self.condition.looks(Side::Below);
        escalates && (theirs == Approver::Shareholders || !other.delegates_to(self))
    }

    /// 100万元以上的须经董事长批准
    fn is_a_low_step(&self) -> bool {
        self.approver().is_some_and(Approver::is_below_board)
            && self.condition.looks(Side::Above)
            && !self.condition.looks(Side::Below)
    }

    /// "The board may decide up to 3000万" leaves room for "the manager may decide up to 300万".
    fn delegates_to(&self, lower: &Clause) -> bool {
        !self.condition.looks(Side::Above) && lower.condition.looks(Side::Below)
    }
}

/// A provision that seems to belong in the table, but was not understood.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Unread {
    pub origin: Origin,
    pub citation: String,
    pub reason: UnreadReason,
    /// Whom it may be about.
    pub parties: Vec<Party>,
    pub kinds: Vec<DealKind>,
    /// What it seems to require; empty when that is what was not understood.
    pub outcomes: Vec<Outcome>,
}

impl Unread {
    /// The deals whose treatment it could change.
    pub fn region(&self) -> Region {
        Region::of(&self.parties, &self.kinds)
    }

    /// Whether it could be what asks for `outcome`.
    pub fn may_require(&self, outcome: Outcome) -> bool {
        self.outcomes.is_empty() || self.outcomes.contains(&outcome)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum UnreadReason {
    NoOutcome,
    NoComparator,
    UnknownBase,
    ForeignCurrency,
    UnitInHeader,
    UnclearLogic,
    UnknownStandard,
    SpecialCase,
    TooMany,
}

impl UnreadReason {
    pub fn describe(self, lang: Lang) -> &'static str {
        let (zh, en) = match self {
            Self::NoOutcome => ("未读出由谁审批", "it is not clear who approves"),
            Self::NoComparator => (
                "未读出数额是上限还是下限",
                "it is not clear whether a figure is a floor or a ceiling",
            ),
            Self::UnknownBase => (
                "比例的基数不是净资产、总资产或市值",
                "a ratio is not of net assets, total assets or market value",
            ),
            Self::ForeignCurrency => ("金额不是人民币", "an amount is not in renminbi"),
            Self::UnitInHeader => {
                ("数字的单位写在表头", "the unit of a figure is in the table's header")
            }
            Self::UnclearLogic => {
                ("未读出各项条件之间是“且”还是“或”", "it is not clear how its conditions combine")
            }
            Self::UnknownStandard => {
                ("所指的标准不在本文中，或未能找到", "the standard that it points at was not found")
            }
            Self::SpecialCase => {
                ("只适用于某一类交易或情形", "it applies to one sort of deal or situation only")
            }
            Self::TooMany => {
                ("标准过多，自此以下未读", "there are too many thresholds; the rest were not read")
            }
        };
        lang.pick(zh, en)
    }
}
