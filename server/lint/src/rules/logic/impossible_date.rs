use jiff::civil::Date;
use memchr::memmem;
use tiaowen_syntax::numeral;

use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "logic/impossible-date",
    severity: Severity::Error,
    summary: Text { zh: "不存在的日期", en: "A date that does not exist" },
    explanation: Text {
        zh: "2月30日、6月31日、平年的2月29日、13月，以及止于开始之前的期间。",
        en: "30 February, 31 June, 29 February in a common year, a thirteenth month, and a period that ends before it begins.",
    },
    example: "第一条 本制度自2025年6月31日起施行。",
    check,
};

/// Stands in when no year is written, so that 2月29日 passes.
const LEAP_YEAR: i16 = 2024;

struct Written {
    range: ProseRange,
    year: Option<i16>,
    month: u32,
    day: Option<u32>,
}

impl Written {
    fn date(&self) -> Option<Date> {
        let (month, day) = (self.month.try_into().ok()?, self.day.unwrap_or(1).try_into().ok()?);
        Date::new(self.year.unwrap_or(LEAP_YEAR), month, day).ok()
    }
}

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let (doc, prose) = (cx.doc, cx.doc.prose());
    let dates: Vec<Written> =
        memmem::find_iter(prose.as_bytes(), "月").filter_map(|at| read(prose, at)).collect();
    let dashes = memchr::memchr_iter(b'-', prose.as_bytes());
    let numeric: Vec<Written> = dashes.filter_map(|at| read_numeric(prose, at)).collect();
    for written in dates.iter().chain(&numeric).filter(|written| written.date().is_none()) {
        let words = doc.text(&written.range);
        let message = tr!(cx.lang, "日历上没有“{words}”。", "There is no such date as {words}.");
        findings.push(Finding::new(written.range.clone(), message));
    }
    for pair in dates.windows(2).filter(|pair| pair.iter().all(|d| d.year.and(d.day).is_some())) {
        let joint = prose.get(pair[0].range.end..pair[1].range.start).unwrap_or_default();
        let is_reversed = pair[0].date().zip(pair[1].date()).is_some_and(|(from, to)| from > to);
        if is_reversed && matches!(joint.trim_start_matches(['起', '，']), "至" | "到" | "—" | "-")
        {
            let whole = pair[0].range.start..pair[1].range.end;
            let words = doc.text(&whole);
            let message = tr!(cx.lang, "“{words}”止于开始之前。", "{words} ends before it begins.");
            findings.push(Finding::new(whole, message));
        }
    }
}

/// The date around the 月 at `at`, if a year or a day shows that it is one.
fn read(prose: &str, at: usize) -> Option<Written> {
    let (month_start, month) = number_before(prose, at)?;
    let year =
        prose[..month_start].strip_suffix('年').and_then(|rest| number_before(prose, rest.len()));
    let year = year.filter(|(_, year)| (1900..2200).contains(year));
    let after = at + '月'.len_utf8();
    let day =
        numeral::read(&prose[after..]).filter(|day| prose[after + day.len..].starts_with('日'));
    let end = day.map_or(after, |day| after + day.len + '日'.len_utf8());
    // With no year, a large month is more likely some other number run into it.
    (year.is_some() || day.is_some() && (month <= 12 || prose[..month_start].ends_with('年'))).then(
        || Written {
            range: year.map_or(month_start, |(start, _)| start)..end,
            year: year.and_then(|(_, year)| year.try_into().ok()),
            month,
            day: day.map(|day| day.value),
        },
    )
}

/// The date such as 2025-02-28 whose first dash is at `at`.
fn read_numeric(prose: &str, at: usize) -> Option<Written> {
    let range = at.checked_sub(4)?..at + 6;
    let text = prose.get(range.clone()).filter(|text| text.is_ascii() && &text[7..8] == "-")?;
    let is_code = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '号');
    let stands_alone =
        !prose[..range.start].ends_with(is_code) && !prose[range.end..].starts_with(is_code);
    let year = text[..4].parse().ok().filter(|year| stands_alone && (1900..2200).contains(year))?;
    Some(Written {
        range,
        year: Some(year),
        month: text[5..7].parse().ok()?,
        day: Some(text[8..].parse().ok()?),
    })
}

/// Where the number that ends at `end` starts, and its value.
fn number_before(prose: &str, end: usize) -> Option<(usize, u32)> {
    let is_arabic = prose[..end].ends_with(|c: char| c.is_ascii_digit());
    let is_digit =
        |c: char| if is_arabic { c.is_ascii_digit() } else { numeral::is_chinese_numeral(c) };
    let digits = prose[..end].char_indices().rev().take(5).take_while(|&(_, c)| is_digit(c));
    let (start, _) = digits.last()?;
    Some((start, numeral::read(&prose[start..end])?.value))
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn not_on_the_calendar() {
        fires(&RULE, "第一条 本办法自⟦2025 年 2 月 29 日⟧起施行。");
        fires(&RULE, "第一条 自⟦2025-04-31⟧起施行，文号为2025-14-77号。");
        fires(&RULE, "第一条 每年⟦九月三十一日⟧前报送。");
        fires(&RULE, "第一条 甲。\n⟦二〇二四年十三月⟧");
        fires(&RULE, "第一条 有效期自⟦2026年1月1日起至2025年12月31日⟧止。");
    }

    #[test]
    fn real_dates_and_lengths_of_time() {
        quiet(&RULE, "第一条 本办法自2024年2月29日起施行，每年2月29日或12月31日结账。");
        quiet(&RULE, "第一条 期限为2年18个月，每月31日前报送。");
        quiet(&RULE, "第一条 供暖期为11月15日至3月15日。");
    }
}
