//! Topics that a few cues tell, periods, and the rows of the approval table.

use tiaowen_syntax::ProseRange;

use super::cues::Cue::{self, *};
use super::reader::Reader;
use super::sentence::{MEETING, RELATED, Sentence};
use super::{Element, Stance, Topic};
use crate::approval::{Approver, Clause, Outcome, Side};

/// A sentence is on the topic when it has a cue from every group.
const PATTERNS: &[(Topic, &[&[Cue]])] = &[
    (Topic::StateOwnership, &[&[StateOwner], &[Relationship, Related]]),
    (
        Topic::PartyRegister,
        &[
            &[Report],
            &[Register, Relationship],
            &[Related, Register],
            &[Director, Shareholder, Controller],
        ],
    ),
    (Topic::DealKinds, &[&[Transfer], &[RelatedDeal], &[Defines]]),
    (
        Topic::WrittenAgreement,
        &[&[Written], &[Agreement], &[RelatedDeal, Related], &[Must, Deal, RelatedDeal]],
    ),
    (Topic::Pricing, &[&[Pricing], &[RelatedDeal]]),
    (Topic::JointInvestment, &[&[Joint], &[Related], &[Must], &[Deal]]),
    (Topic::WaivedRights, &[&[WaivedRights], &[Related], &[Must]]),
    (Topic::AuditOrAppraisal, &[&[Audit], &[Appraisal], &[Meeting, OldMeeting, Must]]),
    (Topic::SpecialMeeting, &[&[SpecialMeeting], &[Independent]]),
    (Topic::AnnualEstimate, &[&[Routine], &[Estimate]]),
    (Topic::OpenAmount, &[&[NoAmount], MEETING]),
    (Topic::MisuseOfFunds, &[&[Misuse], &[Related, Controller]]),
    (Topic::Subsidiaries, &[&[Subsidiary], &[Deemed], &[RelatedDeal, Deal]]),
    (Topic::Records, &[&[Keep]]),
    (Topic::Accountability, &[&[Liability]]),
];

pub(super) fn read(reader: &mut Reader, sentence: &Sentence) {
    if !sentence.is_about_related() && !sentence.earlier.any(RELATED) {
        return;
    }
    for &(topic, groups) in PATTERNS {
        if groups.iter().all(|group| sentence.any(group)) {
            reader.state(topic, sentence);
        }
    }
    // An entry in a list of what goes to the shareholders.
    if sentence.has(NoAmount) && sentence.above.any(MEETING) && !sentence.any(MEETING) {
        reader.state(Topic::OpenAmount, sentence);
    }
    // 标的为股权的，应当审计；为其他资产的，应当评估
    if sentence.has(Appraisal)
        && sentence.has(Must)
        && !sentence.has(Audit)
        && sentence.earlier.has(Audit)
    {
        reader.state(Topic::AuditOrAppraisal, sentence);
    }
    if sentence.has(Cumulate) {
        cumulation(reader, sentence);
    }
    if sentence.has(Agreement)
        && (sentence.has(Again)
            || sentence.has(Review) && sentence.says(&["审议一次", "履行", "提交"]))
    {
        renewal(reader, sentence);
    }
    if sentence.has(Quota)
        && (sentence.cues | sentence.earlier).has(WealthManagement)
        && sentence.says(&["期限", "有效期"])
        && let Some(period) = reader.periods(sentence).next()
    {
        reader.state(Topic::WealthQuota, sentence).with_figure(period);
    }
    if sentence.has(CutOff) {
        report_ages(reader, sentence);
    }
}

fn cumulation(reader: &mut Reader, sentence: &Sentence) {
    let cues = sentence.cues | sentence.below;
    let is_a_sum = sentence.says(&["计算"])
        || cues.any(&[SameParty, OtherParties])
            && sentence.says(&["达到", "超过", "以上", "适用", "标准"]);
    // What an announcement must state is no test of size.
    if !is_a_sum || sentence.says(&["年初至", "累积投票", "累计投票"]) {
        return;
    }
    if sentence.says(&["单笔"]) && sentence.says(&["不累计", "无需累计", "不予累计", "不合并计算"])
    {
        reader.state(Topic::Cumulation, sentence).stance = Stance::Denies;
        return;
    }
    let period = reader.periods(sentence).find(|(range, _)| {
        let (before, after) = (sentence.before(range.start).text, sentence.after(range.end).text);
        let is_deadline = before.ends_with(['后', '起']);
        ["连续", "连续的", "期间为", "期限为"].iter().any(|word| before.ends_with(word))
            || !is_deadline && after.starts_with(['内', '之', '以', '累'])
    });
    let fiscal_year = sentence.first(&[FiscalYear]).filter(|word| {
        sentence.after(word.range.end).text.starts_with('内') && !sentence.has(Routine)
    });
    let bases = [(SameParty, Element::SameParty), (OtherParties, Element::SameSubject)];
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

/// Whether `clause` says where `outcome` starts. That the largest deals are disclosed says nothing
/// of where disclosure does.
pub fn sets_tier(clause: &Clause, outcome: Outcome) -> bool {
    let is_top_tier =
        clause.approver() == Some(Approver::Shareholders) || clause.requires(Outcome::Audit);
    clause.requires(outcome)
        && !clause.is_special()
        && !(outcome == Outcome::Disclosure && is_top_tier)
}

pub(super) fn read_thresholds(reader: &mut Reader) {
    let (sentences, mut stated) = (reader.sentences, Vec::new());
    let mut clauses: Vec<&Clause> =
        reader.model.approvals.clauses.iter().filter(|clause| !clause.is_special()).collect();
    clauses.sort_by_key(|clause| clause.borrows_figures());
    for clause in clauses {
        let Some(origin) = &clause.origin else { continue };
        let Some(sentence) =
            sentences.get(sentences.partition_point(|s| s.range.end <= origin.range.start))
        else {
            continue;
        };
        let approval = clause.approver().map(|approver| match approver {
            Approver::Manager | Approver::Chair => Topic::DelegatedApproval,
            Approver::Board => Topic::BoardApproval,
            Approver::Shareholders => Topic::ShareholdersApproval,
        });
        let others =
            [(Outcome::Disclosure, Topic::Disclosure), (Outcome::Audit, Topic::AuditOrAppraisal)];
        let others = others
            .into_iter()
            .filter(|&(outcome, _)| sets_tier(clause, outcome))
            .map(|(_, topic)| topic);
        for topic in approval.into_iter().chain(others) {
            if !clause.borrows_figures() || !stated.contains(&topic) {
                reader.state(topic, sentence).at(origin.range.clone());
            }
            if !stated.contains(&topic) {
                stated.push(topic);
            }
        }
    }
}
