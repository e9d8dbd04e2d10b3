//! （以下简称X）, and the full name before it.

use tiaowen_syntax::{Document, ProseRange};

use super::{Definition, DefinitionKind, places, unquoted};

/// What may stand between the bracket and 称, in this order.
const HEREAFTER: [&str; 6] = ["以下", "下文", "本文", "下", "后文", ""];
const MANNERS: [&str; 9] = ["合并", "统一", "分别", "单独", "共同", "均", "皆", "可", ""];
const NAMINGS: [&str; 5] = ["简", "统", "合", "并", ""];
/// Words after which a name begins, wherever they stand.
const LEADS: [&str; 12] = [
    "根据",
    "依据",
    "依照",
    "按照",
    "遵照",
    "参照",
    "所称",
    "是指",
    "系指",
    "包括",
    "适用于",
    "应当",
];
/// The aims that a first article opens with. Inside a name they are part of it: 社会保障部门.
const AIMS: [&str; 21] = [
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
    "实现",
    "结合",
    "作为",
    "为了",
    "进一步",
];
const MAX_NAME_BYTES: usize = 90;
const REACH: usize = 240;

pub(super) fn scan(doc: &Document) -> Vec<Definition> {
    let announced = places(doc.prose(), "称").filter_map(|at| Some((at, brackets(doc, at)?)));
    let quoted =
        places(doc.prose(), "（“").filter_map(|at| Some((at, (at, quotes_only(doc, at)?))));
    let mut found = Vec::new();
    for (at, (open, close)) in announced.chain(quoted) {
        let node = doc.node_at(at);
        let is_collective = doc.prose()[..at].ends_with(['统', '合']);
        let meaning = full_name(doc, doc[node].body.start.min(open), open, is_collective);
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

/// Where a bracket closes that holds nothing but quoted names: 青禾银行（“本行”）.
fn quotes_only(doc: &Document, open: usize) -> Option<usize> {
    let prose = doc.prose();
    let rest = &prose[open..prose.floor_char_boundary(open + MAX_NAME_BYTES)];
    let inner = &rest[..rest.find('）')?];
    (inner.ends_with('”') && !inner.contains(['，', '。', '；', '\n']))
        .then_some(open + inner.len())
}

/// Where the brackets open and close, if the 称 at `at` gives a short name.
fn brackets(doc: &Document, at: usize) -> Option<(usize, usize)> {
    let body = Some(&doc[doc.node_at(at)].body).filter(|body| body.contains(&at))?;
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
    if is_collective && clause.contains("简称") {
        return end - clause.len()..end;
    }
    // An earlier name's bracket ends that name, but （苏州） does not.
    let earlier =
        clause.rfind("简称").and_then(|at| Some(at + clause[at..].find('）')? + '）'.len_utf8()));
    let is_company = clause.ends_with("有限公司") || clause.ends_with("股份公司");
    let leads = LEADS.iter().chain(AIMS.iter().filter(|_| is_company));
    let led = leads.filter_map(|lead| Some(clause.rfind(lead)? + lead.len()));
    let mut name = &clause[led.chain(earlier).filter(|&at| at < clause.len()).max().unwrap_or(0)..];
    let mut particles = if earlier.is_some() { "或和及与" } else { "为经由向在对的" };
    while let Some(rest) = AIMS
        .iter()
        .find_map(|aim| name.strip_prefix(aim))
        .or_else(|| name.strip_prefix(|c| particles.contains(c)))
        .filter(|rest| !rest.is_empty())
    {
        (name, particles) = (rest, "对者");
    }
    end - name.len()..end
}
