use tiaowen_meaning::terms::SelfName;

use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "logic/conflicting-authority",
    severity: Severity::Warning,
    summary: Text {
        zh: "生效或解释的机关前后不一",
        en: "Two bodies adopt or interpret the policy",
    },
    explanation: Text {
        zh: "一处说本制度经董事会通过后生效，另一处说经股东会通过后生效，就无从确定它何时生效；解释权也是如此。一句话里先后经过两个机关的，不报告。",
        en: "If one article has the policy take effect on the board's approval and another on the shareholders', nobody can tell when it does; the same goes for who interprets it. One sentence that passes it through both bodies is left alone.",
    },
    example: "第一条 本制度经董事会审议通过后生效。\n第二条 本制度自股东会审议通过之日起施行。",
    check,
};

/// Each body, as the words that name it.
const BODIES: [&[&str]; 4] = [&["股东会", "股东大会"], &["董事会"], &["监事会"], &["总经理"]];
const TAKES_EFFECT: [&str; 4] = ["生效", "施行", "实施", "执行"];

struct Claim {
    instrument: NodeId,
    is_interpretation: bool,
    body: usize,
    range: ProseRange,
}

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    let mut firsts: [Option<Claim>; 2] = [None, None];
    for claim in cx.model.terms.self_names().iter().filter_map(|name| claim(cx, name)) {
        let slot = &mut firsts[usize::from(claim.is_interpretation)];
        let Some(first) = slot.as_ref().filter(|first| first.instrument == claim.instrument) else {
            *slot = Some(claim);
            continue;
        };
        if first.body != claim.body {
            let place = cx.cite(doc.node_at(first.range.start));
            let (one, other) = (doc.text(&first.range), doc.text(&claim.range));
            let message = tr!(
                cx.lang,
                "此处规定“{other}”，{place}却规定“{one}”。",
                "This says “{other}”, but {place} says “{one}”."
            );
            let note = cx.lang.pick("另一处规定", "the other statement");
            findings.push(Finding::new(claim.range, message).related(first.range.clone(), note));
        }
    }
}

/// A sentence that opens with the instrument's name and, in one clause, names one body.
fn claim(cx: &Context, name: &SelfName) -> Option<Claim> {
    let doc = cx.doc;
    let after = &doc.prose()[name.range.end..];
    if !after.starts_with(['经', '自', '由'])
        && !after.trim_start_matches('的').starts_with("解释权")
    {
        return None;
    }
    let sentence = doc.sentence_at(name.range.start);
    if sentence.start != name.range.start
        || !cx.is_in_article(name.node)
        || doc.is_quoted(sentence.start)
    {
        return None;
    }
    let clause = doc.text(&sentence).split(['，', '。', '；']).next()?;
    let mut named =
        (0..BODIES.len()).filter(|&body| BODIES[body].iter().any(|w| clause.contains(w)));
    let body = named.next().filter(|_| named.next().is_none())?;
    let is_interpretation = clause.contains("解释");
    let adopts = TAKES_EFFECT.iter().any(|word| clause.ends_with(word))
        && (clause.contains("通过") || clause.contains("批准"))
        && !clause.contains('修');
    let range = sentence.start..sentence.start + clause.len();
    let instrument = doc.instrument_of(name.node);
    (is_interpretation || adopts).then_some(Claim { instrument, is_interpretation, body, range })
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn two_bodies() {
        fires(
            &RULE,
            "第一条 本办法经股东大会批准后实施。\n第二条 ⟦本办法自董事会通过之日起生效⟧。",
        );
        fires(&RULE, "第一条 本规则由董事会负责解释。\n第二条 ⟦本规则的解释权属于股东会⟧。");
        fires(&RULE, "第一条 本细则由总经理解释。⟦本细则由董事会负责解释和修订⟧。");
    }

    #[test]
    fn different_jobs_or_both_in_turn() {
        quiet(&RULE, "第一条 本办法由董事会解释。\n第二条 本办法经股东会批准后实施。");
        quiet(
            &RULE,
            "第一条 本办法经董事会通过并报股东会批准后生效。\n第二条 本办法自股东会批准之日起施行。",
        );
        quiet(
            &RULE,
            "第一条 本办法经股东会批准后生效。\n第二条 本办法经董事会通过的修正案即时生效。",
        );
    }

    #[test]
    fn the_words_of_another_text() {
        quiet(
            &RULE,
            "第一条 细则应当写明：“自发布之日起施行。本细则由总经理解释。”\n第二条 本办法由董事会解释。",
        );
    }
}
