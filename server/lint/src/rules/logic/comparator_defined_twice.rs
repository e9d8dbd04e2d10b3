use rustc_hash::FxHashMap;
use tiaowen_meaning::quantities::BoundaryWord;

use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "logic/comparator-defined-twice",
    severity: Severity::Error,
    summary: Text {
        zh: "一个比较词既含本数又不含本数", en: "A comparator is defined both ways"
    },
    explanation: Text {
        zh: "制度可以自行规定“以下”是否含本数，但只能规定一种。只管本条、本章或前款的定义，不与别处比较。",
        en: "A policy may say whether 以下 includes the figure, but only one way. A definition for one article, chapter or paragraph is not compared with the others.",
    },
    example: "第一条 本制度所称“以上”“以下”含本数，“超过”“以下”不含本数。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    let mut firsts: FxHashMap<(NodeId, &str), &BoundaryWord> = FxHashMap::default();
    for defined in cx.model.quantities.boundary_words() {
        let sentence = doc.sentence_at(defined.word.start);
        let is_local =
            !cx.model.references.within(&(sentence.start..defined.word.start)).is_empty();
        let scope = if is_local { defined.node } else { doc.instrument_of(defined.node) };
        let word = doc.text(&defined.word);
        let first = *firsts.entry((scope, word)).or_insert(defined);
        if first.inclusive != defined.inclusive {
            let message = tr!(
                cx.lang,
                "“{word}”既被规定为含本数，又被规定为不含本数。",
                "{word} is said both to include the figure and to leave it out."
            );
            let note = cx.lang.pick("相反的规定", "the opposite definition");
            findings.push(
                Finding::new(defined.word.clone(), message).related(first.word.clone(), note),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn both_ways() {
        fires(&RULE, "第一条 本办法所称以上、以内包括本数，⟦以内⟧、不满不包括本数。");
        fires(&RULE, "第一条 本办法中“超过”不含本数。\n第二条 本办法所称“⟦超过⟧”均含本数。");
        fires(&RULE, "第一条 “以下”，都含本数；“低于”、“⟦以下⟧”，不含本数。");
    }

    #[test]
    fn one_way_or_in_different_places() {
        quiet(&RULE, "第一条 本办法所称“以上”含本数，“以下”不含本数。");
        quiet(&RULE, "第一条 本条所称“以下”含本数。\n第二条 本办法所称“以下”不含本数。");
        quiet(&RULE, "第一条 十万元以下（含本数）的免审，五万元以下（不含本数）的免报。");
    }
}
