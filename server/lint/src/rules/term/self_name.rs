use tiaowen_meaning::terms::{SelfName, is_in_title};
use tiaowen_syntax::{Front, INSTRUMENT_WORDS};

use crate::rules::prelude::*;
use crate::rules::style::{Repeats, change_to};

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

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    let is_own_voice = |name: &&SelfName| {
        doc.enclosing(name.node, Kind::Article).is_some()
            && !is_in_title(doc, name.range.start)
            && !is_quoted(cx, name)
    };
    let names: Vec<&SelfName> = cx.model.terms.self_names().iter().filter(is_own_voice).collect();
    // Rules that are annexed to a charter go on calling it 本章程.
    let has_charter = doc.fronts().iter().any(|front| title_word(cx, front) == Some("章程"));
    for names in names.chunk_by(|a, b| doc.instrument_of(a.node) == doc.instrument_of(b.node)) {
        instrument(cx, names, has_charter, findings);
    }
}

fn instrument(cx: &Context, names: &[&SelfName], has_charter: bool, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    let front = doc.front_of(names[0].node);
    let saying = |word: &'static str| names.iter().filter(move |name| name.word == word);
    let count = |word: &'static str| saying(word).count();
    let titled = title_word(cx, front);
    let usual = INSTRUMENT_WORDS.iter().copied().max_by_key(|word| count(word));
    let usual = usual.filter(|word| 3 * count(word) >= 2 * names.len());
    let Some(own) = titled.filter(|word| count(word) > 0).or(usual) else { return };
    let right = format!("本{own}");
    let evidence = match (&front.title, saying(own).next()) {
        (Some(title), _) if titled == Some(own) => title.clone(),
        (_, Some(first)) => first.range.clone(),
        _ => return,
    };
    for &word in INSTRUMENT_WORDS {
        // A 章程指引 holds a model charter, which says 本章程.
        let is_in_own_title = word != "法" && doc.text(&evidence).contains(word);
        if word == own || word == "章程" && has_charter || is_in_own_title {
            continue;
        }
        let is_slip = |name: &&&SelfName| !ALSO_COMMON.contains(&word) || names_a_text(cx, name);
        let doubtful = saying(word).filter(|name| word == "规定" && !is_slip(name));
        let message = tr!(
            cx.lang,
            "本文件自称“{right}”，“本规定”若指全文，宜写作“{right}”。",
            "The document calls itself {right}. If 本规定 means all of it, say {right}."
        );
        let finding = Repeats::replacing(doubtful.map(|name| name.range.clone()), &right)
            .with_unsafe_fix(cx, message, change_to(cx, &right));
        findings.extend(finding.map(|finding| finding.severity(Severity::Info)));
        let slips: Vec<ProseRange> =
            saying(word).filter(is_slip).map(|n| n.range.clone()).collect();
        let size = if slips.len() > MAX_SINGLE { slips.len() } else { 1 };
        for slips in slips.chunks(size) {
            let wrong = doc.text(&slips[0]);
            let message = tr!(
                cx.lang,
                "本文件自称“{right}”，此处却写作“{wrong}”，可能是从别的文件照抄的。",
                "The document calls itself {right}, but says {wrong} here, perhaps as copied from another text."
            );
            let finding = Repeats::replacing(slips.iter().cloned(), &right).with_unsafe_fix(
                cx,
                message,
                change_to(cx, &right),
            );
            let note = cx.lang.pick("本文件的名称", "the document's name");
            findings.extend(finding.map(|finding| finding.related(evidence.clone(), note)));
        }
    }
    if let Some(titled) = titled.filter(|&word| word != own && !ALSO_COMMON.contains(&word)) {
        let message = tr!(
            cx.lang,
            "标题是“{titled}”，正文却通篇自称“{right}”。",
            "The title says {titled}, but the text calls itself {right} throughout."
        );
        let fitting = format!("本{titled}");
        let finding = Repeats::replacing(saying(own).map(|name| name.range.clone()), &fitting)
            .with_unsafe_fix(cx, message, change_to(cx, &fitting));
        findings.extend(finding.map(|finding| finding.severity(Severity::Info)));
    }
}

fn title_word(cx: &Context, front: &Front) -> Option<&'static str> {
    let title = cx.doc.text(front.title.as_ref()?).trim_end_matches('》');
    INSTRUMENT_WORDS.iter().copied().find(|word| title.ends_with(word))
}

fn is_quoted(cx: &Context, name: &SelfName) -> bool {
    let before = cx.doc.text(&(cx.doc.sentence_at(name.range.start).start..name.range.start));
    before.rfind(['“', '”']).is_some_and(|at| before[at..].starts_with('“'))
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
        quiet(&RULE, "用印办法\n第一条 依本办法，不服本决定的可以申诉。");
        quiet(&RULE, "用印办法\n第一条 制定本办法。\n附件一 保管须知\n本守则由保管人签字。");
    }
}
