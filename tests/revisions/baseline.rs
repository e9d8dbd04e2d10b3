//! `check --baseline` and `--new-only`.

use crate::support::{CORPUS, Scratch, corpus};
use crate::{NEW, OLD, assert_refused, references, stale_at, versions};

fn check(scratch: &Scratch, args: &[&str]) -> crate::Run {
    scratch.run(&[&["check", "--format", "json"], args].concat())
}

#[test]
fn a_stale_reference_is_an_error_with_an_unsafe_repair() {
    let scratch = versions();
    let run = check(&scratch, &["new.txt", "--baseline", "old.txt"]);
    let found = run.diagnostics().into_iter().find(|each| each["rule"] == "ref/stale").unwrap();
    assert_eq!(
        (run.code, &found["severity"], &found["fix"]["safe"]),
        (1, &"error".into(), &false.into())
    );
    assert_eq!(references(&run).iter().filter(|(_, line)| *line == 6).count(), 1);

    scratch.run(&["check", "new.txt", "--baseline", "old.txt", "--fix"]);
    assert!(scratch.read("new.txt").contains("未按第三条"));
    scratch.run(&["check", "new.txt", "--baseline", "old.txt", "--unsafe-fixes"]);
    assert!(scratch.read("new.txt").contains("未按第四条"));
}

#[test]
fn new_only_forgets_an_old_fault_that_was_renumbered_and_reworded() {
    let scratch = versions();
    scratch.write("new.txt", NEW.replace("作废印章的销毁", "作废印章的封存和销毁"));
    assert_eq!(references(&check(&scratch, &["new.txt", "--baseline", "old.txt"])).len(), 2);
    let run = check(&scratch, &["new.txt", "--baseline", "old.txt", "--new-only"]);
    assert_eq!(references(&run), [stale_at(6)]);
}

#[test]
fn new_only_reports_an_old_fault_made_again_elsewhere() {
    let scratch = versions();
    scratch.write("new.txt", format!("{OLD}第七条 电子签名的管理参照第二十条。\n"));
    let found = references(&check(&scratch, &["new.txt", "--baseline", "old.txt", "--new-only"]));
    assert_eq!(found.iter().map(|(_, line)| *line).collect::<Vec<_>>(), [8]);
}

#[test]
fn a_slight_amendment_neither_hides_nor_revives_old_findings() {
    for name in CORPUS {
        let (scratch, text) = (Scratch::new(), corpus(name));
        scratch.write("old.txt", &text).write("new.txt", text.replacen("公平", "平等", 1));
        for file in ["old.txt", "new.txt"] {
            let plain = check(&scratch, &[file]).diagnostics();
            assert_eq!(
                check(&scratch, &[file, "--baseline", "old.txt"]).diagnostics(),
                plain,
                "{name}"
            );
            let new_only = check(&scratch, &[file, "--baseline", "old.txt", "--new-only"]);
            assert_eq!((new_only.code, new_only.diagnostics()), (0, Vec::new()), "{name}");
        }
    }
}

#[test]
fn a_folder_is_the_baseline_of_a_folder() {
    let scratch = Scratch::new();
    scratch.write("2024/内控/印章.txt", OLD).write("2025/内控/印章.txt", NEW);
    let run = check(&scratch, &["2025", "--baseline", "2024", "--new-only"]);
    assert_eq!(references(&run), [stale_at(6)]);
}

#[test]
fn a_baseline_that_cannot_serve_is_refused() {
    let scratch = versions();
    scratch.write("memo.txt", "下周一开会。");
    assert_refused(&scratch.run(&["check", "new.txt", "--baseline", "gone.txt"]), "gone.txt");
    assert_refused(
        &scratch.run(&["check", "new.txt", "--baseline", "memo.txt"]),
        "没有找到任何条文",
    );
    assert_refused(
        &scratch.run(&["check", "new.txt", "old.txt", "--baseline", "old.txt"]),
        "--since",
    );
    assert_refused(&scratch.run(&["check", "new.txt", "--new-only"]), "--baseline");
    assert_refused(
        &scratch.run(&["check", "new.txt", "--baseline", "old.txt", "-o", "old.txt"]),
        "old.txt",
    );
    assert_eq!(scratch.read("old.txt"), OLD);
}

#[test]
fn a_file_that_lost_its_articles_is_not_clean() {
    let scratch = versions();
    scratch.write("new.txt", "待定。");
    assert_eq!(check(&scratch, &["new.txt", "--baseline", "old.txt", "--new-only"]).code, 1);
}
