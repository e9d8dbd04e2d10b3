use tiaowen_source::is_han;

use super::marks::WIDTH;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "style/missing-full-stop",
    severity: Severity::Info,
    summary: Text {
        zh: "条文没有以句号结束", en: "An article does not end in a full stop"
    },
    explanation: Text {
        zh: "一条的末尾没有标点，或停在逗号、分号、冒号上，可能只是漏了句号，也可能后半句已经丢失，因此修正须经确认。标题和公式不报告。",
        en: "An article that ends with no mark, or at a comma, semicolon or colon, may lack only its full stop or may have lost the rest of its sentence, so the fix needs confirming. Captions and formulas are left alone.",
    },
    example: "第一条 印章由办公室保管。\n第二条 用印应当登记，登记簿保存十年\n第三条 本制度自发布之日起施行。",
    check,
};

/// Words that show a line without any mark to be a sentence, and no name or caption.
const SENTENCE_WORDS: [&str; 5] = ["应当", "不得", "可以", "负责", "本公司"];

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    let ends_well = doc.articles().iter().filter(|&&id| doc.whole(id).ends_with('。')).count();
    if 2 * ends_well < doc.articles().len() {
        return;
    }
    let mut repeats = Repeats::default();
    for (place, &article) in doc.articles().iter().enumerate() {
        let Some(&last) = doc[article].children.last() else { continue };
        let (body, end) = (doc.body(last), doc[last].body.end);
        if body.ends_with('。')
            || doc[last].kind != Kind::Paragraph
            || !doc[last].children.is_empty()
            || doc.articles().get(place + 1).is_some_and(|&next| runs_on(cx, article, next))
            || body.contains(['=', '＝', '×', '÷'])
        {
            continue;
        }
        let is_sentence = || {
            body.contains(['，', '。'])
                || body.starts_with('本')
                || cx.model.terms.self_names().binary_search_by_key(&last, |name| name.node).is_ok()
                || SENTENCE_WORDS.iter().any(|word| body.contains(word))
        };
        match body.chars().next_back() {
            Some('，' | '；' | '、') => repeats.replace(end - WIDTH..end, "。"),
            // What a colon announces may be a picture or a table that the text does not hold.
            Some('：') if !body.contains(['表', '图', '式']) => repeats.add(end - WIDTH..end),
            Some(c)
                if is_han(c)
                    && doc[article].caption.as_ref() != Some(&doc[last].body)
                    && is_sentence() =>
            {
                repeats.add_edit(end - WIDTH..end, end..end, "。");
            }
            _ => {}
        }
    }
    let message = tr!(
        cx.lang,
        "本条没有以句号结束：是漏了句号，还是话没有说完？",
        "The article does not end in a full stop. Is the mark missing, or the rest of the sentence?"
    );
    findings.extend(repeats.with_unsafe_fix(
        cx,
        message,
        tr!(cx.lang, "以句号结束", "End with a full stop"),
    ));
}

/// Whether two articles are part of one list: 6.2 leads to 6.2.1, and that to 6.2.2.
fn runs_on(cx: &Context, article: NodeId, next: NodeId) -> bool {
    let Some((own, later)) = cx.doc[article].number.as_ref().zip(cx.doc[next].number.as_ref())
    else {
        return false;
    };
    match cx.doc.whole(article).chars().next_back() {
        Some('：') => own.parts().eq(later.prefix.iter().copied()),
        Some('；') => !own.prefix.is_empty() && own.prefix == later.prefix,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    fn between(words: &str) -> String {
        format!("第一条 印章由专人保管。\n第二条 {words}\n第三条 违者处分。")
    }

    #[test]
    fn it_stops_short() {
        fires(&RULE, &between("用印应当登⟦记⟧"));
        fires(&RULE, &between("用印应当登记下列事项⟦：⟧"));
        assert_eq!(fixed(&RULE, &between("用印应当登记；")), between("用印应当登记。"));
    }

    #[test]
    fn captions_formulas_and_quotations() {
        quiet(&RULE, &between("用印登记"));
        quiet(&RULE, &between("引用文件如下。\n印章治安管理基本规范"));
        quiet(&RULE, &between("费用按下式计算：\n费用=单价×数量"));
        quiet(&RULE, &between("应当注明：“仅供备案。”"));
    }

    #[test]
    fn a_list_of_decimal_articles() {
        let text = "1.1 甲。\n1.2 乙。\n1.3 用印应当登记：\n1.3.1 日期；\n1.3.2 事由。\n1.4 丙。";
        quiet(&RULE, text);
        fires(&RULE, &text.replace("事由。", "事由⟦；⟧"));
    }
}
