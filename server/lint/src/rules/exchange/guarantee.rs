use tiaowen_meaning::approval::{Approver, DealKind, Party, Region};
use tiaowen_meaning::topics::{Stance, Topic};

use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/guarantee",
    severity: Severity::Warning,
    summary: Text {
        zh: "关联担保的程序比规则宽松",
        en: "Guarantees for related parties are treated too lightly",
    },
    explanation: Text {
        zh: "为关联人提供担保，不论金额大小都须提交股东会；被担保的是控股股东、实际控制人一方的，对方应当提供反担保；上市公司的任何担保都须经出席的董事三分之二以上同意，沪深主板和科创板的关联担保按出席的非关联董事计算。完全禁止关联担保的制度不受影响。",
        en: "Every guarantee for a related party goes to the shareholders, whatever its size, and the controller's side must give a counter-guarantee. Any guarantee by a listed company needs two thirds of the directors present; on the two main boards and STAR, a related one needs two thirds of the unrelated directors present. A policy that bans such guarantees is left alone.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 公司为关联人提供担保，金额超过1000万元的，应当提交股东会审议。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

const SKIPS: Text = Text {
    zh: "这里允许关联担保不经股东会",
    en: "This lets a guarantee skip the shareholders",
};
const ONLY_LARGE: Text = Text {
    zh: "这里只把达到一定金额的关联担保提交股东会",
    en: "This sends only guarantees of some size to the shareholders",
};
const STOPS_SHORT: Text = Text {
    zh: "按本制度，关联担保不经股东会即可批准",
    en: "This policy approves guarantees without the shareholders",
};

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    let lang = survey.cx.lang;
    short_of_the_meeting(survey, Stance::Denies, SKIPS, findings);
    if !survey.affirms(Topic::GuaranteeApproval) {
        short_of_the_meeting(survey, Stance::Narrows, ONLY_LARGE, findings);
    }
    if never_names_the_meeting(survey) {
        short_of_the_meeting(survey, Stance::Presumes, STOPS_SHORT, findings);
    }
    let count = findings.len();
    survey.looser_figures(Topic::GuaranteeVote, findings);
    // One vote may break both rules.
    if findings.len() == count {
        survey.looser_figures(Topic::GuaranteeBoardVote, findings);
    }
    survey.contrary(Topic::CounterGuarantee, Stance::Denies, findings, |source| {
        tr!(
            lang,
            "这里没有把反担保定为必须，但按{source}，为控股股东、实际控制人及其关联人提供担保的，对方应当提供反担保。",
            "This makes the counter-guarantee optional, but under {source} the controller and its related parties must give one."
        )
    });
}

fn never_names_the_meeting(survey: &Survey) -> bool {
    let statements = survey.on(Topic::GuaranteeApproval);
    let guarantees = Region::of(&Party::ALL, &[DealKind::Guarantee]);
    survey.is_related_party_policy()
        && !statements.is_empty()
        && statements.iter().all(|it| it.stance == Stance::Presumes)
        && !guarantees.is_within(&survey.table().reaching(Approver::Shareholders))
}

fn short_of_the_meeting(survey: &Survey, stance: Stance, fault: Text, findings: &mut Vec<Finding>) {
    let (lang, fault) = (survey.cx.lang, fault.get(survey.cx.lang));
    survey.contrary(Topic::GuaranteeApproval, stance, findings, |source| {
        tr!(
            lang,
            "{fault}，但{source}要求为关联人提供的担保不论金额大小都提交股东会审议。",
            "{fault}, but under {source} every guarantee for a related party goes to the shareholders."
        )
    });
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::rules::exchange::testing::*;

    #[test]
    fn short_of_the_shareholders() {
        fires(&RULE, SSE, "⟦公司为关联人提供担保的⟧，由董事会审议批准。");
        fires(&RULE, CHINEXT, "⟦对关联方的担保金额在500万元以上的⟧，须报股东会批准。");
        fires(&RULE, NEEQ, "⟦公司为关联方提供担保⟧，单笔不超过100万元的，无需提交股东会审议。");
    }

    #[test]
    fn the_vote_and_the_counter_guarantee() {
        fires(
            &RULE,
            SZSE,
            "为关联人提供担保，须经出席会议的非关联董事⟦过半数⟧同意，并提交股东会审议。",
        );
        fires(&RULE, BSE, "为控股股东提供担保的，⟦公司可以要求其提供反担保⟧。");
    }

    #[test]
    fn sound_wordings() {
        quiet(&RULE, SSE, "公司为关联人提供担保的，应当经董事会审议。审议通过后，还应提交股东会。");
        quiet(
            &RULE,
            SSE,
            "下列事项由股东会审议：\n（一）金额在3000万元以上的关联交易；\n（二）为关联人提供担保。",
        );
        quiet(&RULE, SSE, "公司不得为关联人提供担保。");
        quiet(&RULE, SSE, "关联人为公司提供担保的，由董事会审议。");
        quiet(
            &RULE,
            SSE,
            "与关联法人的交易（为关联人提供担保除外）金额在300万元以上的，由董事会审议。",
        );
        quiet(
            &RULE,
            SSE,
            "为关联人提供担保，或者与关联人的交易金额在3000万元以上的，提交股东会审议。",
        );
        quiet(&RULE, SSE, "为控股股东以外的关联人提供担保的，可以要求其提供反担保。");
    }
}
