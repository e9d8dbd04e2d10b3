use tiaowen_meaning::terms::{SelfName, is_in_title};
use tiaowen_syntax::{Front, INSTRUMENT_WORDS};

use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "term/self-name",
    severity: Severity::Warning,
    summary: Text {
        zh: "制度用别的名称称呼自己", en: "The document calls itself by another name"
    },
    explanation: Text {
        zh: "名为“制度”的文件里出现“本规则”“本办法”，多半是从别的文件照抄而来，随后的条号也值得核对。引文、附件和同一文件中其他制度的名称不受影响；通篇一致而只与标题不符的，只作提示。",
        en: "本规则 or 本办法 in a 制度 was usually copied from another text, and any article number after it deserves a check. Quotations, annexes and the names of other instruments in the file are left alone. A name that is used throughout and differs only from the title is info.",
    },
    example: "印章管理制度\n第一条 为规范用印，制定本制度。\n第二条 本办法由办公室解释。",
    check,
};

/// After 本 these are as often ordinary words: 本规定 may be "this provision".
const ALSO_COMMON: [&str; 7] = ["规定", "规范", "政策", "决定", "解释", "规章", "指南"];
/// Each slip may hide a copied article number, so a few are reported one by one.
const MAX_SINGLE: usize = 6;

/// What one instrument calls itself, and where that shows.
struct OwnName {
    word: &'static str,
    evidence: ProseRange,
}

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    let is_own_voice = |name: &&SelfName| {
        cx.is_in_article(name.node)
            && !is_in_title(doc, name.range.start)
            && !doc.is_quoted(name.range.start)
    };
    let names: Vec<&SelfName> = cx.model.terms.self_names().iter().filter(is_own_voice).collect();
    let hosts = host_words(cx);
    for names in names.chunk_by(|a, b| doc.instrument_of(a.node) == doc.instrument_of(b.node)) {
        let front = doc.front_of(names[0].node);
        let Some(own) = own_name(cx, front, names) else { continue };
        for &word in INSTRUMENT_WORDS.iter().filter(|&&word| saying(names, word).next().is_some()) {
            // A 章程指引 holds a model charter, which says 本章程.
            let is_in_own_title = word != "法" && doc.text(&own.evidence).contains(word);
            if word != own.word && !is_in_own_title && !hosts.contains(&word) {
                other_name(cx, &own, saying(names, word), findings);
            }
        }
        findings.extend(other_title(cx, front, &own, names));
    }
}

fn saying<'a>(names: &'a [&SelfName], word: &'a str) -> impl Iterator<Item = &'a SelfName> {
    names.iter().copied().filter(move |name| name.word == word)
}

/// The words for the instruments that others are annexed to, by which those may go on calling them.
fn host_words(cx: &Context) -> Vec<&'static str> {
    let doc = cx.doc;
    let host = |front: &Front| {
        let word = title_word(cx, front)?;
        // The heading of the annex is left behind, since the next title opens an instrument.
        let last = doc[front.instrument].children.last()?;
        let ends_in_annex = doc[*last].kind == Kind::Annex && doc[*last].children.is_empty();
        (word == "章程" || ends_in_annex).then_some(word)
    };
    let mut hosts: Vec<_> = doc.fronts().iter().filter_map(host).collect();
    hosts.sort_unstable();
    hosts.dedup();
    hosts
}

/// The word of the title if the text uses it, or else the word that it nearly always uses.
fn own_name(cx: &Context, front: &Front, names: &[&SelfName]) -> Option<OwnName> {
    let count = |word: &str| saying(names, word).count();
    if let Some(word) = title_word(cx, front).filter(|word| count(word) > 0) {
        return Some(OwnName { word, evidence: front.title.clone()? });
    }
    let word = INSTRUMENT_WORDS.iter().copied().find(|word| 3 * count(word) >= 2 * names.len())?;
    Some(OwnName { word, evidence: saying(names, word).next()?.range.clone() })
}

