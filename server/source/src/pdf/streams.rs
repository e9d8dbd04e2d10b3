//! Measuring a PDF's streams before the library unpacks them, which it does without any limit.

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::Read;

use flate2::read::{DeflateDecoder, ZlibDecoder};
use hayro_interpret::hayro_syntax::content::UntypedIter;
use hayro_interpret::hayro_syntax::object::dict::keys::{CONTENTS, SUBTYPE};
use hayro_interpret::hayro_syntax::object::{Array, Name, Object, Stream};
use hayro_interpret::hayro_syntax::{Filter, Pdf};
use memchr::memmem;

use crate::{Limit, ReadError};

const LIMIT: Limit = Limit::UnpackedBytes;
/// No filter unpacks a byte to more than this many.
const GREATEST_RATIO: usize = 2000;

/// The streams that list and hold other objects are unpacked as soon as the file is opened.
pub(super) fn check_indexes(bytes: &[u8]) -> Result<(), ReadError> {
    let mut total = 0;
    for kind in ["/ObjStm", "/XRef"] {
        let mut rest = bytes;
        while let Some(at) = memmem::find(rest, kind.as_bytes())
            && let Some(keyword) = memmem::find(&rest[at..], b"stream")
        {
            rest = rest[at + keyword + "stream".len()..].trim_ascii_start();
            total += copy_within_limit(ZlibDecoder::new(rest), &mut std::io::sink())?;
            LIMIT.check(total)?;
        }
    }
    Ok(())
}

pub(super) fn check_contents(pdf: &Pdf) -> Result<(), ReadError> {
    let mut total = 0;
    let mut add = |stream: &Stream| {
        total += unpacked_size(stream)?;
        LIMIT.check(total)
    };
    // Each page keeps its own copy of its content, even of a stream that pages share.
    let mut contents = HashSet::new();
    for page in pdf.pages().iter() {
        let listed = page.raw().get::<Array>(CONTENTS);
        for stream in page
            .raw()
            .get::<Stream>(CONTENTS)
            .into_iter()
            .chain(listed.iter().flat_map(Array::iter::<Stream>))
        {
            contents.insert(stream.obj_id());
            add(&stream)?;
        }
        check_drawing(page.page_stream().unwrap_or(&[]))?;
    }
    for stream in pdf.objects().into_iter().filter_map(Object::into_stream) {
        let kind = stream.dict().get::<Name>(SUBTYPE);
        if kind.as_deref() != Some(b"Image") && !contents.contains(&stream.obj_id()) {
            add(&stream)?;
        }
        if kind.as_deref() == Some(b"Form") {
            check_drawing(&stream.decoded().unwrap_or_default())?;
        }
    }
    Ok(())
}

/// The library gathers a whole string or path before we are shown it and can count it.
fn check_drawing(content: &[u8]) -> Result<(), ReadError> {
    /// A mark takes several instructions, or two bytes of a string.
    const INSTRUCTIONS_PER_MARK: usize = 8;
    if content.len() <= Limit::MarksOnPage.value() {
        return Ok(());
    }
    let (mut instructions, mut count, mut text_bytes) = (UntypedIter::new(content), 0, 0);
    while let Some(instruction) = instructions.next() {
        for operand in instruction.operands() {
            text_bytes += match operand {
                Object::String(text) => text.as_bytes().len(),
                Object::Array(texts) => texts.data().len() / 4,
                _ => 0,
            };
        }
        count += 1;
        Limit::MarksOnPage.check(count / INSTRUCTIONS_PER_MARK + text_bytes / 2)?;
    }
    Ok(())
}

fn unpacked_size(stream: &Stream) -> Result<usize, ReadError> {
    let mut data = stream.raw_data();
    let filters = stream.filters();
    for (at, filter) in filters.iter().enumerate() {
        let left = filters.len() - at;
        data = Cow::Owned(match filter {
            Filter::FlateDecode if left == 1 => return inflate(&data, &mut std::io::sink()),
            Filter::FlateDecode => {
                let mut unpacked = Vec::new();
                inflate(&data, &mut unpacked)?;
                unpacked
            }
            Filter::Ascii85Decode => ascii85(&data),
            Filter::AsciiHexDecode if left == 1 => break,
            _ => {
                LIMIT.check(
                    data.len().saturating_mul(GREATEST_RATIO.saturating_pow(left as u32)) / 8,
                )?;
                return Ok(stream.decoded().map_or(0, |decoded| decoded.len()));
            }
        });
    }
    Ok(data.len())
}

fn inflate(data: &[u8], into: &mut impl std::io::Write) -> Result<usize, ReadError> {
    match copy_within_limit(ZlibDecoder::new(data), into)? {
        0 => copy_within_limit(DeflateDecoder::new(data), into),
        size => Ok(size),
    }
}

/// The bytes that come out before the end or a fault. Faults are the library's to deal with.
fn copy_within_limit(
    mut from: impl Read,
    into: &mut impl std::io::Write,
) -> Result<usize, ReadError> {
    let (mut buffer, mut size) = ([0; 16 << 10], 0);
    while let Ok(read @ 1..) = from.read(&mut buffer)
        && into.write_all(&buffer[..read]).is_ok()
    {
        size += read;
        LIMIT.check(size)?;
    }
    Ok(size)
}

fn ascii85(data: &[u8]) -> Vec<u8> {
    let digits: Vec<u8> = data
        .iter()
        .take_while(|&&byte| byte != b'~')
        .flat_map(|byte| match byte {
            b'z' => b"!!!!!",
            b'!'..=b'u' => std::slice::from_ref(byte),
            _ => &[],
        })
        .copied()
        .collect();
    let unpack = |group: &[u8]| {
        let padded = (0..5).map(|at| u32::from(group.get(at).unwrap_or(&b'u') - b'!'));
        let value = padded.fold(0u32, |value, digit| value.wrapping_mul(85).wrapping_add(digit));
        value.to_be_bytes().into_iter().take(group.len() - 1)
    };
    digits.chunks(5).flat_map(unpack).collect()
}
