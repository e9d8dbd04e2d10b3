//! Reading the comparator that stands before or after a figure.

use rustc_hash::FxHashMap;
use tiaowen_syntax::{Document, NodeId, ProseRange};

use super::brackets::{self, BracketEdge, Brackets};
use super::pairs;
use super::scan::Figure;
use super::words::{
    self, AFTER, BEFORE, EQUAL_OR, Edge, NEGATIONS, NOT_COMPARING, OR_EQUAL, TOUCHING, Word,
    ending, starting, without_ending,
};
use super::{Base, BoundaryWord, Comparator, EdgeReason, Quantity, Value, base};

/// How far before a ratio its comparator or base may stand, in bytes.
const REACH: usize = 180;

/// What may stand between a comparator and its figure.
const BEFORE_FIGURE: &[&str] = &["人民币", "港币", "了", "¥", "￥", "RMB"];

/// A comparator as found, before its edge is settled.
#[derive(Clone)]
struct Found {
    word: Word,
    range: ProseRange,
    negated: bool,
}

struct Reader<'a> {
    doc: &'a Document,
    prose: &'a str,
    /// By instrument and word: what a 本数 clause, or an earlier （含本数，下同）, says.
    defined: FxHashMap<(NodeId, &'a str), (ProseRange, bool)>,
}

pub(super) fn attach(doc: &Document, figures: Vec<Figure>, own: &[BoundaryWord]) -> Vec<Quantity> {
    let entry = |defined: &BoundaryWord| {
        let key = (doc.instrument_of(defined.node), doc.text(&defined.word));
        (key, (defined.word.clone(), defined.inclusive))
    };
    let mut reader =
        Reader { doc, prose: doc.prose(), defined: own.iter().rev().map(entry).collect() };
    let mut all: Vec<Quantity> = Vec::with_capacity(figures.len());
    let mut previous_edge = None;
    for figure in figures {
        if all.last().is_some_and(|last| figure.range.start < last.range.end) {
            continue;
        }
        let (mut quantity, edge) = reader.read(figure, all.last());
        if let Some(last) = all.last_mut() {
            pairs::join_range(doc, [(last, previous_edge), (&mut quantity, edge.clone())]);
            pairs::share_comparator(doc, last, &mut quantity);
        }
        previous_edge = edge;
        all.push(quantity);
    }
    brackets::share_closing_brackets(doc.prose(), &mut all);
    all
}

impl<'a> Reader<'a> {
    fn read(&mut self, figure: Figure, previous: Option<&Quantity>) -> (Quantity, BracketEdge) {
        let Figure { range: figure, value } = figure;
        let node = self.doc.node_at(figure.start);
        let mut brackets = Brackets::after(self.prose, &figure, value);
        let after = self.word_after(brackets.end, value);
        let after = after.or_else(|| self.word_after_aside(brackets.end, value));
        // An aside may hold a figure of its own, which is then no part of this quantity.
        let is_adjacent = |word: &&Found| {
            let aside = &self.prose[brackets.end..word.range.start];
            !aside.contains(|c: char| c.is_ascii_digit() || c == '万')
        };
        if let Some(after) = after.as_ref().filter(is_adjacent) {
            brackets.read_on(self.prose, after.range.end);
        }

        let floor = previous.map_or(0, |last| last.range.end).max(self.doc[node].body.start);
        let floor = self.prose.ceil_char_boundary(figure.start.saturating_sub(REACH)).max(floor);
        let floor = floor.min(figure.start);
        let lead = without_ending(&self.prose[floor..figure.start], BEFORE_FIGURE);
        let lead_end = brackets.read_before(self.prose, floor..floor + lead.len());
        let mut before = self.word_ending(floor..lead_end, true);
        let mut start = before.as_ref().map_or(figure.start, |found| found.range.start);

        let (mut bases, mut bases_range) = (Vec::new(), None);
        if matches!(value, Value::Percent(_) | Value::Fraction(..)) {
            let lead = floor..start;
            (bases, bases_range) = self.bases(&lead, previous);
            let named_here = bases_range.as_ref().filter(|named| named.start >= floor);
            start = named_here.map_or(start, |named| named.start);
            if before.is_none() && (start < figure.start || self.doc.text(&lead).ends_with('的')) {
                before = self.distant_word(floor..start);
                start = before.as_ref().map_or(start, |found| found.range.start);
            }
        }
        let comparator = self.settle(node, before, after, &brackets.edge);
        let Brackets { edge, echo, end } = brackets;
        let range = start..end;
        (Quantity { node, figure, range, value, comparator, bases, bases_range, echo }, edge)
    }

    /// The bases that `lead` ends in, or those of the ratio before if `lead` only joins the two.
    fn bases(
        &self,
        lead: &ProseRange,
        previous: Option<&Quantity>,
    ) -> (Vec<Base>, Option<ProseRange>) {
        let words = self.doc.text(lead);
        if let Some((named, at)) = base::ending_in(words) {
            return (named, Some(lead.start + at.start..lead.start + at.end));
        }
        let joined =
            previous.filter(|last| last.range.end == lead.start && base::only_joins(words));
        joined.map(|last| (last.bases.clone(), last.bases_range.clone())).unwrap_or_default()
    }

