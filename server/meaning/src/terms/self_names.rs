//! 本制度, 本议事规则: the names that an instrument gives itself.

use tiaowen_syntax::{Document, INSTRUMENT_WORDS, NodeId, ProseRange};

use super::places;

/// What may stand between 本 and an instrument word.
pub(crate) const QUALIFIERS: [&str; 9] =
    ["管理", "议事", "实施", "工作", "暂行", "决策", "试行", "上市", "内控"];
/// Characters that make 本 the end of another word: 基本制度, 成本法, 文本规范.
const BEFORE: &str = "基成资文样版根股副正日账书范蓝底原保工标";
/// For each instrument word, the characters that make it the start of another word.
const AFTER: [(&str, &str); 5] =
    [("法", "律规人院案"), ("章程", "序"), ("条例", "外"), ("规范", "性化"), ("政策", "性")];

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SelfName {
    /// From 本 to the end of `word`.
    pub range: ProseRange,
    /// The kind of instrument: one of [`INSTRUMENT_WORDS`].
    pub word: &'static str,
    pub node: NodeId,
}

pub(super) fn scan(doc: &Document) -> Vec<SelfName> {
    let prose = doc.prose();
    let read = |at: usize| {
        let mut rest = &prose[at + '本'.len_utf8()..];
        for _ in 0..2 {
            rest = QUALIFIERS.iter().find_map(|word| rest.strip_prefix(word)).unwrap_or(rest);
        }
        let word = *INSTRUMENT_WORDS.iter().find(|word| rest.starts_with(**word))?;
        let after = &rest[word.len()..];
        // 本法规定 is 本法 and 规定, not 本 and 法规.
        let goes_on = !after.starts_with("规定")
            && AFTER.iter().any(|(w, next)| *w == word && after.starts_with(|c| next.contains(c)));
        let ends_a_word = prose[..at].ends_with(|c| BEFORE.contains(c));
        let range = at..prose.len() - after.len();
        (!goes_on && !ends_a_word).then(|| SelfName { range, word, node: doc.node_at(at) })
    };
    places(prose, "本").filter_map(read).collect()
}
