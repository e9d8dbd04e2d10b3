//! Whole numbers as provisions are numbered: 209, 一百〇一, 一百十四.

use serde::Serialize;
use tiaowen_source::chinese_number;

/// How a number is spelled, so that a new one can be spelled like its neighbours.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Script {
    Arabic,
    /// 一百零一, 一百一十四
    Chinese,
    /// 一百〇一
    ChineseCircleZero,
    /// 一百十四
    ChineseShortTen,
    /// 一〇一
    ChineseDigits,
    /// ①
    Circled,
    Letter,
    Roman,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Numeral {
    pub value: u32,
    /// Length in bytes.
    pub len: usize,
    pub script: Script,
    /// A slip such as 二十七六; `value` is what its sound beginning says.
    pub misprinted: bool,
}

const DIGITS: [char; 10] = ['零', '一', '二', '三', '四', '五', '六', '七', '八', '九'];
pub(crate) const ROMAN: [&str; 15] =
    ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii", "xiv", "xv"];
const MAX_CHARS: usize = 8;

#[inline]
fn digit(c: char) -> Option<u32> {
    match c {
        '〇' | '○' => Some(0),
        _ => DIGITS.iter().position(|&d| d == c).map(|at| at as u32),
    }
}

fn unit(c: char) -> Option<u32> {
    match c {
        '十' => Some(10),
        '百' => Some(100),
        '千' => Some(1000),
        _ => None,
    }
}

#[inline]
pub fn is_chinese_numeral(c: char) -> bool {
    digit(c).is_some() || unit(c).is_some()
}

#[inline]
pub fn is_numeral(c: char) -> bool {
    c.is_ascii_digit() || is_chinese_numeral(c)
}

/// The Arabic or Chinese number that `text` begins with.
pub fn read(text: &str) -> Option<Numeral> {
    let arabic = text.bytes().take(MAX_CHARS + 1).take_while(u8::is_ascii_digit).count();
    if arabic > 0 {
        let value = text[..arabic].parse().ok().filter(|_| arabic <= MAX_CHARS)?;
        return Some(Numeral { value, len: arabic, script: Script::Arabic, misprinted: false });
    }
    let count = text.chars().take(MAX_CHARS + 1).take_while(|&c| is_chinese_numeral(c)).count();
    // Every Chinese numeral is three bytes long.
    (1..=MAX_CHARS).contains(&count).then(|| read_chinese(&text[..count * 3]))
}

fn read_chinese(text: &str) -> Numeral {
    let len = text.len();
    if len > 3 && text.chars().all(|c| unit(c).is_none()) {
        let value = text.chars().filter_map(digit).fold(0, |total, d| total * 10 + d);
        return Numeral { value, len, script: Script::ChineseDigits, misprinted: false };
    }
    let (mut total, mut pending, mut last_unit) = (0, 0, u32::MAX);
    let mut script = Script::Chinese;
    let mut misprinted = false;
    for c in text.chars() {
        match (digit(c), unit(c)) {
            (Some(d), _) if pending == 0 => {
                pending = d;
                if d == 0 && c != '零' {
                    script = Script::ChineseCircleZero;
                }
            }
            (_, Some(size)) if size < last_unit => {
                if pending == 0 && total > 0 {
                    script = Script::ChineseShortTen;
                }
                total += pending.max(1) * size;
                (pending, last_unit) = (0, size);
            }
            _ => {
                misprinted = true;
                break;
            }
        }
    }
    Numeral { value: total + pending, len, script, misprinted }
}

/// `value` in `script`, or in Arabic digits where the script has no such number.
pub fn write(value: u32, script: Script) -> String {
    let offset_from = |first: char| char::from_u32(first as u32 + value - 1).into_iter().collect();
    match (script, value) {
        (Script::Circled, 1..=20) => offset_from('①'),
        (Script::Letter, 1..=26) => offset_from('a'),
        (Script::Roman, 1..=15) => ROMAN[value as usize - 1].to_owned(),
        (Script::ChineseDigits, 100..) => {
            let spell = |d: u8| if d == b'0' { '〇' } else { DIGITS[usize::from(d - b'0')] };
            value.to_string().bytes().map(spell).collect()
        }
        (Script::Chinese | Script::ChineseDigits, ..10_000) => chinese_number(value),
        (Script::ChineseCircleZero, ..10_000) => chinese_number(value).replace('零', "〇"),
        (Script::ChineseShortTen, ..10_000) => chinese_number(value).replace("百一十", "百十"),
        _ => value.to_string(),
    }
}

pub fn chinese(value: u32) -> String {
    write(value, Script::Chinese)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_reads_and_writes_back() {
        for (text, value) in [
            ("一百〇一", 101),
            ("一百零一", 101),
            ("一百十四", 114),
            ("一百一十四", 114),
            ("209", 209),
            ("十", 10),
            ("二〇五", 205),
            ("一千零一十", 1010),
        ] {
            let numeral = read(text).unwrap();
            assert_eq!((numeral.value, numeral.misprinted), (value, false), "{text}");
            assert_eq!(write(value, numeral.script), text);
        }
    }

    #[test]
    fn every_number_survives_a_round_trip() {
        for value in 1..10_000 {
            assert_eq!(read(&chinese(value)).unwrap().value, value);
        }
    }

    #[test]
    fn a_misprint_keeps_its_sound_beginning() {
        let numeral = read("三十四五条").unwrap();
        assert_eq!((numeral.value, numeral.misprinted, numeral.len), (34, true, 12));
    }
}
