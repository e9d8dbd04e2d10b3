//! Provisions as companies word them, sound and faulty.
//!
//! Each row of `wordings.tsv` is a board, a title, the rule that must warn (`-` for none) and an
//! article. The rows are model-written and model-labelled.

use crate::support::{AS_OF, Scratch};
use crate::{exchange_findings, is_loud};

#[test]
fn each_wording_gives_its_warning_or_none() {
    let rows: Vec<Vec<&str>> =
        include_str!("wordings.tsv").lines().map(|row| row.split('\t').collect()).collect();
    let scratch = Scratch::new();
    for (at, row) in rows.iter().enumerate() {
        let [board, title, _, article] = row[..] else { panic!("{row:?}") };
        let article = article.replace("\\n", "\n");
        scratch.write(&format!("{at:03}/tiaowen.toml"), format!("board = '{board}'"));
        scratch.write(
            &format!("{at:03}/a.txt"),
            format!("示例股份有限公司\n{title}\n第一条 为规范运作，制定本制度。\n第二条 {article}"),
        );
    }
    let report = scratch.run(&["check", "--format", "json", "--as-of", AS_OF, "."]).json();
    let files = report["files"].as_array().unwrap();
    assert_eq!(files.len(), rows.len());
    let wrong = rows.iter().zip(files).filter_map(|(row, file)| {
        let loud = exchange_findings(file).into_iter().filter(|finding| is_loud(finding));
        let mut rules: Vec<&str> =
            loud.map(|finding| &finding["rule"].as_str().unwrap()["exchange/".len()..]).collect();
        rules.dedup();
        let expected = if row[2] == "-" { &[] } else { &row[2..3] };
        (rules != expected).then(|| format!("{row:?} gives {rules:?}"))
    });
    let wrong: Vec<String> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
