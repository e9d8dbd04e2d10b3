//! Topics whose figure is a period: adding up, renewal, quotas, and the age of reports.

use tiaowen_syntax::ProseRange;

use super::cues::Cue::*;
use super::reader::Reader;
use super::sentence::Sentence;
use super::stretch::Stretch;
use super::{Element, Figure, Stance, Topic};
use crate::quantities::Side;
use crate::quantities::words::find;

pub(super) fn read(reader: &mut Reader, sentence: &Sentence) {
    let context = sentence.cues | sentence.above | sentence.below | sentence.title;
    if sentence.has(Cumulate) && context.any(&[Deal, RelatedDeal, SameParty, OtherParties]) {
        cumulation(reader, sentence);
    }
    let is_approved_again = sentence.has(Again) && sentence.any(&[Review, Pass, Duty, Disclose])
        || sentence.has(Review) && sentence.says(&["审议一次", "履行", "提交"]);
    if is_approved_again && (sentence.cues | sentence.earlier).has(Agreement) {
        renewal(reader, sentence);
    }
    if (sentence.cues | sentence.earlier).has(WealthManagement)
        && let Some(quota) = sentence.first(&[Quota])
        && sentence.says(&["期限", "有效期"])
        && let Some(period) = reader.periods(&sentence.after(quota.range.end)).next()
    {
        reader.state(Topic::WealthQuota, sentence).with_figure(period);
    }
    if sentence.has(CutOff) {
        report_ages(reader, sentence);
    }
}

fn cumulation(reader: &mut Reader, sentence: &Sentence) {
    let cues = sentence.cues | sentence.below;
    let adds_up = |clause: Stretch| clause.has(Cumulate) && clause.says(&["计算"]);
    let is_only_reported =
        sentence.says(&["报告", "汇报", "备案"]) && !sentence.any(&[Review, Disclose]);
    let is_a_sum = sentence.clauses().any(adds_up)
        || sentence.says(&["计算"]) && sentence.says(&["适用", "标准", "原则", "发生额"])
        || cues.any(&[SameParty, OtherParties])
            && sentence.says(&["达到", "超过", "以上", "适用", "标准"])
            && !is_only_reported;
    if !is_a_sum || sentence.says(&["年初至", "累积投票", "累计投票"]) || is_bookkeeping(sentence)
    {
        return;
    }
    if sentence.says(&["单笔"]) && sentence.says(&["不累计", "无需累计", "不予累计", "不合并计算"])
    {
        reader.state(Topic::Cumulation, sentence).stance = Stance::Denies;
        return;
    }
    let period = reader
        .periods(sentence)
        .find(|(range, _)| {
            let (before, after) =
                (sentence.before(range.start).text, sentence.after(range.end).text);
            let is_deadline = before.ends_with(['后', '起']);
            ["连续", "连续的", "期间为", "期限为"].iter().any(|word| before.ends_with(word))
                || !is_deadline && after.starts_with(['内', '之', '以', '累'])
        })
        .or_else(|| calendar_period(sentence));
    let fiscal_year = sentence.first(&[FiscalYear]).filter(|word| {
        sentence.after(word.range.end).text.starts_with('内') && !sentence.has(Routine)
    });
    let bases = [(SameParty, Element::SameParty), (OtherParties, Element::SameSubject)];
    // …；与不同关联人的交易亦同
    let cues = reader
        .next(sentence)
        .filter(|next| !next.has(Cumulate) && next.has(OtherParties))
        .map_or(cues, |next| cues | next.cues);
    let mut bases: Vec<_> =
        bases.into_iter().filter(|&(cue, _)| cues.has(cue)).map(|(_, basis)| basis).collect();
    if bases == [Element::SameParty]
        && (sentence.says(&["标的"])
            || reader.list(sentence).iter().any(|item| item.says(&["标的"])))
    {
        bases.push(Element::SameSubject);
    }
    let statement = match (period, fiscal_year) {
        (Some(period), _) => reader.state(Topic::Cumulation, sentence).with_figure(period),
        (None, Some(year)) => {
            let statement = reader.state(Topic::Cumulation, sentence).at(year.range.clone());
            statement.stance = Stance::Narrows;
            statement
        }
        (None, None) => return,
    };
    statement.elements = Some(bases).filter(|bases| !bases.is_empty());
}

/// The 一个季度 of 一个季度内, which is no figure to the reader of quantities.
fn calendar_period(sentence: &Sentence) -> Option<(ProseRange, Figure)> {
    const PERIODS: [(&str, u32); 3] = [("一个季度内", 3), ("同一季度内", 3), ("两个季度内", 6)];
    PERIODS.iter().find_map(|&(words, months)| {
        let start = sentence.range.start + find(sentence.text, words)?;
        Some((start..start + words.len() - '内'.len_utf8(), Figure::Months(months)))
    })
}

/// Adding up now and then for a ledger or a report is no test of size.
fn is_bookkeeping(sentence: &Sentence) -> bool {
    const SIGNS: &[&str] =
        &["计算一次", "台账", "统计", "核算", "核对", "汇总", "预警", "每月", "每季"];
    sentence.says(SIGNS) && !sentence.says(&["适用", "原则", "标准"])
}

/// Both periods of 期限超过三年的，每三年重新审议, but not a cap on the term.
fn renewal(reader: &mut Reader, sentence: &Sentence) {
    let before = |range: &ProseRange| sentence.clause_at(range.start).before(range.start).text;
    let is_interval =
        |range: &ProseRange| before(range).trim_end_matches(['隔', '满']).ends_with('每');
    let is_trigger = |range: &ProseRange| {
        let comparator =
            reader.model.quantities.at(range.start).and_then(|it| it.comparator.as_ref());
        comparator.is_some_and(|it| it.side == Side::Above) && !before(range).contains('不')
    };
    let periods: Vec<_> = reader
        .periods(sentence)
        .filter(|(range, _)| is_interval(range) || is_trigger(range))
        .collect();
    if periods.iter().any(|(range, _)| is_interval(range)) {
        for period in periods {
            reader.state(Topic::Renewal, sentence).with_figure(period);
        }
    } else if !periods.is_empty() && sentence.has(Again) && sentence.has(Routine) {
        let is_waived = sentence.any(&[Waive, Exempt]) || sentence.says(&["不再重新"]);
        reader.state(Topic::Renewal, sentence).stance =
            if is_waived { Stance::Denies } else { Stance::Affirms };
    }
}

fn report_ages(reader: &mut Reader, sentence: &Sentence) {
    for period in reader.periods(sentence) {
        let before = sentence.clause_at(period.0.start).before(period.0.start);
        let Some(date) = before.all_of(&[CutOff]).next_back() else { continue };
        let topic = match before
            .before(date.range.start)
            .all_of(&[Audit, Audited, Appraisal])
            .next_back()
        {
            Some(report) if report.cue == Appraisal => Topic::AppraisalAge,
            Some(_) => Topic::AuditAge,
            None => continue,
        };
        reader.state(topic, sentence).with_figure(period);
    }
}
