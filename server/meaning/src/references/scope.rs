//! Whether a citation speaks of this instrument or of another.

use tiaowen_syntax::{Document, INSTRUMENT_WORDS, NodeId, ProseRange};

use super::{Anchor, References, Scope};
use crate::terms::self_names::QUALIFIERS;

/// Other things whose provisions are cited by number.
const OTHER_TEXTS: [&str; 14] = [
    "合同",
    "协议",
    "公约",
    "条约",
    "议定书",
    "通知",
    "意见",
    "方案",
    "计划",
    "守则",
    "号文",
    "号令",
    "号",
    "原",
];
/// An amendment cites the text that it amends.
const AMENDING_BEFORE: [&str; 6] = ["删去", "删除", "改为", "作为", "修订前", "修改前"];
const AMENDING_AFTER: [&str; 5] = ["修改为", "改为", "修订为", "合并为", "调整为"];
const NAME_REACH: usize = 240;

pub(super) fn of(
    doc: &Document,
    earlier: &References,
    from: NodeId,
    citation: &ProseRange,
    anchor: Anchor,
) -> Scope {
    if matches!(anchor, Anchor::This(_) | Anchor::Previous(..)) {
        return Scope::Implied;
    }
    let start = doc
        .prose()
        .ceil_char_boundary(citation.start.saturating_sub(NAME_REACH))
        .max(doc[from].body.start);
    let before = without_asides(doc.text(&(start..citation.start)));
    let tail = |len: usize| start + before.len() - len..start + before.len();
    let title = doc.front_of(from).title.as_ref().map_or("", |title| doc.text(title));
    if before.ends_with(['》', '〉']) {
        let name = &before[before.rfind(['《', '〈']).unwrap_or(0)..];
        let inner = name.trim_matches(['《', '》', '〈', '〉']);
        let says_this = before[..before.len() - name.len()].ends_with('本')
            && INSTRUMENT_WORDS.contains(&inner);
        let is_own = says_this
            || !inner.is_empty()
                && (title == inner || inner == "公司章程" && title.ends_with("章程"));
        return if is_own {
            Scope::Own(tail(name.len()))
        } else {
            Scope::External(tail(name.len()))
        };
    }
    if let Some(word) =
        INSTRUMENT_WORDS.iter().chain(&OTHER_TEXTS).find(|word| before.ends_with(**word))
    {
        let stem = &before[..before.len() - word.len()];
        let own = [""].iter().chain(QUALIFIERS.iter()).find_map(|qualifier| {
            stem.strip_suffix(qualifier)?.strip_suffix('本').filter(|rest| !rest.ends_with('基'))
        });
        // Rules annexed to a charter say 本章程 of the charter.
        let names_another = !title.ends_with(word)
            && doc
                .fronts()
                .iter()
                .take(8)
                .filter_map(|front| front.title.as_ref())
                .any(|other| doc.text(other).ends_with(word));
        return match own {
            Some(rest) if !names_another => Scope::Own(tail(before.len() - rest.len())),
            None if *word == "章程" && title.ends_with(word) => Scope::Own(tail(word.len())),
            _ => Scope::External(tail(word.len() + name_stem(stem).len())),
        };
    }
    if let Some(verb) = AMENDING_BEFORE.iter().find(|verb| before.ends_with(**verb)) {
        return Scope::External(tail(verb.len()));
    }
    let after = &doc.prose()[citation.end..];
    if let Some(verb) = AMENDING_AFTER.iter().find(|verb| after.starts_with(**verb)) {
        return Scope::External(citation.end..citation.end + verb.len());
    }
    carried_over(doc, earlier, from, citation, anchor).unwrap_or(Scope::Implied)
}

/// `before` without the 的, 中 or （2025年修订） that may part a name from the number.
fn without_asides(before: &str) -> &str {
    let before = before.trim_end_matches(['的', '中', '之', '”']);
    let named =
        before.strip_suffix('）').and_then(|inner| inner.rfind('（')).map(|open| &before[..open]);
    let named = named.or_else(|| before.strip_suffix('（'));
    named
        .filter(|named| {
            named.ends_with('》') || INSTRUMENT_WORDS.iter().any(|word| named.ends_with(word))
        })
        .unwrap_or(before)
}

/// The 公司 of 依照公司章程: a name without book-title marks has no sure beginning.
fn name_stem(stem: &str) -> &str {
    const LEADS: &str = "，。；：、（照据用反合及和或与按依见有于在除的";
    let start = stem.char_indices().rev().take(8).take_while(|(_, c)| !LEADS.contains(*c)).last();
    &stem[start.map_or(stem.len(), |(at, _)| at)..]
}

/// Once a sentence cites another instrument, its bare citations go on doing so.
fn carried_over(
    doc: &Document,
    earlier: &References,
    from: NodeId,
    citation: &ProseRange,
    anchor: Anchor,
) -> Option<Scope> {
    let last = earlier.citations.last().filter(|last| last.range.start >= doc[from].body.start)?;
    let between = doc.text(&(last.range.end..citation.start));
    let is_same_sentence = between.len() < NAME_REACH && !between.contains('。');
    (matches!(last.scope, Scope::External(_))
        && (is_same_sentence || matches!(anchor, Anchor::Same(_))))
    .then(|| last.scope.clone())
}
