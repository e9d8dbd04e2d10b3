//! The evidence for a likely target, in words.

use tiaowen_meaning::references::Unit;
use tiaowen_meaning::references::aim::{Doubt, Evidence, Shift};

use super::repair::{step_of, unit_word};
use crate::rules::prelude::*;

/// More would bury the question.
const MAX_EVIDENCE: usize = 2;

/// Such as 第六条列有所引的款项，规定了日常经营事项。
pub(super) fn state(cx: &Context, doubt: &Doubt) -> String {
    let (doc, lang) = (cx.doc, cx.lang);
    let reference = &cx.model.references[doubt.reference];
    // What is wrong with a broken reference has been said already.
    let is_whole = reference.target().is_some_and(|id| !doc.contains(id, reference.from));
    let written = step_of(cx, doubt).node.filter(|_| is_whole).map(|id| cx.cite(id));
    let name = written.as_deref().unwrap_or_default();
    let quoted = |range: &ProseRange| format!("“{}”", doc.text(range));

    let (mut sentences, mut has) = (Vec::new(), Vec::new());
    for evidence in doubt.evidence.iter().take(MAX_EVIDENCE) {
        let mut add =
            |zh: &'static str, en: &'static str, what: String| has.push((lang.pick(zh, en), what));
        match evidence {
            Evidence::Quotes(quotes) => add("提到", "mention", quotes.iter().map(quoted).collect()),
            Evidence::Phrase(range) => add("提到", "mention", quoted(range)),
            Evidence::Term(range) => add("界定", "define", quoted(range)),
            Evidence::Role(role) => add("规定", "state", role.states.get(lang).to_owned()),
            Evidence::List => add("列出", "have", tr!(lang, "各项", "a list")),
            Evidence::HasParts => add("包含", "have", tr!(lang, "所引的款项", "the cited parts")),
            Evidence::OnlyParagraph => sentences.push(tr!(
                lang,
                "{name}只有一款，不会称“第一款”。",
                "{name} has one paragraph, which nobody would call the first."
            )),
            Evidence::Parallel(other) => {
                let other = &cx.model.references.citations()[*other];
                let (place, words) =
                    (cx.cite(doc.node_at(other.range.start)), doc.text(&other.range));
                sentences.push(tr!(
                    lang,
                    "{place}措辞相同，引用的是“{words}”。",
                    "{place} is worded alike and cites {words}."
                ));
            }
            Evidence::LeftOut => sentences.extend(doubt.likely.map(|likely| {
                let (place, subject) = (cx.cite(likely.node), doc.subject(likely.node));
                tr!(
                    lang,
                    "{place}“{subject}”看来也在其列，却没有被引到。",
                    "{place} (“{subject}”) seems to belong with them, yet nothing cites it."
                )
            })),
            Evidence::OtherDeal { ours, theirs } => {
                let (ours, theirs) = (doc.text(ours), doc.text(theirs));
                sentences.push(tr!(
                    lang,
                    "此处要的是{ours}的标准，{name}只规定了{theirs}。",
                    "This asks for the test for {ours}, and {name} deals only with {theirs}."
                ));
            }
        }
    }
    let joined = |zh_aspect: &str, en_joint: &str| {
        let clauses =
            has.iter().map(|(verb, what)| format!("{verb}{}{what}", lang.pick(zh_aspect, " ")));
        clauses.collect::<Vec<_>>().join(lang.pick("，", en_joint))
    };
    let (done, undone) = (joined("了", " and "), joined("", " or "));
    sentences.extend(match (doubt.likely.map(|likely| cx.cite(likely.node)), &written) {
        _ if has.is_empty() => None,
        (Some(likely), Some(written)) => Some(tr!(
            lang,
            "{likely}{done}，{written}没有。",
            "{likely} does {done}, and {written} does not."
        )),
        (Some(likely), None) => Some(tr!(lang, "{likely}{done}。", "{likely} does {done}.")),
        (None, _) => Some(tr!(lang, "{name}没有{undone}。", "{name} does not {undone}.")),
    });
    sentences.join(lang.pick("", " "))
}

pub(super) fn state_shift(
    cx: &Context,
    Shift { step, count }: Shift,
    unit: Unit,
) -> Option<String> {
    let (size, word) = (step.unsigned_abs(), unit_word(unit));
    (count > 1).then(|| match step {
        ..0 => tr!(cx.lang, "共有 {count} 处引用的序号都大了 {size}，像是前面删去 {size} {word}后没有跟着改。", "{count} citations are all too high by {size}, as if {size} {word} had been deleted earlier."),
        _ => tr!(cx.lang, "共有 {count} 处引用的序号都小了 {size}，像是前面增加 {size} {word}后没有跟着改。", "{count} citations are all too low by {size}, as if {size} {word} had been added earlier."),
    })
}
