//! Where numbers break their sequence. One slip gives one break, however it shifts what follows.

use rustc_hash::FxHashMap;
use tiaowen_syntax::{Document, Number, numeral};

use crate::rules::prelude::*;

pub(super) enum Slip {
    Skipped,
    /// The same number as this earlier node.
    Repeated(NodeId),
    Disordered,
    Misprinted,
}

pub(super) struct Break {
    pub slip: Slip,
    pub node: NodeId,
    pub previous: Option<NodeId>,
    /// The number that would mend the sequence without touching any other.
    pub mends: Option<u32>,
}

impl Break {
    /// A finding on the label, with the mending number as its fix.
    pub fn finding(&self, cx: &Context, message: String) -> Finding {
        let node = &cx.doc[self.node];
        let finding = Finding::new(node.label.clone(), message);
        let Some((value, number)) = self.mends.zip(node.number.as_ref()) else { return finding };
        let label = relabel(cx.doc, self.node, value);
        let edit = (number.numeral.clone(), numeral::write(value, number.script));
        finding.unsafe_fix(change_to(cx, &label), [edit])
    }

    /// How to mend it, as the end of a message.
    pub fn advice(&self, cx: &Context) -> String {
        match self.mends.map(|value| relabel(cx.doc, self.node, value)) {
            Some(label) => tr!(cx.lang, "按顺序应为“{label}”。", " In sequence it is {label}."),
            None => tr!(
                cx.lang,
                "可用“重新编号”（tiaowen renumber）连同引用一起调整。",
                " Renumbering (tiaowen renumber) also keeps the references right."
            ),
        }
    }
}

/// A node's label with another number in it.
pub(super) fn relabel(doc: &Document, id: NodeId, value: u32) -> String {
    let (label, prose) = (&doc[id].label, doc.prose());
    let Some(number) = &doc[id].number else { return String::new() };
    let after = prose[number.numeral.end..label.end]
        .split('之')
        .next()
        .unwrap_or("")
        .trim_end_matches(['、', '.', '：', ' ']);
    format!(
        "{}{}{after}",
        &prose[label.start..number.numeral.start],
        numeral::write(value, number.script)
    )
}

pub(super) fn breaks(cx: &Context) -> Vec<Break> {
    let doc = cx.doc;
    let mut found = Vec::new();
    for id in doc.ids() {
        if doc[id].kind == Kind::Instrument {
            walk(doc, doc.articles_in(id), &mut found);
        }
        // Forms and schedules number their lines as they please.
        if doc[id].children.is_empty()
            || matches!(doc[id].kind, Kind::Article | Kind::Contents)
            || doc.enclosing(id, Kind::Annex).is_some()
        {
            continue;
        }
        for kind in [Kind::Part, Kind::Subpart, Kind::Chapter, Kind::Section] {
            walk(doc, &doc.children(id, kind).collect::<Vec<_>>(), &mut found);
        }
        walk_lists(doc, &doc.children(id, Kind::Item).collect::<Vec<_>>(), &mut found);
    }
    found
}

/// A list that starts again from 1 and goes on is a second list.
fn walk_lists(doc: &Document, items: &[NodeId], found: &mut Vec<Break>) {
    let value = |at: usize| Some(doc[*items.get(at)?].number.as_ref()?.value);
    let mut start = 0;
    for at in 1..items.len() {
        if at > start + 1 && value(at) == Some(1) && value(at + 1) == Some(2) {
            walk(doc, &items[start..at], found);
            start = at;
        }
    }
    walk(doc, &items[start..], found);
}

fn walk(doc: &Document, ids: &[NodeId], found: &mut Vec<Break>) {
    let numbers = || ids.iter().filter_map(|&id| Some((id, doc[id].number.as_ref()?)));
    let Some((first, first_number)) = numbers().next() else { return };
    let in_order = numbers().zip(numbers().skip(1)).all(|((_, one), (_, next))| next.follows(one));
    if in_order && first_number.value == 1 && numbers().all(|(_, number)| !number.misprinted) {
        return;
    }
    let value = if may_start_late(doc, first) { first_number.value.saturating_sub(1) } else { 0 };
    let mut sequence = Sequence {
        first_uses: numbers()
            .rev()
            .map(|(id, n)| ((&n.prefix[..], n.value, n.insert), id))
            .collect(),
        last: Number { value, insert: 0, ..first_number.clone() },
    };
    let (mut rest, mut previous) = (numbers().peekable(), None);
    while let Some((node, number)) = rest.next() {
        let next = rest.peek().map(|&(_, next)| next);
        if let Some((slip, mends)) = sequence.take(node, number, next) {
            found.push(Break { slip, node, previous, mends });
        }
        previous = Some(node);
    }
}

