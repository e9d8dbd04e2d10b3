//! How many must attend and agree.

use std::cmp::Ordering;

use rust_decimal::Decimal;
use tiaowen_syntax::ProseRange;

use super::beneficiary::is_left_out;
use super::cues::Cue::{self, *};
use super::reader::{Reader, count};
use super::sentence::{MEETING, RELATED, Sentence};
use super::stretch::Stretch;
use super::{Figure, Share, Stance, Topic};
use crate::quantities::words::{ending, starting, without_ending};

const GUARANTEES: &[Cue] = &[Guarantee, RelatedGuarantee];

/// What parts one voting requirement from the next.
const JOINTS: &[char] = &['，', '：', '；', '。', '并', '且', '还', '及', '和', '后'];

/// Votes on who chairs, on who is related or on the agenda, and separate counts, pass no deal.
const OTHER_QUESTIONS: &[&str] = &[
    "推举",
    "推选",
    "关联委员",
    "是否构成",
    "是否属于",
    "是否为",
    "是否回避",
    "是否应",
    "是否需",
    "争议",
    "回避申请",
    "回避请求",
    "暂缓",
    "延期",
    "延长",
    "休会",
    "联名",
    "列入",
    "中小股东所持",
    "中小投资者所持",
];

pub(super) fn read(reader: &mut Reader, sentence: &Sentence) {
    if !sentence.any(&[
        UnrelatedDirector,
        UnrelatedShareholder,
        Independent,
        Guarantee,
        RelatedGuarantee,
    ]) || !sentence.any(&[Pass, Vote, Review, Attend, Convene, Fewer])
        || sentence.says(OTHER_QUESTIONS)
        || grants_a_power(sentence)
    {
        return;
    }
    if sentence.has(UnrelatedDirector) {
        board_votes(reader, sentence);
        too_few(reader, sentence);
    }
    if sentence.any(GUARANTEES) && sentence.has(Attend) {
        guarantee_vote(reader, sentence);
    }
    if sentence.has(Vote) && sentence.has(Pass) {
        meeting_votes(reader, sentence);
    }
    if sentence.has(Independent) && sentence.has(Pass) && sentence.is_about_related() {
        consent(reader, sentence);
    }
}

/// 经半数以上独立董事同意，可以提议召开股东会 lets some of them act; it passes no deal.
fn grants_a_power(sentence: &Sentence) -> bool {
    const POWERS: &[&str] = &["召开", "聘请", "征集", "调查", "报告", "冻结", "起诉"];
    let Some(agreed) = sentence.first(&[Pass]) else { return false };
    let rest = sentence.after(agreed.range.end);
    let rest =
        starting(rest.text, &["，可", "的，可", "后，可", "，有权", "的，有权"]).map(|_| rest);
    rest.is_some_and(|rest| rest.says(POWERS))
}

/// The shares that must attend or agree, as against those that may object or ask for something.
fn majorities(reader: &Reader, stretch: &Stretch) -> Vec<(ProseRange, Figure)> {
    let is_a_minority = |range: &ProseRange| {
        let rest = stretch.clause_at(range.start).after(range.end);
        let verb = rest.first(&[Pass, Attend, Convene]);
        let between = rest.before(verb.map_or(usize::MAX, |word| word.range.start));
        between.any(&[May, Ask]) || between.says(&["认为", "反对", "提议"])
    };
    reader.shares(stretch).filter(|(range, _)| !is_a_minority(range)).collect()
}

/// The words round a figure that belong to its own requirement.
fn phrase_at<'a>(sentence: &Stretch<'a>, at: usize) -> Stretch<'a> {
    sentence.split(JOINTS).find(|phrase| at < phrase.range.end).unwrap_or_else(|| sentence.clone())
}

fn board_votes(reader: &mut Reader, sentence: &Sentence) {
    let mut contexts = [sentence.cues, sentence.above, sentence.earlier].into_iter();
    let credit = contexts.find(|cues| cues.any(&[Guarantee, RelatedGuarantee, Assistance]));
    for share in majorities(reader, sentence) {
        let (phrase, clause) =
            (phrase_at(sentence, share.0.start), sentence.clause_at(share.0.start));
        // In 由非关联董事出席即可举行，决议经其过半数通过 they are named once.
        let are_implied = credit.is_none()
            && sentence.before(phrase.range.start).has(UnrelatedDirector)
            && !phrase.any(&[Shareholder, UnrelatedShareholder, Independent])
            && (phrase.before(share.0.start).text.ends_with('其')
                || phrase.has(Attend) && phrase.has(Director));
        let Some(directors) = phrase
            .first(&[UnrelatedDirector])
            .map(|word| word.range.start)
            .or(are_implied.then_some(phrase.range.end))
        else {
            continue;
        };
        let attends = phrase.has(Convene)
            || phrase.after(share.0.start).has(Attend)
            || phrase.has(Attend) && !clause.has(Pass);
        if attends && !phrase.has(Pass) {
            reader.state(Topic::Quorum, sentence).with_figure(share);
        } else if !sentence.any(&[Pass, Vote, Review]) {
            continue;
        } else if !phrase.before(directors).has(Attend) {
            reader.state(Topic::Majority, sentence).with_figure(share);
        } else if let Some(credit) = credit {
            let votes = [
                (credit.any(GUARANTEES), Topic::GuaranteeVote),
                (credit.has(Assistance), Topic::AssistanceVote),
            ];
            for (_, topic) in votes.into_iter().filter(|(applies, _)| *applies) {
                reader.state(topic, sentence).with_figure(share.clone());
            }
        } else {
            reader.state(Topic::Majority, sentence).with_figure(share).at(phrase.range).stance =
                Stance::Narrows;
        }
    }
}

