use std::io::{Cursor, Read, Write};

use tiaowen_report::markup::escape;
use tiaowen_syntax::numeral::chinese;

pub const W: &str = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
const SCHEMAS: &str = "http://schemas.openxmlformats.org";
pub const CHANGED_BY: &str = r#"w:id="7" w:author="起草人" w:date="2026-01-05T00:00:00Z""#;

pub fn zip(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        writer.start_file(name.as_ref(), zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(content.as_ref()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

pub fn unzip(bytes: &[u8]) -> Vec<(String, String)> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let count = archive.len();
    let file = |index| {
        let (mut file, mut content) = (archive.by_index(index).unwrap(), String::new());
        file.read_to_string(&mut content).unwrap();
        (file.name().unwrap().into_owned(), content)
    };

    (0..count).map(file).collect()
}

/// A document with this body, and further parts such as `("numbering", its content)`.
pub fn document(body: &str, parts: &[(&str, &str)]) -> Vec<u8> {
    let kind = "application/vnd.openxmlformats-officedocument.wordprocessingml";
    let link = |id: &str, kind: &str, target: &str| {
        format!(
            r#"<Relationship Id="{id}" Type="{SCHEMAS}/officeDocument/2006/relationships/{kind}" Target="{target}.xml"/>"#
        )
    };
    let links = |links: String| {
        format!(
            r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{links}</Relationships>"#
        )
    };
    let root = |name: &str, content: &str| {
        format!(
            r#"<?xml version="1.0" encoding="UTF-8"?><w:{name} xmlns:w="{W}" xmlns:mc="{SCHEMAS}/markup-compatibility/2006">{content}</w:{name}>"#
        )
    };
    let types: String = parts
        .iter()
        .map(|(name, _)| {
            format!(r#"<Override PartName="/word/{name}.xml" ContentType="{kind}.{name}+xml"/>"#)
        })
        .collect();
    let types = format!(
        r#"<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Override PartName="/word/document.xml" ContentType="{kind}.document.main+xml"/>{types}</Types>"#
    );
    let mut files = vec![
        ("[Content_Types].xml".to_owned(), types),
        ("_rels/.rels".to_owned(), links(link("main", "officeDocument", "word/document"))),
        (
            "word/_rels/document.xml.rels".to_owned(),
            links(parts.iter().map(|(name, _)| link(name, name, name)).collect()),
        ),
        ("word/document.xml".to_owned(), root("document", &format!("<w:body>{body}</w:body>"))),
    ];
    files.extend(
        parts.iter().map(|(name, content)| (format!("word/{name}.xml"), root(name, content))),
    );
    zip(&files)
}

pub fn run(text: &str) -> String {
    format!(r#"<w:r><w:t xml:space="preserve">{}</w:t></w:r>"#, escape(text))
}

pub fn paragraph(properties: &str, content: &str) -> String {
    format!("<w:p><w:pPr>{properties}</w:pPr>{content}</w:p>")
}

pub fn plain(text: &str) -> String {
    paragraph("", &run(text))
}

pub fn numbered(list: u32, level: u32, content: &str) -> String {
    paragraph(
        &format!(r#"<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{list}"/></w:numPr>"#),
        content,
    )
}

pub fn level(level: u32, format: &str, pattern: &str, more: &str) -> String {
    format!(
        r#"<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="{format}"/>{more}<w:lvlText w:val="{pattern}"/></w:lvl>"#
    )
}

pub fn definition(id: u32, levels: &str) -> String {
    format!(r#"<w:abstractNum w:abstractNumId="{id}">{levels}</w:abstractNum>"#)
}

pub fn list(id: u32, definition: u32, overrides: &str) -> String {
    format!(r#"<w:num w:numId="{id}"><w:abstractNumId w:val="{definition}"/>{overrides}</w:num>"#)
}

pub fn field(instruction: &str, result: &str) -> String {
    let mark = |kind: &str| format!(r#"<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>"#);
    format!(
        "{}<w:r><w:instrText>{instruction}</w:instrText></w:r>{}{result}{}",
        mark("begin"),
        mark("separate"),
        mark("end")
    )
}

pub fn table(rows: &[&[&str]]) -> String {
    let row = |cells: &&[&str]| {
        format!(
            "<w:tr>{}</w:tr>",
            cells.iter().map(|cell| format!("<w:tc>{cell}</w:tc>")).collect::<String>()
        )
    };
    format!("<w:tbl>{}</w:tbl>", rows.iter().map(row).collect::<String>())
}

/// A policy as a drafter has it: chapters, articles and items numbered automatically wherever they
/// are in sequence, and words split across runs.
pub fn policy(text: &str) -> Vec<u8> {
    let numbering = [
        definition(1, &level(0, "chineseCounting", "第%1章", "")),
        definition(
            2,
            &(level(0, "chineseCountingThousand", "第%1条", "")
                + &level(1, "japaneseCounting", "（%2）", "")),
        ),
        list(1, 1, ""),
        list(2, 2, ""),
    ];
    let runs = |text: &str| {
        text.chars()
            .collect::<Vec<_>>()
            .chunks(7)
            .map(|piece| run(&String::from_iter(piece)))
            .collect::<String>()
    };
    let (mut chapter, mut article, mut item) = (1, 1, 1);
    let mut body = String::new();
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        body += &if let Some(rest) = line.strip_prefix(&format!("第{}章 ", chinese(chapter))) {
            chapter += 1;
            numbered(1, 0, &runs(rest))
        } else if let Some(rest) = line.strip_prefix(&format!("第{}条 ", chinese(article))) {
            (article, item) = (article + 1, 1);
            numbered(2, 0, &runs(rest))
        } else if let Some(rest) =
            line.strip_prefix(&format!("（{}）", chinese(item))).filter(|_| article > 1)
        {
            item += 1;
            numbered(2, 1, &runs(rest))
        } else {
            paragraph("", &runs(line))
        };
    }
    document(&body, &[("numbering", &numbering.concat())])
}
