use crate::support::{AS_OF, CORPUS, Scratch, corpus};

#[test]
fn findings_on_the_five_policies() {
    for name in CORPUS {
        let run = Scratch::new().write(name, corpus(name)).run(&["check", "--as-of", AS_OF, name]);
        assert_eq!(run.code, 1);
        insta::assert_snapshot!(name.trim_end_matches(".txt"), run.stdout);
    }
}

#[test]
fn parse_gives_every_article_with_wraps_joined() {
    for (name, count) in CORPUS.into_iter().zip([39, 42, 28, 24, 39]) {
        let model =
            Scratch::new().run_with_input(&["parse", "-", "--format", "json"], corpus(name)).json();
        assert_eq!(model["articles"].as_array().unwrap().len(), count, "{name}");
        for part in ["references", "terms", "quantities"] {
            assert!(!model[part].as_array().unwrap().is_empty(), "{name} has no {part}");
        }
    }
    let model = Scratch::new().run_with_input(&["parse", "-"], corpus("zhengyuan-2025.txt")).json();
    let article = &model["articles"][7];
    assert_eq!((article["label"].as_str(), article["line"].as_u64()), (Some("第八条"), Some(82)));
    assert!(article["text"].as_str().unwrap().contains("投票表决，"));
}
