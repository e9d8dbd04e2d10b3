//! `check --annotate`

use tiaowen_source::docx::xml::{attribute, name};
use tiaowen_source::{Changes, read_with};

use crate::make::docx::*;
use crate::support::{AS_OF, CORPUS, Scratch, corpus};
use crate::text_of;

/// The annotated copy, and the findings.
fn annotated(original: &[u8]) -> (Vec<u8>, Vec<serde_json::Value>) {
    let scratch = Scratch::new();
    let run = scratch.write("a.docx", original).run(&[
        "check",
        "a.docx",
        "--annotate",
        "b.docx",
        "--format",
        "json",
        "--as-of",
        AS_OF,
    ]);
    assert!(run.code < 2, "{run:?}");
    assert_eq!(std::fs::read(scratch.path("a.docx")).unwrap(), original);
    let copy = std::fs::read(scratch.path("b.docx")).unwrap();
    let rejected = |file: &[u8]| read_with(file, "a.docx", Changes::Rejected).unwrap().text;
    assert_eq!(rejected(&copy), rejected(original));
    (copy, run.diagnostics())
}

fn part(file: &[u8], wanted: &str) -> String {
    unzip(file).into_iter().find(|(name, _)| name == &format!("word/{wanted}.xml")).unwrap().1
}

/// Each comment's text, and the original words that it covers.
fn comments(file: &[u8]) -> Vec<(String, String)> {
    let (document, comments) = (part(file, "document"), part(file, "comments"));
    let (document, comments) = (
        roxmltree::Document::parse(&document).unwrap(),
        roxmltree::Document::parse(&comments).unwrap(),
    );
    let comment = |comment: roxmltree::Node| {
        let is = |node: &roxmltree::Node, kind: &str| {
            name(*node) == kind && attribute(*node, "id") == attribute(comment, "id")
        };
        assert_eq!(document.descendants().filter(|node| is(node, "commentReference")).count(), 1);
        let covered = document
            .descendants()
            .skip_while(|node| !is(node, "commentRangeStart"))
            .take_while(|node| !is(node, "commentRangeEnd"));
        let is_ours = |node: &roxmltree::Node| {
            node.ancestors().any(|change| {
                name(change) == "ins" && attribute(change, "author") == Some("tiaowen")
            })
        };
        let words = covered
            .filter(|node| node.is_text() && !is_ours(node))
            .filter_map(|node| node.text())
            .collect();
        (
            comment
                .descendants()
                .filter(|node| node.is_text())
                .filter_map(|node| node.text())
                .collect(),
            words,
        )
    };
    comments.root_element().children().map(comment).collect()
}

#[test]
fn every_finding_on_the_corpus_becomes_a_comment() {
    for policy_name in CORPUS {
        let original = policy(&corpus(policy_name));
        let (copy, findings) = annotated(&original);
        if findings.is_empty() {
            assert_eq!(copy, original);
            continue;
        }
        let comments = comments(&copy);
        assert_eq!(comments.len(), findings.len());
        for ((said, words), finding) in comments.iter().zip(&findings) {
            assert!(
                said.contains(finding["message"].as_str().unwrap()) && !words.is_empty(),
                "{finding}"
            );
        }
        assert_eq!(part(&copy, "numbering"), part(&original, "numbering"));
    }
}

#[test]
fn comments_cover_the_exact_words_and_fixes_are_tracked() {
    let bold =
        r#"<w:r><w:rPr><w:b/></w:rPr><w:tab/><w:t>依照笫一条&amp;错误!未找</w:t><w:tab/></w:r>"#;
    let body =
        plain("第一条 甲。") + &paragraph("", &(run("第二条") + bold + &run("到引用源。办理。")));
    let (copy, _) = annotated(&document(&body, &[]));
    let covered =
        |rule: &str| comments(&copy).into_iter().find(|(said, _)| said.contains(rule)).unwrap().1;
    assert_eq!(
        (covered("input/lookalike-label"), covered("input/broken-field")),
        ("笫".into(), "错误!未找到引用源".into())
    );
    assert!(text_of("b.docx", &copy).contains("第二条\t依照第一条&错误"));
    assert!(
        part(&copy, "document").contains(
            r#"<w:r><w:rPr><w:b/></w:rPr><w:t xml:space="preserve">第</w:t></w:r></w:ins>"#
        )
    );
}

