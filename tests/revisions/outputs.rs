//! The formats of `diff`.

use std::io::Read;

use serde_json::json;

use crate::support::Scratch;
use crate::{NEW, OLD, assert_refused, versions, word_file, word_run};

fn diff(scratch: &Scratch, args: &[&str]) -> crate::Run {
    scratch.run(&[&["diff", "old.txt", "new.txt"], args].concat())
}

/// The XML of the table of amendments.
fn word_table(scratch: &Scratch, args: &[&str]) -> String {
    assert_eq!(diff(scratch, &[&["-o", "表.docx"], args].concat()).code, 1);
    let mut package =
        zip::ZipArchive::new(std::fs::File::open(scratch.path("表.docx")).unwrap()).unwrap();
    let mut document = String::new();
    for index in 0..package.len() {
        let mut xml = String::new();
        package.by_index(index).unwrap().read_to_string(&mut xml).unwrap();
        if roxmltree::Document::parse(&xml).unwrap().root_element().has_tag_name("document") {
            document = xml;
        }
    }
    document
}

/// Each row's cells, with [struck] and {bold, underlined} runs.
fn cells(xml: &str) -> Vec<Vec<String>> {
    let document = roxmltree::Document::parse(xml).unwrap();
    let run = |run: roxmltree::Node| {
        let has = |name: &str| run.descendants().any(|node| node.has_tag_name(name));
        let text = run.last_element_child().unwrap().text().unwrap();
        match (has("strike"), has("b") && has("u")) {
            (true, _) => format!("[{text}]"),
            (_, true) => format!("{{{text}}}"),
            _ => text.to_owned(),
        }
    };
    let cell = |cell: roxmltree::Node| {
        let runs: String =
            cell.descendants().filter(|node| node.has_tag_name("r")).map(run).collect();
        runs.replace("][", "").replace("}{", "")
    };
    let rows = document.descendants().filter(|node| node.has_tag_name("tr"));
    rows.map(|row| row.children().filter(|node| node.has_tag_name("tc")).map(cell).collect())
        .collect()
}

#[test]
fn json_lists_every_article_of_both_files() {
    let run = diff(&versions(), &["--format", "json"]);
    let report = run.json();
    let articles = report["articles"].as_array().unwrap();
    let pairs = articles
        .iter()
        .map(|each| json!([each["old"]["line"], each["new"]["line"], each["status"]]));
    let expected = json!([
        [2, 2, "unchanged"],
        [null, 3, "added"],
        [3, 4, "reworded"],
        [4, 5, "renumbered"],
        [5, 6, "renumbered"],
        [6, 7, "renumbered"],
        [7, null, "removed"]
    ]);
    assert_eq!((run.code, pairs.collect()), (1, expected));
    assert_eq!(articles[2]["old"], json!({"label": "第二条", "line": 3}));
}

#[test]
fn the_terminal_leads_with_what_matters_and_reads_without_colour() {
    let text = diff(&versions(), &[]).stdout;
    let at = |words: &str| text.find(words).unwrap_or_else(|| panic!("no {words} in:\n{text}"));
    assert!(
        at("应改为“第四条”") < at("删去禁止性规定") && at("删去禁止性规定") < at("第二条 → 第三条")
    );
    at("印章由[-办公室-]{+综合部+}指定专人保管[-，不得转借-]。");
    at("第三条至第五条 → 第四条至第六条");
    assert!(diff(&versions(), &["--lang", "en"]).stdout.contains("Prohibitions dropped"));
}

#[test]
fn findings_are_cured_and_introduced() {
    let scratch = versions();
    scratch.write(
        "new.txt",
        OLD.replace("适用第二十条", "由办公室负责").replace("未按第三条", "未按第三十条"),
    );
    let findings = &diff(&scratch, &["--format", "json"]).json()["findings"];
    let lines = |side: &str| {
        let found = findings[side].as_array().unwrap().iter();
        let on_references = found.filter(|each| each["rule"].as_str().unwrap().starts_with("ref/"));
        on_references.map(|each| each["line"].as_u64().unwrap()).collect::<Vec<_>>()
    };
    assert_eq!((lines("introduced"), lines("cured")), (vec![5], vec![6]));
}

