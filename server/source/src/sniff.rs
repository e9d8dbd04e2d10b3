//! What kind of file some bytes are, whatever the file is called.

use memchr::memmem;

use crate::{Format, ReadError};

pub(crate) fn format(bytes: &[u8]) -> Result<Format, ReadError> {
    const PICTURES: [&[u8]; 5] = [b"\x89PNG", b"\xFF\xD8\xFF", b"GIF8", b"II*\0", b"MM\0*"];
    const ARCHIVES: [&[u8]; 4] = [b"Rar!\x1A", b"7z\xBC\xAF", b"\x1F\x8B", b"PK\x05\x06"];
    let head = &bytes[..bytes.len().min(1024)];
    let start = head.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(head).trim_ascii_start();
    let opens = |text: &str| {
        start.get(..text.len()).is_some_and(|own| own.eq_ignore_ascii_case(text.as_bytes()))
    };
    let holds = |within: &[u8], text: &str| memmem::find(within, text.as_bytes()).is_some();
    if head.starts_with(b"PK\x03\x04") {
        Ok(Format::Docx)
    } else if head.starts_with(b"\xD0\xCF\x11\xE0") {
        Err(compound_file(bytes))
    } else if PICTURES.iter().any(|magic| head.starts_with(magic)) {
        Err(ReadError::Picture)
    } else if ARCHIVES.iter().any(|magic| head.starts_with(magic)) {
        Err(ReadError::Archive)
    } else if opens("%PDF-") || holds(head, "%PDF-") && holds(bytes, "endobj") {
        Ok(Format::Pdf)
    } else if opens("{\\rtf") {
        Err(ReadError::OtherDocument("RTF"))
    } else if opens("<!doctype html") || opens("<html") || opens("MIME-Version:") {
        Err(ReadError::OtherDocument("HTML"))
    } else if opens("<?xml") {
        Err(ReadError::OtherDocument("XML"))
    } else if opens("version https://git-lfs.") {
        Err(ReadError::LfsPointer)
    } else {
        Ok(Format::Text)
    }
}

/// Office's old container also wraps a .docx that has a password. Its streams' names tell which.
fn compound_file(bytes: &[u8]) -> ReadError {
    let has_stream = |name: &str| {
        let name: Vec<u8> = name.encode_utf16().flat_map(u16::to_le_bytes).collect();
        memmem::find(bytes, &name).is_some()
    };
    if has_stream("EncryptedPackage") {
        ReadError::EncryptedWord
    } else if has_stream("Workbook") && !has_stream("WordDocument") {
        ReadError::NotDocument("Excel")
    } else {
        ReadError::OldWord
    }
}
