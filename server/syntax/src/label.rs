//! The number at the start of a line. Whether it really opens a provision is decided elsewhere.

use crate::numeral::{self, Numeral, ROMAN, Script};
use crate::{INSTRUMENT_WORDS, Kind, Marker, Number, ProseRange, shape};

#[derive(Debug, Clone)]
pub(crate) struct Label {
    pub range: ProseRange,
    /// Value 0 stands for an annex without a number.
    pub number: Number,
}

impl Label {
    /// 条, 章 and the like; None for the styles that items use.
    pub fn unit(&self) -> Option<Kind> {
        match self.number.marker {
            Marker::Unit(kind) => Some(kind),
            _ => None,
        }
    }

    pub fn move_to(&mut self, start: usize) {
        let from = self.range.start;
        let moved = |range: &ProseRange| range.start - from + start..range.end - from + start;
        self.number.numeral = moved(&self.number.numeral);
        self.range = moved(&self.range);
    }
}

const MAX_ITEM: u32 = 400;

/// The label that `text` begins with; `base` is where `text` stands in the prose.
pub(crate) fn read(text: &str, base: usize) -> Option<Label> {
    let mut label = match text.chars().next()? {
        '第' => read_unit(text),
        '附' => read_annex(text),
        '（' => read_bracketed(text),
        c @ '①'..='⑳' => Some(symbol(c, '①', Script::Circled, Marker::Bare)),
        c @ '⑴'..='⒇' => Some(symbol(c, '⑴', Script::Arabic, Marker::Brackets)),
        c @ '⒈'..='⒛' => Some(symbol(c, '⒈', Script::Arabic, Marker::Stop)),
        c @ '㈠'..='㈩' => Some(symbol(c, '㈠', Script::Chinese, Marker::Brackets)),
        _ => read_decimal(text).or_else(|| read_stopped(text)).or_else(|| read_named_annex(text)),
    }?;
    label.move_to(base);
    Some(label)
}

fn label(numeral: Numeral, at: usize, len: usize, marker: Marker) -> Label {
    let Numeral { value, script, misprinted, .. } = numeral;
    let numeral = at..at + numeral.len;
    Label {
        range: 0..len,
        number: Number {
            prefix: Vec::new(),
            value,
            insert: 0,
            marker,
            script,
            numeral,
            misprinted,
        },
    }
}

fn symbol(c: char, first: char, script: Script, marker: Marker) -> Label {
    let len = c.len_utf8();
    label(
        Numeral { value: c as u32 - first as u32 + 1, len, script, misprinted: false },
        0,
        len,
        marker,
    )
}

fn read_unit(text: &str) -> Option<Label> {
    const UNITS: [(&str, Kind); 9] = [
        ("条", Kind::Article),
        ("條", Kind::Article),
        ("節", Kind::Section),
        ("編", Kind::Part),
        ("章", Kind::Chapter),
        ("节", Kind::Section),
        ("编", Kind::Part),
        ("部分", Kind::Part),
        ("分编", Kind::Subpart),
    ];
    let at = '第'.len_utf8();
    if let Some(mut decimal) =
        read_decimal(&text[at..]).filter(|decimal| text[at + decimal.range.end..].starts_with('条'))
    {
        decimal.move_to(at);
        decimal.range = 0..decimal.range.end + '条'.len_utf8();
        decimal.number.marker = Marker::Unit(Kind::Article);
        return Some(decimal);
    }
    let numeral = numeral::read(&text[at..])?;
    let (unit, kind) =
        UNITS.into_iter().find(|(unit, _)| text[at + numeral.len..].starts_with(unit))?;
    let mut label = label(numeral, at, at + numeral.len + unit.len(), Marker::Unit(kind));
    if let Some(insert) = text[label.range.end..].strip_prefix('之').and_then(numeral::read) {
        label.number.insert = insert.value;
        label.range.end += '之'.len_utf8() + insert.len;
    }
    Some(label)
}

