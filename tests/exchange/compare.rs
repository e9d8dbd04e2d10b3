//! `tiaowen compare`

use serde_json::{Value, json};

use crate::support::{AS_OF, Scratch, corpus};

fn scratch() -> Scratch {
    let scratch = Scratch::new();
    scratch
        .write("own.txt", corpus("zhengyuan-2025.txt"))
        .write("peer.txt", corpus("wuxi-2025.txt"));
    scratch
}

fn row<'a>(rows: &'a Value, key: &str, id: &str) -> &'a Value {
    rows.as_array().unwrap().iter().find(|row| row[key] == id).unwrap_or_else(|| panic!("no {id}"))
}

#[test]
fn against_the_built_in_policies() {
    let run = scratch().run(&["compare", "own.txt", "--format", "json", "--as-of", AS_OF]);
    let report = run.json();
    assert_eq!(run.code, 0);
    let boards: Value =
        report["policies"].as_array().unwrap().iter().map(|it| it["boards"].clone()).collect();
    assert_eq!(boards, json!([["szse", "chinext"], ["chinext"], ["szse"], ["neeq"], ["star"]]));
    assert_eq!(row(&report["lacking"], "topic", "counter-guarantee")["peers"], 4);

    let counter = &row(&report["topics"], "topic", "counter-guarantee")["policies"];
    assert_eq!(
        (&counter[0], &counter[1]["provision"], &counter[1]["line"]),
        (&Value::Null, &json!("第十七条"), &json!(164))
    );
    let board = &row(&report["thresholds"], "tier", "board")["policies"];
    assert_eq!(board[3]["thresholds"][0]["condition"], "金额达到 50 万元");
    assert_eq!(
        (&board[1]["strictness"], &board[4]["strictness"]),
        (&json!("looser"), &json!("same"))
    );
}

#[test]
fn the_wording_offered_is_one_that_meets_the_rule() {
    let report =
        scratch().run(&["compare", "own.txt", "--format", "json", "--as-of", AS_OF]).json();
    let example =
        row(&report["lacking"], "topic", "exempt-loan")["example"].as_u64().unwrap() as usize;
    assert_eq!(report["policies"][example]["name"], "wuxi-2025");
}

#[test]
fn one_topic_in_full_against_a_given_peer() {
    let run = scratch().run(&["compare", "own.txt", "own.txt", "peer.txt", "--topic", "担保"]);
    assert!(
        run.stdout.contains("控股股东、实际控制人及其关联人应当提供反担保。")
            && run.stdout.contains("1 家中 1 家有"),
        "{run:?}"
    );
    assert!(!run.stdout.contains("回避"));
}

#[test]
fn the_users_text_stays_text_in_the_page() {
    let scratch = scratch();
    scratch.write("a&b.txt", "第一条 关联交易应当签订书面协议<script>alert(1)</script>。");
    assert_eq!(scratch.run(&["compare", "own.txt", "a&b.txt", "-o", "page.html"]).code, 0);
    let page = scratch.read("page.html");
    assert!(
        page.starts_with("<!DOCTYPE html>")
            && page.contains("&lt;script&gt;")
            && page.contains("a&amp;b.txt")
    );
    assert!(!page.contains("<script"));
}

#[test]
fn what_cannot_be_compared_is_refused() {
    let scratch = scratch();
    scratch.write("note.txt", "周一开会。");
    for (args, words) in [
        (&["own.txt", "note.txt"][..], "没有找到任何条文"),
        (&["own.txt", "absent.txt"], "absent.txt"),
        (&["own.txt", "./own.txt"], "自身"),
        (&["own.txt", "--topic", "印章"], "可用的主题"),
        (&["own.txt", "peer.txt", "-o", "peer.txt"], "输入文件"),
        (&["own.txt", "-o", "out.docx"], ".html"),
    ] {
        let run = scratch.run(&[&["compare"], args].concat());
        assert!(run.code == 2 && run.stderr.contains(words), "{run:?}");
    }
}
