//! Signs that a text was once decoded wrongly.

use memchr::memmem;

use crate::Span;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Misreading {
    /// Only U+FFFD is left, or 锟斤拷, which is what that becomes in GBK.
    Lost,
    Utf8AsGbk,
    /// Chinese read as Windows-1252 or Latin-1.
    AsLatin,
}

/// What 第, 公, 的, 关, 董, 条, 。 and ， begin with when their UTF-8 is read as GBK.
const AS_GBK: [char; 8] = ['绗', '鍏', '鐨', '钁', '鏉', '銆', '锛', '鍙'];

/// The garbled places in `text`, in order within each kind.
pub fn garbled_places(text: &str) -> Vec<(Span, Misreading)> {
    let mut places: Vec<(Span, Misreading)> = Vec::new();
    let mut lost: Vec<Span> = ["\u{FFFD}", "锟斤拷"]
        .into_iter()
        .flat_map(|sign| {
            memmem::find_iter(text.as_bytes(), sign).map(move |at| Span::new(at, at + sign.len()))
        })
        .collect();
    lost.sort_unstable();
    for run in lost.chunk_by(|a, b| a.end == b.start) {
        places.push((Span::new(run[0].start, run[run.len() - 1].end), Misreading::Lost));
    }
    places.extend(misread_as_gbk(text).into_iter().map(|span| (span, Misreading::Utf8AsGbk)));
    places.extend(misread_as_latin(text).into_iter().map(|span| (span, Misreading::AsLatin)));
    places
}

/// Each of these characters is real but rare, so it takes three different ones in a line.
fn misread_as_gbk(text: &str) -> Vec<Span> {
    if !["銆", "锛"].iter().any(|mark| memmem::find(text.as_bytes(), mark.as_bytes()).is_some()) {
        return Vec::new();
    }
    let mut start = 0;
    let garbled = text.split_inclusive(['\n', '\r']).filter_map(|line| {
        let span = Span::new(start, start + line.trim_end().len());
        start += line.len();
        (AS_GBK.iter().filter(|&&sign| line.contains(sign)).count() >= 3).then_some(span)
    });
    garbled.collect()
}

/// No language has so many accented letters and signs in a row.
fn misread_as_latin(text: &str) -> Vec<Span> {
    const SHORTEST: usize = 6;
    let is_high = |c: char| matches!(c, '\u{80}'..='\u{2FF}' | '\u{2013}'..='\u{203A}' | '€' | '™');
    let (mut spans, mut from) = (Vec::new(), 0);
    // Every accented letter of Latin-1 begins with this byte.
    while let Some(found) = memchr::memchr(0xC3, &text.as_bytes()[from..]) {
        let at = from + found;
        let start = from + text[from..at].trim_end_matches(is_high).len();
        from = text.len() - text[at..].trim_start_matches(is_high).len();
        let run = &text[start..from];
        let letters = run.chars().filter(|c| c.is_alphabetic()).count();
        if run.chars().count() >= SHORTEST && letters >= 3 {
            spans.push(Span::new(start, from));
        }
    }
    spans
}
