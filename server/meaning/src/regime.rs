//! Whose rules a provision follows. A bank, or a company that is also listed in Hong Kong, sets a
//! second set of definitions and procedures beside the exchange's, often in the same words.

use std::sync::LazyLock;

use tiaowen_syntax::Document;

use crate::lexicon::Lexicon;

const OTHERS: &[&str] = &[
    "香港",
    "联交所",
    "金融监管总局",
    "金融监督管理",
    "银保监",
    "银监会",
    "银行业监督",
    "会计准则",
];
/// Words that bring in the mainland exchange's rules as well, or make the others an exception.
const OURS: &[&str] = &[
    "上交所",
    "深交所",
    "北交所",
    "上海",
    "深圳",
    "北京",
    "科创板",
    "创业板",
    "境内",
    "两地",
    "A股",
    "中国证监会",
    "另有",
];

/// Each name, with whether it is another's.
static NAMES: LazyLock<Lexicon<bool>> = LazyLock::new(|| {
    let others = OTHERS.iter().map(|&name| (name, true));
    Lexicon::new(others.chain(OURS.iter().map(|&name| (name, false))))
});

/// None when `text` names nobody's rules.
pub(crate) fn names_other_rules(text: &str) -> Option<bool> {
    NAMES.find_all(text).map(|(_, is_other)| is_other).reduce(|all, is_other| all && is_other)
}

/// Whether the sentence at `at` follows Hong Kong's rules, a banking regulator's or the accounting
/// standards. The nearest of itself, its lead-ins and its headings that names any rules decides.
pub fn follows_other_rules(doc: &Document, at: usize) -> bool {
    let above = doc.ancestors(doc.node_at(at)).skip(1).map(|id| &doc[id].body);
    let lead_ins = above.filter(|body| !body.is_empty()).map(|body| {
        let last = doc.prose().floor_char_boundary(body.end - 1);
        doc.sentence_at(last)
    });
    let mut sentences = std::iter::once(doc.sentence_at(at)).chain(lead_ins);
    sentences.find_map(|sentence| names_other_rules(doc.text(&sentence))).unwrap_or(false)
}
