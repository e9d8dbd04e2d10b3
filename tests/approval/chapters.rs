//! Approval chapters in the styles of each board, sound and faulty. A case is `# a name`, the text,
//! `---`, the threshold rules that must fire, and deals with those who must have the final say.

use crate::support::{AS_OF, Scratch};

fn check(board: &str, cases: &str) {
    let scratch = Scratch::new();
    let mut wrong = Vec::new();
    for case in cases.split("# ").skip(1) {
        let (name, case) = case.split_once('\n').unwrap();
        let (text, expectations) = case.split_once("---\n").unwrap();
        scratch.write("a.txt", format!("甲股份有限公司关联交易管理制度\n{text}"));
        let common = ["a.txt", "--format", "json", "--board", board, "--as-of", AS_OF];
        for line in expectations.lines().filter(|line| !line.is_empty()) {
            let (expected, found) = match line.strip_prefix("findings:") {
                Some(rules) => (rules, threshold_rules(&scratch, &common)),
                None => {
                    let (deal, expected) = line.split_once("->").unwrap();
                    (expected, approvers(&scratch, &common, deal))
                }
            };
            if expected.trim() != found {
                wrong.push(format!("{name}: `{line}`, but found `{found}`"));
            }
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

fn threshold_rules(scratch: &Scratch, common: &[&str]) -> String {
    let diagnostics = scratch.run(&[&["check"], common].concat()).diagnostics();
    let ids = diagnostics.iter().map(|diagnostic| diagnostic["rule"].as_str().unwrap());
    let mut names: Vec<&str> = ids.filter_map(|id| id.strip_prefix("threshold/")).collect();
    names.sort();
    names.join(" ")
}

/// `deal` is a party, an amount, and any other flags without their dashes.
fn approvers(scratch: &Scratch, common: &[&str], deal: &str) -> String {
    let names = ["party=", "amount="].into_iter().chain(std::iter::repeat(""));
    let flags = names.zip(deal.split_whitespace()).map(|(name, value)| format!("--{name}{value}"));
    let flags: Vec<String> = flags.collect();
    let flags: Vec<&str> = flags.iter().map(String::as_str).collect();
    match scratch.run(&[&["route"], common, &flags].concat()).json()["policy"]["approvers"]
        .as_array()
    {
        Some(all) => all.iter().map(|who| who.as_str().unwrap()).collect::<Vec<_>>().join(" "),
        None => "no answer".to_owned(),
    }
}

#[test]
fn sse() {
    check("sse", include_str!("chapters/sse.txt"));
}

#[test]
fn star() {
    check("star", include_str!("chapters/star.txt"));
}

#[test]
fn szse() {
    check("szse", include_str!("chapters/szse.txt"));
}

#[test]
fn chinext() {
    check("chinext", include_str!("chapters/chinext.txt"));
}

#[test]
fn bse() {
    check("bse", include_str!("chapters/bse.txt"));
}

#[test]
fn neeq() {
    check("neeq", include_str!("chapters/neeq.txt"));
}
