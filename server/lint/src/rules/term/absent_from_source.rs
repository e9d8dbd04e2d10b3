use tiaowen_meaning::terms::{Definition, Term};

use super::written;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "term/absent-from-source",
    severity: Severity::Info,
    summary: Text {
        zh: "所解释的用语在所引之处并未出现",
        en: "A definition explains a word that the cited place does not use",
    },
    explanation: Text {
        zh: "“前款所称某某”“第（一）项所称某某”解释的是那里的用语。那里没有这个词，多半是改了正文而忘了改释义，或者引错了地方。只是把原文的长句缩成短语的，不报告。",
        en: "前款所称X explains a word of the previous paragraph. If it is not there, the text was changed without its definition, or the wrong place is cited. A phrase that only shortens the cited words is left alone.",
    },
    example: "第一条 货款按约定的价格结算。\n前款所称“指导价”，是指主管部门公布的价格。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let terms = cx.model.terms.all().iter();
    let definitions = terms.flat_map(|term| term.definitions.iter().map(move |d| (term, d)));
    let mut absent: Vec<(&Term, &Definition)> =
        definitions.filter(|(term, definition)| is_absent(cx, term, definition)).collect();
    absent.sort_by_key(|(_, definition)| definition.name.start);
    for same_source in absent.chunk_by(|a, b| a.1.explains == b.1.explains) {
        let first = same_source[0].1;
        let reference = &cx.model.references[first.explains[0]];
        let source = cx.doc.text(&cx.model.references.citations()[reference.citation].range);
        let names: String =
            same_source.iter().map(|(term, _)| format!("“{}”", term.name)).collect();
        let message = tr!(
            cx.lang,
            "此处解释{source}所称的{names}，但{source}没有这样的用语。",
            "This explains {names} as used in {source}, which has no such words."
        );
        let mut finding = Finding::new(first.name.clone(), message);
        if let Some(target) = reference.target() {
            let opening = cx.doc.sentence_at(cx.doc[target].body.start);
            finding = finding.related(opening, cx.lang.pick("所引之处", "the cited place"));
        }
        findings.push(finding);
    }
}

fn is_absent(cx: &Context, term: &Term, definition: &Definition) -> bool {
    /// A chapter is too much text to say what it lacks.
    const MAX_SOURCE_BYTES: usize = 6000;
    let (doc, references) = (cx.doc, &cx.model.references);
    let cited = || definition.explains.iter().map(|&id| &references[id]);
    if definition.explains.is_empty() || cited().any(|reference| reference.target().is_none()) {
        return false;
    }
    // 甲和乙 may be in the source one by one, and 甲的范围 explains 甲.
    let name = term.name.trim_end_matches("的范围");
    let parts =
        || name.split(['和', '及', '、']).filter(|part| part.chars().count() > 1).chain([name]);
    // Paragraphs run together in one line hide the one that is meant.
    let reach =
        doc.prose().ceil_char_boundary(definition.name.start.saturating_sub(MAX_SOURCE_BYTES / 4));
    if doc.text(&(doc[definition.node].body.start.max(reach)..definition.name.start)).contains(name)
    {
        return false;
    }
    let mut sources = cited().flat_map(|reference| references.covered(doc, reference));
    sources.all(|source| {
        // 本条所称X may define a word for the articles after it.
        !doc.contains(source, definition.node)
            && doc[source].range.len() <= MAX_SOURCE_BYTES
            && parts().all(|part| written(doc, source, part).next().is_none())
            && !is_paraphrased(doc.whole(source), name)
    })
}

/// Whether one clause of `source` has nearly all of a longer name's characters, in order.
fn is_paraphrased(source: &str, name: &str) -> bool {
    let length = name.chars().count();
    let kept = |clause: &str| {
        let mut rest = clause;
        let found = |c: &char| rest.find(*c).map(|at| rest = &rest[at + c.len_utf8()..]).is_some();
        name.chars().filter(found).count()
    };
    length >= 4
        && source.split(['，', '。', '；', '\n']).any(|clause| 5 * kept(clause) >= 4 * length)
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn the_word_is_not_there() {
        fires(&RULE, "第一条 有利害关系的人应当回避。\n前款所称⟦近亲属⟧包括配偶和子女。");
        fires(
            &RULE,
            "第一条 大额付款须经会签。\n第二条 第一条所称⟦重大合同⟧，是指一百万元以上的合同。",
        );
        let text = "第一条 价格如下：\n（一）按底价结算。\n本条第（一）项所称“底价”是指最低价；“⟦均价⟧”是指平均价；“牌价”是指挂牌价。";
        assert!(fires(&RULE, text)[0].message.contains("“均价”“牌价”"));
    }

    #[test]
    fn the_word_is_there_or_only_shortened() {
        quiet(&RULE, "第一条 近亲属应当回避。\n前款所称近亲属包括配偶和子女。");
        quiet(&RULE, "第一条 重大的采购合同须经会签。\n前款所称重大合同，是指一百万元以上的合同。");
        quiet(
            &RULE,
            "第一条 应当提交：\n（一）合同；\n（二）发票。\n前款所称发票和合同，均指原件。",
        );
        quiet(&RULE, "第一条 不得向亲属采购。\n前款所称亲属的范围包括配偶和子女。");
        quiet(&RULE, "第一条 本条所称印章，是指公章。");
        quiet(&RULE, "第一条 《公司法》第二条所称公司，是指法人。");
    }
}
