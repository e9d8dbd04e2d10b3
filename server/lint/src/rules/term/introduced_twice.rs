use rustc_hash::FxHashMap;
use tiaowen_meaning::terms::{Definition, Term};

use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "term/introduced-twice",
    severity: Severity::Warning,
    summary: Text { zh: "简称交代了两次", en: "A short name is introduced twice" },
    explanation: Text {
        zh: "同一个简称先后指两份文件，读者无从判断所指。对同一对象重复交代，或给它另取一个简称，只作提示。",
        en: "One short name for two texts leaves the reader guessing. Introducing the same thing again, or giving it a second short name, is info.",
    },
    example: "第一条 根据《印章管理办法》（以下简称《办法》）和《档案管理办法》（以下简称《办法》）制定本制度。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    let mut shortened: FxHashMap<(NodeId, &str), (&Term, &Definition)> = FxHashMap::default();
    for term in cx.model.terms.all() {
        let in_article = |d: &&Definition| cx.is_in_article(d.node);
        let mut definitions = term.short_name_definitions().filter(in_article);
        let Some(first) = definitions.next() else { continue };
        findings.extend(definitions.filter_map(|again| repeated(cx, term, first, again)));
        let full = doc.text(&first.meaning);
        let (other, earlier) = *shortened.entry((term.instrument, full)).or_insert((term, first));
        if earlier.meaning != first.meaning && full.starts_with('《') {
            let (name, other) = (&term.name, &other.name);
            let message = tr!(
                cx.lang,
                "{full}已简称为“{other}”，此处又简称为“{name}”。",
                "{full} is already called {other}, and is now called {name} too."
            );
            findings.push(both(cx, earlier, first, message).severity(Severity::Info));
        }
    }
}

fn repeated(cx: &Context, term: &Term, first: &Definition, again: &Definition) -> Option<Finding> {
    let (doc, name, place) = (cx.doc, &term.name, cx.cite(first.node));
    let (old, new) = (doc.text(&first.meaning), doc.text(&again.meaning));
    // Where a full name begins is a guess, so two are the same if their last words are.
    let shared = old.chars().rev().zip(new.chars().rev()).take_while(|(a, b)| a == b).count();
    let are_titles = old.starts_with('《') && new.starts_with('《');
    if are_titles
        && !old.ends_with(&new['《'.len_utf8()..])
        && !new.ends_with(&old['《'.len_utf8()..])
    {
        let message = tr!(
            cx.lang,
            "简称“{name}”在{place}指{old}，此处又指{new}。",
            "{name} stands for {old} in {place}, and for {new} here."
        );
        return Some(both(cx, first, again, message));
    }
    if shared < old.chars().count().min(new.chars().count()).min(8) {
        return None;
    }
    let message = tr!(
        cx.lang,
        "简称“{name}”已在{place}交代，此处不必再交代。",
        "{name} was introduced in {place}, and need not be again."
    );
    Some(both(cx, first, again, message).severity(Severity::Info))
}

fn both(cx: &Context, first: &Definition, again: &Definition, message: String) -> Finding {
    let note = cx.lang.pick("首次交代", "first introduced here");
    Finding::new(again.name.clone(), message).related(first.name.clone(), note)
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::Severity;
    use crate::testing::{fires, quiet};

    #[test]
    fn one_name_for_two_texts() {
        let text = "第一条 依《用印指引》（下称《指引》）用印。\n第二条 依《归档指引》（下称《⟦指引⟧》）归档。";
        assert_eq!(fires(&RULE, text)[0].severity, Severity::Warning);
    }

    #[test]
    fn the_same_thing_again() {
        for text in [
            "第一条 向深圳证券交易所（以下简称深交所）报告。\n第二条 公告须经深圳证券交易所（以下简称“⟦深交所⟧”）登记。",
            "第一条 依《用印指引》（下称《指引》）用印。\n第二条 依《用印指引》（下称《⟦印规⟧》）登记。",
        ] {
            assert_eq!(fires(&RULE, text)[0].severity, Severity::Info);
        }
    }

    #[test]
    fn two_names_at_once_a_later_definition_or_another_instrument() {
        quiet(&RULE, "第一条 依《青禾公司章程》（以下简称《章程》或《公司章程》）办理。");
        quiet(
            &RULE,
            "第一条 职工带薪年休假（以下简称年假）应当保障。\n第二条 本办法所称年假，是指法定假期。",
        );
        quiet(
            &RULE,
            "甲办法\n第一条 依《用印指引》（下称《指引》）用印。\n乙办法\n第一条 依《归档指引》（下称《指引》）归档。",
        );
    }
}
