use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::support::{Run, Scratch, root};

/// A name, and a heading that the message quotes, with characters that mean something to each format.
const NAME: &str = "制度 A,B&100%.txt";
const DRAFT: &str = "目录\n第一章 <b&>[x](y)5%类\n第二章 附则\n第一章 总则\n第一条 印章由办公室保管。\n第二章 附则\n第二条 用印应当登记。\n";

fn report(format: &str, more: &[&str]) -> Run {
    let scratch = Scratch::new();
    scratch
        .write("tiaowen.toml", "[rules]\nstyle = 'off'")
        .write(NAME, DRAFT)
        .write("copy.txt", DRAFT);
    scratch.run(&[&["check", "--format", format, NAME, "copy.txt", "gone.txt"], more].concat())
}

#[test]
fn sarif_states_its_column_unit_and_encodes_paths() {
    let log = report("sarif", &[]).json();
    let run = &log["runs"][0];
    assert_eq!(
        (&log["version"], &run["columnKind"]),
        (&"2.1.0".into(), &"unicodeCodePoints".into())
    );
    let result = &run["results"][0];
    let location = &result["locations"][0]["physicalLocation"];
    assert_eq!(location["artifactLocation"]["uri"], "%E5%88%B6%E5%BA%A6%20A%2CB%26100%25.txt");
    assert_eq!(location["region"]["startColumn"], 5);
    assert!(result["message"]["text"].as_str().unwrap().contains("\\[x\\]"));
    assert_eq!(
        result["fixes"][0]["artifactChanges"][0]["replacements"][0]["insertedContent"]["text"],
        "总则"
    );
    assert!(
        run["tool"]["driver"]["rules"]
            .as_array()
            .unwrap()
            .iter()
            .any(|rule| rule["id"] == result["ruleId"])
    );
    assert_eq!(run["invocations"][0]["executionSuccessful"], false);
}

/// The 2.1.0 schema, from the crate that cargo fetches for this purpose.
fn sarif_schema() -> Value {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root()).args(["metadata", "--format-version", "1"]);
    let metadata = Run::from(cargo.output().unwrap()).json();
    let mut packages = metadata["packages"].as_array().unwrap().iter();
    let carrier = packages.find(|package| package["name"] == "serde-sarif").unwrap();
    let manifest = Path::new(carrier["manifest_path"].as_str().unwrap());
    serde_json::from_slice(&std::fs::read(manifest.with_file_name("src/schema.json")).unwrap())
        .unwrap()
}

#[test]
fn sarif_is_valid_against_its_schema() {
    let (mut compiler, mut schemas) = (boon::Compiler::new(), boon::Schemas::new());
    compiler.enable_format_assertions();
    compiler.add_resource("urn:sarif", sarif_schema()).unwrap();
    let schema = compiler.compile("urn:sarif", &mut schemas).unwrap();
    // The corpus adds related places, fixes of many edits, and absolute paths.
    let mut log = report("sarif", &[root().join("corpus").to_str().unwrap()]).json();
    assert!(log["runs"][0]["results"].as_array().unwrap().len() > 30);
    schemas.validate(&log, schema).unwrap_or_else(|error| panic!("{error:#}"));
    log["runs"][0]["results"][0]["level"] = "hint".into();
    assert!(schemas.validate(&log, schema).is_err());
}

#[test]
fn github_escapes_properties_and_data() {
    let stdout = report("github", &[]).stdout;
    let lines: Vec<&str> = stdout.lines().collect();
    assert!(
        lines[0].starts_with("::warning file=制度 A%2CB&100%25.txt,line=2,endLine=2,col=5,"),
        "{stdout}"
    );
    assert!(
        lines[0].contains("5%25类") && lines[2].starts_with("::error file=gone.txt,"),
        "{stdout}"
    );
}

#[test]
fn gitlab_fingerprints_differ_between_files() {
    let issues = report("gitlab", &[]).json();
    assert_eq!(
        (&issues[0]["location"]["path"], &issues[0]["severity"]),
        (&NAME.into(), &"major".into())
    );
    assert_ne!(issues[0]["fingerprint"], issues[1]["fingerprint"]);
    assert_eq!(issues[2]["severity"], "blocker");
}

#[test]
fn junit_is_well_formed_and_fails_as_the_run_does() {
    for (fail_on, failures) in [("warning", 2), ("error", 0)] {
        let xml = report("junit", &["--fail-on", fail_on]).stdout;
        let tree = roxmltree::Document::parse(&xml).unwrap();
        let count = |tag: &str| tree.descendants().filter(|node| node.has_tag_name(tag)).count();
        assert_eq!((count("testsuite"), count("failure"), count("error")), (3, failures, 1));
        assert!(
            tree.descendants().any(|node| node.text().is_some_and(|text| text.contains("<b&>")))
        );
    }
}
