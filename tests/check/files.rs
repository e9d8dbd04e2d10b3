use crate::support::Scratch;
use crate::{SKIPS, SOUND};

#[test]
fn the_exit_status_follows_the_failing_severity() {
    let scratch = Scratch::new();
    scratch.write("甲.txt", SOUND).write("乙.txt", SKIPS);
    assert_eq!(scratch.run(&["check", "甲.txt"]).code, 0);
    assert_eq!(scratch.run(&["check", "乙.txt"]).code, 1);
    assert_eq!(scratch.run(&["check", "乙.txt", "--fail-on", "error"]).code, 0);
    assert_eq!(scratch.run(&["check", "乙.txt", "--fail-on", "never"]).code, 0);
}

#[test]
fn json_lists_clean_files_too_and_counts_columns_in_characters() {
    let scratch = Scratch::new();
    scratch.write("a.txt", SOUND).write("b.txt", "第一条 𠮷字印章按第九条保管。\r\n");
    let report = scratch.run(&["check", "--format", "json", "a.txt", "b.txt"]).json();
    assert_eq!(report["files"][0]["diagnostics"], serde_json::json!([]));
    let found = &report["files"][1]["diagnostics"][0];
    assert_eq!(
        [&found["line"], &found["column"], &found["end_line"], &found["end_column"]],
        [1, 10, 1, 13]
    );
    assert_eq!(found["provision"], "第一条");
}

#[test]
fn a_folder_skips_and_counts_what_is_no_policy() {
    let scratch = Scratch::new();
    scratch
        .write("制度/a.md", SOUND)
        .write("制度/便条.txt", "下周一开会。")
        .write("制度/图.png", [0x89])
        .write("制度/~$a.docx", [0]);
    let run = scratch.run(&["check", "制度"]);
    assert_eq!(run.code, 0);
    assert!(run.stdout.contains("已检查 1 个文件") && run.stdout.contains("跳过 2 个"), "{run:?}");
}

#[test]
fn what_was_not_understood_is_never_clean() {
    let scratch = Scratch::new();
    scratch.write("便条.txt", "下周一开会。");
    let named = scratch.run(&["check", "便条.txt"]);
    assert!(named.code == 1 && named.stdout.contains("没有找到任何条文"), "{named:?}");
    assert_eq!(scratch.run(&["check", "."]).code, 2);
}

#[test]
fn a_missing_file_fails_the_run_but_not_the_other_files() {
    let scratch = Scratch::new();
    let run = scratch.write("b.txt", SKIPS).run(&["check", "--format", "json", "a.txt", "b.txt"]);
    assert!(
        run.code == 2 && run.stderr.contains("a.txt") && run.stderr.contains("不存在"),
        "{run:?}"
    );
    let report = run.json();
    assert!(report["files"][0]["error"].is_string());
    assert_eq!(report["files"][1]["diagnostics"][0]["rule"], "structure/skipped-number");
}

#[test]
fn many_files_are_reported_in_order() {
    let scratch = Scratch::new();
    let names: Vec<String> = (0..300).map(|n| format!("{n:03}.txt")).collect();
    for name in &names {
        scratch.write(name, SKIPS);
    }
    let report = scratch.run(&["check", "--format", "json"]).json();
    let listed: Vec<&str> = report["files"]
        .as_array()
        .unwrap()
        .iter()
        .map(|file| file["path"].as_str().unwrap())
        .collect();
    assert_eq!(listed, names);
}

#[test]
fn standard_input_in_english() {
    let run = Scratch::new().run_with_input(
        &["check", "-", "--stdin-filename", "x.txt", "--format", "concise", "--lang", "en"],
        SKIPS,
    );
    assert!(
        run.stdout.starts_with(
            "x.txt:3:1: warning[structure/skipped-number] 第三条: 第三条 comes right after"
        ),
        "{run:?}"
    );
}

#[test]
fn a_report_never_overwrites_its_input() {
    let scratch = Scratch::new();
    assert_eq!(scratch.write("a.txt", SKIPS).run(&["check", "a.txt", "-o", "./a.txt"]).code, 2);
    assert_eq!(scratch.read("a.txt"), SKIPS);
}

#[test]
fn usage_errors_name_the_mistake() {
    for (args, said) in [
        (["check", "--board", "nyse"], "chinext"),
        (["check", "--as-of", "2026-02-30"], "日期"),
        (["check", "a", "--fxi"], "不认识参数"),
    ] {
        let run = Scratch::new().run(&args);
        assert!(run.code == 2 && run.stderr.contains(said), "{run:?}");
    }
}
