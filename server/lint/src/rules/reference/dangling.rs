use tiaowen_meaning::references::aim::earlier_paragraph;
use tiaowen_meaning::references::{Step, Unit, items_under};
use tiaowen_syntax::numeral;

use super::repair::{self, place_of, unit_word};
use super::review::{Fault, Faulty, Review};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "ref/dangling",
    severity: Severity::Error,
    summary: Text {
        zh: "被引用的章、条、款、项不存在",
        en: "The cited chapter, article, paragraph or item does not exist",
    },
    explanation: Text {
        zh: "读者无法按这个引用找到条文。能看出原意时，给出可能要引用的条文。对其他文件的引用（如《上市规则》第6.3.7条）不在此列。",
        en: "A reader cannot follow the reference. Where the wording shows what was meant, that provision is offered. Citations of other instruments, such as 《上市规则》第6.3.7条, are left alone.",
    },
    example: "第一条 用印应当登记。\n第二条 违反本制度第九条的，给予警告。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for Faulty { citation, fault, doubts } in Review::of(cx).faulty(cx) {
        let Fault::Dangles(first, place, under) = fault else { continue };
        let later = &cx.model.references.all()[first.id.0..citation.references.end];
        let last = later
            .iter()
            .take_while(|other| other.resolution == first.resolution)
            .last()
            .unwrap_or(first);
        let (step, end) =
            (&first.steps[place], last.steps.get(place).unwrap_or(&first.steps[place]));
        let missing = named(cx, step, end);
        let fault = lack(cx, step, under, &missing);
        let heads = cx
            .model
            .references
            .of(citation)
            .iter()
            .take(first.id.0 + 1 - citation.references.start);
        let head = heads.rev().find(|reference| reference.inherited == 0).unwrap_or(first);
        let range = head.range.start..last.range.end;
        let is_plain = cx.doc.text(&head.range).starts_with("前款");
        let mut finding = match earlier_paragraph(cx.model, head).filter(|_| is_plain) {
            Some(found) => repair::overshot(cx, range, fault, &found),
            None => repair::finding(cx, citation, range, fault, doubts),
        };
        if cx.doc[under].kind != Kind::Instrument {
            finding = finding.related(
                place_of(cx, under),
                tr!(cx.lang, "这里没有{missing}", "There is no {missing} here"),
            );
        }
        findings.push(finding);
    }
}

/// The steps from `first` to `last`, with a 第 and a unit even where they are not written.
fn named(cx: &Context, first: &Step, last: &Step) -> String {
    let written = cx.doc.text(&(first.range.start..last.range.end.max(first.range.end)));
    let unit = if last.unit_word.is_some() { "" } else { unit_word(last.unit) };
    format!("第{}{unit}", written.trim_start_matches('第'))
}

/// Such as 第七条只有六项，没有第（九）项。
fn lack(cx: &Context, step: &Step, under: NodeId, missing: &str) -> String {
    let (doc, lang) = (cx.doc, cx.lang);
    let holder = match doc[under].kind {
        Kind::Instrument => lang.pick("本文件", "This text").to_owned(),
        _ => cx.cite(under),
    };
    let highest = |id: NodeId| doc[id].value();
    let count = match step.unit {
        Unit::Article if step.prefix.is_empty() => {
            doc.articles_in(under).last().map(|&id| highest(id))
        }
        Unit::Paragraph if !step.bracketed && doc[under].kind == Kind::Article => {
            Some(doc.children(under, Kind::Paragraph).count() as u32)
        }
        Unit::Paragraph | Unit::Item | Unit::SubItem => {
            Some(items_under(doc, under).map(highest).max().unwrap_or(0))
        }
        _ => None,
    };
    let is_listed = step.unit > Unit::Paragraph
        || step.unit == Unit::Paragraph && (step.bracketed || doc[under].kind != Kind::Article);
    let word = if is_listed && step.unit == Unit::Paragraph { "项" } else { unit_word(step.unit) };
    match count.filter(|&count| count < step.value) {
        Some(0) => tr!(
            lang,
            "{holder}之下不分{word}，没有{missing}。",
            "{holder} has no items, so there is no {missing}."
        ),
        Some(count) => {
            let spelled = if count == 2 { "两".to_owned() } else { numeral::chinese(count) };
            lang.pick(
                format!("{holder}只有{spelled}{word}，没有{missing}。"),
                format!("{holder} has only {count} {word}, and no {missing}."),
            )
        }
        None => tr!(lang, "{holder}没有{missing}。", "{holder} has no {missing}."),
    }
}

#[cfg(test)]
mod tests {
    use super::super::policy;
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[track_caller]
    fn says(rest: &str, start: &str) {
        let message = &fires(&RULE, &policy(rest))[0].message;
        assert!(message.starts_with(start), "{message}");
    }

    #[test]
    fn at_every_level() {
        says("第七条 子公司适用⟦第二十条⟧。", "本文件只有七条，没有第二十条。");
        says("第七条 子公司适用⟦第四条第三款⟧。", "第四条只有两款，没有第三款。");
        says(
            "第七条 子公司适用⟦第三条第（八）至（九）项⟧。",
            "第三条只有四项，没有第（八）至（九）项。",
        );
        says("第七条 子公司适用⟦第六条（一）、（二）⟧。", "第六条之下不分项");
        says("第七条 子公司适用本制度⟦第三章⟧。", "本文件没有第三章。");
    }

    #[test]
    fn offers_the_article_that_has_the_item() {
        let text = policy("第七条 ⟦第四条第（四）项⟧所列反担保方案应当可以执行。");
        let found = fires(&RULE, &text);
        assert!(found[0].message.ends_with("是否应为“第三条”？") && found[0].related.len() == 2);
        assert!(fixed(&RULE, &text).contains("第三条第（四）项所列"));
    }

    #[test]
    fn offers_another_item_of_the_same_list() {
        let text = policy("第七条 ⟦第三条第（五）项⟧所列反担保方案应当可以执行。");
        assert!(fixed(&RULE, &text).contains("第三条第（四）项所列"));
    }

    #[test]
    fn offers_the_earlier_paragraph_that_has_the_list() {
        let text = policy(
            "第七条 不得为下列单位担保：\n（一）亏损的；\n（二）失信的。\n名单每年更新。\n⟦前款第（一）项⟧不含子公司。",
        );
        fires(&RULE, &text);
        assert!(fixed(&RULE, &text).contains("本条第一款第（一）项不含"));
    }

    #[test]
    fn guesses_nothing_without_evidence() {
        assert_eq!(fires(&RULE, &policy("第七条 另见⟦第九十条⟧。"))[0].fix, None);
    }

    #[test]
    fn near_misses() {
        quiet(&RULE, &policy("第七条 子公司适用第三条第四项和第四条第二款。"));
        quiet(&RULE, &policy("第七条 依照《民法典》第六百八十一条、第六百八十二条第二款办理。"));
        quiet(&RULE, &policy("第七条 不得以第二十条生产线抵押。"));
        quiet(
            &RULE,
            &policy("第七条 期限为：（一）一年；（二）两年。\n第八条 子公司适用第七条第（二）项。"),
        );
    }
}
