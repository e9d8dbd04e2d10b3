//! The requests that only look at a text.

use serde_json::{Value, json};

use crate::editor::{Editor, POLICY};
use crate::support::Scratch;

fn hover(editor: &mut Editor, marked: &str) -> String {
    editor.ask_at("hover", marked)["contents"]["value"].as_str().unwrap_or("").to_owned()
}

fn each<'a>(list: &'a Value, key: &'a str) -> impl Iterator<Item = &'a Value> {
    list.as_array().unwrap().iter().map(move |item| &item[key])
}

fn words<'a>(editor: &'a Editor, list: &Value) -> Vec<&'a str> {
    each(list, "range").map(|range| editor.words(range)).collect()
}

#[test]
fn hover_quotes_provisions_and_definitions() {
    let mut editor = Editor::open(POLICY);
    assert_eq!(hover(&mut editor, "使用第二|条"), "**第二条第（二）项**\n\n（二）合同专用章。");
    let range = editor.ask_at("hover", "使用第二|条")["range"].take();
    assert_eq!(editor.words(&range), "第二条第（二）项");
    assert!(hover(&mut editor, "重要|印章由").contains("是指下列印章"));
    assert_eq!(hover(&mut editor, "追|究"), "");
}

#[test]
fn hover_reads_a_threshold_beside_the_exchange_rule() {
    let scratch = Scratch::new();
    scratch.write("tiaowen.toml", "board = 'szse'");
    let text = "关联交易管理制度\n第一条 公司与关联自然人发生的交易金额在50万元以上的关联交易，应当提交董事会审议并及时披露。\n第二条 本制度所称“以上”不含本数。";
    let said = hover(&mut Editor::open_in(scratch, text, json!({})), "5|0万元");
    let reading = said.split("---").next().unwrap();
    assert!(reading.contains("不含") && reading.contains("第二条"), "{said}");
    assert!(reading.contains("30") && reading.contains("6.3.6"), "{said}");
}

#[test]
fn hover_explains_the_rule_of_a_finding() {
    let mut editor = Editor::open(&POLICY.replace("第三条、", "第九条、"));
    let rule = editor.rules().remove(0);
    let rules = editor.scratch.run(&["rules", "--format", "json"]).json();
    let documented =
        rules["rules"].as_array().unwrap().iter().find(|known| known["id"] == rule).unwrap();
    assert!(
        hover(&mut editor, "第|九条")
            .replace('\\', "")
            .contains(documented["explanation"].as_str().unwrap())
    );
}

#[test]
fn the_users_words_stay_words_in_a_hover() {
    let mut editor = Editor::open("第一条 见[附图]、甲|乙和<附表>。\n第二条 依照第一条办理。");
    assert!(hover(&mut editor, "依照第|一条").contains(r"\[附图\]、甲\|乙和\<附表\>"));
}

#[test]
fn definition_references_and_highlights() {
    let mut editor = Editor::open(POLICY);
    let found = editor.ask_at("definition", "使用第二|条");
    assert_eq!((words(&editor, &found), &found[0]["uri"]), (vec!["（二）"], &json!(editor.uri)));
    let found = editor.ask_at("definition", "重要|印章由");
    assert_eq!(found[0]["range"]["start"], editor.at("|重要印章，是指"));
    let found = editor.ask_at("references", "第|二条 ");
    assert_eq!(words(&editor, &found), ["第二条第（二）项"]);
    let found = editor.ask_at("documentHighlight", "重要|印章由");
    assert_eq!(each(&found, "kind").collect::<Vec<_>>(), [3, 2]);
}

#[test]
fn the_outline_is_nested_or_flat_as_the_client_can_take_it() {
    let nested = Editor::open(POLICY).ask("documentSymbol", json!({}));
    assert_eq!(each(&nested, "name").collect::<Vec<_>>(), ["第一章 总则", "第二章 使用"]);
    assert!(nested[1]["children"][0]["name"].as_str().unwrap().starts_with("第三条 "));
    let flat = Editor::open_in(Scratch::new(), POLICY, json!({})).ask("documentSymbol", json!({}));
    assert_eq!(flat[0]["location"]["range"], nested[0]["selectionRange"]);
}

#[test]
fn workspace_symbols_cover_files_that_are_not_open() {
    let mut editor = Editor::open(POLICY);
    let mut found = |text: &str| {
        editor.scratch.write("其他/档案.md", text);
        let found =
            editor.client.request("workspace/symbol", json!({"query": "保管"}))["result"].take();
        each(&found, "location")
            .map(|location| location["uri"].as_str().unwrap().ends_with(".md"))
            .collect::<Vec<_>>()
    };
    assert_eq!(found("第一条 档案归档。\n第二条 档案借阅。\n第三条 档案保管。"), [false, true]);
    assert_eq!(found("第一条 档案归档。"), [false]);
}

