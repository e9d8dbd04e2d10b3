//! Fixtures for the exchange rules.

use crate::{Diagnostic, Rule, testing};

pub const SSE: &str = "《上海证券交易所股票上市规则》";
pub const STAR: &str = "《上海证券交易所科创板股票上市规则》";
pub const SZSE: &str = "《深圳证券交易所股票上市规则》";
pub const CHINEXT: &str = "《深圳证券交易所创业板股票上市规则》";
pub const BSE: &str = "《北京证券交易所股票上市规则》";
pub const NEEQ: &str = "《全国中小企业股份转让系统挂牌公司治理规则》";
/// Either of the two Shenzhen boards.
pub const SHENZHEN: &str = "深圳证券交易所的规定";

pub fn document(title: &str, rules: &str, article: &str) -> String {
    format!("示例科技股份有限公司\n{title}\n第一条 根据{rules}，制定本制度。\n第二条 {article}")
}

pub fn policy(rules: &str, article: &str) -> String {
    document("关联交易管理制度", rules, article)
}

/// The one finding that `article` gives.
#[track_caller]
pub fn fires(rule: &Rule, rules: &str, article: &str) -> Diagnostic {
    let mut found = testing::fires(rule, &policy(rules, article));
    assert_eq!(found.len(), 1, "{found:#?}");
    found.remove(0)
}

#[track_caller]
pub fn quiet(rule: &Rule, rules: &str, article: &str) {
    testing::quiet(rule, &policy(rules, article));
}

/// `article` after the rule's fixes.
pub fn fixed(rule: &Rule, rules: &str, article: &str) -> String {
    testing::fixed(rule, &policy(rules, article))[policy(rules, "").len()..].to_owned()
}
