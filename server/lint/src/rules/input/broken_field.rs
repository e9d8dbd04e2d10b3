use memchr::memmem;

use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "input/broken-field",
    severity: Severity::Error,
    summary: Text {
        zh: "Word 的域错误留在了正文中",
        en: "An error from a Word field is left in the text",
    },
    explanation: Text {
        zh: "交叉引用或目录所指的条文被删除后，Word 会把它换成“错误!未找到引用源。”之类的文字，并随文件一起发布。",
        en: "When the provision that a cross-reference or a contents line points at is deleted, Word puts 错误!未找到引用源。 or the like in its place, and that gets published.",
    },
    example: "第一条 对外担保按照本制度错误!未找到引用源。的规定办理。",
    check,
};

/// As the prose has them. The full-width mark divides each into what comes before and after.
const ERRORS: [(&str, &[&str]); 3] = [
    (
        "错误",
        &[
            "未找到引用源",
            "未定义书签",
            "书签自引用无效",
            "超链接引用无效",
            "文档中没有指定样式的文字",
            "未找到目录项",
            "未指定书签",
            "链接无效",
            "未定义样式",
        ],
    ),
    ("錯誤", &["找不到參照來源", "尚未定義書籤"]),
    (
        "Error",
        &[
            "Reference source not found",
            "Bookmark not defined",
            "Not a valid bookmark self-reference",
            "Hyperlink reference not valid",
            "No text of specified style in document",
        ],
    ),
];
const MARK: &str = "！";

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let prose = cx.doc.prose();
    for at in memmem::find_iter(prose.as_bytes(), MARK) {
        let (before, after) = (&prose[..at], &prose[at + MARK.len()..]);
        let Some((word, causes)) = ERRORS.iter().find(|(word, _)| before.ends_with(word)) else {
            continue;
        };
        let Some(cause) = causes.iter().find(|cause| after.starts_with(**cause)) else { continue };
        let range = at - word.len()..at + MARK.len() + cause.len();
        let message = tr!(
            cx.lang,
            "“{}”是 Word 的域错误：原来引用的条文或书签已不存在。请在 Word 中重新插入交叉引用，或更新目录。",
            "“{}” is an error from a Word field: the provision or bookmark that it cited is gone. Insert the cross-reference again in Word, or update the contents.",
            cx.doc.plain(&range)
        );
        findings.push(Finding::new(range, message));
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn errors_in_each_language_and_across_a_wrap() {
        fires(&RULE, "第一条 依照⟦错误!未找到引用源⟧。办理。");
        fires(&RULE, "目录\n第一章 总则……⟦错误！未定义书签⟧。\n第一条 甲。");
        fires(&RULE, "第一条 见 ⟦Error! Reference source not found⟧. 所列情形。");
        fires(&RULE, "第一条 依照本制度⟦错误!未找\n到引用源⟧。办理。");
    }

    #[test]
    fn ordinary_talk_of_errors() {
        quiet(&RULE, "第一条 发现错误！应当立即更正。");
        quiet(&RULE, "第一条 未找到引用源的资料不得使用。");
        quiet(&RULE, "第一条 报告有错误的，未找到原因前不得披露。");
    }
}
