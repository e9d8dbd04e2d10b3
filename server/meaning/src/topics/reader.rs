//! What the readers of all themes share.

use rust_decimal::Decimal;
use tiaowen_syntax::{Kind, ProseRange, numeral};

use super::cues::Cue;
use super::sentence::Sentence;
use super::stretch::Stretch;
use super::{Figure, Share, Stance, Statement, Topic};
use crate::Model;
use crate::quantities::{Period, Quantity, Side, Value};

pub(super) struct Reader<'a> {
    pub model: &'a Model,
    pub sentences: &'a [Sentence<'a>],
    pub statements: Vec<Statement>,
}

impl<'a> Reader<'a> {
    /// Records that `sentence` affirms `topic`; the caller adds the particulars.
    pub fn state(&mut self, topic: Topic, sentence: &Sentence) -> &mut Statement {
        self.statements.push_mut(Statement {
            topic,
            node: sentence.node,
            range: sentence.range.start..self.sentences[sentence.list_end - 1].range.end,
            focus: sentence.range.clone(),
            stance: Stance::Affirms,
            figure: None,
            elements: None,
            relief: None,
        })
    }

    /// Its lead-ins, the nearest first.
    pub fn leads(&self, sentence: &Sentence) -> impl Iterator<Item = &'a Sentence<'a>> + use<'a> {
        let sentences = self.sentences;
        std::iter::successors(sentence.lead, move |&at| sentences[at].lead)
            .map(move |at| &sentences[at])
    }

    /// The sentences of the list that it leads.
    pub fn list(&self, sentence: &Sentence) -> &'a [Sentence<'a>] {
        &self.sentences[sentence.index + 1..sentence.list_end]
    }

    /// The next sentence of the same paragraph or item.
    pub fn next(&self, sentence: &Sentence) -> Option<&'a Sentence<'a>> {
        self.sentences.get(sentence.index + 1).filter(|next| next.node == sentence.node)
    }

    /// The next few sentences of the same article.
    pub fn following(
        &self,
        sentence: &Sentence,
    ) -> impl Iterator<Item = &'a Sentence<'a>> + use<'a> {
        let doc = &self.model.doc;
        let end =
            doc[doc.enclosing(sentence.node, Kind::Article).unwrap_or(sentence.node)].range.end;
        self.sentences[sentence.index + 1..]
            .iter()
            .take(3)
            .take_while(move |next| next.range.start < end)
    }

    pub fn quantities(&self, stretch: &Stretch) -> &'a [Quantity] {
        self.model.quantities.within(&stretch.range)
    }

    /// Each floor on a part of a whole, with where it is written.
    pub fn shares(
        &self,
        stretch: &Stretch,
    ) -> impl Iterator<Item = (ProseRange, Figure)> + use<'a> {
        // In 少于全体董事二分之一 the comparator stands apart from its figure.
        let fewer_from = stretch.first(&[Cue::Fewer]).map_or(usize::MAX, |word| word.range.start);
        self.quantities(stretch).iter().filter_map(move |quantity| {
            let (numerator, denominator) = match quantity.value {
                Value::Percent(percent) if quantity.bases.is_empty() => (percent, 100),
                Value::Fraction(over, under) => (Decimal::from(over), under),
                _ => return None,
            };
            let inclusive = match &quantity.comparator {
                Some(comparator) if comparator.side == Side::Below => return None,
                Some(comparator) => comparator.inclusive,
                None if fewer_from < quantity.range.start => return None,
                None => true,
            };
            Some((
                quantity.range.clone(),
                Figure::Share(Share { numerator, denominator, inclusive }),
            ))
        })
    }

    /// Each period of whole months or years, with where it is written.
    pub fn periods(
        &self,
        stretch: &Stretch,
    ) -> impl Iterator<Item = (ProseRange, Figure)> + use<'a> {
        self.quantities(stretch).iter().filter_map(|quantity| {
            let months = match quantity.value {
                Value::Period(count, Period::Month) => count,
                Value::Period(count, Period::Year) => count.checked_mul(Decimal::from(12))?,
                _ => return None,
            };
            Some((quantity.figure.clone(), Figure::Months(months.try_into().ok()?)))
        })
    }
}

impl Statement {
    pub(super) fn at(&mut self, focus: ProseRange) -> &mut Self {
        self.focus = focus;
        self
    }

    pub(super) fn with_figure(&mut self, (focus, figure): (ProseRange, Figure)) -> &mut Self {
        self.figure = Some(figure);
        self.at(focus)
    }
}

/// The number that `stretch` begins with, when one of `units` follows it; the range takes in both.
pub(super) fn count(stretch: &Stretch, units: &[&str]) -> Option<(ProseRange, u32)> {
    let (value, length) = match stretch.text.starts_with('两') {
        true => (2, '两'.len_utf8()),
        false => numeral::read(stretch.text).map(|numeral| (numeral.value, numeral.len))?,
    };
    let unit = units.iter().find(|unit| stretch.text[length..].starts_with(**unit))?;
    Some((stretch.range.start..stretch.range.start + length + unit.len(), value))
}
