//! Which sentences hold which pairs of characters. Only the pairs that stand near a citation are
//! kept, so one pass over the text will do.

use std::ops::Range;

use rustc_hash::FxHashMap;
use tiaowen_source::{find_chars, has_char};
use tiaowen_syntax::{Document, Kind, NodeId};

use super::pairs::{Key, each_pair};
use super::roles::{AMOUNT, Asked, ROLES};

/// Pairs that belong to the act of citing, and say nothing of the target.
pub(super) const EMPTY_PAIRS: &str = "规定 的规 定的 依照 按照 根据 依据 违反 适用 参照 应当 或者 可以 有关 相关 本条 本法 条例 办法 制度 本制 本办 前款 所列 所述";
const SENTENCE_ENDS: [char; 2] = ['。', '；'];
/// A seam between two words counts for this much of a word.
const SEAM: f32 = 0.7;

pub(super) type PairId = usize;
/// One bit for each of [`ROLES`].
pub(super) type Roles = u32;

#[derive(Debug, Default, Clone)]
struct Pair {
    cues: Roles,
    marks: Roles,
    is_empty: bool,
    /// Whether it stands near a citation.
    is_wanted: bool,
    is_seam: bool,
    /// The bits of the articles that hold it; see [`article_bit`].
    sieve: u64,
    /// How many articles hold it.
    articles: u32,
    /// The article that it was last seen in, from 1.
    last_article: u32,
    postings: Range<u32>,
}

/// One place where a pair stands.
#[derive(Debug, Clone, Copy)]
pub(super) struct Posting {
    pub node: NodeId,
    /// Sentences are counted through the whole text.
    pub sentence: u32,
}

#[derive(Debug, Default)]
pub(super) struct Index {
    ids: FxHashMap<Key, u32>,
    pairs: Vec<Pair>,
    /// For each pair in turn, in the order of the text.
    postings: Vec<Posting>,
    /// For each node, the roles that it or anything under it shows.
    shown: Vec<Roles>,
    /// For each node, the first sentence in or under it.
    first_sentences: Vec<u32>,
    /// For each sentence, the roles that it shows.
    sentences: Vec<Roles>,
    log_articles: f32,
}

pub(super) const SIEVE_BITS: usize = u64::BITS as usize;

/// Articles share the bits of a sieve between them, which rules most out without a search.
pub(super) fn article_bit(doc: &Document, node: NodeId) -> u64 {
    1 << (doc.articles().partition_point(|&article| article <= node) % SIEVE_BITS)
}

impl Index {
    pub fn new() -> Self {
        let mut index = Index::default();
        index.ids.reserve(1024);
        index.pairs.reserve(1024);
        for (place, role) in ROLES.iter().enumerate() {
            each_pair(role.cues, |_, key| index.entry(key).cues |= 1 << place);
            each_pair(role.marks, |_, key| index.entry(key).marks |= 1 << place);
        }
        each_pair(EMPTY_PAIRS, |_, key| index.entry(key).is_empty = true);
        index
    }

    fn id(&mut self, key: Key) -> PairId {
        *self.ids.entry(key).or_insert_with(|| {
            self.pairs.push(Pair { is_seam: key.is_seam(), ..Pair::default() });
            self.pairs.len() as u32 - 1
        }) as usize
    }

    fn entry(&mut self, key: Key) -> &mut Pair {
        let id = self.id(key);
        &mut self.pairs[id]
    }

    /// Has [`Index::read`] look for the pairs of `text`, and tells `visit` the offset of each.
    pub fn want(&mut self, text: &str, mut visit: impl FnMut(usize, PairId)) {
        each_pair(text, |at, key| {
            let id = self.id(key);
            if !self.pairs[id].is_empty {
                self.pairs[id].is_wanted = true;
                visit(at, id);
            }
        });
    }

    /// The roles that `text` asks for, when it stands where `asked` says.
    pub fn cues(&self, text: &str, asked: Asked) -> Roles {
        let mut cues = 0;
        each_pair(text, |_, key| {
            cues |= self.ids.get(&key).map_or(0, |&id| self.pairs[id as usize].cues);
        });
        let there = ROLES.iter().enumerate().filter(|(_, role)| role.asked == asked);
        cues & there.fold(0, |all, (place, _)| all | 1 << place)
    }

