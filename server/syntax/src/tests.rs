use proptest::prelude::*;

use crate::{Document, Kind, NodeId, parse};

/// The tree on one line: `label[children]`, with ¶ for a paragraph.
fn outline(text: &str) -> String {
    fn show(doc: &Document, id: NodeId) -> String {
        let name = match doc[id].kind {
            Kind::Paragraph => "¶".to_owned(),
            Kind::Instrument => String::new(),
            kind @ (Kind::Preamble | Kind::Contents | Kind::Signature | Kind::Row) => {
                return format!("{kind:?}");
            }
            _ => doc.text(&doc[id].label).trim().to_owned(),
        };
        let children: Vec<String> =
            doc[id].children.iter().map(|&child| show(doc, child)).collect();
        if children.is_empty() { name } else { format!("{name}[{}]", children.join(" ")) }
    }
    let doc = parse(text);
    doc.fronts().iter().map(|front| show(&doc, front.instrument)).collect()
}

fn prose(text: &str) -> String {
    parse(text).prose().trim_end().to_owned()
}

#[test]
fn every_level_nests() {
    assert_eq!(
        outline(
            "第一编 总则\n第一章 范围\n第一节 通则\n第一条 包括：\n（一）甲：\n1. 乙：\n（1）丙：\n① 丁；\n(二) 戊。\n另一款。\n第一条之一 己。"
        ),
        "[第一编[第一章[第一节[第一条[¶[（一）[1.[（1）[①]]] （二）] ¶] 第一条之一[¶]]]]]"
    );
}

#[test]
fn markdown_and_the_width_of_marks_fold_away() {
    assert_eq!(
        prose(
            "## **第一条** 金额 ３,０００ 万元(含), 占 0.5 ％;\n- (一) \"甲\" ABC Ltd<!-- 注\n释 -->。"
        ),
        "第一条金额3,000万元（含），占0.5%；\n（一）“甲”ABC Ltd。"
    );
}

#[test]
fn a_word_broken_by_a_page_is_whole_and_maps_back() {
    let text = "第一条 用印应当经部门负责人审\n\n- 3 -\n\n批并登记。";
    let doc = parse(text);
    let at = doc.prose().find("审批").unwrap();
    assert_eq!(&text[doc.span(&(at..at + 6)).range()], "审\n\n- 3 -\n\n批");
    assert_eq!(
        tiaowen_source::apply_edits(text, &doc.edits(&(at..at + 6), "核准")),
        "第一条 用印应当经部门负责人核准\n\n- 3 -\n\n并登记。"
    );
}

#[test]
fn running_headers_are_dropped() {
    let header = "\n2\n样本股份有限公司 印章管理制度\n";
    let text = format!(
        "第一条 甲。\n第二条 乙。\n第三条 丙。\n第四条 印章应当存放于{header}保险柜。\n第五条 用印应当{header}登记。"
    );
    assert!(prose(&text).ends_with("第四条印章应当存放于保险柜。\n第五条用印应当登记。"));
}

#[test]
fn a_wrapped_citation_is_no_heading() {
    for wrapped in [
        "违反本制度\n第二条规定的，予以通报。",
        "用印应当按照\n第二条 的规定办理。",
        "所列印章，除\n第二条第一款另有规定外，不得外借。",
        "适用第一条第\n（一）项的规定。",
        "适用第一条、\n第二条。",
    ] {
        assert_eq!(
            outline(&format!("第一条 {wrapped}\n第二条 乙。")),
            "[第一条[¶] 第二条[¶]]",
            "{wrapped}"
        );
    }
}

#[test]
fn no_space_is_needed_after_a_label() {
    assert_eq!(
        outline("第一章总则\n第一条为规范用印，制定本制度。\n第二条所有印章均应编号。"),
        "[第一章[第一条[¶] 第二条[¶]]]"
    );
}

#[test]
fn a_figure_at_the_start_of_a_line_is_no_label() {
    assert_eq!(
        outline("第一条 单笔金额不得超过净资产的\n0.5%，且不得超过\n1.5 亿元。"),
        "[第一条[¶]]"
    );
    assert_eq!(outline("第一条 包括：\n1.甲；\n2.12个月内的乙。"), "[第一条[¶[1. 2.]]]");
}

#[test]
fn text_between_items_stays_in_its_item() {
    assert_eq!(
        outline(
            "第一条 权限\n（一）甲。\n甲的例外。\n（二）乙：\n1、丙；\n丙的说明。\n（三）丁。\n另一款。"
        ),
        "[第一条[¶[（一）[¶] （二）[1、 ¶] （三）] ¶]]"
    );
}

#[test]
fn an_unpunctuated_last_item_does_not_swallow_the_next_paragraph() {
    assert_eq!(
        outline("第一条 包括：\n（一）甲；\n（二）董事会认定的其他情形\n办公室负责解释。"),
        "[第一条[¶[（一） （二）] ¶]]"
    );
}

