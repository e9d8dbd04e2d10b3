//! Each layer on the five corpus policies together.

use divan::{Bencher, black_box};
use tiaowen_lint::{FAMILIES, Settings};
use tiaowen_meaning::Model;

pub fn corpus() -> Vec<String> {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/corpus")).unwrap();
    let paths = folder
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "txt"));
    paths.map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

#[divan::bench]
fn tree(bencher: Bencher) {
    let texts = corpus();
    bencher.bench(|| texts.iter().for_each(|text| drop(black_box(tiaowen_syntax::parse(text)))));
}

#[divan::bench]
fn model(bencher: Bencher) {
    let texts = corpus();
    bencher.bench(|| texts.iter().for_each(|text| drop(black_box(Model::new(text)))));
}

#[divan::bench(args = FAMILIES)]
fn rules(bencher: Bencher, family: &str) {
    let mut settings = Settings::new(jiff::civil::date(2026, 12, 20));
    settings.severities = FAMILIES
        .iter()
        .filter(|other| **other != family)
        .map(|other| (other.to_string(), None))
        .collect();
    let texts = corpus();
    bencher
        .with_inputs(|| texts.iter().map(|text| Model::new(text)).collect::<Vec<_>>())
        .bench_refs(|models| {
            models.iter().for_each(|model| drop(black_box(tiaowen_lint::check(model, &settings))));
        });
}
