//! What is read from a Word file.

use tiaowen_source::{Changes, read_with};

use crate::make::docx::*;
use crate::text_of;

fn words(body: &[String], parts: &[(&str, &str)]) -> String {
    text_of("a.docx", &document(&body.concat(), parts))
}

/// The numbers of paragraphs in these lists and at these levels.
fn numbers(numbering: &[String], paragraphs: &[(u32, u32)]) -> String {
    let body: Vec<String> =
        paragraphs.iter().map(|&(list, level)| numbered(list, level, &run("文"))).collect();
    words(&body, &[("numbering", &numbering.concat())]).replace(" 文\n", " ").trim_end().to_owned()
}

fn articles_and_items() -> String {
    definition(
        1,
        &(level(0, "chineseCounting", "第%1条", "")
            + &level(1, "japaneseCounting", "（%2）", "")
            + &level(2, "decimal", "%3.", "")),
    )
}

#[test]
fn lower_levels_start_again() {
    assert_eq!(
        numbers(
            &[articles_and_items(), list(1, 1, "")],
            &[(1, 0), (1, 1), (1, 2), (1, 2), (1, 1), (1, 2), (1, 0), (1, 1)]
        ),
        "第一条 （一） 1. 2. （二） 1. 第二条 （一）"
    );
}

