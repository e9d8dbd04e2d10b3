//! The tree of provisions, and ways to walk it.

use std::ops::Index;

use serde::Serialize;
use tiaowen_source::{Edit, Span, find_chars};

use crate::numeral::Script;
use crate::{Prose, ProseRange, shape};

/// Ids follow the order of the text, and a node's descendants follow it without a break.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct NodeId(pub(crate) u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    /// One policy or law. A file may hold several, each numbered from the start.
    Instrument,
    /// The cover, title and announcement wrapper, as paragraphs.
    Preamble,
    /// A table of contents.
    Contents,
    /// A line of the table of contents; its number's marker says what it lists.
    Entry,
    /// 编
    Part,
    /// 分编
    Subpart,
    /// 章
    Chapter,
    /// 节
    Section,
    /// 条. Its children are paragraphs.
    Article,
    /// 款, or other unnumbered text. Its children are items.
    Paragraph,
    /// 项, or 目 under another item. Its children are items and further paragraphs.
    Item,
    /// A row of a table, written `|cell|cell|`. It does not count as a 款.
    Row,
    /// The closing name and date, as paragraphs.
    Signature,
    Annex,
}

impl Kind {
    /// 编, 分编, 章 or 节.
    pub fn is_division(self) -> bool {
        matches!(self, Kind::Part | Kind::Subpart | Kind::Chapter | Kind::Section)
    }
}

/// What is written around a number. Items of one list share a marker and a family of script.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Marker {
    /// 第一条, 第二章 and the like, or 附件一.
    Unit(Kind),
    /// 6.3.7
    Decimal,
    /// （一）, (1)
    Brackets,
    /// 一、, 1., 1、
    Stop,
    /// ①, 1)
    Bare,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Number {
    /// The 6 and 3 of 6.3.7.
    pub prefix: Vec<u32>,
    pub value: u32,
    /// The 一 of 第五条之一, or 0.
    pub insert: u32,
    pub marker: Marker,
    pub script: Script,
    /// Where `value` is written.
    pub numeral: ProseRange,
    pub misprinted: bool,
}

impl Number {
    /// Whether the two could number items of one list.
    pub fn is_styled_like(&self, other: &Number) -> bool {
        self.marker == other.marker
            && self.prefix.len() == other.prefix.len()
            && (self.script == other.script || self.is_chinese() && other.is_chinese())
    }

    pub fn is_chinese(&self) -> bool {
        !matches!(self.script, Script::Arabic | Script::Circled | Script::Letter | Script::Roman)
    }

    /// Whether this is a number that may come right after `previous`.
    pub fn follows(&self, previous: &Number) -> bool {
        if self.insert > 0 {
            return self.value == previous.value && self.insert == previous.insert + 1;
        }
        if self.prefix.is_empty() && previous.prefix.is_empty() {
            return self.value == previous.value + 1;
        }
        // One level goes up by one, or a deeper one opens; all below it start again.
        let (new, old): (Vec<u32>, Vec<u32>) = (self.parts().collect(), previous.parts().collect());
        let shared = new.iter().zip(&old).take_while(|(a, b)| a == b).count();
        new.get(shared) == Some(&(old.get(shared).unwrap_or(&0) + 1))
            && new[shared + 1..].iter().all(|&part| part == 1)
    }

    pub fn parts(&self) -> impl Iterator<Item = u32> {
        self.prefix.iter().copied().chain([self.value])
    }
}

#[derive(Debug, Clone)]
pub struct Node {
    pub kind: Kind,
    pub parent: Option<NodeId>,
    pub children: Vec<NodeId>,
    pub number: Option<Number>,
    /// 第一条 or （一） as written; empty when there is none.
    pub label: ProseRange,
    /// The node's own words, without label or children: a heading's title, a paragraph's text.
    /// No two bodies overlap, and none holds a line end.
    pub body: ProseRange,
    /// An article's caption. It is the article's body, or its first paragraph when items follow.
    pub caption: Option<ProseRange>,
    /// The label, the body and all descendants.
    pub range: ProseRange,
    /// The place, from 1, among the parent's children of the same kind: which 款 a paragraph is.
    pub ordinal: u32,
    pub(crate) last_descendant: NodeId,
}

impl Node {
    /// The number that it is cited by: its own, or else its place among its kind.
    pub fn value(&self) -> u32 {
        self.number.as_ref().map_or(self.ordinal, |number| number.value)
    }
}

/// What an instrument says about itself.
#[derive(Debug, Clone)]
pub struct Front {
    pub instrument: NodeId,
    pub title: Option<ProseRange>,
    pub company: Option<ProseRange>,
    pub date: Option<ProseRange>,
}

#[derive(Debug, Clone)]
pub struct Document {
    pub(crate) source: String,
    pub(crate) prose: Prose,
    pub(crate) nodes: Vec<Node>,
    pub(crate) fronts: Vec<Front>,
    pub(crate) articles: Vec<NodeId>,
}

impl Index<NodeId> for Document {
    type Output = Node;

