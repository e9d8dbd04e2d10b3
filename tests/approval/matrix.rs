use serde_json::json;

use crate::support::{AS_OF, CORPUS, Run, Scratch, corpus};

fn matrix(text: &str, format: &str) -> Run {
    Scratch::new().run_with_input(&["matrix", "-", "--as-of", AS_OF, "--format", format], text)
}

#[test]
fn every_threshold_in_the_corpus_is_understood() {
    let counts = CORPUS.map(|name| {
        let policy = matrix(&corpus(name), "json").json()["policy"].clone();
        assert_eq!(policy["not_understood"], json!([]), "{name}");
        ["gaps", "overlaps"].map(|key| policy[key].as_array().unwrap().len())
    });
    assert_eq!(counts, [[0, 0], [1, 0], [0, 0], [1, 2], [0, 0]]);
}

#[test]
fn each_cell_names_its_article_beside_the_exchanges() {
    let shown = matrix(&corpus("guotou-2025.txt"), "terminal").stdout;
    let row =
        "  关联法人\n    本制度  金额超过 300 万元，且占净资产达到 0.5%  第十四条第（一）项第2目";
    assert!(shown.contains(row), "{shown}");
    assert!(
        shown.contains("    创业板  金额超过 300 万元，且占净资产达到 0.5%  第7.2.7条"),
        "{shown}"
    );
}

#[test]
fn conditions_are_exact_in_json() {
    let table = matrix("第一条 与关联自然人的交易金额不满三十万元的，由总裁批准。", "json").json();
    let clause = &table["policy"]["clauses"][0];
    let condition =
        json!({"measure": "amount", "side": "below", "value": "300000", "inclusive": false});
    assert_eq!((&clause["condition"], &clause["outcomes"]), (&condition, &json!(["manager"])));
    assert_eq!((&clause["provision"], &clause["line"]), (&json!("第一条"), &json!(1)));
}

#[test]
fn the_map_marks_gaps_and_overlaps() {
    let page = matrix(&corpus("zhengyuan-2025.txt"), "html").stdout;
    assert!(page.contains("<title>无人审批: 300万元 – 3000万元, 0% – 0.5%</title>"), "{page}");
    assert!(page.contains("<title>重叠: = 30万元, "));
    let sound = matrix(&corpus("guotou-2025.txt"), "html").stdout;
    assert!(!sound.contains("class=\"gap\"") && !sound.contains("class=\"overlap\""));
}

#[test]
fn what_is_not_understood_is_listed_as_text() {
    let text = "第一条 关联交易金额低于30万元的，由<script>委员会批准。";
    assert!(matrix(text, "terminal").stdout.contains("未读出由谁审批"));
    let page = matrix(text, "html").stdout;
    assert!(page.contains("&lt;script&gt;") && !page.contains("<script>"), "{page}");
}

#[test]
fn the_output_file_names_its_format_and_is_never_the_input() {
    let scratch = Scratch::new();
    scratch.write("a.txt", corpus("wuxi-2025.txt"));
    assert_eq!(scratch.run(&["matrix", "a.txt", "-o", "a.html"]).code, 0);
    assert!(scratch.read("a.html").starts_with("<!DOCTYPE html>"));
    assert_eq!(scratch.run(&["matrix", "a.txt", "-o", "a.txt"]).code, 2);
    assert_eq!(scratch.read("a.txt"), corpus("wuxi-2025.txt"));
}

#[test]
fn parse_gives_each_quantity_with_its_edge() {
    let run = Scratch::new().run_with_input(&["parse", "-"], "第一条 低于 3,000 万元（含）的。");
    let quantity = &run.json()["quantities"][0];
    assert_eq!((&quantity["text"], &quantity["value"]), (&json!("3,000 万元"), &json!("30000000")));
    let comparator =
        json!({"text": "低于", "side": "below", "inclusive": true, "reason": "bracket"});
    assert_eq!(quantity["comparator"], comparator);
}
