use rust_decimal::Decimal;
use tiaowen_meaning::topics::{Figure, Stance, Statement, Topic};

use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/board-vote",
    severity: Severity::Warning,
    summary: Text {
        zh: "董事会审议关联事项的出席或通过比例不足",
        en: "The board's quorum or majority on a related matter is too low",
    },
    explanation: Text {
        zh: "会议须有过半数的非关联董事出席，决议须经全体（而非出席的）非关联董事过半数通过；出席的非关联董事不足三人的，提交股东会。“半数以上”包含恰好一半，因此不够。",
        en: "More than half of the unrelated directors must attend, and more than half of all of them (not of those present) must agree. With fewer than three present the matter goes to the shareholders. 半数以上 takes in exactly half, and so is not enough.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 董事会审议关联交易，须经非关联董事半数以上通过。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    for topic in [Topic::Quorum, Topic::Majority, Topic::TooFewDirectors] {
        survey.looser_figures(topic, findings);
    }
    survey.denials(Topic::TooFewDirectors, findings);
    // Two thirds of those present is a further hurdle, when a majority of all is asked for too.
    let of_all = survey.affirms(Topic::Majority);
    let of_those_present =
        |it: &Statement| it.stance == Stance::Narrows && !(of_all && is_special_majority(it));
    for suspect in survey.suspects(Topic::Majority, of_those_present) {
        let Some(breach) = survey.requirement(Topic::Majority) else { return };
        let (lang, source) = (survey.cx.lang, breach.cite(survey.cx.lang));
        let message = tr!(
            lang,
            "这里只计算出席会议的非关联董事，但{source}要求全体非关联董事过半数通过，未出席的也计入基数。",
            "This counts only the unrelated directors present, but {source} asks for more than half of all of them."
        );
        findings.push(suspect.finding(message));
    }
}

fn is_special_majority(statement: &Statement) -> bool {
    let Some(Figure::Share(share)) = statement.figure else { return false };
    share.numerator > Decimal::from(share.denominator) / Decimal::TWO
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::rules::exchange::testing::*;

    #[test]
    fn too_low() {
        fires(
            &RULE,
            SSE,
            "会议由⟦二分之一以上⟧的非关联董事出席即可举行，决议须经非关联董事过半数通过。",
        );
        fires(&RULE, NEEQ, "决议须经无关联关系董事⟦三分之一以上⟧同意。");
        fires(&RULE, STAR, "⟦决议经出席会议的非关联董事过半数通过⟧。");
        fires(&RULE, BSE, "出席的非关联董事少于⟦两名⟧的，提交股东会审议。");
        assert_eq!(
            fixed(&RULE, SSE, "到会的非关联董事不足2人的，提交股东会。"),
            "到会的非关联董事不足3人的，提交股东会。"
        );
    }

    #[test]
    fn sound_wordings() {
        quiet(
            &RULE,
            SSE,
            "过半数的非关联董事出席方可开会，决议须经全体非关联董事三分之二以上通过。",
        );
        quiet(
            &RULE,
            SSE,
            "为关联人担保须经全体非关联董事过半数同意并经出席会议的非关联董事三分之二以上同意。",
        );
        quiet(&RULE, SSE, "出席会议的非关联董事不足半数或者不足五人的，提交股东会审议。");
        quiet(&RULE, SSE, "半数以上董事可以推举一名非关联董事主持会议。");
    }
}
