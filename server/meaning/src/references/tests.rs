use proptest::prelude::*;

use super::*;
use crate::Model;

const BASE: &str = "印章管理制度
第一章 总则
第一条 为规范印章管理，制定本制度。
第二条 下列文件应当用印：
（一）合同；
（二）公告：
1.临时公告；
2.定期报告；
（三）函件；
（四）证明。
空白文件不得用印。
第三条 印章由办公室保管。
第二章 附则
第四条 本制度由董事会解释。
第五条 用印应当登记。
";

/// Each reference of `text`, as its target's citation or the name of its state.
fn targets_in(text: &str) -> Vec<String> {
    let Model { doc, references, .. } = &Model::new(text);
    let describe = |reference: &Reference| match &reference.resolution {
        Resolution::Resolved(_) => {
            let covered = references.covered(doc, reference).into_iter();
            covered.map(|id| doc.cite(id).unwrap_or_default()).collect::<Vec<_>>().join("+")
        }
        Resolution::External => "external".to_owned(),
        Resolution::Ambiguous(_) => "ambiguous".to_owned(),
        Resolution::Dangling { .. } => "dangling".to_owned(),
    };
    references.all().iter().map(describe).collect()
}

/// `words` go on from article 5 of [`BASE`].
#[track_caller]
fn check(words: &str, expected: &str) {
    assert_eq!(targets_in(&format!("{BASE}{words}")).join(" "), expected, "in {words}");
}

#[test]
fn absolute_at_every_level() {
    check("见本制度第三条。", "第三条");
    check("见第 3 条。", "第三条");
    check("见第二条第二款。", "第二条第二款");
    check("见第二条第一款第（三）项。", "第二条第一款第（三）项");
    check("见第二条第三项。", "第二条第一款第（三）项");
    check("见第二条第(二)项第2目。", "第二条第一款第（二）项第2目");
    check("见第二条的第二款。", "第二条第二款");
    check("见本制度第一章。", "第一章");
    check("见第一章第三条。", "第三条");
}

#[test]
fn lists_and_ranges_inherit() {
    check("见第一、三条。", "第一条 第三条");
    check("见第二条第一款、第二款和第三条。", "第二条第一款 第二条第二款 第三条");
    check("见第一条至第三条。", "第一条 第二条+第三条");
    check("见第二条（一）、（三）的规定。", "第二条第一款第（一）项 第二条第一款第（三）项");
    check("见第二条第（三）～（四）项。", "第二条第一款第（三）项 第二条第一款第（四）项");
}

#[test]
fn relative() {
    check("违反前款规定的，给予警告。", "第五条第一款");
    check("登记簿保存十年。\n前两款适用于分公司。", "第五条第一款+第五条第二款");
    check("违反本条第一款的，给予警告。", "第五条第一款");
    check("第六条 前条适用于本章所称分公司。", "第五条 第二章");
    check("登记事项：\n（一）用途；\n（二）前项用途的批准人。", "第五条第二款第（一）项");
    check(
        "登记事项：\n1.用途；\n2.份数；\n3.上述第1、2项的批准人。",
        "第五条第二款第1项 第五条第二款第2项",
    );
    check("适用第三条，但该条规定的保管人除外。", "第三条 第三条");
}

#[test]
fn bare_items_go_on_in_the_list_last_cited() {
    check(
        "属于第二条第（一）项的，由法务部审核；属于第（三）项的，由办公室在收到之日起三个工作日内审核完毕；属于第（四）项的，不必审核。",
        "第二条第一款第（一）项 第二条第一款第（三）项 第二条第一款第（四）项",
    );
}

#[test]
fn dangling_at_every_level() {
    for words in
        ["第九条", "第三章", "第三条第二款", "第二条第（五）项", "第二条第（二）项第3目", "附件2"]
    {
        check(&format!("详见{words}。"), "dangling");
    }
    check("第六条 前款适用于分公司。", "dangling");
}

