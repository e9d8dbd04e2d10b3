//! Pairs of adjacent characters. Chinese has no spaces, and pairs stand in for words.

/// The bytes of each character that [`is_paired`].
pub(super) const CHAR_BYTES: usize = 3;
pub(super) const PAIR_BYTES: usize = 2 * CHAR_BYTES;

/// The two characters' code points, 16 bits each.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key(u32);

impl Key {
    /// A hash below `2^bits`.
    pub fn bucket(self, bits: u32) -> usize {
        (self.0.wrapping_mul(0x9e37_79b1) >> (32 - bits)) as usize
    }

    /// Whether it has a character of grammar, and so is seldom a word.
    pub fn is_seam(self) -> bool {
        is_grammar_code(self.0 >> 16) | is_grammar_code(self.0 & 0xffff)
    }
}

/// The common Han characters.
pub(super) fn is_paired(c: char) -> bool {
    ('一'..='\u{9fff}').contains(&c)
}

#[rustfmt::skip]
const GRAMMAR: [char; 18] =
    ['的', '或', '者', '和', '及', '其', '在', '等', '对', '为', '有', '由', '与', '以', '之', '并', '当', '本'];

/// Each of them at its code's last bits, since this is asked of every character.
static GRAMMAR_TABLE: [u32; 1024] = {
    let (mut table, mut at) = ([u32::MAX; 1024], 0);
    while at < GRAMMAR.len() {
        let place = GRAMMAR[at] as usize % table.len();
        assert!(table[place] == u32::MAX, "two characters share a place");
        (table[place], at) = (GRAMMAR[at] as u32, at + 1);
    }
    table
};

fn is_grammar_code(code: u32) -> bool {
    GRAMMAR_TABLE[code as usize % GRAMMAR_TABLE.len()] == code
}

pub(super) fn is_grammar(c: char) -> bool {
    is_grammar_code(c.into())
}

/// Calls `visit` with the offset and key of each two adjacent Han characters.
#[inline]
pub(super) fn each_pair(text: &str, mut visit: impl FnMut(usize, Key)) {
    let (mut rest, mut last) = (text.as_bytes(), 0);
    while let [first, second, third, after @ ..] = rest {
        if first & 0xf0 != 0xe0 {
            (rest, last) = (&rest[1..], 0);
            continue;
        }
        let code =
            u32::from(first & 0xf) << 12 | u32::from(second & 0x3f) << 6 | u32::from(third & 0x3f);
        let code = if ('一' as u32..=0x9fff).contains(&code) { code } else { 0 };
        if last != 0 && code != 0 {
            visit(text.len() - after.len() - PAIR_BYTES, Key(last << 16 | code));
        }
        (rest, last) = (after, code);
    }
}

const SKETCH_BITS: u32 = 12;
/// A provision shows what it is about in its first 300 characters.
const SKETCHED_BYTES: usize = 300 * CHAR_BYTES;

/// The pairs of a text as a set of hashes, to tell cheaply how alike two texts are.
#[derive(Debug, Clone)]
pub(super) struct Sketch {
    bits: [u64; 1 << (SKETCH_BITS - 6)],
    len: f32,
}

impl Sketch {
    pub fn new(text: &str) -> Self {
        let mut bits = [0u64; _];
        each_pair(&text[..text.floor_char_boundary(SKETCHED_BYTES)], |_, key| {
            let bucket = key.bucket(SKETCH_BITS);
            bits[bucket / 64] |= u64::from(!key.is_seam()) << (bucket % 64);
        });
        Sketch { bits, len: bits.iter().map(|word| word.count_ones()).sum::<u32>() as f32 }
    }

    /// From 0 to nearly 1: the cosine of the two sets, less what hashes share by chance.
    pub fn likeness(&self, other: &Sketch) -> f32 {
        // Keeps one pair in common from making two short texts alike.
        const PADDING: f32 = 4.0;
        let both = self.bits.iter().zip(&other.bits).map(|(a, b)| (a & b).count_ones());
        let by_chance = self.len * other.len / (1 << SKETCH_BITS) as f32;
        let shared = (both.sum::<u32>() as f32 - by_chance).max(0.0);
        shared / ((self.len + PADDING) * (other.len + PADDING)).sqrt()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_adjacent_han_characters_pair() {
        let (text, mut pairs) = ("é担保人，3年𠀀内归还", Vec::new());
        each_pair(text, |at, _| pairs.push(&text[at..at + PAIR_BYTES]));
        assert_eq!(pairs, ["担保", "保人", "内归", "归还"]);
    }

    #[test]
    fn likeness_tells_a_twin_from_a_stranger() {
        let [own, twin, stranger] = [
            "批发门店迁址或者扩大面积的，应当申请换领批发门店许可证。",
            "零售门店迁址或者扩大面积的，应当申请换领零售门店许可证。",
            "会议记录由董事会秘书保存，保存期限不少于十年。",
        ]
        .map(Sketch::new);
        assert!(own.likeness(&twin) > 0.6);
        assert!(own.likeness(&stranger) < 0.05);
    }
}
