//! An instrument's title, company and date.

use crate::{Document, Front, Kind, NodeId, ProseRange, label, shape};

/// The words that end an instrument's title, longer ones before those that they end in.
pub const INSTRUMENT_WORDS: &[&str] = &[
    "制度", "办法", "细则", "规则", "章程", "规定", "条例", "指引", "准则", "规程", "规范", "守则",
    "指南", "政策", "规章", "通则", "决定", "解释", "法典", "法",
];

pub(crate) const COMPANY_ENDINGS: &[&str] =
    &["有限公司", "有限责任公司", "股份公司", "集团公司", "总公司"];

pub(crate) fn read(doc: &Document, instrument: NodeId) -> Front {
    let lines_of = |kind: Kind| {
        doc.children(instrument, kind)
            .flat_map(|part| doc[part].children.iter().map(|&line| doc[line].body.clone()))
    };
    let (cover, signature) = (lines_of(Kind::Preamble), lines_of(Kind::Signature));
    let title = cover
        .clone()
        .find(|line| shape::is_title(doc.text(line)))
        .map(|line| line.start..line.start + shape::without_notes(doc.text(&line)).len());
    let title = title.or_else(|| cover.clone().find_map(|line| title_before_notes(doc, line)));
    let company = cover.clone().chain(signature.clone()).find_map(|line| company_in(doc, line));
    let date = cover.chain(signature).find_map(|line| date_in(doc, line));
    Front { instrument, title, company, date }
}

/// A title that shares its line with an annex label or a long history of revisions.
fn title_before_notes(doc: &Document, line: ProseRange) -> Option<ProseRange> {
    let start =
        label::read(doc.text(&line), line.start).map_or(line.start, |label| label.range.end);
    let text = doc.text(&(start..line.end));
    let name = text.split('（').next().filter(|name| shape::is_title(name))?;
    Some(start..start + name.len())
}

fn company_in(doc: &Document, line: ProseRange) -> Option<ProseRange> {
    let text = doc.text(&line);
    let end = COMPANY_ENDINGS
        .iter()
        .filter_map(|ending| Some(text.find(ending)? + ending.len()))
        .min()?;
    let start = text.len() - text.trim_start_matches('《').trim_start_matches("关于").len();
    let is_named =
        !COMPANY_ENDINGS.contains(&&text[start..end]) && &text[start..end] != "股份有限公司";
    (shape::is_phrase(text) && is_named).then_some(line.start + start..line.start + end)
}

/// A line that is a date, or a short note such as （2025年12月修订）.
fn date_in(doc: &Document, line: ProseRange) -> Option<ProseRange> {
    let text = doc.text(&line);
    if shape::is_date(text) {
        return Some(line);
    }
    let start = text.rfind('（').filter(|_| text.ends_with('）') && shape::is_phrase(text))?
        + '（'.len_utf8();
    let end = start + text[start..].rfind(['月', '日'])? + '月'.len_utf8();
    shape::is_date(&text[start..end]).then_some(line.start + start..line.start + end)
}
