//! One number in each of Word's formats. A number that a format cannot show is given in digits.

use crate::chinese_number;

pub(super) fn write(value: u32, format: &str) -> String {
    let nth = |series: &str| series.chars().nth(value.checked_sub(1)? as usize).map(String::from);
    let counted_from = |first: char, count: u32| {
        (1..=count)
            .contains(&value)
            .then(|| char::from_u32(first as u32 + value - 1))
            .flatten()
            .map(String::from)
    };
    let written = match format {
        "none" | "bullet" => Some(String::new()),
        "decimalZero" => Some(format!("{value:02}")),
        "decimalFullWidth" | "decimalFullWidth2" => {
            Some(respell(&value.to_string(), "0123456789", "０１２３４５６７８９"))
        }
        "ideographDigital" | "taiwaneseDigital" | "japaneseDigitalTenThousand" => {
            Some(respell(&value.to_string(), "0123456789", "〇一二三四五六七八九"))
        }
        // From 100 on, word processors spell these in different ways; this is how they are cited.
        "chineseCounting"
        | "taiwaneseCounting"
        | "chineseCountingThousand"
        | "taiwaneseCountingThousand"
        | "japaneseCounting" => Some(chinese_number(value)),
        "chineseLegalSimplified" | "ideographLegalTraditional" => {
            let spelled = chinese_number(value);
            let one = if spelled.starts_with('十') { "壹" } else { "" };
            Some(
                one.to_owned()
                    + &respell(&spelled, "一二三四五六七八九十百千", "壹贰叁肆伍陆柒捌玖拾佰仟"),
            )
        }
        "ideographTraditional" => nth("甲乙丙丁戊己庚辛壬癸"),
        "ideographZodiac" => nth("子丑寅卯辰巳午未申酉戌亥"),
        "ideographEnclosedCircle" => counted_from('㈠', 10),
        "decimalEnclosedCircle" | "decimalEnclosedCircleChinese" => counted_from('①', 20),
        "decimalEnclosedParen" => counted_from('⑴', 20),
        "decimalEnclosedFullstop" => counted_from('⒈', 20),
        "lowerLetter" => letters(value),
        "upperLetter" => letters(value).map(|letters| letters.to_uppercase()),
        "lowerRoman" => roman(value),
        "upperRoman" => roman(value).map(|letters| letters.to_uppercase()),
        _ => None,
    };
    written.unwrap_or_else(|| value.to_string())
}

fn respell(text: &str, from: &str, to: &str) -> String {
    text.chars()
        .map(|c| from.chars().zip(to.chars()).find(|&(old, _)| old == c).map_or(c, |(_, new)| new))
        .collect()
}

/// After z come aa, bb and so on.
fn letters(value: u32) -> Option<String> {
    let index = value.checked_sub(1).filter(|&index| index < 780)?;
    Some(char::from(b'a' + (index % 26) as u8).to_string().repeat(index as usize / 26 + 1))
}

fn roman(mut value: u32) -> Option<String> {
    const VALUES: [u32; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    const LETTERS: [&str; 13] =
        ["m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i"];
    (1..4000).contains(&value).then(|| {
        let mut written = String::new();
        for (worth, letters) in VALUES.into_iter().zip(LETTERS) {
            written += &letters.repeat((value / worth) as usize);
            value %= worth;
        }
        written
    })
}

#[cfg(test)]
mod tests {
    use super::write;

    #[test]
    fn formats() {
        let series = |format| [4, 12, 28, 101].map(|value| write(value, format)).join(" ");
        assert_eq!(series("ideographDigital"), "四 一二 二八 一〇一");
        assert_eq!(series("chineseCountingThousand"), "四 十二 二十八 一百零一");
        assert_eq!(series("chineseLegalSimplified"), "肆 壹拾贰 贰拾捌 壹佰零壹");
        assert_eq!(series("decimalEnclosedCircle"), "④ ⑫ 28 101");
        assert_eq!(series("lowerLetter"), "d l bb wwww");
        assert_eq!(series("upperRoman"), "IV XII XXVIII CI");
        assert_eq!(series("decimalZero"), "04 12 28 101");
    }

    #[test]
    fn extreme_values_stay_short() {
        for format in ["lowerLetter", "lowerRoman", "decimalEnclosedParen", "ideographZodiac"] {
            assert_eq!([0, u32::MAX].map(|value| write(value, format)), ["0", "4294967295"]);
        }
    }
}
