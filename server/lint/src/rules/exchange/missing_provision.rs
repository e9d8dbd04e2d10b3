use std::cell::LazyCell;

use tiaowen_meaning::approval::{Approver, Outcome};
use tiaowen_meaning::topics::{Stance, Statement, Theme, Topic};
use tiaowen_rulebook::Source;

use super::breach::cite;
use super::deferral::{covers, subjects_left_to_the_rules};
use super::survey::{Survey, heading};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/missing-provision",
    severity: Severity::Info,
    summary: Text {
        zh: "没有写入规则要求的某项规定",
        en: "A provision that the rules require is absent",
    },
    explanation: Text {
        zh: "规则不因制度没有写而不适用，但照制度办事的人会漏掉它。只对关联交易制度报告，同一主题下缺少的各项合为一条。",
        en: "A rule applies whether or not the policy repeats it, but people who work from the policy will miss it. Reported only for a related-party policy, once for each group of provisions.",
    },
    example: "示例股份有限公司\n关联交易管理制度\n第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 关联交易应当签订书面协议。",
    check: |cx, findings| Survey::each(cx, findings, check),
};

/// Details that a policy may leave to the rules; they are checked when it does give them.
const OPTIONAL: &[Topic] = &[
    Topic::RelatedParties,
    Topic::CloseFamily,
    Topic::AdultChild,
    Topic::WealthQuota,
    Topic::AuditAge,
    Topic::AppraisalAge,
    Topic::RelatedDirectors,
    Topic::RelatedShareholders,
    Topic::AssistanceException,
    Topic::ShareholderMajority,
    Topic::GuaranteeMeetingVote,
    Topic::GuaranteeBoardVote,
];
const TIERS: [(Topic, Outcome); 3] = [
    (Topic::BoardApproval, Outcome::Approval(Approver::Board)),
    (Topic::ShareholdersApproval, Outcome::Approval(Approver::Shareholders)),
    (Topic::Disclosure, Outcome::Disclosure),
];

struct Absence<'a> {
    topic: Topic,
    words: String,
    sources: Vec<Source<'a>>,
}

fn check(survey: &Survey, findings: &mut Vec<Finding>) {
    if !survey.is_related_party_policy() {
        return;
    }
    let lang = survey.cx.lang;
    let absent =
        Topic::ALL.iter().filter(|&&topic| is_expected(survey, topic) && !is_stated(survey, topic));
    let deferred = LazyCell::new(|| subjects_left_to_the_rules(survey.cx.doc, &survey.part.range));
    let absent = absent.filter_map(|&topic| absence(survey, topic));
    let absent: Vec<Absence> =
        absent.filter(|it| !deferred.iter().any(|subject| covers(subject, it.topic))).collect();
    for group in absent.chunk_by(|a, b| a.topic.theme() == b.topic.theme()) {
        let words = group
            .iter()
            .map(|absence| absence.words.as_str())
            .collect::<Vec<_>>()
            .join(lang.pick("；", "; "));
        let source = cite(group.iter().flat_map(|absence| absence.sources.iter().copied()), lang);
        let message = tr!(
            lang,
            "本制度中没有找到这方面的规定：{words}。见{source}。",
            "No provision was found on {words}. See {source}."
        );
        findings.push(Finding::new(heading(survey.cx, survey.part), message));
    }
}

fn is_expected(survey: &Survey, topic: Topic) -> bool {
    let has = |topic| survey.affirms(topic);
    match (topic, topic.theme()) {
        _ if OPTIONAL.contains(&topic) => false,
        (_, Theme::Exemptions | Theme::CompanyLaw) => false,
        (_, Theme::RelatedParties) => has(Topic::RelatedParties),
        (Topic::GuaranteeVote, _) => has(Topic::GuaranteeApproval),
        (Topic::AssistanceVote, _) => has(Topic::AssistanceException),
        _ => true,
    }
}

/// A provision that is there but wrong is another rule's to report.
fn is_stated(survey: &Survey, topic: Topic) -> bool {
    let has_its_majority = |it: &Statement| it.figure.is_some() || it.stance == Stance::Denies;
    survey.on(topic).iter().any(|it| topic != Topic::IndependentConsent || has_its_majority(it))
}

fn absence<'a>(survey: &Survey<'a>, topic: Topic) -> Option<Absence<'a>> {
    let lang = survey.cx.lang;
    let name = topic.name(lang);
    if let Some(&(_, outcome)) = TIERS.iter().find(|(tier, _)| *tier == topic) {
        survey.table().in_doubt(outcome).is_empty().then_some(())?;
        let sources = survey.laws.iter().map(|law| {
            law.clauses().find(|(_, rule)| !rule.is_special() && rule.requires(outcome))
        });
        let sources =
            sources.map(|found| found.map(|(source, _)| source)).collect::<Option<_>>()?;
        return Some(Absence { topic, words: name.to_owned(), sources });
    }
    let breach = survey.requirement(topic)?;
    let words = match breach.provision().figure.map(|figure| figure.describe(lang)) {
        Some(figure) => tr!(lang, "{name}（{figure}）", "{name} ({figure})"),
        None => name.to_owned(),
    };
    Some(Absence { topic, words, sources: breach.sources().collect() })
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::rules::exchange::testing::*;

    #[test]
    fn absent_until_it_is_written() {
        let mentions = |rules: &str, article: &str, words: &str| {
            crate::testing::findings(&RULE, &policy(rules, article))
                .iter()
                .any(|found| found.message.contains(words))
        };
        for (words, article) in [
            ("反担保", "被担保方是实际控制人的，须提供反担保。"),
            ("独立董事", "需披露的关联交易，应先取得过半数独立董事的同意。"),
            ("累计计算", "十二个月内的关联交易应合并计算。"),
            ("财务资助", "严禁向任何关联方提供财务资助。"),
            ("关联董事回避", "与审议事项有关联关系的董事不参加表决。"),
            ("董事会审议标准", "与关联自然人的交易金额在30万元以上的，由董事会审议。"),
        ] {
            assert!(mentions(SSE, "关联交易应当公允。", words), "{words}");
            assert!(!mentions(SSE, article, words), "{words}");
        }
        assert!(!mentions(SSE, "回避事宜依照上市规则的规定办理。", "关联董事回避"));
        assert!(mentions(SSE, "回避事宜依照上市规则的规定办理。", "累计计算"));
        assert!(mentions(SSE, "未尽事宜依照上市规则的规定办理。", "关联董事回避"));
        let persons = "持股5%以上的股东为公司的关联人。";
        assert!(mentions(SSE, persons, "实质重于形式"));
        assert!(!mentions(
            SSE,
            &format!("{persons}公司还可按实质重于形式的原则认定关联人。"),
            "实质重于形式"
        ));
        assert!(mentions(SSE, "重大关联交易应经独立董事认可。", "过半数"));
        assert!(!mentions(BSE, "关联交易应当公允。", "定期重新审议"));
        assert!(!mentions(NEEQ, "关联交易应当公允。", "独立董事"));
    }

    #[test]
    fn only_in_a_related_party_policy() {
        for title in ["章程", "对外担保管理制度", "关联交易控制委员会工作细则"]
        {
            crate::testing::quiet(&RULE, &document(title, SSE, "关联交易应当公允。"));
        }
    }
}