/// The largest share of the directors present that a sentence asks for a guarantee.
fn guarantee_vote(reader: &mut Reader, sentence: &Sentence) {
    let is_of_those_present = |(range, _): &(ProseRange, Figure)| {
        let phrase = phrase_at(sentence, range.start);
        sentence.before(range.start).any(GUARANTEES)
            && phrase.before(range.start).has(Attend)
            && phrase.any(&[Director, UnrelatedDirector])
            && phrase.has(Pass)
            && !phrase.any(&[Shareholder, UnrelatedShareholder, Independent, Except])
    };
    let shares = majorities(reader, sentence).into_iter().filter(is_of_those_present);
    let largest = shares.max_by(|a, b| a.1.compare(b.1).unwrap_or(Ordering::Equal));
    // 除担保事项外，决议须经…
    let is_for_the_rest = sentence
        .clauses()
        .any(|clause| clause.all_of(GUARANTEES).any(|word| is_left_out(&clause, word)));
    if let Some(share) = largest.filter(|_| !is_for_the_rest) {
        reader.state(Topic::GuaranteeBoardVote, sentence).with_figure(share);
    }
}

fn too_few(reader: &mut Reader, sentence: &Sentence) {
    for fewer in sentence
        .all_of(&[Fewer])
        .filter(|word| sentence.before(word.range.start).has(UnrelatedDirector))
    {
        let rest = sentence.after(fewer.range.end);
        let people = count(&rest, &["人", "名", "位"])
            .map(|(range, people)| (range, Figure::People(people)));
        if rest.any(MEETING) || sentence.above.any(MEETING) && !rest.has(Executive) {
            let statement = reader.state(Topic::TooFewDirectors, sentence);
            if let Some(people) = people {
                statement.with_figure(people);
            }
        } else if people.is_some() && rest.has(Executive) && rest.has(Pass) {
            reader.state(Topic::TooFewDirectors, sentence).stance = Stance::Denies;
        }
    }
}

fn meeting_votes(reader: &mut Reader, sentence: &Sentence) {
    for share in majorities(reader, sentence) {
        let phrase = phrase_at(sentence, share.0.start);
        let is_on_guarantee = sentence.has(Guarantee)
            && sentence.any(&[Controller, Related])
            && phrase.says(&["其他股东"]);
        if phrase.has(Pass) && (phrase.has(UnrelatedShareholder) || is_on_guarantee) {
            let topic = if is_on_guarantee {
                Topic::GuaranteeMeetingVote
            } else {
                Topic::ShareholderMajority
            };
            reader.state(topic, sentence).with_figure(share);
        }
    }
}

fn consent(reader: &mut Reader, sentence: &Sentence) {
    // Their own powers, such as hiring an adviser, have a majority of their own.
    const POWERS: &[&str] = &["职权", "聘请", "提议"];
    let is_on_deals = (sentence.cues | sentence.below).any(RELATED);
    let opening = sentence.before(sentence.first(&[Pass]).map_or(0, |word| word.range.start));
    if !is_on_deals && sentence.says(POWERS) || opening.says(POWERS) && !sentence.has(Board) {
        return;
    }
    for clause in sentence.clauses().filter(|clause| clause.has(Independent) || clause.has(Pass)) {
        let is_theirs =
            |phrase: &Stretch| phrase.has(Independent) && !phrase.says(&["提议", "认为", "担任"]);
        let share = majorities(reader, &clause)
            .into_iter()
            .find(|share| is_theirs(&phrase_at(&clause, share.0.start)));
        if let Some(share) = share.filter(|_| clause.has(Pass)) {
            let phrase = phrase_at(&clause, share.0.start);
            let statement = reader.state(Topic::IndependentConsent, sentence).with_figure(share);
            if phrase.has(Attend) {
                statement.at(phrase.range).stance = Stance::Narrows;
            }
        } else if let Some(phrase) =
            clause.split(JOINTS).find(|it| is_theirs(it) && is_content_with_one(it))
        {
            reader.state(Topic::IndependentConsent, sentence).at(phrase.range).stance =
                Stance::Denies;
        } else if clause.split(JOINTS).any(|phrase| is_theirs(&phrase) && phrase.has(Pass))
            && !clause.has(Waive)
        {
            let all = Share { numerator: Decimal::ONE, denominator: 1, inclusive: true };
            let is_unanimous =
                clause.says(&["全体独立董事同意", "一致同意", "全体独立董事认可", "全体同意"]);
            reader.state(Topic::IndependentConsent, sentence).at(clause.range).figure =
                is_unanimous.then_some(Figure::Share(all));
        }
    }
}

/// 经至少一名独立董事同意. Two may be a majority; one never is.
fn is_content_with_one(phrase: &Stretch) -> bool {
    const ONE: &[&str] = &["一名", "一位", "1名", "1位", "任一"];
    phrase.first(&[Independent]).is_some_and(|them| {
        let before =
            without_ending(phrase.before(them.range.start).text, &["的", "以上", "或", "及"]);
        ending(before, ONE)
            .is_some_and(|one| !before[..before.len() - one.len()].ends_with(['每', '何']))
            && phrase.after(them.range.end).words.first().is_some_and(|next| next.cue == Pass)
            && !phrase.says(&["不同意", "未同意", "不认可"])
    })
}
