//! What kind of document a text is.

use tiaowen_meaning::approval::is_related_party_policy;

use super::extent::{Extent, has_any};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Genre {
    /// A law, a regulation or an exchange's own rules.
    Legislation,
    /// Old and new wording side by side.
    AmendmentTable,
    RelatedPartyPolicy,
    /// A charter, or a policy on anything else.
    #[default]
    Other,
}

/// How the titles of public instruments begin, when no company's name comes first.
const PUBLIC_TITLE_STARTS: &[&str] = &[
    "中华人民共和国",
    "上市公司",
    "非上市公众公司",
    "上海证券交易所",
    "深圳证券交易所",
    "北京证券交易所",
    "全国中小企业股份转让系统",
    "科创板上市公司",
    "创业板上市公司",
    "中国证监会",
];
const PUBLIC_SELF_NAMES: &[&str] = &[
    "制定本法",
    "制定本条例",
    "简称本所",
    "简称“本所”",
    "向本所",
    "或者本所",
    "本所认",
    "本所规定",
];
const PROMULGATORS: &[&str] =
    &["国务院", "常务委员会", "人民政府", "委务会议", "部务会议", "部令", "会令", "局令"];
const COMPANY_SELF_NAMES: &[&str] = &["本制度", "本公司", "本章程"];

/// Titles that name related-party deals, but govern one kind of them or one committee.
const NARROWER_SUBJECTS: &[&str] =
    &["委员会", "财务公司", "存款", "金融服务", "资金", "定价", "披露管理", "风险处置", "子公司"];
const OLD_WORDING: &[&str] = &["修订前", "修改前", "原条款", "原条文"];
const NEW_WORDING: &[&str] = &["修订后", "修改后", "修订为", "修改为"];

/// In bytes: a table of amendments says what it is within this many.
const HEAD: usize = 600;

impl Genre {
    pub(super) fn of(text: Extent) -> Genre {
        let (doc, title) = (text.doc, text.title());
        let cover = text.cover().map_or("", |cover| doc.whole(cover));
        let opening = text.articles().first().map_or("", |&article| doc.whole(article));
        // Without a title, only an opening article tells a whole policy from an excerpt.
        let is_whole = match title {
            "" => opening.contains("关联") && has_any(opening, &["制定本", "制订本"]),
            _ => title.contains("关联") && !has_any(title, NARROWER_SUBJECTS),
        };
        if cover.starts_with("国务院")
            || text.company().is_none() && is_public(text, cover, opening)
        {
            Genre::Legislation
        } else if is_amendment_table(text) {
            Genre::AmendmentTable
        } else if is_whole && is_related_party_policy(doc, text.front.instrument) {
            Genre::RelatedPartyPolicy
        } else {
            Genre::Other
        }
    }

    pub fn is_policy(self) -> bool {
        matches!(self, Genre::RelatedPartyPolicy | Genre::Other)
    }
}

fn is_public(text: Extent, cover: &str, opening: &str) -> bool {
    let title = text.title();
    let has_public_title = title.ends_with('法') && !title.ends_with("办法")
        || PUBLIC_TITLE_STARTS.iter().any(|start| title.starts_with(start))
            && !title.ends_with("制度");
    // A company may use these words too, and then speaks of itself as well.
    let sounds_public = || {
        title.ends_with("条例")
            || title.ends_with("规定")
                && opening.contains("《中华人民共和国")
                && !opening.contains("公司")
            || !opening.contains("有限公司") && text.says(PUBLIC_SELF_NAMES)
    };
    has_public_title
        || has_any(cover, PROMULGATORS)
        || !text.says(COMPANY_SELF_NAMES) && sounds_public()
}

fn is_amendment_table(text: Extent) -> bool {
    let head = &text.prose()[..text.prose().floor_char_boundary(HEAD)];
    has_any(head, &["对照表", "对比表"])
        || head.contains("的公告") && text.says(OLD_WORDING) && text.says(NEW_WORDING)
}
