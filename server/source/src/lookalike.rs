//! Radicals that PDF fonts put in place of the ordinary characters that they look like.

/// The ordinary character that a radical stands for; any other character is returned as it is.
pub fn fold_lookalike(c: char) -> char {
    if !('\u{2E80}'..='\u{2FDF}').contains(&c) {
        return c;
    }
    let mut folded = c;
    unicode_normalization::char::decompose_compatible(c, |plain| folded = plain);
    folded
}
