//! Where terms are written. The longest name wins, so 关联交易价格 is no use of 关联交易.

use tiaowen_source::find_chars;
use tiaowen_syntax::{Document, Front, ProseRange};

use super::{Term, TermId, Terms};
use crate::lexicon::Lexicon;

/// Common words that hold a shorter one which is often a term, and do not mean it.
const LONGER_WORDS: [&str; 34] = [
    "子公司",
    "分公司",
    "母公司",
    "上市公司",
    "挂牌公司",
    "公众公司",
    "有限公司",
    "责任公司",
    "股份公司",
    "集团公司",
    "财务公司",
    "参股公司",
    "控股公司",
    "证券公司",
    "保险公司",
    "股转公司",
    "结算公司",
    "项目公司",
    "其他公司",
    "该公司",
    "设立公司",
    "公司法",
    "公司债券",
    "董事会",
    "董事长",
    "监事会",
    "股东会",
    "股东大会",
    "交易所",
    "证券交易所",
    "副总经理",
    "本所称",
    "关联人员",
    "关联方式",
];
const TITLE_REACH: usize = 240;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Use {
    pub term: TermId,
    pub range: ProseRange,
    /// Whether the term is being defined here.
    pub is_definition: bool,
}

pub(super) fn scan(doc: &Document, terms: &Terms) -> Vec<Use> {
    doc.fronts().iter().flat_map(|front| in_instrument(doc, terms, front)).collect()
}

fn in_instrument(doc: &Document, all: &Terms, front: &Front) -> Vec<Use> {
    let terms = all.in_instrument(front.instrument);
    if terms.is_empty() {
        return Vec::new();
    }
    // A full name is no use of its own short name: 中国证监会 holds 证监会.
    let full_names = terms.iter().flat_map(|term| {
        let meanings =
            term.short_name_definitions().map(|definition| doc.text(&definition.meaning));
        meanings.filter(|full| full.ends_with(&term.name))
    });
    let company = front.company.iter().map(|company| doc.text(company));
    let others = full_names.chain(company).chain(LONGER_WORDS).map(|word| (word, None));
    let lexicon =
        Lexicon::new(terms.iter().map(|term| (term.name.as_str(), Some(term))).chain(others));
    let base = doc[front.instrument].range.start;
    let to_use = |(found, term): (ProseRange, Option<&Term>)| {
        let (term, range) = (term?, base + found.start..base + found.end);
        let is_definition =
            term.definitions.binary_search_by_key(&range.start, |d| d.name.start).is_ok();
        let (before, after) = (&doc.prose()[..range.start], &doc.prose()[range.end..]);
        let is_whole_title = before.ends_with('《') && after.starts_with('》');
        let is_in_own_title =
            front.title.as_ref().is_some_and(|title| title.contains(&range.start));
        let is_latin = |c: char| c.is_ascii_alphanumeric();
        let splits_a_word = before.ends_with(is_latin) && term.name.starts_with(is_latin)
            || after.starts_with(is_latin) && term.name.ends_with(is_latin);
        let is_other = is_in_title(doc, range.start) || is_in_own_title || splits_a_word;
        (is_definition || is_whole_title || !is_other).then_some(Use {
            term: term.id,
            range,
            is_definition,
        })
    };
    lexicon.find_all(doc.whole(front.instrument)).filter_map(to_use).collect()
}

/// Whether a prose offset is inside 《》, where the words are another text's own.
pub fn is_in_title(doc: &Document, at: usize) -> bool {
    let prose = doc.prose();
    let before = &prose
        [prose.ceil_char_boundary(at.saturating_sub(TITLE_REACH))..prose.floor_char_boundary(at)];
    find_chars(before, ['《', '》', '\n']).next_back().is_some_and(|mark| &before[mark] == "《")
}