#[test]
fn other_peoples_comments_and_changes_are_kept() {
    let theirs = format!("<w:comment {CHANGED_BY}>{}</w:comment>", plain("请核对"));
    let content = format!(
        r#"<w:commentRangeStart w:id="7"/>{}<w:commentRangeEnd w:id="7"/><w:r><w:commentReference w:id="7"/></w:r><w:ins {CHANGED_BY}>{}</w:ins>"#,
        run("第二条 乙。"),
        run("另见笫一条。")
    );
    let (copy, findings) = annotated(&document(
        &(plain("第一条 甲。") + &paragraph("", &content)),
        &[("comments", &theirs)],
    ));
    assert_eq!(comments(&copy)[0], ("请核对".into(), "第二条 乙。".into()));
    assert_eq!(comments(&copy).len(), findings.len() + 1);
    assert!(text_of("b.docx", &copy).ends_with("另见第一条。\n"));
    let xml = part(&copy, "document");
    let document = roxmltree::Document::parse(&xml).unwrap();
    assert!(
        document.descendants().all(|node| node
            .ancestors()
            .filter(|&above| name(above) == "ins")
            .count()
            <= 1)
    );
}

#[test]
fn a_fix_to_an_automatic_number_is_left_to_the_drafter() {
    let numbering = definition(1, &level(0, "chineseCounting", "笫%1条", "")) + &list(1, 1, "");
    let (copy, _) = annotated(&document(
        &numbered(1, 0, &run("印章由办公室保管。")),
        &[("numbering", &numbering)],
    ));
    assert!(
        comments(&copy)
            .iter()
            .any(|(said, words)| said.contains("请手动修改") && words.starts_with("印章"))
    );
    assert!(!part(&copy, "document").contains("<w:del "));
}

#[test]
fn text_with_markup_inside_is_read_and_kept_whole() {
    let odd = "<w:t>第一条 见错误!<!-- 注 -->未找到引用源。</w:t>";
    let (copy, findings) = annotated(&document(&paragraph("", &format!("<w:r>{odd}</w:r>")), &[]));
    assert!(findings.iter().any(|found| found["rule"] == "input/broken-field"));
    assert!(part(&copy, "document").contains(odd));
}

#[test]
fn what_stands_before_misplaced_run_properties_is_kept() {
    let odd = "<w:r><w:t>第一条 见</w:t><w:rPr/><w:t>笫一条。</w:t></w:r>";
    let (copy, _) = annotated(&document(&paragraph("", odd), &[]));
    assert_eq!(text_of("b.docx", &copy), "第一条 见第一条。\n");
}

#[test]
fn a_run_that_is_no_alternative_is_neither_read_nor_split() {
    let odd = format!("<mc:AlternateContent>{}</mc:AlternateContent>", run("见笫一条。"));
    let (copy, _) = annotated(&document(&paragraph("", &(run("第一条 甲。") + &odd)), &[]));
    assert_eq!(text_of("b.docx", &copy), "第一条 甲。\n");
}

#[test]
fn only_a_copy_of_one_word_file_is_written() {
    let scratch = Scratch::new();
    let original = policy("第一条 甲。\n笫二条 乙。");
    scratch.write("a.docx", &original).write("a.txt", "第一条 甲。");
    for args in [
        &["a.docx", "--annotate", "./a.docx"][..],
        &["a.txt", "--annotate", "b.docx"],
        &["a.docx", "a.txt", "--annotate", "b.docx"],
    ] {
        assert_eq!(scratch.run(&[&["check"], args].concat()).code, 2, "{args:?}");
    }
    assert!(!scratch.path("b.docx").exists());
    assert_eq!(std::fs::read(scratch.path("a.docx")).unwrap(), original);
}
