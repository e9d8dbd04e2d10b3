//! What a line looks like, whatever stands around it.

use tiaowen_source::find_chars;

use crate::front::{COMPANY_ENDINGS, INSTRUMENT_WORDS};
use crate::numeral;

/// The most bytes in a heading, in a title with its notes, and in a note alone on a line.
const PHRASE_BYTES: usize = 150;
const TITLE_BYTES: usize = 240;
const NOTE_BYTES: usize = 120;
const CAPTION_CHARS: usize = 16;

#[inline]
pub(crate) fn starts_with_any(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| text.starts_with(word))
}

#[inline]
pub(crate) fn ends_with_any(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| text.ends_with(word))
}

pub(crate) fn ends_sentence(text: &str) -> bool {
    let text = text.trim_end_matches(['”', '）', '】', '’']);
    text.ends_with(['。', '；', '：', '！', '？'])
        || text.strip_suffix('.').is_some_and(|words| {
            words.ends_with(|c: char| !c.is_ascii() && !numeral::is_numeral(c))
        })
}

/// Words that a heading could be made of: short, and no sentence.
pub(crate) fn is_phrase(text: &str) -> bool {
    text.len() <= PHRASE_BYTES && !text.contains(['，', '。', '；', '：'])
}

/// `text` without trailing notes such as （2025年修订）.
pub(crate) fn without_notes(mut text: &str) -> &str {
    while let Some(open) = text.strip_suffix('）').and_then(|inner| inner.rfind('（')) {
        text = &text[..open];
    }
    text
}

pub(crate) fn is_title(text: &str) -> bool {
    text.len() <= TITLE_BYTES && {
        let name = without_notes(text).trim_end_matches('》');
        ends_with_any(name, INSTRUMENT_WORDS) && is_phrase(name) && !name.starts_with('本')
    }
}

/// 2025年12月, 二〇二五年七月一日, 2025-12-04, or a date left blank.
pub(crate) fn is_date(text: &str) -> bool {
    let text = text.strip_prefix("日期：").unwrap_or(text);
    let spelled = text.ends_with(['月', '日'])
        && text.contains('年')
        && text.chars().all(|c| numeral::is_numeral(c) || "年月日O0ΟX×_【】[] ".contains(c));
    let numeric = (8..=10).contains(&text.len())
        && starts_with_any(text, &["19", "20"])
        && text.split(['-', '.', '/']).filter(|part| part.parse::<u16>().is_ok()).count() == 3;
    spelled || numeric
}

/// The name of a company or of its board, alone on a line.
pub(crate) fn is_signer(text: &str) -> bool {
    const ORGANS: [&str; 2] = ["董事会", "监事会"];
    let name = without_notes(text);
    let company = ORGANS.iter().find_map(|organ| name.strip_suffix(organ)).unwrap_or(name);
    !name.is_empty()
        && (company.is_empty() || ends_with_any(company, COMPANY_ENDINGS))
        && is_phrase(text)
}

/// A line that comes after the provisions: a signer, a date, a sign-off or a history of versions.
pub(crate) fn is_closing(text: &str) -> bool {
    const ENDINGS: [&str; 3] = ["特此", "（以下无正文", "（本页无正文"];
    const RECORDS: [&str; 7] =
        ["编制：", "修订记录", "修订历史", "版本记录", "版本历史", "变更记录", "修改记录"];
    is_signer(text)
        || is_date(text)
        || starts_with_any(text, &ENDINGS)
        || starts_with_any(text, &RECORDS) && !text.contains(['，', '。', '；'])
}

/// Whether the words after a number such as 1.1 make it a version, with its date first or last.
pub(crate) fn is_version_row(rest: &str) -> bool {
    let is_of_date = |c: char| c.is_ascii_digit() || "-./年月日".contains(c);
    let rest = rest.trim_start();
    let first = &rest[..rest.len() - rest.trim_start_matches(is_of_date).len()];
    let last = &rest[rest.trim_end_matches(is_of_date).len()..];
    (is_date(first) || is_date(last))
        && [first, last].iter().any(|date| starts_with_any(date, &["19", "20"]))
        && is_phrase(rest)
}

