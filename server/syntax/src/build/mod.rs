//! Blocks to the tree.

mod lists;

use crate::blocks::Block;
use crate::regions::{self, Scheme};
use crate::{Document, Kind, Marker, Node, NodeId, Number, Prose, ProseRange, front, shape};

pub(crate) fn tree(source: &str, prose: Prose, blocks: Vec<Block>) -> Document {
    let listed = regions::contents(prose.as_str(), &blocks);
    let mut nodes = Vec::with_capacity(blocks.len() * 3 / 2 + 1);
    for part in regions::instruments(prose.as_str(), &blocks, &listed) {
        let (blocks, listed) = (&blocks[part.clone()], &listed[part]);
        let provisions =
            blocks.iter().zip(listed).filter(|(_, listed)| !**listed).map(|(block, _)| block);
        let scheme = regions::scheme(prose.as_str(), provisions);
        let outline_chapters = has_outline_chapters(prose.as_str(), blocks);
        let builder = Builder {
            prose: prose.as_str(),
            blocks,
            scheme,
            outline_chapters,
            nodes: &mut nodes,
            open: Vec::new(),
            last_article: None,
            wrapper: None,
            in_body: false,
        };
        builder.instrument(listed);
    }
    let mut doc = Document {
        source: source.to_owned(),
        prose,
        nodes,
        fronts: Vec::new(),
        articles: Vec::new(),
    };
    doc.articles = doc.ids().filter(|&id| doc[id].kind == Kind::Article).collect();
    doc.fronts = doc
        .ids()
        .filter(|&id| doc[id].kind == Kind::Instrument)
        .map(|id| front::read(&doc, id))
        .collect();
    doc
}

/// Whether this is a heading such as 一、总则 that stands right over an article.
fn heads_articles(prose: &str, block: &Block, next: Option<&Block>) -> bool {
    block.number().is_some_and(|number| number.marker == Marker::Stop)
        && shape::is_phrase(&prose[block.body()])
        && next.is_some_and(|next| {
            next.unit() == Some(Kind::Article)
                || next.number().is_some_and(|n| n.marker == Marker::Decimal)
        })
}

fn has_outline_chapters(prose: &str, blocks: &[Block]) -> bool {
    let mut headings = blocks
        .windows(2)
        .filter(|pair| heads_articles(prose, &pair[0], Some(&pair[1])))
        .filter_map(|pair| pair[0].number());
    let rise = headings
        .next()
        .zip(headings.next())
        .is_some_and(|(first, second)| first.is_styled_like(second) && first.value < second.value);
    rise && blocks.iter().all(|block| block.unit() != Some(Kind::Chapter))
}

struct Builder<'a> {
    prose: &'a str,
    blocks: &'a [Block],
    scheme: Scheme,
    outline_chapters: bool,
    nodes: &'a mut Vec<Node>,
    /// The path from the instrument to the last node added.
    open: Vec<NodeId>,
    last_article: Option<Number>,
    /// The last heading of an announcement that wraps the instrument.
    wrapper: Option<Number>,
    in_body: bool,
}

impl<'a> Builder<'a> {
    fn instrument(mut self, listed: &[bool]) {
        let start = self.blocks.first().map_or(0, |block| block.range.start);
        self.push(Kind::Instrument, None, start..start, start..start);
        for (at, block) in self.blocks.iter().enumerate() {
            if listed[at] {
                self.add_line(Kind::Contents, Kind::Entry, block);
            } else {
                self.add(at, block);
            }
        }
    }

    fn add(&mut self, at: usize, block: &'a Block) {
        match self.provision_kind(at, block) {
            Some(Kind::Article) => self.add_article(at, block),
            Some(kind) => {
                self.in_body = true;
                self.close_to_hold(kind);
                self.push_block(kind, block);
            }
            None if !self.in_body => {
                if let Some(number) = block
                    .number()
                    .filter(|number| number.marker == Marker::Stop && number.is_chinese())
                {
                    self.wrapper = Some(number.clone());
                }
                self.add_line(Kind::Preamble, Kind::Paragraph, block);
            }
            None if self.is_open(Kind::Signature) || self.begins_signature(at, block) => {
                self.add_line(Kind::Signature, Kind::Paragraph, block)
            }
            None => match block.number() {
                Some(number) => self.add_item(block, number),
                None => self.add_text(at, block),
            },
        }
    }

    fn provision_kind(&self, at: usize, block: &Block) -> Option<Kind> {
        let number = block.number()?;
        let is_next = self.last_article.as_ref().is_none_or(|last| number.follows(last));
        if self.is_open(Kind::Annex)
            && block.unit() != Some(Kind::Annex)
            && !(is_next && block.unit() == Some(Kind::Article))
        {
            return None;
        }
        match (&self.scheme, block.unit()) {
            (_, Some(Kind::Annex)) => self.in_body.then_some(Kind::Annex),
            (_, Some(kind)) => Some(kind),
            _ if self.outline_chapters
                && heads_articles(self.prose, block, self.blocks.get(at + 1)) =>
            {
                Some(Kind::Chapter)
            }
            (Scheme::Decimal, _) if number.marker == Marker::Decimal => Some(Kind::Article),
            (Scheme::Outline(style), _) if number.is_styled_like(style) => {
                // A list inside an article may be numbered just as the articles are.
                let in_inner_list = self.open_list(number).is_some_and(|place| {
                    self.number(self.open[place])
                        .is_some_and(|last| last.is_styled_like(number) && number.follows(last))
                });
                (!in_inner_list && (is_next || number.value > 1)).then_some(Kind::Article)
            }
            _ => None,
        }
    }

