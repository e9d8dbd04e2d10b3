use std::collections::BTreeMap;

use super::marks::{Marks, is_in_provision};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "style/doubled-mark",
    severity: Severity::Info,
    summary: Text { zh: "标点连用", en: "Two marks in a row" },
    explanation: Text {
        zh: "“。。”“，。”“、，”多是删改时留下的。同一标点重复的可以安全修正；两个不同的标点，留哪一个须由人确认。",
        en: "。。, ，。 and 、， are left over from editing. A repeated mark is fixed safely; of two different ones, a person must confirm which stays.",
    },
    example: "第一条 印章由办公室保管。。",
    check,
};

/// From the weakest pause to the strongest.
const STRENGTH: &str = "、，；。：";

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let marks = Marks::of(cx);
    let mut slips: BTreeMap<&str, Repeats> = BTreeMap::new();
    let runs = marks.0.chunk_by(|a, b| a.end() == b.at && a.is_pause() && b.is_pause());
    for run in runs.filter(|run| run.len() > 1 && is_in_provision(cx, run[0].at)) {
        let range = run[0].at..run[run.len() - 1].end();
        let written = cx.doc.text(&range);
        // Three full stops stand for an ellipsis.
        if !written.starts_with("。。。") {
            slips.entry(written).or_default().replace(range, strongest(written));
        }
    }
    for (written, repeats) in slips {
        let kept = strongest(written);
        let message = tr!(cx.lang, "标点连用：“{written}”。", "Two marks in a row: “{written}”.");
        findings.extend(match written.trim_start_matches(kept).is_empty() {
            true => repeats.with_safe_fix(cx, message, change_to(cx, kept)),
            false => repeats.with_unsafe_fix(cx, message, change_to(cx, kept)),
        });
    }
}

fn strongest(marks: &str) -> &str {
    let each = marks.split_inclusive(|_| true);
    each.max_by_key(|mark| STRENGTH.find(mark)).unwrap_or(marks)
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn repeats_are_one_finding() {
        let text = "第一条 甲⟦，，⟧乙，，丙。";
        assert!(fires(&RULE, text)[0].fix.as_ref().unwrap().safe);
        assert_eq!(fixed(&RULE, text), "第一条 甲，乙，丙。");
    }

    #[test]
    fn the_stronger_of_two_marks_stays() {
        assert_eq!(fixed(&RULE, "第一条 应当登记,。"), "第一条 应当登记。");
        assert!(!fires(&RULE, "第一条 董事⟦、；⟧监事。")[0].fix.as_ref().unwrap().safe);
    }

    #[test]
    fn marks_that_belong_together() {
        quiet(&RULE, "第一条 写明“同意。”，再签字（盖章）。");
        quiet(&RULE, "第一条 包括甲、乙……。");
        quiet(&RULE, "第一条 包括：\n一、《甲》、《乙》。");
    }
}