#[test]
fn chapters_and_articles_fold() {
    let folds = Editor::open(POLICY).ask("foldingRange", json!({}));
    let lines: Vec<_> = each(&folds, "startLine").zip(each(&folds, "endLine")).collect();
    assert_eq!(json!(lines), json!([[2, 6], [4, 6], [8, 11]]));
}

#[test]
fn tokens_mark_four_things_and_stop_at_line_ends() {
    let mut editor = Editor::open(
        &POLICY
            .replace("违反第三条", "违反本制度中有关印章保管、使用和登记事项的第三\r\n条")
            .replace("报总经理", "报𠮷公司总经理"),
    );
    let data: Vec<u64> =
        serde_json::from_value(editor.ask("semanticTokens/full", json!({}))["data"].take())
            .unwrap();
    let (mut line, mut column) = (0, 0);
    let mut tokens = Vec::new();
    for token in data.chunks(5) {
        (line, column) =
            (line + token[0], if token[0] == 0 { column + token[1] } else { token[1] });
        let range = json!({"start": {"line": line, "character": column}, "end": {"line": line, "character": column + token[2]}});
        tokens.push((editor.words(&range), token[3]));
    }
    for expected in [
        ("第一章", 0),
        ("第二条第（二）项", 1),
        ("第三", 1),
        ("条", 1),
        ("300万元", 2),
        ("重要印章", 3),
    ] {
        assert!(tokens.contains(&expected), "{expected:?} in {tokens:?}");
    }
}

#[test]
fn lenses_count_citations_and_hints_name_their_targets() {
    let mut editor =
        Editor::open(&format!("{POLICY}第六条 第二条至第四条由办公室解释，本条除外。\n"));
    let lenses = editor.ask("codeLens", json!({}));
    assert_eq!(words(&editor, &lenses), ["第二条", "第三条", "第四条"]);
    assert!(each(&lenses, "command").all(|command| command["title"] == "被引用 2 处"), "{lenses}");
    let line = json!({"start": editor.at("|第四条 "), "end": editor.at("批准。|")});
    let hints = editor.ask("inlayHint", json!({"range": line}));
    assert_eq!(each(&hints, "label").collect::<Vec<_>>(), ["合同专用章"]);
    assert_eq!(hints[0]["position"], editor.at("第（二）项|"));
}

/// What is offered after `typed` at the end of the policy, and the last line once the first is taken.
fn complete(policy: &str, typed: &str) -> (Vec<String>, String) {
    let mut editor = Editor::open(&format!("{policy}{typed}"));
    let items =
        editor.ask("completion", json!({"position": {"line": 99, "character": 0}}))["items"].take();
    if items[0].is_object() {
        editor.apply(&json!([items[0]["textEdit"]]));
    }
    let labels = each(&items, "label").map(|label| label.as_str().unwrap().to_owned()).collect();
    (labels, editor.text.lines().last().unwrap().to_owned())
}

#[test]
fn completion_offers_articles_then_their_items() {
    let (labels, line) = complete(POLICY, "第六条 另见第");
    assert_eq!((labels.len(), line.as_str()), (5, "第六条 另见第一条"));
    for typed in ["第二条", "第二条第", "第二条第（", "第二条第（一"] {
        let (labels, line) = complete(POLICY, &format!("第六条 另见{typed}"));
        assert_eq!(labels, ["第（一）项", "第（二）项"], "{typed}");
        assert_eq!(line, "第六条 另见第二条第（一）项");
    }
    assert!(!complete(POLICY, "第六条 另见《公司法》第").0.contains(&"第一条".to_owned()));
}

#[test]
fn completion_offers_the_next_number_and_terms() {
    assert_eq!(complete(POLICY, "第").1, "第六条 ");
    assert_eq!(complete(POLICY, "第三章 附则\n**第").1, "**第六条 ");
    assert_eq!(complete("第一条 包括：\n（一）甲；\n（二）乙；\n", "（").1, "（三）");
    assert_eq!(complete("第9条 甲。\n第10条 乙。\n", "第").1, "第11条 ");
    assert_eq!(
        complete(POLICY, "第六条 销毁重要"),
        (vec!["重要印章".to_owned()], "第六条 销毁重要印章".to_owned())
    );
}
