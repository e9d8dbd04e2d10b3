//! Reading the approval table out of the prose.
//!
//! 1. `tokens`, `asides` and `roles` turn a sentence into tokens, and `statements` cuts it where the
//!    subject changes.
//! 2. `sentences` makes a `draft` of each statement. `context` and `rows` add what lead-ins,
//!    headings and columns say, `subject` which deals it is about, and `outcomes` what it requires.
//! 3. `figures` gives it a condition, joined by `logic`. Without figures (`figureless`), it is about
//!    one of the `special_kinds` or has one of the `targets` of 未达到…标准的 and its kin.
//! 4. With all drafts at hand, `side_clauses` are set aside, `lists` joins items, `pointers` follows
//!    the targets, and `finish` fills the table.

mod asides;
mod context;
mod draft;
mod figureless;
mod figures;
mod finish;
mod lists;
mod logic;
mod outcomes;
mod pointers;
mod roles;
mod rows;
mod sentences;
mod side_clauses;
mod special_kinds;
mod statements;
mod subject;
mod targets;
mod tokens;
mod vocabulary;

use std::sync::LazyLock;

use memchr::memmem;
use rustc_hash::FxHashMap;
use tiaowen_syntax::{Document, Kind, NodeId, ProseRange};

use super::ApprovalTable;
use crate::lexicon::Lexicon;
use crate::quantities::Quantities;
use crate::references::References;
use context::Context;
use draft::Draft;

/// For one instrument.
const MOST_CLAUSES: usize = 96;
/// In bytes. A longer run without a full stop is no sentence, and is read in pieces.
const LONGEST_SENTENCE: usize = 2400;

/// A provision with no figure bears on the table only if it has one of these.
static CUES: LazyLock<Lexicon<()>> = LazyLock::new(|| {
    let cues = [
        "担保",
        "财务资助",
        "标准",
        "权限",
        "经理",
        "总裁",
        "董事长",
        "管理层",
        "其余",
        "披露的",
        "审议的",
        "批准的",
        "重大关联",
        "重要关联",
        "一般关联",
        "其他关联交易",
        "款规定的",
        "条规定的",
        "所述",
        "上述",
        "前述",
        "前款",
    ];
    Lexicon::new(cues.map(|cue| (cue, ())))
});

static FULL_STOP: LazyLock<memmem::Finder> = LazyLock::new(|| memmem::Finder::new("。"));

struct Reader<'a> {
    doc: &'a Document,
    references: &'a References,
    quantities: &'a Quantities,
    /// Whether the instrument at hand is all about related-party deals.
    is_policy: bool,
    /// What each node says to its children.
    contexts: FxHashMap<NodeId, Context>,
    drafts: Vec<Draft>,
}

impl ApprovalTable {
    pub fn new(doc: &Document, references: &References, quantities: &Quantities) -> Self {
        let mut table = ApprovalTable::default();
        let (contexts, drafts) = Default::default();
        let mut reader = Reader { doc, references, quantities, is_policy: false, contexts, drafts };
        for front in doc.fronts() {
            if memmem::find(doc.whole(front.instrument).as_bytes(), "关联".as_bytes()).is_some() {
                reader.read_instrument(front.instrument);
                reader.finish(&mut table);
            }
        }
        table
    }
}

/// Whether an instrument is all about related-party deals, by its title or else by its articles.
pub fn is_related_party_policy(doc: &Document, instrument: NodeId) -> bool {
    let title = doc.front_of(instrument).title.as_ref().map(|title| doc.text(title));
    if title.is_some_and(|title| title.contains("关联") && title.contains("交易")) {
        return true;
    }
    // Against a title on another subject, a few articles prove nothing.
    let fewest = if title.is_some() { 10 } else { 1 };
    let finder = memmem::Finder::new("关联交易");
    let articles = doc.articles_in(instrument);
    let on_the_subject =
        articles.iter().filter(|&&id| finder.find(doc.whole(id).as_bytes()).is_some());
    on_the_subject.count() * 2 >= articles.len().max(fewest)
}

impl<'a> Reader<'a> {
    fn read_instrument(&mut self, instrument: NodeId) {
        let doc = self.doc;
        self.is_policy = is_related_party_policy(doc, instrument);
        let related = memmem::Finder::new("关联");
        let mut nodes = doc.subtree(instrument);
        while let Some(node) = nodes.next().filter(|_| self.drafts.len() <= MOST_CLAUSES) {
            let is_skipped = match doc[node].kind {
                Kind::Preamble | Kind::Contents | Kind::Signature => true,
                Kind::Article if !self.is_policy => {
                    let heading = doc[node].parent.map_or("", |parent| doc.body(parent));
                    related.find(doc.whole(node).as_bytes()).is_none() && !heading.contains("关联")
                }
                Kind::Paragraph | Kind::Item | Kind::Row => {
                    self.read_node(node);
                    false
                }
                _ => false,
            };
            if is_skipped {
                doc.subtree(node).skip(1).for_each(|_| _ = nodes.next());
            }
        }
        self.limit();
        self.set_side_clauses_aside();
        self.join_lists();
        self.apply_exceptions();
        self.follow_pointers();
    }

    fn read_node(&mut self, node: NodeId) {
        let has_size =
            |range: &ProseRange| self.quantities.within(range).iter().any(|q| self.may_be_size(q));
        let is_row = self.is_row(node);
        let awaits_outcome = self.drafts.last().is_some_and(|last| last.outcomes.is_empty());
        let mut follows_a_figure = awaits_outcome;
        let is_worth_reading = |range: &ProseRange| {
            let follows = std::mem::replace(&mut follows_a_figure, has_size(range));
            follows || follows_a_figure || is_row || CUES.find(self.doc.text(range), 0).is_some()
        };
        let ranges: Vec<ProseRange> = self.sentences_of(node).filter(is_worth_reading).collect();
        if ranges.is_empty() {
            return;
        }
        let context = self.context_of(node);
        if is_row {
            return self.read_row(node, context);
        }
        let sentences: Vec<_> = ranges.into_iter().map(|range| self.sentence(range)).collect();
        self.read_sentences(node, &sentences, context);
    }

    /// Without their full stops.
    fn sentences_of(&self, node: NodeId) -> impl Iterator<Item = ProseRange> + use<'a> {
        let (prose, body) = (self.doc.prose(), self.doc[node].body.clone());
        let mut start = body.start;
        std::iter::from_fn(move || {
            let limit = prose.floor_char_boundary(start + LONGEST_SENTENCE).min(body.end);
            let stop =
                FULL_STOP.find(prose.get(start..limit).filter(|rest| !rest.is_empty())?.as_bytes());
            let sentence = start..stop.map_or(limit, |stop| start + stop);
            start = sentence.end + stop.map_or(0, |_| '。'.len_utf8());
            Some(sentence)
        })
    }
}

#[cfg(test)]
mod tests;
