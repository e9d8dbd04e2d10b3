use tiaowen_meaning::topics::{Stance, Topic};

use super::survey::Survey;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/cumulation",
    severity: Severity::Warning,
    summary: Text {
        zh: "累计计算的期间或范围比规则窄",
        en: "Deals are added up over too short a time",
    },
    explanation: Text {
        zh: "与同一关联人的交易、与不同关联人就相关标的的交易，都要按连续十二个月累计。期间更短，或者按会计年度计算，拆分的交易就会漏审。",
        en: "Deals with one related party, and deals with several on a related subject, are added up over twelve months running. A shorter period, or the financial year, lets a split deal slip through.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 公司在连续六个月内与同一关联人的交易，应当累计计算。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    let (lang, topic) = (survey.cx.lang, Topic::Cumulation);
    survey.looser_figures(topic, findings);
    survey.denials(topic, findings);
    if !survey.affirms(topic) {
        survey.contrary(topic, Stance::Narrows, findings, |source| {
            tr!(
                lang,
                "这里按年度累计，跨年的交易会被分开计算；{source}要求按连续的期间累计。",
                "Adding up by the year splits deals that straddle its end; {source} adds them up over a rolling period."
            )
        });
    }
    // The two bases may stand in separate sentences.
    let lists = survey.on(topic).iter().filter_map(|it| Some((it, it.elements.as_ref()?)));
    let listed: Vec<_> = lists.clone().flat_map(|(_, bases)| bases).copied().collect();
    if let Some((first, _)) = lists.clone().next().filter(|_| survey.is_related_party_policy())
        && let Some((omitted, source)) = survey.omitted(topic, &listed)
    {
        let message = tr!(
            lang,
            "按{source}，“{omitted}”也应累计计算，这里没有提到。",
            "Under {source}, {omitted} are added up too; this does not say so."
        );
        findings.push(
            Finding::new(survey.cx.doc.sentence_at(first.focus.start), message)
                .severity(Severity::Info),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::Severity;
    use crate::rules::exchange::testing::*;

    #[test]
    fn too_short() {
        fires(&RULE, SSE, "连续⟦6个月⟧内的关联交易应当累计计算。");
        fires(&RULE, NEEQ, "关联交易按⟦三个月⟧内的发生额合并计算。");
        fires(&RULE, STAR, "同一⟦会计年度⟧内发生的关联交易累计计算。");
        assert_eq!(
            fires(&RULE, SSE, "连续十二个月内与同一关联人的交易应当累计计算。").severity,
            Severity::Info
        );
    }

    #[test]
    fn sound_wordings() {
        quiet(&RULE, SSE, "一年内与同一关联人的交易，或者就同一标的的交易，应当累计计算。");
        quiet(&RULE, SSE, "一年内与同一关联人的交易累计计算；与不同关联人就同一标的的交易亦同。");
        quiet(&RULE, SSE, "连续二十四个月内的关联交易累计计算。");
        quiet(&RULE, SSE, "公告应当说明最近三个月内与该关联人累计发生的交易金额。");
        quiet(&RULE, SSE, "日常关联交易在一个会计年度内累计计算，超出预计的重新审议。");
    }
}
