use tiaowen_meaning::Model;

use super::{Diff, Mark, Status, Topic};
use crate::Both;
use crate::testing::{policy, settings};

const AIM: &str = "为规范印章的刻制、保管和使用，制定本办法。";
const KEEPING: &str = "印章由办公室指定专人保管，存放于保险柜内。";
const USE: &str = "用印须填写申请单，经部门负责人签字同意。";
const LOSS: &str = "发现遗失的，立即向公安机关报案并登报声明作废。";

fn with_diff<T>(old: &str, new: &str, read: impl FnOnce(&Diff) -> T) -> T {
    let (models, settings) = (Both::new(old, new).map(Model::new), settings());
    read(&Diff::new(models.as_ref(), Both::new(&settings, &settings)))
}

fn statuses(old: &[&str], new: &[&str]) -> Vec<Status> {
    with_diff(&policy(old), &policy(new), |diff| {
        diff.entries.iter().map(|entry| entry.status).collect()
    })
}

/// One article's redline, with [deleted] and {inserted} words.
fn redline(old: &str, new: &str) -> String {
    with_diff(&policy(&[old]), &policy(&[new]), |diff| {
        let row = |row: &super::Row| -> String {
            let pieces = row.pieces.iter().map(|piece| match piece.mark {
                Mark::Label => String::new(),
                Mark::Same => piece.text.new.clone(),
                _ => format!("[{}]{{{}}}", piece.text.old, piece.text.new),
            });
            pieces.collect::<String>().replace("[]", "").replace("{}", "")
        };
        diff.entries.iter().flat_map(|entry| &entry.rows).map(row).collect::<Vec<_>>().join("\n")
    })
}

/// Findings come from other crates' rules, and are left out.
fn highlights(old: &[&str], new: &[&str]) -> Vec<(Topic, String)> {
    with_diff(&policy(old), &policy(new), |diff| {
        let own = diff
            .highlights
            .iter()
            .filter(|each| !matches!(each.topic, Topic::Introduced | Topic::Cured));
        own.map(|each| (each.topic, each.message.clone())).collect()
    })
}

fn topics(old: &str, new: &str) -> Vec<Topic> {
    highlights(&[AIM, old], &[AIM, new]).into_iter().map(|(topic, _)| topic).collect()
}

#[test]
fn every_status() {
    use Status::*;
    let keeping = KEEPING.replace("专人", "两名员工");
    let both = format!("{USE}{LOSS}");
    assert_eq!(statuses(&[AIM, USE], &[AIM, KEEPING, USE]), [Unchanged, Added, Renumbered]);
    assert_eq!(statuses(&[AIM, USE, KEEPING], &[AIM, &keeping]), [Unchanged, Removed, Reworded]);
    assert_eq!(
        statuses(&[AIM, USE, KEEPING], &[KEEPING, AIM, USE]),
        [Moved, Renumbered, Renumbered]
    );
    assert_eq!(statuses(&[AIM, USE, KEEPING], &[&keeping, AIM, USE])[0], MovedAndReworded);
    assert_eq!(statuses(&[AIM, &both], &[AIM, USE, LOSS]), [Unchanged, Split]);
    assert_eq!(statuses(&[AIM, USE, LOSS], &[AIM, &both]), [Unchanged, Merged]);
}

#[test]
fn an_article_that_crosses_a_heading_has_moved() {
    let old = format!("第一章 总则\n第一条 {AIM}\n第二条 {KEEPING}\n第二章 使用\n第三条 {USE}");
    let new = format!("第一章 总则\n第一条 {AIM}\n第二章 使用\n第二条 {KEEPING}\n第三条 {USE}");
    let moved = with_diff(&old, &new, |diff| {
        let changed = diff.entries.iter().filter(|entry| entry.status != Status::Unchanged);
        changed
            .map(|entry| (entry.status, diff.models.new.doc.cite(entry.units.new[0])))
            .collect::<Vec<_>>()
    });
    assert_eq!(moved, [(Status::Moved, Some("第二条".to_owned()))]);
}

