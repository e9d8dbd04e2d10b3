//! The particulars of a provision: its figure, the things that it lists, the relief that it gives.

use std::cmp::Ordering;

use rust_decimal::Decimal;
use tiaowen_source::{Lang, tr};
use tiaowen_syntax::numeral;

use super::Topic;
use crate::quantities::write_percent;

/// A floor on a part of a whole: of the votes, of the shares.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Share {
    pub numerator: Decimal,
    /// 100 for a percentage.
    pub denominator: u32,
    pub inclusive: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Figure {
    Share(Share),
    Months(u32),
    People(u32),
    Age(u32),
}

impl Figure {
    /// Which is the larger; "more than half" is larger than "half or more". None for unlike figures.
    pub fn compare(self, other: Figure) -> Option<Ordering> {
        match (self, other) {
            (Figure::Share(a), Figure::Share(b)) => {
                let scaled = |of: Share, by: Share| of.numerator.checked_mul(by.denominator.into());
                Some(scaled(a, b)?.cmp(&scaled(b, a)?).then(b.inclusive.cmp(&a.inclusive)))
            }
            (Figure::Months(a), Figure::Months(b))
            | (Figure::People(a), Figure::People(b))
            | (Figure::Age(a), Figure::Age(b)) => Some(a.cmp(&b)),
            _ => None,
        }
    }

    /// As a policy would write it: 过半数, 三分之二以上, 5%以上, 十二个月.
    pub fn describe(self, lang: Lang) -> String {
        let count = |n: u32| lang.pick(numeral::chinese(n), n.to_string());
        match self {
            Figure::Share(share) => share.describe(lang),
            Figure::Months(n) if n > 12 && n % 12 == 0 => {
                tr!(lang, "{}年", "{} years", count(n / 12))
            }
            Figure::Months(n) => tr!(lang, "{}个月", "{} months", count(n)),
            Figure::People(n) => tr!(lang, "{}人", "{} people", count(n)),
            Figure::Age(n) => tr!(lang, "{}周岁", "age {}", count(n)),
        }
    }
}

impl Share {
    fn describe(self, lang: Lang) -> String {
        let Share { numerator, denominator, inclusive } = self;
        let part = match (u32::try_from(numerator), denominator) {
            (Ok(1), 2) if !inclusive => return lang.pick("过半数", "more than half").to_owned(),
            (Ok(1), 2) => lang.pick("半数", "half").to_owned(),
            (Ok(n), d) if d != 100 && lang == Lang::Zh => {
                format!("{}分之{}", numeral::chinese(d), numeral::chinese(n))
            }
            (_, 100) => write_percent(numerator),
            (_, d) => format!("{numerator}/{d}"),
        };
        match inclusive {
            true => tr!(lang, "{part}以上", "{part} or more"),
            false => tr!(lang, "超过{part}", "more than {part}"),
        }
    }
}

/// What a topic's figure is, and which way it grows stricter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Gauge {
    /// `share`, `months`, `people` or `age`, as in rulebooks.
    pub unit: &'static str,
    /// How a looser figure compares with a stricter one.
    pub looser: Ordering,
}

impl Topic {
    pub fn gauge(self) -> Option<Gauge> {
        use Topic::*;
        let (unit, looser) = match self {
            RelatedHolding | ProposalHolding => ("share", Ordering::Greater),
            IndependentConsent | ShareholderMajority | GuaranteeMeetingVote | Quorum | Majority
            | GuaranteeVote | GuaranteeBoardVote | AssistanceVote => ("share", Ordering::Less),
            LookBack | LookForward | Cumulation => ("months", Ordering::Less),
            Renewal | WealthQuota | AuditAge | AppraisalAge => ("months", Ordering::Greater),
            TooFewDirectors => ("people", Ordering::Less),
            AdultChild => ("age", Ordering::Greater),
            _ => return None,
        };
        Some(Gauge { unit, looser })
    }
}

/// What an exemption spares a deal, from the least to the most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relief {
    None,
    Audit,
    /// The exchange may be asked to waive the shareholders' meeting.
    OnApplication,
    Shareholders,
    Full,
}

impl Relief {
    pub const ALL: [Relief; 5] =
        [Relief::None, Relief::Audit, Relief::OnApplication, Relief::Shareholders, Relief::Full];

