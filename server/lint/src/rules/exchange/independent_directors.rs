use tiaowen_meaning::approval::{Clause, Outcome};
use tiaowen_meaning::topics::{Stance, Statement, Topic};

use super::shortfall::{Shortfall, shortfalls, within};
use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/independent-directors",
    severity: Severity::Warning,
    summary: Text {
        zh: "独立董事的事前同意比规则宽松",
        en: "The independent directors' consent is weaker than the rule",
    },
    explanation: Text {
        zh: "凡应当披露的关联交易，都须先经全体独立董事过半数同意。“二分之一以上”包含恰好一半；只计出席者，或者只对另一套较高标准以上的交易征求同意，也都不够。",
        en: "Every deal that must be disclosed first needs the consent of more than half of all independent directors. “Half or more” takes in a tie; counting only those present, or asking only above some higher threshold, falls short too.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 应当披露的关联交易，须经二分之一以上独立董事同意后提交董事会审议。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    let (lang, topic) = (survey.cx.lang, Topic::IndependentConsent);
    survey.looser_figures(topic, findings);
    survey.contrary(topic, Stance::Narrows, findings, |source| {
        tr!(
            lang,
            "这里只计算出席会议的独立董事，但{source}要求全体独立董事过半数同意。",
            "This counts only the independent directors present, but {source} asks for more than half of all of them."
        )
    });

    survey.contrary(topic, Stance::Denies, findings, |source| {
tr!(lang, "这里有一名独立董事同意即可，但{source}要求全体独立董事过半数同意。",
"This is content with one independent director, but {source} asks for more than half of all of them.")
});
    findings.extend(test_of_its_own(survey));
}

/// Whether this rule speaks of the test that `clause` sets, so that another rule need not.
pub(in crate::rules) fn reports_consent_test(cx: &Context, clause: &Clause) -> bool {
    let is_its = |it: &Shortfall| it.outcome == Outcome::Consent && it.clause == *clause;
    let Some(origin) = clause.origin.as_ref().filter(|_| cx.settings.is_enabled(&RULE)) else {
        return false;
    };
    let instrument = &cx.doc[cx.doc.instrument_of(origin.node)];
    within(&shortfalls(cx), &instrument.range).iter().any(is_its)
}

fn test_of_its_own(survey: &Survey) -> Option<Finding> {
    let (cx, lang) = (survey.cx, survey.cx.lang);
    let all = shortfalls(cx);
    let shortfalls = within(&all, &survey.part.range);
    let shortfall = shortfalls.iter().find(|it| it.outcome == Outcome::Consent)?;
    // A clause that is also the board's or the shareholders' is judged as their threshold.
    let is_reported =
        shortfalls.iter().any(|it| it.outcome != Outcome::Consent && it.clause == shortfall.clause);
    let general = general_consent(survey);
    if is_reported
        || shortfall.clause.borrows_figures()
        || general.is_some() && shortfall.clause.approver().is_some()
    {
        return None;
    }
    let (deal, law) = (shortfall.deal.describe(lang), &shortfall.law);
    let message = tr!(
        lang,
        "这里为独立董事的事前同意另设了标准，{deal}不在其内，而{law}。",
        "This sets a test of its own for the independent directors' consent, which leaves out {deal}; {law}."
    );
    let place = shortfall.place(cx);
    Some(match general {
        Some(general) => {
            let article = cx.cite(general.node);
            let advice = tr!(
                lang,
                "{article}已按现行规则作了规定，两套标准宜只留一套。",
                " {article} already follows the current rule; one test is enough."
            );
            let note = lang.pick("现行的规定", "the current rule");
            Finding::new(place, message + &advice)
                .severity(Severity::Info)
                .related(general.focus.clone(), note)
        }
        None => Finding::new(place, message),
    })
}

/// A statement that asks for their consent, and sets no threshold for it.
fn general_consent<'s>(survey: &'s Survey) -> Option<&'s Statement> {
    let table = survey.table();
    let with_figures = table.clauses.iter().filter(|clause| {
        clause.requires(Outcome::Consent)
            && !clause.condition.tests().is_empty()
            && !clause.borrows_figures()
    });
    let starts: Vec<usize> =
        with_figures.filter_map(|clause| Some(clause.origin.as_ref()?.range.start)).collect();
    let mut statements = survey.taking(Topic::IndependentConsent, Stance::Affirms);
    statements
        .find(|it| it.figure.is_some() && !starts.iter().any(|start| it.range.contains(start)))
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::Severity;
    use crate::rules::exchange::testing::*;

    #[test]
    fn a_weaker_majority() {
        fires(&RULE, SSE, "需披露的关联交易应取得全体独立董事⟦半数以上⟧同意。");
        fires(&RULE, CHINEXT, "关联交易经⟦1/2以上⟧独立董事事前认可后提交董事会。");
        fires(&RULE, BSE, "⟦关联交易应当经出席会议的独立董事过半数同意⟧。");
        assert_eq!(
            fixed(&RULE, SSE, "关联交易应经全体独立董事的二分之一以上同意。"),
            "关联交易应经全体独立董事的过半数同意。"
        );
    }

    #[test]
    fn a_test_of_its_own() {
        assert_eq!(
            fires(&RULE, SSE, "与关联人的交易金额在3000万元以上的，应当经独立董事事前认可。")
                .severity,
            Severity::Warning
        );
    }

    #[test]
    fn an_old_test_beside_the_current_one_is_noted_once() {
        let articles = "与关联人的交易金额在30万元以上的，应当披露。\n第三条 应当披露的关联交易，应经全体独立董事过半数同意。\n第四条 高于500万元的关联交易，应由独立董事认可。";
        assert_eq!(fires(&RULE, SSE, articles).severity, Severity::Info);
        quiet(crate::find_rule("threshold/figure-mismatch").unwrap(), SSE, articles);
    }

    #[test]
    fn sound_wordings() {
        quiet(&RULE, SSE, "应当披露的关联交易，经全体独立董事过半数同意后提交董事会。");
        quiet(&RULE, SSE, "关联交易须经三分之二以上独立董事同意。");
        quiet(&RULE, SSE, "二分之一以上独立董事提议的，董事会应当同意就关联交易召开会议。");
        quiet(&RULE, NEEQ, "关联交易经半数以上独立董事同意后提交董事会。");
    }
}