#[test]
fn a_number_means_the_list_that_is_marked_as_it_is() {
    let article =
        "第六条 用印程序\n1、申请应当写明：\n（1）事由；\n（2）份数。\n{}\n2、审批。\n3、登记。\n";
    let cited = |words: &str| targets_in(&format!("{BASE}{}", article.replace("{}", words)));
    assert_eq!(cited("口头申请应当说明上述第（2）项。"), ["第六条第1项第（2）目"]);
    assert_eq!(cited("加急的，免去第3项。"), ["第六条第3项"]);
    check(&format!("{}第七条 见第六条第（2）项。", article.replace("{}", "")), "ambiguous");
}

#[test]
fn other_instruments_never_dangle() {
    check("依照《公司法》第一百八十条、第一百八十一条第二款。", "external external");
    check("依照公司章程第九十条。", "external");
    check("依照《证券法》（2019年修订）第八十条。", "external");
    check("依照第6.3.7条。", "external");
    check("依照该办法第九条。", "external");
    check("依照《公司法》第二十条和本制度第三条。", "external 第三条");
    check("依照《公司法》第二十条。另见第三条。", "external 第三条");
    check("依照本《制度》第三条。", "第三条");
}

#[test]
fn an_amendment_cites_the_text_that_it_amends() {
    check("删去第二十条。", "external");
    check("将第三十条改为第二十九条。", "external external");
    check("其中第四十条修改为如下内容。", "external");
}

#[test]
fn words_that_only_look_like_references() {
    for words in [
        "本条例",
        "基本条件",
        "本项目",
        "本章程",
        "第一项目部",
        "第九条生产线",
        "本条线",
        "第二项议案",
        "该项所得",
        "提前款项",
        "合同条款",
        "前三项之和",
        "第一时间",
        "附件一式两份",
    ] {
        check(&format!("关于{words}。"), "");
    }
}

#[test]
fn a_citation_may_be_wrapped() {
    check("分公司使用印章的，其保管事宜同样适用本制度第\n\n三条的规定。", "第三条");
}

#[test]
fn paragraphs_that_were_run_together_cannot_be_counted() {
    check(
        "第六条 用印应当申请。 违反前款的，给予警告。 第一款适用于分公司。",
        "ambiguous ambiguous",
    );
}

#[test]
fn decimal_numbers() {
    let text = "1.1 用印应当申请。\n1.2 用印应当登记。\n2.1 分公司适用第1.2条和第1.9条。";
    assert_eq!(targets_in(text), ["第1.2条", "dangling"]);
}

#[test]
fn each_instrument_has_its_own_articles() {
    let text = format!("{BASE}\n档案管理办法\n第一条 档案应当编号。\n第二条 适用第一条和第五条。");
    assert_eq!(targets_in(&text), ["第一条", "dangling"]);
}

const PIECES: [&str; 36] = [
    "\n第六条 ",
    "\n第七条 ",
    "\n（一）",
    "\n（二）",
    "\n1.",
    "\n",
    "第",
    "一",
    "二",
    "9",
    "1.2",
    "条",
    "款",
    "项",
    "章",
    "之一",
    "本条",
    "前款",
    "前两款",
    "上述",
    "（",
    "）",
    "、",
    "至",
    "。",
    "“",
    "”",
    "《",
    "》",
    "规定的",
    "所列",
    "家庭成员（见",
    "第二条",
    "标准",
    "附件",
    "𠀀a",
];

proptest! {
    #[test]
    fn any_run_of_citing_words_is_safe(pieces in prop::collection::vec(prop::sample::select(&PIECES[..]), 0..40)) {
        let model = Model::new(&format!("{BASE}{}", pieces.concat()));
        let mut end = 0;
        for reference in model.references.all() {
            prop_assert!(end <= reference.range.start && !model.doc.text(&reference.range).is_empty());
            end = reference.range.end;
        }
        for doubt in aim::review(&model, &|_| false) {
            prop_assert!((0.0..=1.001).contains(&doubt.probability));
        }
    }
}
