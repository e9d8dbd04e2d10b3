use super::marks::{Mark, Marks};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "style/unmatched-bracket",
    severity: Severity::Info,
    summary: Text {
        zh: "括号、引号或书名号不成对",
        en: "A bracket or quotation mark has no partner",
    },
    explanation: Text {
        zh: "括号少了一半，读者就不知道例外或说明到哪里为止。在一条之内配对，因此跨段的引文不受影响；“1）”这样的序号不算。",
        en: "With half a bracket missing, the reader cannot tell where an exception ends. Marks are paired within an article, so a quotation may span paragraphs. A label such as 1） does not count.",
    },
    example: "第一条 对外投资（含委托理财应当报董事会批准。",
    check,
};

const PAIRS: [(char, char); 6] =
    [('（', '）'), ('“', '”'), ('《', '》'), ('【', '】'), ('〔', '〕'), ('〈', '〉')];

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let (doc, marks) = (cx.doc, Marks::of(cx));
    let mut repeats: [Repeats; PAIRS.len()] = Default::default();
    let mut open: [Vec<Mark>; PAIRS.len()] = Default::default();
    for &article in doc.articles() {
        let mut lone: Vec<(usize, Mark)> = Vec::new();
        for &mark in marks.within(&doc[article].range).iter().filter(|mark| !mark.is_pause()) {
            let Some(pair) = PAIRS.iter().position(|&(a, b)| mark.sign == a || mark.sign == b)
            else {
                continue;
            };
            let before = &doc.prose()[..mark.at];
            if mark.sign == PAIRS[pair].0 {
                // A quotation of several paragraphs opens each of them.
                let reopens = mark.sign == '“' && !open[pair].is_empty() && before.ends_with('\n');
                open[pair].extend((!reopens).then_some(mark));
            } else if open[pair].pop().is_none() && !(mark.sign == '）' && ends_in_label(before)) {
                lone.push((pair, mark));
            }
        }
        for (pair, open) in open.iter_mut().enumerate() {
            lone.extend(open.drain(..).map(|mark| (pair, mark)));
        }
        lone.into_iter().for_each(|(pair, mark)| repeats[pair].add(mark.range()));
    }
    for (repeats, (opener, closer)) in repeats.iter().zip(PAIRS) {
        let Some(sign) = repeats.first().map(|first| doc.text(first)) else { continue };
        let partner = if sign.starts_with(opener) { closer } else { opener };
        let message = tr!(
            cx.lang,
            "这个 {sign} 没有与之配对的 {partner}。",
            "This {sign} has no matching {partner}."
        );
        findings.extend(repeats.finding(cx, message));
    }
}

/// Whether `text` ends with the 1 of 1） or the a of a）.
fn ends_in_label(text: &str) -> bool {
    let is_label = |c: char| c.is_ascii_alphanumeric() || tiaowen_syntax::numeral::is_numeral(c);
    let length = text.chars().rev().take(4).take_while(|&c| is_label(c)).count();
    (1..=3).contains(&length)
        && text
            .chars()
            .nth_back(length)
            .is_none_or(|c| !c.is_alphanumeric() || text.ends_with(|c: char| c.is_ascii()))
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn half_of_a_pair() {
        fires(&RULE, "第一条 担保⟦（⟧含反担保（下同）应当披露。");
        fires(&RULE, "第一条 依照公司法⟦》⟧办理。");
        fires(&RULE, "第一条 所称⟦“⟧以上含本数。\n第二条 所称“以下”不含本数。");
    }

    #[test]
    fn labels_mixed_widths_and_long_quotations() {
        quiet(&RULE, "第一条 材料包括：1）合同；2）发票；a）清单。");
        quiet(&RULE, "第一条 担保(含反担保）应当披露。");
        quiet(&RULE, "第一条 誓词是：\n“我志愿加入。\n“我遵守纪律。”");
    }
}
