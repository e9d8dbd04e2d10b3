use std::collections::BTreeMap;
use std::sync::LazyLock;

use tiaowen_meaning::lexicon::Lexicon;

use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "style/wrong-word",
    severity: Severity::Info,
    summary: Text { zh: "常见的错别字", en: "A common slip of the pen" },
    explanation: Text {
        zh: "制度文件里常见的同音字、形近字错误，如“签定”“帐户”“必需经”“截止目前”“放弃权力”，以及漏了顿号的“董事高级管理人员”。只查一张固定的表，不是通用的错别字检查。",
        en: "Homophones and look-alikes that are common in policies, such as 签定, 帐户, 必需经, 截止目前 and 放弃权力, and 董事高级管理人员 without its 、. It is a fixed table, not a general spelling check.",
    },
    example: "第一条 公司应当与对方签定书面协议。",
    check,
};

/// What is written, what is meant, and the characters before and after that make it sound.
type Slip = (&'static str, &'static str, &'static str, &'static str);

#[rustfmt::skip]
const SLIPS: &[Slip] = &[
    ("签定", "签订", "抽标", "位"), ("订价", "定价", "修制拟签预", ""), ("既使", "即使", "", "用"),
    ("其它", "其他", "", ""), ("做为", "作为", "", ""), ("己经", "已经", "自", ""), ("自已", "自己", "各来源", "经有"),
    ("帐户", "账户", "", ""), ("帐面", "账面", "", ""), ("帐簿", "账簿", "", ""), ("帐目", "账目", "", ""),
    ("帐款", "账款", "", ""), ("帐号", "账号", "", ""), ("台帐", "台账", "", ""), ("记帐", "记账", "", ""),
    ("对帐", "对账", "", "篷"), ("转帐", "转账", "", ""), ("坏帐", "坏账", "损破", ""),
    ("必需经", "必须经", "所的活产", "费"), ("必需在", "必须在", "所", ""), ("必需由", "必须由", "所", ""),
    ("必需按", "必须按", "所", ""), ("必需提", "必须提", "所", ""), ("必需符", "必须符", "所", ""),
    ("必需遵", "必须遵", "所", ""), ("必需回", "必须回", "所", ""), ("必需发", "必须发", "所", ""),
    ("截止到", "截至", "", "期"), ("截止目前", "截至目前", "", ""), ("截止报告期", "截至报告期", "", ""),
    ("截至日期", "截止日期", "", ""), ("截至时间", "截止时间", "", ""),
    ("放弃权力", "放弃权利", "", ""), ("权力义务", "权利义务", "", ""), ("权力和义务", "权利和义务", "", ""),
    ("股东权力", "股东权利", "", "机"), ("权利机构", "权力机构", "", ""),
    ("懂事会", "董事会", "", ""), ("懂事长", "董事长", "", ""), ("独立懂事", "独立董事", "", ""), ("关联懂事", "关联董事", "", ""),
    ("披漏", "披露", "", ""), ("批露", "披露", "审报", "天"), ("回僻", "回避", "", ""), ("表绝", "表决", "代报列", "对"),
    ("决对值", "绝对值", "", ""), ("控投股东", "控股股东", "", ""), ("实际控股人", "实际控制人", "", ""),
    ("一致行为人", "一致行动人", "", ""), ("师事物所", "师事务所", "", ""), ("股分有限", "股份有限", "", ""),
    ("证卷", "证券", "公取认凭", "宗"), ("债卷", "债券", "", "宗"), ("抵压", "抵押", "", ""), ("质压", "质押", "水地介物", "力缩"),
    ("竟争", "竞争", "究毕", ""), ("竟价", "竞价", "究毕", ""), ("布署", "部署", "发公", "名"), ("按装", "安装", "", "修配卸载机备订箱"),
    ("深证证券", "深圳证券", "", ""), ("证劵", "证券", "", ""), ("债劵", "债券", "", ""),
    ("中国人民共和国", "中华人民共和国", "", ""), ("中华人名", "中华人民", "", ""), ("中华人民共和公", "中华人民共和国公", "", ""),
    ("实质重与", "实质重于", "", ""), ("重于形势", "重于形式", "", ""), ("未尽事谊", "未尽事宜", "", ""),
    ("董事高级管理", "董事、高级管理", "非", ""), ("监事高级管理", "监事、高级管理", "非", ""), ("董事监事", "董事、监事", "", ""),
    ("股东实际控制人", "股东、实际控制人", "该其的述", ""),
];

static LEXICON: LazyLock<Lexicon<&Slip>> =
    LazyLock::new(|| Lexicon::new(SLIPS.iter().map(|slip| (slip.0, slip))));

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let prose = cx.doc.prose();
    let mut found: BTreeMap<(&str, &str), Repeats> = BTreeMap::new();
    for (range, &(wrong, right, leads, sequels)) in LEXICON.find_all(prose) {
        let is_sound = prose[..range.start].ends_with(|c| leads.contains(c))
            || prose[range.end..].starts_with(|c| sequels.contains(c))
            || is_old_spelling(wrong) && tiaowen_meaning::terms::is_in_title(cx.doc, range.start);
        if !is_sound {
            // All the spellings with 帐 are one habit.
            let habit = if wrong.contains('帐') { ("帐", "账") } else { (wrong, right) };
            found.entry(habit).or_default().replace(range, right);
        }
    }
    for ((wrong, right), repeats) in found {
        let message = match is_old_spelling(wrong) {
            true => tr!(
                cx.lang,
                "“{wrong}”现在规范的写法是“{right}”。",
                "“{wrong}” is now written “{right}”."
            ),
            false => tr!(cx.lang, "“{wrong}”应为“{right}”。", "“{wrong}” should be “{right}”."),
        };
        findings.extend(repeats.with_unsafe_fix(cx, message, change_to(cx, right)));
    }
}

/// Spellings that were once right, and so may be in the true title of an older text.
fn is_old_spelling(word: &str) -> bool {
    word.contains(['帐', '它'])
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn slips_are_grouped_by_habit() {
        let text = "第一条 应当开立专用⟦帐户⟧，建立台帐。";
        fires(&RULE, text);
        assert_eq!(fixed(&RULE, text), "第一条 应当开立专用账户，建立台账。");
        fires(&RULE, "第一条 担保⟦必需经⟧⟦懂事会⟧批准。");
        fires(&RULE, "第一条 公司⟦董事监事⟧不得⟦放弃权力⟧。");
    }

    #[test]
    fn the_same_characters_in_other_words() {
        quiet(&RULE, "第一条 顺序以抽签定先后，并修订价格。");
        quiet(&RULE, "第一条 保障必需经费，按装修进度付款。");
        quiet(&RULE, "第一条 依《银行帐户管理办法》办理，各自已经缴纳的除外。");
    }
}
