//! Citations of provisions. `scan` finds them, `scope` tells whose provisions they cite, and
//! `resolve` finds their targets.

pub mod aim;
mod descend;
mod resolve;
mod scan;
mod scope;

use std::ops::{Index, Range};

use serde::Serialize;
use tiaowen_syntax::numeral::Script;
use tiaowen_syntax::{Document, NodeId, ProseRange};

pub use descend::{Descent, descend, items_under};

/// From the largest to the smallest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Unit {
    Annex,
    Part,
    Chapter,
    Section,
    Article,
    Paragraph,
    Item,
    SubItem,
}

/// One level of a citation: the 第二款 of 第五条第二款.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Step {
    pub unit: Unit,
    /// The 6 and 3 of 第6.3.7条.
    pub prefix: Vec<u32>,
    /// 0 for an annex cited without a number.
    pub value: u32,
    /// The 一 of 第五条之一, or 0.
    pub insert: u32,
    pub script: Script,
    pub bracketed: bool,
    pub range: ProseRange,
    /// The whole number as written, prefix included, brackets not.
    pub numeral: ProseRange,
    /// Where 条, 款 or 项 is written; None when it is shared with a later step or left out.
    pub unit_word: Option<ProseRange>,
    /// What this step leads to, even when a later one dangles.
    pub node: Option<NodeId>,
}

/// Where a reference's steps start from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Anchor {
    /// Nothing is said: 第五条 counts from the instrument, 第二款 from the article at hand.
    None,
    /// 本条, 本款, 本章
    This(Unit),
    /// 前款, 前两款, 前条: the unit and how many.
    Previous(Unit, u32),
    /// 上述, 前述
    Above,
    /// 该条, 同款: the one last cited.
    Same(Unit),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Resolution {
    /// One node, or several for 前两款.
    Resolved(Vec<NodeId>),
    /// In another instrument.
    External,
    /// It may be any of these, or something that the tree does not show.
    Ambiguous(Vec<NodeId>),
    /// `step` is not to be found `under` that node. With no step, the anchor itself is missing.
    Dangling { step: Option<usize>, under: NodeId },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ReferenceId(pub usize);

/// One target of a citation: 第五条第一项、第三项 is two references.
#[derive(Debug, Clone)]
pub struct Reference {
    pub id: ReferenceId,
    /// Its place in [`References::citations`].
    pub citation: usize,
    /// The words written for this reference alone.
    pub range: ProseRange,
    /// The paragraph or item whose body holds it.
    pub from: NodeId,
    pub anchor: Anchor,
    /// The full path. The first `inherited` steps are copies from the reference before.
    pub steps: Vec<Step>,
    pub inherited: usize,
    /// Whether 至 joins it to the reference before.
    pub ends_range: bool,
    /// Whether it says 款 but leads to an item.
    pub calls_item_a_paragraph: bool,
    pub resolution: Resolution,
}

impl Reference {
    /// The first node that it resolves to.
    pub fn target(&self) -> Option<NodeId> {
        self.targets().first().copied()
    }

    pub fn targets(&self) -> &[NodeId] {
        match &self.resolution {
            Resolution::Resolved(targets) => targets,
            _ => &[],
        }
    }

    /// The steps that are written in `range`.
    pub fn own_steps(&self) -> &[Step] {
        &self.steps[self.inherited..]
    }

    pub fn article_step(&self) -> Option<&Step> {
        self.steps.iter().find(|step| step.unit == Unit::Article)
    }

    pub fn is_external(&self) -> bool {
        self.resolution == Resolution::External
    }
}

/// Whose provisions a citation speaks of.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Scope {
    /// No instrument is named.
    Implied,
    /// 本制度, or the instrument's own title.
    Own(ProseRange),
    /// 《上市规则》, 公司章程. The name may stand earlier in the sentence.
    External(ProseRange),
}

/// A run of references joined by 、, 和, 或 or 至.
#[derive(Debug, Clone)]
pub struct Citation {
    /// From the first reference to the last; the instrument's name is in `scope`.
    pub range: ProseRange,
    pub scope: Scope,
    pub references: Range<usize>,
}

/// In the order of the text.
#[derive(Debug, Clone, Default)]
pub struct References {
    references: Vec<Reference>,
    citations: Vec<Citation>,
}

impl Index<ReferenceId> for References {
    type Output = Reference;

    fn index(&self, id: ReferenceId) -> &Reference {
        &self.references[id.0]
    }
}

impl References {
    pub fn new(doc: &Document) -> Self {
        let mut found = scan::scan(doc);
        resolve::resolve(doc, &mut found);
        found
    }

    pub fn all(&self) -> &[Reference] {
        &self.references
    }

    pub fn citations(&self) -> &[Citation] {
        &self.citations
    }

    pub fn of(&self, citation: &Citation) -> &[Reference] {
        &self.references[citation.references.clone()]
    }

    /// The references that begin in `range`.
    pub fn within(&self, range: &ProseRange) -> &[Reference] {
        let rest =
            &self.references[self.references.partition_point(|r| r.range.start < range.start)..];
        &rest[..rest.partition_point(|r| r.range.start < range.end)]
    }

    /// The reference at a prose offset, either end included.
    pub fn at(&self, offset: usize) -> Option<&Reference> {
        let before =
            &self.references[..self.references.partition_point(|r| r.range.start <= offset)];
        before.last().filter(|reference| offset <= reference.range.end)
    }

    /// The reference's targets and, when it ends a range, what lies between the two ends.
    pub fn covered(&self, doc: &Document, reference: &Reference) -> Vec<NodeId> {
        let first =
            reference.ends_range.then(|| self.references[reference.id.0 - 1].target()).flatten();
        let Some((first, last)) = first.zip(reference.target()) else {
            return reference.targets().to_vec();
        };
        let peers = match doc[last].parent {
            Some(parent) if doc[first].parent == Some(parent) => &doc[parent].children,
            _ if reference.steps.last().is_some_and(|step| step.unit == Unit::Article) => {
                doc.articles()
            }
            _ => return vec![last],
        };
        let after = &peers[peers.partition_point(|&id| id <= first)..];
        after.iter().copied().take_while(|&id| id < last).chain([last]).collect()
    }
}

#[cfg(test)]
mod tests;
