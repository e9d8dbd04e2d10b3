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

#[test]
fn the_powershell_script_reads_the_same_in_every_code_page() {
    for lang in ["zh", "en"] {
        let script = Scratch::new().run(&["completions", "powershell", "--lang", lang]).stdout;
        assert!(script.is_ascii() && script.contains("'--unsafe-fixes'"), "{script}");
    }
}

#[test]
fn chinese_help_has_no_english_of_the_argument_parsers_own() {
    let english = ["Usage", "Commands", "Arguments", "Options", "Print", "default", "possible"];
    for (args, code) in
        [(&["--help"][..], 0), (&["check", "-h"], 0), (&["help", "help"], 0), (&[], 2)]
    {
        let run = Scratch::new().run(args);
        let help = if code == 0 { &run.stdout } else { &run.stderr };
        assert!(run.code == code && help.contains("用法"), "{run:?}");
        assert!(!english.iter().any(|word| help.contains(word)), "{help}");
    }
}
