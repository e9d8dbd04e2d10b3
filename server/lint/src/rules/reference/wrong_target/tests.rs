use tiaowen_syntax::numeral;

use super::super::policy;
use super::RULE;
use crate::Severity;
use crate::testing::{findings, fires, fixed, quiet};

#[track_caller]
fn repairs(rest: &str, evidence: &str, repaired: &str) {
    let message = &fires(&RULE, &policy(rest))[0].message;
    assert!(message.contains(evidence), "{message}");
    assert!(fixed(&RULE, &policy(rest)).contains(repaired), "{message}");
}

#[test]
fn the_target_lacks_what_is_asked_of_it() {
    repairs("第七条 展期应当符合⟦第六条⟧所述原则。", "第二条规定了原则，第六条没有", "符合第二条");
    repairs("第七条 担保达到⟦第二条⟧规定的标准的，应当公告。", "金额或比例标准", "达到第五条");
    repairs("第七条 ⟦第六条⟧所列的“营业执照”应当盖章。", "“营业执照”", "第三条所列");
    repairs(
        "第七条 被担保人的资信状况（核查办法见⟦第六条⟧）恶化的，应当报告。",
        "“资信状况”",
        "见第四条",
    );
}

#[test]
fn the_wrong_item() {
    repairs(
        "第七条 会计师应当审计财务报表（见第三条⟦第（三）项⟧）。",
        "“财务报表”",
        "第三条第（二）项",
    );
}

#[test]
fn a_list_that_differs_from_its_twins() {
    let rest = "第七条 分公司担保的，适用第四条、第五条。\n第八条 展期的，适用第四条、第五条。\n第九条 变更主合同的，适用第四条、⟦第六条⟧。";
    repairs(rest, "措辞相同", "主合同的，适用第四条、第五条");
}

#[test]
fn the_test_for_another_kind_of_deal() {
    let rest = "第七条 公司租赁房屋的，以年租金作为计算标准。\n第八条 公司对外捐赠的，按照⟦第七条⟧的标准履行程序。";
    assert!(fires(&RULE, &policy(rest))[0].message.contains("捐赠的标准"));
}

#[test]
fn many_references_off_by_the_same_step() {
    let rest = "第七条 未按⟦第二条⟧提交材料的，不予受理。\n第八条 财务部依照⟦第三条⟧核查资信状况，应当形成记录。\n第九条 依照⟦第四条⟧提交股东会审议的担保，应当公告。";
    repairs(rest, "3 处引用的序号都小了 1", "未按第三条提交");
}

#[test]
fn a_paragraph_came_between() {
    let rest = "第七条 公司应当建立担保台账。\n印章由办公室保管。\n⟦前款⟧规定的担保台账每月核对。";
    repairs(rest, "提到“担保台账”的是第七条第一款", "本条第一款规定的担保台账");
}

#[test]
fn right_references() {
    for rest in [
        "第七条 展期应当符合第二条所述原则。",
        "第七条 担保达到第五条规定的标准的，应当公告。",
        "第七条 违反第六条的，给予警告。",
        "第七条 除第六条的规定外，单笔担保额超过净资产10%的，提交股东会审议前应当公告。",
        "第七条 单笔担保额超过净资产10%的，提交股东会审议前应当公告，第四条另有规定的除外。",
        "第七条 子公司参照第三条至第六条执行。",
        "第七条 达到第五条标准的担保应当公告。\n第八条 达到第七条规定的标准的，还应当报告。",
        "第七条 第三条所列的“资质证书”应当盖章。",
        "第七条 公司应当建立担保台账。\n台账保存十年。\n前款规定的担保台账每月核对。",
        "第七条 达到《上市规则》第二条规定的标准的，应当公告。",
    ] {
        quiet(&RULE, &policy(rest));
    }
}

