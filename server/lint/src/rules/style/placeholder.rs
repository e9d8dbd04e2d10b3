use super::Repeats;
use super::marks::Marks;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "style/placeholder",
    severity: Severity::Info,
    summary: Text { zh: "留有未填的空白", en: "A blank was never filled in" },
    explanation: Text {
        zh: "【】、XX、____、“年 月 日”以及句中的【公司名称】是草稿或范本留下的。附件里的表单、条文标题和文号里的【2024】不报告。",
        en: "【】, XX, ____, an empty date and a 【公司名称】 within a sentence are left from a draft or a template. Forms in annexes, captions and the 【2024】 of a document number are left alone.",
    },
    example: "第一条 金额超过【】万元的，报董事会批准。",
    check,
};

/// What a drafter writes, in brackets, for something still to come.
const TO_COME: [&str; 6] = ["待定", "待补", "待确认", "待填", "TBD", "TODO"];

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let (doc, prose) = (cx.doc, cx.doc.prose());
    let mut blanks: Vec<ProseRange> = runs(prose).chain(bracketed(cx)).collect();
    blanks.extend(memchr::memmem::find_iter(prose.as_bytes(), "年月").filter_map(|at| {
        let is_spaced = !doc.gap(at + '年'.len_utf8()).trim_matches(['\n', '\r']).is_empty();
        is_spaced.then_some(at..at + "年月".len())
    }));
    blanks.sort_by_key(|blank| blank.start);
    blanks.dedup_by(|later, earlier| later.start < earlier.end);
    let mut repeats = Repeats::default();
    for blank in blanks {
        let node = doc.node_at(blank.start);
        let is_form = doc
            .ancestors(node)
            .any(|id| matches!(doc[id].kind, Kind::Annex | Kind::Contents | Kind::Row));
        let before = doc.text(&(doc.sentence_at(blank.start).start.min(blank.start)..blank.start));
        let is_quoted = before.rfind(['“', '”']).is_some_and(|at| before[at..].starts_with('“'));
        if !is_form && !is_quoted && !before.ends_with("写明") {
            repeats.add(blank);
        }
    }
    let Some(words) = repeats.first().map(|first| doc.plain(first)) else { return };
    let message = tr!(
        cx.lang,
        "“{words}”像是尚未填写的空白。",
        "“{words}” looks like a blank that was never filled in."
    );
    findings.extend(repeats.finding(cx, message));
}

/// XX, ××, ____ and the X of X万元.
fn runs(prose: &str) -> impl Iterator<Item = ProseRange> {
    // 0xC3 is the first byte of ×.
    let bytes = prose.as_bytes();
    let starts =
        memchr::memchr3_iter(b'X', b'_', 0xC3, bytes).chain(memchr::memchr_iter(b'x', bytes));
    starts.filter_map(|at| {
        let sign = prose[at..].chars().next().filter(|c| matches!(c, 'X' | 'x' | '_' | '×'))?;
        let is_word = |c: char| c.is_ascii_alphabetic() || c == sign;
        let before = Some(&prose[..at]).filter(|before| !before.ends_with(is_word))?;
        let after = prose[at..].trim_start_matches(sign);
        let count = (prose.len() - after.len() - at) / sign.len_utf8();
        let is_figure = sign == 'X'
            && !before.ends_with(|c: char| c.is_ascii())
            && after.starts_with(['万', '元', '%', '年', '月', '日', '条']);
        ((count > 1 || is_figure) && !after.starts_with(is_word))
            .then_some(at..prose.len() - after.len())
    })
}

fn bracketed<'a>(cx: &'a Context) -> impl Iterator<Item = ProseRange> + 'a {
    let (doc, prose) = (cx.doc, cx.doc.prose());
    let marks = Marks::of(cx);
    let wide = marks.0.iter().filter(|mark| matches!(mark.sign, '【' | '（')).map(|mark| mark.at);
    let opens: Vec<usize> = wide.chain(memchr::memchr_iter(b'[', prose.as_bytes())).collect();
    opens.into_iter().filter_map(move |at| {
        let mut chars = prose[at..].char_indices().take(40);
        let (_, open) = chars.next()?;
        if open == '（' && !prose[at + open.len_utf8()..].starts_with(['待', 'T', '）']) {
            return None;
        }
        let (len, close) = chars.find(|(_, c)| matches!(c, '】' | ']' | '）' | '\n'))?;
        let (inner, end) = (&prose[at + open.len_utf8()..at + len], at + len + close.len_utf8());
        let is_blank = !inner.contains(char::is_alphanumeric) && !prose[..at].ends_with('!')
            || TO_COME.iter().any(|word| inner.starts_with(word) && inner.len() <= word.len() + 3);
        let is_prompt = || {
            let is_midway =
                at > doc[doc.node_at(at)].body.start && !prose[..at].ends_with(['。', '；']);
            let is_year = inner.len() == 4 && inner.bytes().all(|byte| byte.is_ascii_digit());
            open == '【'
                && close == '】'
                && is_midway
                && !is_year
                && super::marks::is_in_provision(cx, at)
        };
        (close != '\n' && (is_blank || is_prompt())).then_some(at..end)
    })
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn blanks_of_every_kind() {
        for words in [
            "超过⟦XX⟧万元的，报董事会",
            "期限为⟦____⟧日",
            "由⟦【部门名称】⟧负责",
            "期限为⟦（ ）⟧日",
            "比例为⟦[●]⟧%",
            "自2025⟦年 月⟧ 日起施行",
            "限额为⟦（待定）⟧",
            "依第⟦X⟧条办理",
        ] {
            fires(&RULE, &format!("第一条 {words}。"));
        }
        fires(&RULE, "第一条 ⟦【待补充】⟧\n第二条 依××公司的规定办理。");
    }

    #[test]
    fn captions_numbers_and_forms() {
        quiet(&RULE, "第一条【目的】依青政发【2024】3号文制定本制度。");
        quiet(&RULE, "第一条 费用为单价×数量，X射线设备和EXXON产品除外，写明出生年月。");
        quiet(&RULE, "第一条 信封上写明××部门收。");
        quiet(&RULE, "第一条 公告应当写明“已交易XX日”。");
        quiet(&RULE, "第一条 申请表见附件。\n附件 申请表\n姓名：________");
    }
}
