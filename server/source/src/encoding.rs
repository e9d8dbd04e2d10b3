//! Plain text in the encodings that Chinese documents come in, and back again.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, Encoding, GB18030, GBK, UTF_8, UTF_16BE, UTF_16LE};

use crate::script::{is_ordinary, reads_as_chinese};
use crate::{ReadError, WriteError};

/// How a text was stored.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Stored {
    encoding: &'static Encoding,
    bom: bool,
    /// Some bytes were not valid, and the text has U+FFFD in their place.
    pub is_lossy: bool,
}

impl Default for Stored {
    fn default() -> Self {
        Stored { encoding: UTF_8, bom: false, is_lossy: false }
    }
}

/// Enough of a file to tell its encoding.
const SAMPLE_BYTES: usize = 16 << 10;

pub(crate) fn decode(bytes: &[u8]) -> Result<(String, Stored), ReadError> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(ReadError::ForeignEncoding("UTF-32"));
    }
    let (encoding, body, bom) = match Encoding::for_bom(bytes) {
        // An editor that adds a UTF-8 mark to GBK text does not make it UTF-8.
        Some((marked, length)) if marked == UTF_8 => (None, &bytes[length..], true),
        Some((marked, length)) => (Some(marked), &bytes[length..], true),
        None => (None, bytes, false),
    };
    if encoding.is_none()
        && memchr::memchr(0, body).is_none()
        && let Some(text) = UTF_8.decode_without_bom_handling_and_without_replacement(body)
    {
        return Ok((text.into_owned(), Stored { bom, ..Stored::default() }));
    }
    let encoding = encoding.map_or_else(|| detect(body), Ok)?;
    let (text, is_lossy) = encoding.decode_without_bom_handling(body);
    Ok((text.into_owned(), Stored { encoding, bom, is_lossy }))
}

fn detect(bytes: &[u8]) -> Result<&'static Encoding, ReadError> {
    let unpadded = &bytes[..bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)];
    let head = &unpadded[..unpadded.len().min(SAMPLE_BYTES)];
    let is_control = |byte: &&u8| matches!(byte, 0..=8 | 0x0E..=0x19);
    if head.is_empty() || head.iter().filter(is_control).count() * 200 > head.len() {
        return unmarked_utf16(head).ok_or(ReadError::NotText);
    }
    let (mut wide, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        wide += chunk.valid().chars().filter(|c| c.len_utf8() >= 3).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    // GBK is valid UTF-8 only by chance, a few characters at a time.
    if wide >= invalid {
        return Ok(UTF_8);
    }
    let from_first_wide = &bytes[Encoding::ascii_valid_up_to(bytes)..];
    let sample = &from_first_wide[..from_first_wide.len().min(SAMPLE_BYTES)];
    let is_chinese_in = |encoding: &&'static Encoding| {
        reads_as_chinese(encoding.decode_without_bom_handling(sample).0.chars())
    };
    let guess = [GBK, BIG5].into_iter().find(is_chinese_in).unwrap_or_else(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(sample, sample.len() == from_first_wide.len());
        detector.guess(Some(b"cn"), Utf8Detection::Deny)
    });
    match guess {
        guess if guess == GBK && goes_beyond_gbk(bytes) => Ok(GB18030),
        guess if guess == GBK || guess == BIG5 => Ok(guess),
        guess => Err(ReadError::ForeignEncoding(guess.name())),
    }
}

fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let ordinary_in = |encoding: &'static Encoding| {
        encoding.decode_without_bom_handling(head).0.chars().filter(|&c| is_ordinary(c)).count()
    };
    // ASCII with its bytes swapped is Chinese characters, so the order with more ASCII wins a tie.
    let zeros_at =
        |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let scored = [(UTF_16BE, 0), (UTF_16LE, 1)]
        .map(|(order, high)| (order, (ordinary_in(order), zeros_at(high))));
    let (best, (ordinary, _)) = scored.into_iter().max_by_key(|&(_, score)| score)?;
    (ordinary > 0 && ordinary * 10 >= head.len() / 2 * 9).then_some(best)
}

/// Whether there is a four-byte character, or the euro sign as only GB18030 writes it.
fn goes_beyond_gbk(mut bytes: &[u8]) -> bool {
    loop {
        bytes = match bytes {
            [0x81..=0xFE, b'0'..=b'9', ..] | [0xA2, 0xE3, ..] => return true,
            [0x81..=0xFE, _, rest @ ..] | [_, rest @ ..] => rest,
            [] => return false,
        };
    }
}