/// Reports `names`, which all say one word that is not the instrument's own.
fn other_name<'a>(
    cx: &Context,
    own: &OwnName,
    names: impl Iterator<Item = &'a SelfName>,
    findings: &mut Vec<Finding>,
) {
    let right = format!("本{}", own.word);
    let (slips, doubtful): (Vec<&SelfName>, Vec<&SelfName>) =
        names.partition(|name| !ALSO_COMMON.contains(&name.word) || names_a_text(cx, name));
    let doubtful = doubtful.iter().filter(|name| name.word == "规定");
    let note = Repeats::changing(cx, doubtful.map(|name| name.range.clone()), &right, || {
        tr!(
            cx.lang,
            "本文件自称“{right}”，“本规定”若指全文，宜写作“{right}”。",
            "The document calls itself {right}. If 本规定 means all of it, say {right}."
        )
    });
    findings.extend(note.map(|finding| finding.severity(Severity::Info)));
    for slips in slips.chunks(if slips.len() > MAX_SINGLE { slips.len() } else { 1 }) {
        let wrong = cx.doc.text(&slips[0].range);
        let finding = Repeats::changing(
            cx,
            slips.iter().map(|name| name.range.clone()),
            &right,
            || {
                tr!(
                    cx.lang,
                    "本文件自称“{right}”，此处却写作“{wrong}”，可能是从别的文件照抄的。",
                    "The document calls itself {right}, but says {wrong} here, perhaps as copied from another text."
                )
            },
        );
        let note = cx.lang.pick("本文件的名称", "the document's name");
        findings.extend(finding.map(|finding| finding.related(own.evidence.clone(), note)));
    }
}

/// A name that is used throughout and differs only from the title.
fn other_title(cx: &Context, front: &Front, own: &OwnName, names: &[&SelfName]) -> Option<Finding> {
    let used = own.word;
    let titled =
        title_word(cx, front).filter(|word| *word != used && !ALSO_COMMON.contains(word))?;
    let places = saying(names, used).map(|name| name.range.clone());
    let finding = Repeats::changing(cx, places, &format!("本{titled}"), || {
        tr!(
            cx.lang,
            "标题是“{titled}”，正文却通篇自称“本{used}”。",
            "The title says {titled}, but the text calls itself 本{used} throughout."
        )
    })?;
    Some(finding.severity(Severity::Info))
}

fn title_word(cx: &Context, front: &Front) -> Option<&'static str> {
    let title = cx.doc.text(front.title.as_ref()?).trim_end_matches('》');
    INSTRUMENT_WORDS.iter().copied().find(|word| title.ends_with(word))
}

/// Whether the words after it show that a whole text is meant.
fn names_a_text(cx: &Context, name: &SelfName) -> bool {
    const SEQUELS: [&str; 7] = ["第", "所称", "自", "由", "未尽", "适用于", "经"];
    SEQUELS.iter().any(|word| cx.doc.prose()[name.range.end..].starts_with(word))
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::Severity;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn another_name_than_the_title() {
        let text = "印章管理办法\n第一条 制定本办法。\n第二条 违反⟦本制度⟧的，依⟦本实施细则⟧处理。";
        fires(&RULE, text);
        assert!(fixed(&RULE, text).ends_with("违反本办法的，依本办法处理。"));
        fires(&RULE, "董事会议事规则\n第一条 制定本规则。\n第二条 ⟦本章程⟧由董事会解释。");
        fires(&RULE, "用印制度\n第一条 制定本制度。\n第二条 ⟦本规定⟧自发布之日起施行。");
    }

    #[test]
    fn without_a_title_the_usual_name_counts() {
        fires(
            &RULE,
            "第一条 制定本细则。\n第二条 本细则适用于总部。\n第三条 ⟦本指引⟧由办公室解释。",
        );
        quiet(&RULE, "第一条 制定本细则。\n第二条 本指引由办公室解释。");
    }

    #[test]
    fn one_name_throughout_is_one_note() {
        let found = fires(&RULE, "用印制度\n第一条 制定⟦本办法⟧。\n第二条 本办法由办公室解释。");
        assert_eq!(found[0].severity, Severity::Info);
    }

    #[test]
    fn a_word_that_may_mean_one_provision_is_a_note() {
        let found =
            fires(&RULE, "用印办法\n第一条 依本办法，用印应当登记，违反⟦本规定⟧的予以批评。");
        assert_eq!(found[0].severity, Severity::Info);
    }

    #[test]
    fn other_words_quotations_and_annexes() {
        quiet(&RULE, "用印办法\n第一条 本办法是基本制度，按成本法核算。");
        quiet(&RULE, "用印办法\n第一条 依本办法，合同应当写明“本规则优先适用”。");
        quiet(&RULE, "用印办法\n第一条 依本办法，合同应当写明：“一式两份。本规则优先适用。”");
        quiet(&RULE, "用印办法\n第一条 依本办法，不服本决定的可以申诉。");
        quiet(&RULE, "用印办法\n第一条 制定本办法。\n附件一 保管须知\n本守则由保管人签字。");
    }

    #[test]
    fn an_annexed_instrument_may_name_its_host() {
        let text = "用印办法\n第一条 制定本办法。\n第二条 甲。\n附件二\n保管细则\n第一条 本细则依本办法制定。";
        quiet(&RULE, text);
        fires(&RULE, &text.replace("附件二\n", "").replace("依本办法", "依⟦本办法⟧"));
    }
}
