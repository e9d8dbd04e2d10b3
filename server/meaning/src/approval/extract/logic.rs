//! Joining the figures of a statement into one condition for each party.

use rust_decimal::Decimal;

use super::Reader;
use super::tokens::{Token, has, parties_in};
use super::vocabulary::Word;
use crate::approval::{Base, Condition, Measure, Party, Region, Side, Test, UnreadReason};
use crate::quantities::words::without_ending;
use crate::quantities::{Currency, Quantity, Value};

/// More figures than this in one statement are a schedule, not a threshold.
const MOST_FIGURES: usize = 12;

/// What stands between two figures, from the tightest to the loosest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Joint {
    /// 总资产1%以上或市值1%以上, and 但低于3000万元或低于5%
    TightOr,
    /// 300万元以上3000万元以下
    Range,
    And,
    Or,
    CommaAnd,
    CommaOr,
}

/// A condition, and the parties that it is stated for; empty when it names none.
pub(super) struct Alternative {
    pub parties: Vec<Party>,
    pub condition: Condition,
    /// From its first token to its last, as indices.
    pub tokens: std::ops::Range<usize>,
}

/// What the statement's surroundings say of its figures.
#[derive(Clone, Copy)]
pub(super) struct Defaults<'d> {
    /// For a figure with no comparator.
    pub side: Side,
    /// For a ratio with no base.
    pub bases: &'d [Base],
}

