use tiaowen_meaning::quantities::{Comparator, EdgeReason, Quantity, Side};

use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "logic/double-comparator",
    severity: Severity::Info,
    summary: Text {
        zh: "一个数字带着两个相互抵触的比较词",
        en: "A figure has two comparators that disagree",
    },
    explanation: Text {
        zh: "“过半数”不含一半，“半数以上”含一半，“过半数以上”两样都说了，恰好一半时就有争议。“超过300万元以上”“低于30万元（含30万元）”同理。意思一致的“达到300万元以上”不报告。",
        en: "过半数 leaves out exactly half and 半数以上 takes it in, so 过半数以上 invites a dispute over a tie. So do 超过300万元以上 and 低于30万元（含30万元）. 达到300万元以上, where both words agree, is left alone.",
    },
    example: "第一条 决议须经全体委员过半数以上同意。",
    check,
};

/// Words that leave out the figure whatever a bracket says, and what would take it in.
const STRICT: [(&str, &str); 6] = [
    ("低于", "不超过"),
    ("少于", "不超过"),
    ("小于", "不超过"),
    ("超过", "不低于"),
    ("高于", "不低于"),
    ("大于", "不低于"),
];

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let mut bracketed = Repeats::default();
    let mut advice = None;
    for quantity in cx.model.quantities.all() {
        let Some(comparator) = &quantity.comparator else { continue };
        if let Some(second) = &comparator.second {
            findings.extend(two_words(cx, quantity, comparator, second));
        } else if matches!(&comparator.reason, EdgeReason::Bracket(at) if at.start >= quantity.figure.end)
            && comparator.inclusive
            && let Some(pair) =
                STRICT.iter().find(|(word, _)| *word == cx.doc.text(&comparator.word))
        {
            bracketed.replace(comparator.word.clone(), pair.1);
            advice.get_or_insert((pair, comparator.word.start..quantity.range.end));
        }
    }
    if let Some(((strict, fitting), whole)) = advice {
        let words = cx.doc.text(&whole);
        let message = tr!(
            cx.lang,
            "“{words}”自相矛盾：“{strict}”不含本数，括号里却说含。宜写作“{fitting}”。",
            "“{words}” contradicts itself: {strict} leaves out the figure, and the bracket takes it in. Say {fitting}."
        );
        let title = tr!(cx.lang, "以括号为准，改写比较词", "Make the word agree with the bracket");
        findings.extend(bracketed.with_unsafe_fix(cx, message, title));
    }
}

fn two_words(
    cx: &Context,
    quantity: &Quantity,
    first: &Comparator,
    second: &ProseRange,
) -> Option<Finding> {
    let doc = cx.doc;
    let (one, other) = (doc.text(&first.word), doc.text(second));
    // In 低于持股5%以上的股东, the two words belong to different things.
    if doc.text(&(first.word.end..quantity.range.start.max(first.word.end))).contains('持')
        || first.word.end < quantity.figure.start
            && quantity.bases.is_empty()
            && doc.text(&(first.word.end..quantity.figure.start)) != "人民币"
        || other.ends_with('内')
    {
        return None;
    }
    let whole = first.word.start..second.end;
    let words = doc.text(&whole);
    let second_side = if other.ends_with('上') { Side::Above } else { Side::Below };
    if second_side == first.side && first.inclusive {
        return None;
    }
    let message = match second_side == first.side {
        true => tr!(
            cx.lang,
            "“{words}”把“{one}”和“{other}”叠用，恰好等于本数时算不算说不清。请只留一个。",
            "“{words}” has both {one} and {other}, so it is unclear whether the figure itself counts. Keep one."
        ),
        false => tr!(
            cx.lang,
            "“{words}”中的“{one}”与“{other}”方向相反。请只留一个。",
            "In “{words}”, {one} and {other} point opposite ways. Keep one."
        ),
    };
    let title = tr!(cx.lang, "删去“{other}”", "Remove {other}");
    Some(Finding::new(whole, message).unsafe_fix(title, [(second.clone(), String::new())]))
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn two_words() {
        let text = "第一条 决议须经出席委员⟦过半数以上⟧同意。";
        fires(&RULE, text);
        assert_eq!(fixed(&RULE, text), "第一条 决议须经出席委员过半数同意。");
        fires(&RULE, "第一条 金额⟦超过500万元以上⟧的，报董事会。");
        fires(&RULE, "第一条 金额⟦不超过 50 万元以上⟧的，由经理决定。");
    }

    #[test]
    fn a_word_against_its_bracket() {
        let text =
            "第一条 金额⟦高于⟧100万元（含）的，报董事会；少于10万元（含10万元）的，由经理决定。";
        fires(&RULE, text);
        assert!(fixed(&RULE, text).contains("不低于100万元（含）的，报董事会；不超过10万元"));
    }

    #[test]
    fn words_that_agree() {
        quiet(&RULE, "第一条 须经过半数同意，或半数以上出席。");
        quiet(&RULE, "第一条 出席人数不得少于三分之二以上。");
        quiet(&RULE, "第一条 金额达到500万元以上的，报董事会。");
        quiet(&RULE, "第一条 金额不超过50万元（含50万元）或超过90万元（不含）的，另行规定。");
    }
}