/// A run of numbers that has some break in it, read from the start.
struct Sequence<'a> {
    /// The first node to bear each prefix, value and insert.
    first_uses: FxHashMap<(&'a [u32], u32, u32), NodeId>,
    /// The number that the run has reached, as it should have been written.
    last: Number,
}

impl Sequence<'_> {
    /// Moves on by one number. Gives what is wrong with it, and the value that would mend it alone.
    fn take(
        &mut self,
        node: NodeId,
        number: &Number,
        next: Option<&Number>,
    ) -> Option<(Slip, Option<u32>)> {
        if number.follows(&self.last) {
            self.last = number.clone();
            return number.misprinted.then_some((Slip::Misprinted, Some(number.value)));
        }
        let last = &self.last;
        let expected = Number { value: last.value + 1, insert: 0, ..last.clone() };
        let is_used = |value: u32| self.first_uses.contains_key(&(&number.prefix[..], value, 0));
        let is_ahead = number.parts().chain([number.insert]).gt(last.parts().chain([last.insert]));
        // The run goes on as if this had the expected number.
        let is_lone_slip = next
            .map_or(!is_ahead, |next| next.prefix == number.prefix && next.follows(&expected))
            && number.prefix == last.prefix
            && number.insert == 0
            && !is_used(expected.value);
        // The run goes on as if this were not there.
        let is_out_of_place =
            next.is_some_and(|next| next.prefix == last.prefix && next.follows(last));
        // Numbers that stand elsewhere are reported there.
        let skips_moved = || {
            number.prefix == last.prefix
                && number.value > expected.value
                && (expected.value..number.value).all(is_used)
        };
        let slip = match self.first_uses[&(&number.prefix[..], number.value, number.insert)] {
            _ if number.misprinted => Some(Slip::Misprinted),
            twin if twin != node => Some(Slip::Repeated(twin)),
            _ if is_lone_slip || is_out_of_place || !is_ahead => Some(Slip::Disordered),
            _ if skips_moved() => None,
            _ => Some(Slip::Skipped),
        };
        let mends = is_lone_slip.then_some(expected.value);
        if is_lone_slip {
            self.last = expected;
        } else if !is_out_of_place {
            self.last = number.clone();
        }
        Some((slip?, mends))
    }
}

/// Whether a sequence may begin past 1: an excerpt, or one that goes on from an earlier part.
fn may_start_late(doc: &Document, first: NodeId) -> bool {
    /// How many nodes back the earlier part is looked for.
    const NEAR: usize = 200;
    let Some(number) = &doc[first].number else { return true };
    let goes_on = |scope: NodeId| {
        let earlier = doc
            .subtree(scope)
            .take_while(|&id| id < first)
            .skip(first.index().saturating_sub(scope.index() + NEAR));
        earlier
            .filter(|&id| doc[id].kind == doc[first].kind)
            .filter_map(|id| doc[id].number.as_ref())
            .any(|before| number.is_styled_like(before) && number.follows(before))
    };
    match doc[first].kind {
        _ if !number.prefix.is_empty() => true,
        Kind::Item => {
            // The first item may be run into the words that lead to the list.
            let holds_first = doc
                .ancestors(first)
                .skip(1)
                .any(|above| doc.body(above).contains(&relabel(doc, first, 1)));
            holds_first || doc.enclosing(first, Kind::Article).is_none_or(goes_on)
        }
        Kind::Article => number.value > 3,
        _ => {
            let articles = doc.articles_in(doc.instrument_of(first));
            let is_excerpt = articles
                .first()
                .and_then(|&id| doc[id].number.as_ref())
                .is_none_or(|number| number.parts().any(|part| part > 1));
            let in_part = doc[first].kind == Kind::Chapter
                && doc[first].parent.is_some_and(|parent| doc[parent].kind.is_division());
            is_excerpt || in_part
        }
    }
}
