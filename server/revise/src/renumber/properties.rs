//! Whatever is done to a generated policy, every reference keeps its provisions.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tiaowen_meaning::Model;
use tiaowen_source::apply_edits;
use tiaowen_syntax::numeral::chinese;
use tiaowen_syntax::{Kind, NodeId};

use super::*;

const ITEMS: u32 = 4;

/// An article's lines. Every provision begins with a tag such as `T3`, which never changes.
fn article(number: u32, count: u32, (form, a, b): (u8, u32, u32)) -> Vec<String> {
    let (x, y) = (chinese(a % count + 1), chinese(b % count + 1));
    let (low, high) = ((a % count).min(b % count) + 1, (a % count).max(b % count) + 1);
    let (item, other) = (chinese(a % ITEMS + 1), chinese(b % ITEMS + 1));
    let citation = match form {
        0 => format!("第{x}条"),
        1 => format!("本制度第{x}条、第{y}条"),
        2 if low < high => format!("第{}条至第{}条", chinese(low), chinese(high)),
        3 => format!("第{x}条第（{item}）项、第（{other}）项"),
        4 => format!("第{y}条第一款第（一）至（三）项"),
        5 if number > 1 => "前条".to_owned(),
        6 => format!("本条第（{item}）项"),
        7 => format!("第{x}、{y}条"),
        _ => format!("《公司法》第{x}条"),
    };
    let items = (1..=ITEMS).map(|item| format!("（{}）T{number}x{item}事项；", chinese(item)));
    std::iter::once(format!("第{}条 T{number}依照{citation}办理：", chinese(number)))
        .chain(items)
        .collect()
}

fn policy() -> impl Strategy<Value = Vec<Vec<String>>> {
    prop::collection::vec((0..9u8, 0..99u32, 0..99u32), 4..14).prop_map(|forms| {
        let count = forms.len() as u32;
        (1..).zip(forms).map(|(number, form)| article(number, count, form)).collect()
    })
}

fn model_of(articles: &[Vec<String>]) -> Model {
    Model::new(&articles.concat().join("\n"))
}

fn tag(model: &Model, id: NodeId) -> String {
    let mut bodies = model.doc.subtree(id).map(|id| model.doc.body(id));
    let body = bodies.find(|body| !body.is_empty()).unwrap_or_default();
    body.chars().take_while(char::is_ascii_alphanumeric).collect()
}

/// For each article, the tags of all that it cites. New provisions have no tag.
fn cited(model: &Model) -> BTreeMap<String, BTreeSet<String>> {
    let mut cited: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for reference in model.references.all() {
        let targets = match reference.is_external() {
            true => vec![model.doc.text(&reference.range).to_owned()],
            false => {
                let covered = model.references.covered(&model.doc, reference);
                assert!(!covered.is_empty(), "{reference:?} in\n{}", model.doc.source());
                covered.into_iter().map(|id| tag(model, id)).collect()
            }
        };
        let tagged = targets.into_iter().filter(|tag| !tag.is_empty());
        cited.entry(tag(model, reference.from)).or_default().extend(tagged);
    }
    cited
}

/// Checks a plan for `draft`, which is `original` after an amendment that removed `gone`.
fn assert_kept(original: &Model, draft: &Model, plan: &Plan, gone: Option<&str>) {
    let result = Model::new(&apply_edits(draft.doc.source(), &plan.edits));
    let mut expected = cited(original);
    if let Some(gone) = gone {
        expected.remove(gone);
        expected.values_mut().for_each(|targets| targets.retain(|tag| tag != gone));
    }
    assert_eq!(cited(&result), expected, "{}", result.doc.source());
    for id in
        result.doc.ids().filter(|&id| matches!(result.doc[id].kind, Kind::Article | Kind::Item))
    {
        assert_eq!(result.doc[id].number.as_ref().unwrap().value, result.doc[id].ordinal);
    }
    assert_eq!(renumber(&result).unwrap().edits, []);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn after_moves_and_additions(mut articles in policy(), from in 1..99usize, to in 1..99usize, new in 0..99usize, item in 0..99usize) {
        let (original, count) = (model_of(&articles), articles.len());
        let moved = articles.remove(from % count);
        articles.insert(to % count, moved);
        articles[item % count].swap(2, 3 + item % 2);
        articles.insert(new % (count + 1), vec!["第X条 新增的内容。".to_owned()]);
        let draft = model_of(&articles);
        assert_kept(&original, &draft, &renumber(&draft).unwrap(), None);
    }

    #[test]
    fn after_a_duplicate_or_a_removal_unless_refused(mut articles in policy(), place in 1..99usize, adds: bool) {
        let original = model_of(&articles);
        let place = 1 + place % (articles.len() - 1);
        let gone = format!("T{}", place + 1);
        if adds {
            articles.insert(place, vec![format!("第{}条 新增的内容。", chinese(place as u32 + 1))]);
        } else {
            articles.remove(place);
        }
        let draft = model_of(&articles);
        match renumber(&draft) {
            Ok(plan) => assert_kept(&original, &draft, &plan, Some(gone.as_str()).filter(|_| !adds)),
            Err(_) => {
                let is_at_stake = |tag: &String| tag.split('x').next() == Some(&gone);
                let says_previous = original.doc.whole(original.doc.articles()[place]).contains("前条");
                prop_assert!(says_previous || cited(&original).values().flatten().any(is_at_stake));
            }
        }
    }

    #[test]
    fn after_inserting_or_deleting(articles in policy(), place in 0..99usize, before: bool) {
        let (original, place) = (model_of(&articles), place % articles.len());
        let (article, side) = (original.doc.articles()[place], if before { Side::Before } else { Side::After });
        assert_kept(&original, &original, &insert_article(&original, article, side).unwrap(), None);
        if let Ok(plan) = delete_article(&original, article) {
            assert_kept(&original, &original, &plan, Some(&tag(&original, article)));
        }
    }
}
