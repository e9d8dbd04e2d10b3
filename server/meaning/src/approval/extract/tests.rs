//! Each file in `wordings` holds cases: `# a name`, a text, `---`, and the table that it must give.

use tiaowen_source::Lang;

use crate::Model;
use crate::approval::{Condition, DealKind, Measure, Outcome, Party, Side};

fn show_condition(condition: &Condition, is_inner: bool) -> String {
    let (parts, joint) = match condition {
        Condition::Test(test) => {
            let sign = match (test.side, test.inclusive) {
                (Side::Above, true) => "≥",
                (Side::Above, false) => ">",
                (Side::Below, true) => "≤",
                (Side::Below, false) => "<",
            };
            let figure = test.measure.write(test.value, Lang::Zh).replace([' ', '元'], "");
            let base =
                if let Measure::Share(base) = test.measure { base.name(Lang::Zh) } else { "" };
            return format!("{sign}{figure}{base}");
        }
        Condition::All(parts) if parts.is_empty() => return "any".to_owned(),
        Condition::All(parts) => (parts, " & "),
        Condition::Any(parts) => (parts, " | "),
    };
    let parts: Vec<String> = parts.iter().map(|part| show_condition(part, true)).collect();
    if is_inner { format!("({})", parts.join(joint)) } else { parts.join(joint) }
}

fn show_row(parties: &[Party], kinds: &[DealKind], test: &str, outcomes: &[Outcome]) -> String {
    let party = if let [party] = parties { format!("{party:?}") } else { "either".to_owned() };
    let is_general = kinds.contains(&DealKind::Ordinary);
    let named = DealKind::ALL.into_iter().filter(|kind| kinds.contains(kind) != is_general);
    let kinds: String =
        named.map(|kind| format!(" {}{kind:?}", if is_general { "-" } else { "" })).collect();
    let outcomes: String = outcomes.iter().map(|outcome| format!(" {}", outcome.id())).collect();
    format!("{party}{kinds}: {test} ->{outcomes}\n").to_lowercase()
}

fn show(text: &str) -> String {
    let table = Model::new(text).approvals;
    let clauses = table.clauses.iter().map(|clause| {
        let rest = if clause.catch_all { "otherwise " } else { "" };
        let test = format!("{rest}{}", show_condition(&clause.condition, false));
        show_row(&clause.parties, &clause.kinds, &test, &clause.outcomes)
    });
    let unread = table.unread.iter().map(|unread| {
        show_row(&unread.parties, &unread.kinds, &format!("?{:?}", unread.reason), &unread.outcomes)
    });
    clauses.chain(unread).collect()
}

fn check(cases: &str) {
    let mut wrong = String::new();
    for case in cases.split("# ").skip(1) {
        let (name, case) = case.split_once('\n').unwrap();
        let (text, expected) = case.split_once("---\n").unwrap();
        let found = show(text);
        if found.trim() != expected.trim() {
            wrong +=
                &format!("# {name}\n{text}--- expected\n{}\n--- found\n{found}\n", expected.trim());
        }
    }
    assert!(wrong.is_empty(), "\n{wrong}");
}

#[test]
fn sentences() {
    check(include_str!("wordings/sentences.txt"));
}

#[test]
fn lists_headings_and_tables() {
    check(include_str!("wordings/layouts.txt"));
}

#[test]
fn catch_alls_and_other_pointers() {
    check(include_str!("wordings/pointers.txt"));
}

#[test]
fn what_is_no_threshold_or_is_not_understood() {
    check(include_str!("wordings/others.txt"));
}
