use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "structure/empty-article",
    severity: Severity::Warning,
    summary: Text { zh: "条文没有内容", en: "An article has no text" },
    explanation: Text {
        zh: "只有条号，或者只有标题而没有正文，多半是删改时留下的。写明“（删除）”的条文不受影响。",
        en: "A number with nothing after it, or nothing but a bracketed caption, is usually left from editing. An article that says （删除） is left alone.",
    },
    example: "第一条 印章由办公室保管。\n第二条\n第三条 用印应当登记。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    for &article in doc.articles() {
        let label = &doc[article].label;
        let words = doc.text(&(label.end..doc[article].range.end));
        let is_caption =
            words.starts_with('【') && words.find('】') == Some(words.len() - '】'.len_utf8());
        let is_withdrawn = || ["删", "废止", "保留"].iter().any(|word| words.contains(word));
        if !words.contains(char::is_alphanumeric) && !words.contains('…')
            || is_caption && !is_withdrawn()
        {
            let own = doc.cite_step(article);
            findings.push(Finding::new(
                label.clone(),
                tr!(cx.lang, "{own}没有内容。", "{own} has no text."),
            ));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn nothing_after_the_number() {
        fires(&RULE, "第一条 甲。\n⟦第二条⟧\n\n第三条 丙。");
        fires(&RULE, "第一条 甲。\n⟦第二条⟧ 。");
        fires(&RULE, "⟦第一条⟧【适用范围】\n第二条 乙。");
    }

    #[test]
    fn text_that_comes_later_or_is_withdrawn() {
        quiet(&RULE, "第一条\n\n印章由办公室保管。");
        quiet(&RULE, "第一条\n（一）保管；\n（二）登记。");
        quiet(&RULE, "第一条 甲。\n第二条 （删除）\n第三条【已废止】");
    }
}
