use memchr::memmem;
use tiaowen_source::UNREAD;

use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "input/unread-part",
    severity: Severity::Warning,
    summary: Text {
        zh: "文件的一部分无法读取", en: "Part of the file could not be read"
    },
    explanation: Text {
        zh: "PDF 中夹着扫描页，或 Word 文件中嵌着另一份文档时，读出的文字在该处只有一个占位符（U+FFFC）。这部分内容没有经过检查。",
        en: "A scanned page in a PDF, or another document embedded in a Word file, is read as one placeholder (U+FFFC). What it says has not been checked.",
    },
    example: "第一条 审批权限见下页。\n\u{FFFC}\n第二条 本制度由董事会解释。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let mut buffer = [0; 4];
    let placeholder = UNREAD.encode_utf8(&mut buffer).as_bytes();
    let message = || {
        tr!(
            cx.lang,
            "此处是扫描页、图片或嵌入的对象，读不出文字，其内容未作检查。如其中有条文，请改用可编辑的原稿。",
            "A scanned page, a picture or an embedded object stands here, and was not checked. If it holds provisions, use the editable original."
        )
    };
    let places = memmem::find_iter(cx.doc.prose().as_bytes(), placeholder);
    findings.extend(
        places
            .map(|at| Finding::new(at..at + placeholder.len(), message()))
            .reduce(Finding::absorb),
    );
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn placeholders_are_one_finding() {
        fires(&RULE, "⟦\u{FFFC}⟧\n第一条 甲。");
        fires(&RULE, "第一条 公式为⟦\u{FFFC}⟧。");
        assert_eq!(fires(&RULE, "第一条 甲。\n⟦\u{FFFC}⟧\n\u{FFFC}\n")[0].related.len(), 1);
    }

    #[test]
    fn other_signs() {
        quiet(&RULE, "第一条 同意□ 反对□。");
        quiet(&RULE, "第一条 金额为￥100。");
        quiet(&RULE, "第一条 流程见附图。");
    }
}
