//! The 修订对照表 as a Word file, laid out as listed companies file it.

use std::io::{Cursor, Write};

use tiaowen_revise::Both;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::Revision;
use super::table::{Cell, Run, Table};
use crate::markup::escape;

/// In twentieths of a point. Together they fill an A4 page between its margins.
const NUMBER_WIDTH: u32 = 720;
const TEXT_WIDTH: u32 = 4153;
const DELETED: &str = "<w:strike/>";
const INSERTED: &str = "<w:b/><w:u w:val=\"single\"/>";

const FIXED_PARTS: [(&str, &str); 6] = [
    ("[Content_Types].xml", include_str!("content_types.xml")),
    ("_rels/.rels", include_str!("package_rels.xml")),
    ("word/_rels/document.xml.rels", include_str!("document_rels.xml")),
    ("word/styles.xml", include_str!("styles.xml")),
    ("word/settings.xml", include_str!("settings.xml")),
    ("word/footer1.xml", include_str!("footer.xml")),
];

/// The same revision always gives the same bytes.
pub fn docx(revision: &Revision) -> Vec<u8> {
    let document = include_str!("document.xml").replacen("<!--body-->", &body(revision), 1);
    let pack = || -> zip::result::ZipResult<Vec<u8>> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, xml) in FIXED_PARTS.into_iter().chain([("word/document.xml", &*document)]) {
            zip.start_file(name, SimpleFileOptions::DEFAULT)?;
            zip.write_all(xml.as_bytes())?;
        }
        Ok(zip.finish()?.into_inner())
    };
    pack().expect("writing to memory does not fail")
}

fn body(revision: &Revision) -> String {
    let table = Table::new(revision);
    let mut xml = paragraph("Title", &run(&revision.title(), ""));
    if !table.rows.is_empty() {
        xml += &format!(
            "<w:tbl><w:tblPr><w:tblStyle w:val=\"TableGrid\"/><w:tblW w:w=\"{}\" w:type=\"dxa\"/>\
             <w:jc w:val=\"center\"/><w:tblLayout w:type=\"fixed\"/></w:tblPr><w:tblGrid>\
             <w:gridCol w:w=\"{NUMBER_WIDTH}\"/><w:gridCol w:w=\"{TEXT_WIDTH}\"/>\
             <w:gridCol w:w=\"{TEXT_WIDTH}\"/></w:tblGrid>",
            NUMBER_WIDTH + 2 * TEXT_WIDTH
        );
        let Both { old, new } =
            revision.sides().map(|side| centred(TEXT_WIDTH, "TableHeading", side));
        let number = centred(NUMBER_WIDTH, "TableHeading", revision.lang.pick("序号", "No."));
        xml += &format!(
            "<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>{number}{old}{new}</w:tr>"
        );
        for (number, row) in (1..).zip(&table.rows) {
            let number = centred(NUMBER_WIDTH, "TableCentred", &number.to_string());
            xml += &format!(
                "<w:tr>{number}{}{}</w:tr>",
                cell(&row.old, DELETED),
                cell(&row.new, INSERTED)
            );
        }
        xml += "</w:tbl>";
    }
    table.notes.iter().fold(xml, |xml, note| xml + &paragraph("Note", &run(note, "")))
}

fn cell(cell: &Cell, mark: &str) -> String {
    let line = |runs: &Vec<Run>| {
        let runs = runs.iter().map(|each| run(&each.text, if each.is_marked { mark } else { "" }));
        paragraph("TableText", &runs.collect::<String>())
    };
    match cell {
        Cell::Absent(word) => centred(TEXT_WIDTH, "TableCentred", word),
        // Word takes a cell without a paragraph for damage.
        Cell::Lines(lines) if lines.is_empty() => boxed(TEXT_WIDTH, "top", &line(&Vec::new())),
        Cell::Lines(lines) => boxed(TEXT_WIDTH, "top", &lines.iter().map(line).collect::<String>()),
    }
}

fn centred(width: u32, style: &str, text: &str) -> String {
    boxed(width, "center", &paragraph(style, &run(text, "")))
}

fn boxed(width: u32, align: &str, paragraphs: &str) -> String {
    format!(
        "<w:tc><w:tcPr><w:tcW w:w=\"{width}\" w:type=\"dxa\"/><w:vAlign w:val=\"{align}\"/></w:tcPr>{paragraphs}</w:tc>"
    )
}

fn paragraph(style: &str, runs: &str) -> String {
    format!("<w:p><w:pPr><w:pStyle w:val=\"{style}\"/></w:pPr>{runs}</w:p>")
}

/// The hint keeps “” and …… in the Chinese font.
fn run(text: &str, properties: &str) -> String {
    format!(
        "<w:r><w:rPr><w:rFonts w:hint=\"eastAsia\"/>{properties}</w:rPr><w:t xml:space=\"preserve\">{}</w:t></w:r>",
        escape(text)
    )
}
