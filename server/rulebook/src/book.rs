//! One version of one rulebook.

use jiff::civil::Date;
use serde::{Deserialize, Serialize};
use tiaowen_meaning::approval::{ApprovalTable, Clause};
use tiaowen_meaning::topics::{Element, Figure, Relief, Stance, Statement, Topic};
use tiaowen_source::{Lang, tr};

use crate::Board;

/// How well a fact is verified. There is no grade for a fact from memory: none is used.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Evidence {
    /// Read in the text of the rule.
    #[default]
    Primary,
    /// Taken from documents that follow the rule.
    Secondary,
}

#[derive(Debug, Clone)]
pub struct Rulebook {
    pub title: String,
    pub version: Option<String>,
    pub boards: Vec<Board>,
    /// The first day on which it applies.
    pub in_force: Option<Date>,
    /// The first day on which it no longer does.
    pub replaced: Option<Date>,
    pub evidence: Evidence,
    /// Where its facts were read.
    pub read_in: Option<String>,
    /// The titles of the instruments that it repealed.
    pub repeals: Vec<String>,
    /// The article that repealed them; empty when that is not known.
    pub repeal_article: String,
    /// Each clause's citation is its article, such as 第6.3.6条, or empty when that is not known.
    pub table: ApprovalTable,
    pub provisions: Vec<Provision>,
    /// Whether a user supplied it.
    pub is_own: bool,
}

/// What a rulebook lays down on one topic.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Provision {
    pub topic: Topic,
    /// Such as 第6.3.11条; empty when that is not known.
    pub article: String,
    /// When it binds fewer boards than its rulebook.
    pub boards: Option<Vec<Board>>,
    pub evidence: Evidence,
    /// When it applies only from a later day than its rulebook.
    pub in_force: Option<Date>,
    pub figure: Option<Figure>,
    /// What its list must hold, or the conditions that it sets.
    pub elements: Vec<Element>,
    pub relief: Option<Relief>,
}

/// Where a legal fact comes from.
#[derive(Debug, Clone, Copy)]
pub struct Source<'a> {
    pub book: &'a Rulebook,
    pub article: &'a str,
    pub evidence: Evidence,
}

impl Rulebook {
    pub fn applies_on(&self, date: Date) -> bool {
        self.in_force.is_none_or(|first| first <= date)
            && self.replaced.is_none_or(|end| date < end)
    }

    /// 《深圳证券交易所股票上市规则》（2026年4月修订）
    pub fn name(&self) -> String {
        match &self.version {
            Some(version) => format!("《{}》（{version}）", self.title),
            None => format!("《{}》", self.title),
        }
    }

    pub fn source_of<'a>(&'a self, clause: &'a Clause) -> Source<'a> {
        Source { book: self, article: &clause.citation, evidence: self.evidence }
    }
}

impl Provision {
    pub fn is_stricter_than(&self, figure: Figure) -> bool {
        let order = self.figure.and_then(|own| figure.compare(own));
        self.topic.gauge().is_some_and(|gauge| order == Some(gauge.looser))
    }

    /// What it lists and `listed` lacks.
    pub fn omitted_from(&self, listed: &[Element]) -> impl Iterator<Item = Element> {
        self.elements.iter().copied().filter(|element| !listed.contains(element))
    }

    /// Whether a statement on its topic asks at least as much, so far as it goes into particulars.
    pub fn is_met_by(&self, statement: &Statement) -> bool {
        statement.stance == Stance::Affirms
            && !statement.figure.is_some_and(|figure| self.is_stricter_than(figure))
            && statement
                .elements
                .as_ref()
                .is_none_or(|listed| self.omitted_from(listed).next().is_none())
            && statement.relief <= self.relief
    }

    /// Its figure, relief and list in a few words; empty when it has none.
    pub fn particulars(&self, lang: Lang) -> String {
        let elements = self.elements.iter().map(|element| element.name(lang));
        let elements = elements.collect::<Vec<_>>().join(lang.pick("、", ", "));
        let figure = self.figure.map(|figure| figure.describe(lang));
        let relief = self.relief.map(|relief| relief.describe(lang).to_owned());
        let parts =
            figure.into_iter().chain(relief).chain(Some(elements).filter(|list| !list.is_empty()));
        parts.collect::<Vec<_>>().join(lang.pick("；", "; "))
    }
}

impl Source<'_> {
    pub fn is_secondary(&self) -> bool {
        self.evidence == Evidence::Secondary
    }

    /// The rulebook, its version and the article, and a caution if the fact is secondary.
    pub fn describe(&self, lang: Lang) -> String {
        let cited = self.book.name() + self.article;
        match self.evidence {
            Evidence::Primary => cited,
            Evidence::Secondary => {
                tr!(
                    lang,
                    "{cited}（据二手资料，未核对原文）",
                    "{cited} (from secondary sources; the text was not seen)"
                )
            }
        }
    }
}