#[test]
fn words_figures_and_dates_stay_whole() {
    assert_eq!(redline("由财务部制订细则。", "由财务部制定细则。"), "由财务部[制订]{制定}细则。");
    assert_eq!(redline("限额为3,000万元。", "限额为3,500万元。"), "限额为[3,000万元]{3,500万元}。");
    assert_eq!(
        redline("应在三十日内答复。", "应在三十五日内答复。"),
        "应在[三十日]{三十五日}内答复。"
    );
    assert_eq!(
        redline("自2021年1月1日起施行。", "自2026年7月1日起施行。"),
        "自[2021年1月1日]{2026年7月1日}起施行。"
    );
    assert_eq!(
        redline("适用《招标法》第二十一条。", "适用《招标法》第二十二条。"),
        "适用《招标法》[第二十一条]{第二十二条}。"
    );
    assert_eq!(redline("由门卫负责巡逻。", "由门卫负责巡视。"), "由门卫负责[巡逻]{巡视}。");
}

#[test]
fn an_added_clause_is_marked_from_its_beginning() {
    let (old, new) = ("用印后，经办人应当登记。", "用印后，经办人应当拍照，经办人应当登记。");
    assert_eq!(redline(old, new), "用印后，{经办人应当拍照，}经办人应当登记。");
}

#[test]
fn items_are_paired_by_content() {
    let old = "下列文件可以用印：\n（一）对外合同；\n（二）投标文件。";
    let new = "下列文件可以用印：\n（一）银行询证函；\n（二）对外合同。";
    let marked = "下列文件可以用印：\n{（一）银行询证函；}\n[（一）]{（二）}对外合同[；]{。}\n[（二）投标文件。]";
    assert_eq!(redline(old, new), marked);
}

#[test]
fn wraps_spaces_and_the_width_of_marks_are_no_change() {
    let old = "第一条 金额在30万元以上的合同（含补充协议），由法务部审核：\n（一）主体资格；\n（二）履约能力。";
    let new = "第一条　金额在 ３０ 万元以上的合同(含补充协议),由法\n务部审核:\n\n(一) 主体资格;\n(二) 履约能力｡";
    assert!(!with_diff(old, new, |diff| diff.has_changes()));
}

#[test]
fn a_wrap_that_falls_after_a_full_stop_is_no_change() {
    let articles: Vec<String> =
        (1..=12).map(|count| format!("{KEEPING}{LOSS}{USE}限{count}次。")).collect();
    let old = policy(&articles.iter().map(String::as_str).collect::<Vec<_>>());
    let new = old.replace("报案", "报\n案").replace("柜内。", "柜内。\n");
    assert!(!with_diff(&old, &new, |diff| diff.has_changes()));
}

#[test]
fn dividing_a_paragraph_is_a_change_of_form_only() {
    let (old, new) = (policy(&[&format!("{USE}{LOSS}")]), policy(&[&format!("{USE}\n{LOSS}")]));
    let entry = with_diff(&old, &new, |diff| diff.entries[0].clone());
    assert_eq!((entry.status, entry.is_substantive), (Status::Reworded, false));
}

#[test]
fn a_citation_that_followed_its_target_is_renumbering_and_another_is_not() {
    let cites = |number: &str| format!("违反第{number}条的，给予处分。");
    let old = [AIM, USE, &cites("二")];
    assert_eq!(statuses(&old, &[AIM, LOSS, USE, &cites("三")])[3], Status::Renumbered);
    assert_eq!(highlights(&old, &[AIM, LOSS, USE, &cites("三")]), []);
    assert_eq!(highlights(&old, &[AIM, USE, &cites("一")])[0].0, Topic::Reference);
    assert_eq!(highlights(&old, &[AIM, LOSS, USE, &cites("二")])[0].0, Topic::Reference);
}

#[test]
fn a_replacement_is_stated_once_unless_it_changes_who_decides() {
    let old =
        policy(&["股东大会每年召开一次。", "章程由股东大会解释。", "律师列席股东大会并见证。"]);
    let read = |diff: &Diff| {
        (
            diff.replacements.clone(),
            diff.entries.iter().filter(|entry| entry.is_substantive).count(),
        )
    };
    let (replacements, substantive) = with_diff(&old, &old.replace("股东大会", "股东会"), read);
    assert_eq!(replacements[0].words.as_ref().map(String::as_str), Both::new("股东大会", "股东会"));
    assert_eq!((replacements.len(), replacements[0].count, substantive), (1, 3, 0));
    assert_eq!(with_diff(&old, &old.replace("股东大会", "董事会"), read), (Vec::new(), 3));
}

