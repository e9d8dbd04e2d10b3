use tiaowen_source::Misreading;

use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "input/garbled-text",
    severity: Severity::Error,
    summary: Text { zh: "文中有乱码", en: "The text is garbled" },
    explanation: Text {
        zh: "文件曾以错误的编码打开并保存，部分字节已损坏，或 PDF 的字体没有说明某些字是什么。乱码处的内容无从检查。零星几个缺字只作警告。",
        en: "The file was once opened in the wrong encoding and saved, some of its bytes are damaged, or a PDF's font does not say what some glyphs are. What is garbled cannot be checked. A few lost characters are only a warning.",
    },
    example: "第一条 印章由办公室保管锟斤拷用印应当登记。",
    check,
};

/// Up to this many lost characters leave the text readable.
const FEW: usize = 5;
const PLACES_SHOWN: usize = 20;

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let (doc, lang) = (cx.doc, cx.lang);
    let places = tiaowen_source::garbled_places(doc.source());
    let range_of =
        |span: tiaowen_source::Span| doc.prose_offset(span.start)..doc.prose_offset(span.end);
    for kind in [Misreading::Utf8AsGbk, Misreading::AsLatin, Misreading::Lost] {
        let spans: Vec<_> =
            places.iter().filter(|place| place.1 == kind).map(|place| place.0).collect();
        let Some((&first, others)) = spans.split_first() else { continue };
        let count = spans.len();
        let message = match kind {
            Misreading::Lost => tr!(
                lang,
                "有 {count} 处文字已丢失，只剩下替代符号：文件的编码已损坏，或 PDF 的字体缺字。请对照原稿补正。",
                "Characters are lost in {count} place(s), and only stand-ins are left: the encoding is damaged, or the PDF's font lacks them. Restore them from the original."
            ),
            Misreading::Utf8AsGbk => tr!(
                lang,
                "有 {count} 处乱码，像是 UTF-8 文本被按 GBK 编码打开后又保存了。请找回原稿，按 UTF-8 打开。",
                "The text is garbled in {count} place(s), as when UTF-8 is opened as GBK and saved. Open the original as UTF-8."
            ),
            Misreading::AsLatin => tr!(
                lang,
                "有 {count} 处乱码，像是中文被按西文编码打开后又保存了。请找回原稿，按 UTF-8 或 GBK 打开。",
                "The text is garbled in {count} place(s), as when Chinese is opened in a Western encoding and saved. Open the original as UTF-8 or GBK."
            ),
        };
        let is_slight = kind == Misreading::Lost
            && spans.iter().map(|span| span.range().len()).sum::<usize>()
                <= FEW * '\u{FFFD}'.len_utf8();
        let finding = Finding::new(range_of(first), message).severity(if is_slight {
            Severity::Warning
        } else {
            Severity::Error
        });
        let also = || tr!(lang, "此处也是乱码", "garbled here too");
        findings.push(
            others
                .iter()
                .take(PLACES_SHOWN)
                .fold(finding, |finding, &span| finding.related(range_of(span), also())),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::Severity;
    use crate::testing::{fires, quiet};

    #[test]
    fn lost_characters() {
        assert_eq!(
            fires(&RULE, "第一条 印章由⟦\u{FFFD}\u{FFFD}⟧室保管。")[0].severity,
            Severity::Warning
        );
        assert_eq!(fires(&RULE, "第一条 印章⟦锟斤拷锟斤拷⟧保管。")[0].severity, Severity::Error);
        assert_eq!(fires(&RULE, "第一条 ⟦\u{FFFD}⟧甲。\n第二条 \u{FFFD}乙。")[0].related.len(), 1);
    }

    #[test]
    fn text_saved_in_the_wrong_encoding() {
        assert!(fires(&RULE, "绗竴鏉 鍗扮珷鐢卞姙鍏淇濈銆")[0].message.contains("GBK"));
        fires(&RULE, "第一条 由⟦è‘£äº‹ä¼š⟧审议。");
        fires(&RULE, "第一条 由⟦¶\u{AD}ÊÂ»áÉóÒé⟧。");
    }

    #[test]
    fn rare_characters_and_foreign_words() {
        quiet(&RULE, "第一条 董事李锟、王鏉负责。");
        quiet(&RULE, "第一条 本制度适用于 Société Générale 与 Ærøskøbing 分支。");
        quiet(&RULE, "第一条 误差±5°×2÷3······1。");
    }
}
