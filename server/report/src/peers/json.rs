//! The comparison for programs.

use serde_json::{Value, json};
use tiaowen_revise::peers::{Comparison, Profile, RuleText, ThresholdRow, TopicRow};
use tiaowen_source::Lang;

pub fn json(comparison: &Comparison, lang: Lang) -> String {
    let lacking = comparison.lacking.iter().map(|lack| {
        json!({"topic": lack.topic.id(), "name": lack.topic.name(lang), "peers": lack.peers, "example": lack.example})
    });
    let report = json!({
        "as_of": comparison.as_of,
        "policies": comparison.policies.iter().map(policy).collect::<Value>(),
        "thresholds": comparison.thresholds.iter().map(|row| threshold(row, lang)).collect::<Value>(),
        "topics": comparison.topics.iter().map(|row| topic(row, lang)).collect::<Value>(),
        "lacking": lacking.collect::<Value>(),
    });
    crate::json::to_line(&report) + "\n"
}

fn policy(profile: &Profile) -> Value {
    let Profile { name, company, title, date, board, articles, unread } = profile;
    json!({"name": name, "company": company, "title": title, "date": date, "boards": board.boards, "articles": articles, "unread": unread})
}

fn rules(rules: &[RuleText]) -> Value {
    rules.iter().map(|rule| json!({"source": rule.source, "says": rule.says})).collect()
}

fn threshold(row: &ThresholdRow, lang: Lang) -> Value {
    let cells = row.cells.iter().map(|cell| {
        let stated = cell.thresholds.iter().map(|it| json!({"condition": it.condition, "provision": it.place.provision, "line": it.place.line}));
        json!({"thresholds": stated.collect::<Value>(), "strictness": cell.strictness.map(|it| it.id())})
    });
    json!({"tier": row.outcome.id(), "party": row.party, "name": row.name(lang), "rules": rules(&row.rules), "policies": cells.collect::<Value>()})
}

fn topic(row: &TopicRow, lang: Lang) -> Value {
    let wordings = row.wordings.iter().map(|wording| {
        wording.as_ref().map(|it| {
            json!({"provision": it.place.provision, "line": it.place.line, "stance": it.stance, "falls_short": it.falls_short, "gist": it.gist, "text": it.text})
        })
    });
    let topic = row.topic;
    json!({"topic": topic.id(), "theme": topic.theme().id(), "name": topic.name(lang), "rules": rules(&row.rules), "policies": wordings.collect::<Value>()})
}
