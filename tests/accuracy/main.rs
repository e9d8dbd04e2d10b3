//! Wrong references in whole policies, through the real binary.

#[path = "../support/mod.rs"]
mod support;

use serde_json::Value;
use support::{AS_OF, Scratch};

const POLICY: &str = include_str!("policies/related-parties.txt");

fn reference_findings(scratch: &Scratch) -> Vec<Value> {
    let run = scratch.run(&["check", "--format", "json", "--as-of", AS_OF, "policy.txt"]);
    let mut findings = run.diagnostics();
    findings.retain(|finding| finding["rule"].as_str().unwrap().starts_with("ref/"));
    findings
}

#[test]
fn the_sound_policy_has_no_findings() {
    assert_eq!(reference_findings(Scratch::new().write("policy.txt", POLICY)), [] as [Value; 0]);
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
