//! Figures as exact decimals, read and written: 3,000万, 三十万, 0.3亿, 叁佰万, 零点五.

use rust_decimal::Decimal;
use tiaowen_source::{Lang, tr};

/// Longer runs of digits are codes, and would overflow a product of two figures.
const MAX_DIGITS: usize = 16;
const WAN: i64 = 10_000;
const YI: i64 = 100_000_000;
const LARGEST: i64 = 10_000_000_000_000_000;

/// What a number may begin with.
pub(super) const FIRST_CHARACTERS: &str =
    "0123456789零〇一二两三四五六七八九十壹贰叁肆伍陆柒捌玖拾";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Number {
    pub value: Decimal,
    /// Length in bytes.
    pub len: usize,
    /// The 万 or 亿 that it ends in, as a factor; 1 if none.
    pub scale: i64,
}

fn digit(c: char) -> Option<i64> {
    Some(match c {
        '零' | '〇' => 0,
        '一' | '壹' => 1,
        '二' | '两' | '贰' => 2,
        '三' | '叁' => 3,
        '四' | '肆' => 4,
        '五' | '伍' => 5,
        '六' | '陆' => 6,
        '七' | '柒' => 7,
        '八' | '捌' => 8,
        '九' | '玖' => 9,
        _ => return None,
    })
}

fn place(c: char) -> Option<i64> {
    Some(match c {
        '十' | '拾' => 10,
        '百' | '佰' => 100,
        '千' | '仟' => 1000,
        '万' | '萬' => WAN,
        '亿' | '億' => YI,
        _ => return None,
    })
}

/// Whether `c` may stand inside a number.
pub(super) fn is_in_number(c: char) -> bool {
    c.is_ascii_digit() || digit(c).is_some() || place(c).is_some() || matches!(c, '.' | ',' | '点')
}

/// The number that `text` begins with.
pub(super) fn read(text: &str) -> Option<Number> {
    // `closed` has had its 万 or 亿; `section` is what stands since, and `pending` awaits a place.
    let (mut closed, mut section, mut pending) = (Decimal::ZERO, Decimal::ZERO, None);
    let (mut len, mut last_place, mut last_scale, mut scale) = (0, WAN, i64::MAX, 1);
    // The 五 of 一万五 is 五千.
    let mut implied_place = 1;
    while let Some(c) = text[len..].chars().next() {
        if let Some(size) = place(c).filter(|_| !text[len + c.len_utf8()..].starts_with("分之")) {
            if size < WAN {
                if size >= last_place || pending.is_none() && size != 10 {
                    break;
                }
                section += pending.take().unwrap_or(Decimal::ONE) * Decimal::from(size);
                (last_place, scale) = (size, 1);
            } else {
                let group = section + pending.unwrap_or_default();
                if size == last_scale || len == 0 || group.is_zero() && size < last_scale {
                    break;
                }
                closed = match size > last_scale {
                    true => (closed + group).checked_mul(size.into())?,
                    false => closed + group.checked_mul(size.into())?,
                };
                (section, pending) = (Decimal::ZERO, None);
                (last_place, last_scale, scale) = (WAN, size, size);
            }
            implied_place = size / 10;
            len += c.len_utf8();
        } else if pending.is_some() {
            break;
        } else if digit(c) == Some(0) && len > 0 {
            implied_place = 1;
            len += c.len_utf8();
        } else if let Some((value, digits)) = read_digits(&text[len..]) {
            if value >= Decimal::TEN || !value.is_integer() {
                implied_place = 1;
            }
            (pending, scale) = (Some(value), 1);
            len += digits;
        } else {
            break;
        }
    }
    let value = closed + section + pending.unwrap_or_default() * Decimal::from(implied_place);
    (len > 0 && value <= LARGEST.into()).then(|| Number { value: value.normalize(), len, scale })
}

/// A run of Arabic digits or one Chinese digit, with any decimals, and its length.
fn read_digits(text: &str) -> Option<(Decimal, usize)> {
    let first = text.chars().next()?;
    let (mut mantissa, mut count, mut decimals, mut len) = (0_i64, 0, None, 0);
    let run_at = |at: usize| text[at..].bytes().take(4).take_while(u8::is_ascii_digit).count();
    let is_digit_at = |at: usize| text[at..].chars().next().and_then(digit).is_some();
    for c in text.chars() {
        let next = len + c.len_utf8();
        let value = match first.is_ascii_digit() {
            true => c.to_digit(10).map(i64::from),
            false => digit(c).filter(|_| len == 0 || decimals.is_some()),
        };
        match (value, c) {
            (Some(_), _) if count == MAX_DIGITS => return None,
            (Some(value), _) => {
                (mantissa, count) = (mantissa * 10 + value, count + 1);
                decimals = decimals.map(|places| places + 1);
            }
            _ if len == 0 || decimals.is_some() => break,
            (_, ',') if first.is_ascii_digit() && run_at(next) == 3 => {}
            (_, '.') if first.is_ascii_digit() && run_at(next) > 0 => decimals = Some(0),
            (_, '点') if !first.is_ascii_digit() && is_digit_at(next) => decimals = Some(0),
            _ => break,
        }
        len = next;
    }
    (len > 0).then(|| (Decimal::new(mantissa, decimals.unwrap_or(0)), len))
}

