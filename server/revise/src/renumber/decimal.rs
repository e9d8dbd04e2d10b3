//! Articles numbered 6.3.7, whose leading parts repeat the numbers of the headings over them.

use rustc_hash::FxHashMap;
use tiaowen_syntax::{Document, Kind, NodeId};

use super::numbering::{Key, Numbering};

/// Numbers one instrument's articles, once its chapters and sections have their numbers.
pub(super) fn number(doc: &Document, articles: &[NodeId], numbering: &mut Numbering) {
    let old: Vec<Key> =
        articles.iter().map(|&id| Key::written(doc, id).unwrap_or_default()).collect();
    let repeats = |level: usize, kind: Kind| {
        articles.iter().zip(&old).any(|(&id, key)| {
            let heading = doc.enclosing(id, kind).and_then(|heading| Key::written(doc, heading));
            heading.is_some_and(|heading| key.prefix().get(level) == Some(&heading.value()))
        })
    };
    let levels: Vec<Kind> = [Kind::Chapter, Kind::Section]
        .into_iter()
        .enumerate()
        .take_while(|&(level, kind)| repeats(level, kind))
        .map(|(_, kind)| kind)
        .collect();
    let mut counts: FxHashMap<Vec<u32>, u32> = FxHashMap::default();
    // The new numbers of the articles, such as 6.3, that head the one at hand.
    let mut heads: Vec<Key> = Vec::new();
    for (place, &id) in articles.iter().enumerate() {
        let depth = old[place].parts.len();
        heads.retain(|head| head.parts.len() < depth);
        let mut prefix = settled_prefix(&old, place).to_vec();
        if let Some(head) = heads.last() {
            prefix.splice(..head.parts.len(), head.parts.iter().copied());
        }
        for (part, &kind) in prefix.iter_mut().zip(&levels) {
            let heading = doc.enclosing(id, kind).and_then(|heading| numbering.key(heading));
            *part = heading.map_or(*part, Key::value);
        }
        // 1.3.1 takes up the number 1.3 even when no such article is written.
        if let Some((&last, outer)) = prefix.split_last() {
            let count = counts.entry(outer.to_vec()).or_default();
            *count = last.max(*count);
        }
        let count = counts.entry(prefix.clone()).or_default();
        *count += 1;
        let key = Key::new(&prefix, *count);
        let mut deeper = old[place + 1..].iter().take_while(|other| other.parts.len() > depth);
        if deeper.any(|other| other.parts.starts_with(&old[place].parts)) {
            heads.push(key.clone());
        }
        numbering.set(id, Some(key));
    }
}

/// An article's prefix, or that of its neighbours if it was moved in between them.
fn settled_prefix(old: &[Key], place: usize) -> &[u32] {
    let own = old[place].prefix();
    let before = place.checked_sub(1).map(|before| old[before].prefix());
    let after = old.get(place + 1).map(Key::prefix);
    before.filter(|&before| Some(before) == after && before.len() == own.len()).unwrap_or(own)
}
