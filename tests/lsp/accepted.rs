//! Accepted findings, from the editor and from the command line.

use serde_json::Value;

use crate::editor::{Editor, FILE};
use crate::support::Scratch;

const LIST: &str = "tiaowen-accepted.toml";
const TWO_FAULTS: &str =
    "第一条 印章由办公室保管。\n第二条 用印依照第九十条登记。\n第三条 销毁依照第八十条办理。\n";

fn lines_reported(scratch: &Scratch, file: &str) -> Vec<Value> {
    let run = scratch.run(&["check", file, "--format", "json"]);
    run.diagnostics().iter().map(|found| found["line"].clone()).collect()
}

#[test]
fn what_the_editor_accepts_check_honours_and_deleting_the_entry_undoes() {
    let mut editor = Editor::open(TWO_FAULTS);
    assert_eq!(editor.diagnostics().len(), 2);
    let mut command = editor.action_at("第九|十条", "此处无误")["command"].take();
    command["arguments"][0]["reason"] = "指《用印细则》".into();
    assert!(editor.client.request("workspace/executeCommand", command)["error"].is_null());
    assert_eq!(editor.assert_agrees_with_check(&[]), 1);
    let list = editor.scratch.read(LIST);
    assert!(
        list.contains("version = 1") && list.contains(FILE) && list.contains("指《用印细则》"),
        "{list}"
    );
    std::fs::remove_file(editor.scratch.path(LIST)).unwrap();
    assert_eq!(editor.diagnostics().len(), 2);
}

#[test]
fn an_entry_outlives_renumbering_and_is_for_its_own_file() {
    let scratch = Scratch::new();
    scratch.write("tiaowen.toml", "").write("甲/a.txt", TWO_FAULTS).write("甲/b.txt", TWO_FAULTS);
    assert_eq!(scratch.run(&["accept", "甲/a.txt", "--line", "2"]).code, 0);
    assert!(scratch.read(LIST).contains("file = \"甲/a.txt\""));
    let renumbered =
        TWO_FAULTS.replace("第三条", "第四条").replace("第二条", "第二条 印章不得外借。\n第三条");
    scratch.write("甲/a.txt", renumbered);
    assert_eq!(lines_reported(&scratch, "甲/a.txt"), [4]);
    assert_eq!(lines_reported(&scratch, "甲/b.txt"), [2, 3]);
}

#[test]
fn a_folder_is_accepted_whole_and_a_later_configuration_loses_nothing() {
    let scratch = Scratch::new();
    scratch.write("甲/a.txt", TWO_FAULTS).write("甲/笔记.txt", "周一开会。");
    assert_eq!(scratch.run(&["accept", "."]).code, 0);
    let list = scratch.read(&format!("甲/{LIST}"));
    scratch.write("tiaowen.toml", "").run(&["accept", "."]);
    assert_eq!(scratch.read(&format!("甲/{LIST}")), list);
    let run = scratch.run(&["check", ".", "--format", "json"]);
    assert_eq!((run.code, &run.json()["summary"]["accepted"]), (0, &2.into()));
}

#[test]
fn entries_that_no_longer_match_are_reported_and_pruned() {
    let scratch = Scratch::new();
    scratch.write("a.txt", TWO_FAULTS).write("b.txt", TWO_FAULTS).run(&["accept", "."]);
    scratch.write(LIST, scratch.read(LIST) + "# 二〇二六年复核\n");
    scratch.write("a.txt", TWO_FAULTS.replace("依照第九十条", "应当"));
    std::fs::remove_file(scratch.path("b.txt")).unwrap();
    let run = scratch.run(&["check", "a.txt"]);
    assert!(
        run.code == 0 && run.stdout.contains("第九十条") && run.stdout.contains("--prune"),
        "{run:?}"
    );
    assert!(scratch.run(&["accept", "--prune"]).stdout.contains("已删除 3 条"));
    let list = scratch.read(LIST);
    assert!(
        list.contains("第八十条") && list.contains("复核") && !list.contains("第九十条"),
        "{list}"
    );
}

#[test]
fn pruning_spares_the_entries_of_a_rule_that_is_off() {
    let scratch = Scratch::new();
    scratch.write("a.txt", TWO_FAULTS).run(&["accept", "a.txt"]);
    let list = scratch.read(LIST);
    scratch.write("tiaowen.toml", "[rules]\nref = 'off'");
    assert_eq!(scratch.run(&["accept", "--prune"]).code, 0);
    assert_eq!(scratch.read(LIST), list);
}

#[test]
fn a_newer_format_is_refused_and_left_as_it_is() {
    let (scratch, newer) = (Scratch::new(), "version = 2\n[[finding]]\nkey = 'x'\n");
    scratch.write("a.txt", TWO_FAULTS).write(LIST, newer);
    for args in [&["check", "a.txt"][..], &["accept", "a.txt"], &["accept", "--prune"]] {
        let run = scratch.run(args);
        assert!(run.code == 2 && run.stderr.contains("升级"), "{run:?}");
    }
    assert_eq!(scratch.read(LIST), newer);
}

#[test]
fn a_request_that_accepts_nothing_is_an_error() {
    let scratch = Scratch::new();
    scratch.write("a.txt", TWO_FAULTS).write("笔记.txt", "周一开会。");
    for args in [
        &["a.txt", "--line", "1"][..],
        &["a.txt", "--rule", "ref/none"],
        &["笔记.txt"],
        &["无.txt"],
        &["-"],
    ] {
        assert_eq!(scratch.run(&[&["accept"], args].concat()).code, 2, "{args:?}");
    }
    assert!(!scratch.path(LIST).exists());
}

#[test]
#[cfg(unix)]
fn writers_side_by_side_lose_no_entry() {
    let scratch = &Scratch::new();
    std::thread::scope(|scope| {
        for name in ["a.txt", "b.txt", "c.txt", "d.txt"] {
            scope.spawn(move || scratch.write(name, TWO_FAULTS).run(&["accept", name]));
        }
    });
    assert_eq!(scratch.read(LIST).matches("[[accepted]]").count(), 8);
}
