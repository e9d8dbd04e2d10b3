use crate::support::{Scratch, root};

#[test]
fn the_rules_page_is_what_the_binary_generates() {
    let generated = Scratch::new().run(&["rules", "--format", "markdown", "--lang", "en"]).stdout;
    let committed = std::fs::read_to_string(root().join("docs/rules.md")).unwrap();
    assert!(
        generated == committed,
        "run: cargo run -q -- rules --format markdown --lang en > docs/rules.md"
    );
}

#[test]
fn explain_describes_a_rule_or_guesses_which_was_meant() {
    assert!(
        Scratch::new().run(&["explain", "structure/empty-article"]).stdout.contains("只有条号")
    );
    let run = Scratch::new().run(&["explain", "structure/emtpy-article"]);
    assert!(run.code == 2 && run.stderr.contains("structure/empty-article"), "{run:?}");
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(Scratch::new().run(&["completions", shell]).stdout.contains("renumber"), "{shell}");
    }
}
