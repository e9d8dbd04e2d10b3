//! What in a text points at a board.

use memchr::memmem;
use tiaowen_source::{Lang, tr};
use tiaowen_syntax::{Document, ProseRange};

use super::extent::{Extent, has_any};
use crate::Board::{self, Bse, Chinext, Neeq, Sse, Star, Szse};

/// From the strongest to the weakest.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Sign {
    RulebookCited,
    StockCode,
    /// 在上海证券交易所上市
    ListingStated,
    ExchangeNamed,
    /// 《上市公司章程指引》, which binds every listed company.
    ListedRulesCited,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Clue {
    sign: Sign,
    words: String,
    pub(super) boards: Vec<Board>,
}

/// The names of the markets, each with its boards, the main one first.
const MARKETS: &[(&[&str], &[Board])] = &[
    (&["科创板"], &[Star]),
    (&["创业板"], &[Chinext]),
    (&["北京证券交易所", "北交所"], &[Bse]),
    (&["全国中小企业股份转让系统", "全国股转", "全国股份转让系统", "新三板", "主办券商"], &[Neeq]),
    (&["上海证券交易所", "上交所"], &[Sse, Star]),
    (&["深圳证券交易所", "深交所"], &[Szse, Chinext]),
];

/// Codes that begin with 4 or 8 were given out on NEEQ, and kept on moving to the BSE.
const CODE_PREFIXES: &[(&[&str], &[Board])] = &[
    (&["688", "689"], &[Star]),
    (&["60", "900"], &[Sse]),
    (&["30"], &[Chinext]),
    (&["00", "200"], &[Szse]),
    (&["920"], &[Bse]),
    (&["43", "83", "87", "88"], &[Bse, Neeq]),
];
const CODE_LABELS: &[&str] = &["证券", "股票", "公司", "A股"];
/// Marks of a company listed abroad alone, which may cite mainland rules as a model.
const ABROAD: &[&str] = &["联合交易所", "联交所", "境外发行"];
const OPENING_ARTICLES: usize = 5;
/// In bytes, as is the next.
const LONGEST_TITLE: usize = 180;
/// （以下简称上交所）
const LONGEST_BRACKET: usize = 60;

impl Clue {
    pub(super) fn describe(&self, lang: Lang) -> String {
        let words = &self.words;
        match self.sign {
            Sign::RulebookCited | Sign::ListedRulesCited => {
                tr!(lang, "正文引用《{words}》", "the text cites 《{words}》")
            }
            Sign::StockCode => tr!(lang, "证券代码为 {words}", "the stock code is {words}"),
            Sign::ListingStated => tr!(lang, "正文称“{words}”", "the text says “{words}”"),
            Sign::ExchangeNamed => tr!(lang, "正文提到{words}", "the text names {words}"),
        }
    }

    /// A listed company's code outweighs a rulebook cited by mistake. A quoted company's does not:
    /// it drafts for the board that it is applying to.
    pub(super) fn can_contradict(&self) -> bool {
        self.sign == Sign::StockCode && !self.boards.contains(&Neeq)
    }
}

/// The strongest first. A weaker clue is looked for only while it could matter.
pub(super) fn find(text: Extent) -> Vec<Clue> {
    let (prose, code) = (text.prose(), stock_code(text));
    // Only a joint-stock company can be listed; others name exchanges as investors or subsidiaries.
    if code.is_none() && text.company().is_some_and(|name| !name.contains("股份")) {
        return Vec::new();
    }
    let titles = cited_titles(prose);
    let rulebooks = titles.iter().filter_map(|title| Some((*title, boards_of_title(title)?)));
    let mut clues: Vec<Clue> =
        merge(Sign::RulebookCited, rulebooks).into_iter().chain(code).collect();
    if clues.iter().all(|clue| clue.boards.len() > 1) {
        clues.extend(markets_named(prose));
    }
    if clues.is_empty() && !text.says(ABROAD) {
        let binds =
            |title: &&&str| title.starts_with("上市公司") || title.ends_with("股票上市规则");
        let title = titles.iter().find(binds).map(|title| (*title, &Board::LISTED[..]));
        clues.extend(merge(Sign::ListedRulesCited, title.into_iter()));
    }
    clues
}

/// One clue for all mentions. 深交所 beside 创业板 adds nothing, but 上交所 beside it does.
fn merge<'a>(
    sign: Sign,
    mentions: impl Iterator<Item = (&'a str, &'static [Board])>,
) -> Option<Clue> {
    let mut mentions: Vec<_> = mentions.collect();
    mentions.sort_by_key(|(_, boards)| boards.len());
    let (mut words, mut boards) = (Vec::new(), Vec::new());
    for (mention, own) in mentions {
        if !own.iter().any(|board| boards.contains(board)) {
            words.push(mention);
            boards.extend(own);
        }
    }
    let joint = if sign == Sign::RulebookCited { "》《" } else { "、" };
    (!boards.is_empty()).then(|| Clue { sign, words: words.join(joint), boards })
}

