use tiaowen_rulebook::{Genre, Part, Rulebooks};

use super::survey::{heading, laws, parts};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/no-rulebook",
    severity: Severity::Info,
    summary: Text {
        zh: "没有该日期适用的交易所规则",
        en: "No exchange rulebook is held for the date",
    },
    explanation: Text {
        zh: "用 --as-of 指定的日期早于内置的交易所规则时，不拿后来的规则去衡量，只适用当时有效的法律和证监会规则，并在此说明一次。",
        en: "When the date given by --as-of is earlier than the exchange rules that we hold, later rules are not applied in their place. Only the laws and CSRC rules then in force are, and this says so once.",
    },
    example: "第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 关联交易应当签订书面协议。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    findings.extend(parts(cx).iter().find_map(|part| unheld(cx, part)));
}

fn unheld(cx: &Context, part: &Part) -> Option<Finding> {
    if part.choice.genre != Genre::RelatedPartyPolicy && cx.model.approvals.is_empty() {
        return None;
    }
    let (lang, date, laws) = (cx.lang, cx.settings.as_of, laws(cx, part));
    let mut unheld = laws.iter().filter(|law| law.listing_rules().is_none());
    let book = unheld.find_map(|law| Rulebooks::earliest_listing_rules(law.board?))?;
    let (name, since) = (book.name(), book.in_force.unwrap_or_default());
    let message = tr!(
        lang,
        "没有收录 {date} 有效的交易所规则（收录的{name}自 {since} 起适用），审议标准、担保、豁免等未对照交易所规则检查。",
        "We hold no exchange rulebook in force on {date} ({name} applies from {since}), so thresholds, guarantees, exemptions and the like were not checked against one."
    );
    Some(Finding::new(heading(cx, part), message))
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::rules::exchange::testing::*;

    #[test]
    fn said_once_and_nothing_later_applies() {
        let text = policy(SHENZHEN, "与关联自然人的交易金额在80万元以上的，由董事会审议。");
        let on = |day: &str| {
            let found = crate::check(
                &tiaowen_meaning::Model::new(&text),
                &crate::Settings::new(day.parse().unwrap()),
            );
            let ids = found.diagnostics.into_iter().map(|found| found.rule);
            ids.filter(|id| [RULE.id, "exchange/threshold"].contains(id)).collect::<Vec<_>>()
        };
        assert_eq!(on("2026-04-23"), [RULE.id]);
        assert_eq!(on("2026-04-24"), ["exchange/threshold"]);
    }
}