#[test]
fn changes_of_force() {
    use Topic::*;
    for (old, new, topic) in [
        ("法务部应当审核合同。", "法务部可以审核合同。", DutyRelaxed),
        ("用印后须登记备查。", "用印后可登记备查。", DutyRelaxed),
        ("审计部有权开展抽查。", "审计部必须开展抽查。", DutyImposed),
        ("印章由专人保管，不得转借。", "印章由专人保管。", BanDropped),
        ("员工不得携带印章外出。", "员工可以携带印章外出。", BanDropped),
        ("印章由专人保管。", "印章由专人保管。严禁在空白纸上用印。", BanAdded),
        ("用印应当登记。", "用印应当登记，紧急情况除外。", ExceptionAdded),
        ("除小额采购外，用印应当登记。", "用印应当登记。", ExceptionDropped),
        (
            "下列文件免于登记：\n（一）介绍信。",
            "下列文件免于登记：\n（一）介绍信；\n（二）报价单。",
            ExceptionAdded,
        ),
        ("刻制新章由董事长批准。", "刻制新章由总经理批准。", Approver),
        ("销毁旧章应当登记，并经独立董事同意。", "销毁旧章应当登记。", Approver),
        ("申请单应在五日内归档。", "申请单应在十个工作日内归档。", Figure),
        ("须有半数以上委员到场。", "须有过半数委员到场。", Figure),
    ] {
        assert_eq!(topics(old, new), [topic], "{old} to {new}");
    }
}

#[test]
fn rewording_is_no_change_of_force() {
    for (old, new) in [
        ("法务部必须审核合同。", "法务部应当审核合同。"),
        ("禁止携带印章外出。", "不得携带印章外出。"),
        ("须取得相应资质。", "须取得许可资质。"),
        ("保管人不得少于两人。", "保管人为两人以上。"),
        ("申请单应在五日内归档。", "申请单应在5日内归档。"),
        ("刻制新章由股东大会批准。", "刻制新章由股东会批准。"),
        ("文件包括合同。", "文件包括但不限于合同。"),
        ("印章不得转借，并由专人保管。", "印章由专人保管，不得转借。"),
    ] {
        assert_eq!(topics(old, new), [], "{old} to {new}");
    }
}

#[test]
fn a_moved_threshold_comes_with_a_deal() {
    let tiers = |amount: &str| {
        [
            "为规范公司关联交易，制定本关联交易管理制度。".to_owned(),
            format!("公司与关联自然人的交易金额低于{amount}的，由总经理批准。"),
            format!("公司与关联自然人的交易金额在{amount}以上的，提交董事会审议。"),
        ]
    };
    let (low, high) = (tiers("30万元"), tiers("80万元"));
    let (low, high) = (low.each_ref().map(String::as_str), high.each_ref().map(String::as_str));
    let (topic, message) = highlights(&low, &high).remove(0);
    assert_eq!(topic, Topic::Loosened);
    for words in ["80万元", "与关联自然人成交", "原由董事会决定，现由总经理决定"]
    {
        assert!(message.contains(words), "{message}");
    }
    assert_eq!(highlights(&high, &low)[0].0, Topic::Tightened);
}

#[test]
fn findings_that_are_known_already_give_the_same_highlights() {
    let cites = "违反第二条的，给予处分。";
    with_diff(&policy(&[AIM, USE, cites]), &policy(&[AIM, LOSS, USE, cites]), |diff| {
        let again = Diff::with_findings(diff.models, diff.findings.clone(), settings().lang);
        assert_eq!(diff.highlights[0].topic, Topic::Reference);
        assert_eq!(again.highlights, diff.highlights);
    });
}

#[test]
fn a_gap_that_only_moves_is_not_cured() {
    let tiers = |ceiling: &str| {
        policy(&[
            "为规范公司关联交易，制定本关联交易管理制度。",
            &format!("公司与关联自然人的交易金额低于{ceiling}的，由总经理批准。"),
            "公司与关联自然人的交易金额在30万元以上的，提交董事会审议。",
        ])
    };
    let gaps = |new: &str| {
        with_diff(&tiers("10万元"), &tiers(new), |diff| {
            [&diff.findings.introduced, &diff.findings.cured]
                .map(|found| found.iter().filter(|each| each.rule == "threshold/gap").count())
        })
    };
    assert_eq!((gaps("20万元"), gaps("30万元")), ([1, 0], [0, 1]));
}
