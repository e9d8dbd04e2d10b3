//! Topics that a few cues are enough to tell.

use std::sync::LazyLock;

use super::Topic;
use super::cues::Cue::{self, *};
use super::cues::Cues;
use super::reader::Reader;
use super::sentence::{MEETING, Sentence};

/// A sentence is on the topic when it has a cue from every group. The rarest comes first.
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

/// A sentence with none of these matches no pattern.
static TRIGGERS: LazyLock<Cues> =
    LazyLock::new(|| PATTERNS.iter().flat_map(|(_, groups)| groups[0]).copied().collect());

pub(super) fn read(reader: &mut Reader, sentence: &Sentence) {
    let patterns = if sentence.cues.meets(*TRIGGERS) { PATTERNS } else { &[] };
    for &(topic, groups) in patterns {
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
}