#[test]
fn the_word_table_is_laid_out_as_filed() {
    let scratch = versions();
    let xml = word_table(&scratch, &[]);
    let expected = [
        ["序号", "修订前", "修订后"],
        ["1", "新增", "{第二条 人力资源部每年组织一次合规培训。}"],
        [
            "2",
            "第二条 印章由[办公室]指定专人保管[，不得转借]。",
            "第三条 印章由{综合部}指定专人保管。",
        ],
        ["3", "[第六条 各分支机构可以另行制定实施细则。]", "删除"],
    ];
    assert_eq!(cells(&xml), expected);
    assert!(xml.contains("<w:tblHeader/>") && xml.contains("《印章管理办法》修订对照表"));
    assert!(xml.contains("不再逐条列示"));
    assert_eq!(cells(&word_table(&scratch, &["--all"])).len(), 7);
}

#[test]
fn long_unchanged_parts_are_elided_but_not_a_lead_in() {
    let items = ["一", "二", "三", "四", "五", "六"].map(|number| {
        format!("（{number}）第{number}类：涉及对外承诺且须留存原件备查的各种书面材料；\n")
    });
    let text =
        format!("第一条 用印应当登记。\n下列文件可以用印：\n{}（七）介绍信。\n", items.concat());
    let scratch = Scratch::new();
    scratch.write("old.txt", &text).write("new.txt", text.replace("介绍信", "对外介绍信"));
    assert_eq!(
        cells(&word_table(&scratch, &[]))[1][2],
        "第一条 用印应当登记。下列文件可以用印：……（七）{对外}介绍信。"
    );
}

#[test]
fn the_users_text_stays_text() {
    let scratch = versions();
    scratch.write("new.txt", NEW.replace("合规培训", "A<script>B&C|D[链接]E\u{1b}[31m"));
    for format in ["html", "markdown"] {
        let text = diff(&scratch, &["--format", format]).stdout;
        assert!(
            text.contains("B&amp;C") && !text.contains("<script") && !text.contains('\u{1b}'),
            "{text}"
        );
    }
    assert!(diff(&scratch, &["--format", "markdown"]).stdout.contains("C\\|D\\[链接\\]"));
    assert!(cells(&word_table(&scratch, &[]))[1][2].contains("B&C|D"));
}

#[test]
fn the_page_sorts_entries_for_its_filter_and_links_to_them() {
    let scratch = versions();
    diff(&scratch, &["-o", "对照.HTML"]);
    let page = scratch.read("对照.HTML");
    let count = |class: &str| page.matches(&format!("class=\"{class}\"")).count();
    // The article with the stale reference is substantive, though its words did not change.
    assert_eq!((count("major"), count("minor"), count("same")), (4, 2, 2));
    assert!(
        page.contains("<a href=\"#e5\">第五条</a>")
            && page.contains("<tbody id=\"e5\" class=\"major\">")
    );
}

#[test]
fn tracked_changes_are_one_files_before_and_after() {
    let scratch = versions();
    let deleted = "<w:del w:id='1' w:author='a'><w:r><w:delText>应当</w:delText></w:r></w:del>";
    let inserted = format!("<w:ins w:id='2' w:author='a'>{}</w:ins>", word_run("可以"));
    let paragraph =
        [word_run("第一条 用印"), deleted.to_owned(), inserted, word_run("登记。")].concat();
    scratch
        .write("修订稿.docx", word_file([paragraph]))
        .write("清稿.docx", word_file(OLD.lines().map(word_run)));
    assert!(scratch.run(&["diff", "修订稿.docx"]).stdout.contains("用印[-应当-]{+可以+}登记。"));
    assert_refused(&scratch.run(&["diff", "清稿.docx"]), "修订标记");
    assert_eq!(scratch.run(&["diff", "old.txt", "清稿.docx"]).code, 0);
}

#[test]
fn what_cannot_be_done_is_refused_and_nothing_is_lost() {
    let scratch = versions();
    assert_refused(&diff(&scratch, &["--format", "docx"]), "-o");
    assert_refused(&diff(&scratch, &["-o", "表.pdf"]), ".docx");
    assert_refused(&diff(&scratch, &["-o", "old.txt"]), "输入文件");
    assert_refused(&scratch.run(&["diff", "-", "-"]), "标准输入");
    assert_refused(&scratch.run(&["diff", "old.txt", "gone.txt"]), "gone.txt");
    assert_eq!(scratch.read("old.txt"), OLD);
    assert_refused(&diff(scratch.write("new.txt", "待定。"), &[]), "没有找到任何条文");
}
