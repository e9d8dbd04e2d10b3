use tiaowen_rulebook::{Rulebook, Source};

use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/repealed-rule",
    severity: Severity::Warning,
    summary: Text { zh: "引用了已废止的规则", en: "A repealed rule is cited" },
    explanation: Text {
        zh: "所引的规则已被新规则明文废止。只识别内置或自定义规则库中记有废止条款的规则。",
        en: "The rule cited has been expressly repealed by a newer one. Only repeals recorded in a rulebook are known.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 独立董事依照《上市公司独立董事规则》履行职责。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

/// In bytes.
const LONGEST_TITLE: usize = 240;

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    let (cx, lang, range) = (survey.cx, survey.cx.lang, &survey.part.range);
    let binds_all = |book: &Rulebook| {
        survey.laws.iter().all(|law| law.books.iter().any(|other| std::ptr::eq(*other, book)))
    };
    let mut books = survey.laws[0].books.clone();
    books.retain(|book| !book.repeals.is_empty() && binds_all(book));
    let prose = cx.doc.prose();
    for open in memchr::memmem::find_iter(cx.doc.text(range).as_bytes(), "《") {
        let start = range.start + open + '《'.len_utf8();
        let rest = &prose[start..prose.floor_char_boundary(start + LONGEST_TITLE)];
        let Some((cited, _)) = rest.split_once('》') else { continue };
        let title = cited.split('（').next().unwrap_or(cited);
        let Some(book) =
            books.iter().find(|book| book.repeals.iter().any(|repealed| repealed == title))
        else {
            continue;
        };
        if cx.doc.text(&cx.doc.sentence_at(start)).contains("废止") {
            continue;
        }
        let source =
            Source { book, article: &book.repeal_article, evidence: book.evidence }.describe(lang);
        let (range, current) = (start..start + cited.len(), &book.title);
        let message =
            tr!(lang, "《{title}》已被{source}废止。", "《{title}》 was repealed by {source}.");
        let fix = tr!(lang, "改为《{current}》", "Change to 《{current}》");
        findings
            .push(Finding::new(range.clone(), message).unsafe_fix(fix, [(range, current.clone())]));
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::rules::exchange::testing::*;

    #[test]
    fn repealed() {
        fires(&RULE, SSE, "会议按《⟦上市公司股东大会规则⟧》召开。");
        fires(&RULE, BSE, "适用《⟦上市公司独立董事规则⟧》。");
        assert_eq!(
            fixed(&RULE, STAR, "依照《上市公司股东大会规则（2022年修订）》执行。"),
            "依照《上市公司股东会规则》执行。"
        );
    }

    #[test]
    fn in_force_or_known_to_be_gone() {
        quiet(&RULE, SSE, "会议按《上市公司股东会规则》召开。");
        quiet(&RULE, SSE, "《上市公司独立董事规则》废止前聘任的独立董事继续任职。");
        quiet(&RULE, SSE, "会议按《股东大会议事规则》召开。");
    }
}
