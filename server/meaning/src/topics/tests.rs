use proptest::prelude::*;

use super::*;

fn read(article: &str) -> (Model, Topics) {
    let model = Model::new(&format!("关联交易管理制度\n第一条 {article}"));
    let topics = Topics::new(&model);
    (model, topics)
}

#[test]
fn topics_that_only_peers_are_compared_on() {
    for (topic, on_it, near_miss) in [
        (Topic::WrittenAgreement, "与关联人交易须订立书面合同。", "董事应当书面报告关联关系。"),
        (Topic::PartyRegister, "董事应当及时申报关联方名单。", "财务部应当查阅关联方名单。"),
        (Topic::StateOwnership, "仅因同受国资委控制的，不构成关联关系。", "重大交易须报国资委。"),
        (Topic::AnnualEstimate, "日常关联交易可按年度预估金额。", "或有对价按预计的最高金额计算。"),
        (Topic::SpecialMeeting, "独立董事专门会议应当事先审议。", "独立董事应当出席会议。"),
        (Topic::MisuseOfFunds, "控股股东不得占用公司资金。", "公司应当节约使用资金。"),
    ] {
        assert!(read(on_it).1.affirms(topic), "{on_it}");
        assert!(!read(near_miss).1.affirms(topic), "{near_miss}");
    }
}

#[test]
fn provisions_in_lists_and_in_other_words() {
    let list =
        "下列事项由股东会审议：\n（一）无具体金额的日常交易；\n（二）非关联董事少于三名的交易。";
    for (topic, on_it, near_miss) in [
        (Topic::OpenAmount, list, "下列事项应当登记：\n（一）无具体金额的日常交易。"),
        (Topic::TooFewDirectors, list, "下列情形应当记录：\n（一）非关联董事少于三名。"),
        (
            Topic::TooFewDirectors,
            "有表决权的董事不足三名的，改由股东会审议。",
            "董事不足三名的，由股东会补选。",
        ),
        (
            Topic::DirectorProxy,
            "关联董事不得接受非关联董事的委托。",
            "非关联董事不得委托关联董事出席。",
        ),
        (
            Topic::AuditOrAppraisal,
            "标的是股权的，须作审计；是其他资产的，须作评估。",
            "公司应当评估交易风险。",
        ),
    ] {
        assert!(read(on_it).1.affirms(topic), "{on_it}");
        assert!(!read(near_miss).1.affirms(topic), "{near_miss}");
    }
}

#[test]
fn an_entry_is_read_with_its_lead_in_however_the_list_is_laid_out() {
    for list in
        ["\n（一）领取红利；\n（二）承销债券。", "\n领取红利；\n承销债券。", "领取红利；承销债券。"]
    {
        let (_, topics) =
            read(&format!("下列交易免于提交股东会审议：{list}\n第二条 承销费用由财务部核算。"));
        let reliefs: Vec<_> =
            topics.all().iter().filter_map(|it| Some((it.topic, it.relief?))).collect();
        assert_eq!(
            reliefs,
            [Topic::ExemptUnderwriting, Topic::ExemptDividends]
                .map(|topic| (topic, Relief::Shareholders)),
            "{list}"
        );
    }
}

#[test]
fn a_statement_takes_in_the_list_that_it_leads() {
    let (model, topics) =
        read("下列交易在十二个月内累计计算：\n（一）与同一关联人的交易。\n已审议的不再计入。");
    let [statement] = topics.on(Topic::Cumulation) else { panic!("{topics:?}") };
    assert!(model.doc.text(&statement.range).ends_with("与同一关联人的交易。"));
    assert_eq!(
        (model.doc.text(&statement.focus), statement.figure),
        ("十二个月", Some(Figure::Months(12)))
    );
}

const PIECES: &[&str] = &[
    "关联人",
    "关联董事",
    "非关联董事",
    "独立董事",
    "关系密切的家庭成员",
    "配偶",
    "及其",
    "父母",
    "满",
    "18周岁",
    "为",
    "不得",
    "可以",
    "免于",
    "担保",
    "财务资助",
    "参股公司",
    "股东大会",
    "监事会",
    "董事、监事",
    "过半数",
    "5%以上",
    "持有",
    "十二个月内",
    "累计计算",
    "同意",
    "不足",
    "两人",
    "回避",
    "交易对方",
    "具有证券业务资格",
    "包括",
    "除",
    "外",
    "（",
    "）",
    "，",
    "。",
    "；",
    "：",
    "\n",
    "\n（一）",
    "\n第二条 ",
    "本条第（一）项",
    "𠀀",
    "é",
    "99999999年",
    "利率",
];

proptest! {
    #[test]
    fn any_text_gives_ranges_that_lie_in_it(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..80)) {
        let (model, topics) = read(&pieces.concat());
        for statement in topics.all() {
            prop_assert!(model.doc.prose().get(statement.range.clone()).is_some());
            prop_assert!(model.doc.prose().get(statement.focus.clone()).is_some());
        }
    }
}
