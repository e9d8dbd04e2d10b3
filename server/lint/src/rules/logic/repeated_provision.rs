use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "logic/repeated-provision",
    severity: Severity::Warning,
    summary: Text {
        zh: "条、款或项一字不差地重复", en: "A provision is repeated word for word"
    },
    explanation: Text {
        zh: "同一列举中的两项、同一条中相邻的两款或同一章节中的两条完全相同，多半是粘贴后忘了修改，本该写在那里的内容可能因此遗漏。不同章节、不同列举里的相同文字不报告。",
        en: "Two items of one list, two paragraphs in a row or two articles of one chapter that are the same were usually pasted and not changed, so what belonged there may be missing. The same words in different chapters or lists are left alone.",
    },
    example: "第一条 下列文件应当归档：\n（一）会议记录；\n（二）表决票；\n（三）会议记录。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    // Sorted by list and length first, few texts are ever compared.
    let entry = |id: NodeId| {
        let list = doc[id].parent.filter(|&list| doc[list].children.len() > 1)?;
        let words =
            doc.text(&(doc[id].label.end..doc[id].range.end)).trim_end_matches(['。', '；']);
        Some(((list, words.len(), words), id))
    };
    let provisions = doc.articles().iter().flat_map(|&article| doc.subtree(article));
    let mut entries: Vec<_> = provisions.filter_map(entry).collect();
    entries.sort_unstable();
    for pair in entries.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
        let (((.., words), first), (_, id)) = (pair[0], pair[1]);
        // Each of two paragraphs may be speaking of the one before it.
        let is_relative =
            ["前款", "前条", "前项", "上述", "前述"].iter().any(|w| words.contains(w));
        let is_slip = match doc[id].kind {
            Kind::Item => true,
            Kind::Paragraph => doc[first].ordinal + 1 == doc[id].ordinal && !is_relative,
            _ => !is_relative,
        };
        if is_slip && says_something(doc[id].kind, words) && !words.contains(['_', '…']) {
            let other = cx.cite(first);
            let message =
                tr!(cx.lang, "此处与{other}一字不差。", "This repeats {other} word for word.");
            let opening = |id: NodeId| doc.sentence_at(doc[id].label.end);
            let note = cx.lang.pick("相同的文字", "the same words");
            findings.push(Finding::new(opening(id), message).related(opening(first), note));
        }
    }
}

/// Not （删除）, a word or two, or a row of a table.
fn says_something(kind: Kind, words: &str) -> bool {
    let least_bytes = if kind == Kind::Item { 12 } else { 30 };
    words.len() >= least_bytes && words.starts_with(char::is_alphanumeric)
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn pasted_twice() {
        fires(&RULE, "第一条 交易包括：\n1. 提供担保；\n2. 租入资产；\n3. ⟦提供担保。⟧");
        fires(
            &RULE,
            "第一条 印章由办公室指定专人保管。\n第二条 用印应当登记。\n第三条 ⟦印章由办公室指定专人保管。⟧",
        );
        fires(&RULE, "第一条 印章由办公室指定专人保管。\n⟦印章由办公室指定专人保管。⟧");
    }

    #[test]
    fn the_same_words_with_their_own_job() {
        quiet(&RULE, "第一条 董事回避：\n（一）交易对方；\n第二条 股东回避：\n（一）交易对方；");
        quiet(
            &RULE,
            "第一章 董事会\n第一条 会议记录应当保存十年以上。\n第二章 股东会\n第二条 会议记录应当保存十年以上。",
        );
        quiet(
            &RULE,
            "第一条 遗失的应当报告。\n办公室应当在当日发布声明。\n被盗的应当报案。\n办公室应当在当日发布声明。",
        );
        quiet(&RULE, "第一条 （本条已于修订时删除）\n第二条 （本条已于修订时删除）");
    }
}