    fn word_after(&self, at: usize, value: Value) -> Option<Found> {
        let text = &self.prose[at..];
        let found = |word: Word| Found { word, range: at..at + word.text.len(), negated: false };
        // In 300万元≤金额 the sign looks the other way.
        if let Some(sign) = words::word_starting(text, BEFORE).filter(|w| is_sign(w.text)) {
            return Some(found(Word { side: sign.side.opposite(), ..sign }));
        }
        let word = words::word_starting(text, AFTER)?;
        let is_other_word =
            word.text == "内" && !matches!(value, Value::Period(..) | Value::Amount(..));
        (!is_other_word).then(|| found(word))
    }

    /// The 以上 of 300万元（单笔或累计）以上 and 300万元或等值外币以上.
    fn word_after_aside(&self, at: usize, value: Value) -> Option<Found> {
        let text = &self.prose[at..self.prose.floor_char_boundary(at + REACH)];
        let aside = match starting(text, &["或等值外币", "的比例", "绝对值"]) {
            Some(filler) => filler.len(),
            None if text.starts_with('（') => text.lines().next()?.find('）')? + '）'.len_utf8(),
            None => return None,
        };
        self.word_after(at + aside, value)
    }

    /// The comparator that `range` ends with, with its negation.
    fn word_ending(&self, range: ProseRange, touches: bool) -> Option<Found> {
        let text = self.doc.text(&range);
        let or_equal = ending(text, OR_EQUAL);
        let text = &text[..text.len() - or_equal.map_or(0, str::len)];
        let touching = || {
            // 经过半数董事同意 is 经 and 过半数; in 经过半数以上 the 以上 compares.
            let is_majority = text.ends_with("经过")
                && starting(&self.prose[range.end..], &["半数", "半数以上"]) == Some("半数");
            let is_word = touches && (is_majority || ending(text, NOT_COMPARING).is_none());
            words::word_ending(text, TOUCHING).filter(|_| is_word)
        };
        let mut word = words::word_ending(text, BEFORE).or_else(touching)?;
        let mut start = text.len() - word.text.len();
        let equal_or = ending(&text[..start], EQUAL_OR);
        start -= equal_or.map_or(0, str::len);
        if or_equal.or(equal_or).is_some() {
            word = Word { text: "等于", edge: Edge::Usual(true), ..word };
        }
        let negation = ending(&text[..start], NEGATIONS);
        start -= negation.map_or(0, str::len);
        Some(Found { word, range: range.start + start..range.end, negated: negation.is_some() })
    }

    /// The 超过 of 超过公司最近一期经审计净资产的5%.
    fn distant_word(&self, range: ProseRange) -> Option<Found> {
        const STOPS: [char; 9] = ['，', '。', '；', '：', '|', '且', '但', '、', '）'];
        let chars = self.doc.text(&range).char_indices().rev();
        let mut within = chars.take_while(|(_, c)| !STOPS.contains(c));
        within.find_map(|(at, c)| {
            let may_end_word = "过出于到足满少多达>＞≥≧<＜≤≦=".contains(c);
            may_end_word
                .then(|| self.word_ending(range.start..range.start + at + c.len_utf8(), false))?
        })
    }

    fn settle(
        &mut self,
        node: NodeId,
        before: Option<Found>,
        after: Option<Found>,
        bracket: &BracketEdge,
    ) -> Option<Comparator> {
        let (found, second) = match (before, after) {
            // 达到300万元以上 and 至少两年以上 say one thing, and 未达到300万元以上 denies it.
            (Some(before), Some(after))
                if before.word.edge == Edge::Usual(true) && before.word.side == after.word.side =>
            {
                (if before.negated { before } else { after }, None)
            }
            (Some(before), after) => (before, after.map(|after| after.range)),
            (None, after) => (after?, None),
        };
        let instrument = self.doc.instrument_of(node);
        let written = self.doc.text(&found.range);
        let defined = |word: &'a str| self.defined.get(&(instrument, word)).cloned();
        let synonym = if written == "以内" { "内" } else { found.word.text };
        let (inclusive, reason) = if let Some((range, inclusive)) = bracket.clone() {
            if self.doc.text(&range).contains("下同") {
                self.defined.insert((instrument, written), (range.clone(), inclusive));
            }
            (inclusive, EdgeReason::Bracket(range))
        } else if let Some((range, inclusive)) = defined(written) {
            (inclusive, EdgeReason::Defined(range))
        } else if let Some((range, inclusive)) = defined(synonym) {
            (inclusive != found.negated, EdgeReason::Defined(range))
        } else {
            match found.word.edge {
                Edge::Civil(inclusive) => (inclusive != found.negated, EdgeReason::CivilCode),
                Edge::Usual(inclusive) => (inclusive != found.negated, EdgeReason::Usage),
            }
        };
        let side = if found.negated { found.word.side.opposite() } else { found.word.side };
        Some(Comparator { word: found.range, side, inclusive, reason, second })
    }
}

fn is_sign(word: &str) -> bool {
    !word.starts_with(char::is_alphabetic)
}
