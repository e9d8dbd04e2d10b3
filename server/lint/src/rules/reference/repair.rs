//! Offering the likely target of a doubted citation.

use tiaowen_meaning::references::aim::{Doubt, Evidence, Overshot};
use tiaowen_meaning::references::{Citation, Scope, Step, Unit};
use tiaowen_syntax::numeral::{self, Script};

use super::evidence;
use crate::diagnostic::ProseEdit;
use crate::rules::prelude::*;

/// The first of the doubts with the most to show.
pub(super) fn best_shown(doubts: &[Doubt]) -> Option<&Doubt> {
    // A range that has moved is best seen by what it now leaves out.
    let leaves_out = |doubt: &Doubt| matches!(doubt.evidence[..], [Evidence::LeftOut, ..]);
    doubts.iter().rev().max_by_key(|doubt| (leaves_out(doubt), doubt.evidence.len()))
}

pub(super) fn step_of<'a>(cx: &'a Context, doubt: &Doubt) -> &'a Step {
    &cx.model.references[doubt.reference].steps[doubt.place]
}

/// Where a provision is named or, having no label, begins.
pub(super) fn place_of(cx: &Context, id: NodeId) -> ProseRange {
    let node = &cx.doc[id];
    if node.label.is_empty() { node.body.clone() } else { node.label.clone() }
}

pub(super) fn unit_word(unit: Unit) -> &'static str {
    match unit {
        Unit::Annex => "附件",
        Unit::Part => "编",
        Unit::Chapter => "章",
        Unit::Section => "节",
        Unit::Article => "条",
        Unit::Paragraph => "款",
        Unit::Item => "项",
        Unit::SubItem => "目",
    }
}

/// The prose of `range` after the edits, which lie in it in order.
pub(super) fn edited(cx: &Context, range: &ProseRange, edits: &[ProseEdit]) -> String {
    let (mut text, mut done) = (String::new(), range.start);
    for (edit, new) in edits {
        text += cx.doc.text(&(done..edit.start.max(done)));
        text += new;
        done = edit.end;
    }
    text + cx.doc.text(&(done..range.end.max(done)))
}

/// An edit that makes a step say `value`, spelled as the provision's own number where it can be.
pub(super) fn renumbered(cx: &Context, step: &Step, value: u32, target: NodeId) -> ProseEdit {
    let is_chinese = !matches!(step.script, Script::Arabic | Script::Circled);
    let own = cx.doc[target]
        .number
        .as_ref()
        .filter(|number| is_chinese && number.is_chinese() && !number.misprinted);
    let last = own.map_or_else(
        || numeral::write(value, step.script),
        |number| cx.doc.text(&number.numeral).to_owned(),
    );
    let prefix: String = step.prefix.iter().map(|part| format!("{part}.")).collect();
    (step.numeral.clone(), prefix + &last)
}

/// An edit that puts 本条 in place of an article's number.
pub(super) fn this_article(citation: &Citation, step: &Step) -> Option<ProseEdit> {
    let start = match &citation.scope {
        Scope::Own(name) if step.range.start == citation.range.start => name.start,
        _ => step.range.start,
    };
    step.unit_word.as_ref().map(|word| (start..word.end, "本条".to_owned()))
}

/// A finding that says `fault`, asks whether `repair` was meant, and offers the edits that make it.
pub(super) fn proposal(
    cx: &Context,
    range: ProseRange,
    fault: &str,
    repair: &str,
    edits: impl IntoIterator<Item = ProseEdit>,
) -> Finding {
    let message = tr!(cx.lang, "{fault}是否应为“{repair}”？", "{fault} Should it be {repair}?");
    Finding::new(range, message).unsafe_fix(change_to(cx, repair), edits)
}

pub(super) fn with_likely_target(cx: &Context, finding: Finding, id: NodeId) -> Finding {
    finding.related(place_of(cx, id), cx.lang.pick("可能要引用的是这里", "The likely target"))
}

/// A finding that says `fault`, and offers the earlier paragraph that a 前款 must mean.
pub(super) fn overshot(
    cx: &Context,
    range: ProseRange,
    fault: String,
    found: &Overshot,
) -> Finding {
    let start = cx.model.references[found.reference].range.start;
    let (likely, repair) =
        (cx.cite(found.likely), format!("本条{}", cx.doc.cite_step(found.likely)));
    let fault = match found.phrase.as_ref().map(|phrase| cx.doc.text(phrase)) {
        Some(words) => {
            tr!(
                cx.lang,
                "{fault}提到“{words}”的是{likely}。",
                "{fault} {likely} mentions “{words}”."
            )
        }
        None => {
            tr!(cx.lang, "{fault}{likely}包含了所引的项。", "{fault} {likely} has the cited items.")
        }
    };
    let edit = (start..start + "前款".len(), repair.clone());
    with_likely_target(cx, proposal(cx, range, &fault, &repair, [edit]), found.likely)
}

fn edit(cx: &Context, citation: &Citation, doubt: &Doubt) -> Option<ProseEdit> {
    let (likely, step) = (doubt.likely?, step_of(cx, doubt));
    let references = &cx.model.references;
    let is_own = step.unit == Unit::Article
        && cx.doc.contains(likely.node, references[doubt.reference].from);
    let is_only_article =
        || references.of(citation)[1..].iter().all(|later| later.inherited > doubt.place);
    let relative = (is_own && is_only_article()).then(|| this_article(citation, step)).flatten();
    Some(relative.unwrap_or_else(|| renumbered(cx, step, likely.value, likely.node)))
}

/// The words from the first changed number to the last as they would read, and the edits.
fn repair(cx: &Context, citation: &Citation, doubts: &[Doubt]) -> Option<(String, Vec<ProseEdit>)> {
    let changed = || doubts.iter().filter(|doubt| doubt.likely.is_some());
    let edits: Vec<ProseEdit> = changed().filter_map(|doubt| edit(cx, citation, doubt)).collect();
    let start = step_of(cx, changed().next()?).range.start.min(edits.first()?.0.start);
    let end = step_of(cx, changed().next_back()?).range.end;
    Some((edited(cx, &(start..end), &edits), edits))
}

/// A finding that says `fault`, then the evidence, then asks whether the likely target was meant.
pub(super) fn finding(
    cx: &Context,
    citation: &Citation,
    range: ProseRange,
    fault: String,
    doubts: &[Doubt],
) -> Finding {
    let mut sentences = vec![fault];
    let best = best_shown(doubts);
    sentences.extend(best.map(|doubt| evidence::state(cx, doubt)));
    let shift = |doubt: &Doubt| evidence::state_shift(cx, doubt.shift?, step_of(cx, doubt).unit);
    sentences.extend(doubts.iter().find_map(shift));
    sentences.retain(|sentence| !sentence.is_empty());

    let fault = sentences.join(cx.lang.pick("", " "));
    let mut finding = match repair(cx, citation, doubts) {
        Some((repair, edits)) => proposal(cx, range, &fault, &repair, edits),
        None => Finding::new(range, fault),
    };
    for likely in doubts.iter().filter_map(|doubt| doubt.likely) {
        let subject = cx.doc.subject(likely.node);
        finding = finding.related(
            place_of(cx, likely.node),
            tr!(cx.lang, "可能要引用的是这里：{subject}", "The likely target: {subject}"),
        );
    }
    for evidence in best.iter().flat_map(|doubt| &doubt.evidence) {
        if let Evidence::Parallel(other) = evidence {
            let range = cx.model.references.citations()[*other].range.clone();
            finding =
                finding.related(range, cx.lang.pick("措辞相同的引用", "A citation worded alike"));
        }
    }
    finding
}
