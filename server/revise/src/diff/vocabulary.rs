//! The words whose coming and going changes what a provision requires.

use tiaowen_meaning::approval::Approver;

use crate::align::is_letter;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Force {
    Duty,
    Option,
    Ban,
    /// 但, 除外: it carves something out of its own sentence.
    Proviso,
    /// 免于: it is an exception wherever it stands.
    Exemption,
}

const FORCES: [(Force, &[&str]); 5] = [
    (Force::Duty, &["应当", "应该", "必须", "须", "应"]),
    (Force::Option, &["可以", "可", "有权", "无需", "无须", "不必"]),
    (Force::Ban, &["不得", "禁止", "严禁", "不准", "不应当", "不应", "不可以"]),
    (
        Force::Proviso,
        &["但是", "但", "除外", "除非", "除", "不在此限", "不包括", "不适用", "原则上"],
    ),
    (Force::Exemption, &["豁免", "免于", "免予"]),
];

/// Bodies that approve things. The names in one row are of the same body.
const BODIES: [(Option<Approver>, &[&str]); 8] = [
    (Some(Approver::Shareholders), &["股东会", "股东大会"]),
    (Some(Approver::Board), &["董事会", "董事局"]),
    (Some(Approver::Chair), &["董事长"]),
    (Some(Approver::Manager), &["总经理", "总裁"]),
    (None, &["监事会"]),
    (None, &["审计委员会", "审核委员会"]),
    (None, &["独立董事", "独立董事专门会议"]),
    (None, &["职工代表大会"]),
];

/// After one of these, 不得 only bounds a number.
pub(super) const BOUNDS: [&str; 5] = ["少于", "低于", "多于", "高于", "超过"];

const APPROVING: [&str; 9] =
    ["审议", "批准", "审批", "审核", "决定", "决议", "同意", "通过", "认可"];

/// Whether the words after a body's name say that it approves something.
pub(super) fn approves(after: &str) -> bool {
    const REACH_CHARS: usize = 10;
    let clause: String = after.chars().take_while(|&c| is_letter(c)).take(REACH_CHARS).collect();
    APPROVING.iter().any(|verb| clause.contains(verb))
}

/// The last ban or exemption that a sentence names.
pub(super) fn last_limit(sentence: &str) -> Option<Force> {
    let limits = FORCES.iter().filter(|(force, _)| matches!(force, Force::Ban | Force::Exemption));
    let found = limits.flat_map(|&(force, words)| {
        words.iter().filter_map(move |word| Some((sentence.rfind(word)?, force)))
    });
    found.max_by_key(|&(at, _)| at).map(|(_, force)| force)
}

pub(super) fn force(word: &str) -> Option<Force> {
    FORCES.iter().find(|(_, words)| words.contains(&word)).map(|(force, _)| *force)
}

/// A number that is the same for all names of a body, and its tier if it has one.
pub(super) fn body(word: &str) -> Option<(usize, Option<Approver>)> {
    BODIES.iter().position(|(_, names)| names.contains(&word)).map(|row| (row, BODIES[row].0))
}

pub(super) fn other_names(name: &str) -> impl Iterator<Item = &'static str> {
    let names = body(name).map_or(&[][..], |(row, _)| BODIES[row].1);
    names.iter().copied().filter(move |other| !name.contains(other))
}

pub(super) fn words() -> impl Iterator<Item = &'static str> {
    let forces = FORCES.into_iter().flat_map(|(_, words)| words);
    forces.chain(BODIES.into_iter().flat_map(|(_, names)| names)).copied()
}
