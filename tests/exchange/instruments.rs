//! A file that holds several instruments.

use crate::exchange_findings;
use crate::support::{AS_OF, Scratch};

fn policy(company: &str, rules: &str, article: &str) -> String {
    format!(
        "{company}股份有限公司\n关联交易管理制度\n第一条 根据{rules}制定本制度。\n第二条 {article}\n"
    )
}

/// The lines on which `rule` reports something with `words` in it.
fn lines(text: &str, rule: &str, words: &str) -> Vec<u64> {
    let args = ["check", "--format", "json", "--as-of", AS_OF, "-"];
    let report = Scratch::new().run_with_input(&args, text).json();
    let findings = exchange_findings(&report["files"][0]).into_iter();
    let wanted =
        findings.filter(|it| it["rule"] == rule && it["message"].as_str().unwrap().contains(words));
    wanted.map(|it| it["line"].as_u64().unwrap()).collect()
}

#[test]
fn each_company_is_held_to_its_own_board() {
    let article = "与关联自然人的交易金额超过30万元的，由董事会审议。";
    let text = policy("甲", "《深圳证券交易所股票上市规则》", article)
        + &policy("乙", "《上海证券交易所股票上市规则》", article);
    assert_eq!(lines(&text, "exchange/threshold", "上海"), [8]);
}

#[test]
fn a_policy_after_a_charter_must_be_complete_by_itself() {
    let charter = "甲股份有限公司\n章程\n第一条 公司在北京证券交易所上市。\n第二条 为控股股东担保的，对方应当提供反担保。\n";
    let text = charter.to_owned() + &policy("甲", "公司章程", "关联交易应当公允。");
    assert_eq!(lines(&text, "exchange/missing-provision", "反担保"), [6]);
}
