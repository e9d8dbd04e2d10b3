//! The policy's own 本数 clause: 本制度所称“以上”含本数，“超过”不含本数.

use memchr::memmem;
use tiaowen_syntax::{Document, NodeId, ProseRange};

use super::words::{self, AFTER, BEFORE, NEGATIONS, TOUCHING, ending, starting};

const INCLUDES: &[&str] = &["含", "包含", "包括", "含有"];
/// No list of words is longer, in bytes.
const REACH: usize = 400;

/// A word, and whether the policy says that it includes the figure itself.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct BoundaryWord {
    pub node: NodeId,
    /// Without its quotation marks.
    pub word: ProseRange,
    pub inclusive: bool,
}

pub(super) fn find(doc: &Document) -> Vec<BoundaryWord> {
    let prose = doc.prose();
    let mut found = Vec::new();
    let mut previous_end = 0;
    for at in memmem::find_iter(prose.as_bytes(), "本数") {
        let Some(verb) = ending(&prose[..at], INCLUDES) else { continue };
        let end = at - verb.len();
        let negation = ending(&prose[..end], &["不"]);
        let end = end - negation.map_or(0, str::len);
        let start = prose.ceil_char_boundary(end.saturating_sub(REACH)).max(previous_end).min(end);
        let start = prose[start..end].rfind(['。', '\n']).map_or(start, |stop| start + stop);
        previous_end = at + "本数".len();
        if !prose[..end].ends_with('（') {
            let (node, inclusive) = (doc.node_at(at), negation.is_none());
            let words = listed_words(prose, start..end);
            found.extend(words.into_iter().map(|word| BoundaryWord { node, word, inclusive }));
        }
    }
    found
}

/// The comparators that `range` mentions, as against those that it uses.
fn listed_words(prose: &str, range: ProseRange) -> Vec<ProseRange> {
    const OPENS: [char; 13] =
        ['“', '‘', '「', '"', '、', '，', '；', '称', '的', '中', '和', '与', '及'];
    const CLOSES: [char; 11] = ['”', '’', '」', '"', '、', '，', '都', '均', '和', '与', '及'];
    let word_at = |at: usize| {
        let text = &prose[at..range.end];
        let plain = |text: &str| {
            let known = [AFTER, BEFORE, TOUCHING].map(|table| words::word_starting(text, table));
            let known = known.into_iter().flatten().map(|word| word.text);
            known.chain(starting(text, &["届满", "以前", "以后"])).map(str::len).max()
        };
        let negated =
            starting(text, NEGATIONS).and_then(|no| Some(no.len() + plain(&text[no.len()..])?));
        let end = at + negated.or_else(|| plain(text))?;
        (end == range.end || prose[end..].starts_with(CLOSES)).then_some(at..end)
    };
    let openings = prose[range.clone()].match_indices(OPENS);
    openings.filter_map(|(at, mark)| word_at(range.start + at + mark.len())).collect()
}
