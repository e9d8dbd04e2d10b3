use super::repair::{self, step_of};
use super::review::{Fault, Faulty, Review};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "ref/wrong-target",
    severity: Severity::Warning,
    summary: Text {
        zh: "被引用的条文存在，说的却是别的事",
        en: "The cited provision exists but is about something else",
    },
    explanation: Text {
        zh: "增删条文后没有跟着改的引用，多半仍指向某个存在的条文。本规则把引用前后的文字与被引条文及其他条文对照：有没有所引的款项、引号里的词、所说的标准或原则，与措辞相同的引用是否一致，全文的引用是否错开了同样的条数。证据较弱时只作提示。",
        en: "A reference that an amendment left behind usually still points at some provision. This rule compares the citing words with that provision and with others: whether it has the cited items, the quoted words, the test or principles asked of it, whether citations worded alike agree, and whether many references are off by the same step. Weak evidence gives info.",
    },
    example: "第一条 为规范采购，制定本制度。\n第二条 采购应当遵循公开、择优的原则。\n第三条 采购档案由行政部保管。\n第四条 选择供应商应当遵循第三条所述原则。",
    check,
};

/// The least probability of a warning, and of an info.
const WARNING: f32 = 0.8;
const INFO: f32 = 0.6;

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for Faulty { citation, fault, doubts } in Review::of(cx).faulty(cx) {
        let (Fault::Doubted, Some(first), Some(last)) = (fault, doubts.first(), doubts.last())
        else {
            continue;
        };
        let probability = doubts.iter().map(|doubt| doubt.probability).fold(0.0, f32::max);
        if probability < INFO {
            continue;
        }
        let range = step_of(cx, first).range.start..step_of(cx, last).range.end;
        let written = cx.doc.text(&range);
        let fault = match step_of(cx, first).node.filter(|_| doubts.len() == 1) {
            Some(target) => {
                let (target, subject) = (cx.cite(target), cx.doc.subject(target));
                tr!(
                    cx.lang,
                    "{target}说的是“{subject}”，与此处对不上。",
                    "{target} (“{subject}”) does not fit here."
                )
            }
            None => tr!(
                cx.lang,
                "“{written}”的内容与此处对不上。",
                "What {written} say does not fit here."
            ),
        };
        let severity = if probability < WARNING { Severity::Info } else { Severity::Warning };
        findings.push(repair::finding(cx, citation, range, fault, doubts).severity(severity));
    }
}
