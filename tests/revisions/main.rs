//! `tiaowen diff`, and `tiaowen check` with an earlier version.

#[path = "../support/mod.rs"]
mod support;

mod baseline;
mod git;
mod outputs;
mod properties;

use std::io::{Cursor, Write};

use support::{Run, Scratch};

const OLD: &str = "印章管理办法
第一条 为规范印章的刻制、保管和使用，制定本办法。
第二条 印章由办公室指定专人保管，不得转借。
第三条 用印须填写申请单，经部门负责人签字同意。
第四条 未按第三条办理的，给予警告处分。
第五条 作废印章的销毁适用第二十条。
第六条 各分支机构可以另行制定实施细则。
";

/// A new 第二条, one article reworded and one removed. The citation of 第三条 was not updated.
const NEW: &str = "印章管理办法
第一条 为规范印章的刻制、保管和使用，制定本办法。
第二条 人力资源部每年组织一次合规培训。
第三条 印章由综合部指定专人保管。
第四条 用印须填写申请单，经部门负责人签字同意。
第五条 未按第三条办理的，给予警告处分。
第六条 作废印章的销毁适用第二十条。
";

fn versions() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("old.txt", OLD).write("new.txt", NEW);
    scratch
}

/// The rule and line of each finding on references, in all files.
#[track_caller]
fn references(run: &Run) -> Vec<(String, u64)> {
    let report = run.json();
    let files = report["files"].as_array().unwrap().iter();
    let found = files.flat_map(|file| file["diagnostics"].as_array().unwrap());
    let found = found
        .map(|each| (each["rule"].as_str().unwrap().to_owned(), each["line"].as_u64().unwrap()));
    found.filter(|(rule, _)| rule.starts_with("ref/")).collect()
}

fn stale_at(line: u64) -> (String, u64) {
    ("ref/stale".to_owned(), line)
}

#[track_caller]
fn assert_refused(run: &Run, words: &str) {
    assert_eq!(run.code, 2, "{run:?}");
    assert!(run.stderr.contains(words), "{run:?}");
}

/// A Word file with these paragraphs, each given as the XML of its runs.
fn word_file(paragraphs: impl IntoIterator<Item = String>) -> Vec<u8> {
    const SCHEMAS: &str = "http://schemas.openxmlformats.org";
    let body: String = paragraphs.into_iter().map(|runs| format!("<w:p>{runs}</w:p>")).collect();
    let parts = [
        (
            "_rels/.rels",
            format!(
                "<Relationships xmlns='{SCHEMAS}/package/2006/relationships'><Relationship Id='r1' Target='word/document.xml' Type='{SCHEMAS}/officeDocument/2006/relationships/officeDocument'/></Relationships>"
            ),
        ),
        (
            "word/document.xml",
            format!(
                "<w:document xmlns:w='{SCHEMAS}/wordprocessingml/2006/main'><w:body>{body}</w:body></w:document>"
            ),
        ),
    ];
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        zip.start_file(name, zip::write::SimpleFileOptions::DEFAULT).unwrap();
        zip.write_all(xml.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn word_run(text: &str) -> String {
    format!("<w:r><w:t xml:space='preserve'>{text}</w:t></w:r>")
}