impl Stored {
    pub fn encode(self, text: &str) -> Result<Vec<u8>, WriteError> {
        let encoding = self.encoding.name();
        if self.is_lossy {
            return Err(WriteError::Undecoded(encoding));
        }
        let mark = if self.bom { "\u{FEFF}" } else { "" };
        let units = mark.encode_utf16().chain(text.encode_utf16());
        if self.encoding == UTF_16LE {
            return Ok(units.flat_map(u16::to_le_bytes).collect());
        } else if self.encoding == UTF_16BE {
            return Ok(units.flat_map(u16::to_be_bytes).collect());
        }
        let bytes = self.encoding.encode(text).0;
        let reread = self.encoding.decode_without_bom_handling(&bytes).0;
        match text.chars().zip(reread.chars()).find(|(written, read)| written != read) {
            Some((character, _)) => Err(WriteError::Unencodable { character, encoding }),
            None => Ok([mark.as_bytes(), &bytes].concat()),
        }
    }
}

/// `text` with the line ends of `original`, unless that mixes several kinds.
pub(crate) fn with_line_ends_of<'a>(original: &str, text: &'a str) -> Cow<'a, str> {
    let count = |end: &str| original.matches(end).count();
    let line_end = match (count("\r"), count("\n")) {
        (1.., 0) => "\r",
        (returns @ 1.., feeds) if returns == feeds && count("\r\n") == feeds => "\r\n",
        _ => return text.into(),
    };
    text.replace("\r\n", "\n").replace('\n', line_end).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    const POLICY: &str = "印章管理办法\r\n第一条 印章由办公室保管，用印应当登记。\r\n";

    fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(order).collect()
    }

    #[track_caller]
    fn round_trips(bytes: &[u8], text: &str, encoding: &Encoding) {
        let (read, stored) = decode(bytes).unwrap();
        assert_eq!((read.as_str(), stored.encoding), (text, encoding));
        assert_eq!(stored.encode(&read).unwrap(), bytes);
    }

    #[test]
    fn each_encoding_is_read_and_written_back_byte_for_byte() {
        for text in [POLICY.to_owned(), format!("\u{FEFF}{POLICY}")] {
            round_trips(text.as_bytes(), POLICY, UTF_8);
            round_trips(&utf16(&text, u16::to_le_bytes), POLICY, UTF_16LE);
            round_trips(&utf16(&text, u16::to_be_bytes), POLICY, UTF_16BE);
        }
        round_trips(&utf16("Article one", u16::to_le_bytes), "Article one", UTF_16LE);
        round_trips(&GBK.encode(POLICY).0, POLICY, GBK);
        round_trips(&GBK.encode("第一条 €").0, "第一条 €", GBK);
        for text in ["第一条 €", "第一条 由𠮷先生保管。"] {
            round_trips(&GB18030.encode(text).0, text, GB18030);
        }
        let traditional = "第一條 印章由辦公室保管，用印應當登記。";
        round_trips(&BIG5.encode(traditional).0, traditional, BIG5);
    }

    #[test]
    fn a_character_that_the_encoding_lacks_is_refused() {
        let (_, stored) = decode(&GBK.encode(POLICY).0).unwrap();
        assert_eq!(
            stored.encode("由𠮷保管"),
            Err(WriteError::Unencodable { character: '𠮷', encoding: "GBK" })
        );
    }

    #[test]
    fn damaged_text_is_read_but_never_written() {
        for whole in [POLICY.as_bytes(), &GBK.encode(POLICY).0] {
            let (text, stored) = decode(&[whole, b"\xFF\n", whole].concat()).unwrap();
            assert_eq!(text, format!("{POLICY}\u{FFFD}\n{POLICY}"));
            assert!(matches!(stored.encode(&text), Err(WriteError::Undecoded(_))));
        }
    }

    #[test]
    fn other_bytes_are_refused() {
        let noise: Vec<u8> =
            (0..4000u32).map(|n| (n.wrapping_mul(2_654_435_761) >> 13) as u8).collect();
        assert_eq!(decode(&noise).unwrap_err(), ReadError::NotText);
        assert_eq!(decode(&[0; 64]).unwrap_err(), ReadError::NotText);
        let french = b"La soci\xE9t\xE9 a d\xE9cid\xE9 de cr\xE9er un comit\xE9 \xE0 Paris.";
        assert!(matches!(decode(french), Err(ReadError::ForeignEncoding(_))));
    }

    #[test]
    fn new_lines_end_as_the_old_ones_do() {
        assert_eq!(with_line_ends_of("甲\r\n乙", "甲\r\n丙\n乙"), "甲\r\n丙\r\n乙");
        assert_eq!(with_line_ends_of("甲\r乙", "甲\r丙\n乙"), "甲\r丙\r乙");
        assert_eq!(with_line_ends_of("甲\r\n乙\n", "甲\r\n丙\n"), "甲\r\n丙\n");
    }
}
