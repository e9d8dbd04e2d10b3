//! One deal, and the things about it that decide who approves it.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use tiaowen_source::{Lang, tr};

use crate::quantities::{Base, write_amount, write_percent};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Party {
    Natural,
    Legal,
}

impl Party {
    pub const ALL: [Party; 2] = [Party::Natural, Party::Legal];

    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Party::Natural => lang.pick("关联自然人", "related natural person"),
            Party::Legal => lang.pick("关联法人", "related legal person"),
        }
    }

    /// The name of the one party, or else of both.
    pub fn names(parties: &[Party], lang: Lang) -> &'static str {
        match parties {
            [party] => party.name(lang),
            _ => lang.pick("关联人", "any related party"),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DealKind {
    /// Anything but the other two.
    Ordinary,
    Guarantee,
    Assistance,
}

impl DealKind {
    pub const ALL: [DealKind; 3] = [DealKind::Ordinary, DealKind::Guarantee, DealKind::Assistance];

    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            DealKind::Ordinary => lang.pick("一般交易", "ordinary deal"),
            DealKind::Guarantee => lang.pick("提供担保", "guarantee"),
            DealKind::Assistance => lang.pick("提供财务资助", "financial assistance"),
        }
    }
}

/// What a threshold measures.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Measure {
    /// In yuan.
    Amount,
    /// The amount as a percentage of a base: 0.5 is 0.5%.
    Share(Base),
}

impl Measure {
    pub const ALL: [Measure; 4] = [
        Measure::Amount,
        Measure::Share(Base::NetAssets),
        Measure::Share(Base::TotalAssets),
        Measure::Share(Base::MarketValue),
    ];

    pub(super) fn index(self) -> usize {
        match self {
            Measure::Amount => 0,
            Measure::Share(base) => 1 + base as usize,
        }
    }

    /// 300 万元 or 0.5%.
    pub fn write(self, value: Decimal, lang: Lang) -> String {
        match self {
            Measure::Amount => write_amount(value, lang),
            Measure::Share(_) => write_percent(value),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Deal {
    pub party: Party,
    pub kind: DealKind,
    /// In yuan, above zero.
    pub amount: Decimal,
    shares: [Option<Decimal>; 3],
}

impl Deal {
    pub fn new(party: Party, kind: DealKind, amount: Decimal) -> Self {
        Deal { party, kind, amount, shares: [None; 3] }
    }

    /// The same deal at a company whose `base` is `yuan`. The rules take its absolute value.
    pub fn with_base(self, base: Base, yuan: Decimal) -> Self {
        let percent = self.amount.checked_mul(Decimal::ONE_HUNDRED);
        let percent = percent.and_then(|scaled| scaled.checked_div(yuan.abs()));
        self.with_share(base, percent.unwrap_or(Decimal::MAX))
    }

    pub fn with_share(mut self, base: Base, percent: Decimal) -> Self {
        self.shares[base as usize] = Some(percent);
        self
    }

    /// None when the company's figure is not known.
    pub fn measure(&self, measure: Measure) -> Option<Decimal> {
        match measure {
            Measure::Amount => Some(self.amount),
            Measure::Share(base) => self.shares[base as usize],
        }
    }

    /// The company's figure in yuan, to the fen.
    pub fn base(&self, base: Base) -> Option<Decimal> {
        let scaled = self.amount.checked_mul(Decimal::ONE_HUNDRED)?;
        Some(scaled.checked_div(self.shares[base as usize]?)?.round_dp(2).normalize())
    }

    /// A noun phrase: 与关联法人成交 500 万元、占净资产 0.2% 的交易.
    pub fn describe(&self, lang: Lang) -> String {
        let (party, amount) = (self.party.name(lang), write_amount(self.amount, lang));
        let share = |base: Base| {
            let percent = self.shares[base as usize].filter(|&share| share < Decimal::MAX)?;
            let (percent, base) = (write_percent(percent), base.name(lang));
            Some(tr!(lang, "、占{base} {percent}", "{percent} of {base}"))
        };
        let shares: Vec<String> = Base::ALL.into_iter().filter_map(share).collect();
        let shares = match lang {
            _ if shares.is_empty() => String::new(),
            Lang::Zh => format!("{} ", shares.concat()),
            Lang::En => format!(" ({})", shares.join(", ")),
        };
        match self.kind {
            DealKind::Ordinary => tr!(
                lang,
                "与{party}成交 {amount}{shares}的交易",
                "a deal of {amount}{shares} with a {party}"
            ),
            DealKind::Guarantee => tr!(
                lang,
                "为{party}提供 {amount}{shares}的担保",
                "a guarantee of {amount}{shares} for a {party}"
            ),
            DealKind::Assistance => tr!(
                lang,
                "向{party}提供 {amount}{shares}的财务资助",
                "financial assistance of {amount}{shares} to a {party}"
            ),
        }
    }
}