#[test]
fn run_on_provisions_are_split() {
    assert_eq!(
        outline("第一章 总则 第一条 包括：（一）甲；（二）乙。第二条 丙。第一条规定的除外。"),
        "[第一章[第一条[¶[（一） （二）]] 第二条[¶]]]"
    );
}

#[test]
fn a_gap_in_one_long_line_does_not_hide_later_articles() {
    assert_eq!(outline("第一条 甲。第三条 乙。第四条 丙。"), "[第一条[¶] 第三条[¶] 第四条[¶]]");
}

#[test]
fn captions() {
    let doc = parse(
        "第一条【目的】为规范用印。\n第二条 适用范围\n本制度适用于各部门。\n第三条 职责\n（一）保管。",
    );
    let subjects: Vec<String> = doc.articles().iter().map(|&id| doc.subject(id)).collect();
    assert_eq!(subjects, ["目的", "适用范围", "职责"]);
    assert_eq!(doc.children(doc.articles()[1], Kind::Paragraph).count(), 1);
}

#[test]
fn wrapper_contents_signature_and_annex() {
    let text = "证券代码：800000\n样本股份有限公司印章管理制度\n一、审议情况\n已经董事会通过。\n二、制度内容\n目录\n第一章 总则……1\n第二章 附则……2\n\
                第一章 总则\n第一条 甲。\n第二章 附则\n第二条 乙。\n样本股份有限公司\n董事会\n2026 年 1 月 5 日\n附件一：登记表\n|日期|用途|";
    assert_eq!(
        outline(text),
        "[Preamble Contents 第一章[第一条[¶]] 第二章[第二条[¶]] Signature 附件一：[Row]]"
    );
    let doc = parse(text);
    let front = &doc.fronts()[0];
    let said =
        [&front.title, &front.company, &front.date].map(|range| doc.text(range.as_ref().unwrap()));
    assert_eq!(said, ["样本股份有限公司印章管理制度", "样本股份有限公司", "2026年1月5日"]);
}

#[test]
fn several_instruments() {
    assert_eq!(
        outline(
            "印章管理办法\n第一章 总则\n第一条 甲。\n第二条 乙。\n档案管理办法\n第一章 总则\n第一条 丙。"
        ),
        "[Preamble 第一章[第一条[¶] 第二条[¶]]][Preamble 第一章[第一条[¶]]]"
    );
}

#[test]
fn other_schemes_of_articles() {
    assert_eq!(
        outline("第一章 总则\n1.1 甲：\n（一）乙。\n第二章 附则\n2.1.1 丙。"),
        "[第一章[1.1[¶[（一）]]] 第二章[2.1.1[¶]]]"
    );
    assert_eq!(
        outline("印章管理办法\n一、甲：\n（一）乙。\n二、丙。"),
        "[Preamble 一、[¶[（一）]] 二、[¶]]"
    );
    assert_eq!(outline("购物单\n1. 纸\n2. 笔"), "[Preamble]");
}

#[test]
fn provisions_are_cited_in_full() {
    let doc = parse("第一条 甲。\n第二款包括：\n（一）乙：\n1、丙。\n第二条 包括：\n（一）丁。");
    let cite = |word: &str| doc.cite(doc.node_at(doc.prose().find(word).unwrap())).unwrap();
    assert_eq!(
        [cite("甲"), cite("丙"), cite("丁")],
        ["第一条第一款", "第一条第二款第（一）项第1目", "第二条第（一）项"]
    );
}

#[test]
fn an_article_or_chapter_moved_to_the_top_starts_no_second_instrument() {
    assert_eq!(outline("第三条 丙。\n第一条 甲。\n第二条 乙。"), "[第三条[¶] 第一条[¶] 第二条[¶]]");
    assert_eq!(
        parse("第二章 乙\n第三条 丙。\n第一章 甲\n第一条 甲。\n第二条 乙。").fronts().len(),
        1
    );
    assert_eq!(parse("第一条 甲。\n第二条 乙。\n第一条 丙。\n第二条 丁。").fronts().len(), 2);
}

#[test]
fn links_formulas_and_bullets_from_converters_fold_away() {
    assert_eq!(
        prose(
            "第一条 见[第二条](#art-2)，占 $0.5\\%$ 或 US$5，[2020](3)号：\n-\u{3000}（一）`甲`；\n*注释*"
        ),
        "第一条见第二条，占0.5%或US$5，[2020]（3）号：\n（一）甲；\n注释"
    );
}

#[test]
fn paragraphs_that_a_converter_ran_together_are_parted_at_its_spaces() {
    let others = |end: &str| {
        (2..8).map(|number| format!("第{number}条 丙。丁。{end}\n")).collect::<String>()
    };
    let first = |text: String| outline(&text).split(" 第2条").next().unwrap().to_owned();
    assert_eq!(first(format!("第1条 甲。 前款除外。 \n{}", others(" "))), "[第1条[¶ ¶]");
    assert_eq!(first(format!("第1条 甲。 前款除外。\n{}", others(""))), "[第1条[¶]");
    assert_eq!(
        first(format!("第1条 甲。 乙。 \n{}", others("").replace('。', "。 "))),
        "[第1条[¶]"
    );
}

