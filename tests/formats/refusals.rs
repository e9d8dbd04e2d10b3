//! Files that cannot be read are refused with a cause, and stop no others.

use crate::make::{docx, pdf};
use crate::support::Scratch;

const POLICY: &str = "第一条 印章由办公室保管。\n第二条 用印应当登记。\n";

#[track_caller]
fn refused(name: &str, bytes: &[u8], cause: &str) {
    let scratch = Scratch::new();
    let run = scratch.write(name, bytes).write("sound.txt", POLICY).run(&[
        "check",
        name,
        "sound.txt",
        "--format",
        "json",
        "--lang",
        "en",
    ]);
    assert!(run.code == 2 && run.stderr.contains(name) && run.stderr.contains(cause), "{run:?}");
    assert_eq!(run.json()["summary"]["checked"], 1);
}

/// A zlib stream of one endless run of spaces: a literal, then copies of 258 bytes in fixed codes.
fn zlib_bomb(megabytes: usize) -> Vec<u8> {
    let bits = ["110", "01010000"]
        .into_iter()
        .chain(std::iter::repeat_n("1100010100000", megabytes * 4065));
    let bits: Vec<u8> = bits.flat_map(str::bytes).map(|bit| bit - b'0').collect();
    let bytes = bits.chunks(8).map(|byte| byte.iter().rfold(0, |packed, bit| packed << 1 | bit));
    [0x78, 0x9C].into_iter().chain(bytes).collect()
}

#[test]
fn pdfs_without_usable_text() {
    let whole = pdf::policy(POLICY, 30, 2);
    refused("cut.pdf", &whole[..whole.len() * 2 / 3], "truncated");
    refused("scan.pdf", &pdf::document(&[pdf::SCAN.to_owned()]), "scanned");
    refused("broken.pdf", b"%PDF-1.7\nnothing\n%%EOF", "damaged");
    let unmapped = pdf::SONG.replace("UniGB-UCS2-H", "Identity-H").replace("GB1", "Identity");
    refused("glyphs.pdf", &pdf::with_font(&unmapped, &[pdf::lines(&[(0, POLICY)])]), "garbled");
    let shifted: String = POLICY
        .chars()
        .filter(|c| !c.is_ascii())
        .filter_map(|c| char::from_u32(0x4E00 + (c as u32 * 7) % 0x5000))
        .collect();
    refused("wrong-map.pdf", &pdf::policy(&shifted.repeat(10), 30, 2), "garbled");
    let key = "AB".repeat(32);
    let lock = format!("/ID[<AB><AB>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{key}>/U<{key}>>>");
    refused(
        "locked.pdf",
        &pdf::file(&pdf::objects(pdf::SONG, b"null".into(), vec![pdf::stream("", b"")]), &lock),
        "password",
    );
}

#[test]
fn other_formats_and_damaged_word_files() {
    let compound = b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";
    refused("old.doc", compound, "save it as .docx");
    refused("old.wps", compound, "save it as .docx");
    let stream_name = "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes);
    refused(
        "locked.docx",
        &compound.iter().copied().chain(stream_name).collect::<Vec<_>>(),
        "password",
    );
    let whole = docx::policy(POLICY);
    refused("cut.docx", &whole[..whole.len() / 2], "truncated");
    refused("unclosed.docx", &docx::document("<w:p>", &[]), "word/document.xml");
    refused(
        "entities.docx",
        &docx::zip(&[("word/document.xml", "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>")]),
        "DTD",
    );
    refused("sheet.docx", &docx::zip(&[("xl/workbook.xml", "<a/>")]), "Excel");
    refused("folder.docx", &docx::zip(&[("a.txt", POLICY)]), "archive");
    refused("photo.pdf", b"\xFF\xD8\xFF\xE0", "picture");
    refused("empty.pdf", b"", "empty");
}

#[test]
fn limits() {
    refused(
        "deep.docx",
        &docx::document(&("<w:sdt>".repeat(100_000) + &"</w:sdt>".repeat(100_000)), &[]),
        "nested over 200",
    );
    refused("tags.docx", &docx::document(&"<a/>".repeat(8_000_001), &[]), "over 8000000 tags");
    refused("long.pdf", &pdf::document(&vec![String::new(); 10_001]), "over 10000 pages");
    let bomb = pdf::stream("/Filter/FlateDecode", &zlib_bomb(300));
    refused(
        "bomb.pdf",
        &pdf::file(&pdf::objects(pdf::SONG, b"null".into(), vec![bomb]), ""),
        "unpacks to over 256 MB",
    );
    refused(
        "string.pdf",
        &pdf::document(&[format!("BT /F 9 Tf ({}) Tj ET", "N-".repeat(600_000))]),
        "one page has over",
    );
    let prefixes: String = (0..4000).map(|at| format!(r#" xmlns:a{at}="b""#)).collect();
    refused(
        "prefixes.docx",
        &docx::document(&format!("<w:p{prefixes}/>"), &[]),
        "tags or attributes",
    );
    let endless = pdf::stream("/Subtype/Form/BBox[0 0 9 9]", b"/X Do /X Do");
    refused(
        "endless.pdf",
        &pdf::file(&pdf::objects(pdf::SONG, endless, vec![pdf::stream("", b"/X Do")]), ""),
        "one page has over",
    );
}

#[test]
fn content_counts_for_more_than_the_extension() {
    for (name, bytes) in [
        ("a.pdf", docx::policy(POLICY)),
        ("a.doc", docx::policy(POLICY)),
        ("a.txt", pdf::policy(POLICY, 30, 2)),
        ("a.docx", POLICY.into()),
    ] {
        assert!(crate::text_of(name, &bytes).contains(POLICY), "{name}");
    }
}

#[test]
fn lock_files_are_skipped() {
    let scratch = Scratch::new();
    scratch.write("a.docx", docx::policy(POLICY)).write("~$a.docx", b"\x05admin\0\0\0");
    for paths in [&["."][..], &["a.docx", "~$a.docx"]] {
        let summary =
            &scratch.run(&[&["check", "--format", "json"], paths].concat()).json()["summary"];
        assert_eq!((&summary["checked"], &summary["failed"]), (&1.into(), &0.into()), "{paths:?}");
    }
}
