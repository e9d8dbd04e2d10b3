use rustc_hash::FxHashMap;
use tiaowen_syntax::Document;

use super::{used, written};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "term/not-introduced",
    severity: Severity::Info,
    summary: Text { zh: "简称未经交代", en: "A short name is never introduced" },
    explanation: Text {
        zh: "“上交所”《上市规则》之类的简称，应在全称首次出现时以“以下简称”交代。“中国证监会”《公司法》《公司章程》等不会误解的通称不受影响。",
        en: "A short name such as 上交所 or 《上市规则》 should be introduced with 以下简称 where the full name first appears. Names that nobody can mistake, such as 中国证监会, 《公司法》 and 《公司章程》, are left alone.",
    },
    example: "第一条 公司应当向上海证券交易所报告。\n第二条 上交所另有规定的除外。",
    check,
};

/// Each short name, and the name that it stands for.
const BODIES: [(&str, &str); 8] = [
    ("上交所", "上海证券交易所"),
    ("上证所", "上海证券交易所"),
    ("深交所", "深圳证券交易所"),
    ("北交所", "北京证券交易所"),
    ("联交所", "香港联合交易所"),
    ("股转公司", "全国中小企业股份转让系统有限责任公司"),
    ("中登公司", "中国证券登记结算有限责任公司"),
    ("董秘", "董事会秘书"),
];
/// Titles that fit many texts, so that the reader must be told which.
const VAGUE_TITLES: [&str; 6] =
    ["管理办法", "规范运作", "规范运作指引", "治理规则", "指引", "办法"];

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for front in cx.doc.fronts() {
        bodies(cx, front.instrument, findings);
        titles(cx, front.instrument, findings);
    }
}

fn bodies(cx: &Context, instrument: NodeId, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    for (short, full) in BODIES {
        let places: Vec<ProseRange> = used(cx, instrument, short).collect();
        let terms = cx.model.terms.in_instrument(instrument);
        if places.is_empty() || terms.iter().any(|term| term.name.contains(short)) {
            continue;
        }
        // 上海证券交易所（上交所） introduces it well enough.
        if doc.prose()[..places[0].start].ends_with('（') {
            continue;
        }
        let whole = places.into_iter().map(|place| {
            let before = &doc.prose()[..place.start];
            let region = ["全国", "香港"].into_iter().find(|region| before.ends_with(region));
            place.start - region.map_or(0, str::len)..place.end
        });
        let whole: Vec<ProseRange> = whole.collect();
        let short = doc.text(&whole[0]);
        let introduced = terms.iter().find(|term| {
            term.short_name_definitions().any(|d| doc.text(&d.meaning).contains(full))
        });
        let right = introduced.map_or(full, |term| &term.name);
        let message = || {
            tr!(
                cx.lang,
                "简称“{short}”未经交代。请写作“{right}”，或在全称首次出现处注明“以下简称”。",
                "The short name {short} is never introduced. Write {right}, or add 以下简称 where the full name first appears."
            )
        };
        findings.extend(Repeats::changing(cx, whole, right, message));
    }
}