#[test]
fn a_paragraph_came_before_words_that_go_on_from_an_earlier_one() {
    for (first, last) in [
        (
            "被担保人逾期未偿还贷款本息的，财务部应当启动追偿程序。",
            "⟦前款⟧情形下，逾期未偿还贷款本息超过三十日的，应当公告。",
        ),
        (
            "反担保物为房屋、土地使用权的，应当办理抵押登记。",
            "未依照⟦前款⟧就房屋、土地使用权办理抵押登记的，不得放款。",
        ),
        ("担保合同应当载明：\n（一）期限；\n（二）范围。", "⟦前款⟧各项内容缺一不可。"),
    ] {
        let rest = format!("第七条 {first}\n印章由办公室保管。\n{last}");
        repairs(&rest, "第七条第一款", "本条第一款");
    }
}

#[test]
fn the_paragraph_before_may_be_meant() {
    for (second, last) in [
        ("前款程序由法务部协助办理。", "前款情形下，逾期未偿还贷款本息超过三十日的，应当公告。"),
        (
            "逾期未偿还贷款的，还应当冻结其账户。",
            "前款情形下，逾期未偿还贷款本息超过三十日的，应当公告。",
        ),
        ("追偿可以采取催告、仲裁、诉讼方式。", "前款各项措施由法务部实施。"),
    ] {
        let first = "被担保人逾期未偿还贷款本息的，应当：\n（一）报告；\n（二）追偿。";
        quiet(&RULE, &policy(&format!("第七条 {first}\n{second}\n{last}")));
    }
}

/// A policy whose article 7 has these items, and then `rest`.
fn with_items(lead_in: &str, items: &str, rest: &str) -> String {
    let numbered = (1..).zip(items.split(' '));
    let items: String =
        numbered.map(|(at, item)| format!("（{}）{item}；\n", numeral::chinese(at))).collect();
    format!("第七条 {lead_in}：\n{items}{rest}")
}

#[test]
fn an_item_was_added_among_the_day_to_day_deals() {
    let deals = "转让资产 对外投资 租入设备 购买原材料 出售商品 提供劳务 委托销售 放弃权利";
    let cite = |items: &str| {
        with_items(
            "交易包括下列事项",
            deals,
            &format!("第八条 第七条{items}所列日常交易可以按年预计。"),
        )
    };
    repairs(&cite("⟦第（三）项至第（六）项⟧"), "第（七）项", "第（四）项至第（七）项");
    repairs(&cite("⟦第（五）项至第（八）项⟧"), "第（四）项", "第（四）项至第（七）项");
    quiet(&RULE, &policy(&cite("第（四）项至第（七）项")));
    quiet(&RULE, &policy(&cite("第（四）项至第（六）项")));
    quiet(&RULE, &policy(&cite("第（四）项至第（八）项").replace("放弃权利", "工程承包")));
}

#[test]
fn an_item_was_added_before_those_whose_families_count() {
    let people = |items: &str, cited: &str| {
        with_items(
            "下列自然人不得由公司担保",
            items,
            &format!("第八条 第七条{cited}所述人士的家庭成员同样受限。"),
        )
    };
    let items = "公司的法律顾问 持股5%以上的自然人 公司的董事和经理 母公司的管理人员";
    repairs(
        &people(items, "⟦第（一）项、第（二）项⟧"),
        "公司的董事和经理",
        "第（二）项、第（三）项",
    );
    quiet(&RULE, &policy(&people(items, "第（二）项、第（三）项")));
    quiet(&RULE, &policy(&people(items, "第（一）项至第（三）项")));
    // This is no list of related people, so nothing in it is a must.
    quiet(&RULE, &policy(&people("交易对方 其控制人 在其处任职的董事", "第（一）项、第（二）项")));
}

#[test]
fn citations_that_deal_out_a_list_stop_short_of_its_end() {
    let faults = "越权签约 漏报台账 私刻印章 隐瞒逾期 伪造材料 销毁档案 收受财物";
    let deal_out = |last: &str| {
        let rest = format!(
            "有前款第（一）项、第（二）项行为的，给予警告；有前款第（三）项、第（四）项行为的，给予记过；有前款{last}行为的，予以辞退。"
        );
        with_items("经办人不得有下列行为", faults, &rest)
    };
    let found = fires(&RULE, &policy(&deal_out("第（五）项、第（六）项")));
    assert!(
        found.iter().any(|found| found.message.contains("“收受财物”看来也在其列")),
        "{found:#?}"
    );
    quiet(&RULE, &policy(&deal_out("第（五）项至第（七）项")));
    let one_citation = "有前款第（五）项、第（六）项行为的，予以辞退。";
    quiet(&RULE, &policy(&with_items("经办人不得有下列行为", faults, one_citation)));
}

