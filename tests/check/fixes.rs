use crate::support::Scratch;

/// A doubled full stop (a safe fix) and a mistyped number (an unsafe one), among bytes to be kept.
const DRAFT: &str =
    "\u{feff}第一条  印章由办公室保管。。\r\n\r\n第七条\t用印应当登记。 \r\n第三条 印章不得外借。";

#[test]
fn only_safe_fixes_are_applied_unless_asked_and_other_bytes_stay() {
    let scratch = Scratch::new();
    assert_eq!(scratch.write("a.txt", DRAFT).run(&["check", "--fix", "a.txt"]).code, 1);
    assert_eq!(scratch.read("a.txt"), DRAFT.replace("。。", "。"));
    assert_eq!(scratch.run(&["check", "--fix", "--unsafe-fixes", "a.txt"]).code, 0);
    assert_eq!(scratch.read("a.txt"), DRAFT.replace("。。", "。").replace("第七条", "第二条"));
}

#[test]
fn diff_previews_and_writes_nothing() {
    let scratch = Scratch::new();
    let run = scratch.write("a.txt", DRAFT).run(&["check", "--diff", "--unsafe-fixes", "a.txt"]);
    assert!(
        run.code == 1 && run.stdout.contains("\n-第七条") && run.stdout.contains("\n+第二条"),
        "{run:?}"
    );
    assert_eq!(scratch.read("a.txt"), DRAFT);
}

#[test]
fn standard_input_is_fixed_to_standard_output() {
    assert_eq!(
        Scratch::new().run_with_input(&["check", "--fix", "-"], DRAFT).stdout,
        DRAFT.replace("。。", "。")
    );
}

#[test]
fn a_read_only_file_is_refused() {
    let scratch = Scratch::new();
    let mut permissions =
        scratch.write("a.txt", DRAFT).path("a.txt").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(scratch.path("a.txt"), permissions).unwrap();
    assert_eq!(scratch.run(&["check", "--fix", "a.txt"]).code, 2);
    assert_eq!(scratch.read("a.txt"), DRAFT);
}

#[cfg(unix)]
#[test]
fn a_link_and_the_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let scratch = Scratch::new();
    std::fs::set_permissions(
        scratch.write("a.txt", DRAFT).path("a.txt"),
        PermissionsExt::from_mode(0o640),
    )
    .unwrap();
    symlink("a.txt", scratch.path("link.txt")).unwrap();
    scratch.run(&["check", "--fix", "link.txt"]);
    assert!(scratch.path("link.txt").is_symlink() && !scratch.read("a.txt").contains("。。"));
    assert_eq!(scratch.path("a.txt").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}
