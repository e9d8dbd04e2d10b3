use tiaowen_meaning::references::aim::{Doubt, STRONG, earlier_paragraph};
use tiaowen_meaning::references::{Citation, Reference};

use super::repair::{self, step_of};
use super::review::{Fault, Faulty, Review, open};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "ref/wrong-target",
    severity: Severity::Warning,
    summary: Text {
        zh: "被引用的条文存在，说的却是别的事",
        en: "The cited provision exists but is about something else",
    },
    explanation: Text {
        zh: "增删条文后没有跟着改的引用，多半仍指向某个存在的条文。本规则把引用前后的文字与被引条文及其他条文对照：有没有所引的款项、引号里的词、所说的标准或原则，一并引用的几条是否同类，与措辞相同的引用是否一致，全文的引用是否错开了同样的条数。证据较弱时只作提示。",
        en: "A reference that an amendment left behind usually still points at some provision. This rule compares the citing words with that provision and with others: whether it has the cited items, the quoted words, the test or principles asked of it, whether provisions cited together belong together, whether citations worded alike agree, and whether many references are off by the same step. Weak evidence gives info.",
    },
    example: "第一条 为规范采购，制定本制度。\n第二条 采购应当遵循公开、择优的原则。\n第三条 采购档案由行政部保管。\n第四条 选择供应商应当遵循第三条所述原则。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    findings.extend(open(cx).filter_map(|reference| overshot(cx, reference)));
    for Faulty { citation, fault, doubts } in Review::of(cx).faulty(cx) {
        if matches!(fault, Fault::Doubted) {
            findings.extend(doubted(cx, citation, doubts));
        }
    }
}

/// A plain 前款 that means an earlier paragraph than the one before.
fn overshot(cx: &Context, reference: &Reference) -> Option<Finding> {
    if cx.doc.text(&reference.range) != "前款" || cx.history.vouches_for(reference.id) {
        return None;
    }
    let (previous, found) = (reference.target()?, earlier_paragraph(cx.model, reference)?);
    let (name, subject) = (cx.cite(previous), cx.doc.subject(previous));
    let fault = tr!(
        cx.lang,
        "前款即{name}，说的是“{subject}”。",
        "前款 is {name}, which is about “{subject}”."
    );
    Some(repair::overshot(cx, reference.range.clone(), fault, &found))
}

fn doubted(cx: &Context, citation: &Citation, doubts: &[Doubt]) -> Option<Finding> {
    let range = step_of(cx, doubts.first()?).range.start..step_of(cx, doubts.last()?).range.end;
    let best = repair::best_shown(doubts)?;
    let about = |id: NodeId| {
        let (name, subject) = (cx.cite(id), cx.doc.subject(id));
        tr!(cx.lang, "{name}说的是“{subject}”", "{name} is about “{subject}”")
    };
    let written = step_of(cx, best).node.map(about).unwrap_or_default();
    // With nothing else to show, the two subjects let the reader judge.
    let likely = best.likely.filter(|_| best.evidence.is_empty()).map(|likely| about(likely.node));
    let fault = match likely {
        Some(likely) => tr!(cx.lang, "{written}，{likely}。", "{written}; {likely}."),
        None => tr!(cx.lang, "{written}，与此处对不上。", "{written}, which does not fit here."),
    };
    let is_strong = doubts.iter().any(|doubt| doubt.probability >= STRONG);
    let severity = if is_strong { Severity::Warning } else { Severity::Info };
    Some(repair::finding(cx, citation, range, fault, doubts).severity(severity))
}

#[cfg(test)]
mod tests;
