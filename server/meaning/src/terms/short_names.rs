//! （以下简称X）, and the full name before it.

use tiaowen_syntax::{Document, ProseRange};

use super::{Definition, DefinitionKind, places, unquoted};

/// What may stand between the bracket and 称, in this order.
const HEREAFTER: [&str; 6] = ["以下", "下文", "本文", "下", "后文", ""];
const MANNERS: [&str; 9] = ["合并", "统一", "分别", "单独", "共同", "均", "皆", "可", ""];
const NAMINGS: [&str; 5] = ["简", "统", "合", "并", ""];
/// Words that come right before a name and are no part of it.
const LEADS: [&str; 34] = [
    "根据",
    "依据",
    "依照",
    "按照",
    "遵照",
    "参照",
    "结合",
    "规范",
    "保证",
    "保障",
    "确保",
    "加强",
    "完善",
    "维护",
    "明确",
    "促进",
    "提高",
    "提升",
    "健全",
    "强化",
    "推动",
    "适应",
    "保护",
    "所称",
    "是指",
    "包括",
    "适用于",
    "应当",
    "以及",
    "或者",
    "为了",
    "系指",
    "作为",
    "实现",
];
const MAX_NAME_BYTES: usize = 90;
const REACH: usize = 240;

pub(super) fn scan(doc: &Document) -> Vec<Definition> {
    let mut found = Vec::new();
    for at in places(doc.prose(), "称") {
        let node = doc.node_at(at);
        let body = &doc[node].body;
        let Some((open, close)) = brackets(doc, body, at) else { continue };
        let meaning = full_name(doc, body.start, open, doc.prose()[..at].ends_with(['统', '合']));
        let end = close + '）'.len_utf8();
        found.extend(names(doc, at + '称'.len_utf8()..close).into_iter().map(|name| Definition {
            kind: DefinitionKind::ShortName,
            name,
            meaning: meaning.clone(),
            range: meaning.start..end,
            node,
            explains: Vec::new(),
        }));
    }
    found
}

/// Where the brackets open and close, if the 称 at `at` gives a short name.
fn brackets(doc: &Document, body: &ProseRange, at: usize) -> Option<(usize, usize)> {
    if !body.contains(&at) {
        return None;
    }
    let prose = doc.prose();
    let start = prose.ceil_char_boundary(at.saturating_sub(REACH)).max(body.start);
    let before = &prose[start..at];
    let lead = [&NAMINGS[..], &MANNERS, &HEREAFTER].iter().fold(before, |text, words| {
        words.iter().find_map(|word| text.strip_suffix(word)).unwrap_or(text)
    });
    if lead.len() == before.len() || !lead.ends_with(['（', '，', '；']) {
        return None;
    }
    let open = start + lead.rfind(['（', '）']).filter(|&open| lead[open..].starts_with('（'))?;
    let after = &prose[at..prose.floor_char_boundary(at + REACH).min(body.end)];
    let mut depth = 0;
    let close = after.find(|c| {
        depth += i32::from(c == '（') - i32::from(c == '）');
        depth < 0
    })?;
    Some((open, at + close))
}

/// The names in “公司”或“本公司”.
fn names(doc: &Document, range: ProseRange) -> Vec<ProseRange> {
    let written = doc.text(&range).trim_start_matches(['为', '作', '：']);
    let mut at = range.end - written.len();
    let mut rest = written;
    let mut names = Vec::new();
    loop {
        let closer = match rest.chars().next() {
            Some('“') => Some('”'),
            Some('‘') => Some('’'),
            Some('「') => Some('」'),
            Some('《') => Some('》'),
            _ => None,
        };
        let len = match closer.and_then(|closer| rest.find(closer)) {
            Some(close) => close + '”'.len_utf8(),
            None => rest.find(['或', '，', '；', '。', '/']).unwrap_or(rest.len()),
        };
        let name = unquoted(doc, at..at + len);
        if !name.is_empty() && name.len() <= MAX_NAME_BYTES {
            names.push(name);
        }
        let next = rest[len..].trim_start_matches(['或', '者', '、', '/', '和', '及', '，']);
        let goes_on = next.starts_with(['“', '《', '「']) || rest[len..].starts_with(['或', '/']);
        if !goes_on || next.len() == rest.len() {
            return names;
        }
        at += rest.len() - next.len();
        rest = next;
    }
}

/// The name that ends at `end`. Only one in 《》 has a sure beginning.
fn full_name(doc: &Document, body_start: usize, end: usize, is_collective: bool) -> ProseRange {
    let start = doc.prose().ceil_char_boundary(end.saturating_sub(REACH)).max(body_start);
    let before = doc.text(&(start..end));
    if let Some(open) = before.rfind('《').filter(|_| before.ends_with('》') && !is_collective) {
        return start + open..end;
    }
    let mut depth = 0;
    let mut marks = before.char_indices().rev().filter(|&(_, c)| {
        depth += i32::from(c == '）') - i32::from(c == '（');
        depth < 0 || depth == 0 && ("，。；：".contains(c) || c == '、' && !is_collective)
    });
    let clause = &before[marks.next().map_or(0, |(at, c)| at + c.len_utf8())..];
    // 保障 leads up to a name only at the start: in 社会保障部门 it is part of one.
    let mut name = clause;
    loop {
        let bare = name.trim_start_matches("进一步").trim_start_matches("切实");
        let next = LEADS.iter().find_map(|lead| bare.strip_prefix(lead));
        let is_joint = |rest: &&str| LEADS.iter().any(|lead| rest.starts_with(lead));
        let next = next
            .or_else(|| bare.strip_prefix(['为', '经', '由', '向']).filter(|_| name == clause))
            .or_else(|| bare.strip_prefix(['和', '与', '并']).filter(is_joint));
        match next.filter(|next| !next.is_empty()) {
            Some(next) => name = next,
            None => return end - name.len()..end,
        }
    }
}
