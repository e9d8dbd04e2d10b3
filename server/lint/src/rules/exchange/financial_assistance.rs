use tiaowen_meaning::topics::{Stance, Statement, Topic};

use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/financial-assistance",
    severity: Severity::Warning,
    summary: Text {
        zh: "允许向关联人提供财务资助",
        en: "Financial assistance to related parties is allowed",
    },
    explanation: Text {
        zh: "五个上市板块都禁止为关联人提供财务资助，唯一的例外是不受控股股东、实际控制人控制，且其他股东按比例同等资助的关联参股公司。“审慎提供”、只禁止资助董事和控股股东、为资助规定审批程序，都与此不符。",
        en: "All five listed boards ban financial assistance to related parties. The one exception is an associate that the controller does not control and whose other shareholders lend pro rata. Giving it “prudently”, banning it only for insiders, or setting a procedure for it all fall short.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 公司应当审慎向关联方提供财务资助。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    let lang = survey.cx.lang;
    let is_banned = survey.affirms(Topic::AssistanceBan);
    // Beside a full ban, a procedure is for its exception. Beside none, a ban on insiders alone is
    // the whole rule only in a policy that is meant to give the whole rule.
    let falls_short = |statement: &Statement| match statement.stance {
        Stance::Affirms => false,
        Stance::Denies => true,
        Stance::Presumes => !is_banned,
        Stance::Narrows => !is_banned && survey.is_related_party_policy(),
    };
    let mut faults = survey.suspects(Topic::AssistanceBan, falls_short);
    faults.sort_by_key(|it| (it.doubt.is_some(), it.statement.stance == Stance::Narrows));
    if let Some((first, rest)) = faults.split_first()
        && let Some(breach) = survey.requirement(Topic::AssistanceBan)
    {
        let describe = |statement: &Statement| match statement.stance {
            Stance::Narrows => lang.pick(
                "这里只禁止向部分关联人提供财务资助",
                "This bans financial assistance to some related parties only",
            ),
            _ => lang.pick(
                "这里允许向关联人提供财务资助",
                "This allows financial assistance to related parties",
            ),
        };
        let (fault, source) = (describe(first.statement), breach.cite(lang));
        let message = tr!(
            lang,
            "{fault}，但{source}禁止为任何关联人提供财务资助，符合条件的关联参股公司除外。",
            "{fault}, but {source} bans it for all of them, save an associate that meets its conditions."
        );
        let finding = first.finding(message);
        findings.push(
            rest.iter()
                .map(|other| other.statement)
                .fold(finding, |all, other| all.related(other.focus.clone(), describe(other))),
        );
    }
    // Later sentences speak of the exception without repeating its conditions.
    let mut exceptions = survey.on(Topic::AssistanceException).iter();
    let is_complete = |it: &Statement| {
        it.elements.as_ref().is_none_or(|listed| survey.omitted(it.topic, listed).is_none())
    };
    if is_banned && !exceptions.any(is_complete) {
        survey.short_lists(Topic::AssistanceException, Severity::Warning, findings);
    }
    survey.looser_figures(Topic::AssistanceVote, findings);
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::rules::exchange::testing::*;

    #[test]
    fn permitted_in_some_way() {
        fires(&RULE, STAR, "⟦公司应当谨慎对关联人提供财务资助⟧。");
        fires(&RULE, SSE, "⟦公司向关联法人提供财务资助的⟧，应当提交股东会审议。");
        fires(&RULE, BSE, "经董事会同意，⟦公司可以向关联方提供借款⟧。");
        fires(&RULE, SZSE, "⟦公司不得为关联人提供财务资助⟧，但经股东会批准的除外。");
        fires(&RULE, CHINEXT, "⟦公司不得为董事、控股股东及其控制的企业等关联人提供财务资助⟧。");
    }

    #[test]
    fn the_exception_and_its_vote() {
        assert!(
            fires(
                &RULE,
                SSE,
                "公司不得为关联人提供财务资助，但向非由控股股东控制的关联参股公司提供的除外。"
            )
            .message
            .contains("按出资比例")
        );
        fires(&RULE, SSE, "向前述参股公司提供财务资助，须经出席会议的非关联董事⟦半数以上⟧通过。");
    }

    #[test]
    fn sound_wordings() {
        quiet(
            &RULE,
            SSE,
            "除向不受控股股东控制、且其他股东按出资比例提供同等资助的参股公司提供外，公司不得向关联人提供财务资助。",
        );
        quiet(
            &RULE,
            SSE,
            "禁止向关联方提供财务资助。确属规则允许而向关联方提供财务资助的，应当提交股东会审议。",
        );
        quiet(&RULE, SSE, "关联人向公司提供财务资助的，由董事会审议。");
        quiet(&RULE, SSE, "公司不得向董事、高级管理人员提供借款。");
        quiet(&RULE, SSE, "公司不得有下列行为：\n（一）未经审议向关联人提供财务资助。");
        quiet(&RULE, NEEQ, "公司应当审慎向关联方提供财务资助。");
    }
}
