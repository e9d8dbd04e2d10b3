use tiaowen_meaning::topics::Topic;

use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/shareholder-vote",
    severity: Severity::Warning,
    summary: Text {
        zh: "股东会表决关联事项的通过比例不足",
        en: "The shareholders' majority on a related matter is too low",
    },
    explanation: Text {
        zh: "《公司法》要求出席会议的（其他）股东所持表决权过半数通过，“二分之一以上”“半数以上”包含恰好一半。为股东、实际控制人担保的表决只给提示，因为创业板规则自己也写作“半数以上”。",
        en: "The Company Law asks for more than half of the (other) votes present, and “half or more” takes in a tie. For a guarantee to a shareholder or the controller this is only a note, since the ChiNext rules themselves say 半数以上.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 关联交易须经出席会议的非关联股东所持表决权的二分之一以上通过。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    survey.looser_figures(Topic::ShareholderMajority, findings);
    let mut on_guarantees = Vec::new();
    survey.looser_figures(Topic::GuaranteeMeetingVote, &mut on_guarantees);
    findings.extend(on_guarantees.into_iter().map(|finding| finding.severity(Severity::Info)));
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::Severity;
    use crate::rules::exchange::testing::*;

    #[test]
    fn half_or_less() {
        fires(&RULE, SSE, "决议须经出席会议的非关联股东所持表决权的⟦1/2以上⟧通过。");
        fires(&RULE, NEEQ, "该议案由持有⟦三分之一以上⟧表决权的无关联关系股东同意即可。");
        let found = fires(
            &RULE,
            CHINEXT,
            "为实际控制人提供担保的，由出席会议的其他股东所持表决权的半数以上通过。",
        );
        assert!(
            found.severity == Severity::Info
                && found.message.contains("公司法》（2023年修订）第十五条")
        );
    }

    #[test]
    fn sound_wordings() {
        quiet(
            &RULE,
            SSE,
            "决议须经非关联股东所持表决权的过半数通过，特别决议须经其三分之二以上通过。",
        );
        quiet(&RULE, SSE, "持有3%以上表决权的非关联股东可以提议，议案通过后执行。");
        quiet(&RULE, SSE, "是否属于关联股东，由非关联股东半数以上表决决定。");
    }
}
