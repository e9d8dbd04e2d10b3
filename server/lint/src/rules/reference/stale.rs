//! The evidence comes from comparing two versions, so the tests are with `tiaowen_revise::history`.

use tiaowen_meaning::references::Reference;

use super::repair::place_of;
use crate::rules::prelude::*;
use crate::{Stale, StaleCause};

pub(super) const RULE: Rule = Rule {
    id: "ref/stale",
    severity: Severity::Error,
    summary: Text {
        zh: "被引用的条文已移动或删除，引用却没有改",
        en: "The target moved or was deleted, and the reference stayed",
    },
    explanation: Text {
        zh: "增删条款后，其后的序号都会变，引用却容易漏改。本规则需要修订前的版本（--baseline 或 --since；编辑器用文件打开时的内容），按内容找到原来被引用的条文，给出它现在的序号。起草人可能有意为之的情形只作警告：“前款”之前插入了新的一款，原条文被同一序号的新条文取代，或引用已改但差了一两号。下例若是在原第二条之前插入一条而来，“第二条”就应改为“第三条”。",
        en: "Adding or removing a provision changes the numbers after it, and references are easily left behind. This rule needs the earlier version (--baseline or --since; the editor uses the text as it was opened). It finds the former target by its content and gives its present number. What the drafter may have meant is only a warning: a paragraph put in before 前款, new text under the old target's number, or an update that is one or two off. If the example came from inserting an article before the old 第二条, the citation should read 第三条.",
    },
    example: "第一条 为规范印章使用，制定本办法。\n第二条 刻制印章应当备案。\n第三条 用印应当登记。\n第四条 未按第二条登记的，给予处分。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for stale in &cx.history.stale {
        let reference = &cx.model.references[stale.reference];
        let repaired = repaired(cx, reference, stale);
        let mut finding =
            Finding::new(reference.range.clone(), message(cx, reference, stale, &repaired));
        if !stale.is_sure {
            finding = finding.severity(Severity::Warning);
        }
        if let StaleCause::Moved(target) | StaleCause::Misnumbered(target) = stale.cause {
            finding = finding
                .related(place_of(cx, target), cx.lang.pick("原来引用的条文", "the former target"));
        }
        if let Some(words) = repaired {
            let title = change_to(cx, &words);
            finding = finding.unsafe_fix(title, stale.repair.iter().cloned());
        }
        findings.push(finding);
    }
}

/// The reference as it reads after the repair.
fn repaired(cx: &Context, reference: &Reference, stale: &Stale) -> Option<String> {
    let (mut words, mut done) = (String::new(), reference.range.start);
    for (range, text) in &stale.repair {
        words.extend([cx.doc.prose().get(done..range.start)?, text]);
        done = range.end;
    }
    Some(words + cx.doc.prose().get(done..reference.range.end)?)
        .filter(|_| !stale.repair.is_empty())
}

fn message(
    cx: &Context,
    reference: &Reference,
    stale: &Stale,
    repaired: &Option<String>,
) -> String {
    let (lang, Stale { was, subject, .. }) = (cx.lang, stale);
    let written = cx.doc.text(&reference.range);
    let mut message = match stale.cause {
        StaleCause::Moved(target) | StaleCause::Misnumbered(target) => match cx.cite(target) {
            now if now == *was => {
                tr!(lang, "此处原来引用的是{was}“{subject}”", "This used to cite {was} “{subject}”")
            }
            now => tr!(
                lang,
                "此处原来引用的{was}“{subject}”现在是{now}",
                "This cited {was} “{subject}”, which is now {now}"
            ),
        },
        StaleCause::Removed | StaleCause::Replaced => tr!(
            lang,
            "此处原来引用的{was}“{subject}”已删除",
            "This cited {was} “{subject}”, which has been deleted"
        ),
    };
    // Where the repair is certain, what the old number leads to now is beside the point.
    let landing = reference.target().filter(|_| !stale.is_sure || repaired.is_none());
    message += &match landing.map(|target| cx.doc.subject(target)) {
        Some(other) => tr!(
            lang,
            "，“{written}”现在指向的是“{other}”。",
            "; “{written}” now leads to “{other}”."
        ),
        None => lang.pick("。", ".").to_owned(),
    };
    message
        + &match (repaired, stale.is_sure) {
            (Some(words), true) => tr!(lang, "应改为“{words}”。", " It should read “{words}”."),
            (Some(words), false) => tr!(lang, "是否应为“{words}”？", " Should it read “{words}”?"),
            (None, true) => {
                tr!(lang, "请改写或删去这处引用。", " Rewrite or remove the reference.")
            }
            (None, false) => tr!(lang, "请核对这是否是本意。", " Check that this is meant."),
        }
}