    pub fn id(self) -> &'static str {
        ["none", "audit", "on-application", "shareholders", "full"][self as usize]
    }

    /// A verb phrase.
    pub fn describe(self, lang: Lang) -> &'static str {
        match self {
            Relief::None => lang.pick("不予豁免", "gets the usual review"),
            Relief::Audit => lang.pick("免于审计或评估", "needs no audit or appraisal"),
            Relief::OnApplication => lang.pick(
                "可向交易所申请豁免股东会审议",
                "may skip the shareholders if the exchange agrees",
            ),
            Relief::Shareholders => lang.pick("免于提交股东会审议", "skips the shareholders"),
            Relief::Full => {
                lang.pick("免于按关联交易审议", "skips related-party review altogether")
            }
        }
    }
}

macro_rules! elements {
    ($($element:ident $id:literal $zh:literal $en:literal)*) => {
        /// One entry of a list, or one condition, that a provision may hold.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Element {
            $(#[doc = $en] $element,)*
        }

        impl Element {
            pub const ALL: &[Element] = &[$(Element::$element,)*];
        }

        const ELEMENTS: &[(&str, &str, &str)] = &[$(($id, $zh, $en),)*];
    };
}

elements! {
    Spouse "spouse" "配偶" "spouse"
    Parents "parents" "父母" "parents"
    SpousesParents "spouses-parents" "配偶的父母" "the spouse's parents"
    Siblings "siblings" "兄弟姐妹" "siblings"
    SiblingsSpouses "siblings-spouses" "兄弟姐妹的配偶" "siblings' spouses"
    Children "children" "子女" "children"
    ChildrensSpouses "childrens-spouses" "子女的配偶" "children's spouses"
    SpousesSiblings "spouses-siblings" "配偶的兄弟姐妹" "the spouse's siblings"
    ChildrensInLaws "childrens-in-laws" "子女配偶的父母" "the parents of a child's spouse"
    Directors "directors" "董事" "directors"
    Supervisors "supervisors" "监事" "supervisors"
    Officers "officers" "高级管理人员" "senior officers"
    Holders "holders" "持股达到比例的自然人" "individuals with a large holding"
    OwnOfficers "own-officers" "公司的董事、高级管理人员" "the company's directors and officers"
    ControllersOfficers "controllers-officers" "控制公司的法人的董事、监事、高级管理人员" "the controlling entity's directors, supervisors and officers"
    Counterparty "counterparty" "交易对方本人" "the counterparty itself"
    Controls "controls" "控制交易对方的人" "those who control the counterparty"
    Controlled "controlled" "被交易对方控制的人" "those whom the counterparty controls"
    CommonControl "common-control" "与交易对方受同一方控制的人" "those under common control with the counterparty"
    Employed "employed" "在交易对方一方任职的人" "those employed on the counterparty's side"
    Family "family" "交易对方或其控制人的关系密切的家庭成员" "the close family of the counterparty or its controller"
    OfficersFamily "officers-family" "交易对方一方董事、高级管理人员的家庭成员" "the close family of the counterparty's directors and officers"
    RestrictedVotes "restricted-votes" "表决权因未履行完毕的协议而受限制的股东" "shareholders whose votes an unfinished agreement restricts"
    SameParty "same-party" "与同一关联人的交易" "deals with the same party"
    SameSubject "same-subject" "与不同关联人就相关标的的交易" "deals with different parties on a related subject"
    NotControllers "not-controllers" "该参股公司不受控股股东、实际控制人控制" "that the controller does not control the associate"
    ProRata "pro-rata" "其他股东按出资比例提供同等条件的资助" "that the other shareholders lend pro rata on the same terms"
    FairPrice "fair-price" "难以形成公允价格的不予豁免" "that it can produce a fair price"
    NoConsideration "no-consideration" "不支付对价、不附任何义务" "that nothing is paid or owed in return"
    NoSecurity "no-security" "公司不为此提供担保" "that the company gives no security"
    Lpr "lpr" "贷款市场报价利率（LPR）" "the loan prime rate (LPR)"
    BenchmarkRate "benchmark-rate" "同期贷款基准利率" "the central bank's benchmark lending rate"
}

impl Element {
    /// As written in JSON and in rulebooks.
    pub fn id(self) -> &'static str {
        ELEMENTS[self as usize].0
    }

    pub fn name(self, lang: Lang) -> &'static str {
        let (_, zh, en) = ELEMENTS[self as usize];
        lang.pick(zh, en)
    }
}