fn titles(cx: &Context, instrument: NodeId, findings: &mut Vec<Finding>) {
    /// Keeps the search for a fuller title linear.
    const MAX_TITLES: usize = 200;
    let doc = cx.doc;
    let mut places: FxHashMap<&str, Vec<ProseRange>> = FxHashMap::default();
    let mut order = Vec::new();
    for title in written(doc, instrument, "《").filter_map(|open| title_at(doc, open)) {
        let name = doc.text(&title).trim_matches(['《', '》']);
        let same = places.entry(name).or_default();
        if same.is_empty() && order.len() < MAX_TITLES {
            order.push(name);
        }
        same.push(title);
    }
    let is_known = |name: &str| cx.model.terms.named(instrument, name).is_some();
    for &short in order.iter().filter(|name| is_vague(name) && !is_known(name)) {
        if doc.prose()[..places[short][0].start].trim_end_matches('“').ends_with(['（', '称', '所'])
        {
            continue;
        }
        let mut repeats = Repeats::default();
        places[short].iter().for_each(|place| repeats.add(place.clone()));
        let message = tr!(
            cx.lang,
            "简称《{short}》未经交代，读者无从确定是哪一份文件。",
            "The short title 《{short}》 is never introduced, so the reader cannot be sure which text it is."
        );
        let Some(finding) = repeats.finding(cx, message) else { continue };
        let mut fuller =
            order.iter().filter(|name| name.len() > short.len() && name.contains(short));
        let known = fuller.clone().find(|name| is_known(name));
        let full = fuller.next().filter(|_| fuller.next().is_none()).map(|name| &places[name][0]);
        let has_aside = |full: &ProseRange| doc.prose()[full.end..].starts_with('（');
        findings.push(match (known, full) {
            (Some(known), _) => {
                let right = format!("《{known}》");
                let edits = places[short].iter().map(|place| (place.clone(), right.clone()));
                finding.unsafe_fix(change_to(cx, &right), edits)
            }
            (_, Some(full)) if full.start < places[short][0].start && !has_aside(full) => {
                let title = tr!(cx.lang, "在全称后注明简称", "Introduce it after the full title");
                finding
                    .related(full.clone(), cx.lang.pick("可能是它的全称", "perhaps its full title"))
                    .unsafe_fix(title, [(full.end..full.end, format!("（以下简称《{short}》）"))])
            }
            _ => finding,
        });
    }
}

fn is_vague(title: &str) -> bool {
    let names_no_exchange =
        title.ends_with("上市规则") && !title.contains('所') && title.chars().count() <= 9;
    let is_bare_number = title.ends_with("号指引") && title.chars().count() <= 6;
    VAGUE_TITLES.contains(&title) || names_no_exchange && !title.contains("香港") || is_bare_number
}

fn title_at(doc: &Document, open: ProseRange) -> Option<ProseRange> {
    let mut chars = doc.prose()[open.end..].char_indices().take(80);
    let (len, mark) = chars.find(|(_, c)| matches!(c, '》' | '《' | '\n'))?;
    (mark == '》').then(|| open.start..open.end + len + mark.len_utf8())
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn a_body_by_its_nickname() {
        let text = "第一条 公司向⟦深交所⟧报告。\n第二条 深交所另有规定的除外。";
        fires(&RULE, text);
        assert_eq!(fixed(&RULE, text).matches("深圳证券交易所").count(), 2);
        fires(&RULE, "第一条 ⟦全国股转公司⟧另有规定的除外。");
        let other = "第一条 向北京证券交易所（以下简称交易所）报告。北交所另有规定的除外。";
        assert!(fixed(&RULE, other).ends_with("。交易所另有规定的除外。"));
    }

    #[test]
    fn a_title_that_could_be_any() {
        let text = "第一条 根据《北京证券交易所股票上市规则》制定本制度。\n第二条 披露依⟦《上市规则》⟧办理。";
        fires(&RULE, text);
        assert!(fixed(&RULE, text).contains("股票上市规则》（以下简称《上市规则》）制定"));
        fires(&RULE, "第一条 依⟦《创业板上市规则》⟧和⟦《2号指引》⟧办理。");
        fires(&RULE, "第一条 披露依⟦《管理办法》⟧办理。");
    }

    #[test]
    fn introduced_or_unmistakable() {
        quiet(&RULE, "第一条 向上海证券交易所（以下简称“上交所”）报告。上交所另有规定的除外。");
        quiet(&RULE, "第一条 向香港联合交易所（“香港联交所”）报告。");
        quiet(&RULE, "第一条 依《公司法》《公司章程》和中国证监会的规定办理。");
        quiet(
            &RULE,
            "第一条 依《某某交易所上市规则》（下称“《上市规则》”）办理，《上市规则》优先。",
        );
    }
}
