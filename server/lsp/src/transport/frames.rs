//! Cutting a byte stream into JSON messages, and carrying on after a bad one.

use std::io::{self, BufRead, Read, Write};

use serde::Serialize;
use serde_json::Value;

/// The next message's body, or None at the end of input. What is no header is skipped.
pub fn read(input: &mut impl BufRead) -> Option<Vec<u8>> {
    const HEADER: &str = "content-length:";
    let mut length: Option<u64> = None;
    let mut line = Vec::new();
    loop {
        line.clear();
        input.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // What is left of a message with a wrong length runs into the next header.
        if let Some((_, value)) = line.rsplit_once(HEADER) {
            length = value.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok()?;
            return Some(body);
        }
    }
}

pub fn parse(body: &[u8]) -> serde_json::Result<Value> {
    serde_json::from_slice(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(body))))
}

/// An editor's buffer may hold half of a surrogate pair. U+FFFD is as long in UTF-16, so later
/// positions stay right; dropping the message would put the two texts out of step for good.
fn without_lone_surrogates(json: &str) -> String {
    const ESCAPE: usize = r"\u0000".len();
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix(r"\u")?.get(..4)?, 16).ok();
    let mut repaired = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(at) = rest.find('\\') {
        repaired += &rest[..at];
        rest = &rest[at..];
        let (len, is_sound) = match (unit(rest), rest.get(ESCAPE..).and_then(unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (2 * ESCAPE, true),
            (Some(0xD800..=0xDFFF), _) => (ESCAPE, false),
            _ => (rest.ceil_char_boundary(2), true),
        };
        repaired += if is_sound { &rest[..len] } else { "\u{FFFD}" };
        rest = &rest[len..];
    }
    repaired + rest
}

pub fn write(output: &mut impl Write, message: &impl Serialize) -> io::Result<()> {
    let body = serde_json::to_vec(message)?;
    output.write_all(
        &[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), &body].concat(),
    )?;
    output.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reading_recovers_after_noise_and_a_short_length() {
        let mut input: &[u8] =
            b"noise\r\n\r\nContent-Length: x\r\n\r\ncontent-length: 1\r\nA: b\r\n\r\n[1]Content-Length: 2\r\n\r\n{}";
        assert_eq!(read(&mut input).unwrap(), b"[");
        assert_eq!(read(&mut input).unwrap(), b"{}");
        assert_eq!(read(&mut input), None);
    }

    #[test]
    fn only_lone_surrogates_are_replaced() {
        let parsed = parse(br#""\ud842\udfb7 \ud842 \\ud842 \udfb7""#).unwrap();
        assert_eq!(parsed, "𠮷 \u{FFFD} \\ud842 \u{FFFD}");
    }
}
