//! Comparing two versions. Set TIAOWEN_BENCH_OLD and TIAOWEN_BENCH_NEW to time two files of your own.

use divan::{Bencher, black_box};
use tiaowen_lint::Settings;
use tiaowen_meaning::Model;
use tiaowen_report::revision::{self, Revision};
use tiaowen_revise::Both;
use tiaowen_revise::diff::Diff;
use tiaowen_source::Lang;
use tiaowen_syntax::numeral::chinese;

use crate::check::corpus;

const SIZES: [usize; 2] = [250, 2000];

/// The corpus's articles, again and again. Each round names the company differently, which leaves
/// many near-copies: the hard case for alignment.
fn articles(count: usize) -> Vec<String> {
    let mut bodies = Vec::new();
    for doc in corpus().iter().map(|text| tiaowen_syntax::parse(text)) {
        let body = |&id: &tiaowen_syntax::NodeId| {
            doc.text(&(doc[id].label.end..doc[id].range.end)).to_owned()
        };
        bodies.extend(doc.articles().iter().map(body));
    }
    let name = |round: usize| {
        format!("{}公司", "甲乙丙丁戊己庚辛壬癸子丑寅卯".chars().cycle().nth(round).unwrap())
    };
    (0..count)
        .map(|at| bodies[at % bodies.len()].replace("公司", &name(at / bodies.len())))
        .collect()
}

fn numbered(articles: &[String]) -> String {
    (1..).zip(articles).map(|(number, body)| format!("第{}条 {body}\n", chinese(number))).collect()
}

/// Of every twenty articles, one is removed, one is moved, one is added and ten are reworded.
fn versions(count: usize) -> Both<String> {
    let old = articles(count);
    let mut new = Vec::new();
    for run in old.chunks(20) {
        let start = new.len();
        new.extend(run[1..].iter().enumerate().map(|(at, body)| match at % 2 {
            0 => body.replace("关联", "关连").replacen('，', "，并留存记录，", 1),
            _ => body.clone(),
        }));
        new[start..].rotate_left(1);
        new.push(format!("审计部第{start}号检查事项另行通知。"));
    }
    Both::new(numbered(&old), numbered(&new))
}

/// Everything from two texts to the terminal's report, both checks included.
fn whole_diff(bencher: Bencher, texts: Both<String>) {
    let settings = Settings::new(jiff::civil::date(2026, 12, 20));
    bencher.bench(|| {
        let models = texts.as_ref().map(|text| Model::new(text));
        let diff = Diff::new(models.as_ref(), Both::new(&settings, &settings));
        revision::terminal(&Revision {
            diff: &diff,
            names: Both::new("", ""),
            lang: Lang::Zh,
            all: false,
        })
    });
}

#[divan::bench(args = SIZES, sample_count = 20)]
fn diff(bencher: Bencher, count: usize) {
    whole_diff(bencher, versions(count));
}

#[divan::bench(ignore = std::env::var_os("TIAOWEN_BENCH_OLD").is_none(), sample_count = 20)]
fn diff_of_two_files(bencher: Bencher) {
    let read = |variable: &str| {
        let path = std::env::var(variable).expect(variable);
        tiaowen_source::read(&std::fs::read(&path).expect(&path), &path).expect(&path).text
    };
    whole_diff(bencher, Both::new("TIAOWEN_BENCH_OLD", "TIAOWEN_BENCH_NEW").map(read));
}

/// What the editor adds to each keystroke, once an article has been inserted.
#[divan::bench(args = SIZES, sample_count = 20)]
fn history(bencher: Bencher, count: usize) {
    let mut articles = articles(count);
    let old = Model::new(&numbered(&articles));
    articles.insert(3, "审计部每年检查一次。".to_owned());
    let new = Model::new(&numbered(&articles));
    bencher.bench(|| black_box(tiaowen_revise::history(&old, &new)));
}