    #[inline]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

impl Document {
    /// The text as the user has it.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The text that everything in the model is read from; see [`Prose`].
    #[inline]
    pub fn prose(&self) -> &str {
        self.prose.as_str()
    }

    #[inline]
    pub fn text(&self, range: &ProseRange) -> &str {
        &self.prose()[range.clone()]
    }

    #[inline]
    pub fn body(&self, id: NodeId) -> &str {
        self.text(&self[id].body)
    }

    /// The prose of a node with its label and descendants.
    #[inline]
    pub fn whole(&self, id: NodeId) -> &str {
        self.text(&self[id].range)
    }

    /// `range` for showing to people: wraps joined, marks and spaces as typed.
    pub fn plain(&self, range: &ProseRange) -> String {
        self.prose.plain(&self.source, range)
    }

    pub fn span(&self, range: &ProseRange) -> Span {
        self.prose.span(range)
    }

    /// Edits to the user's text that put `text` in place of `range`. A wrap or page number inside
    /// the range is kept.
    pub fn edits(&self, range: &ProseRange, text: &str) -> Vec<Edit> {
        let mut text = Some(text);
        let spans = self.prose.unbroken_spans(&self.source, range).into_iter();
        spans.map(|span| Edit::new(span, text.take().unwrap_or(""))).collect()
    }

    pub fn prose_offset(&self, source_offset: usize) -> usize {
        self.prose.offset(source_offset)
    }

    /// The spaces, wrap or page number that the source has at a prose offset.
    pub fn gap(&self, at: usize) -> &str {
        self.prose.gap(&self.source, at)
    }

    /// One for each instrument; there is always at least one.
    pub fn fronts(&self) -> &[Front] {
        &self.fronts
    }

    pub fn front_of(&self, id: NodeId) -> &Front {
        &self.fronts[self.fronts.partition_point(|front| front.instrument <= id) - 1]
    }

    pub fn instrument_of(&self, id: NodeId) -> NodeId {
        self.front_of(id).instrument
    }

    /// The articles of all instruments.
    #[inline]
    pub fn articles(&self) -> &[NodeId] {
        &self.articles
    }

    /// The articles under an instrument or division.
    pub fn articles_in(&self, id: NodeId) -> &[NodeId] {
        let rest = &self.articles[self.articles.partition_point(|&article| article < id)..];
        &rest[..rest.partition_point(|&article| article <= self[id].last_descendant)]
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    /// `id` and everything under it.
    pub fn subtree(&self, id: NodeId) -> impl DoubleEndedIterator<Item = NodeId> + Clone + use<> {
        (id.0..self[id].last_descendant.0 + 1).map(NodeId)
    }

    /// Whether `inner` is `outer` or lies under it.
    #[inline]
    pub fn contains(&self, outer: NodeId, inner: NodeId) -> bool {
        outer <= inner && inner <= self[outer].last_descendant
    }

    /// `id`, its parent, and so on up to the instrument.
    pub fn ancestors(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(id), |&id| self[id].parent)
    }

    /// The nearest node of `kind` that is `id` or holds it.
    pub fn enclosing(&self, id: NodeId, kind: Kind) -> Option<NodeId> {
        self.ancestors(id).find(|&id| self[id].kind == kind)
    }

    pub fn children(
        &self,
        id: NodeId,
        kind: Kind,
    ) -> impl DoubleEndedIterator<Item = NodeId> + Clone {
        self[id].children.iter().copied().filter(move |&child| self[child].kind == kind)
    }

    /// 1 for a 项, 2 for a 目, and so on; 0 outside any item.
    pub fn item_depth(&self, id: NodeId) -> usize {
        self.ancestors(id).filter(|&id| self[id].kind == Kind::Item).count()
    }

    /// The innermost node at a prose offset.
    pub fn node_at(&self, at: usize) -> NodeId {
        NodeId(self.nodes.partition_point(|node| node.range.start <= at).saturating_sub(1) as u32)
    }

    /// Whether a prose offset is within “”, which may span the paragraphs of an article.
    pub fn is_quoted(&self, at: usize) -> bool {
        let node = self.node_at(at);
        let range = &self[self.enclosing(node, Kind::Article).unwrap_or(node)].range;
        let (before, after) = (range.start.min(at)..at, at..range.end.max(at));
        shape::quotation_start(self.text(&before), self.text(&after)).is_some()
    }

    /// The sentence around a prose offset, with its closing 。 or ；, within one node's body.
    pub fn sentence_at(&self, at: usize) -> ProseRange {
        // Keeps a text without any full stop from making each look-up as slow as the text is long.
        const REACH: usize = 1500;
        const ENDS: [char; 2] = ['。', '；'];
        let (prose, body) = (self.prose(), &self[self.node_at(at)].body);
        let at = at.clamp(body.start, body.end);
        let from = prose.floor_char_boundary(at.saturating_sub(REACH)).max(body.start);
        let to = prose.floor_char_boundary(at + REACH).min(body.end);
        let start =
            find_chars(&prose[from..at], ENDS).next_back().map_or(from, |mark| from + mark.end);
        start..find_chars(&prose[at..to], ENDS).next().map_or(to, |mark| at + mark.end)
    }
}
