//! What the readers need to know about written Chinese.

pub fn is_han(c: char) -> bool {
    matches!(c, '\u{4E00}'..='\u{9FFF}')
}

/// Whether a Chinese document could well hold `c`.
pub(crate) fn is_ordinary(c: char) -> bool {
    is_han(c)
        || matches!(c, '\t'..='\r' | ' '..='~' | '·' | '×' | '\u{A0}' | '\u{2000}'..='\u{25FF}')
        || matches!(c, '\u{2E80}'..='\u{303F}' | '\u{FF01}'..='\u{FF5E}')
}

/// Whether the commonest characters and marks are as frequent as in real Chinese. Bytes in the
/// wrong encoding, and glyphs with the wrong map, give characters at random.
pub(crate) fn reads_as_chinese(text: impl Iterator<Item = char>) -> bool {
    const COMMONEST: &str = "，。、的第一二三条條公司人有和会會事不在年";
    let (mut wide, mut common) = (0usize, 0usize);
    for c in text.filter(|&c| !c.is_ascii() && !"…·\u{3000}".contains(c)).take(4000) {
        wide += 1;
        common += usize::from(COMMONEST.contains(c));
    }
    common * 25 > wide
}

/// 十二, 一百零一, 一百一十. From ten thousand on, digits.
pub fn chinese_number(value: u32) -> String {
    const DIGITS: [char; 10] = ['零', '一', '二', '三', '四', '五', '六', '七', '八', '九'];
    if value == 0 {
        return DIGITS[0].into();
    } else if value >= 10_000 {
        return value.to_string();
    }
    let mut written = String::new();
    let mut skipped = false;
    for (power, unit) in [(1000, "千"), (100, "百"), (10, "十"), (1, "")] {
        let digit = (value / power % 10) as usize;
        if digit == 0 {
            skipped = !written.is_empty();
            continue;
        }
        if std::mem::take(&mut skipped) {
            written.push(DIGITS[0]);
        }
        if !(power == 10 && (10..20).contains(&value)) {
            written.push(DIGITS[digit]);
        }
        written.push_str(unit);
    }
    written
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_spelled_as_in_statutes() {
        let spelled = [1, 10, 12, 20, 100, 101, 110, 1001, 1010, 1260].map(chinese_number);
        assert_eq!(
            spelled.join(" "),
            "一 十 十二 二十 一百 一百零一 一百一十 一千零一 一千零一十 一千二百六十"
        );
    }
}