/// The titles in 《》, but for those that the text only takes as a model (参照).
fn cited_titles(prose: &str) -> Vec<&str> {
    let mut titles = Vec::new();
    let (mut is_model, mut last_end) = (false, 0);
    for open in memmem::find_iter(prose.as_bytes(), "《") {
        let start = open + '《'.len_utf8();
        let reach = &prose[start..prose.floor_char_boundary(start + LONGEST_TITLE)];
        let Some(length) = reach.find('》').filter(|_| open >= last_end) else { continue };
        let before = &prose[last_end..open];
        is_model = ["参照", "比照", "参考", "借鉴"].iter().any(|word| before.ends_with(word))
            || is_model && before.chars().nth(2).is_none();
        last_end = start + length + '》'.len_utf8();
        if !is_model {
            titles.push(&reach[..length]);
        }
    }
    titles
}

fn boards_of_title(title: &str) -> Option<&'static [Board]> {
    if title.contains("非上市公众公司") {
        return Some(&[Neeq]);
    }
    let (name, boards) = MARKETS.iter().find_map(|(names, boards)| {
        Some((names.iter().find(|name| title.contains(**name))?, *boards))
    })?;
    let rest = title.split_once(name)?.1;
    let is_main = rest.contains("主板") || rest.starts_with("股票上市规则") || rest == "上市规则";
    Some(if is_main { &boards[..1] } else { boards })
}

/// The code on the cover, or the one that an opening article gives.
fn stock_code(text: Extent) -> Option<Clue> {
    let last =
        text.articles().iter().take(OPENING_ARTICLES).next_back().copied().or(text.cover())?;
    let head = text.doc.text(&(text.start..text.doc[last].range.end));
    memmem::find_iter(head.as_bytes(), "代码").find_map(|at| {
        let rest = head[at + "代码".len()..].trim_start_matches(['：', '为', '是', '“', '|', '\n']);
        let digits = rest.bytes().take(7).take_while(u8::is_ascii_digit).count();
        let code = rest.get(..6).filter(|_| digits == 6)?;
        CODE_LABELS.iter().find(|label| head[..at].ends_with(**label))?;
        let (_, boards) = CODE_PREFIXES
            .iter()
            .find(|(prefixes, _)| prefixes.iter().any(|prefix| code.starts_with(prefix)))?;
        Some(Clue { sign: Sign::StockCode, words: code.to_owned(), boards: boards.to_vec() })
    })
}

/// Where the text names a Shanghai or Shenzhen exchange that none of `boards` belongs to, unless
/// it speaks of both.
pub(super) fn other_exchanges(
    doc: &Document,
    range: &ProseRange,
    boards: &[Board],
) -> Vec<ProseRange> {
    let exchanges = MARKETS.iter().filter(|(_, own)| own.len() > 1 && !boards.is_empty());
    let others = exchanges.filter(|(_, own)| !own.iter().any(|board| boards.contains(board)));
    let mentions = others.flat_map(|(names, _)| *names).flat_map(|name| {
        memmem::find_iter(doc.text(range).as_bytes(), name)
            .map(|at| range.start + at..range.start + at + name.len())
    });
    let names_both = |at: &ProseRange| {
        let sentence = doc.text(&doc.sentence_at(at.start));
        has_any(sentence, &["上海", "上交所"]) && has_any(sentence, &["深圳", "深交所"])
    };
    let mut mentions: Vec<ProseRange> = mentions.filter(|at| !names_both(at)).collect();
    mentions.sort_by_key(|at| at.start);
    mentions
}

fn markets_named(prose: &str) -> Option<Clue> {
    let (mut listings, mut mentions) = (Vec::new(), Vec::new());
    for &(names, boards) in MARKETS {
        for at in names.iter().flat_map(|name| {
            memmem::find_iter(prose.as_bytes(), name).map(|at| at..at + name.len())
        }) {
            let mut rest = &prose[at.end..];
            if rest.starts_with('（') {
                let reach = &rest[..rest.floor_char_boundary(LONGEST_BRACKET)];
                rest = reach.find('）').map_or(rest, |close| &rest[close + '）'.len_utf8()..]);
            }
            let is_main = rest.starts_with("主板") || rest.starts_with("中小");
            let boards = if is_main { &boards[..1] } else { boards };
            let rest = rest.trim_start_matches(['主', '中', '小', '企', '业', '板']);
            let verb = ["上市", "挂牌"].iter().find(|verb| rest.starts_with(**verb));
            let is_listing = verb.is_some_and(|verb| {
                !["公司", "规则", "的"].iter().any(|next| rest[verb.len()..].starts_with(next))
            });
            let is_segment = matches!(boards, [Star] | [Chinext]);
            let is_in_title = prose[..at.start].ends_with('《');
            if is_listing {
                listings.push((&prose[at.start..prose.len() - rest.len() + "上市".len()], boards));
            } else if !is_in_title && (!is_segment || prose[..at.start].ends_with('所')) {
                mentions.push((&prose[at], boards));
            }
        }
    }
    // A company that moved up from NEEQ tells of both.
    if listings.iter().any(|(_, boards)| *boards != [Neeq]) {
        listings.retain(|(_, boards)| *boards != [Neeq]);
    }
    merge(Sign::ListingStated, listings.into_iter())
        .or_else(|| merge(Sign::ExchangeNamed, mentions.into_iter()))
}
