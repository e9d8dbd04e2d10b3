use tiaowen_syntax::numeral::{self, Script};

use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "logic/count-mismatch",
    severity: Severity::Warning,
    summary: Text {
        zh: "所说的项数与所列的不符", en: "A list is not as long as it is said to be"
    },
    explanation: Text {
        zh: "说“下列三种情形”却列了四项，多半是增删列项后忘了改数。“至少符合下列两项”这类从中选取的说法不报告。",
        en: "下列三种情形 over four items usually means that the list changed and the count did not. A choice among the items, such as 至少符合下列两项, is left alone.",
    },
    example: "第一条 印章分为以下两类：\n（一）公章；\n（二）合同章；\n（三）财务章。",
    check,
};

const POINTERS: [&str; 4] = ["下列", "以下", "如下", "下述"];
const COUNTERS: [&str; 6] = ["种", "项", "类", "个", "条", "方面"];
/// Words that make the number a quota, not a total.
const QUOTAS: [&str; 9] = ["至少", "任意", "任何", "任一", "其中", "以上", "不少于", "个月", "日"];

/// The number in the words that lead to a list.
struct Count {
    range: ProseRange,
    value: u32,
    script: Script,
}

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    for id in doc.ids().filter(|&id| !doc[id].children.is_empty() && doc.body(id).ends_with('：'))
    {
        let Some(Count { range, value: said, script }) = announced(cx, id) else { continue };
        let listed = doc.children(id, Kind::Item).count() as u32;
        // 符合下列两项的 may also mean any two.
        let is_quota = said < listed && doc.prose()[range.end..].starts_with("项的");
        if is_quota || said < 2 || listed < 2 || said == listed {
            continue;
        }
        let right = match (listed, script) {
            (2, Script::Chinese) => "两".to_owned(),
            _ => numeral::write(listed, script),
        };
        findings.extend(Repeats::changing(cx, [range], &right, || {
            tr!(
                cx.lang,
                "此处说有 {said} 项，下面却列了 {listed} 项。",
                "This announces {said} items, but {listed} follow."
            )
        }));
    }
}

/// The 三 of 下列三种情形 in the last sentence of a node, unless it is a quota.
fn announced(cx: &Context, id: NodeId) -> Option<Count> {
    let end = cx.doc[id].body.end;
    let lead = cx.sentence_before(end);
    let (before, rest) = lead.rsplit_once(POINTERS.iter().find(|word| lead.contains(**word))?)?;
    let (value, len, script) = match rest.starts_with('两') {
        true => (2, '两'.len_utf8(), Script::Chinese),
        false => numeral::read(rest).map(|n| (n.value, n.len, n.script))?,
    };
    let clause = [before.rsplit('，').next()?, rest.split('，').next()?];
    let is_count = COUNTERS.iter().any(|word| rest[len..].starts_with(word));
    let is_quota = QUOTAS.iter().any(|word| clause.iter().any(|half| half.contains(word)));
    let start = end - rest.len();
    (is_count && !is_quota).then_some(Count { range: start..start + len, value, script })
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    const THREE: &str = "\n（一）甲；\n（二）乙；\n（三）丙。";

    #[test]
    fn more_or_fewer() {
        let text = format!("第一条 有下列⟦四⟧种情形之一的，应当回避：{THREE}");
        fires(&RULE, &text);
        assert!(fixed(&RULE, &text).contains("下列三种"));
        fires(&RULE, &format!("第一条 应当同时满足以下⟦两⟧个条件：{THREE}"));
        fires(&RULE, &format!("第一条 审查包括如下⟦5⟧方面：{THREE}"));
    }

    #[test]
    fn right_or_no_total() {
        for lead in [
            "分为以下三类",
            "至少符合下列两项",
            "符合下列两项以上条件",
            "具备下列一项即可",
            "在以下12个月内办理",
        ] {
            quiet(&RULE, &format!("第一条 {lead}：{THREE}"));
        }
    }
}