fn read_annex(text: &str) -> Option<Label> {
    let word = ["附件", "附录", "附表", "附："].into_iter().find(|word| text.starts_with(word))?;
    let at = if word.ends_with('：') { '附'.len_utf8() } else { word.len() };
    let at = at
        + if text[at..].starts_with('（') && read_bracketed(&text[at..]).is_some() {
            '（'.len_utf8()
        } else {
            0
        };
    let numeral = numeral::read(&text[at..]).unwrap_or(Numeral {
        value: 0,
        len: 0,
        script: Script::Arabic,
        misprinted: false,
    });
    let rest = text[at + numeral.len..].trim_start_matches(['）', '：', '、', '.']);
    Some(label(numeral, at, text.len() - rest.len(), Marker::Unit(Kind::Annex)))
}

/// 章程附件一, alone on its line.
fn read_named_annex(text: &str) -> Option<Label> {
    const NAME_BYTES: usize = 6;
    let rest =
        text.get(NAME_BYTES..).filter(|_| INSTRUMENT_WORDS.contains(&&text[..NAME_BYTES]))?;
    let mut label = read_annex(rest).filter(|label| label.range.end == rest.len())?;
    label.move_to(NAME_BYTES);
    label.range.start = 0;
    Some(label)
}

fn read_item_numeral(text: &str) -> Option<Numeral> {
    let letters = text.bytes().take(5).take_while(u8::is_ascii_alphabetic).count();
    if letters == 0 {
        return numeral::read(text)
            .filter(|numeral| (1..=MAX_ITEM).contains(&numeral.value) && !text.starts_with("00"));
    }
    let (value, script) =
        match ROMAN.iter().position(|roman| roman.eq_ignore_ascii_case(&text[..letters])) {
            Some(at) => (at as u32 + 1, Script::Roman),
            None if letters == 1 => {
                (u32::from(text.as_bytes()[0].to_ascii_lowercase() - b'a') + 1, Script::Letter)
            }
            None => return None,
        };
    Some(Numeral { value, len: letters, script, misprinted: false })
}

fn read_bracketed(text: &str) -> Option<Label> {
    let at = '（'.len_utf8();
    let numeral = read_item_numeral(&text[at..])?;
    let rest = text[at + numeral.len..].strip_prefix('）')?;
    // （一）、 is a common way to write a label, but （一）、（二） is a citation.
    let rest = rest
        .strip_prefix(['、', '.'])
        .filter(|after| !after.starts_with(['（', '第']) && !after.is_empty())
        .unwrap_or(rest);
    Some(label(numeral, at, text.len() - rest.len(), Marker::Brackets))
}

fn read_stopped(text: &str) -> Option<Label> {
    let numeral = read_item_numeral(text)?;
    let mark = text[numeral.len..].chars().next()?;
    let len = numeral.len + mark.len_utf8();
    let is_latin = matches!(numeral.script, Script::Letter | Script::Roman);
    match mark {
        _ if is_latin && text[len..].starts_with(|c: char| c.is_ascii_alphabetic()) => None,
        '、' | '.' => Some(label(numeral, 0, len, Marker::Stop)),
        '）' if numeral.script == Script::Arabic || is_latin => {
            Some(label(numeral, 0, len, Marker::Bare))
        }
        _ => None,
    }
}

fn read_decimal(text: &str) -> Option<Label> {
    let len =
        text.bytes().take(20).take_while(|byte| byte.is_ascii_digit() || *byte == b'.').count();
    let written = text[..len].trim_end_matches('.');
    let (prefix, last) = written.rsplit_once('.')?;
    let part = |digits: &str| digits.parse::<u32>().ok().filter(|&part| part < 200);
    let prefix: Vec<u32> = prefix.split('.').map(part).collect::<Option<_>>()?;
    let numeral =
        Numeral { value: part(last)?, len: last.len(), script: Script::Arabic, misprinted: false };
    let mut label = label(numeral, written.len() - last.len(), len, Marker::Decimal);
    label.number.prefix = prefix;
    Some(label).filter(|label| label.number.prefix[0] > 0)
}

/// Whether the number that `rest` follows is a quantity, such as 1.5亿.
pub(crate) fn is_quantity(rest: &str) -> bool {
    shape::starts_with_any(
        rest,
        &[
            "%",
            "‰",
            "万",
            "亿",
            "元",
            "倍",
            "个月",
            "个百分点",
            "年内",
            "米",
            "吨",
            "公里",
            "小时",
            "条规定",
            "条第",
            "条的",
            "条所",
            "条、",
            "条，",
            "条。",
        ],
    )
}