    pub fn read(&mut self, doc: &Document) {
        let mut hits = Vec::with_capacity(doc.prose().len() / 6);
        self.shown = vec![0; doc.ids().len()];
        self.first_sentences = vec![0; doc.ids().len()];
        // A short text says little about how rare a word is.
        self.log_articles = (doc.articles().len().max(8) as f32).ln();
        for (count, &article) in (1..).zip(doc.articles()) {
            for node in doc.subtree(article) {
                self.first_sentences[node.index()] = self.sentences.len() as u32;
                let (body, mut start, mut shown) = (doc.body(node), 0, 0);
                let ends = find_chars(body, SENTENCE_ENDS).map(|mark| mark.end);
                for end in ends.chain([body.len()]) {
                    if start < end {
                        shown |= self.read_sentence(&body[start..end], node, count, &mut hits);
                    }
                    start = end;
                }
                for id in doc.ancestors(node).take_while(|&id| id >= article) {
                    self.shown[id.index()] |= shown;
                }
            }
        }
        self.file(&hits);
    }

    /// Adds the wanted pairs of a sentence to `hits`, and gives the roles that it shows.
    fn read_sentence(
        &mut self,
        text: &str,
        node: NodeId,
        article: u32,
        hits: &mut Vec<(u32, Posting)>,
    ) -> Roles {
        let posting = Posting { node, sentence: self.sentences.len() as u32 };
        let mut shown = Roles::from(has_char(text, ['%'])) << AMOUNT;
        each_pair(text, |_, key| {
            let Some(&id) = self.ids.get(&key) else { return };
            let pair = &mut self.pairs[id as usize];
            shown |= pair.marks;
            if !pair.is_wanted {
                return;
            }
            pair.articles += u32::from(pair.last_article != article);
            pair.last_article = article;
            pair.sieve |= 1 << (article as usize % SIEVE_BITS);
            pair.postings.end += 1;
            hits.push((id, posting));
        });
        self.sentences.push(shown);
        shown
    }

    /// Sorts the hits by pair. Until now each pair's range of postings has held only their count.
    fn file(&mut self, hits: &[(u32, Posting)]) {
        let mut start = 0;
        for pair in &mut self.pairs {
            let count = pair.postings.end;
            pair.postings = start..start;
            start += count;
        }
        self.postings = hits.iter().map(|&(_, posting)| posting).collect();
        for &(id, posting) in hits {
            let postings = &mut self.pairs[id as usize].postings;
            self.postings[postings.end as usize] = posting;
            postings.end += 1;
        }
    }

    pub fn postings(&self, pair: PairId) -> &[Posting] {
        let Range { start, end } = self.pairs[pair].postings;
        &self.postings[start as usize..end as usize]
    }

    /// From 1, for a pair that one article holds besides the citing one, down to 0.
    pub fn rarity(&self, pair: PairId) -> f32 {
        let others = self.pairs[pair].articles.max(2) as f32 - 1.0;
        let rarity = 1.0 - others.ln() / self.log_articles;
        if self.pairs[pair].is_seam { SEAM * rarity } else { rarity }
    }

    pub fn pair_count(&self) -> usize {
        self.pairs.len()
    }

    pub fn sieve(&self, pair: PairId) -> u64 {
        self.pairs[pair].sieve
    }

    pub fn first_sentence(&self, node: NodeId) -> u32 {
        self.first_sentences[node.index()]
    }

    pub fn shown_by_sentence(&self, sentence: u32) -> Roles {
        self.sentences.get(sentence as usize).copied().unwrap_or_default()
    }

    pub fn shown(&self, node: NodeId) -> Roles {
        self.shown[node.index()]
    }

    /// What the sentence that leads into an item's list shows.
    pub fn shown_by_lead_in(&self, doc: &Document, item: NodeId) -> Roles {
        let first = doc[item].parent.and_then(|list| doc[list].children.first());
        first.map_or(0, |&first| self.shown_by_sentence(self.first_sentence(first).wrapping_sub(1)))
    }

    /// What an item shows together with its lead-in.
    pub fn shown_with_lead_in(&self, doc: &Document, node: NodeId) -> Roles {
        let lead_in = doc[node].parent.filter(|_| doc[node].kind == Kind::Item);
        self.shown(lead_in.unwrap_or(node))
    }
}
