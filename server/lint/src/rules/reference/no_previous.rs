use tiaowen_meaning::references::{Anchor, Reference, Resolution, Unit};

use super::repair::{proposal, unit_word, with_likely_target};
use super::review::open;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "ref/no-previous",
    severity: Severity::Warning,
    summary: Text {
        zh: "“前款”“前项”“前条”之前没有可指的条文",
        en: "前款, 前项 or 前条 has nothing before it",
    },
    explanation: Text {
        zh: "“前款”指同一条中的上一款。写在第一款里，通常是两款被并成了一段，或一条被拆成了两条。同一段中前面还有句子时，读者尚能看懂，只作提示。",
        en: "前款 means the paragraph before, in the same article. In a first paragraph it usually shows that two paragraphs were run together, or that an article was split. Where an earlier sentence of the paragraph is plainly meant, this is only info.",
    },
    example: "第一条 用印应当登记。\n第二条 违反前款规定的，给予警告。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for reference in open(cx).filter(|reference| {
        reference.id.0 == cx.model.references.citations()[reference.citation].references.start
    }) {
        if let (Anchor::Previous(unit, count), Resolution::Dangling { step: None, under }) =
            (reference.anchor, &reference.resolution)
        {
            findings.push(finding(cx, reference, unit, count, *under));
        }
    }
}

fn finding(cx: &Context, reference: &Reference, unit: Unit, count: u32, own: NodeId) -> Finding {
    let (doc, lang) = (cx.doc, cx.lang);
    let range = reference.range.start
        ..reference.steps.first().map_or(reference.range.end, |step| step.range.start);
    let (written, word, place) = (doc.text(&range), unit_word(unit), cx.cite(own));
    let offer = |fault: String, repair: String, target: NodeId| {
        let edit = (range.clone(), repair.clone());
        with_likely_target(cx, proposal(cx, range.clone(), &fault, &repair, [edit]), target)
    };
    let before = doc[own].ordinal - 1;
    if count > 1 && before > 0 {
        let fault = tr!(
            lang,
            "{place}之前只有 {before} {word}，没有“{written}”。",
            "Only {before} {word} come before {place}, so there is no {written}."
        );
        let first = doc[own].parent.and_then(|parent| doc.children(parent, doc[own].kind).next());
        return match first.filter(|_| before == 1) {
            Some(first) => offer(fault, format!("前{word}"), first),
            None => Finding::new(range.clone(), fault),
        };
    }
    let fault =
        tr!(lang, "“{written}”之前没有别的{word}。", "No {word} comes before this {written}.");
    if unit != Unit::Paragraph {
        return Finding::new(range.clone(), fault);
    }
    let sentence = doc.sentence_at(range.start);
    if sentence.start > doc[own].body.start {
        let advice = lang.pick(
            "如指本段前面的句子，应在这句之前另起一款。",
            " If it means the sentences before, start a new paragraph here.",
        );
        return Finding::new(range.clone(), fault + advice).severity(Severity::Info);
    }
    let articles = doc.articles_in(doc.instrument_of(own));
    let previous =
        articles.partition_point(|&article| article < own).checked_sub(2).map(|at| articles[at]);
    match previous.filter(|_| count == 1) {
        Some(previous) => offer(fault, "前条".to_owned(), previous),
        None => Finding::new(range.clone(), fault),
    }
}

#[cfg(test)]
mod tests {
    use super::super::policy;
    use super::RULE;
    use crate::Severity;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn nothing_comes_before() {
        let text = policy("第七条 ⟦前款⟧所述档案保存十年。");
        fires(&RULE, &text);
        assert!(fixed(&RULE, &text).contains("前条所述档案"));
        fires(&RULE, &policy("第七条 回避的人：\n（一）⟦前项⟧所列人员的配偶；\n（二）董事。"));
        let text = policy("第七条 担保应当登记。\n违反⟦前两款⟧的，给予警告。");
        fires(&RULE, &text);
        assert!(fixed(&RULE, &text).contains("违反前款的"));
    }

    #[test]
    fn an_earlier_sentence_can_be_understood() {
        let found = fires(&RULE, &policy("第七条 担保应当登记。违反⟦前款⟧的，给予警告。"));
        assert_eq!(found[0].severity, Severity::Info);
    }

    #[test]
    fn near_misses() {
        quiet(&RULE, &policy("第七条 担保应当登记。\n违反前款的，给予警告。"));
        quiet(&RULE, &policy("第七条 前条所述档案保存十年。"));
        quiet(&RULE, &policy("第七条 此前款项尚未结清的，不予担保。"));
    }
}
