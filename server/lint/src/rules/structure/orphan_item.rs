use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "structure/orphan-item",
    severity: Severity::Warning,
    summary: Text { zh: "项不属于任何一条", en: "An item is in no article" },
    explanation: Text {
        zh: "项紧跟在章、节标题之下，无法被引用，多半是把“第×条”错排成了“（一）”。附件中的列举、通篇不设条的章不受影响。",
        en: "An item right under a chapter or section heading cannot be cited; usually an article was given an item's number by mistake. Lists in annexes, and chapters that have no articles at all, are left alone.",
    },
    example: "第一章 总则\n第一条 印章由办公室保管。\n第二章 用印\n（一）用印应当登记。\n第二条 印章不得外借。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    for division in
        doc.ids().filter(|&id| doc[id].kind.is_division() && !doc.articles_in(id).is_empty())
    {
        // A short title such as 一、一般规定 is a heading of its own, not a provision.
        let is_provision = |&item: &NodeId| doc.whole(item).contains(['。', '；']);
        let lists = std::iter::once(division).chain(doc.children(division, Kind::Paragraph));
        let Some(item) = lists.flat_map(|list| doc.children(list, Kind::Item)).find(is_provision)
        else {
            continue;
        };
        let (label, heading) = (doc.text(&doc[item].label), doc.text(&doc[division].label));
        let message = tr!(
            cx.lang,
            "“{label}”直接排在{heading}标题之下，不属于任何一条，无法被引用。是否应单独成为一条？",
            "{label} stands right under the heading of {heading}, in no article, so it cannot be cited. Should it be an article?"
        );
        findings.push(Finding::new(doc[item].label.clone(), message));
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn items_under_headings() {
        fires(&RULE, "第一章 总则\n⟦（一）⟧印章应当编号。\n第一条 甲。");
        fires(
            &RULE,
            "第一章 总则\n第一条 甲。\n第一节 保管\n⟦1.⟧ 专人保管；\n2. 定期盘点。\n第二条 乙。",
        );
        fires(&RULE, "第一章 总则\n用印分为两类：\n⟦(一)⟧ 对内；\n(二) 对外。\n第一条 甲。");
    }

    #[test]
    fn items_with_a_home() {
        quiet(&RULE, "第一章 总则\n第一条 职责\n（一）保管印章。");
        quiet(
            &RULE,
            "一、审议情况\n本制度已经董事会通过。\n二、制度内容\n第一章 总则\n第一条 甲。",
        );
        quiet(&RULE, "第一章 总则\n第一条 甲。\n附件：材料清单\n（一）申请书。");
        quiet(&RULE, "第一章 总则\n一、一般规定\n第一条 甲。");
    }
}
