use tiaowen_meaning::Model;
use tiaowen_source::apply_edits;

use super::*;

/// In these texts `|` stands for a line end.
fn model(text: &str) -> Model {
    Model::new(&text.replace('|', "\n"))
}

fn outcome(model: &Model, plan: Result<Plan, Refusal>) -> String {
    apply_edits(model.doc.source(), &plan.unwrap().edits).replace('\n', "|")
}

fn renumbered(text: &str) -> String {
    let model = model(text);
    outcome(&model, renumber(&model))
}

fn inserted(text: &str, place: usize, side: Side) -> String {
    let model = model(text);
    outcome(&model, insert_article(&model, model.doc.articles()[place], side))
}

fn deleted(text: &str, place: usize) -> String {
    let model = model(text);
    outcome(&model, delete_article(&model, model.doc.articles()[place]))
}

fn reasons(remarks: Vec<Remark>) -> Vec<Reason> {
    remarks.into_iter().map(|remark| remark.reason).collect()
}

fn obstacles(text: &str) -> Vec<Reason> {
    reasons(renumber(&model(text)).unwrap_err().obstacles)
}

#[test]
fn a_duplicate_number_moves_what_follows() {
    assert_eq!(
        renumbered(
            "第一条 甲。|第二条 乙。|第二条 新。|第三条 丙。|第四条 依第一条、第三条和《公司法》第三条。"
        ),
        "第一条 甲。|第二条 乙。|第三条 新。|第四条 丙。|第五条 依第一条、第四条和《公司法》第三条。"
    );
}

#[test]
fn a_cited_duplicate_stops_it_unless_only_one_fits() {
    let text = "第一条 甲。|第二条 新。|第二条 乙：|（一）子；|（二）丑。|第三条 依第二条";
    assert!(matches!(obstacles(&format!("{text}。"))[..], [Reason::Ambiguous(_)]));
    assert!(renumbered(&format!("{text}第（二）项。")).ends_with("第四条 依第三条第（二）项。"));
}

#[test]
fn a_heading_without_a_number_is_a_new_one() {
    assert_eq!(
        renumbered(
            "第1条 甲。|第X条 新：|（一）子。|第 条 又新。|第2条 前条之外。|第3条 依第2条。"
        ),
        "第1条 甲。|第2条 新：|（一）子。|第3条 又新。|第4条 第1条之外。|第5条 依第4条。"
    );
    assert_eq!(
        renumbered(
            "第一章 总则|第一条 见第二章。|第【】章 新章|第X条 新。|第二章 附则|第二条 乙。"
        ),
        "第一章 总则|第一条 见第三章。|第二章 新章|第二条 新。|第三章 附则|第三条 乙。"
    );
}

#[test]
fn a_reference_to_what_is_gone_stops_it() {
    assert_eq!(obstacles("第一条 甲。|第三条 丙。|第四条 依第二条。"), [Reason::Gone]);
    assert_eq!(obstacles("第一条 甲。|第三条 依前条。"), [Reason::Gone]);
    assert_eq!(
        obstacles("第一条 甲：|（一）子；|（三）寅。|第二条 依第一条第（二）项。"),
        [Reason::Gone]
    );
}

#[test]
fn a_number_that_the_tree_does_not_show_is_no_gap() {
    assert_eq!(obstacles("第一条 甲。|弟二条 乙。|第三条 丙。"), [Reason::MistypedHeading]);
    let inline = "第一条 甲。|注：1.应当登记。|2.应当归档。";
    assert_eq!(renumbered(inline), inline);
}

#[test]
fn a_fault_that_renumbering_cannot_worsen_is_only_remarked_on() {
    let plan =
        renumber(&model("第一条 甲。|第三条 丙：|（一）子。|第四条 依第三条第（五）项。")).unwrap();
    assert_eq!(plan.changes.last().unwrap().new, "第二条第（五）项");
    assert_eq!(reasons(plan.remarks), [Reason::AlreadyDangling]);
}

#[test]
fn items_lists_and_inherited_prefixes_follow() {
    assert_eq!(
        renumbered(
            "第二条 甲：|(一)子；|(三)寅；|(四)卯：|2、天；|3、地。|又一款。|第三条 依第二条第一款第（三）、（四）项、第二款及第二条第四项第3目。"
        ),
        "第一条 甲：|(一)子；|(二)寅；|(三)卯：|1、天；|2、地。|又一款。|第二条 依第一条第一款第（二）、（三）项、第二款及第一条第三项第2目。"
    );
}

#[test]
fn a_range_takes_in_a_new_article_and_is_spelled_out_after_a_move() {
    let widened = model("第一条 甲。|第X条 新。|第二条 乙。|第三条 依第一条至第二条。");
    assert_eq!(reasons(renumber(&widened).unwrap().remarks), [Reason::RangeWidened]);
    assert!(outcome(&widened, renumber(&widened)).ends_with("依第一条至第三条。"));
    assert_eq!(
        renumbered("第一条 甲。|第三条 丙。|第四条 丁。|第五条 依第一至四条。|第二条 乙。"),
        "第一条 甲。|第二条 丙。|第三条 丁。|第四条 依第一条至第三条、第五条。|第五条 乙。"
    );
}

