use super::marks::{Marks, is_in_provision};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "style/placeholder",
    severity: Severity::Info,
    summary: Text { zh: "留有未填的空白", en: "A blank was never filled in" },
    explanation: Text {
        zh: "【】、XX、____、“年 月 日”以及句中的【公司名称】是草稿或范本留下的。表单和签字处的空白、格式示例、系统按钮（点击【提交】）、条文标题和文号里的【2024】不报告。",
        en: "【】, XX, ____, an empty date and a 【公司名称】 within a sentence are left from a draft or a template. Blanks in forms and for signing, patterns, the buttons of a program (点击【提交】), captions and the 【2024】 of a document number are left alone.",
    },
    example: "第一条 金额超过【】万元的，报董事会批准。",
    check,
};

/// What a drafter writes, in brackets, for something still to come.
const TO_COME: [&str; 6] = ["待定", "待补", "待确认", "待填", "TBD", "TODO"];
/// Words of a sentence that shows how something is to be written.
const PATTERN_WORDS: [&str; 7] = ["格式", "编号规则", "编码规则", "命名", "例如", "示例", "样式"];
/// What heads a blank that is filled in by hand.
const SIGNINGS: [&str; 9] =
    ["签字", "签名", "签章", "盖章", "编制", "审核", "批准", "审批", "日期"];
/// What stands before and after the name of a button or a menu.
const BEFORE_CONTROL: [&str; 9] =
    ["点击", "单击", "点选", "选择", "勾选", "进入", "打开", "→", ">"];
const AFTER_CONTROL: [&str; 9] = ["→", ">", "按钮", "菜单", "模块", "页面", "界面", "栏", "功能"];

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
    blanks.into_iter().filter(|blank| !is_meant(cx, blank)).for_each(|blank| repeats.add(blank));
    let Some(words) = repeats.first().map(|first| doc.plain(first)) else { return };
    let message = tr!(
        cx.lang,
        "“{words}”像是尚未填写的空白。",
        "“{words}” looks like a blank that was never filled in."
    );
    findings.extend(repeats.finding(cx, message));
}

/// Whether a blank is there on purpose: in a form, in a pattern, or for signing.
fn is_meant(cx: &Context, blank: &ProseRange) -> bool {
    let doc = cx.doc;
    let node = doc.node_at(blank.start);
    let (before, after) = (cx.sentence_before(blank.start), &doc.prose()[blank.end..]);
    let clause = before.rsplit('，').next().unwrap_or(before);
    let is_form = doc
        .ancestors(node)
        .any(|id| matches!(doc[id].kind, Kind::Annex | Kind::Contents | Kind::Row));
    let is_pattern = doc.is_quoted(blank.start)
        || before.contains("写明")
        || PATTERN_WORDS.iter().any(|word| clause.contains(word));
    let is_box_to_tick = doc.text(blank) == "（）" && after.starts_with(['内', '中', '里']);
    let is_control = doc.text(blank).starts_with('【')
        && (BEFORE_CONTROL.iter().any(|word| before.ends_with(word))
            || AFTER_CONTROL.iter().any(|word| after.starts_with(word)));
    is_form || is_pattern || is_box_to_tick || is_control || is_for_signing(cx, node, before)
}

/// 签字：____, or the bare 年 月 日 under such a line.
fn is_for_signing(cx: &Context, node: NodeId, before: &str) -> bool {
    let doc = cx.doc;
    let heading = before.strip_suffix('：').map(|words| words.trim_end_matches('）'));
    heading.is_some_and(|words| SIGNINGS.iter().any(|word| words.ends_with(word)))
        || doc.body(node).ends_with("年月日")
            && !before.ends_with(|c: char| c.is_alphanumeric())
            && doc.enclosing(node, Kind::Signature).is_some()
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
        // 138XXXX5678 hides digits, where 20XX年 leaves them open.
        let is_mask = before.ends_with(|c: char| c.is_ascii_digit())
            && after.starts_with(|c: char| c.is_ascii_digit());
        ((count > 1 || is_figure) && !after.starts_with(is_word) && !is_mask)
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
            open == '【' && close == '】' && is_midway && !is_year && is_in_provision(cx, at)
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
            "自20⟦XX⟧年起施行",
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

    #[test]
    fn buttons_patterns_and_places_to_sign() {
        for words in [
            "经办人进入【用印申请】→【新建】，核对后按【发送】按钮。",
            "合同编号的格式为HT-2026-XXX。",
            "账号只显示首尾，即6222XXXX0917。",
            "公文应当写明日期，以及青发〔20××〕×号这样的文号。",
            "同意的在（ ）内打勾。",
            "用印应当登记。\n青禾股份有限公司\n负责人（签名）：______\n年  月  日",
        ] {
            quiet(&RULE, &format!("第一条 {words}"));
        }
        fires(&RULE, "第一条 用印应当登记。\n青禾股份有限公司\n2026⟦年 月⟧ 日");
    }
}
