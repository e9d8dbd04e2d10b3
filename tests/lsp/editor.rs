//! One policy open in a pretend editor, which keeps its own copy of the text.

use serde_json::{Value, json};

use crate::client::{Client, position, uri_of};
use crate::support::{AS_OF, Scratch};

pub const FILE: &str = "印章 制度.txt";

pub const POLICY: &str = "\
星河科技股份有限公司印章管理制度

第一章 总则
第一条 为规范星河科技股份有限公司（以下简称“公司”）的印章管理，制定本制度。
第二条 重要印章，是指下列印章：
（一）𠮷字号公章；
（二）合同专用章。

第二章 使用
第三条 重要印章由公司办公室保管。
第四条 使用第二条第（二）项所列印章，合同金额在300万元以上的，应当报总经理批准。
第五条 违反第三条、第四条规定的，公司追究其责任。
";

pub struct Editor {
    pub client: Client,
    pub scratch: Scratch,
    pub uri: String,
    pub text: String,
    pub version: i64,
}

/// The capabilities of VS Code that the server looks at.
pub fn rich_capabilities() -> Value {
    json!({
        "workspace": {"workspaceEdit": {"documentChanges": true}},
        "textDocument": {
            "codeAction": {"resolveSupport": {"properties": ["edit"]}},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
        },
    })
}

impl Editor {
    pub fn open(text: &str) -> Self {
        Editor::open_in(Scratch::new(), text, rich_capabilities())
    }

    pub fn open_in(scratch: Scratch, text: &str, capabilities: Value) -> Self {
        let root = uri_of(&scratch.path(""));
        let initialize = json!({"capabilities": capabilities, "rootUri": root, "initializationOptions": {"asOf": AS_OF}});
        let (mut client, uri) = (Client::start(initialize), uri_of(&scratch.path(FILE)));
        client.open(&uri, text);
        Editor { client, scratch, uri, text: text.to_owned(), version: 1 }
    }

    pub fn diagnostics(&mut self) -> Vec<Value> {
        self.client.diagnostics(&self.uri, self.version)
    }

    pub fn rules(&mut self) -> Vec<String> {
        self.diagnostics().iter().map(|found| found["code"].as_str().unwrap().to_owned()).collect()
    }

    /// The position of the `|` in `marked`, which is otherwise a piece of the text.
    #[track_caller]
    pub fn at(&self, marked: &str) -> Value {
        let start = self.text.find(&marked.replace('|', "")).expect(marked);
        position(&self.text, start + marked.find('|').unwrap())
    }

    /// The whole response to a request about this document.
    pub fn request(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": self.uri});
        self.client.request(&format!("textDocument/{method}"), params)
    }

    #[track_caller]
    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        let mut response = self.request(method, params);
        assert!(response["error"].is_null(), "{method}: {response}");
        response["result"].take()
    }

    #[track_caller]
    pub fn ask_at(&mut self, method: &str, marked: &str) -> Value {
        self.ask(method, json!({"position": self.at(marked), "context": {"includeDeclaration": false, "triggerKind": 1}}))
    }

    pub fn actions_at(&mut self, marked: &str) -> Vec<Value> {
        let range = json!({"start": self.at(marked), "end": self.at(marked)});
        serde_json::from_value(
            self.ask("codeAction", json!({"range": range, "context": {"diagnostics": []}})),
        )
        .unwrap()
    }

    #[track_caller]
    pub fn action_at(&mut self, marked: &str, title: &str) -> Value {
        let actions = self.actions_at(marked);
        let found = actions.iter().find(|action| action["title"].as_str().unwrap().contains(title));
        found.unwrap_or_else(|| panic!("no {title} in {actions:?}")).clone()
    }

    #[track_caller]
    pub fn run_action(&mut self, marked: &str, title: &str) {
        let mut action = self.action_at(marked, title);
        if action["edit"].is_null() {
            action = self.client.request("codeAction/resolve", action)["result"].take();
        }
        self.apply_workspace_edit(&action["edit"]);
    }

    pub fn apply_workspace_edit(&mut self, edit: &Value) {
        match edit["documentChanges"].as_array().map(Vec::as_slice) {
            Some([change]) => {
                assert_eq!(
                    change["textDocument"],
                    json!({"uri": self.uri, "version": self.version})
                );
                self.apply(&change["edits"]);
            }
            _ => self.apply(&edit["changes"][&self.uri]),
        }
    }

    pub fn apply(&mut self, edits: &Value) {
        let mut changes = Vec::new();
        for edit in edits.as_array().unwrap().iter().rev() {
            let span = self.offset(&edit["range"]["start"])..self.offset(&edit["range"]["end"]);
            self.text.replace_range(span, edit["newText"].as_str().unwrap());
            changes.push(json!({"range": edit["range"], "text": edit["newText"]}));
        }
        self.version += 1;
        self.client.change(&self.uri, self.version, changes.into());
    }

    pub fn replace(&mut self, old: &str, new: &str) {
        let range =
            json!({"start": self.at(&format!("|{old}")), "end": self.at(&format!("{old}|"))});
        self.apply(&json!([{"range": range, "newText": new}]));
    }

    pub fn words(&self, range: &Value) -> &str {
        &self.text[self.offset(&range["start"])..self.offset(&range["end"])]
    }

    fn offset(&self, wanted: &Value) -> usize {
        let inside_crlf =
            |at: usize| self.text[..at].ends_with('\r') && self.text[at..].starts_with('\n');
        let boundaries: Vec<usize> = self
            .text
            .char_indices()
            .map(|(at, _)| at)
            .filter(|&at| !inside_crlf(at))
            .chain([self.text.len()])
            .collect();
        let key = |position: &Value| (position["line"].as_u64(), position["character"].as_u64());
        let offset = boundaries
            [boundaries.partition_point(|&at| key(&position(&self.text, at)) < key(wanted))];
        assert_eq!(&position(&self.text, offset), wanted);
        offset
    }

    /// Holds the published diagnostics to what `tiaowen check` says of the same text.
    #[track_caller]
    pub fn assert_agrees_with_check(&mut self, flags: &[&str]) -> usize {
        let published = self.diagnostics();
        self.scratch.write(FILE, &self.text);
        let run = self
            .scratch
            .run(&[&["check", FILE, "--format", "json", "--as-of", AS_OF], flags].concat());
        let text = self.text.replace("\r\n", "\n");
        let lines: Vec<&str> = text.split(['\n', '\r']).collect();
        let point = |line: &Value, column: &Value| {
            let (line, column) =
                (line.as_u64().unwrap() as usize - 1, column.as_u64().unwrap() as usize - 1);
            json!({"line": line, "character": lines[line].chars().take(column).map(char::len_utf16).sum::<usize>()})
        };
        let range = |place: &Value| json!({"start": point(&place["line"], &place["column"]), "end": point(&place["end_line"], &place["end_column"])});
        let as_published = |found: &Value| {
            let severity = ["error", "warning", "info", "hint"]
                .iter()
                .position(|name| found["severity"] == *name);
            let mut diagnostic = json!({"range": range(found), "severity": severity.unwrap() + 1, "code": found["rule"], "source": "tiaowen", "message": found["message"]});
            let related = |other: &Value| json!({"location": {"uri": self.uri, "range": range(other)}, "message": other["message"]});
            if let Some(all) = found["related"].as_array().filter(|all| !all.is_empty()) {
                diagnostic["relatedInformation"] = all.iter().map(related).collect();
            }
            diagnostic
        };
        assert_eq!(published, run.diagnostics().iter().map(as_published).collect::<Vec<_>>());
        published.len()
    }
}