#[test]
fn an_insert_stays_with_its_article_unless_flattened() {
    let model = model("第一条 甲。|第三条 丙。|第三条之一 增。|第四条 依第三条之一。");
    assert_eq!(
        outcome(&model, renumber(&model)),
        "第一条 甲。|第二条 丙。|第二条之一 增。|第三条 依第二条之一。"
    );
    assert_eq!(
        outcome(&model, renumber_with(&model, Options { flatten: true })),
        "第一条 甲。|第二条 丙。|第三条 增。|第四条 依第三条。"
    );
}

#[test]
fn the_contents_follow_by_title() {
    assert_eq!(
        renumbered(
            "目录|第一章 总则……1|第二章 附则……3|第一章 总则|第一条 甲。|第二章 罚则|第二条 乙。|第二章 附则|第三条 丙。"
        ),
        "目录|第一章 总则……1|第三章 附则……3|第一章 总则|第一条 甲。|第二章 罚则|第二条 乙。|第三章 附则|第三条 丙。"
    );
}

#[test]
fn each_instrument_is_numbered_apart() {
    assert_eq!(
        renumbered(
            "印章办法|第一条 依第三条。|第三条 丙。|档案办法|第一条 依第三条。|第二条 乙。|第三条 丙。"
        ),
        "印章办法|第一条 依第二条。|第二条 丙。|档案办法|第一条 依第三条。|第二条 乙。|第三条 丙。"
    );
}

#[test]
fn decimal_numbers_follow_their_headings() {
    assert_eq!(
        renumbered(
            "第一章 总则|1.1 依第3.1.3条。|第三章 交易|第一节 通则|3.1.1 甲。|1.2 乙。|第二节 披露|3.2.1 丙。|3.1.3 丁。"
        ),
        "第一章 总则|1.1 依第2.2.2条。|第二章 交易|第一节 通则|2.1.1 甲。|2.2 乙。|第二节 披露|2.2.1 丙。|2.2.2 丁。"
    );
    assert_eq!(
        renumbered("第一条 甲。|第三条 丙：|3.1 子；|3.2 依第3.1条。"),
        "第一条 甲。|第二条 丙：|2.1 子；|2.2 依第2.1条。"
    );
}

#[test]
fn numbers_are_spelled_as_the_document_spells_them() {
    let articles = (1..=101).map(|n| tiaowen_syntax::numeral::chinese(n).replace('零', "〇"));
    let text: String = articles.map(|n| format!("第{n}条 甲。|")).collect();
    let text =
        inserted(&text.replacen("甲", "依第一百条、第 100 条、第９９条", 1), 1, Side::Before);
    assert!(text.starts_with("第一条 依第一百〇一条、第 101 条、第１００条。"), "{text}");
    assert!(text.ends_with("第一百〇二条 甲。|"));
    assert_eq!(
        renumbered("第一条 甲：|⑴子；|⑶丑：|A.天；|C.地。"),
        "第一条 甲：|⑴子；|⑵丑：|A.天；|B.地。"
    );
}

#[test]
fn an_inserted_article_is_laid_out_like_its_neighbour() {
    assert_eq!(
        inserted("**第一条** 甲。\r|\r|**第二条** 依前条、第九条。\r|", 0, Side::After),
        "**第一条** 甲。\r|\r|**第二条** 【待补充】\r|\r|**第三条** 依第一条、第十条。\r|"
    );
    assert_eq!(
        inserted(
            "第一章 总则|1.1 依第1.2条、第2.1条。|1.2 乙。|第二章 附则|2.1 丙。",
            1,
            Side::Before
        ),
        "第一章 总则|1.1 依第1.3条、第2.1条。|1.2 【待补充】|1.3 乙。|第二章 附则|2.1 丙。"
    );
    assert_eq!(
        inserted("第一条 甲。|第一条之一 增。|第二条 依第一条之一。", 0, Side::After),
        "第一条 甲。|第一条之一 【待补充】|第一条之二 增。|第二条 依第一条之二。"
    );
}

#[test]
fn a_deleted_article_takes_its_lines_and_narrows_ranges() {
    let text = "第一条 甲。||第二条 乙：||（一）依第四条。||第三条 丙。||第四条 依第一条至第二条、第三条。|";
    assert_eq!(deleted(text, 1), "第一条 甲。||第二条 丙。||第三条 依第一条、第二条。|");
    assert_eq!(deleted("第一条 甲。||第二条 乙。|", 1), "第一条 甲。|");
}

#[test]
fn a_cited_article_is_not_deleted() {
    let model = model("第一条 甲。|第二条 依前条。|第三条 依第一条。");
    let refusal = delete_article(&model, model.doc.articles()[0]).unwrap_err();
    assert!(refusal.message(&model, tiaowen_source::Lang::Zh).contains("第 3 行：“第一条”"));
    assert_eq!(reasons(refusal.obstacles), [Reason::CitesDeleted, Reason::CitesDeleted]);
}