    fn add_article(&mut self, at: usize, block: &Block) {
        self.in_body = true;
        self.last_article = block.number().cloned();
        self.close_to_hold(Kind::Article);
        let body = block.body();
        let text = &self.prose[body.clone()];
        let next = self.blocks.get(at + 1);
        let is_caption_line = !text.is_empty()
            && !shape::ends_sentence(text)
            && (shape::is_caption(text) || block.markdown_heading && shape::is_phrase(text));
        let own_len = match bracketed_caption(text) {
            Some(len) => len,
            None if is_caption_line && next.is_some_and(|next| next.label.is_none()) => text.len(),
            None => 0,
        };
        let (own, rest) = (body.start..body.start + own_len, body.start + own_len..body.end);
        let article =
            self.push(Kind::Article, block.number(), block.range.start..body.start, own.clone());
        self.nodes[article.index()].caption =
            if own.is_empty() { is_caption_line.then_some(body) } else { Some(own) };
        if !rest.is_empty() {
            self.push(Kind::Paragraph, None, rest.start..rest.start, rest);
        }
    }

    fn begins_signature(&self, at: usize, block: &Block) -> bool {
        const LOOK_AHEAD: usize = 12;
        let text = &self.prose[block.range.clone()];
        let resumes_wrapper =
            block.number().zip(self.wrapper.as_ref()).is_some_and(|(number, last)| {
                number.is_styled_like(last)
                    && number.follows(last)
                    && self.open_list(number).is_none()
            });
        let mut later = self.blocks[at + 1..].iter().take(LOOK_AHEAD);
        (resumes_wrapper || block.label.is_none() && shape::is_closing(text))
            && !self.is_open(Kind::Annex)
            && later.all(|block| block.unit().is_none_or(|unit| unit == Kind::Annex))
    }

    /// Adds a line to the preamble, contents or signature, opening that part if need be.
    fn add_line(&mut self, part: Kind, kind: Kind, block: &Block) {
        let start = block.range.start;
        if self.is_open(part) {
            self.open.truncate(2);
        } else {
            self.open.truncate(1);
            self.push(part, None, start..start, start..start);
        }
        match kind {
            Kind::Entry => self.push_block(kind, block),
            _ => self.push(kind, None, start..start, block.range.clone()),
        };
    }

    fn close_to_hold(&mut self, kind: Kind) {
        let rank = |kind: Kind| match kind {
            Kind::Instrument => 0,
            Kind::Part => 2,
            Kind::Subpart => 3,
            Kind::Chapter => 4,
            Kind::Section => 5,
            _ => 6,
        };
        let own = if kind == Kind::Annex { 1 } else { rank(kind) };
        while rank(self.top()) >= own {
            self.open.pop();
        }
    }

    fn push_block(&mut self, kind: Kind, block: &Block) -> NodeId {
        let body = block.body();
        self.push(kind, block.number(), block.range.start..body.start, body)
    }

    fn push(
        &mut self,
        kind: Kind,
        number: Option<&Number>,
        label: ProseRange,
        body: ProseRange,
    ) -> NodeId {
        let id = NodeId(self.nodes.len() as u32);
        let parent = self.open.last().copied();
        let siblings = parent.map_or(&[][..], |parent| &self.nodes[parent.index()].children);
        let ordinal = siblings
            .iter()
            .rfind(|&&sibling| self.kind(sibling) == kind)
            .map_or(1, |sibling| self.nodes[sibling.index()].ordinal + 1);
        for ancestor in &self.open {
            let ancestor = &mut self.nodes[ancestor.index()];
            (ancestor.range.end, ancestor.last_descendant) = (body.end, id);
        }
        if let Some(parent) = parent {
            self.nodes[parent.index()].children.push(id);
        }
        let range = label.start..body.end;
        self.nodes.push(Node {
            kind,
            parent,
            children: Vec::new(),
            number: number.cloned(),
            label,
            body,
            caption: None,
            range,
            ordinal,
            last_descendant: id,
        });
        self.open.push(id);
        id
    }

    fn kind(&self, id: NodeId) -> Kind {
        self.nodes[id.index()].kind
    }

    fn number(&self, id: NodeId) -> Option<&Number> {
        self.nodes[id.index()].number.as_ref()
    }

    fn top(&self) -> Kind {
        self.open.last().map_or(Kind::Instrument, |&id| self.kind(id))
    }

    /// Whether the instrument's current part is of `kind`.
    fn is_open(&self, kind: Kind) -> bool {
        self.open.get(1).is_some_and(|&id| self.kind(id) == kind)
    }
}

/// The length of a leading 【目的】 or （目的）.
fn bracketed_caption(text: &str) -> Option<usize> {
    const MAX_BYTES: usize = 90;
    let (open, close) = [('【', '】'), ('[', ']'), ('（', '）'), ('〔', '〕')]
        .into_iter()
        .find(|(open, _)| text.starts_with(*open))?;
    let end = text[..text.floor_char_boundary(MAX_BYTES)].find(close)?;
    let (inner, rest) = (&text[open.len_utf8()..end], &text[end + close.len_utf8()..]);
    let is_words = inner.chars().count() >= 2
        && shape::is_phrase(inner)
        && !inner.chars().all(crate::numeral::is_numeral);
    (is_words && !rest.is_empty()).then_some(end + close.len_utf8())
}
