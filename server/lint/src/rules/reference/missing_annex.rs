use rustc_hash::FxHashSet;
use tiaowen_meaning::references::{Resolution, Step, Unit};

use super::repair::{renumbered, with_likely_target};
use super::review::open;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "ref/missing-annex",
    severity: Severity::Warning,
    summary: Text {
        zh: "被引用的附件不在文件中", en: "The cited annex is not in the document"
    },
    explanation: Text {
        zh: "文件带有附件却没有所引的那一个时，给出警告。文件完全不带附件时，附件可能另行存放，只作提示。",
        en: "A warning where the document has annexes but not the cited one. Where it has none, they may be kept in other files, and this is only info.",
    },
    example: "第一条 用印应当填写申请表（见附件2）。\n第二条 本制度自发布之日起施行。\n\n附件1\n\n用印申请表",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let (doc, lang) = (cx.doc, cx.lang);
    let cited = || {
        open(cx).filter_map(|reference| {
            Some((reference, reference.steps.first().filter(|step| step.unit == Unit::Annex)?))
        })
    };
    let is_missing = |resolution: &Resolution| matches!(resolution, Resolution::Dangling { .. });
    // On a cover, or on a line of its own, 附件1 is a label and cites nothing.
    let mut missing = cited()
        .filter(|(reference, _)| {
            let rest = doc.text(&(doc[reference.from].body.start..reference.range.start));
            is_missing(&reference.resolution)
                && doc.enclosing(reference.from, Kind::Article).is_some()
                && (rest.len() > 6 || rest.ends_with('见'))
        })
        .peekable();
    if missing.peek().is_none() {
        return;
    }
    let annexes: Vec<NodeId> = doc.ids().filter(|&id| doc[id].kind == Kind::Annex).collect();
    if annexes.is_empty() {
        let mut each = missing.map(|(reference, _)| {
            let written = doc.text(&reference.range);
            let message = tr!(lang, "文件中没有“{written}”，也没有任何附件。请确认它随正文一同发布。", "The document has no {written}, nor any annex. Make sure that it is published with the text.");
            Finding::new(reference.range.clone(), message).severity(Severity::Info)
        });
        findings.extend(each.next().map(|first| each.fold(first, Finding::absorb)));
        return;
    }
    let reached: FxHashSet<NodeId> =
        cited().filter_map(|(reference, _)| reference.target()).collect();
    let uncited: Vec<NodeId> = annexes.iter().copied().filter(|id| !reached.contains(id)).collect();
    let labels: Vec<&str> =
        annexes.iter().take(8).map(|&id| doc.text(&doc[id].label).trim_end_matches('：')).collect();
    let labels = labels.join("、");
    for (reference, step) in missing {
        let (range, written) = (reference.range.clone(), doc.text(&reference.range));
        let fault = tr!(
            lang,
            "文件中没有“{written}”，所附的是{labels}。",
            "The document has no {written}; it has {labels}."
        );
        let offer = match uncited[..] {
            [annex] => offer(cx, range.clone(), &fault, step, annex),
            _ => None,
        };
        findings.push(offer.unwrap_or_else(|| Finding::new(range, fault)));
    }
}

/// Offers the one annex that nothing cites.
fn offer(
    cx: &Context,
    range: ProseRange,
    fault: &str,
    step: &Step,
    annex: NodeId,
) -> Option<Finding> {
    let edit = renumbered(cx, step, cx.doc[annex].number.as_ref()?.value, annex);
    let repair = cx.cite(annex);
    let message = tr!(
        cx.lang,
        "{fault}{repair}未被引用，是否应为“{repair}”？",
        "{fault} Nothing cites {repair}; was it meant?"
    );
    let finding = Finding::new(range, message).unsafe_fix(change_to(cx, &repair), [edit]);
    Some(with_likely_target(cx, finding, annex))
}

#[cfg(test)]
mod tests {
    use super::super::policy;
    use super::RULE;
    use crate::Severity;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn the_annex_has_another_number() {
        let text = policy("第七条 申请应当填表（见⟦附件三⟧）。\n\n附件一\n\n担保申请表");
        assert_eq!(fires(&RULE, &text)[0].severity, Severity::Warning);
        assert!(fixed(&RULE, &text).contains("（见附件一）"));
    }

    #[test]
    fn annexes_may_be_kept_apart() {
        let found = fires(&RULE, &policy("第七条 流程见⟦附件1⟧，权限见附件2。"));
        assert_eq!((found[0].severity, found[0].related.len()), (Severity::Info, 1));
        fires(&RULE, &policy("第七条 审批权限详见⟦附表⟧。"));
    }

    #[test]
    fn near_misses() {
        quiet(&RULE, &policy("第七条 申请应当填表（见附件1）。\n\n附件一\n\n担保申请表"));
        quiet(&RULE, &policy("第七条 合同及其附件一并归档。"));
        quiet(&RULE, &policy("第七条 格式见《上市规则》附件3。"));
    }
}
