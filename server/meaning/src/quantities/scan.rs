//! Finding figures: a number with a unit.

use std::ops::Range;
use std::sync::LazyLock;

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use tiaowen_syntax::{Document, ProseRange};

use super::number::{self, Number};
use super::words::{ending, starting};
use super::{Currency, Period, Value};
use crate::lexicon::Lexicon;

/// No figure is longer, in bytes.
const LONGEST_RUN: usize = 96;

/// A word stands before any shorter one that begins it.
const CURRENCIES: &[(&str, Currency)] = &[
    ("元人民币", Currency::Yuan),
    ("元港币", Currency::HongKongDollar),
    ("元", Currency::Yuan),
    ("圆", Currency::Yuan),
    ("人民币", Currency::Yuan),
    ("美元", Currency::UsDollar),
    ("美金", Currency::UsDollar),
    ("港元", Currency::HongKongDollar),
    ("港币", Currency::HongKongDollar),
    ("欧元", Currency::Euro),
    ("日元", Currency::Yen),
    ("英镑", Currency::Pound),
    ("澳元", Currency::Other),
    ("澳门元", Currency::Other),
    ("加元", Currency::Other),
    ("新加坡元", Currency::Other),
    ("新台币", Currency::Other),
    ("瑞士法郎", Currency::Other),
];

const SYMBOLS: &[&str] = &["¥", "￥", "RMB"];

const PERIODS: &[(&str, Period)] = &[
    ("个月", Period::Month),
    ("个工作日", Period::WorkingDay),
    ("工作日", Period::WorkingDay),
    ("个交易日", Period::TradingDay),
    ("交易日", Period::TradingDay),
    ("个自然日", Period::Day),
    ("个日历日", Period::Day),
    ("日", Period::Day),
    ("天", Period::Day),
    ("年", Period::Year),
    ("小时", Period::Hour),
    ("个小时", Period::Hour),
];

/// What may follow 3000万 when it is money. Anything else is a count, as in 3000万股.
const AFTER_BARE_AMOUNT: &[&str] = &[
    "以上", "以下", "以内", "之间", "的", "且", "并", "或", "及", "但", "至", "到", "时", "由",
    "（", "）", "，", "、", "；", "。", "|", "\n", "-", "—", "~", "～",
];

pub(super) const RANGE_MARKS: &[&str] = &["至", "到", "-", "—", "——", "–", "－", "~", "～"];

/// These mark a range only before 之间.
pub(super) const BETWEEN_MARKS: &[&str] = &["与", "和"];

pub(super) struct Figure {
    pub range: ProseRange,
    pub value: Value,
}

static OPENINGS: LazyLock<Lexicon<()>> = LazyLock::new(|| {
    let digits = number::FIRST_CHARACTERS.split_inclusive(|_| true);
    Lexicon::new(digits.chain(["半", "百分之", "千分之", "万分之"]).map(|word| (word, ())))
});

/// What may follow the number in a figure.
static UNITS: LazyLock<Lexicon<()>> = LazyLock::new(|| {
    let units =
        CURRENCIES.iter().map(|(word, _)| *word).chain(PERIODS.iter().map(|(word, _)| *word));
    let others = RANGE_MARKS.iter().copied().chain(["%", "‰", "/", "／", "分之", "半", "数", "（"]);
    Lexicon::new(units.chain(others).map(|word| (word, ())))
});

pub(super) fn figures(doc: &Document) -> Vec<Figure> {
    let prose = doc.prose();
    let mut figures = Vec::new();
    let mut from = 0;
    while let Some((Range { start, .. }, ())) = OPENINGS.find(prose, from) {
        let mut rest = prose[start..].char_indices().skip(1);
        let len = rest.find(|&(_, c)| !number::is_in_number(c)).map(|(len, _)| len);
        from = len.map_or(prose.len(), |len| start + len);
        let run = &prose[start..from];
        let may_be_one = UNITS.starting(&prose[from..]).is_some()
            || run.ends_with(['万', '亿', '萬', '億'])
            || ending(&prose[..start], SYMBOLS).is_some();
        let figure = (may_be_one && run.len() <= LONGEST_RUN).then(|| figure_at(prose, start));
        let Some(figure) = figure.flatten() else { continue };
        // A label such as 6.3.7 runs into the text after it, so only the body is read.
        let body = doc[doc.node_at(start)].body.start;
        if start < body {
            from = body;
        } else {
            from = figure.range.end;
            figures.push(figure);
        }
    }
    figures
}

pub(super) fn figure_at(prose: &str, at: usize) -> Option<Figure> {
    let (before, text) = prose.split_at(at);
    if before.ends_with(|c: char| c == '第' || c.is_ascii_alphabetic()) && !before.ends_with("RMB")
    {
        return None;
    }
    let (value, len) = half(text).or_else(|| parts_of(text)).or_else(|| {
        let number = number::read(text)?;
        with_unit(before, number, text).or_else(|| range_start(text, number))
    })?;
    Some(Figure { range: at..at + len, value })
}

fn half(text: &str) -> Option<(Value, usize)> {
    let value = match starting(text, &["半数", "半年", "半年度", "半年报", "一半"])? {
        "半数" | "一半" => Value::Fraction(1, 2),
        "半年" => Value::Period(6.into(), Period::Month),
        _ => return None,
    };
    Some((value, "半数".len()))
}

