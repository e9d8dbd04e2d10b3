//! What is read from a PDF.

use crate::make::pdf::*;
use crate::support::Scratch;
use crate::text_of;

fn words(pages: &[String]) -> String {
    text_of("a.pdf", &document(pages))
}

fn articles(count: u32) -> String {
    let article = |number| {
        format!(
            "第{}条 印章由办公室指定专人保管，保管人离岗时应当办理移交手续，并在登记簿上写明移交的时间和事由。\n用印应当经部门负责人审批。未经审批的，保管人有权拒绝。\n",
            tiaowen_syntax::numeral::chinese(number)
        )
    };
    (1..=count).map(article).collect()
}

#[test]
fn paragraphs_come_back_whole_at_any_width() {
    // At 15 columns, a line ends just after the first sentence of each second paragraph.
    for columns in [15, 22, 31] {
        assert_eq!(text_of("a.pdf", &policy(&articles(24), columns, 2)), articles(24), "{columns}");
    }
}

#[test]
fn findings_give_the_page_and_the_provision() {
    let text = articles(20) + "第二十一条 依照错误!未找到引用源。办理。";
    let run = Scratch::new()
        .write("a.pdf", policy(&text, 30, 2))
        .run(&["check", "a.pdf", "--format", "json"]);
    let found =
        run.diagnostics().into_iter().find(|found| found["rule"] == "input/broken-field").unwrap();
    assert_eq!(
        (&found["page"], &found["provision"], &found["line"]),
        (&3.into(), &"第二十一条".into(), &41.into())
    );
}

#[test]
fn drawing_order_fake_bold_and_watermarks_do_not_show() {
    let watermark = format!("BT /F 40 Tf .7 .7 -.7 .7 90 700 Tm <{}> Tj ET\n", hex("内部资料"));
    let page = [
        show(90.0, 132.0, "第二条 乙。"),
        show(132.0, 110.0, "甲。"),
        watermark,
        show(90.0, 110.0, "第一条"),
        show(90.3, 110.0, "第一条"),
    ];
    assert_eq!(words(&[page.concat()]), "第一条 甲。\n第二条 乙。\n");
}

#[test]
fn a_page_turned_on_its_side_is_read_upright() {
    let page = format!(
        "0 1 -1 0 842 0 cm 1 0 0 1 0 -300 cm {}",
        lines(&[(0, "第一条 甲。"), (0, "第二条 乙。")])
    );
    assert_eq!(words(&[page]), "第一条 甲。\n第二条 乙。\n");
}

#[test]
fn two_columns_are_read_one_after_the_other() {
    let column = |left: f32, first: u32| {
        (0..14)
            .map(|row| {
                show(
                    left,
                    110.0 + row as f32 * 22.0,
                    &format!("第{}条 印章应当由专人保管。", first + row),
                )
            })
            .collect::<String>()
    };
    let expected: String =
        (10..38).map(|number| format!("第{number}条 印章应当由专人保管。\n")).collect();
    assert_eq!(words(&[column(60.0, 10) + &column(320.0, 24)]), expected);
}

#[test]
fn a_ruled_table_is_rows_of_cells() {
    let across = [700, 670, 620].map(|y| format!("90 {y} m 490 {y} l S\n"));
    let down = [90, 200, 490].map(|x| format!("{x} 620 .5 80 re f\n"));
    let cells = [
        show(95.0, 162.0, "审批人"),
        show(205.0, 162.0, "金额"),
        show(95.0, 200.0, "董事会"),
        show(205.0, 192.0, "300万元以上，"),
        show(205.0, 210.0, "且占0.5%以上"),
    ];
    let page = [
        show(90.0, 120.0, "第一条 权限如下："),
        across.concat(),
        down.concat(),
        cells.concat(),
        show(90.0, 250.0, "第二条 乙。"),
    ];
    assert_eq!(
        words(&[page.concat()]),
        "第一条 权限如下：\n|审批人|金额|\n|董事会|300万元以上，且占0.5%以上|\n第二条 乙。\n"
    );
}

#[test]
fn fonts_in_gbk_are_read() {
    let codes: String = encoding_rs::GBK
        .encode("第一条 金额为30万元。")
        .0
        .iter()
        .map(|byte| format!("{byte:02X}"))
        .collect();
    let font = SONG
        .replace("UniGB-UCS2-H", "GBK-EUC-H")
        .replace("1 95 500", "1 95 500 814 939 500 7716 7716 500");
    assert_eq!(
        text_of("a.pdf", &with_font(&font, &[format!("BT /F 12 Tf 90 700 Td <{codes}> Tj ET")])),
        "第一条 金额为30万元。\n"
    );
}

#[test]
fn a_signature_at_the_right_margin_is_not_a_wrapped_line() {
    let body = "第一条 印章由办公室指定专人保管，保管人离岗时应当办理移交";
    let page = lines(&[
        (0, body),
        (0, "手续。"),
        (20, "样本股份有限公司"),
        (22, "二〇二六年一月"),
        (0, "附件"),
    ]);
    assert_eq!(words(&[page]), format!("{body}手续。\n样本股份有限公司\n二〇二六年一月\n附件\n"));
}

#[test]
fn a_scanned_page_among_others_is_a_finding() {
    let pages = [lines(&[(0, "第一条 甲。")]), SCAN.to_owned(), lines(&[(0, "第二条 乙。")])];
    let run = Scratch::new()
        .write("a.pdf", document(&pages))
        .run(&["check", "a.pdf", "--format", "json"]);
    assert!(
        run.diagnostics()
            .iter()
            .any(|found| found["rule"] == "input/unread-part" && found["page"] == 2),
        "{run:?}"
    );
}