/// An amount in yuan as people type it: 300万, 1.5亿元, 3,000,000, 人民币三十万元, -2亿.
pub fn parse_amount(typed: &str) -> Option<Decimal> {
    let fold = |c: char| match c {
        '！'..='～' => char::from_u32(c as u32 - 0xFEE0).unwrap_or(c),
        _ => c,
    };
    let typed: String = typed.chars().filter(|c| !c.is_whitespace()).map(fold).collect();
    let unsigned = typed.strip_prefix(['-', '−', '负']);
    let mut text = unsigned.unwrap_or(&typed);
    for prefix in ["人民币", "RMB", "CNY", "¥", "￥"] {
        text = text.strip_prefix(prefix).unwrap_or(text);
    }
    for suffix in ["人民币", "整", "元", "圆"] {
        text = text.strip_suffix(suffix).unwrap_or(text);
    }
    let number = read(text).filter(|number| number.len == text.len())?;
    Some(if unsigned.is_some() { -number.value } else { number.value })
}

/// 300 万元, 1.5 亿元; RMB 3,000,000.
pub fn write_amount(yuan: Decimal, lang: Lang) -> String {
    let (factor, unit) = match yuan.abs() {
        size if lang == Lang::Zh && size >= YI.into() => (YI, "亿"),
        size if lang == Lang::Zh && size >= WAN.into() => (WAN, "万"),
        _ => (1, ""),
    };
    let mut figure = (yuan / Decimal::from(factor)).normalize().to_string();
    if lang == Lang::En {
        let mut at = figure.find('.').unwrap_or(figure.len());
        while at > 3 + usize::from(yuan.is_sign_negative()) {
            at -= 3;
            figure.insert(at, ',');
        }
    }
    tr!(lang, "{figure} {unit}元", "RMB {figure}")
}

/// 0.5%. A long fraction is cut and marked so, and never shown as a threshold that it misses.
pub fn write_percent(percent: Decimal) -> String {
    let percent = percent.normalize();
    match percent.scale() {
        ..=6 => format!("{percent}%"),
        _ => format!("{}…%", percent.trunc_with_scale(4)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_are_read_as_people_type_them() {
        for (typed, yuan) in [
            ("300万", "3000000"),
            ("3,000 万元", "30000000"),
            ("３，０００，０００", "3000000"),
            ("1.5亿", "150000000"),
            ("0.3亿", "30000000"),
            ("人民币三十万元", "300000"),
            ("叁佰万元整", "3000000"),
            ("3千万", "30000000"),
            ("1亿5000万", "150000000"),
            ("一亿零五百万", "105000000"),
            ("一万五", "15000"),
            ("一百零五", "105"),
            ("十二", "12"),
            ("两万亿", "2000000000000"),
            ("零点五亿", "50000000"),
            ("299999.99", "299999.99"),
            ("-2亿", "-200000000"),
        ] {
            assert_eq!(parse_amount(typed), yuan.parse().ok(), "{typed}");
        }
    }

    #[test]
    fn anything_else_is_no_amount() {
        for typed in
            ["", "万", "300万美元", "3,00", "1.2.3", "5%", "三三", "1万万", "1e9", "9999999999亿"]
        {
            assert_eq!(parse_amount(typed), None, "{typed}");
        }
    }

    #[test]
    fn figures_are_written_exactly() {
        let write = |yuan: &str, lang| write_amount(yuan.parse().unwrap(), lang);
        assert_eq!(write("3000000", Lang::Zh), "300 万元");
        assert_eq!(write("300001", Lang::Zh), "30.0001 万元");
        assert_eq!(write("150000000", Lang::Zh), "1.5 亿元");
        assert_eq!(write("-300000.5", Lang::En), "RMB -300,000.5");
        assert_eq!(write_percent("0.49999999".parse().unwrap()), "0.4999…%");
    }
}
