//! The exchange rules on the five published policies.

use crate::support::{AS_OF, Scratch, corpus};
use crate::{exchange_findings, is_loud};

#[test]
fn each_policy_has_its_board_and_its_faults() {
    let expected: [(&str, &[&str], &[&str]); 5] = [
        ("guotou-2025.txt", &["chinext"], &["146 financial-assistance", "266 loan-rate"]),
        ("wuxi-2025.txt", &["szse"], &["169 securities-licence"]),
        ("yitian-2025.txt", &["neeq"], &[]),
        ("zhengyuan-2025.txt", &["szse", "chinext"], &["114 securities-licence"]),
        (
            "zhiyang-2023.txt",
            &["star"],
            &[
                "13 meeting-name",
                "131 supervisory-board",
                "149 financial-assistance",
                "268 loan-rate",
            ],
        ),
    ];
    for (name, boards, faults) in expected {
        let report = Scratch::new()
            .run_with_input(&["check", "--format", "json", "--as-of", AS_OF, "-"], corpus(name))
            .json();
        assert_eq!(report["files"][0]["boards"], serde_json::json!(boards), "{name}");
        let loud =
            exchange_findings(&report["files"][0]).into_iter().filter(|finding| is_loud(finding));
        let loud: Vec<String> = loud
            .map(|it| {
                format!("{} {}", it["line"], &it["rule"].as_str().unwrap()["exchange/".len()..])
            })
            .collect();
        assert_eq!(loud, faults, "{name}");
    }
}

#[test]
fn a_policy_is_not_held_to_later_law() {
    let args = ["check", "--format", "json", "--as-of", "2023-12-31", "-"];
    let report = Scratch::new().run_with_input(&args, corpus("zhiyang-2023.txt")).json();
    let rules: Vec<_> =
        exchange_findings(&report["files"][0]).iter().map(|it| &it["rule"]).collect();
    assert_eq!(rules, ["exchange/no-rulebook"]);
}

#[test]
fn the_old_name_of_the_meeting_is_fixed_throughout() {
    let scratch = Scratch::new();
    scratch
        .write("a.txt", corpus("zhiyang-2023.txt"))
        .run(&["check", "--fix", "--as-of", AS_OF, "a.txt"]);
    assert_eq!(
        scratch.read("a.txt").matches("股东会").count(),
        corpus("zhiyang-2023.txt").matches("股东大会").count()
    );
}
