use serde_json::{Value, json};

use crate::client::uri_of;
use crate::editor::{Editor, FILE, POLICY};
use crate::support::{CORPUS, Scratch, corpus};

pub fn with_a_skipped_number() -> String {
    POLICY.replace("第五条", "第六条")
}

fn status(editor: &mut Editor) -> Value {
    editor.client.wait_for(|message| message["method"] == "tiaowen/status")["params"].take()
}

fn as_extension(scratch: Scratch, text: &str) -> Editor {
    Editor::open_in(scratch, text, json!({"experimental": {"tiaowenExtension": true}}))
}

#[test]
fn they_equal_those_of_check_on_the_corpus() {
    for name in CORPUS {
        assert!(Editor::open(&corpus(name)).assert_agrees_with_check(&[]) > 0, "{name}");
    }
}

#[test]
fn they_come_and_go_with_edits_and_end_on_closing() {
    let mut editor = Editor::open(POLICY);
    assert_eq!(editor.rules(), [""; 0]);
    editor.replace("第三条、", "第九条、");
    let found = editor.diagnostics();
    assert_eq!(editor.words(&found[0]["range"]), "第九条");
    editor.client.notify("textDocument/didClose", json!({"textDocument": {"uri": editor.uri}}));
    assert_eq!(editor.client.wait_for(|_| true)["params"]["diagnostics"], json!([]));
}

#[test]
fn a_text_that_is_no_policy_gets_nothing() {
    let mut editor = Editor::open("周一开会,请按第三条准备（材料。\n");
    assert_eq!(editor.rules(), [""; 0]);
    assert_eq!(editor.ask_at("hover", "第|三条"), Value::Null);
    assert_eq!(editor.ask_at("completion", "第|三条"), Value::Null);
    assert_eq!(
        editor.ask("formatting", json!({"options": {"tabSize": 4, "insertSpaces": true}})),
        Value::Null
    );
}

#[test]
fn references_left_behind_by_hand_are_flagged_until_they_follow() {
    let mut editor = Editor::open(POLICY);
    editor.replace("第五条", "第六条");
    editor.replace("第四条 ", "第四条 印章遗失的，应当立即登报声明作废。\n第五条 ");
    let stale: Vec<Value> =
        editor.diagnostics().into_iter().filter(|found| found["code"] == "ref/stale").collect();
    assert_eq!(
        stale.iter().map(|found| editor.words(&found["range"])).collect::<Vec<_>>(),
        ["第四条"]
    );
    editor.run_action("、第|四条", "第五条");
    assert!(editor.text.contains("违反第三条、第五条规定"));
    assert_eq!(editor.rules(), [""; 0]);
}

#[test]
fn after_renumbering_by_hand_they_equal_those_of_check_with_a_baseline() {
    let mut editor = Editor::open(POLICY);
    editor.scratch.write("opened.txt", POLICY);
    editor.replace("第五条", "第六条");
    editor.replace("第四条 ", "第四条 印章不得外借。\n第五条 ");
    assert!(editor.assert_agrees_with_check(&["--baseline", "opened.txt"]) > 0);
}

#[test]
fn a_configuration_applies_without_the_client_watching_it() {
    let mut editor = Editor::open(&with_a_skipped_number());
    assert_eq!(editor.diagnostics().len(), 1);
    let configure = |editor: &mut Editor, text: &str| {
        editor.scratch.write("draft", text);
        std::fs::rename(editor.scratch.path("draft"), editor.scratch.path("tiaowen.toml")).unwrap();
        editor.diagnostics()
    };
    assert_eq!(configure(&mut editor, "[rules]\nstructure = 'hint'")[0]["severity"], 4);
    let unchecked = configure(&mut editor, "borad = 'sse'");
    assert!(unchecked[0]["message"].as_str().unwrap().contains("borad"), "{unchecked:?}");
    assert!(configure(&mut editor, "ignore = ['*.txt']").is_empty());
    std::fs::remove_file(editor.scratch.path("tiaowen.toml")).unwrap();
    assert_eq!(editor.diagnostics().len(), 1);
}

#[test]
fn the_language_can_be_changed_and_a_bad_setting_is_named() {
    let mut editor = Editor::open(&with_a_skipped_number());
    editor.diagnostics();
    editor.client.notify(
        "workspace/didChangeConfiguration",
        json!({"settings": {"tiaowen": {"lang": "en"}}}),
    );
    editor.assert_agrees_with_check(&["--lang", "en"]);
    editor.client.notify(
        "workspace/didChangeConfiguration",
        json!({"settings": {"tiaowen": {"board": "nasdaq"}}}),
    );
    let complaint = editor.client.wait_for(|message| message["method"] == "window/showMessage");
    assert!(complaint["params"]["message"].as_str().unwrap().contains("nasdaq"));
}

#[test]
fn choosing_a_board_writes_the_configuration_that_check_reads() {
    let scratch = Scratch::new();
    scratch.write("tiaowen.toml", "# 法务部\r\nignore = ['旧版']\r\n");
    let mut editor = as_extension(scratch, POLICY);
    status(&mut editor);
    let command =
        json!({"command": "tiaowen.setBoard", "arguments": [{"uri": editor.uri, "board": "star"}]});
    assert!(editor.client.request("workspace/executeCommand", command)["error"].is_null());
    assert_eq!(status(&mut editor)["boards"][1], json!(["star", "科创板", true]));
    assert_eq!(
        editor.scratch.read("tiaowen.toml"),
        "# 法务部\r\nignore = ['旧版']\r\nboard = \"star\"\r\n"
    );
}

#[test]
fn a_policy_opened_in_the_wrong_encoding_does_not_look_clean() {
    let gbk = encoding_rs::GB18030.encode(POLICY).0;
    let misread_utf8 = encoding_rs::WINDOWS_1252.decode(POLICY.as_bytes()).0;
    for (bytes, text, right) in [
        (&gbk[..], String::from_utf8_lossy(&gbk), "GB18030"),
        (POLICY.as_bytes(), misread_utf8, "UTF-8"),
    ] {
        let scratch = Scratch::new();
        scratch.write(FILE, bytes);
        let mut editor = as_extension(scratch, &text);
        assert!(editor.diagnostics()[0]["message"].as_str().unwrap().contains("不要保存"));
        assert_eq!(status(&mut editor)["encoding"], right);
    }
}

#[test]
fn unsaved_and_read_only_texts_are_checked_too() {
    let mut editor = Editor::open("");
    let read_only = uri_of(&editor.scratch.path("制度.docx")).replace("file://", "tiaowen:");
    for (uri, can_edit) in [("untitled:Untitled-1".to_owned(), true), (read_only, false)] {
        (editor.uri, editor.text) = (uri, with_a_skipped_number());
        editor.client.open(&editor.uri, &editor.text);
        assert_eq!(editor.diagnostics().len(), 1);
        let actions = editor.actions_at("第|六条");
        assert!(!actions.is_empty());
        // Only a text with a file can have findings accepted, and only by a command.
        assert!(
            actions.iter().all(|action| action["command"].is_null() == can_edit),
            "{actions:?}"
        );
    }
}
