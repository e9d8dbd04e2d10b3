use super::used;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "term/copied-subject",
    severity: Severity::Info,
    summary: Text {
        zh: "照抄交易所规则而未改称谓",
        en: "Wording copied from exchange rules keeps their subject",
    },
    explanation: Text {
        zh: "制度已把自己简称为“公司”，却又写“上市公司”“挂牌公司”，是照抄规则时漏改的；“本所”是交易所的自称，出现在公司制度里作警告。泛指别家的（其他上市公司、上市公司监管规则）不报告。",
        en: "A policy that calls its company 公司 and then says 上市公司 or 挂牌公司 was copied from the rules without adapting. 本所 is the exchange speaking of itself, and is a warning in a company's policy. Listed companies in general (其他上市公司, 上市公司监管规则) are left alone.",
    },
    example: "第一条 青禾股份有限公司（以下简称公司）制定本制度。\n第二条 交易金额占上市公司最近一期净资产5%以上的，应当披露。",
    check,
};

const CLASSES: [&str; 2] = ["上市公司", "挂牌公司"];
/// Words after which this company must be meant, and words before which it must be.
const OWN_AFTER: [&str; 10] =
    ["控制", "持有", "占", "损害", "造成", "兼任", "高于", "占用", "侵占", "除"];
const OWN_BEFORE: [&str; 12] =
    ["最近", "应当", "拟", "与", "为", "及其", "利益", "财务", "不得", "可以", "向", "发生"];
/// Words before it that show other companies to be meant.
const OTHERS: [&str; 13] =
    ["其他", "境内", "境外", "家", "非", "行业", "类", "的", "该", "所属", "下属", "控股", "参股"];
/// Words of a clause about what someone knows of listed companies, or has done in one.
const EXPERIENCE: [&str; 4] = ["熟悉", "了解", "具备", "曾"];
const SANCTIONS: [&str; 6] = ["处罚", "处分", "谴责", "判处", "立案", "禁入"];

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let (doc, prose) = (cx.doc, cx.doc.prose());
    for front in doc.fronts() {
        let term = |name: &str| cx.model.terms.named(front.instrument, name);
        let is_company = |full: &str| full.ends_with("有限公司") || full.ends_with("股份公司");
        let Some(own) = ["公司", "本公司"].into_iter().filter_map(term).find(|term| {
            term.short_name_definitions()
                .any(|definition| is_company(doc.text(&definition.meaning)))
        }) else {
            continue;
        };
        for class in CLASSES.into_iter().filter(|class| term(class).is_none()) {
            let means_own = |place: &ProseRange| {
                let (before, after) = (&prose[..place.start], &prose[place.end..]);
                (OWN_AFTER.iter().any(|word| before.ends_with(word))
                    || OWN_BEFORE.iter().any(|word| after.starts_with(word)))
                    && !OTHERS.iter().any(|word| before.ends_with(word))
                    && !is_about_experience(cx, place)
            };
            let name = &own.name;
            let message = || {
                tr!(
                    cx.lang,
                    "本制度简称“{name}”，此处却写作“{class}”，像是照抄规则时漏改的。",
                    "The policy says {name}, but {class} here, as if copied from the rules."
                )
            };
            let places = used(cx, front.instrument, class).filter(means_own);
            findings.extend(Repeats::changing(cx, places, name, message));
        }
        if term("本所").is_none() {
            findings.extend(exchange_speaking(cx, front.instrument));
        }
    }
}

fn is_about_experience(cx: &Context, place: &ProseRange) -> bool {
    let clause = cx.sentence_before(place.start).rsplit('，').next().unwrap_or_default();
    // 因损害上市公司利益受到处罚 may have been at any of them.
    let sentence = cx.doc.sentence_at(place.start);
    let rest = cx.doc.text(&(place.start..sentence.end)).split('，').next().unwrap_or_default();
    EXPERIENCE.iter().any(|word| clause.contains(word))
        || clause.contains('因') && SANCTIONS.iter().any(|word| rest.contains(word))
}

fn exchange_speaking(cx: &Context, instrument: NodeId) -> Option<Finding> {
    const SEQUELS: [&str; 12] = [
        "认定", "认为", "规定", "另有", "根据", "或者", "相关", "有关", "申请", "报告", "要求",
        "网站",
    ];
    let prose = cx.doc.prose();
    let is_exchange = |place: &ProseRange| {
        !prose[..place.start].ends_with(['资', '成', '股', '文', '版', '样'])
            && (SEQUELS.iter().any(|word| prose[place.end..].starts_with(word))
                || prose[..place.start].ends_with(['向', '经', '报']))
    };
    let places = used(cx, instrument, "本所").filter(is_exchange);
    let message = || {
        tr!(
            cx.lang,
            "“本所”是交易所的自称，在公司制度里应写明是哪家交易所。",
            "本所 is what an exchange calls itself. A company's policy should name the exchange."
        )
    };
    Some(Repeats::changing(cx, places, "证券交易所", message)?.severity(Severity::Warning))
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::Severity;
    use crate::testing::{fires, fixed, quiet};

    fn policy(words: &str) -> String {
        format!("第一条 青禾股份有限公司（以下简称“公司”）制定本制度。\n第二条 {words}。")
    }

    #[test]
    fn the_rules_word_for_the_company() {
        let text = policy("不得损害⟦上市公司⟧利益，上市公司应当披露");
        fires(&RULE, &text);
        assert_eq!(fixed(&RULE, &text), policy("不得损害公司利益，公司应当披露"));
        fires(&RULE, &policy("⟦挂牌公司⟧与关联方的交易应当审议"));
    }

    #[test]
    fn the_exchange_speaking() {
        assert_eq!(fires(&RULE, &policy("可以向⟦本所⟧申请豁免"))[0].severity, Severity::Warning);
    }

    #[test]
    fn other_companies_and_other_words() {
        quiet(&RULE, &policy("独立董事最多在三家境内上市公司任职，不得持有其他上市公司股份"));
        quiet(&RULE, &policy("遵守上市公司监管规则和《上市公司与投资者关系工作指引》"));
        quiet(&RULE, &policy("候选人应当熟悉上市公司财务制度"));
        quiet(&RULE, &policy("因侵占上市公司财产被立案的，不得担任董事"));
        quiet(&RULE, &policy("因损害上市公司利益受到处罚的，不得提名"));
        fires(&RULE, &policy("因交易损害上市公司利益的，给予处分"));
        quiet(&RULE, &policy("下属上市公司应当自行披露"));
        quiet(&RULE, &policy("按注册资本所规定的比例分配"));
        quiet(&RULE, "第一条 上市公司应当向本所报告。");
    }
}
