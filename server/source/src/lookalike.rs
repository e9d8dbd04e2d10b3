//! Radicals that PDF fonts put in place of the ordinary characters that they look like.

/// Unicode's Equivalent_Unified_Ideograph for U+2E80 to U+2EF3, most of which NFKC leaves alone.
const SUPPLEMENT: &str = "⺀厂乛乚乙亻冂𠘨刀刂卜㔾小小兀尣尢𡯂巳幺彑彐忄心扌攵⺚旡日月歺母民氵氺灬爫爫丬牛犭王𤴔目示礻𥫗糹纟罓罒㓁冗𦉫羊𦍌𦍋耂肀聿肉𦥑艹艹艹虎衤覀西见角𧢲讠贝𧾷车辶辶辶邑钅長镸长门𨸏阝雨青韦页风飞食𩙿飠饣𩠐马骨鬼鱼鸟卤麦黄黾斉齐歯齿竜龙龜亀龟";

/// The ordinary character that a radical or a compatibility ideograph stands for; any other
/// character is returned as it is.
pub fn fold_lookalike(c: char) -> char {
    match c {
        '\u{2E80}'..='\u{2EF3}' => SUPPLEMENT.chars().nth(c as usize - 0x2E80).unwrap_or(c),
        // NFKC gives traditional forms for these, but fonts for simplified text mean 户 and 黄.
        '⼾' => '户',
        '⿈' => '黄',
        '\u{2F00}'..='\u{2FD5}' | '\u{3038}'..='\u{303A}' | '\u{F900}'..='\u{FAD9}' => {
            let mut folded = c;
            unicode_normalization::char::decompose_compatible(c, |plain| folded = plain);
            folded
        }
        _ => c,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_blocks_of_radicals_are_folded() {
        let fold = |text: &str| text.chars().map(fold_lookalike).collect::<String>();
        assert_eq!(
            fold("第⼗⼀条 ⼈⺠币 董事⻓ 部⻔ 意⻅ 账⼾ ⻛险 \u{F98E}"),
            "第十一条 人民币 董事长 部门 意见 账户 风险 年"
        );
        assert_eq!(fold("⻳，Ａ①"), "龟，Ａ①");
        assert_eq!(SUPPLEMENT.chars().count(), 0x2EF4 - 0x2E80);
    }
}
