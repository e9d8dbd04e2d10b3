use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "input/no-articles",
    severity: Severity::Warning,
    summary: Text { zh: "文件中没有条文", en: "The file has no articles" },
    explanation: Text {
        zh: "没有找到条文的文件无从检查，因此不会被报告为没有问题。检查文件夹时，这类文件只计数、不报告。",
        en: "A file without articles cannot be checked, so it is never reported as clean. In a folder, such files are skipped and counted.",
    },
    example: "各位同事：下周一上午开会。",
    check,
};

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    if cx.doc.articles().is_empty() {
        let message = tr!(
            cx.lang,
            "没有找到任何条文（如“第一条”或“6.3.7”），这可能不是一份制度，内容未作检查。",
            "No articles (such as 第一条 or 6.3.7) were found. This may not be a policy, and it was not checked."
        );
        findings.push(Finding::new(0..0, message));
    }
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn text_without_articles() {
        fires(&RULE, "");
        fires(&RULE, "会议纪要\n1. 审议预算。\n2. 审议人事。");
        fires(&RULE, "请按第三条的规定办理。");
    }

    #[test]
    fn any_scheme_of_numbering_will_do() {
        quiet(&RULE, "第一条 为规范印章使用，制定本制度。");
        quiet(&RULE, "1.1 为规范印章使用，制定本制度。\n1.2 印章由办公室保管。");
        quiet(&RULE, "印章管理办法\n一、印章由办公室保管。\n二、用印应当登记。");
    }
}
