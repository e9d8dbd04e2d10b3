//! What a citation says outright that its target holds. A target that fails here is wrong whatever
//! the other signs say.

use tiaowen_syntax::{Document, Kind, NodeId, ProseRange};

use super::Evidence;
use super::reader::Reader;
use super::roles::{AMOUNT, PERIOD, PRINCIPLE, ROLES};
use super::slot::Slot;
use super::wording::Zone;
use crate::terms::{DefinitionKind, TermId};

/// Heads that ask for a role outright, the role, and other words that will do in the target.
const BARE_HEADS: [(&[&str], usize, &[&str]); 3] = [
    (&["原则", "基本原则", "定价原则"], PRINCIPLE, &["遵循", "坚持"]),
    (&["期限", "时限"], PERIOD, &["日", "年", "月", "期", "时"]),
    (
        &["金额标准", "金额", "限额", "审议标准", "披露标准", "标准"],
        AMOUNT,
        &["标准", "额", "元", "条件", "情形", "要求"],
    ),
];

/// Verbs that take a figure.
const REACHING: [&str; 7] = ["达到", "超过", "低于", "高于", "超出", "不足", "未达"];

/// Kinds of deal that policies measure each in its own way.
const SPECIAL_DEALS: [&str; 10] = [
    "委托理财",
    "放弃权利",
    "财务资助",
    "担保",
    "共同投资",
    "共同出资",
    "存款",
    "或有对价",
    "租赁",
    "捐赠",
];
const OPENING_BYTES: usize = 120;

#[derive(Debug, Clone)]
pub(super) enum Demand {
    Quotes(Vec<ProseRange>),
    /// The words that the citation explains.
    Glossed(ProseRange),
    /// A threshold that can be reached.
    Figures,
    /// The term at this range.
    Term(ProseRange, TermId),
    /// A place in [`BARE_HEADS`].
    Role(usize),
    /// The measure for the kind of deal at this range.
    Measure(ProseRange),
}

impl Demand {
    pub fn of(reader: &Reader, slot: &Slot) -> Option<Demand> {
        let (doc, query) = (reader.doc, reader.query(slot));
        if !query.quotes.is_empty() {
            return Some(Demand::Quotes(query.quotes.clone()));
        }
        if let Some(words) = &query.wording.glossed {
            return Some(Demand::Glossed(words.clone()));
        }
        let head = [Zone::Head, Zone::Next].iter().find_map(|&zone| query.wording.zone(zone));
        let head = doc.text(head?);
        let lead = doc.text(&query.wording.lead);
        if REACHING.iter().any(|verb| lead.ends_with(verb)) && query.asks & 1 << AMOUNT != 0 {
            return Some(Demand::Figures);
        }
        if let Some((name, term)) = &query.term
            && reader.terms[*term].definitions[0].kind == DefinitionKind::Members
            && head.trim_start_matches("公司").trim_start_matches('的').starts_with(doc.text(name))
        {
            return Some(Demand::Term(name.clone(), *term));
        }
        // 原则上 and 标准化 are other words.
        let opens_head = |word: &&str| {
            head.strip_prefix(word).is_some_and(|rest| !rest.starts_with(['上', '化', '性']))
        };
        let place = BARE_HEADS.iter().position(|(heads, ..)| heads.iter().any(opens_head))?;
        let follows = lead.ends_with("按照");
        let deal = query.wording.zone(Zone::Before).and_then(|before| deal_in(doc, before));
        Some(match deal {
            Some(deal) if follows && BARE_HEADS[place].1 == AMOUNT => Demand::Measure(deal),
            _ => Demand::Role(place),
        })
    }

    /// Whether the cited paragraph or item must meet it too. A part may leave the rest to its article.
    pub fn reaches_parts(&self) -> bool {
        matches!(self, Demand::Glossed(_))
    }

