//! A policy beside its peers, as terminal text, JSON or a page.

mod html;
mod json;
mod terminal;

use tiaowen_revise::peers::{Comparison, Lack, Profile, RuleText, TopicRow, Wording};
use tiaowen_rulebook::Genre;
use tiaowen_source::{Lang, tr};

pub use html::html;
pub use json::json;
pub use terminal::terminal;

const COMPANY_FORMS: [&str; 4] = ["股份有限公司", "有限责任公司", "有限公司", "股份公司"];

/// A short name for each policy: the company's, or the file's where that would not tell them apart.
fn labels(comparison: &Comparison, lang: Lang) -> Vec<String> {
    let short = |profile: &Profile| {
        let company = profile.company.as_deref()?;
        let company =
            COMPANY_FORMS.iter().find_map(|form| company.strip_suffix(form)).unwrap_or(company);
        company
            .split('（')
            .next()
            .filter(|name| name.chars().count() > 2)
            .or(Some(company))
            .map(str::to_owned)
    };
    let names: Vec<Option<String>> = comparison.policies[1..].iter().map(short).collect();
    let peers = comparison.policies[1..].iter().zip(&names).map(|(profile, name)| match name {
        Some(own) if names.iter().filter(|other| *other == name).count() == 1 => own.clone(),
        _ => profile.name.clone(),
    });
    std::iter::once(lang.pick("本制度", "This policy").to_owned()).chain(peers).collect()
}

/// What a reader should know before trusting a policy's column.
fn cautions(profile: &Profile, lang: Lang) -> Vec<String> {
    let mut cautions = Vec::new();
    if profile.board.genre != Genre::RelatedPartyPolicy {
        cautions.push(tr!(
            lang,
            "看来不是关联交易制度",
            "it does not seem to be a related-party policy"
        ));
    }
    if !profile.unread.is_empty() {
        let provisions = profile.unread.join("、");
        cautions.push(tr!(
            lang,
            "{provisions}中有未读懂的标准",
            "a threshold in {provisions} was not understood"
        ));
    }
    cautions
}

/// Each thing that the subject lacks, with its row and the wording to show.
fn lacks(comparison: &Comparison) -> impl Iterator<Item = (&Lack, &TopicRow, &Wording)> {
    comparison.lacking.iter().filter_map(|lack| {
        let row = comparison.topics.iter().find(|row| row.topic == lack.topic)?;
        Some((lack, row, row.wordings[lack.example].as_ref()?))
    })
}

fn lack_name(lack: &Lack, lang: Lang) -> String {
    tr!(lang, "{}：{}", "{}: {}", lack.topic.theme().name(lang), lack.topic.name(lang))
}

fn peers_having(lack: &Lack, comparison: &Comparison, lang: Lang) -> String {
    let (having, all) = (lack.peers, comparison.policies.len() - 1);
    tr!(lang, "{all} 家中 {having} 家有", "{having} of {all} have it")
}

fn rule_line(rule: &RuleText, lang: Lang) -> String {
    match &rule.says[..] {
        "" => rule.source.clone(),
        says => tr!(lang, "{}：{says}", "{}: {says}", rule.source),
    }
}

/// The headings and stock phrases of the terminal text and the page.
struct Words {
    title: &'static str,
    thresholds: &'static str,
    lacking: &'static str,
    nothing_lacking: &'static str,
    rule: &'static str,
    absent: &'static str,
    caveat: &'static str,
}

fn words(lang: Lang) -> Words {
    Words {
        title: lang.pick("与同类制度的比较", "Comparison with peers"),
        thresholds: lang.pick("审议与披露标准", "Thresholds"),
        lacking: lang.pick("多数同类制度有、本制度没有的规定", "What most peers have and this policy lacks"),
        nothing_lacking: lang.pick("没有这样的规定。", "Nothing."),
        rule: lang.pick("规则", "Rule"),
        absent: lang.pick("未找到", "not found"),
        caveat: lang.pick(
            "同类制度的写法未必合规，不同板块的规则也不同；借用之后请重新检查本制度。",
            "A peer's wording may itself be wrong, and boards differ; check this policy again after borrowing.",
        ),
    }
}
