//! Earlier versions from git.

use crate::support::{Run, Scratch};
use crate::{NEW, OLD, assert_refused, references, stale_at, word_file, word_run};

const PATH: &str = "制度/内部 控制/印章.txt";

fn repository(path: &str, content: impl AsRef<[u8]>) -> Scratch {
    let scratch = Scratch::new();
    scratch.git(&["init", "-q"]);
    commit(scratch.write(path, content));
    scratch
}

fn commit(scratch: &Scratch) {
    scratch.git(&["add", "-A"]);
    scratch.git(&["commit", "-qm", "amend"]);
}

fn since(scratch: &Scratch, revision: &str) -> Run {
    scratch.run(&["check", "--format", "json", "--new-only", "--since", revision])
}

fn command(scratch: &Scratch, folder: &str) -> assert_cmd::Command {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_tiaowen"));
    command.current_dir(scratch.path(folder)).env_remove("TIAOWEN_LANG");
    command
}

#[test]
fn each_file_of_a_folder_has_its_own_baseline() {
    let scratch = repository(PATH, OLD);
    commit(scratch.write("未改.txt", OLD));
    scratch.write(PATH, NEW);
    assert_eq!(references(&since(&scratch, "HEAD")), [stale_at(6)]);
}

#[test]
fn a_new_file_has_no_baseline_even_beside_a_deleted_one() {
    let scratch = repository(PATH, OLD);
    std::fs::remove_file(scratch.path(PATH)).unwrap();
    scratch.write("差旅.txt", "第一条 出差应当事先申请。\n第二条 报销标准见第九条。\n");
    let found = references(&since(&scratch, "HEAD"));
    assert!(matches!(&found[..], [(rule, 2)] if rule != "ref/stale"), "{found:?}");
}

#[test]
fn a_rename_is_followed_whether_or_not_it_is_committed() {
    let scratch = repository(PATH, OLD);
    std::fs::remove_file(scratch.path(PATH)).unwrap();
    scratch.write("用印办法（2026年修订）.txt", NEW);
    assert_eq!(references(&since(&scratch, "HEAD")), [stale_at(6)]);
    commit(&scratch);
    assert_eq!(references(&since(&scratch, "HEAD~1")), [stale_at(6)]);
    for args in [
        ["--since", "HEAD~1", "用印办法（2026年修订）.txt"].as_slice(),
        &["HEAD~1:用印办法（2026年修订）.txt", "用印办法（2026年修订）.txt"],
    ] {
        let report = scratch.run(&[&["diff", "--format", "json"], args].concat()).json();
        assert_eq!(report["old"], format!("HEAD~1:{PATH}"));
    }
}

#[test]
fn a_word_file_is_read_from_git_and_followed_through_a_rename() {
    let word = |text: &str| word_file(text.lines().map(word_run));
    let scratch = repository("旧.docx", word(OLD));
    scratch.git(&["mv", "旧.docx", "新.docx"]);
    scratch.write("新.docx", word(NEW));
    assert_eq!(references(&since(&scratch, "HEAD")), [stale_at(6)]);
}

#[test]
fn a_path_is_taken_from_the_current_folder_or_from_the_top() {
    let scratch = repository(PATH, OLD);
    commit(scratch.write(PATH, NEW));
    for old in ["HEAD~1:印章.txt", "HEAD~1:./印章.txt", &format!("HEAD~1:{PATH}")] {
        command(&scratch, "制度/内部 控制").args(["diff", old, "HEAD:印章.txt"]).assert().code(1);
    }
    let run =
        scratch.run(&["check", "--format", "json", PATH, "--baseline", &format!("HEAD~1:{PATH}")]);
    assert!(references(&run).contains(&stale_at(6)));
}

#[test]
fn an_unreadable_old_file_does_not_block_its_replacement() {
    let scratch = repository("印章.docx", b"PK\x03\x04 cut short");
    scratch.write("印章.docx", word_file(OLD.lines().map(word_run)));
    let run = since(&scratch, "HEAD");
    assert_eq!((run.code, references(&run).len()), (1, 1), "{run:?}");
    assert!(run.stderr.contains("按新文件检查"));
}

#[test]
fn each_way_that_git_can_fail_is_named() {
    let scratch = repository(PATH, OLD);
    commit(scratch.write(PATH, NEW));
    assert_refused(&since(&scratch, "v9"), "找不到 git 版本“v9”");
    assert_refused(&scratch.run(&["diff", "HEAD:无.txt", PATH]), "该版本中没有这个文件");

    let url = format!("file://{}", scratch.path("").display());
    scratch.git(&["clone", "-q", "--depth", "1", &url, "shallow"]);
    assert_refused(&scratch.run(&["check", "shallow", "--since", "HEAD~1"]), "fetch-depth: 0");

    let without_git =
        command(&scratch, "").env("PATH", "").args(["check", "--since", "HEAD"]).output();
    assert!(String::from_utf8(without_git.unwrap().stderr).unwrap().contains("没有找到 git"));

    assert_refused(&since(Scratch::new().write(PATH, NEW), "HEAD"), "不在 git 仓库中");
}