#[test]
fn articles_can_run_on_through_chapters() {
    let levels = level(0, "chineseCounting", "第%1章", "")
        + &level(1, "chineseCountingThousand", "第%2条", r#"<w:lvlRestart w:val="0"/>"#);
    assert_eq!(
        numbers(&[definition(1, &levels), list(1, 1, "")], &[(1, 0), (1, 1), (1, 0), (1, 1)]),
        "第一章 第一条 第二章 第二条"
    );
}

#[test]
fn lists_of_one_definition_share_a_count_unless_overridden() {
    let restart = r#"<w:lvlOverride w:ilvl="0"><w:startOverride w:val="10"/></w:lvlOverride>"#;
    let restyle = format!(
        r#"<w:lvlOverride w:ilvl="0">{}</w:lvlOverride>"#,
        level(0, "decimal", "第%1条", "")
    );
    let numbering = [
        articles_and_items(),
        list(1, 1, ""),
        list(2, 1, ""),
        list(3, 1, restart),
        list(4, 1, &restyle),
    ];
    assert_eq!(
        numbers(&numbering, &[(1, 0), (2, 0), (3, 0), (3, 0), (4, 0)]),
        "第一条 第二条 第十条 第十一条 第12条"
    );
}

#[test]
fn legal_numbers_show_every_level_in_digits() {
    let levels =
        level(0, "chineseCounting", "第%1章", "") + &level(1, "decimal", "%1.%2", "<w:isLgl/>");
    assert_eq!(
        numbers(&[definition(1, &levels), list(1, 1, "")], &[(1, 1), (1, 0), (1, 1), (1, 1)]),
        "1.1 第二章 2.1 2.2"
    );
}

#[test]
fn numbering_comes_from_styles() {
    let style = |id: &str, content: &str| {
        format!(r#"<w:style w:type="paragraph" w:styleId="{id}">{content}</w:style>"#)
    };
    let uses =
        |list: u32| format!(r#"<w:pPr><w:numPr><w:numId w:val="{list}"/></w:numPr></w:pPr>"#);
    let styles = [
        style("Tiao", &uses(2)),
        style("Xiang", &uses(2)),
        style("Bold", r#"<w:basedOn w:val="Tiao"/>"#),
        style("Shared", &uses(1)),
        style("Loop", r#"<w:basedOn w:val="Loop"/>"#),
    ];
    let levels = level(0, "chineseCounting", "第%1条", r#"<w:pStyle w:val="Tiao"/>"#)
        + &level(1, "chineseCounting", "（%2）", r#"<w:pStyle w:val="Xiang"/>"#);
    let numbering = [
        definition(1, &levels),
        definition(2, r#"<w:numStyleLink w:val="Shared"/>"#),
        list(1, 1, ""),
        list(2, 2, ""),
    ];
    let styled =
        |id: &str, more: &str| paragraph(&format!(r#"<w:pStyle w:val="{id}"/>{more}"#), &run("文"));
    let body = [
        styled("Tiao", ""),
        styled("Xiang", ""),
        styled("Tiao", r#"<w:numPr><w:numId w:val="0"/></w:numPr>"#),
        styled("Bold", ""),
        styled("Loop", ""),
    ];
    assert_eq!(
        words(&body, &[("styles", &styles.concat()), ("numbering", &numbering.concat())]),
        "第一条 文\n（一） 文\n文\n第二条 文\n文\n"
    );
}

#[test]
fn fields_links_and_controls_give_what_is_shown() {
    let nested = field(
        &format!("IF </w:instrText></w:r>{}<w:r><w:instrText>", field("REF x", &run("不显示"))),
        &run("乙"),
    );
    let content = [
        field(r"REF _Ref1 \r \h", &(run("第三") + &run("条"))),
        format!(r#"<w:fldSimple w:instr="SEQ a">{}</w:fldSimple>"#, run("甲")),
        nested,
        format!("<w:sdt><w:sdtPr/><w:sdtContent><w:hyperlink>{}</w:hyperlink></w:sdtContent></w:sdt>", run("丙")),
        r#"<w:r><w:rPr><w:vanish/></w:rPr><w:t>隐藏</w:t></w:r><w:r><w:sym w:font="Symbol" w:char="F0B3"/><w:t>5</w:t><w:br/><w:t>丁</w:t></w:r>"#.to_owned(),
    ];
    let body =
        format!("<w:sdt><w:sdtContent>{}</w:sdtContent></w:sdt>", paragraph("", &content.concat()));
    assert_eq!(words(&[body], &[]), "第三条甲乙丙≥5\n丁\n");
}

#[test]
fn a_contents_page_is_not_taken_for_the_chapters() {
    let entry = |title: &str| {
        paragraph(
            r#"<w:tabs><w:tab w:val="right" w:leader="dot"/></w:tabs>"#,
            &(run(title)
                + "<w:r><w:tab/></w:r>"
                + &field("PAGEREF a", &run("2"))
                + "<w:r><w:rPr><w:vanish/></w:rPr><w:t>隐藏</w:t></w:r>"),
        )
    };
    let body = [
        entry("第一章 总则"),
        entry("第二章 附则"),
        plain("第一章 总则"),
        plain("第一条 甲。"),
        plain("第二章 附则"),
        plain("第二条 乙。"),
    ];
    let text = words(&body, &[]);
    assert!(text.starts_with("第一章 总则……2\n第二章 附则……2\n第一章 总则\n"), "{text}");
    let doc = tiaowen_syntax::parse(&text);
    assert_eq!(doc.ids().filter(|&id| doc[id].kind == tiaowen_syntax::Kind::Chapter).count(), 2);
}

#[test]
fn tables_are_rows_unless_they_only_frame_the_text() {
    let merged = format!(r#"<w:tcPr><w:gridSpan w:val="2"/></w:tcPr>{}"#, plain("股东会"));
    let limits = table(&[
        &[&plain("审批人"), &(plain("300万元") + &plain("以上")), &plain("")],
        &[&merged, &plain("a|b")],
    ]);
    assert_eq!(words(&[limits], &[]), "|审批人|300万元 以上||\n|股东会||a/b|\n");
    let frame = table(&[&[&plain("第一条"), &(plain("甲。") + &plain("乙。"))]]);
    assert_eq!(words(&[frame], &[]), "第一条\n甲。\n乙。\n");
}

#[test]
fn a_text_box_is_read_once() {
    let drawn = |tag: &str| {
        format!("<w:{tag}><w:txbxContent>{}</w:txbxContent></w:{tag}>", plain("框内。"))
    };
    let choices = format!(
        "<w:r><mc:AlternateContent><mc:Choice>{}</mc:Choice><mc:Fallback>{}</mc:Fallback></mc:AlternateContent></w:r>",
        drawn("drawing"),
        drawn("pict")
    );
    assert_eq!(
        words(&[paragraph("", &(run("正") + &choices + &run("文。")))], &[]),
        "正文。\n框内。\n"
    );
}

#[test]
fn deleted_words_still_shape_the_rejected_version() {
    let deleted = |text: &str| {
        paragraph(
            "",
            &format!("<w:del {CHANGED_BY}><w:r><w:delText>{text}</w:delText></w:r></w:del>"),
        )
    };
    let text_box =
        format!("<w:r><w:pict><w:txbxContent>{}</w:txbxContent></w:pict></w:r>", deleted("框内。"));
    let file = document(
        &(paragraph("", &text_box) + &table(&[&[&deleted("董事会"), &plain("30万元")]])),
        &[],
    );
    assert_eq!(
        read_with(&file, "a.docx", Changes::Rejected).unwrap().text,
        "框内。\n|董事会|30万元|\n"
    );
}

#[test]
fn tracked_changes_give_two_versions() {
    let changed = |kind: &str, text: &str| {
        format!(
            "<w:{kind} {CHANGED_BY}>{}</w:{kind}>",
            run(text).replace("w:t", if kind == "del" { "w:delText" } else { "w:t" })
        )
    };
    let article = r#"<w:numPr><w:numId w:val="1"/></w:numPr>"#;
    let whole = |kind: &str, text: &str| {
        paragraph(
            &format!("{article}<w:rPr><w:{kind} {CHANGED_BY}/></w:rPr>"),
            &changed(kind, text),
        )
    };
    let body = [
        whole("ins", "新增。"),
        paragraph(
            article,
            &[run("超过"), changed("del", "30"), changed("ins", "50"), run("万元。")].concat(),
        ),
        whole("del", "删去。"),
        whole("moveFrom", "移动。"),
        paragraph(
            &format!("{article}<w:pPrChange {CHANGED_BY}><w:pPr/></w:pPrChange>"),
            &run("升为一条。"),
        ),
        whole("moveTo", "移动。"),
        table(&[&[&plain("甲"), &plain("乙")]])
            .replace("<w:tr>", &format!("<w:tr><w:trPr><w:del {CHANGED_BY}/></w:trPr>")),
    ];
    let file =
        document(&body.concat(), &[("numbering", &(articles_and_items() + &list(1, 1, "")))]);
    assert_eq!(
        text_of("a.docx", &file),
        "第一条 新增。\n第二条 超过50万元。\n第三条 升为一条。\n第四条 移动。\n"
    );
    let before = read_with(&file, "a.docx", Changes::Rejected).unwrap();
    assert_eq!(
        before.text,
        "第一条 超过30万元。\n第二条 删去。\n第三条 移动。\n升为一条。\n|甲|乙|\n"
    );
    assert!(before.has_tracked_changes);
}