    /// Why `target` cannot be meant, if it cannot.
    pub fn unmet_by(&self, reader: &Reader, target: NodeId) -> Option<Evidence> {
        let doc = reader.doc;
        let cites = reader.references.within(&doc[target].range);
        let passes_on = || cites.iter().take(16).any(|cite| cite.article_step().is_some());
        match self {
            Demand::Quotes(quotes) => {
                let holds_any = quotes.iter().any(|quote| reader.holds_text(target, quote));
                (!holds_any).then(|| Evidence::Quotes(quotes.clone()))
            }
            Demand::Glossed(words) => {
                let (start, end) = doc.text(words).split_at(words.len() / 2);
                let is_met = reader.holds_word(target, start) || reader.holds_word(target, end);
                (!is_met).then(|| Evidence::Phrase(words.clone()))
            }
            Demand::Figures => {
                let is_met = reader.index.shown(target) & 1 << AMOUNT != 0
                    || passes_on()
                    || ["元", "倍", "额", "以上"]
                        .iter()
                        .any(|word| reader.holds_word(target, word));
                (!is_met).then_some(Evidence::Role(&ROLES[AMOUNT]))
            }
            Demand::Term(name, _) => {
                // 关联法人 will do for 关联人, and a bare list need not repeat what it is a list of.
                let is_met = doc
                    .text(name)
                    .chars()
                    .all(|c| reader.holds_word(target, c.encode_utf8(&mut [0; 4])))
                    || doc.subtree(target).any(|id| doc[id].kind == Kind::Item);
                (!is_met).then(|| Evidence::Term(name.clone()))
            }
            Demand::Role(place) => {
                let (_, role, others) = BARE_HEADS[*place];

                let is_met = reader.index.shown(target) & 1 << role != 0
                    || passes_on()
                    || others.iter().any(|word| reader.holds_word(target, word));
                (!is_met).then_some(Evidence::Role(&ROLES[role]))
            }
            Demand::Measure(deal) => {
                let states_figures = reader.index.shown(target) & 1 << AMOUNT != 0;
                if states_figures || reader.holds_text(target, deal) {
                    return None;
                }
                let opening = opening(doc, target)?;
                let end = doc.prose().floor_char_boundary(opening.start + OPENING_BYTES);
                let theirs = deal_in(doc, &(opening.start..end.min(opening.end)))?;
                Some(Evidence::OtherDeal { ours: deal.clone(), theirs })
            }
        }
    }

    /// Whether `candidate` plainly has what is asked for.
    pub fn is_met_by(&self, reader: &Reader, candidate: NodeId) -> bool {
        let shows = |role: usize| reader.index.shown(candidate) & 1 << role != 0;
        match self {
            Demand::Quotes(quotes) => {
                quotes.iter().all(|quote| reader.holds_text(candidate, quote))
            }
            Demand::Figures => shows(AMOUNT),
            Demand::Glossed(words) => reader.holds_text(candidate, words),
            Demand::Term(_, term) => {
                let mut definitions = reader.terms[*term].definitions.iter().take(16);
                definitions.any(|definition| reader.doc.contains(candidate, definition.node))
            }
            // Many an article mentions a principle in passing; few lay down a list of them.
            Demand::Role(place) if BARE_HEADS[*place].1 == PRINCIPLE => {
                let opening =
                    opening(reader.doc, candidate).map_or("", |body| reader.doc.text(body));
                opening.ends_with("原则。") || opening.ends_with('：') && opening.contains("原则")
            }
            Demand::Role(place) => shows(BARE_HEADS[*place].1),
            Demand::Measure(deal) => {
                // An article that only passes the question on to the one that asks has no answer.
                let cites = reader.references.within(&reader.doc[candidate].range);
                let is_asking = cites
                    .iter()
                    .any(|cite| reader.doc.prose()[cite.range.end..].starts_with("的标准"));
                reader.holds_text(candidate, deal)
                    && !is_asking
                    && ["为准", "标准", "金额"]
                        .iter()
                        .any(|word| reader.holds_word(candidate, word))
            }
        }
    }
}

/// The first paragraph of an article.
fn opening(doc: &Document, article: NodeId) -> Option<&ProseRange> {
    doc[article].children.first().map(|&id| &doc[id].body)
}

/// The first kind of deal that a range names, other than to leave it out.
fn deal_in(doc: &Document, range: &ProseRange) -> Option<ProseRange> {
    let text = doc.text(range);
    let places = SPECIAL_DEALS.iter().filter_map(|deal| Some((text.find(deal)?, deal.len())));
    let (at, len) = places.min().filter(|_| !text.contains('除'))?;
    Some(range.start + at..range.start + at + len)
}
