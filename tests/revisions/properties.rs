//! What must hold for any two versions.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use tiaowen_lint::Settings;
use tiaowen_meaning::Model;
use tiaowen_report::revision::{self, Revision};
use tiaowen_revise::Both;
use tiaowen_revise::diff::Diff;
use tiaowen_source::Lang;
use tiaowen_syntax::numeral::chinese;

use crate::support::{CORPUS, corpus};

/// Parts of policies, to be put together in no sensible order.
const SCRAPS: &[&str] = &[
    "\n第一条 ",
    "\n第二条 ",
    "\n第二条之一 ",
    "\n第三条",
    "\n第一章 总则\n",
    "\n第二节\n",
    "\n附件一\n",
    "\n目录\n",
    "\n（一）",
    "\n（二）",
    "\n1. ",
    "\n1.1 ",
    "\n1.2 ",
    "\n|甲|乙|\n",
    "\n",
    " ",
    "。",
    "；",
    "：",
    "，",
    "【名称】",
    "第一条",
    "第二条第一款",
    "第（一）项",
    "至",
    "、",
    "前款",
    "前两款",
    "本条",
    "应当",
    "可以",
    "不得",
    "但是",
    "除外",
    "免于",
    "经董事会审议",
    "股东大会",
    "股东会",
    "300万元以上",
    "超过5%",
    "过半数",
    "关联交易",
    "印章由办公室指定专人保管",
    "用印须填写申请单",
    "2026年1月1日",
    "A b",
    "𠮷",
];

fn settings() -> Settings {
    Settings::new(jiff::civil::date(2026, 12, 20))
}

/// Some consecutive lines of a corpus policy, or scraps.
fn text() -> impl Strategy<Value = String> {
    let excerpt = (select(&CORPUS[..]), 0..200usize).prop_map(|(name, start)| {
        corpus(name).split_inclusive('\n').skip(start).take(60).collect::<String>()
    });
    prop_oneof![
        excerpt,
        prop::collection::vec(select(SCRAPS), 0..60).prop_map(|scraps| scraps.concat())
    ]
}

/// A text, and the same with passages cut, moved and put in.
fn versions() -> impl Strategy<Value = Both<String>> {
    let edit = (any::<Index>(), 0..80usize, any::<Option<Index>>(), select(SCRAPS));
    (text(), prop::collection::vec(edit, 1..8)).prop_map(|(old, edits)| {
        let mut new: Vec<char> = old.chars().collect();
        for (at, length, destination, scrap) in edits {
            let start = at.index(new.len() + 1);
            let cut: Vec<char> =
                new.splice(start..new.len().min(start + length), scrap.chars()).collect();
            if let Some(to) = destination.map(|to| to.index(new.len() + 1)) {
                new.splice(to..to, cut);
            }
        }
        Both::new(old, new.into_iter().collect())
    })
}

fn without_spaces(text: &str) -> String {
    text.split_whitespace().collect()
}

const SUBJECTS: [&str; 8] = [
    "印章由办公室指定专人保管",
    "出差须事先填写申请单",
    "档案至少保存十年",
    "采购实行三方比价",
    "车辆每季度检修一次",
    "访客在前台登记身份",
    "薪酬于次月五日发放",
    "机房温度不高于二十五度",
];

/// The articles in `order`, each citing the one that `cited` gives by its place in `numbering`.
fn citing(order: &[usize], cited: &[usize], numbering: &[usize]) -> String {
    let number = |order: &[usize], subject| {
        chinese(order.iter().position(|&at| at == subject).unwrap() as u32 + 1)
    };
    let article = |&subject: &usize| {
        let (own, other) = (number(order, subject), number(numbering, cited[subject]));
        format!("第{own}条 {}，并遵守第{other}条。\n", SUBJECTS[subject])
    };
    order.iter().map(article).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_text_does_not_differ_from_itself(text in text()) {
        let (model, settings) = (Model::new(&text), settings());
        let diff = Diff::new(Both::new(&model, &model), Both::new(&settings, &settings));
        prop_assert!(!diff.has_changes());
        prop_assert_eq!(diff.highlights, []);
        prop_assert_eq!((diff.findings.introduced, diff.findings.cured), (vec![], vec![]));
    }

    #[test]
    fn each_side_can_be_rebuilt_from_the_redline(texts in versions()) {
        let (models, settings) = (texts.as_ref().map(|text| Model::new(text)), settings());
        let diff = Diff::new(models.as_ref(), Both::new(&settings, &settings));
        let mut rebuilt: Both<Vec<_>> = Both::default();
        for row in diff.entries.iter().flat_map(|entry| &entry.rows) {
            let mut texts = Both::<String>::default();
            for piece in &row.pieces {
                texts.old += &piece.text.old;
                texts.new += &piece.text.new;
            }
            rebuilt.old.extend(row.lines.old.iter().zip(texts.old.split('\n').map(str::to_owned)));
            rebuilt.new.extend(row.lines.new.iter().zip(texts.new.split('\n').map(str::to_owned)));
        }
        for (model, mut rows) in [(&models.old, rebuilt.old), (&models.new, rebuilt.new)] {
            rows.sort();
            let text: String = rows.into_iter().map(|(_, text)| text).collect();
            let whole = model.doc.plain(&(0..model.doc.prose().len()));
            prop_assert_eq!(without_spaces(&text), without_spaces(&whole));
        }
        let revision = Revision { diff: &diff, names: Both::new("a", "b"), lang: Lang::Zh, all: false };
        for render in [revision::terminal, revision::markdown, revision::html] {
            prop_assert!(render(&revision).contains(&revision.summary()));
        }
    }

    #[test]
    fn repairs_restore_every_reference_after_any_reordering(
        order in Just(Vec::from_iter(0..SUBJECTS.len())).prop_shuffle(),
        cited in prop::collection::vec(0..SUBJECTS.len(), SUBJECTS.len()),
    ) {
        let before = Vec::from_iter(0..SUBJECTS.len());
        let old = Model::new(&citing(&before, &cited, &before));
        let stale = |text: &str| {
            let new = Model::new(text);
            let history = tiaowen_revise::history(&old, &new);
            let mut found = tiaowen_lint::check_with_history(&new, &settings(), &history).diagnostics;
            found.retain(|finding| finding.rule == "ref/stale");
            found
        };
        let repaired = tiaowen_lint::fix(&citing(&order, &cited, &before), true, stale).text;
        prop_assert_eq!(repaired, citing(&order, &cited, &order));
    }
}
