//! What drafters are shown in the editor or handed as a page. They have no command line.

use crate::support::{AS_OF, Scratch, corpus};

/// Its text leaves two boards open, and it has findings that can be fixed.
fn with_policy() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("a.txt", corpus("zhengyuan-2025.txt"));
    scratch
}

#[test]
fn no_page_names_a_flag_or_a_command() {
    let scratch = with_policy();
    let commands = [
        "check a.txt --format html",
        "matrix a.txt --format html",
        "compare a.txt --format html",
        "route a.txt --party legal --amount 1亿 --net-assets 2亿",
    ];
    for command in commands {
        for more in ["--lang zh", "--lang en", "--board szse"] {
            let line = format!("{command} {more} --as-of {AS_OF}");
            let page = scratch.run(&line.split(' ').collect::<Vec<_>>()).stdout;
            let body = page.rsplit("</style>").next().unwrap();
            assert!(body.contains("董事会") || body.contains("board"), "{line}");
            assert!(!body.contains("--") && !body.contains("tiaowen check"), "{line}");
        }
    }
}

#[test]
fn a_terminal_still_hears_how_to_name_the_board() {
    let scratch = with_policy();
    assert!(scratch.run(&["matrix", "a.txt"]).stderr.contains("--board"));
    assert_eq!(scratch.run(&["matrix", "a.txt", "--board", "szse"]).stderr, "");
}

#[test]
fn the_extension_chooses_the_format_and_word_is_refused() {
    let scratch = with_policy();
    for command in ["matrix", "compare"] {
        assert_eq!(scratch.run(&[command, "a.txt", "-o", "b.HTM"]).code, 0);
        assert!(scratch.read("b.HTM").starts_with("<!DOCTYPE html>"), "{command}");
        assert_eq!(scratch.run(&[command, "a.txt", "-o", "b.docx"]).code, 2);
        assert!(!scratch.path("b.docx").exists());
    }
}

#[test]
fn a_page_has_no_empty_column_and_no_line_twice() {
    let scratch = with_policy();
    let page = scratch.run(&["check", "a.txt", "--format", "html", "--as-of", AS_OF]).stdout;
    let lines: Vec<&str> = page.split("<div").filter(|line| line.contains("<a ")).collect();
    assert!(lines.len() > 10 && lines.windows(2).all(|pair| pair[0] != pair[1]));

    // No board is known, so no rule can stand beside what it lacks.
    scratch.write("b.txt", "第一条 关联交易应当公允。\n");
    let page = scratch.run(&["compare", "b.txt", "--format", "html"]).stdout;
    let lacking = page.split("<table").find(|table| table.contains("一种写法")).unwrap();
    assert!(!lacking.contains("<td></td>"), "{lacking}");
}
