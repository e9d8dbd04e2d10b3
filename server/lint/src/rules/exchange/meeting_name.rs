use tiaowen_meaning::topics::Topic;

use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/meeting-name",
    severity: Severity::Warning,
    summary: Text {
        zh: "仍称“股东大会”", en: "The shareholders' meeting has its old name"
    },
    explanation: Text {
        zh: "自 2024 年 7 月 1 日起，《公司法》一律称“股东会”。全文合为一条，可一并改正。其他文件的名称和以往某次会议的名称保持原样。",
        en: "Since 2024-07-01 the Company Law says 股东会 throughout. All uses are one finding with one fix. The titles of other documents and the names of past meetings stay as they are.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 本制度经股东大会审议通过后生效。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    let (lang, uses) = (survey.cx.lang, survey.on(Topic::OldMeetingName));
    let Some((first, breach)) =
        uses.first().and_then(|first| Some((first, survey.requirement(Topic::OldMeetingName)?)))
    else {
        return;
    };
    let (count, source) = (uses.len(), breach.cite(lang));
    let message = tr!(
        lang,
        "{source}已将“股东大会”改称“股东会”，本文有 {count} 处仍用旧称。",
        "{source} renamed 股东大会 to 股东会; this text has the old name in {count} place(s)."
    );
    // Taking out one character leaves a wrap inside the word where it is.
    let edits = uses
        .iter()
        .map(|it| (it.focus.start + "股东".len()..it.focus.start + "股东大".len(), String::new()));
    findings.push(
        Finding::new(first.focus.clone(), message)
            .safe_fix(tr!(lang, "全部改为“股东会”", "Change all to “股东会”"), edits),
    );
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::rules::exchange::testing::*;

    #[test]
    fn one_finding_for_all() {
        fires(&RULE, NEEQ, "⟦股东大会⟧审议时，关联股东回避。股东大会决议应当公告。");
        fires(&RULE, STAR, "董事会可以提请召开临时⟦股东大会⟧。");
        assert_eq!(
            fixed(
                &RULE,
                SSE,
                "本制度经2022年第一次临时股东大会通过，修改须经年度股东大会按《股东大会议事规则》审议。"
            ),
            "本制度经2022年第一次临时股东大会通过，修改须经年度股东会按《股东大会议事规则》审议。"
        );
    }

    #[test]
    fn names_that_stay() {
        quiet(&RULE, SSE, "子公司的股东会或股东大会作出决议后，应当通知公司。");
        quiet(&RULE, SSE, "境外企业在其股东大会上表决的，从当地规定。");
        quiet(&RULE, SSE, "原制度中的“股东大会”均指股东会。");
        quiet(&RULE, SSE, "2023年年度股东大会通过的制度同时废止。");
        quiet(&RULE, "《公司法》", "本制度经股东大会通过后生效。");
    }

    #[test]
    fn not_before_the_law_changed() {
        let settings = crate::Settings::new(jiff::civil::date(2024, 6, 30));
        assert_eq!(crate::testing::findings_with(&RULE, RULE.example, &settings), []);
    }
}
