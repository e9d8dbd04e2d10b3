//! Putting doubts into words, and offering the likely target.

use tiaowen_meaning::references::aim::{Doubt, Evidence, Shift};
use tiaowen_meaning::references::{Citation, Scope, Step, Unit};
use tiaowen_syntax::numeral::{self, Script};

use crate::diagnostic::ProseEdit;
use crate::rules::prelude::*;

/// The evidence stated in one finding; more would bury the question.
const MAX_EVIDENCE: usize = 2;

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

/// A finding that says `fault`, then the evidence, then asks whether the likely target was meant.
pub(super) fn finding(
    cx: &Context,
    citation: &Citation,
    range: ProseRange,
    fault: String,
    doubts: &[Doubt],
) -> Finding {
    let mut sentences = vec![fault];
    let best = doubts.iter().rev().max_by_key(|doubt| doubt.evidence.len().min(MAX_EVIDENCE));
    let evidence =
        best.iter().flat_map(|doubt| doubt.evidence.iter().map(move |evidence| (*doubt, evidence)));
    sentences.extend(
        evidence
            .clone()
            .take(MAX_EVIDENCE)
            .filter_map(|(doubt, evidence)| state(cx, doubt, evidence)),
    );
    sentences.extend(
        doubts.iter().find_map(|doubt| state_shift(cx, doubt.shift?, step_of(cx, doubt).unit)),
    );

    let edits: Vec<ProseEdit> =
        doubts.iter().filter_map(|doubt| edit(cx, citation, doubt)).collect();
    let changed = edits.first().zip(doubts.iter().rfind(|doubt| doubt.likely.is_some()));
    let repair = changed.map(|((first, _), last)| {
        let start = doubts
            .iter()
            .find(|doubt| doubt.likely.is_some())
            .map_or(first.start, |doubt| step_of(cx, doubt).range.start);
        edited(cx, &(start.min(first.start)..step_of(cx, last).range.end), &edits)
    });
    sentences.extend(
        repair.iter().map(|repair| tr!(cx.lang, "是否应为“{repair}”？", "Should it be {repair}?")),
    );

    let mut finding = Finding::new(range, sentences.join(cx.lang.pick("", " ")));
    for likely in doubts.iter().filter_map(|doubt| doubt.likely) {
        let subject = cx.doc.subject(likely.node);
        finding = finding.related(
            place_of(cx, likely.node),
            tr!(cx.lang, "可能要引用的是这里：{subject}", "The likely target: {subject}"),
        );
    }
    for (_, evidence) in evidence {
        if let Evidence::Parallel(other) = evidence {
            let range = cx.model.references.citations()[*other].range.clone();
            finding =
                finding.related(range, cx.lang.pick("措辞相同的引用", "A citation worded alike"));
        }
    }
    match repair {
        Some(repair) => {
            finding.unsafe_fix(tr!(cx.lang, "改为“{repair}”", "Change to {repair}"), edits)
        }
        None => finding,
    }
}

fn state(cx: &Context, doubt: &Doubt, evidence: &Evidence) -> Option<String> {
    let (doc, lang) = (cx.doc, cx.lang);
    let reference = &cx.model.references[doubt.reference];
    // What is wrong with a broken reference has been said already.
    let written = step_of(cx, doubt)
        .node
        .filter(|_| reference.target().is_some_and(|id| !doc.contains(id, reference.from)));
    let (written, likely) =
        (written.map(|id| cx.cite(id)), doubt.likely.map(|likely| cx.cite(likely.node)));
    let has = |verb: &str, what: String| match (&written, &likely) {
        (Some(written), Some(likely)) => Some(tr!(
            lang,
            "{written}没有{verb}{what}，{verb}的是{likely}。",
            "{written} does not {verb} {what}, and {likely} does."
        )),
        (Some(written), None) => {
            Some(tr!(lang, "{written}没有{verb}{what}。", "{written} does not {verb} {what}."))
        }
        (None, Some(likely)) => {
            Some(tr!(lang, "{likely}{verb}了{what}。", "{likely} does {verb} {what}."))
        }
        (None, None) => None,
    };
    let quoted = |range: &ProseRange| format!("“{}”", doc.text(range));
    match evidence {
        Evidence::Quotes(quotes) => {
            has(lang.pick("提到", "mention"), quotes.iter().map(quoted).collect())
        }
        Evidence::Phrase(range) => has(lang.pick("提到", "mention"), quoted(range)),
        Evidence::Role(role) => has(lang.pick("规定", "state"), role.states.get(lang).to_owned()),
        Evidence::List => has(lang.pick("列举", "have"), lang.pick("各项", "a list").to_owned()),
        Evidence::HasParts => {
            let likely = likely?;
            Some(tr!(lang, "{likely}有所引的款项。", "{likely} has the cited parts."))
        }
        Evidence::OnlyParagraph => {
            let written = written?;
            Some(tr!(
                lang,
                "{written}只有一款，不会称“第一款”。",
                "{written} has one paragraph, which nobody would call the first."
            ))
        }
        Evidence::Parallel(other) => {
            let other = &cx.model.references.citations()[*other];
            let (place, words) = (cx.cite(doc.node_at(other.range.start)), doc.text(&other.range));
            Some(tr!(
                lang,
                "{place}措辞相同，引用的是“{words}”。",
                "{place} is worded alike and cites {words}."
            ))
        }
        Evidence::OtherDeal { ours, theirs } => {
            let (written, ours, theirs) = (written?, doc.text(ours), doc.text(theirs));
            Some(tr!(
                lang,
                "此处说的是{ours}，{written}规定的却是{theirs}，没有{ours}的标准。",
                "This is about {ours}, but {written} is about {theirs} and has no test for {ours}."
            ))
        }
    }
}

fn state_shift(cx: &Context, Shift { step, count }: Shift, unit: Unit) -> Option<String> {
    let (size, word) = (step.unsigned_abs(), unit_word(unit));
    (count > 1).then(|| match step {
        ..0 => tr!(cx.lang, "全文有 {count} 处引用的序号都大了 {size}，像是前面删去 {size} {word}后没有跟着改。", "{count} cited numbers are all too high by {size}, as if {size} {word} had been deleted earlier."),
        _ => tr!(cx.lang, "全文有 {count} 处引用的序号都小了 {size}，像是前面增加 {size} {word}后没有跟着改。", "{count} cited numbers are all too low by {size}, as if {size} {word} had been added earlier."),
    })
}
