//! Floods of edits, nonsense and endings.

use std::time::{Duration, Instant};

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::{Value, json};

use crate::client::{PATIENCE, position};
use crate::editor::{Editor, POLICY};
use crate::support::{Scratch, corpus};

const PIECES: [&str; 16] = [
    "𠮷",
    "😀",
    "👨‍👩‍👧",
    "\r\n",
    "\n",
    "\r",
    "\u{c}",
    "\u{2028}",
    "",
    "第",
    "第三条",
    "\r\n第九条 ",
    "（二）",
    "前款",
    "300万元以上",
    "，",
];

struct Typist(TestRng);

impl Typist {
    fn seeded(seed: u8) -> Self {
        Typist(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
    }

    /// No position lies inside a CRLF.
    fn boundary(text: &str, near: usize) -> usize {
        let at = text.floor_char_boundary(near);
        at - usize::from(text[..at].ends_with('\r') && text[at..].starts_with('\n'))
    }

    fn below(&mut self, limit: usize) -> usize {
        self.0.next_u32() as usize % limit
    }

    /// Sends one to three changes in one notification, and waits for nothing.
    fn edit(&mut self, editor: &mut Editor) {
        let mut changes = Vec::new();
        for _ in 0..=self.below(3) {
            let text = &mut editor.text;
            let start = Typist::boundary(text, self.below(text.len() + 1));
            let end = Typist::boundary(text, start + self.below(8));
            let piece = PIECES[self.below(PIECES.len())];
            changes.push(json!({"range": {"start": position(text, start), "end": position(text, end)}, "text": piece}));
            text.replace_range(start..end, piece);
        }
        editor.version += 1;
        editor.client.change(&editor.uri, editor.version, changes.into());
    }
}

/// Every request about a document, at one position.
fn ask_everything(editor: &mut Editor, at: &Value) {
    let params = json!({
        "position": at,
        "range": {"start": at, "end": {"line": 3, "character": 1}},
        "context": {"includeDeclaration": true, "diagnostics": [], "triggerKind": 1},
        "options": {"tabSize": 4, "insertSpaces": true},
        "newName": "甲",
    });
    let methods = "hover definition references documentHighlight documentSymbol foldingRange semanticTokens/full \
        semanticTokens/range codeLens inlayHint completion prepareRename rename codeAction formatting rangeFormatting";
    for method in methods.split_whitespace() {
        let response = editor.request(method, params.clone());
        let is_refusal = response["error"]["code"] == -32803;
        assert!(
            response["error"].is_null() || is_refusal,
            "{method} at {at}: {response}\n{:?}",
            editor.text
        );
    }
}

#[test]
fn after_a_thousand_pipelined_edits_the_diagnostics_equal_a_fresh_check() {
    let opened = corpus("zhengyuan-2025.txt").replace('\n', "\r\n");
    // None of these seeds leaves a provision intact under a new number, which would bring in ref/stale.
    for seed in 1..=3 {
        let (mut editor, mut typist) = (Editor::open(&opened), Typist::seeded(seed));
        (0..1000).for_each(|_| typist.edit(&mut editor));
        assert!(editor.assert_agrees_with_check(&[]) > 10);
    }
}

#[test]
fn no_request_fails_on_a_mangled_text() {
    for seed in 0..8 {
        let (mut editor, mut typist) =
            (Editor::open_in(Scratch::new(), POLICY, json!({})), Typist::seeded(seed));
        for _ in 0..40 {
            typist.edit(&mut editor);
            let at = json!({"line": typist.below(16), "character": typist.below(30)});
            ask_everything(&mut editor, &at);
        }
    }
}

#[test]
fn positions_out_of_range_are_clamped() {
    let mut editor = Editor::open(POLICY);
    for (line, character) in [(5, 4), (5, 9999), (9999, 0), (u32::MAX, u32::MAX)] {
        ask_everything(&mut editor, &json!({"line": line, "character": character}));
    }
    let backwards =
        json!({"start": {"line": 900, "character": 9}, "end": {"line": 11, "character": 900}});
    editor.client.change(&editor.uri, 2, json!([{"range": backwards, "text": "另见第九条。"}]));
    (editor.version, editor.text) = (2, format!("{}另见第九条。", POLICY.trim_end()));
    assert_eq!(editor.assert_agrees_with_check(&[]), 1);
}

#[test]
fn malformed_messages_are_refused_and_the_server_goes_on() {
    let mut editor = Editor::open(POLICY);
    let bodies: [(&[u8], i64); 7] = [
        (b"{not json", -32700),
        (b"", -32700),
        (b"\xff\xfe", -32700),
        (b"[1]", -32600),
        (br#"{"jsonrpc":"2.0","id":"a"}"#, -32600),
        (br#"{"jsonrpc":"2.0","id":"a","method":"$/unknown"}"#, -32601),
        (
            br#"{"jsonrpc":"2.0","id":"a","method":"textDocument/hover","params":{"position":-1}}"#,
            -32602,
        ),
    ];
    for (body, code) in bodies {
        editor.client.send(body);
        assert_eq!(
            editor.client.wait_for(|message| message["error"].is_object())["error"]["code"],
            code
        );
    }
    editor.client.send(br#"{"jsonrpc":"2.0","id":77,"result":null}"#);
    editor.client.notify("textDocument/didChange", json!({"textDocument": 5}));
    editor.client.change("file:///never-opened.txt", 2, json!([{"text": ""}]));
    assert!(editor.ask_at("hover", "使用第二|条").is_object());
}

#[test]
fn half_a_surrogate_pair_keeps_the_texts_in_step() {
    let mut editor = Editor::open(POLICY);
    let change = json!({"jsonrpc": "2.0", "method": "textDocument/didChange", "params": {
        "textDocument": {"uri": editor.uri, "version": 2},
        "contentChanges": [{"text": POLICY.replace("使用第", "HALF使用第")}],
    }});
    editor.client.send(change.to_string().replace("HALF", r"\ud842").as_bytes());
    editor.text = POLICY.replace("使用第", "\u{FFFD}使用第");
    let range = editor.ask_at("hover", "使用第二|条")["range"].take();
    assert_eq!(editor.words(&range), "第二条第（二）项");
}

#[test]
fn exit_ends_the_process_while_its_input_is_still_open() {
    for (shuts_down, code) in [(true, 0), (false, 1)] {
        let mut editor = Editor::open(POLICY);
        if shuts_down {
            assert!(editor.client.request("shutdown", Value::Null)["error"].is_null());
        }
        editor.client.notify("exit", Value::Null);
        let started = Instant::now();
        while editor.client.process.try_wait().unwrap().is_none() {
            assert!(started.elapsed() < PATIENCE);
            std::thread::sleep(Duration::from_millis(10));
        }
        assert_eq!(editor.client.process.wait().unwrap().code(), Some(code));
    }
}