/// A line of a cover or a signature, which never runs on into the next.
pub(crate) fn stands_alone(text: &str) -> bool {
    is_title(text)
        || is_signer(text)
        || is_date(text)
        || text.len() < NOTE_BYTES && without_notes(text).is_empty()
}

/// A contents line's title, if it ends in leader dots and a page number.
pub(crate) fn before_leader(text: &str) -> Option<&str> {
    const DOTS: [char; 6] = ['.', '…', '·', '-', '_', '⋯'];
    let unpaged = text.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-');
    let title = unpaged.trim_end_matches(DOTS);
    (unpaged.len() < text.len() && unpaged.len() - title.len() >= 3).then_some(title)
}

/// Whether an article's first line names its subject, as opposed to beginning a sentence.
pub(crate) fn is_caption(text: &str) -> bool {
    const SENTENCE_WORDS: [&str; 14] = [
        "应当",
        "不得",
        "可以",
        "必须",
        "是指",
        "所称",
        "下列",
        "以下",
        "为了",
        "根据",
        "按照",
        "依照",
        "由",
        "发生的",
    ];
    const OPEN_ENDINGS: [char; 16] = [
        '的', '和', '与', '及', '或', '在', '对', '为', '向', '经', '将', '应', '、', '第', '（',
        '《',
    ];
    (2..=CAPTION_CHARS).contains(&text.chars().take(CAPTION_CHARS + 1).count())
        && is_phrase(text)
        && !text.starts_with('本')
        && !text.ends_with(OPEN_ENDINGS)
        && !SENTENCE_WORDS.iter().any(|word| text.contains(word))
}

/// How the words after a number bear on whether it is cited, not a heading.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sequel {
    Free,
    /// Usual after a citation, though a provision could begin so.
    Likely,
    Certain,
}

pub(crate) fn sequel(rest: &str) -> Sequel {
    const CERTAIN: [&str; 19] = [
        "的",
        "至第",
        "和第",
        "及第",
        "或第",
        "或者第",
        "以及第",
        "与第",
        "到第",
        "至（",
        "和（",
        "及（",
        "或（",
        "所述",
        "所列",
        "所称",
        "所规定",
        "之规定",
        "规定的",
    ];
    const LIKELY: [&str; 20] = [
        "规定",
        "所",
        "中",
        "有关规定",
        "相关规定",
        "和",
        "或",
        "及",
        "至",
        "等",
        "执行",
        "处理",
        "办理",
        "约定",
        "情形",
        "标准",
        "要求",
        "另有",
        "外",
        "以外",
    ];
    let cites_a_part = rest.strip_prefix('第').is_some_and(|rest| {
        let rest = rest.trim_start_matches('（');
        numeral::read(rest).is_some_and(|n| {
            rest[n.len..].trim_start_matches('）').starts_with(['款', '项', '、', '至'])
        })
    });
    if rest.starts_with(['，', '。', '；', '）', '”'])
        || starts_with_any(rest, &CERTAIN)
        || rest.starts_with("、第")
        || cites_a_part
    {
        Sequel::Certain
    } else if starts_with_any(rest, &LIKELY) {
        Sequel::Likely
    } else {
        Sequel::Free
    }
}

/// Whether an unfinished line ends where a citation would come next.
pub(crate) fn leads_into_citation(text: &str) -> bool {
    const LEADS: [&str; 22] = [
        "本法", "》", "依照", "按照", "根据", "依据", "参照", "适用", "违反", "参见", "详见",
        "符合", "具有", "达到", "除", "、", "和", "或", "或者", "及", "至", "（",
    ];
    ends_with_any(text, &LEADS)
        || INSTRUMENT_WORDS.iter().any(|word| {
            text.strip_suffix(word).is_some_and(|before| ends_with_any(before, &["本", "公司"]))
        })
}

/// Where the quoted words begin that a place between `before` and `after` lies in. A quotation
/// that is never closed holds nothing.
pub(crate) fn quotation_start(before: &str, after: &str) -> Option<usize> {
    const REACH: usize = 3000;
    let from = before.ceil_char_boundary(before.len().saturating_sub(REACH));
    let mark = find_chars(&before[from..], ['“', '”']).next_back()?;
    let after = &after[..after.floor_char_boundary(REACH)];
    (before[from + mark.start..].starts_with('“') && after.contains('”')).then_some(from + mark.end)
}