#[test]
fn a_range_may_stop_before_an_entry_that_would_fit_too() {
    let conditions = "已缴清保证金 持有营业执照 上年度没有亏损 已通过评审，取得入库证明";
    let rest = "第八条 申请评审应当提交第七条第（一）项至第（三）项规定的证明材料。";
    let found = findings(&RULE, &policy(&with_items("被担保人应当具备下列条件", conditions, rest)));
    assert!(found.iter().all(|found| found.severity < Severity::Warning), "{found:#?}");
}

#[test]
fn articles_cited_together_belong_together() {
    let cite = |articles: &str| {
        format!(
            "第七条 差旅费凭票据实报销。\n第八条 抵押物应当评估价值，并办理抵押登记。\n\
             第九条 抵押物评估价值下降的，应当追加抵押物，并办理抵押登记。\n\
             第十条 追加抵押物仍不足评估价值的，应当注销抵押登记。\n第十一条 食堂按月结算。\n\
             第十二条 车辆统一调度。\n第十三条 分支机构参照{articles}执行。\n第十四条 本制度自发布之日起施行。"
        )
    };
    repairs(&cite("⟦第七条、第八条、第九条⟧"), "第十条", "第八条、第九条、第十条");
    quiet(&RULE, &policy(&cite("第八条、第九条、第十条")));
}

#[test]
fn what_is_added_to_the_cited_thing_says_nothing_of_the_target() {
    let conditions = "品行良好 具有高级会计职称并从事审计工作满五年 身体健康";
    for rest in [
        "符合前款第（一）项规定条件并具有高级会计职称、从事审计工作满五年的，可以担任组长。",
        "前款第（一）项所列人员的助手具有高级会计职称、从事审计工作满五年的，可以列席。",
    ] {
        quiet(&RULE, &policy(&with_items("评审人应当具备下列条件", conditions, rest)));
    }
}

#[test]
fn what_comes_of_meeting_the_target_says_nothing_of_it() {
    for words in [
        "符合第八条规定的员工，均可根据海外派驻计划申请前往分支机构任职。",
        "第八条规定的员工，可以根据海外派驻计划申请前往分支机构任职。",
    ] {
        let plan = "员工根据海外派驻计划申请前往分支机构任职的，由人事部受理。";
        quiet(
            &RULE,
            &policy(&format!("第七条 {plan}\n第八条 员工应当连续任职满三年。\n第九条 {words}")),
        );
    }
}

#[test]
fn a_test_that_makes_an_exception_need_not_hold_one() {
    let rest = "第七条 单笔担保额超过500万元的，由董事会审议。\n第八条 担保额超过1亿元的（反担保除外），可以要求评估。\n\
                第九条 印章由办公室保管。\n第十条 子公司自行决定其担保，但达到第七条标准的除外。";
    quiet(&RULE, &policy(rest));
}

#[test]
fn twin_provisions_are_one_sign_and_not_two() {
    let twin = |place: &str| {
        format!("员工根据海外派驻计划申请前往{place}分支机构任职的，应当符合第八条的规定。\n")
    };
    let severities = |plan: &str| {
        let rest = format!(
            "第七条 {plan}\n第八条 员工应当连续任职满三年。\n第九条 {}{}第十条 本制度自发布之日起施行。",
            twin("欧洲"),
            twin("南美")
        );
        findings(&RULE, &policy(&rest)).iter().map(|found| found.severity).collect::<Vec<_>>()
    };
    assert_eq!(severities("海外派驻计划由人事部编制，分支机构任职另有安排。"), []);
    // However many words they share with a neighbour, it is one wording against the number.
    assert_eq!(
        severities("员工根据海外派驻计划申请前往分支机构任职的，由人事部受理。"),
        [Severity::Info; 2]
    );
}
