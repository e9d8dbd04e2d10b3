use tiaowen_rulebook::{Genre, Part};

use super::comparisons::also_at;
use super::survey::parts;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "exchange/other-exchange",
    severity: Severity::Info,
    summary: Text {
        zh: "提到了公司不在的交易所",
        en: "An exchange that the company is not on is named",
    },
    explanation: Text {
        zh: "关联交易制度中出现另一家交易所，多半是照抄了别家的制度，随之抄来的标准和豁免也未必适用。同一句并提沪深两所的，不报告。",
        en: "Another exchange in a related-party policy usually means that the text was copied from another company, with thresholds and exemptions that may not apply. A sentence that names both Shanghai and Shenzhen is left alone.",
    },
    example: "示例股份有限公司\n关联交易管理制度\n第一条 根据《上海证券交易所股票上市规则》，制定本制度。\n第二条 关联人名单应当向深圳证券交易所报备。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let parts = parts(cx);
    let policies = parts.iter().filter(|part| part.choice.genre == Genre::RelatedPartyPolicy);
    findings.extend(policies.filter_map(|part| report(cx, part)));
}

fn report(cx: &Context, part: &Part) -> Option<Finding> {
    let mut mentions = part.other_exchanges(cx.doc).into_iter();
    let first = mentions.next()?;
    let (lang, named, board) = (cx.lang, cx.doc.text(&first), part.choice.name(cx.lang));
    let message = tr!(
        lang,
        "这里提到{named}，但公司所在的板块是{board}。这段文字是否取自其他公司的制度？",
        "This names {named}, but the company is on {board}. Was it copied from another company's policy?"
    );
    Some(also_at(Finding::new(first, message), mentions, lang))
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::rules::exchange::testing::*;

    #[test]
    fn copied_from_elsewhere() {
        fires(&RULE, STAR, "其他情形由⟦深交所⟧认定，并向深圳证券交易所报告。");
        fires(&RULE, CHINEXT, "名单报⟦上海证券交易所⟧备案。");
        fires(&RULE, BSE, "⟦上交所⟧另有规定的，从其规定。");
    }

    #[test]
    fn its_own_or_both() {
        quiet(&RULE, CHINEXT, "名单报深圳证券交易所备案。");
        quiet(&RULE, SSE, "标的可以是上海、深圳证券交易所的股票。");
        quiet(&RULE, "《公司法》", "关联交易应当公允。");
    }
}
