//! A user's own rulebook, named in the configuration.

use crate::exchange_findings;
use crate::support::{AS_OF, Run, Scratch, root};

const ARTICLES: &str = "第二条 与关联自然人的交易金额在30万元以上的，由董事会审议。\n第三条 连续十二个月内的关联交易累计计算。";

/// The example in the manual.
fn group_rulebook() -> String {
    let manual = std::fs::read_to_string(root().join("docs/rulebooks.md")).unwrap();
    let blocks = manual.split("```toml").skip(1).map(|rest| rest.split("```").next().unwrap());
    blocks.into_iter().find(|block| block.contains("[[threshold]]")).unwrap().to_owned()
}

fn check(rulebook: &str, basis: &str, as_of: &str) -> Run {
    check_articles(rulebook, basis, ARTICLES, as_of)
}

fn check_articles(rulebook: &str, basis: &str, articles: &str, as_of: &str) -> Run {
    let scratch = Scratch::new();
    scratch.write("tiaowen.toml", "rulebooks = ['group.toml']").write("group.toml", rulebook);
    scratch.write(
        "a.txt",
        format!("示例股份有限公司\n关联交易管理制度\n第一条 根据{basis}制定本制度。\n{articles}"),
    );
    scratch.run(&["check", "--format", "json", "--as-of", as_of, "a.txt"])
}

fn citing_the_group(run: &Run) -> Vec<String> {
    let report = run.json();
    let findings = exchange_findings(&report["files"][0]).into_iter();
    let mut rules: Vec<String> = findings
        .filter(|it| it["message"].as_str().unwrap().contains("示例集团"))
        .map(|it| it["rule"].as_str().unwrap().to_owned())
        .collect();
    rules.dedup();
    rules
}

#[test]
fn stricter_limits_apply_to_listed_and_unlisted_companies_alike() {
    for basis in ["《上海证券交易所股票上市规则》", "《公司法》"] {
        let rules = citing_the_group(&check(&group_rulebook(), basis, AS_OF));
        assert_eq!(
            rules,
            ["exchange/missing-provision", "exchange/threshold", "exchange/cumulation"],
            "{basis}"
        );
    }
}

#[test]
fn only_on_its_boards_and_from_its_date() {
    let sse = "《上海证券交易所股票上市规则》";
    assert!(citing_the_group(&check(&group_rulebook(), sse, "2025-12-31")).is_empty());
    assert!(
        citing_the_group(&check(&format!("boards = ['star']\n{}", group_rulebook()), sse, AS_OF))
            .is_empty()
    );
}

#[test]
fn thresholds_for_guarantees_and_assistance() {
    let rulebook = "title = '示例集团办法'\n[[threshold]]\ndeals = ['guarantee', 'assistance']\namount = '>= 100万'\nrequires = ['shareholders']";
    let rules = |basis: &str, article: &str| {
        citing_the_group(&check_articles(rulebook, basis, &format!("第二条 {article}"), AS_OF))
    };
    for article in [
        "为关联人提供担保，金额超过500万元的，由股东会审议。",
        "为关联人提供担保的，由董事会审议。",
        "向关联方提供财务资助，金额低于200万元的，由总经理批准。",
    ] {
        assert_eq!(rules("《公司法》", article), ["exchange/threshold"], "{article}");
    }
    for article in [
        "为关联人提供担保，金额在50万元以上的，由股东会审议。",
        "为关联人提供担保的，由股东会审议。",
        "公司不得向关联方提供财务资助。",
        "关联交易金额在3000万元以上的，由股东会审议。",
    ] {
        assert_eq!(rules("《公司法》", article), [""; 0], "{article}");
    }
    // The exchange's own rule on guarantees has already said it.
    assert_eq!(
        rules("《上海证券交易所股票上市规则》", "为关联人提供担保的，由董事会审议。"),
        [""; 0]
    );
}

#[test]
fn a_broken_rulebook_stops_the_check_and_says_where() {
    let run = check(
        "title = '办法'\n[[threshold]]\namount = '十万'\nrequires = ['board']",
        "《公司法》",
        AS_OF,
    );
    assert_eq!(run.code, 2);
    assert!(
        run.stderr.contains("group.toml: 第 3 行") && run.stderr.contains(">= 30万"),
        "{run:?}"
    );
}

#[test]
fn the_manual_lists_every_topic_and_element() {
    use tiaowen_meaning::topics::{Element, Topic};
    let manual = std::fs::read_to_string(root().join("docs/rulebooks.md")).unwrap();
    for id in Topic::ALL.iter().map(|it| it.id()).chain(Element::ALL.iter().map(|it| it.id())) {
        assert!(manual.contains(&format!("`{id}`")), "{id}");
    }
}
