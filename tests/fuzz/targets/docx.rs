//! Word files that are well-formed but senseless: reading them, and annotating any span.

#![no_main]

use std::io::{Cursor, Write};

use libfuzzer_sys::fuzz_target;
use tiaowen_lint::{Diagnostic, Fix, Severity};
use tiaowen_report::annotate::annotate;
use tiaowen_source::{Changes, Edit, Lang, Span, read, read_with};
use zip::write::SimpleFileOptions;

const ELEMENTS: &str = "p r t pPr rPr numPr numId ilvl pStyle rStyle tbl tr tc trPr tcPr gridSpan ins del \
    moveFrom moveTo delText pPrChange rPrChange cellDel fldChar fldSimple instrText tab br sym vanish sdt \
    sdtContent hyperlink AlternateContent Choice drawing txbxContent altChunk ruby abstractNum num \
    abstractNumId lvl lvlOverride startOverride start numFmt lvlText lvlRestart isLgl numStyleLink style \
    basedOn name noBreakHyphen";
const VALUES: &str = "0 1 2 8 9 4294967295 -1 begin separate end 第%1条 %1.%2.%9 chineseCounting \
    japaneseCounting lowerLetter upperRoman bullet decimalEnclosedCircle Symbol F0B3 paragraph dot";
const ATTRIBUTES: [&str; 11] = [
    "val",
    "id",
    "ilvl",
    "numId",
    "abstractNumId",
    "styleId",
    "fldCharType",
    "font",
    "char",
    "type",
    "leader",
];
const TEXTS: [&str; 8] =
    ["第一条", "甲乙。", "12", " ", "a|b", "&lt;&#13;", "<![CDATA[丙]]>", "𠮷"];

/// Each byte opens an element, closes one, or writes text.
fn part(root: &[&str], bytes: &[u8]) -> String {
    let elements: Vec<&str> = ELEMENTS.split_whitespace().collect();
    let values: Vec<&str> = VALUES.split_whitespace().collect();
    let mut xml: String =
        root.iter().map(|name| format!(r#"<w:{name} xmlns:w="urn:w">"#)).collect();
    let mut open = root.to_vec();
    let mut bytes = bytes.iter().map(|&byte| usize::from(byte));
    while let Some(byte) = bytes.next() {
        match byte {
            0..128 => {
                open.push(elements[byte % 64 % elements.len()]);
                xml += &format!("<w:{}", open[open.len() - 1]);
                if byte >= 64 {
                    let value = values[bytes.next().unwrap_or(0) % values.len()];
                    xml.extend(ATTRIBUTES.map(|name| format!(r#" w:{name}="{value}""#)));
                }
                xml.push('>');
            }
            128..144 => xml += TEXTS[byte % TEXTS.len()],
            144..176 => xml += &format!("<w:r><w:t>{}</w:t></w:r>", TEXTS[byte % TEXTS.len()]),
            _ if open.len() > root.len() => {
                xml.extend(open.pop().map(|name| format!("</w:{name}>")))
            }
            _ => {}
        }
    }
    xml + &open.iter().rev().map(|name| format!("</w:{name}>")).collect::<String>()
}

fuzz_target!(|bytes: &[u8]| {
    let mut sections = bytes.split(|&byte| byte == 0xFF);
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let spans = sections.next().unwrap_or(&[]);
    for root in [&["document", "body"][..], &["numbering"], &["styles"]] {
        let stored =
            SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        zip.start_file(format!("word/{}.xml", root[0]), stored).unwrap();
        zip.write_all(part(root, sections.next().unwrap_or(&[])).as_bytes()).unwrap();
    }
    let file = zip.finish().unwrap().into_inner();
    let Ok(source) = read(&file, "a.docx") else { return };
    let span = |from: u8, length: u8| {
        let start = source.text.floor_char_boundary(from.into());
        Span::new(start, source.text.floor_char_boundary(start + usize::from(length % 32)))
    };
    let finding = |&[a, b, c, d]: &[u8; 4]| Diagnostic {
        rule: "input/fuzz",
        severity: Severity::Warning,
        message: String::new(),
        span: span(a, b),
        provision: None,
        related: Vec::new(),
        fix: Some(Fix {
            title: String::new(),
            safe: true,
            edits: vec![Edit::new(span(c, d), "新".repeat(usize::from(d / 128)))],
        }),
    };
    let findings: Vec<Diagnostic> = spans.as_chunks().0.iter().take(8).map(finding).collect();
    let copy = annotate(&file, &findings, jiff::Timestamp::UNIX_EPOCH, Lang::Zh).unwrap();
    let rejected =
        |file: &[u8]| read_with(file, "a.docx", Changes::Rejected).map(|source| source.text);
    match rejected(&copy.bytes) {
        // A change nests its run one level deeper.
        Err(tiaowen_source::ReadError::TooLarge(_)) => {}
        text => assert_eq!(text, rejected(&file)),
    }
});
