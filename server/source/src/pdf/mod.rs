//! PDFs as text: one paragraph a line, without headers, footers and page numbers.
//!
//! `marks` collects what each page draws, `tables` and `lines` put it in rows, `furniture` drops
//! what belongs to the page, and `paragraphs` joins the rest.

mod codes;
mod furniture;
mod lines;
mod marks;
mod paragraphs;
mod streams;
mod tables;

use hayro_interpret::hayro_syntax::{LoadPdfError, Pdf};
use memchr::memmem;

use crate::script::{is_ordinary, reads_as_chinese};
use crate::{Limit, ReadError, UNREAD, is_han};

/// What a page draws, in points from its top left corner with the text upright.
#[derive(Debug, Clone, Default)]
pub struct Page {
    pub width: f32,
    pub height: f32,
    pub glyphs: Vec<Glyph>,
    pub horizontals: Vec<Ruling>,
    pub verticals: Vec<Ruling>,
    /// Whether much of it is a picture or shapes, which may be words that we cannot read.
    pub is_pictorial: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct Glyph {
    pub character: char,
    pub left: f32,
    pub baseline: f32,
    pub width: f32,
    pub size: f32,
}

/// A straight line that may be the border of a cell.
#[derive(Debug, Clone, Copy)]
pub struct Ruling {
    /// The y of a horizontal line, or the x of a vertical one.
    pub at: f32,
    pub from: f32,
    pub to: f32,
}

/// The text, and where each page begins in it.
pub(crate) fn read(bytes: &[u8]) -> Result<(String, Vec<usize>), ReadError> {
    // The library would rebuild what it can of a cut file, and pages would be missing unnoticed.
    let after_end = memmem::rfind(bytes, b"%%EOF").map(|end| &bytes[end..]);
    if after_end.is_none_or(|rest| memmem::find(rest, b" obj").is_some()) {
        return Err(ReadError::TruncatedPdf);
    }
    streams::check_indexes(bytes)?;
    let pdf = Pdf::new(bytes.to_vec()).map_err(|error| match error {
        LoadPdfError::Decryption(_) => ReadError::EncryptedPdf,
        LoadPdfError::Invalid if memmem::find(bytes, b"/Encrypt").is_some() => {
            ReadError::EncryptedPdf
        }
        LoadPdfError::Invalid => ReadError::DamagedPdf,
    })?;
    Limit::Pages.check(pdf.pages().len())?;
    streams::check_contents(&pdf)?;
    let mut painter = marks::Painter::new(&pdf);
    let mut pages = Vec::new();
    for page in pdf.pages().iter() {
        pages.push(lines::of_page(painter.paint(page)?));
    }
    if pages.is_empty() {
        return Err(ReadError::DamagedPdf);
    }
    let (text, page_starts) = join(pages);
    if text.trim().is_empty() || text.matches(UNREAD).count() * 2 > page_starts.len() {
        Err(ReadError::ScannedPdf)
    } else if is_garbled(&text) {
        Err(ReadError::GarbledPdf)
    } else {
        Ok((text, page_starts))
    }
}

/// The text of pages whose marks are known, and where each page begins in it.
pub fn lay_out(pages: impl IntoIterator<Item = Page>) -> (String, Vec<usize>) {
    join(pages.into_iter().map(lines::of_page).collect())
}

fn join(mut pages: Vec<lines::Sheet>) -> (String, Vec<usize>) {
    furniture::remove(&mut pages);
    paragraphs::join(&pages)
}

fn is_garbled(text: &str) -> bool {
    let count = |test: fn(char) -> bool| text.chars().filter(|&c| test(c)).count();
    let visible = count(|c| !c.is_whitespace() && !".…·|-_".contains(c));
    let (han, strange) = (count(is_han), count(|c| !is_ordinary(c)));
    let symbols = count(|c| c.is_ascii_punctuation() && !".|-_".contains(c));
    strange * 5 > visible
        || han >= 100 && !reads_as_chinese(text.chars())
        || han * 20 < visible && symbols * 4 > visible
}
