//! Who abstains.

use super::cues::Cue::{self, *};
use super::reader::Reader;
use super::sentence::Sentence;
use super::stretch::Stretch;
use super::{Element, Stance, Topic};
use crate::quantities::words::without_starting;

/// What may stand between 可以 and 表决 when leave to vote is given.
const TAKING_PART: &[&str] = &[
    "参加",
    "参与",
    "行使",
    "享有",
    "进行",
    "出席",
    "会议",
    "审议",
    "讨论",
    "继续",
    "正常",
    "依法",
    "关联",
    "交易",
    "事项",
    "议案",
    "董事会",
    "股东会",
    "并",
    "和",
    "及",
    "与",
    "、",
    "该",
    "本",
    "项",
    "对",
    "就",
    "的",
    "其",
    "不",
    "予",
    "有关",
    "相关",
    "该等",
    "上述",
    "所涉",
];

/// In bytes. More than this before the verb is a new subject.
const LONGEST_CONNECTIVE: usize = 12;

#[derive(Clone, Copy, PartialEq)]
enum Voter {
    Director,
    Shareholder,
}

impl Voter {
    fn pick(self, director: Topic, shareholder: Topic) -> Topic {
        if self == Voter::Director { director } else { shareholder }
    }
}

pub(super) fn read(reader: &mut Reader, sentence: &Sentence) {
    if sentence.any(&[Recuse, Vote, Proxy]) {
        recusal(reader, sentence);
    }
    if sentence.below.has(Counterparty)
        && sentence.any(&[Defines, RelatedDirector, RelatedShareholder])
    {
        abstainers(reader, sentence);
    }
}

/// Whom a sentence that does not say 关联董事 or 关联股东 tells to abstain.
fn implied_voter(sentence: &Sentence) -> Option<Voter> {
    if !sentence.is_about_related() && !sentence.has(Relationship) {
        return None;
    }
    sentence.words.iter().find_map(|word| match word.cue {
        Director | Board => Some(Voter::Director),
        Shareholder | Meeting | OldMeeting => Some(Voter::Shareholder),
        _ => None,
    })
}

fn named_voters(stretch: &Stretch) -> Vec<Voter> {
    let named = [(RelatedDirector, Voter::Director), (RelatedShareholder, Voter::Shareholder)];
    named.into_iter().filter(|&(cue, _)| stretch.has(cue)).map(|(_, voter)| voter).collect()
}

fn recusal(reader: &mut Reader, sentence: &Sentence) {
    let (mut voters, mut are_named) = (Vec::from_iter(implied_voter(sentence)), false);
    for clause in sentence.clauses() {
        let subjects = clause.before(
            clause.first(&[Must, May, Forbid, Waive]).map_or(usize::MAX, |word| word.range.start),
        );
        if subjects.any(&[RelatedDirector, RelatedShareholder]) {
            (voters, are_named) = (named_voters(&subjects), true);
        } else if subjects.any(&[UnrelatedDirector, UnrelatedShareholder, Independent]) {
            voters.clear();
        } else if subjects.any(&[Director, Shareholder, Board, Meeting, OldMeeting, Executive])
            || subjects.text.len() > LONGEST_CONNECTIVE
        {
            are_named = false;
        }
        let stance = match permits(&clause) {
            true if are_named && !is_special_case(sentence) => Stance::Denies,
            false if clause.has(Recuse) || clause.has(Forbid) && clause.any(&[Vote, Proxy]) => {
                Stance::Affirms
            }
            _ => continue,
        };
        let own_vote =
            clause.has(Recuse) || clause.first(&[Vote, Proxy]).is_some_and(|word| word.cue == Vote);
        for &voter in &voters {
            let own =
                own_vote.then(|| voter.pick(Topic::DirectorRecusal, Topic::ShareholderRecusal));
            let proxy = clause
                .has(Proxy)
                .then(|| voter.pick(Topic::DirectorProxy, Topic::ShareholderProxy));
            for topic in own.into_iter().chain(proxy) {
                reader.state(topic, sentence).at(clause.range.clone()).stance = stance;
            }
        }
    }
}

/// 可以参加表决, 可以代理, 无需回避, 可以回避.
fn permits(clause: &Stretch) -> bool {
    let Some(modal) = clause.first(&[May, Waive]).filter(|_| !clause.has(Forbid)) else {
        return false;
    };
    let rest = clause.after(modal.range.end);
    let Some(verb) = rest.first(&[Vote, Proxy, Recuse]) else { return false };
    let between = without_starting(rest.before(verb.range.start).text, TAKING_PART);
    let after = rest.after(verb.range.end).text;
    let is_noun = after.starts_with(['人', '结', '前', '后', '时', '程', '情', '请', '申', '理']);
    between.is_empty() && !is_noun && (modal.cue == May || verb.cue == Recuse)
}

/// Where all are related nobody could vote, and on other business anybody may.
fn is_special_case(sentence: &Sentence) -> bool {
    sentence.says(&[
        "均为",
        "全体股东",
        "全部股东",
        "无法回避",
        "其他议案",
        "其他事项",
        "非关联交易",
        "无关",
        "豁免",
        "免于",
        "程序性",
        "就是否",
        "不属于",
        "不构成",
        "不是",
    ])
}

fn abstainers(reader: &mut Reader, sentence: &Sentence) {
    let voter = match named_voters(sentence)[..] {
        [voter] => Some(voter),
        [] if sentence.has(Recuse) => implied_voter(sentence),
        _ => None,
    };
    let list = reader.list(sentence);
    let entries: Vec<_> = list.iter().filter(|entry| entry.lead == Some(sentence.index)).collect();
    let Some(voter) =
        voter.filter(|_| entries.iter().filter(|entry| entry.has(Counterparty)).count() > 1)
    else {
        return;
    };
    let mut kinds: Vec<Element> =
        entries.into_iter().flat_map(|entry| kinds_of_abstainer(entry)).collect();
    kinds.sort();
    kinds.dedup();
    let is_open = sentence.says(&["不限于"]);
    reader
        .state(voter.pick(Topic::RelatedDirectors, Topic::RelatedShareholders), sentence)
        .elements = (!is_open).then_some(kinds);
}

fn kinds_of_abstainer(entry: &Stretch) -> Vec<Element> {
    const POSTS: &[Cue] = &[Officer, AllOfficers, Supervisor];
    if entry.has(Family) {
        let joined = entry.all_of(&[Family]).nth(1).is_some();
        return match entry.any(POSTS) {
            true if joined || entry.says(&["及其董事", "或其董事", "、董事"]) => {
                vec![Element::Family, Element::OfficersFamily]
            }
            true => vec![Element::OfficersFamily],
            false => vec![Element::Family],
        };
    }
    if entry.has(Serve) {
        return vec![Element::Employed];
    }
    if entry.has(RestrictedVotes) {
        return vec![Element::RestrictedVotes];
    }
    let Some(counterparty) = entry.first(&[Counterparty]) else { return Vec::new() };
    let (before, after) =
        (entry.before(counterparty.range.start), entry.after(counterparty.range.end));
    if !entry.any(&[Control, Controller]) {
        vec![Element::Counterparty]
    } else if entry.has(Same) || entry.says(&["同受"]) {
        vec![Element::CommonControl]
    } else if before.text.ends_with(['被', '受', '由'])
        || after.has(Control) && !after.says(&["控制权", "控制人"])
    {
        vec![Element::Controlled]
    } else if after.text.starts_with(['或', '及', '、']) {
        vec![Element::Counterparty, Element::Controls]
    } else {
        vec![Element::Controls]
    }
}
