use crate::support::Scratch;
use crate::{SKIPS, SOUND};

#[test]
fn the_nearest_configuration_sets_severities() {
    let scratch = Scratch::new();
    scratch
        .write("tiaowen.toml", "[rules]\nstructure = 'off'\n'structure/skipped-number' = 'error'")
        .write("甲/乙/a.txt", SKIPS);
    assert_eq!(
        scratch.run(&["check", "--format", "json", "甲"]).diagnostics()[0]["severity"],
        "error"
    );
    scratch.write("甲/tiaowen.toml", "\u{feff}[rules]\r\nstructure = 'off'\r\n");
    assert!(scratch.run(&["check", "--format", "json", "甲"]).diagnostics().is_empty());
}

#[test]
fn ignored_files_are_checked_only_when_named() {
    let scratch = Scratch::new();
    scratch
        .write("tiaowen.toml", "ignore = ['旧版']")
        .write("旧版/a.txt", SKIPS)
        .write("b.txt", SOUND);
    let folder = scratch.run(&["check"]);
    assert!(folder.code == 0 && folder.stdout.contains("忽略 1 个"), "{folder:?}");
    assert_eq!(scratch.run(&["check", "旧版/a.txt"]).code, 1);
}

#[test]
fn an_unknown_key_stops_the_run_with_one_message() {
    let scratch = Scratch::new();
    let run = scratch
        .write("tiaowen.toml", "borad = 'sse'")
        .write("a.txt", SOUND)
        .write("b.txt", SOUND)
        .run(&["check"]);
    assert_eq!((run.code, run.stderr.matches("borad").count(), run.stdout.as_str()), (2, 1, ""));
}

#[test]
fn init_writes_a_configuration_whose_examples_all_work_and_never_overwrites() {
    for lang in ["zh", "en"] {
        let scratch = Scratch::new();
        assert_eq!(scratch.run(&["init", "--board", "bse", "--lang", lang]).code, 0);
        let written = scratch.read("tiaowen.toml");
        assert_eq!(scratch.run(&["init"]).code, 2);
        assert_eq!(scratch.read("tiaowen.toml"), written);
        let is_setting = |line: &&str| line.contains(" = ") && !line.contains("rulebooks");
        let enabled: Vec<&str> = written
            .lines()
            .map(|line| line.strip_prefix("# ").filter(is_setting).unwrap_or(line))
            .collect();
        let run = scratch
            .write("tiaowen.toml", enabled.join("\n"))
            .write("a.txt", SKIPS)
            .run(&["check", "--format", "json"]);
        assert_eq!(run.json()["files"][0]["boards"][0], "bse");
        assert!(run.diagnostics().iter().any(
            |found| found["rule"] == "structure/skipped-number" && found["severity"] == "error"
        ));
    }
}

#[test]
fn today_is_the_local_date() {
    let today = || jiff::ZonedDateTime::now().date().to_string();
    let before = today();
    let matrix = Scratch::new().run_with_input(&["matrix", "-", "--format", "json"], SOUND).json();
    assert!(matrix["as_of"] == before || matrix["as_of"] == today(), "{matrix}");
}
