use super::used;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "term/two-names",
    severity: Severity::Info,
    summary: Text { zh: "同一事物有两种叫法", en: "One thing goes by two names" },
    explanation: Text {
        zh: "定义了“关联方”却又写“关联人”，读者会疑心两者范围不同。以制度定义的叫法为准；都没有定义的，以用得多的为准。“控股股东及其关联方”说的是别人的关联方，不在此列；写明两者同义的也不报告。",
        en: "A policy that defines 关联方 and also says 关联人 makes the reader wonder whether they differ. The defined word is kept or, if neither is defined, the commoner. 控股股东及其关联方 speaks of someone else's related parties and is left alone, as is a policy that says that the two words mean the same.",
    },
    example: "第一条 关联方是指关联法人和关联自然人。\n第二条 公司与关联人的交易应当签订协议。",
    check,
};

/// Two words for one thing, of which the second is the usual one.
const SYNONYMS: [[&str; 2]; 5] = [
    ["关联方", "关联人"],
    ["日常性关联交易", "日常关联交易"],
    ["高管", "高级管理人员"],
    ["独董", "独立董事"],
    ["证监会", "中国证监会"],
];
/// What makes a synonym part of another word, or someone else's: before it, and after it.
const BEFORE: [&str; 13] = [
    "其",
    "定义的",
    "界定的",
    "股东及其他",
    "控制人及其他",
    "地",
    "（",
    "中国",
    "香港",
    "最",
    "提",
    "单",
    "独立于",
];
const AFTER: [&str; 11] =
    ["公告", "令", "式", "面", "员", "士", "理", "控", "（方", "（人", "披露"];

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    for front in cx.doc.fronts() {
        for words in SYNONYMS {
            findings.extend(mixed(cx, front.instrument, words));
        }
    }
}

/// Where an instrument's articles use `word` on its own.
fn places(cx: &Context, instrument: NodeId, word: &str) -> Vec<ProseRange> {
    let prose = cx.doc.prose();
    let whole = |place: ProseRange| match word == "高管" && prose[place.end..].starts_with("人员")
    {
        true => place.start..place.end + "人员".len(),
        false => place,
    };
    let stands_alone = |place: &ProseRange| {
        !BEFORE.iter().any(|word| prose[..place.start].ends_with(word))
            && !AFTER.iter().any(|word| prose[place.end..].starts_with(word))
    };
    used(cx, instrument, word).filter(stands_alone).map(whole).collect()
}

fn mixed(cx: &Context, instrument: NodeId, [rare, usual]: [&str; 2]) -> Option<Finding> {
    let prose = cx.doc.prose();
    let rare_places = Some(places(cx, instrument, rare)).filter(|places| !places.is_empty())?;
    let term = |word: &str| cx.model.terms.named(instrument, word);
    let is_defined = |word: &str| term(word).or_else(|| term(&format!("{word}人员"))).is_some();
    let (right, others) = match (is_defined(rare), is_defined(usual)) {
        (false, true) => (usual, rare_places),
        (false, false) => match places(cx, instrument, usual) {
            fewer if fewer.len() < rare_places.len() => (rare, fewer),
            _ => (usual, rare_places),
        },
        // A full name may stand beside its short name.
        (true, false) if rare.len() >= usual.len() => (rare, places(cx, instrument, usual)),
        (true, _) => return None,
    };
    if others.iter().any(|place| is_glossed(prose, place, right)) {
        return None;
    }
    let wrong = cx.doc.text(others.first()?);
    let definition = term(right).map(|term| &term.definitions[0]);
    let message = match definition {
        Some(definition) => {
            let place = cx.cite(definition.node);
            tr!(
                cx.lang,
                "{place}定义的是“{right}”，此处却写作“{wrong}”。",
                "{place} defines {right}, but this says {wrong}."
            )
        }
        None => tr!(
            cx.lang,
            "别处写“{right}”，此处写“{wrong}”，宜统一。",
            "This says {wrong} where the rest says {right}."
        ),
    };
    let finding = Repeats::changing(cx, others, right, || message)?;
    Some(match definition {
        Some(definition) => {
            finding.related(definition.name.clone(), cx.lang.pick("定义", "the definition"))
        }
        None => finding,
    })
}

/// Whether the text itself sets the two side by side: 关联人（又称关联方）.
fn is_glossed(prose: &str, place: &ProseRange, other: &str) -> bool {
    let is_gloss = |c: char| "（“”/或即又也亦称简以下".contains(c);
    let before = prose[..place.start].trim_end_matches(is_gloss);
    let after = prose[place.end..].trim_start_matches(is_gloss);
    before.ends_with(other) || after.starts_with(other)
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn the_defined_word_is_kept() {
        let text =
            "第一条 公司的关联人包括法人和自然人。\n第二条 ⟦关联方⟧应当申报，关联方名单应当更新。";
        fires(&RULE, text);
        assert!(!fixed(&RULE, text).contains("关联方"));
        fires(
            &RULE,
            "第一条 中国证券监督管理委员会（以下简称中国证监会）或⟦证监会⟧派出机构另有规定的除外。",
        );
    }

    #[test]
    fn or_else_the_commoner() {
        let text =
            "第一条 高级管理人员应当申报。\n第二条 ⟦高管人员⟧离任后仍是高级管理人员的，继续申报。";
        fires(&RULE, text);
        assert!(fixed(&RULE, text).contains("第二条 高级管理人员离任"));
    }

    #[test]
    fn other_meanings_and_declared_synonyms() {
        quiet(&RULE, "第一条 关联人是指关联法人。控股股东及其关联方不得占用资金。");
        quiet(&RULE, "第一条 关联人是指关联法人。不得为控股股东及其他关联方垫付费用。");
        quiet(&RULE, "第一条 关联人（又称关联方）是指关联法人。关联方应当申报。");
        quiet(&RULE, "第一条 关联人是指关联法人，披露依《企业会计准则第36号——关联方披露》。");
        quiet(&RULE, "第一条 依中国证监会的规定（证监会公告第1号）和上市地证监会的要求办理。");
        quiet(&RULE, "第一条 关联方是指会计准则界定的关联方和交易所界定的关联人。");
        quiet(&RULE, "第一条 高级管理人员应当提高管理水平。");
        quiet(&RULE, "第一条 高级管理人员（以下简称高管）应当申报。高级管理人员不得兼职。");
    }
}
