//! Which provisions hold which pairs of characters. Chinese has no spaces, and pairs stand in for
//! words. Only the pairs that stand near a citation are kept, so one pass over the text will do.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use tiaowen_syntax::{Document, Kind, NodeId};

use super::roles::{AMOUNT, Asked, ROLES};

/// Pairs that belong to the act of citing, and say nothing of the target.
const EMPTY_PAIRS: &str = "规定 的规 定的 依照 按照 根据 依据 违反 适用 参照 应当 或者 可以 有关 相关 本条 本法 条例 办法 制度 本制 本办 前款 所列 所述";

pub(super) type PairId = usize;
/// One bit for each of [`ROLES`].
pub(super) type Roles = u32;

#[derive(Debug, Default, Clone)]
struct Pair {
    cues: Roles,
    marks: Roles,
    is_empty: bool,
    /// Whether it has a character of grammar, and so is seldom a word.
    is_seam: bool,
    /// The bits of the articles that hold it; see [`article_bit`].
    sieve: u64,
    /// How many articles hold it.
    articles: u32,
    /// The node and the article that it was last seen in, from 1.
    last_seen: (u32, u32),
    postings: Range<usize>,
}

#[derive(Debug, Default)]
pub(super) struct Index {
    ids: FxHashMap<u32, u32>,
    pairs: Vec<Pair>,
    /// For each pair in turn, the nodes whose bodies hold it.
    postings: Vec<NodeId>,
    /// For each node, the roles that it or anything under it shows.
    shown: Vec<Roles>,
    log_articles: f32,
}

/// The common Han characters, which are all three bytes long.
pub(super) fn is_paired(c: char) -> bool {
    ('一'..='\u{9fff}').contains(&c)
}

/// Calls `visit` with the offset and key of each two adjacent Han characters.
fn each_pair(text: &str, mut visit: impl FnMut(usize, u32)) {
    let mut last = 0;
    for (at, c) in text.char_indices() {
        let code = if is_paired(c) { c as u32 } else { 0 };
        if last != 0 && code != 0 {
            visit(at - 3, last << 16 | code);
        }
        last = code;
    }
}

/// Whether two texts are one wording with a few words changed.
pub(super) fn are_twins(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|text| {
        let mut pairs = FxHashSet::default();
        each_pair(text, |_, key| pairs.extend([key]));
        pairs
    });
    3 * a.intersection(&b).count() >= a.len() + b.len()
}

pub(super) fn is_grammar(c: char) -> bool {
    matches!(
        c,
        '的' | '或'
            | '者'
            | '和'
            | '及'
            | '其'
            | '在'
            | '等'
            | '对'
            | '为'
            | '有'
            | '由'
            | '与'
            | '以'
            | '之'
            | '并'
            | '当'
            | '本'
    )
}

/// Articles share 64 bits between them, which rules most out without a search.
pub(super) fn article_bit(doc: &Document, node: NodeId) -> u64 {
    1 << (doc.articles().partition_point(|&article| article <= node) % 64)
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

    fn id(&mut self, key: u32) -> PairId {
        *self.ids.entry(key).or_insert_with(|| {
            let is_seam =
                [key >> 16, key & 0xffff].into_iter().filter_map(char::from_u32).any(is_grammar);
            self.pairs.push(Pair { is_seam, ..Pair::default() });
            self.pairs.len() as u32 - 1
        }) as usize
    }

    fn entry(&mut self, key: u32) -> &mut Pair {
        let id = self.id(key);
        &mut self.pairs[id]
    }

    /// Has [`Index::read`] look for the pairs of `text`, and tells `visit` the offset of each.
    pub fn want(&mut self, text: &str, mut visit: impl FnMut(usize, PairId)) {
        each_pair(text, |at, key| {
            let id = self.id(key);
            if !self.pairs[id].is_empty {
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
        let mut hits: Vec<(u32, NodeId)> = Vec::with_capacity(doc.prose().len() / 8);
        self.shown = vec![0; doc.ids().len()];
        // A short text says little about how rare a word is.
        self.log_articles = (doc.articles().len().max(8) as f32).ln();
        for (count, &article) in (1..).zip(doc.articles()) {
            for node in doc.subtree(article) {
                let (body, seen) = (doc.body(node), node.index() as u32 + 1);
                let mut shown = Roles::from(body.contains('%')) << AMOUNT;
                each_pair(body, |_, key| {
                    let Some(&id) = self.ids.get(&key) else { return };
                    let pair = &mut self.pairs[id as usize];
                    if pair.last_seen.0 != seen {
                        pair.articles += u32::from(pair.last_seen.1 != count);
                        pair.last_seen = (seen, count);
                        pair.sieve |= 1 << (count % 64);
                        pair.postings.end += 1;
                        shown |= pair.marks;
                        hits.push((id, node));
                    }
                });
                for id in doc.ancestors(node).take_while(|&id| id >= article) {
                    self.shown[id.index()] |= shown;
                }
            }
        }
        let mut start = 0;
        for pair in &mut self.pairs {
            let count = pair.postings.end;
            pair.postings = start..start;
            start += count;
        }
        self.postings = hits.iter().map(|&(_, node)| node).collect();
        for (id, node) in hits {
            let postings = &mut self.pairs[id as usize].postings;
            self.postings[postings.end] = node;
            postings.end += 1;
        }
    }

    /// The nodes whose own bodies hold the pair, in order.
    pub fn holders(&self, pair: PairId) -> &[NodeId] {
        &self.postings[self.pairs[pair].postings.clone()]
    }

    /// From 1, for a pair that one article holds besides the citing one, down to 0.
    pub fn rarity(&self, pair: PairId) -> f32 {
        let others = self.pairs[pair].articles.max(2) as f32 - 1.0;
        let rarity = 1.0 - others.ln() / self.log_articles;
        if self.pairs[pair].is_seam { 0.7 * rarity } else { rarity }
    }

    pub fn pair_count(&self) -> usize {
        self.pairs.len()
    }

    pub fn sieve(&self, pair: PairId) -> u64 {
        self.pairs[pair].sieve
    }

    pub fn shown(&self, node: NodeId) -> Roles {
        self.shown[node.index()]
    }

    /// What an item shows together with its lead-in.
    pub fn shown_with_lead_in(&self, doc: &Document, node: NodeId) -> Roles {
        let lead_in = doc[node].parent.filter(|_| doc[node].kind == Kind::Item);
        self.shown(lead_in.unwrap_or(node))
    }
}
