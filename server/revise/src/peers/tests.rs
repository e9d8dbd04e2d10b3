use tiaowen_meaning::approval::{Approver, Outcome, Party};
use tiaowen_meaning::topics::Topic;

use super::*;

fn model(articles: &str) -> Model {
    Model::new(&format!(
        "示例股份有限公司\n关联交易管理制度\n第一条 根据《创业板股票上市规则》制定本制度。\n第二条 {articles}"
    ))
}

fn compared(subject: &str, peers: &[&str]) -> Comparison {
    let peers: Vec<Peer> =
        peers.iter().map(|text| Peer { name: "peer".into(), model: model(text) }).collect();
    compare("own", &model(subject), &peers, &Settings::new(jiff::civil::date(2026, 12, 20)))
}

#[test]
fn lacking_takes_more_than_half_of_the_peers() {
    let (counter, plain) = ("为控股股东提供担保的，对方应当提供反担保。", "关联交易应当公允。");
    let lacks = |own, peers: &[&str]| {
        compared(own, peers).lacking.iter().any(|lack| lack.topic == Topic::CounterGuarantee)
    };
    assert!(lacks(plain, &[counter, counter, plain]));
    assert!(!lacks(plain, &[counter, plain]));
    assert!(!lacks(counter, &[counter, counter]));
    assert!(lacks("为控股股东提供担保的，对方无需提供反担保。", &[counter]));
}

#[test]
fn each_peers_tier_is_weighed_against_the_subjects() {
    let tier = |size: &str| format!("与关联法人的交易{size}的，由董事会审议。");
    let peers =
        ["金额达到300万元", "金额在100万元以上", "金额超过300万元", "金额占净资产1%以上"].map(tier);
    let comparison = compared(&tier("金额在300万元以上"), &peers.each_ref().map(String::as_str));
    let [row] = &comparison.thresholds[..] else { panic!("{comparison:?}") };
    assert_eq!((row.outcome, row.party), (Outcome::Approval(Approver::Board), Some(Party::Legal)));
    assert!(row.rules[0].source.ends_with("第7.2.7条"));
    let weighed: Vec<_> = row.cells.iter().filter_map(|cell| cell.strictness).collect();
    assert_eq!(
        weighed,
        [Strictness::Same, Strictness::Stricter, Strictness::Looser, Strictness::Crosswise]
    );
}

#[test]
fn deals_that_only_a_tiny_company_could_make_do_not_count() {
    let board = |amount: &str| format!("与关联自然人的交易金额在{amount}以上的，由董事会审议。");
    let subject = board("50万元") + "占总资产30%以上的，由股东会审议。";
    let comparison = compared(&subject, &[&board("30万元")]);
    assert_eq!(comparison.thresholds[0].cells[1].strictness, Some(Strictness::Stricter));
}

#[test]
fn the_operative_sentence_is_shown_and_not_the_principle() {
    let text =
        "关联交易遵循关联董事回避的原则。\n第三条 关联董事不得表决，也不得代理其他董事表决。";
    let comparison = compared(text, &[]);
    let row = comparison.topics.iter().find(|row| row.topic == Topic::DirectorRecusal).unwrap();
    assert_eq!(
        row.wordings[0].as_ref().unwrap().place,
        Place { provision: "第三条".into(), line: 5 }
    );
}

#[test]
fn a_built_in_policy_is_not_its_own_peer() {
    assert_eq!(Peer::built_in(&model("略。")).len(), 5);
    assert_eq!(Peer::built_in(&Model::new(CORPUS[0].1)).len(), 4);
}
