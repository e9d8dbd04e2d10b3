//! Naming a finding by its content, so that renumbering and rewrapping leave its name alone.

use rustc_hash::FxHashMap;
use tiaowen_meaning::Model;

use crate::Diagnostic;

/// Users store these, so the way that they are made must not change.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fingerprint(pub u64);

impl Fingerprint {
    /// A fingerprint that also tells this file's finding from the same one in another file.
    pub fn within(self, path: &str) -> Self {
        Fingerprint(fnv(self.0, path.as_bytes()))
    }
}

impl std::fmt::Display for Fingerprint {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{:016x}", self.0)
    }
}

/// One for each finding, all different: FNV-1a over the rule, the flagged words and their sentence
/// (without the numbers in labels and citations), and how many findings before it had the same.
pub fn fingerprints(model: &Model, diagnostics: &[Diagnostic]) -> Vec<Fingerprint> {
    let mut seen: FxHashMap<u64, u32> = FxHashMap::default();
    let number = |diagnostic| {
        let content = content_hash(model, diagnostic);
        let count = seen.entry(content).or_default();
        *count += 1;
        Fingerprint(fnv(content, &count.to_le_bytes()))
    };
    diagnostics.iter().map(number).collect()
}

fn content_hash(model: &Model, diagnostic: &Diagnostic) -> u64 {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    let doc = &model.doc;
    // Going by the first character's end keeps a finding at the start of a line in that line.
    let first_end =
        doc.source().ceil_char_boundary(diagnostic.span.start + 1).min(diagnostic.span.end);
    let at = doc.prose().floor_char_boundary(doc.prose_offset(first_end).saturating_sub(1));
    let node = doc.node_at(at);
    let worded = doc.subtree(node).find(|&id| !doc[id].body.is_empty()).unwrap_or(node);
    let sentence = doc.sentence_at(at.max(doc[worded].body.start));
    let flagged = at.clamp(sentence.start, sentence.end)
        ..doc.prose_offset(diagnostic.span.end).clamp(sentence.start, sentence.end);
    let steps =
        model.references.within(&sentence).iter().flat_map(|reference| reference.own_steps());
    let numerals: Vec<_> = steps.map(|step| &step.numeral).collect();
    let mut hash = fnv(OFFSET_BASIS, diagnostic.rule.as_bytes());
    for range in [flagged, sentence] {
        let words = doc.prose().get(range.clone()).unwrap_or("");
        for (offset, c) in words.char_indices() {
            if !numerals.iter().any(|numeral| numeral.contains(&(range.start + offset))) {
                hash = fnv(hash, c.encode_utf8(&mut [0; 4]).as_bytes());
            }
        }
        hash = fnv(hash, b"\n");
    }
    hash
}

fn fnv(hash: u64, bytes: &[u8]) -> u64 {
    bytes
        .iter()
        .fold(hash, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x0000_0100_0000_01b3))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::settings;

    fn of_dangling(text: &str) -> Vec<String> {
        let model = Model::new(text);
        let mut found = crate::check(&model, &settings()).diagnostics;
        found.retain(|diagnostic| diagnostic.rule == "ref/dangling");
        fingerprints(&model, &found).iter().map(ToString::to_string).collect()
    }

    #[test]
    fn stored_fingerprints_stay_valid() {
        assert_eq!(of_dangling("第一条 印章遗失的，依照第九条处理。"), ["1f561f3b1dea49c6"]);
    }

    #[test]
    fn only_the_wording_counts() {
        let original = of_dangling("第一条 印章遗失的，依照第九条处理。");
        assert_eq!(of_dangling("第一条 甲。\n第二条 印章遗失的, 依照第\n\n十条处理。"), original);
        assert_ne!(of_dangling("第一条 印章损毁的，依照第九条处理。"), original);
    }
}
