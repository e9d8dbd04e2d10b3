//! Sentences that say what a term means: 所称X, X是指, X包括, …为公司的X.

use tiaowen_syntax::{Document, Kind, NodeId, ProseRange};

use super::{Definition, DefinitionKind, places, unquoted};
use crate::references::{ReferenceId, References};

/// The verbs of a definition, longer ones first.
const VERBS: [(&str, DefinitionKind); 8] = [
    ("指的是", DefinitionKind::Meaning),
    ("是指", DefinitionKind::Meaning),
    ("系指", DefinitionKind::Meaning),
    ("意指", DefinitionKind::Meaning),
    ("特指", DefinitionKind::Meaning),
    ("包括", DefinitionKind::Members),
    ("包含", DefinitionKind::Members),
    ("指", DefinitionKind::Meaning),
];
const ADVERBS: [&str; 7] = ["主要", "一般", "通常", "具体", "均", "仅", "还"];
/// Characters that make 指 the start of another word.
const AFTER_POINTING: &str = "导定标引挥派数令示出明南使纹控责向针";
const OWNERS: [&str; 9] =
    ["上市公司的", "本公司的", "公司的", "上市公司", "本公司", "公司", "上述", "前述", "其中"];
/// Words that show a phrase to be a clause, and no name.
const CLAUSE_WORDS: [&str; 14] = [
    "如无", "此处", "应当", "可以", "不得", "必须", "下列", "以下", "所称", "规定", "本数", "至少",
    "这", "“",
];
const MAX_NAME_CHARS: usize = 20;
const REACH: usize = 180;

pub(super) fn scan(doc: &Document, references: &References) -> Vec<Definition> {
    let mut found: Vec<Definition> = Vec::new();
    for word in ["所称", "所指", "所说"] {
        let after = places(doc.prose(), word);
        found.extend(after.filter_map(|at| announced(doc, references, at..at + word.len())));
    }
    found.sort_by_key(|definition| definition.name.start);
    let announced = found.len();
    for at in places(doc.prose(), "指") {
        let Some(mut definition) = unannounced(doc, at) else { continue };
        // In 前款所称“甲”是指…；“乙”是指…, 乙 is said to be in 前款 too.
        let earlier = found[..announced].partition_point(|d| d.name.start < definition.name.start);
        if let Some(lead) = earlier.checked_sub(1).map(|place| &found[place]).filter(|lead| {
            let between = doc.text(&(lead.name.start..definition.name.start));
            lead.node == definition.node && between.len() < 10 * REACH && !between.contains('。')
        }) {
            definition.explains = lead.explains.clone();
        }
        found.push(definition);
    }
    let openers = doc.ids().filter(|&id| matches!(doc[id].kind, Kind::Paragraph | Kind::Item));
    found.extend(openers.filter_map(|id| classified(doc, id).or_else(|| enumerated(doc, id))));
    found
}

/// 本制度所称X是指…, 前款所称X包括…
fn announced(doc: &Document, references: &References, word: ProseRange) -> Option<Definition> {
    let node = doc.node_at(word.start);
    let body = Some(&doc[node].body).filter(|body| body.contains(&word.start))?;
    let end = doc.prose().floor_char_boundary(word.end + REACH).min(body.end);
    let rest = doc.text(&(word.end..end)).trim_start_matches(['的', '之']);
    let start = end - rest.len();
    let quoted = rest.strip_prefix('“').and_then(|_| rest.find('”')).map(|at| at + '”'.len_utf8());
    let len = quoted.or_else(|| {
        let ends_name = |&(at, c): &(usize, char)| {
            at > 0 && ("，：（。；".contains(c) || verb(&rest[at..]).is_some())
        };
        rest.char_indices().find(ends_name).map(|(at, _)| at)
    })?;
    let after = without_aside(&rest[len..]).trim_start_matches(['，', '：']);
    let (kind, meaning) = verb(after).or_else(|| {
        let opens_list = after.is_empty() && end == body.end;
        let says_what = after.strip_prefix(['为', '是', '即', '系']);
        says_what.or(opens_list.then_some("")).map(|meaning| (DefinitionKind::Meaning, meaning))
    })?;
    let name = unquoted(doc, start..start + len);
    // 所称“以上”包括本数 is about comparators, which the quantities read.
    if !is_name(doc.text(&name)) || meaning.starts_with("本数") {
        return None;
    }
    let mut definition = define(doc, kind, node, name, end - meaning.len());
    definition.explains = explained(doc, references, word.start);
    Some(definition)
}

/// The references that stand right before 所称.
fn explained(doc: &Document, references: &References, at: usize) -> Vec<ReferenceId> {
    let end = doc.prose()[..at].trim_end_matches(['中', '内', '里']).len();
    let last = references.at(end).filter(|reference| reference.range.end == end);
    last.map_or_else(Vec::new, |last| {
        references.of(&references.citations()[last.citation]).iter().map(|r| r.id).collect()
    })
}

