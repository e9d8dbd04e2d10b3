//! Finding marks in Chinese text. `str::find` with several characters decodes every character that
//! it passes, and is several times slower.

use std::ops::Range;

/// Where any of up to three characters stands in `text`.
#[inline]
pub fn find_chars<const N: usize>(
    text: &str,
    wanted: [char; N],
) -> impl DoubleEndedIterator<Item = Range<usize>> {
    const { assert!(0 < N && N <= 3) };
    // A character's last byte is its rarest.
    let last_byte = |place: usize| {
        let mut bytes = [0; 4];
        let len = wanted[place.min(N - 1)].encode_utf8(&mut bytes).len();
        bytes[len - 1]
    };
    let ends = memchr::memchr3_iter(last_byte(0), last_byte(1), last_byte(2), text.as_bytes());
    ends.filter_map(move |last| {
        let found = text.get(..=last)?.chars().next_back().filter(|c| wanted.contains(c))?;
        Some(last + 1 - found.len_utf8()..last + 1)
    })
}

/// Whether `text` has any of up to three characters.
#[inline]
pub fn has_char<const N: usize>(text: &str, wanted: [char; N]) -> bool {
    find_chars(text, wanted).next().is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shared_byte_is_no_match() {
        // 如 ends in the same byte as 。, and 那 has it in the middle.
        let text = "如那。a=𠮷；";
        let found: Vec<&str> =
            find_chars(text, ['。', '=', '；']).rev().map(|at| &text[at]).collect();
        assert_eq!(found, ["；", "=", "。"]);
        assert!(!has_char("如那", ['。']));
    }
}
