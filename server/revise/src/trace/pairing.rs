//! Which reference of an old line is which of the new one.

use tiaowen_meaning::references::Reference;
use tiaowen_syntax::{Document, NodeId};

use crate::Both;
use crate::align::{Alignment, Edge, heaviest_chain};

/// So many characters on either side of a reference are its surroundings.
const CONTEXT_CHARS: usize = 3;
/// References further than this from the diagonal are not compared.
const BAND: usize = 24;

pub(super) struct Pairing<'a> {
    pub references: Both<&'a Reference>,
    /// Whether the words on one side of it at least are as they were.
    pub keeps_context: bool,
}

pub(super) fn pair<'a>(alignment: &Alignment<'a>, lines: Both<&[NodeId]>) -> Vec<Pairing<'a>> {
    let docs = alignment.models.map(|model| &model.doc);
    let found = alignment.models.zip(lines).map(|(model, lines)| {
        let within = lines.iter().flat_map(|&line| model.references.within(&model.doc[line].body));
        within.collect::<Vec<_>>()
    });
    let at = |old: usize, new: usize| Both::new(found.old[old], found.new[new]);
    let same_sides = |pair: Both<&Reference>| {
        let around = docs.zip(pair).map(|(doc, reference)| context(doc, reference));
        u8::from(around.old.0 == around.new.0) + u8::from(around.old.1 == around.new.1)
    };
    let count = found.as_ref().map(Vec::len);
    let is_undisturbed =
        count.old == count.new && (0..count.old).all(|i| same_sides(at(i, i)) == 2);
    let mut edges = Vec::new();
    for old in 0..count.old {
        let (diagonal, band) = (old * count.new / count.old, if is_undisturbed { 0 } else { BAND });
        for new in diagonal.saturating_sub(band)..count.new.min(diagonal + band + 1) {
            let pair = at(old, new);
            let same_words = docs.old.text(&pair.old.range) == docs.new.text(&pair.new.range);
            let targets = pair.old.target().zip(pair.new.target());
            let same_target = targets.is_some_and(|(old, new)| alignment.correspond(old, new));
            let weight = same_sides(pair) + 2 * u8::from(same_words) + 3 * u8::from(same_target);
            if weight >= 2 {
                edges.push(Edge { old, new, weight: f32::from(weight) });
            }
        }
    }
    let pairs = heaviest_chain(edges).into_iter().map(|edge| at(edge.old, edge.new));
    pairs
        .map(|references| Pairing { references, keeps_context: same_sides(references) > 0 })
        .collect()
}

/// The words before and after, as far as a number: a neighbouring citation may be renumbered too.
fn context<'a>(doc: &'a Document, reference: &Reference) -> (&'a str, &'a str) {
    let (body, range) = (&doc[reference.from].body, &reference.range);
    let is_word = |c: &char| !tiaowen_syntax::numeral::is_numeral(*c);
    let bytes = |chars: &mut dyn Iterator<Item = char>| -> usize {
        chars.take_while(is_word).take(CONTEXT_CHARS).map(char::len_utf8).sum()
    };
    let before = doc.text(&(body.start.min(range.start)..range.start));
    let after = doc.text(&(range.end..body.end.max(range.end)));
    (
        &before[before.len() - bytes(&mut before.chars().rev())..],
        &after[..bytes(&mut after.chars())],
    )
}