/// X是指… at the start of a sentence or a clause; `at` is where 指 stands.
fn unannounced(doc: &Document, at: usize) -> Option<Definition> {
    let node = doc.node_at(at);
    let body = Some(&doc[node].body).filter(|body| body.contains(&at))?;
    let start = doc.prose().ceil_char_boundary(at.saturating_sub(REACH)).max(body.start);
    let before = doc.text(&(start..at));
    let subject = before.strip_suffix(['是', '系', '意', '特']).unwrap_or(before);
    let (kind, meaning) = verb(doc.text(&(start + subject.len()..body.end)))?;
    let is_marked = subject.len() < before.len()
        || before.ends_with(['，', '：', '”'])
        || doc.prose()[at..].starts_with("指的是");
    let subject = ADVERBS.iter().find_map(|word| subject.strip_suffix(word)).unwrap_or(subject);
    let subject = subject.trim_end_matches(['，', '：']);
    let subject = match subject.ends_with('）') {
        true => &subject[..subject.rfind('（')?],
        false => subject,
    };
    let opening = subject.rmatch_indices(['。', '；', '，', '：', '（']).next();
    let from = opening.map_or(0, |(at, mark)| at + mark.len());
    if !is_marked || opening.is_none() && start > body.start {
        return None;
    }
    let name = unquoted(doc, without_owner(doc, start + from..start + subject.len()));
    is_name(doc.text(&name)).then(|| define(doc, kind, node, name, body.end - meaning.len()))
}

/// 具有下列情形之一的法人，为公司的X：
fn classified(doc: &Document, node: NodeId) -> Option<Definition> {
    let body = &doc[node].body;
    let text = doc.text(body).strip_suffix('：').filter(|text| text.len() < 2 * REACH)?;
    let at = text.rfind('为')?;
    let (class, rest) = (&text[..at], &text[at + '为'.len_utf8()..]);
    let is_classifying = (class.contains("之一的") || class.starts_with("下列"))
        && !class.ends_with(['行', '作', '认', '成', '因', '视', '同', '转', '改']);
    let start = body.start + text.len() - rest.len();
    let name = without_owner(doc, start..start + rest.find('（').unwrap_or(rest.len()));
    let name = unquoted(doc, name);
    (is_classifying && is_name(doc.text(&name)))
        .then(|| define(doc, DefinitionKind::Members, node, name, body.end))
}

/// 公司的关联人包括…. Only related-party words are defined so: most 包括 merely list something.
fn enumerated(doc: &Document, node: NodeId) -> Option<Definition> {
    let body = &doc[node].body;
    let start = without_owner(doc, body.clone()).start;
    let text = doc.text(&(start..body.end));
    if !text.starts_with("关联") && !text.starts_with("同一关联") {
        return None;
    }
    let (len, _) = text.char_indices().take(6).find(|&(at, c)| {
        c == '，' || text[at..].starts_with("包括") || text[at..].starts_with("分为")
    })?;
    let rest = text[len..].trim_start_matches('，');
    let meaning = rest.strip_prefix("包括").or_else(|| rest.strip_prefix("分为"))?;
    let (name, from) = (start..start + len, body.end - meaning.len());
    (!text[..len].contains(['的', '应', '须']))
        .then(|| define(doc, DefinitionKind::Members, node, name, from))
}

/// A definition whose defining words begin at `from` and run to the end of the sentence or its list.
fn define(
    doc: &Document,
    kind: DefinitionKind,
    node: NodeId,
    name: ProseRange,
    from: usize,
) -> Definition {
    let sentence = doc.sentence_at(name.start);
    let end = match doc.text(&sentence).ends_with('：') {
        true => doc[node].range.end,
        false => sentence.end,
    };
    let meaning = from.min(end)..end;
    Definition { kind, name, meaning, range: sentence.start..end, node, explains: Vec::new() }
}

/// The kind of definition that `text` begins with the verb of, and what follows the verb.
fn verb(text: &str) -> Option<(DefinitionKind, &str)> {
    let text = ADVERBS.iter().find_map(|adverb| text.strip_prefix(adverb)).unwrap_or(text);
    let (word, kind) = VERBS.into_iter().find(|(word, _)| text.starts_with(word))?;
    let rest = &text[word.len()..];
    let is_another_word = word == "指" && rest.starts_with(|c| AFTER_POINTING.contains(c));
    (!is_another_word).then_some((kind, rest))
}

fn without_aside(text: &str) -> &str {
    let close = text.strip_prefix('（').and_then(|_| text.find('）'));
    close.map_or(text, |close| &text[close + '）'.len_utf8()..])
}

/// 公司的关联人 defines 关联人, but 公司债券 does not define 债券.
fn without_owner(doc: &Document, range: ProseRange) -> ProseRange {
    let text = doc.text(&range);
    let owner = OWNERS.iter().find(|owner| {
        text.strip_prefix(**owner).is_some_and(|rest| {
            !rest.is_empty() && (!owner.ends_with("公司") || rest.starts_with("关联"))
        })
    });
    range.start + owner.map_or(0, |owner| owner.len())..range.end
}

fn is_name(text: &str) -> bool {
    (2..=MAX_NAME_CHARS).contains(&text.chars().count())
        && !text.contains(['，', '。', '；', '：', '”', '|'])
        && text.contains('（') == text.contains('）')
        && !text.ends_with('的')
        && !text.starts_with("以上")
        && !CLAUSE_WORDS.iter().any(|word| text.contains(word))
}
