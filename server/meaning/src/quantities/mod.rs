//! Amounts, ratios and periods, with their comparators.

pub(crate) mod base;
mod boundary;
mod brackets;
mod comparator;
mod number;
mod pairs;
mod reading;
mod scan;
pub(crate) mod words;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use tiaowen_source::Lang;
use tiaowen_syntax::{Document, NodeId, ProseRange};

pub use boundary::BoundaryWord;
pub use number::{parse_amount, write_amount, write_percent};

/// The company's figure that a deal is measured against.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Base {
    NetAssets,
    TotalAssets,
    MarketValue,
}

impl Base {
    pub const ALL: [Base; 3] = [Base::NetAssets, Base::TotalAssets, Base::MarketValue];

    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Base::NetAssets => lang.pick("净资产", "net assets"),
            Base::TotalAssets => lang.pick("总资产", "total assets"),
            Base::MarketValue => lang.pick("市值", "market value"),
        }
    }

    /// 总资产或市值
    pub fn names(bases: &[Base], lang: Lang) -> String {
        let names: Vec<&str> = bases.iter().map(|base| base.name(lang)).collect();
        names.join(lang.pick("或", " or "))
    }
}

/// Which side of a figure is meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Side {
    Above,
    Below,
}

impl Side {
    pub fn opposite(self) -> Side {
        match self {
            Side::Above => Side::Below,
            Side::Below => Side::Above,
        }
    }

    /// Words to put before a figure that leave no doubt about the edge.
    pub fn words(self, inclusive: bool, lang: Lang) -> &'static str {
        match (self, inclusive) {
            (Side::Above, true) => lang.pick("达到", "at least"),
            (Side::Above, false) => lang.pick("超过", "more than"),
            (Side::Below, true) => lang.pick("不超过", "at most"),
            (Side::Below, false) => lang.pick("低于", "less than"),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Currency {
    Yuan,
    UsDollar,
    HongKongDollar,
    Euro,
    Yen,
    Pound,
    /// Another foreign currency.
    Other,
    /// 3000万 with no 元; taken as yuan.
    Unstated,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Period {
    Year,
    Month,
    Day,
    WorkingDay,
    TradingDay,
    Hour,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Value {
    /// In whole units of the currency: 300万元 is 3000000.
    Amount(Decimal, Currency),
    /// 0.5%, 百分之五 and 千分之五 are 0.5, 5 and 0.5.
    Percent(Decimal),
    /// 三分之二 and 2/3 are (2, 3); 半数 is (1, 2).
    Fraction(u32, u32),
    Period(Decimal, Period),
}

/// Why an edge is included or not, from the strongest reason to the weakest.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum EdgeReason {
    /// （含） or （不含本数） beside the figure.
    Bracket(ProseRange),
    /// The policy's own 本数 clause; the range is the word there.
    Defined(ProseRange),
    /// 民法典 1259.
    CivilCode,
    /// Nothing defines the word, so it has its everyday sense.
    Usage,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Comparator {
    /// 以上, 不低于, 达到或超过.
    pub word: ProseRange,
    pub side: Side,
    /// Whether the figure itself counts.
    pub inclusive: bool,
    pub reason: EdgeReason,
    /// A second comparator on the same figure: the 以上 of 超过300万元以上 or 过半数以上.
    pub second: Option<ProseRange>,
}

impl Comparator {
    /// Whether it is the 至 of 300万元至3000万元, which both ends share.
    pub fn is_range_mark(&self, doc: &Document) -> bool {
        let word = doc.text(&self.word);
        scan::RANGE_MARKS.contains(&word) || scan::BETWEEN_MARKS.contains(&word)
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Quantity {
    pub node: NodeId,
    /// The number with its unit: 3,000万元, 0.5%, 十二个月, 半数.
    pub figure: ProseRange,
    /// The figure with its comparator, bracket and base.
    pub range: ProseRange,
    pub value: Value,
    pub comparator: Option<Comparator>,
    /// What a ratio is of; two for 总资产或市值, none when it is of something else.
    pub bases: Vec<Base>,
    /// From the first base named to the last.
    pub bases_range: Option<ProseRange>,
    /// The same figure said again, which is no quantity of its own: （含300万元）,
    /// 大写：叁佰万元, or the 10 inside 十（10）日. Its value may differ by mistake.
    pub echo: Option<(ProseRange, Value)>,
}

impl Quantity {
    /// Whether it is an amount, or a ratio of one of the company's figures.
    pub fn is_size(&self) -> bool {
        matches!(self.value, Value::Amount(..)) || !self.bases.is_empty()
    }
}

#[derive(Debug, Clone, Default)]
pub struct Quantities {
    all: Vec<Quantity>,
    boundary_words: Vec<BoundaryWord>,
}

impl Quantities {
    pub fn new(doc: &Document) -> Self {
        let boundary_words = boundary::find(doc);
        let all = comparator::attach(doc, scan::figures(doc), &boundary_words);
        Quantities { all, boundary_words }
    }

    /// In the order of the text.
    pub fn all(&self) -> &[Quantity] {
        &self.all
    }

    /// Those whose figure starts in `range`.
    pub fn within(&self, range: &ProseRange) -> &[Quantity] {
        let rest = &self.all[self.all.partition_point(|q| q.figure.start < range.start)..];
        &rest[..rest.partition_point(|q| q.figure.start < range.end)]
    }

    /// The one whose figure, comparator or base is at a prose offset.
    pub fn at(&self, at: usize) -> Option<&Quantity> {
        let next = self.all.partition_point(|quantity| quantity.figure.end <= at);
        let near = [self.all.get(next), next.checked_sub(1).map(|before| &self.all[before])];
        near.into_iter().flatten().find(|quantity| quantity.range.contains(&at))
    }

    /// Each word that a 本数 clause defines, in the order of the text.
    pub fn boundary_words(&self) -> &[BoundaryWord] {
        &self.boundary_words
    }
}

#[cfg(test)]
mod tests;
