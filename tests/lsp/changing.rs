//! The requests that answer with edits.

use serde_json::json;

use crate::diagnostics::with_a_skipped_number;
use crate::editor::{Editor, FILE, POLICY, rich_capabilities};
use crate::support::{AS_OF, CORPUS, Scratch, corpus};

#[test]
fn a_term_is_renamed_everywhere() {
    let mut editor = Editor::open(POLICY);
    let prepared = editor.ask_at("prepareRename", "重要|印章由");
    assert_eq!(editor.words(&prepared["range"]), "重要印章");
    let edit =
        editor.ask("rename", json!({"position": editor.at("重要|印章由"), "newName": "核心印鉴"}));
    editor.apply_workspace_edit(&edit);
    assert_eq!(editor.text, POLICY.replace("重要印章", "核心印鉴"));
}

#[test]
fn a_rename_that_would_do_harm_is_refused_with_the_reason() {
    let mut editor = Editor::open(POLICY);
    for (marked, name, reason) in [
        ("重要|印章由", "公司", "另有定义"),
        ("重要|印章由", " ", "不能为空"),
        ("追|究", "甲", "术语"),
    ] {
        let response =
            editor.request("rename", json!({"position": editor.at(marked), "newName": name}));
        assert!(response["error"]["message"].as_str().unwrap().contains(reason), "{response}");
    }
}

#[test]
fn references_follow_an_inserted_article_with_or_without_resolving() {
    for capabilities in [rich_capabilities(), json!({})] {
        let mut editor =
            Editor::open_in(Scratch::new(), &POLICY.replace('\n', "\r\n"), capabilities);
        editor.run_action("第|三条 ", "之前插入");
        assert!(editor.text.contains("\r\n第六条 违反第四条、第五条规定"), "{}", editor.text);
        assert!(!editor.rules().iter().any(|rule| rule.starts_with("ref/")));
    }
}

#[test]
fn references_follow_a_deleted_article_and_a_renumbering() {
    let mut editor = Editor::open(POLICY);
    editor.run_action("制定|本制度", "删除第一条");
    assert!(editor.text.contains("第四条 违反第二条、第三条规定"), "{}", editor.text);
    let mut editor = Editor::open(&POLICY.replace("第五条", "第八条").replace("第四条", "第七条"));
    editor.run_action("第|八条", "重新编号，");
    assert_eq!(editor.text, POLICY);
}

#[test]
fn an_action_that_cannot_be_done_says_why() {
    let mut editor = Editor::open(POLICY);
    let action = editor.action_at("第|三条 ", "删除");
    let refusal = editor.client.request("codeAction/resolve", action);
    assert!(refusal["error"]["message"].as_str().unwrap().contains("第三条、第四条"), "{refusal}");

    let mut editor = Editor::open(&with_a_skipped_number());
    let action = editor.action_at("第|六条", "重新编号，");
    editor.replace("第一章", "\n第一章");
    let refusal = editor.client.request("codeAction/resolve", action);
    assert!(refusal["error"]["message"].as_str().unwrap().contains("已有改动"), "{refusal}");
}

#[test]
fn rewrites_are_offered_unasked_only_on_an_articles_label() {
    let mut editor = Editor::open(POLICY);
    let mut count = |marked| {
        let range = json!({"start": editor.at(marked), "end": editor.at(marked)});
        let actions = editor.ask(
            "codeAction",
            json!({"range": range, "context": {"diagnostics": [], "triggerKind": 2}}),
        );
        actions.as_array().unwrap().len()
    };
    assert_eq!((count("第|三条 "), count("办公|室")), (4, 0));
}

#[test]
fn fixing_all_does_what_check_fix_does() {
    let text = POLICY
        .replace("保管。", "保管。。")
        .replace("责任。", "责任，，并通报。")
        .replace("第三条、", "第九条、");
    let mut editor = Editor::open(&text);
    editor.run_action("|星河", "改正全部");
    editor.scratch.write(FILE, &text).run(&["check", FILE, "--fix", "--as-of", AS_OF]);
    assert_ne!(editor.text, text);
    assert_eq!(editor.text, editor.scratch.read(FILE));
}

#[test]
fn formatting_the_corpus_changes_no_word_and_settles() {
    let words = |text: &str| text.chars().filter(|c| c.is_alphanumeric()).collect::<String>();
    let options = json!({"options": {"tabSize": 4, "insertSpaces": true}});
    for name in CORPUS {
        let mut editor = Editor::open(&corpus(name));
        let edits = editor.ask("formatting", options.clone());
        editor.apply(&edits);
        assert_ne!(editor.text, corpus(name));
        assert_eq!(words(&editor.text), words(&corpus(name)));
        assert_eq!(editor.ask("formatting", options.clone()), json!([]), "{name}");
    }
}