#[test]
fn an_annex_may_name_its_instrument() {
    assert_eq!(outline("第一条 甲。\n制度附件 2：\n登记表"), "[第一条[¶] 制度附件2：[¶]]");
    assert_eq!(outline("第一条 甲。\n制度附件2另行发布。"), "[第一条[¶ ¶]]");
}

#[test]
fn a_label_at_the_end_of_a_line_takes_the_next_line() {
    assert_eq!(
        outline("第一条 职责是：（1）保管；（2）\n登记；（3）销毁。"),
        "[第一条[¶[（1） （2） （3）]]]"
    );
}

#[test]
fn the_last_of_several_headings_keeps_its_text() {
    let tiers = "第一条 权限如下：\n（一）董事会的审批权限\n超过30万元的交易。\n（二）股东会的审批权限\n超过3000万元的交易。\n担保。";
    assert_eq!(outline(tiers), "[第一条[¶[（一）[¶] （二）[¶ ¶]]]]");
    assert_eq!(
        outline(&format!("{tiers}\n本条金额含本数。")),
        "[第一条[¶[（一）[¶] （二）[¶ ¶]] ¶]]"
    );
    assert_eq!(
        outline("第一条 包括：\n（一）甲；\n（二）乙，即：\n丙。\n另一款。"),
        "[第一条[¶[（一） （二）[¶]] ¶]]"
    );
}

#[test]
fn a_history_of_versions_holds_no_articles() {
    let (body, tree) = ("1.1 甲。\n1.2 乙。", "1.1[¶] 1.2[¶]");
    let rows = "修订记录\n1.0 2021-03-05 初版\n1.1 调整权限 2022年6月1日";
    assert_eq!(outline(&format!("{body}\n{rows}")), format!("[{tree} Signature]"));
    assert_eq!(outline(&format!("{rows}\n{body}")), format!("[Preamble {tree}]"));
    assert_eq!(outline(&format!("{body}\n编制：张三 批准：李四")), format!("[{tree} Signature]"));
    assert_eq!(outline(&format!("{body}\n1.3 生效日期 2022-06-01")), format!("[{tree} 1.3[¶]]"));
    assert_eq!(outline(&format!("{body}\n修订记录应当归档。")), "[1.1[¶] 1.2[¶ ¶]]");
}

#[test]
fn the_space_before_a_latin_word_is_no_part_of_a_citation() {
    let doc = parse("1.1 OA系统由办公室维护。\n1.2 乙。");
    assert_eq!(doc.cite(doc.articles()[0]).unwrap(), "第1.1条");
}

#[test]
fn quoted_articles_belong_to_the_article_that_quotes_them() {
    let text = "第一条 合同应当写明：\n“第七条 甲。\n第八条 乙。”\n第二条 丙。";
    assert_eq!(outline(text), "[第一条[¶ ¶ ¶] 第二条[¶]]");
    assert_eq!(outline(&text.replace('”', "")), "[第一条[¶ ¶] 第八条[¶] 第二条[¶]]");
    let doc = parse(text);
    let quoted = ["写明", "乙", "丙"].map(|word| doc.is_quoted(doc.prose().find(word).unwrap()));
    assert_eq!(quoted, [false, true, false]);
}

fn drafts() -> impl Strategy<Value = String> {
    let pieces = "第一条|第二条|第三条之一|第一章|第二章|第一节|第一编|目录|附件|附：|（一）|(二)|1.|2、|①|1.1|1.2|(i)|第|条|甲|𠮷|⼗|制度|公司|有限公司|2026年1月|。|；|：|，|,|（|）|【|】|\"|**|#|- |<!--|-->|\\|……|3|０| |\u{3000}|\u{200b}|\n|\n|\n|\r\n|\r|\x0c";
    prop::collection::vec(
        prop::sample::select(pieces.split('|').chain(["|"]).collect::<Vec<_>>()),
        0..60,
    )
    .prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_gives_a_sound_tree(text in prop_oneof![4 => drafts(), 1 => any::<String>()]) {
        let doc = parse(&text);
        let mut covered = 0;
        for id in doc.ids() {
            let node = &doc[id];
            for range in [&node.label, &node.body, &node.range] {
                prop_assert!(text.get(doc.span(range).range()).is_some(), "{range:?}");
                prop_assert_eq!(doc.plain(range).is_empty(), doc.text(range).trim_matches('\n').is_empty());
            }
            prop_assert!(node.parent.is_none_or(|parent| doc[parent].range.start <= node.range.start && node.range.end <= doc[parent].range.end));
            covered += node.label.len() + node.body.len();
        }
        prop_assert_eq!(covered, doc.prose().replace('\n', "").len(), "every word is in exactly one node");
    }
}
