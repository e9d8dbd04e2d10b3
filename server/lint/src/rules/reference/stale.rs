use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "ref/stale",
    severity: Severity::Error,
    summary: Text {
        zh: "被引用的条文已移动或删除，引用却没有改",
        en: "The target moved or was deleted, and the reference stayed",
    },
    explanation: Text { zh: "", en: "" },
    example: "",
    check,
};

fn check(_cx: &Context, _findings: &mut Vec<Finding>) {}
