//! Every rule on damaged policies: nothing panics, spans are sound, and fixes settle.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use tiaowen_lint::{Diagnostic, Settings};
use tiaowen_meaning::Model;

use crate::support::{AS_OF, CORPUS, corpus};

const DEBRIS: &str = "第|第三条|第二款|前款|本条|（二）|(|）|项|至|、|，|。|。。|；|：|\n|\r\n|\n\n- 3 -\n\n|𠮷|“|《|》|【|%|0.5|3,000|万元|99999999999999999999999999999999亿|以上|超过|不|且|或|股东大会|本规则|关联方|附件|**| ";

fn check(text: &str) -> Vec<Diagnostic> {
    tiaowen_lint::check(&Model::new(text), &Settings::new(AS_OF.parse().unwrap())).diagnostics
}

/// The opening of a corpus policy and a stretch of the rest, with pieces cut out and debris put in.
fn damaged() -> impl Strategy<Value = String> {
    let wound = (any::<Index>(), 0..30usize, select(DEBRIS.split('|').collect::<Vec<_>>()));
    (select(CORPUS.map(corpus).to_vec()), any::<Index>(), prop::collection::vec(wound, 0..25))
        .prop_map(|(policy, from, wounds)| {
            let lines: Vec<&str> = policy.split_inclusive('\n').collect();
            let mut text: String = lines[..22]
                .iter()
                .chain(lines[22..].iter().skip(from.index(lines.len())).take(50))
                .copied()
                .collect();
            for (place, cut, debris) in wounds {
                let start = text.floor_char_boundary(place.index(text.len()));
                text.replace_range(start..text.floor_char_boundary(start + cut), debris);
            }
            text
        })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 200, ..ProptestConfig::default() })]

    #[test]
    fn spans_lie_on_character_boundaries(text in damaged()) {
        for found in check(&text) {
            let edits = found.fix.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
            for span in edits.chain(found.related.iter().map(|related| related.span)).chain([found.span]) {
                prop_assert!(text.get(span.range()).is_some(), "{found:?}");
            }
        }
    }

    #[test]
    fn fixes_settle(text in damaged(), unsafe_fixes: bool) {
        let once = tiaowen_lint::fix(&text, unsafe_fixes, check).text;
        let left: Vec<_> = check(&once).into_iter().filter(|found| found.fix.as_ref().is_some_and(|fix| fix.safe || unsafe_fixes)).collect();
        prop_assert_eq!(left, []);
    }
}