/// 百分之五, 千分之五, 三分之二.
fn parts_of(text: &str) -> Option<(Value, usize)> {
    let run = text.find(|c| !number::is_in_number(c))?;
    let part = number::read(text[run..].strip_prefix("分之")?)?;
    let value = match &text[..run] {
        "百" => Value::Percent(part.value),
        "千" => Value::Percent((part.value / Decimal::TEN).normalize()),
        "万" => Value::Percent((part.value / Decimal::ONE_HUNDRED).normalize()),
        whole => fraction(part.value, number::read(whole)?.value)?,
    };
    Some((value, run + "分之".len() + part.len))
}

fn fraction(part: Decimal, whole: Decimal) -> Option<Value> {
    let is_proper = part.is_integer() && whole.is_integer() && !part.is_zero() && part <= whole;
    Some(Value::Fraction(part.to_u32()?, whole.to_u32()?)).filter(|_| is_proper)
}

/// `text` begins with `number`, and `before` is all that precedes it.
fn with_unit(before: &str, number: Number, text: &str) -> Option<(Value, usize)> {
    let Number { value, len, scale } = number;
    let after = &text[len..];
    // 同一日 and 上一年 count nothing.
    let counts_nothing = || {
        value == Decimal::ONE
            && before.ends_with(['同', '上', '下', '任', '某', '唯', '统', '这', '单'])
    };
    let (value, unit_len) = match after.chars().next() {
        Some('%') => (Value::Percent(value), 1),
        Some('‰') => (Value::Percent((value / Decimal::TEN).normalize()), '‰'.len_utf8()),
        Some('/' | '／') if !before.ends_with('/') => over(value, after)?,
        _ if counts_nothing() => return None,
        _ => match CURRENCIES.iter().find(|(word, _)| after.starts_with(word)) {
            Some(&("元", yuan)) => {
                (Value::Amount(value, currency_before(before).unwrap_or(yuan)), "元".len())
            }
            Some(&(word, currency)) => (Value::Amount(value, currency), word.len()),
            None if scale > 1 || ending(before, SYMBOLS).is_some() => {
                (after.is_empty() || starting(after, AFTER_BARE_AMOUNT).is_some()).then_some(())?;
                (Value::Amount(value, currency_before(before).unwrap_or(Currency::Unstated)), 0)
            }
            None => period(before, number, text)?,
        },
    };
    Some((value, len + unit_len))
}

/// The /3 of 2/3, and its length.
fn over(part: Decimal, after: &str) -> Option<(Value, usize)> {
    const LARGEST_DENOMINATOR: u32 = 20;
    let slash = after.chars().next()?.len_utf8();
    let whole = number::read(&after[slash..])?;
    let is_date = after[slash + whole.len..].starts_with('/');
    (!is_date && whole.value <= LARGEST_DENOMINATOR.into()).then_some(())?;
    Some((fraction(part, whole.value)?, slash + whole.len))
}

/// The 港币 of 港币300万元.
fn currency_before(before: &str) -> Option<Currency> {
    let before = before.trim_end_matches(' ');
    let named =
        CURRENCIES.iter().find(|(word, _)| word.len() > "元".len() && before.ends_with(word));
    named.map(|&(_, currency)| currency).or(ending(before, SYMBOLS).map(|_| Currency::Yuan))
}

/// The period that `number` counts, and the length of its unit.
fn period(before: &str, number: Number, text: &str) -> Option<(Value, usize)> {
    const EARLIEST_YEAR: u32 = 1000;
    let after = &text[number.len..];
    // 十（10）日 writes its count both ways.
    let is_in_digits = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
    let repeat = bracketed_count(after)
        .filter(|(inner, _)| is_in_digits(&after[inner.clone()]) != is_in_digits(text))
        .map_or(0, |(inner, _)| inner.end + '）'.len_utf8());
    let &(word, period) = PERIODS.iter().find(|(word, _)| after[repeat..].starts_with(word))?;
    let rest = &after[repeat + word.len()..];
    let is_date = match word {
        "年" => number.value >= EARLIEST_YEAR.into() || rest.starts_with(['度', '级']),
        "日" => {
            before.strip_suffix('月').is_some_and(|b| !b.ends_with('个')) || rest.starts_with('常')
        }
        _ => false,
    };
    (!is_date).then_some((Value::Period(number.value, period), repeat + word.len()))
}

/// The number in the bracket that `text` begins with, and where in `text` it stands.
fn bracketed_count(text: &str) -> Option<(Range<usize>, Decimal)> {
    let number = number::read(text.strip_prefix('（')?)?;
    let inner = '（'.len_utf8()..'（'.len_utf8() + number.len;
    text[inner.end..].starts_with('）').then_some((inner, number.value))
}

/// The 10 of 十（10）日.
pub(super) fn count_echo(
    prose: &str,
    figure: &ProseRange,
    value: Value,
) -> Option<(ProseRange, Value)> {
    let Value::Period(_, period) = value else { return None };
    let open = figure.start + prose[figure.clone()].find('（')?;
    let (inner, count) = bracketed_count(&prose[open..])?;
    Some((open + inner.start..open + inner.end, Value::Period(count, period)))
}

/// The 300 of 300至3000万元 and the 0.5 of 0.5-5%, which share the unit of the range's end.
fn range_start(text: &str, start: Number) -> Option<(Value, usize)> {
    let rest = &text[start.len..];
    let rest = &rest[starting(rest, RANGE_MARKS)?.len()..];
    let end = number::read(rest)?;
    let scaled = start.value.checked_mul(end.scale.into()).filter(|&scaled| scaled < end.value)?;
    let value = match with_unit("", end, rest)?.0 {
        Value::Amount(_, currency) => Value::Amount(scaled, currency),
        Value::Percent(percent) if percent == end.value => Value::Percent(scaled),
        _ => return None,
    };
    Some((value, start.len))
}
