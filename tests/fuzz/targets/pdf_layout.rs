//! Glyphs and borders anywhere on the pages of a PDF, rebuilt as lines, tables and paragraphs.

#![no_main]

use libfuzzer_sys::fuzz_target;
use tiaowen_source::pdf::{Glyph, Page, Ruling, lay_out};

const WORDS: [&str; 16] = [
    "第一条",
    "公司应当及时披露",
    "。",
    "，",
    "（一）",
    "《",
    "1",
    "- 2 -",
    "第3页",
    "ab",
    " ",
    "|",
    "......",
    "m",
    "；",
    "①",
];
const ODD_LENGTHS: [f32; 6] = [f32::NAN, f32::INFINITY, -1e30, 1e-30, -5.0, 9e5];

fn length(byte: u8) -> f32 {
    ODD_LENGTHS.get(usize::from(255 - byte)).copied().unwrap_or(f32::from(byte) * 3.0)
}

fuzz_target!(|bytes: &[u8]| {
    let blank = |width: f32, height: f32| Page { width, height, ..Page::default() };
    let mut pages = vec![blank(595.0, 760.0)];
    for &[kind, a, b, c] in bytes.as_chunks().0 {
        let page = pages.last_mut().unwrap();
        let ruling = Ruling { at: length(a), from: length(b), to: length(c) };
        match kind {
            0..200 => {
                let size = if kind < 128 { 12.0 } else { length(c) / 8.0 };
                let word = WORDS[usize::from(kind) % WORDS.len()].repeat(1 + usize::from(c % 8));
                page.glyphs.extend(word.chars().enumerate().map(|(at, character)| Glyph {
                    character,
                    left: length(a) + at as f32 * size,
                    baseline: length(b),
                    width: size,
                    size,
                }));
            }
            200..220 => page.horizontals.push(ruling),
            220..240 => page.verticals.push(ruling),
            240..245 => page.is_pictorial = true,
            245..253 => pages.push(blank(595.0, 760.0)),
            _ => pages.push(blank(length(a), length(b))),
        }
    }
    let count = pages.len();
    let (text, page_starts) = lay_out(pages);
    assert_eq!(page_starts.len(), count);
    assert!(
        page_starts.is_sorted() && page_starts.iter().all(|&start| text.is_char_boundary(start))
    );
});
