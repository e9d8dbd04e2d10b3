//! Wrong references in whole policies, through the real binary.

#[path = "tool/amend.rs"]
mod amend;
#[path = "tool/measure.rs"]
mod measure;
#[path = "../support/mod.rs"]
mod support;

use amend::Change;
use serde_json::Value;
use support::{AS_OF, Scratch};
use tiaowen_meaning::Model;

const POLICY: &str = include_str!("policies/related-parties.txt");

const OTHERS: [&str; 2] =
    [include_str!("policies/expenses.txt"), include_str!("policies/inside-information.txt")];

fn reference_findings(scratch: &Scratch) -> Vec<Value> {
    let run = scratch.run(&["check", "--format", "json", "--as-of", AS_OF, "policy.txt"]);
    let mut findings = run.diagnostics();
    findings.retain(|finding| finding["rule"].as_str().unwrap().starts_with("ref/"));
    findings
}

#[test]
fn sound_policies_have_no_findings() {
    for text in OTHERS.iter().chain([&POLICY]) {
        assert_eq!(reference_findings(Scratch::new().write("policy.txt", text)), [] as [Value; 0]);
    }
}

/// No weight is fitted on these policies.
#[test]
fn careless_amendments_are_caught_and_repaired() {
    let models: Vec<Model> = OTHERS.iter().chain([&POLICY]).map(|text| Model::new(text)).collect();
    assert!(models.iter().all(|model| measure::alarms(model).is_empty()));
    let mut total = measure::Tally::default();
    for change in Change::ALL {
        let tally = measure::drafts(models.iter(), change, 20, 1);
        assert!(
            !matches!(change, Change::Articles(_)) || tally.recall() >= 75.0,
            "{change:?}: {tally}"
        );
        total.add(&tally);
    }
    assert!(total.false_alarms * 100 <= total.caught, "{total}");
    assert!(total.repaired * 100 >= total.caught * 95, "{total}");
}

#[test]
fn article_16_wrongly_cites_article_3() {
    let scratch = Scratch::new();
    let wrong = POLICY.replace("达到本制度第十三条规定的标准", "达到本制度第三条规定的标准");
    assert_ne!(wrong, POLICY);
    let findings = reference_findings(scratch.write("policy.txt", &wrong));
    let [finding] = &findings[..] else { panic!("{findings:#?}") };
    assert_eq!(finding["rule"], "ref/wrong-target");
    assert_eq!(finding["severity"], "warning");
    assert_eq!(finding["provision"], "第十六条");
    assert_eq!(finding["fix"]["safe"], false);
    let message = finding["message"].as_str().unwrap();
    assert!(
        message.starts_with("第三条") && message.ends_with("是否应为“第十三条”？"),
        "{message}"
    );

    scratch.run(&["check", "--fix", "--as-of", AS_OF, "policy.txt"]);
    assert!(scratch.read("policy.txt").contains("第三条规定的标准"), "a guess was applied as safe");
    scratch.run(&["check", "--fix", "--unsafe-fixes", "--as-of", AS_OF, "policy.txt"]);
    assert!(scratch.read("policy.txt").contains("达到本制度第十三条规定的标准"));
}
