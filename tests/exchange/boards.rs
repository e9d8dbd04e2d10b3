//! For each board, a correct policy is clean, and each loosening of it is caught where it stands.
//!
//! In `policies/`, ⟦a|b|c⟧ marks the correct wording `a` and its loosenings.

use crate::support::{AS_OF, Scratch, root};
use crate::{exchange_findings, is_loud};

struct Loosened {
    text: String,
    line: usize,
    change: String,
}

/// The correct policy, and a copy for each loosening.
fn policies(board: &str) -> (String, Vec<Loosened>) {
    let marked =
        std::fs::read_to_string(root().join(format!("tests/exchange/policies/{board}.txt")))
            .unwrap();
    let pieces = marked.split(['⟦', '⟧']).enumerate();
    let pieces: Vec<Vec<&str>> = pieces
        .map(|(at, piece)| if at % 2 == 1 { piece.split('|').collect() } else { vec![piece] })
        .collect();
    let correct =
        |pieces: &[Vec<&str>]| pieces.iter().map(|choices| choices[0]).collect::<String>();
    let mut loosened = Vec::new();
    for (at, choices) in pieces.iter().enumerate() {
        let (before, after) = (correct(&pieces[..at]), correct(&pieces[at + 1..]));
        loosened.extend(choices[1..].iter().map(|loose| Loosened {
            text: format!("{before}{loose}{after}"),
            // What a lead-in grants is reported at the first entry of its list.
            line: before.matches('\n').count() + 1 + usize::from(after.starts_with("：\n")),
            change: format!("{} -> {loose}", choices[0]),
        }));
    }
    (correct(&pieces), loosened)
}

fn holds(board: &str) {
    let (correct, loosened) = policies(board);
    let scratch = Scratch::new();
    scratch.write("correct.txt", correct);
    let check = |path| scratch.run(&["check", "--format", "json", "--as-of", AS_OF, path]).json();
    let report = check("correct.txt");
    assert_eq!(report["files"][0]["boards"], serde_json::json!([board]));
    assert!(
        exchange_findings(&report["files"][0]).is_empty(),
        "{:#?}",
        exchange_findings(&report["files"][0])
    );

    for (at, policy) in loosened.iter().enumerate() {
        scratch.write(&format!("loose/{at:03}.txt"), &policy.text);
    }
    let report = check("loose");
    let files = report["files"].as_array().unwrap();
    assert!(files.len() == loosened.len() && files.len() > 15);
    let missed = loosened.iter().zip(files).filter_map(|(policy, file)| {
        let loud: Vec<_> = exchange_findings(file).into_iter().filter(|finding| is_loud(finding)).collect();
        let is_caught = matches!(loud[..], [finding] if finding["line"] == policy.line && (board != "neeq" || finding["severity"] == "warning"));
        let said: Vec<_> = loud.iter().map(|finding| format!("{} {}", finding["line"], finding["message"])).collect();
        (!is_caught).then(|| format!("line {}, {}: {said:?}", policy.line, policy.change))
    });
    let missed: Vec<String> = missed.collect();
    assert!(missed.is_empty(), "not caught exactly once:\n{}", missed.join("\n"));
}

macro_rules! boards {
    ($($board:ident)*) => { $(#[test] fn $board() { holds(stringify!($board)); })* };
}

boards!(sse star szse chinext bse neeq);
