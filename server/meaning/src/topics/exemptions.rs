//! Deals that a policy spares some or all of its procedure.

use super::cues::Cue::{self, *};
use super::cues::Word;
use super::leftovers::unknown_words;
use super::reader::Reader;
use super::sentence::{MEETING, Sentence};
use super::stretch::Stretch;
use super::{Element, Relief, Topic};
use crate::quantities::words::{find, starting, without_starting};

/// Each exemption, with a cue from every one of its groups.
const KINDS: &[(Topic, &[&[Cue]])] = &[
    (Topic::ExemptUnderwriting, &[&[Underwrite]]),
    (Topic::ExemptSubscription, &[&[Subscribe], &[Cash]]),
    (Topic::ExemptDividends, &[&[Dividends]]),
    (Topic::ExemptTender, &[&[Tender]]),
    (Topic::ExemptBenefit, &[&[Benefit]]),
    (Topic::ExemptStatePrice, &[&[StatePrice]]),
    (Topic::ExemptLoan, &[&[Rate, Lpr], &[Related]]),
    (Topic::ExemptSameTerms, &[&[SameTerms], &[Director, Related, AllOfficers]]),
    (Topic::ExemptJointCompany, &[&[Joint], &[Cash], &[Proportion]]),
];

/// The condition that an exemption may carry, and the cues that show it.
const CONDITIONS: &[(Topic, Element, &[Cue])] = &[
    (Topic::ExemptTender, Element::FairPrice, &[Fair]),
    (Topic::ExemptBenefit, Element::NoConsideration, &[Consideration]),
    (Topic::ExemptLoan, Element::NoSecurity, &[Guarantee]),
];

const SPARING: &[Cue] = &[Exempt, Waive];
const BENCHMARK_NAMES: &[&str] = &[
    "同期贷款基准利率",
    "同期贷款利率标准",
    "同期银行贷款利率",
    "同期贷款利率",
    "贷款基准利率",
    "基准利率",
];

pub(super) fn read(reader: &mut Reader, sentence: &Sentence) {
    if !(sentence.cues | sentence.above).any(SPARING) || !sentence.is_about_related() {
        return;
    }
    let mut kinds = KINDS
        .iter()
        .filter(|(_, groups)| groups.iter().all(|group| sentence.any(group)))
        .peekable();
    if kinds.peek().is_none() {
        return;
    }
    let mut granting = std::iter::once(sentence).chain(reader.leads(sentence));
    let Some(relief) = granting.find_map(|sentence| relief(reader, sentence)) else { return };
    for &(topic, groups) in kinds {
        if is_told_to_do_more(sentence, groups[0])
            || topic == Topic::ExemptSameTerms && sentence.has(Assistance)
            || topic == Topic::ExemptTender && sentence.any(&[Subscribe, Underwrite])
        {
            continue;
        }
        let following = reader.next(sentence).map(|next| next.cues).unwrap_or_default();
        let conditions = CONDITIONS
            .iter()
            .filter(|(of, _, cues)| *of == topic && (sentence.cues | following).any(cues));
        let statement = reader.state(topic, sentence);
        statement.relief = relief;
        statement.elements = Some(conditions.map(|&(_, condition, _)| condition).collect());
        if topic == Topic::ExemptLoan {
            loan_rate(reader, sentence);
        }
    }
}

/// …可以豁免披露，按国家定价的仍应说明依据 gives that kind a duty, and no relief.
fn is_told_to_do_more(sentence: &Sentence, kind: &'static [Cue]) -> bool {
    let Some((spared, kind)) = sentence.first(SPARING).zip(sentence.first(kind)) else {
        return false;
    };
    let clause = sentence.clause_at(kind.range.start);
    spared.range.end <= clause.range.start && clause.after(kind.range.end).has(Must)
}

/// None when the sentence grants nothing; Some(None) when what it grants is not clear.
fn relief(reader: &Reader, sentence: &Sentence) -> Option<Option<Relief>> {
    sentence.all_of(SPARING).filter_map(|word| relief_by(reader, sentence, word)).max()
}

fn relief_by(reader: &Reader, sentence: &Sentence, word: &Word) -> Option<Option<Relief>> {
    let clause = sentence.clause_at(word.range.start);
    let (before, spared) = (clause.before(word.range.start), clause.after(word.range.end));
    let end = spared.text.find(['但', '而', '仅', '只', '改']).unwrap_or(spared.text.len());
    let spared = spared.before(spared.range.start + end);
    let cites_article = || {
        reader.model.references.within(&spared.range).iter().any(|it| it.article_step().is_some())
    };
    if before.has(Forbid)
        || before.says(&["不适用"])
        || word.cue == Waive
            && !spared.any(&[Review, Audit, Appraisal, Meeting, OldMeeting, RelatedDeal])
    {
        None
    } else if sentence.says(&["申请", "所同意", "所批准", "所认可", "所核准"]) {
        Some(Some(Relief::OnApplication))
    } else if spared.any(MEETING) && !spared.any(&[Board, Manner]) && !spared.has(Disclose) {
        Some(Some(Relief::Shareholders))
    } else if spared.any(&[Audit, Appraisal]) {
        Some(Some(Relief::Audit))
    } else if is_still_reviewed(&sentence.after(spared.range.end)) {
        Some(None)
    } else if spared.any(&[Manner, Disclose, Board])
        || clause.part(word.range.clone()).text.starts_with('不') && word.cue == Exempt
        // 免于履行比价程序 spares some other procedure.
|| spared.any(&[Review, Duty]) && !cites_article() && unknown_words(reader.model, spared.range.clone()).is_empty()
    {
        Some(Some(Relief::Full))
    } else {
        Some(None)
    }
}

/// …，但仍应履行审议程序. With a case of its own (…的，仍应…) it is only a proviso.
fn is_still_reviewed(rest: &Stretch) -> bool {
    let rest =
        rest.after(rest.range.end - without_starting(rest.text, &["，", "但", "是", "公司"]).len());
    starting(rest.text, &["仍应", "仍须", "仍需"]).is_some() && rest.has(Review)
}

fn loan_rate(reader: &mut Reader, sentence: &Sentence) {
    let benchmark = BENCHMARK_NAMES.iter().find_map(|name| {
        let start = sentence.range.start + find(sentence.text, name)?;
        Some((Element::BenchmarkRate, start..start + name.len()))
    });
    let lpr = sentence.first(&[Lpr]).map(|word| (Element::Lpr, word.range.clone()));
    if let Some((rate, range)) = lpr.or(benchmark) {
        reader.state(Topic::LoanRate, sentence).at(range).elements = Some(vec![rate]);
    }
}
