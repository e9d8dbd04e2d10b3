//! `tiaowen renumber`, run as a user would.

#[path = "../support/mod.rs"]
mod support;

use support::{CORPUS, Scratch, corpus};

const DRAFT: &str = "第一条 甲。\r\n第X条 新。\r\n第二条 乙。\r\n第三条 依第二条办理。\r\n";
const DONE: &str = "第一条 甲。\r\n第二条 新。\r\n第三条 乙。\r\n第四条 依第三条办理。\r\n";

#[test]
fn it_previews_unless_told_to_write() {
    let scratch = Scratch::new();
    let preview = scratch.write("a.txt", DRAFT).run(&["renumber", "a.txt"]);
    assert_eq!((preview.code, scratch.read("a.txt")), (1, DRAFT.to_owned()));
    assert_eq!(
        preview.stdout,
        "a.txt:2: 编号 第X条 → 第二条\na.txt:3: 编号 第二条 → 第三条\na.txt:4: 编号 第三条 → 第四条\n\
         a.txt:4: 引用 第二条 → 第三条\n需改动 3 处编号、1 处引用。加 --write 写入文件。\n"
    );
    assert_eq!(scratch.run(&["renumber", "a.txt", "--write"]).code, 0);
    assert_eq!(scratch.read("a.txt"), DONE);
    assert_eq!(scratch.run(&["renumber", "a.txt"]).code, 0);
}

#[test]
fn the_encoding_is_kept() {
    let scratch = Scratch::new();
    scratch.write("bom.txt", format!("\u{feff}{DRAFT}")).run(&["renumber", "-w", "bom.txt"]);
    assert_eq!(scratch.read("bom.txt"), format!("\u{feff}{DONE}"));
    let gbk = |text: &str| {
        encoding_rs::GBK.encode(&text.replace('甲', "印章由办公室指定专人保管")).0.into_owned()
    };
    scratch.write("gbk.txt", gbk(DRAFT)).run(&["renumber", "-w", "gbk.txt"]);
    assert_eq!(std::fs::read(scratch.path("gbk.txt")).unwrap(), gbk(DONE));
}

#[test]
fn standard_input_goes_to_standard_output() {
    let run = Scratch::new().run_with_input(&["renumber", "-", "--write"], DRAFT);
    assert_eq!((run.code, run.stdout.as_str()), (0, DONE));
}

#[test]
fn it_stops_and_names_each_reference_that_it_cannot_keep() {
    let text = "第一条 甲。\n第二条 乙。\n第二条 新。\n第四条 依第二条。\n第五条 依第三条。\n";
    let scratch = Scratch::new();
    let run = scratch.write("a.txt", text).run(&["renumber", "a.txt", "--write", "--lang", "en"]);
    assert_eq!((run.code, scratch.read("a.txt")), (2, text.to_owned()));
    assert!(run.stderr.contains("line 4: 第二条 cites a number that is used twice"), "{run:?}");
    assert!(run.stderr.contains("line 5: what 第三条 cites is gone"), "{run:?}");
    let report = scratch.run(&["renumber", "a.txt", "--format", "json"]).json();
    assert_eq!(report["obstacles"][1]["line"], 5);
}

#[test]
fn a_text_without_articles_is_refused() {
    assert_eq!(Scratch::new().run_with_input(&["renumber", "-"], "会议通知").code, 2);
}

#[test]
fn published_policies_are_in_sequence() {
    for name in CORPUS {
        let run = Scratch::new().run_with_input(&["renumber", "-"], corpus(name));
        assert_eq!(run.code, 0, "{name}: {run:?}");
    }
}

#[test]
fn adding_an_article_and_taking_it_out_again_restores_a_published_policy() {
    let renumbered =
        |text: &str| Scratch::new().run_with_input(&["renumber", "-", "-w"], text).stdout;
    for name in CORPUS {
        let original = corpus(name);
        let added = renumbered(&original.replacen("\n第二条 ", "\n第X条 新增的内容。\n第二条 ", 1));
        assert!(added.contains("\n第二条 新增的内容。\n第三条 "), "{name}");
        assert_eq!(renumbered(&added.replacen("第二条 新增的内容。\n", "", 1)), original);
    }
}
