use tiaowen_meaning::terms::Term;

use super::written;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "term/unused",
    severity: Severity::Hint,
    summary: Text {
        zh: "交代了简称却没有用到", en: "A short name is introduced and never used"
    },
    explanation: Text {
        zh: "下文从未用到的简称可以删去；也可能是下文换了别的写法。法律的简称（如《公司法》）习惯上一律交代，不报告。",
        en: "A short name that is never used can go, unless the text calls the thing something else by mistake. The short title of a law, such as 《公司法》, is introduced by custom and is left alone.",
    },
    example: "第一条 风险控制委员会（以下简称风控委）负责审核。\n第二条 审核应当在五日内完成。",
    check,
};

/// Each costs a pass over the text, and no policy has more.
const MAX_TERMS: usize = 60;

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    for front in doc.fronts() {
        let terms = cx.model.terms.in_instrument(front.instrument).iter();
        let shortened =
            terms.filter_map(|term| Some((term, term.short_name_definitions().next()?)));
        let shortened: Vec<_> = shortened.take(MAX_TERMS).collect();
        let is_used = |term: &Term, after: usize| {
            written(doc, front.instrument, &term.name).any(|place| place.start >= after)
        };
        // Of “公司”或“本公司”, one in use is enough.
        for names in shortened.chunk_by(|a, b| a.1.range == b.1.range) {
            let (term, definition) = names[0];
            let is_law =
                doc.text(&definition.meaning).ends_with("法》") && !term.name.ends_with("办法");
            if is_law || names.iter().any(|(term, d)| is_used(term, d.range.end)) {
                continue;
            }
            let name = &term.name;
            let message = tr!(
                cx.lang,
                "简称“{name}”在下文没有用到。",
                "The short name {name} is never used."
            );
            findings.push(Finding::new(definition.name.clone(), message));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn never_used_afterwards() {
        fires(&RULE, "第一条 财务共享中心（以下简称⟦中心⟧）负责付款。");
        fires(&RULE, "第一条 根据《用印管理办法》（下称《⟦用印办法⟧》）制定本制度。");
        fires(
            &RULE,
            "第一条 分公司、办事处（以下统称“⟦分支机构⟧”）应当报告。\n第二条 下属单位不得用印。",
        );
    }

    #[test]
    fn used_or_customary() {
        quiet(&RULE, "第一条 财务共享中心（以下简称中心）负责付款。\n第二条 中心设主任一人。");
        quiet(&RULE, "第一条 根据《中华人民共和国会计法》（以下简称《会计法》）制定本制度。");
        quiet(&RULE, "第一条 青禾银行（以下简称“本行”或“银行方”）设董事会。本行依法经营。");
    }
}