impl<'a> Reader<'a> {
    pub(super) fn alternatives(
        &self,
        tokens: &[Token<'a>],
        defaults: Defaults,
    ) -> Result<Vec<Alternative>, UnreadReason> {
        let figures: Vec<usize> =
            (0..tokens.len()).filter(|&at| tokens[at].figure().is_some()).collect();
        if figures.len() > MOST_FIGURES
            || has(tokens, Word::Tangle)
            || self.denies_a_whole_test(tokens)
        {
            return Err(UnreadReason::UnclearLogic);
        }
        let before = |nth: usize| nth.checked_sub(1).map_or(0, |n| figures[n] + 1)..figures[nth];
        let after =
            |nth: usize| figures[nth] + 1..figures.get(nth + 1).copied().unwrap_or(tokens.len());
        // In 30万元以上的关联自然人交易 each party follows its figures.
        let follows = |nth: usize| {
            let phrase = tokens[after(nth)].split(|t| t.is_break() || t.is(Word::Or)).next();
            parties_in(phrase.unwrap_or_default())
        };
        let parties_follow =
            parties_in(&tokens[before(0)]).is_empty() && !follows(figures.len() - 1).is_empty();

        let mut alternatives = Vec::new();
        let mut first = 0;
        for nth in 0..figures.len() {
            let is_last = nth + 1 == figures.len();
            let between = &tokens[after(nth)];
            let parties =
                if parties_follow { follows(nth) } else { parties_in(&tokens[before(first)]) };
            let changes_party = match parties_follow {
                true => !parties.is_empty(),
                false => {
                    let next = parties_in(between);
                    let is_anyone = next.is_empty() && has(between, Word::Party(None));
                    !next.is_empty() && next != parties || is_anyone && !parties.is_empty()
                }
            };
            if is_last || changes_party {
                let condition = self.condition(tokens, &figures[first..=nth], defaults)?;
                let tokens = before(first).start..figures[nth] + 1;
                alternatives.push(Alternative { parties, condition, tokens });
                first = nth + 1;
            }
        }
        Ok(alternatives)
    }

    /// 未达到“超过300万元且占0.5%以上”标准的; and 未达到300万元且占0.5%以上的, which may mean the same.
    fn denies_a_whole_test(&self, tokens: &[Token]) -> bool {
        let word_of = |token: &Token<'_>| token.figure().and_then(|q| q.comparator.clone());
        let is_quoted =
            tokens.windows(2).any(|pair| pair[0].is(Word::Unmet) && word_of(&pair[1]).is_some());
        let reaches_on = tokens.windows(3).any(|three| {
            word_of(&three[0]).is_some_and(|word| self.doc.text(&word.word).starts_with("未达"))
                && three[1].is(Word::And)
                && three[0].figure().map(|q| &q.bases) != three[2].figure().map(|q| &q.bases)
                && word_of(&three[2]).is_some_and(|word| word.side == Side::Above)
        });
        is_quoted || reaches_on
    }

    fn condition(
        &self,
        tokens: &[Token<'a>],
        figures: &[usize],
        defaults: Defaults,
    ) -> Result<Condition, UnreadReason> {
        let quantities = || figures.iter().filter_map(|&at| tokens[at].figure());
        let mut sides = quantities().filter_map(|q| Some(q.comparator.as_ref()?.side));
        let side = match sides.next() {
            Some(side) => Some(side).filter(|&side| sides.all(|other| other == side)),
            None => Some(defaults.side),
        };
        let mut last_bases = defaults.bases;
        let parts = figures.iter().filter_map(|&at| Some((at, tokens[at].figure()?))).map(
            |(at, quantity)| {
                let bases = if is_bare(&tokens[..=at]) { last_bases } else { defaults.bases };
                if !quantity.bases.is_empty() {
                    last_bases = &quantity.bases;
                }
                test(quantity, side, bases)
            },
        );
        let parts: Vec<Condition> = parts.collect::<Result<_, _>>()?;
        let joint =
            |nth: usize| self.joint(&tokens[figures[nth]..=figures[nth + 1]], &parts[nth..]);
        let joints: Option<Vec<Joint>> = (0..figures.len() - 1).map(joint).collect();
        let mut joints = joints.ok_or(UnreadReason::UnclearLogic)?;
        for nth in 1..joints.len() {
            let follows_but = has(&tokens[figures[nth - 1]..figures[nth]], Word::But);
            if joints[nth] == Joint::Or && follows_but && are_two_ceilings(&parts[..nth + 2]) {
                joints[nth] = Joint::TightOr;
            }
        }
        Ok(join(&parts, &joints))
    }

    /// `tokens` run from one figure to the next, and `parts` begins with their two tests.
    fn joint(&self, tokens: &[Token], parts: &[Condition]) -> Option<Joint> {
        const CLOSINGS: &[&str] = &["的", "交易", "关联交易", "事项", "之间", "，", "、", "|"];
        let (left, right) = (parts[0].tests()[0].clone(), parts[1].tests()[0].clone());
        let (from, between) = (tokens[0].range.end, &tokens[1..tokens.len() - 1]);
        let text = self.doc.text(&(from..tokens[tokens.len() - 1].range.start));
        // The 或 of 单笔或累计 joins no figures: a joint opens a phrase or follows the figure.
        let is_or = |token: &&Token| {
            let lead = self.doc.text(&(from..token.range.start));
            let is_next =
                lead.ends_with(['，', '）', '|']) || without_ending(lead, CLOSINGS).is_empty();
            token.is(Word::Or) && is_next
        };
        let is_loose =
            |token: &Token| self.doc.text(&(from..token.range.start)).contains(['，', '的', '|']);
        if let Some(or) = between.iter().find(is_or) {
            let is_share = |test: &Test| test.measure != Measure::Amount;
            let is_other_base =
                is_share(&left) && is_share(&right) && left.measure != right.measure;
            return Some(match (is_loose(or), is_other_base && left.side == right.side) {
                (true, _) => Joint::CommaOr,
                (false, true) => Joint::TightOr,
                (false, false) => Joint::Or,
            });
        }
        let is_closed = text.starts_with('的') && text.contains(['，', '、', '及', '和']);
        let and = between.iter().find(|token| token.is(Word::And) || token.is(Word::But));
        if left.measure == right.measure && left.side != right.side && (and.is_some() || !is_closed)
        {
            return Some(Joint::Range);
        }
        match and {
            Some(and) if and.is(Word::And) && is_loose(and) => Some(Joint::CommaAnd),
            Some(_) => Some(Joint::And),
            None if is_closed && left.measure == right.measure => Some(Joint::CommaOr),
            None if is_closed && between.iter().any(Token::is_party) => Some(Joint::CommaOr),
            None if left.measure != right.measure && !is_closed => Some(Joint::And),
            None => None,
        }
    }
}

/// Whether the last token is a figure with only its comparator between it and a joint, as the
/// second ratio of 占净资产0.5%以上但低于5% is. It is then of the same base as the first.
fn is_bare(tokens: &[Token]) -> bool {
    let [.., joint, last] = tokens else { return false };
    let is_joint = matches!(joint.word(), Some(Word::And | Word::Or | Word::But));
    let word_and_figure =
        last.figure().and_then(|it| Some((&it.comparator.as_ref()?.word, &it.figure)));
    is_joint
        && word_and_figure
            .is_some_and(|(word, figure)| joint.range.end == word.start && word.end == figure.start)
}

/// Whether the last two both cap the floors before them. In 300万元以上但低于0.5%或低于300万元 the
/// last cannot, and is an alternative to it all.
fn are_two_ceilings(parts: &[Condition]) -> bool {
    let [floors @ .., first, second] = parts else { return false };
    let floors = floors.iter().map(Condition::floor);
    let capped = Condition::all(floors.chain([second.clone()]));
    !first.looks(Side::Above) && !second.looks(Side::Above) && !Region::meeting(&capped).is_empty()
}

fn join(parts: &[Condition], joints: &[Joint]) -> Condition {
    let Some(&loosest) = joints.iter().max() else { return parts[0].clone() };
    let mut first = 0;
    let groups = joints.split(|&joint| joint == loosest).map(|inner| {
        let group = join(&parts[first..=first + inner.len()], inner);
        first += inner.len() + 1;
        group
    });
    match loosest {
        Joint::Range | Joint::And | Joint::CommaAnd => Condition::all(groups),
        Joint::TightOr | Joint::Or | Joint::CommaOr => Condition::any(groups),
    }
}

/// A figure with no comparator is taken to look to `side`, itself included.
fn test(
    quantity: &Quantity,
    side: Option<Side>,
    bases: &[Base],
) -> Result<Condition, UnreadReason> {
    let (side, inclusive) = match &quantity.comparator {
        Some(comparator) => (comparator.side, comparator.inclusive),
        None => (side.ok_or(UnreadReason::NoComparator)?, true),
    };
    let test = |measure, value| {
        Condition::Test(Test {
            measure,
            side,
            value,
            inclusive,
            written: Some(quantity.figure.clone()),
        })
    };
    let percent = match quantity.value {
        Value::Amount(yuan, Currency::Yuan | Currency::Unstated) => {
            return Ok(test(Measure::Amount, yuan));
        }
        Value::Percent(percent) => percent,
        Value::Fraction(part, whole) => {
            Decimal::from(part) * Decimal::ONE_HUNDRED / Decimal::from(whole)
        }
        _ => return Err(UnreadReason::ForeignCurrency),
    };
    let bases = if quantity.bases.is_empty() { bases } else { &quantity.bases };
    let tests = bases.iter().map(|&base| test(Measure::Share(base), percent));
    match side {
        _ if bases.is_empty() => Err(UnreadReason::UnknownBase),
        Side::Above => Ok(Condition::any(tests)),
        // 低于总资产或市值的1% is written as the opposite of reaching either.
        Side::Below => Ok(Condition::all(tests)),
    }
}
