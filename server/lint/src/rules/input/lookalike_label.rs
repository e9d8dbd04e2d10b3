use memchr::memmem;
use tiaowen_syntax::{MISTAKEN_FOR_ORDINAL, numeral};

use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "input/lookalike-label",
    severity: Severity::Warning,
    summary: Text {
        zh: "序号中的“第”写成了形近字",
        en: "A look-alike stands for the 第 of a number",
    },
    explanation: Text {
        zh: "文字识别和五笔输入常把“第”弄成“笫”。两者肉眼难辨，但查找“第十条”时会漏掉这一处。检查时仍按“第”理解。",
        en: "OCR and shape-based typing turn 第 into 笫. The eye misses it, and so does a search for 第十条. It is still read as 第.",
    },
    example: "第一条 为规范印章使用，制定本制度。\n笫二条 印章由办公室保管。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    let mut buffer = [0; 4];
    let mistaken = MISTAKEN_FOR_ORDINAL.encode_utf8(&mut buffer).as_bytes();
    for at in memmem::find_iter(doc.source().as_bytes(), mistaken).map(|at| doc.prose_offset(at)) {
        let is_ordinal = doc.prose()[at..]
            .strip_prefix('第')
            .is_some_and(|rest| numeral::read(rest.trim_start_matches('（')).is_some());
        if is_ordinal {
            let range = at..at + '第'.len_utf8();
            let message =
                tr!(cx.lang, "“笫”（读 zǐ）是“第”的形近字。", "笫 (zǐ) only looks like 第.");
            let title = tr!(cx.lang, "改为“第”", "Change to 第");
            findings.push(
                Finding::new(range.clone(), message).safe_fix(title, [(range, "第".to_owned())]),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn in_headings_and_citations() {
        fires(&RULE, "⟦笫⟧一章 总则\n第一条 甲。");
        fires(&RULE, "第一条 甲。\n第二条 依照⟦笫⟧ 1 条⟦笫⟧（一）项办理。");
        assert_eq!(fixed(&RULE, "第一条 甲。\n笫二条 乙。"), "第一条 甲。\n第二条 乙。");
    }

    #[test]
    fn the_real_word() {
        quiet(&RULE, "第一条 不得披露床笫之事。");
        quiet(&RULE, "第一条 包括兄弟二人。");
        quiet(&RULE, "第一条 甲。<!-- 笫二条 -->");
    }
}
