//! Guarantees for related parties.

use super::beneficiary::{Beneficiary, is_forbidden, mention};
use super::cues::Cue::*;
use super::cues::Word;
use super::reader::Reader;
use super::sentence::{MEETING, RELATED, Sentence};
use super::stretch::Stretch;
use super::{Stance, Topic};
use crate::quantities::words::starting;

const EVERY_GUARANTEE: &[&str] =
    &["对外担保一律", "对外担保均", "所有对外担保", "任何对外担保", "一切对外担保"];

pub(super) fn read(reader: &mut Reader, sentence: &Sentence) {
    if sentence.any(&[Guarantee, RelatedGuarantee]) {
        approval(reader, sentence);
    }
    if sentence.has(Guarantee)
        && sentence.any(MEETING)
        && (sentence.says(EVERY_GUARANTEE) || adds_the_meeting(sentence))
        && reader.quantities(sentence).is_empty()
        && !sentence.has(Defines)
    {
        reader.state(Topic::GuaranteeApproval, sentence);
    }
    if sentence.has(CounterGuarantee) {
        counter_guarantee(reader, sentence);
    }
}

/// 前条所述担保还应当提交股东会审议
fn adds_the_meeting(sentence: &Sentence) -> bool {
    starting(sentence.text, &["前条", "上条", "上述", "前述"]).is_some()
        && sentence.has(Must)
        && sentence.title.any(RELATED)
        && hands_to_meeting(sentence)
}

fn approval(reader: &mut Reader, sentence: &Sentence) {
    let Some((Beneficiary::AnyRelated, clause, word)) =
        mention(sentence, &[Guarantee, RelatedGuarantee])
    else {
        return;
    };
    let continues = |next: &&Sentence| {
        next.node == sentence.node || next.has(Guarantee) || next.says(&["前款", "前述", "上述"])
    };
    let goes_on_to_meeting = reader
        .following(sentence)
        .filter(continues)
        .any(|next| hands_to_meeting(next) && !next.says(&["未审议", "未通过"]));
    let context = sentence.cues | sentence.above | sentence.below;
    let spares_meeting = sentence.after(word.range.end).clauses().any(|clause| {
        clause
            .first(&[Waive, Exempt])
            .is_some_and(|waive| clause.after(waive.range.end).any(MEETING))
    });
    let stance = if sentence.says(&["存续", "未审议", "未通过"]) || is_within_a_quota(sentence)
    {
        return;
    } else if spares_meeting && !sentence.has(Subsidiary) {
        Stance::Denies
    } else if context.any(MEETING) || goes_on_to_meeting {
        match has_own_threshold(reader, sentence, word) {
            // A special majority for the largest says nothing of the rest.
            true if sentence.has(Vote) => return,
            true => Stance::Narrows,
            false => Stance::Affirms,
        }
    } else if is_forbidden(reader, sentence, &clause, word) && !sentence.any(&[Except, Pass]) {
        // A ban on all such guarantees leaves nothing to vote on or to secure.
        reader.state(Topic::GuaranteeVote, sentence);
        reader.state(Topic::CounterGuarantee, sentence);
        Stance::Affirms
    } else if context.any(&[Pass, Review])
        && (context.any(&[Board, Executive]) || sentence.has(UnrelatedDirector))
        && !is_one_step(sentence, &clause, word)
    {
        Stance::Presumes
    } else {
        return;
    };
    reader.state(Topic::GuaranteeApproval, sentence).at(clause.range).stance = stance;
}

/// 在股东会批准的额度内，…: the shareholders have already spoken.
fn is_within_a_quota(sentence: &Sentence) -> bool {
    sentence.first(&[Quota]).is_some_and(|quota| {
        sentence.before(quota.range.start).any(MEETING)
            && starting(sentence.after(quota.range.end).text, &["内", "以内", "范围内"]).is_some()
    })
}

/// 在股东会上回避表决 hands it nothing.
fn hands_to_meeting(sentence: &Sentence) -> bool {
    sentence
        .all_of(MEETING)
        .any(|meeting| !sentence.after(meeting.range.end).text.starts_with(['上', '中']))
}

/// It tells how the board votes, or leaves the procedure to another document.
fn is_one_step(sentence: &Sentence, clause: &Stretch, word: &Word) -> bool {
    clause.before(word.range.start).any(&[Board, Executive])
        && !clause.before(word.range.start).has(May)
        || sentence.has(Forbid)
        || sentence.says(&["《", "章程", "另行", "有关规定", "相关规定"])
}

fn counter_guarantee(reader: &mut Reader, sentence: &Sentence) {
    let Some(word) = sentence.first(&[CounterGuarantee]) else { return };
    let clause = sentence.clause_at(word.range.start);
    let before = clause.before(word.range.start);
    let is_optional = !before.has(Must)
        && match before.first(&[May, Waive, Exempt]) {
            Some(modal) => {
                modal.cue != May || before.after(modal.range.end).says(&["要求", "提供", "收取"])
            }
            None => before.says(&["不要求", "不提供", "不收取"]),
        };
    let is_for_others = sentence.any(&[Subsidiary, Except])
        || sentence.says(&["以外", "之外", "其他关联", "不得", "为公司提供", "为本公司提供"])
// The company is the one that gives it.
|| before.says(&["向其提供", "为其提供"]);
    if !is_optional {
        reader.state(Topic::CounterGuarantee, sentence);
    } else if sentence.has(Controller) && !is_for_others {
        reader.state(Topic::CounterGuarantee, sentence).at(clause.range).stance = Stance::Denies;
    }
}

fn has_own_threshold(reader: &Reader, sentence: &Sentence, word: &Word) -> bool {
    let Some(size) = reader.quantities(sentence).iter().find(|quantity| quantity.is_size()) else {
        return false;
    };
    let between =
        sentence.part(size.range.end.min(word.range.end)..size.range.start.max(word.range.start));
    // With 或 or another deal between them, the figure is for something else.
    !sentence.has(AnyAmount) && !between.any(&[Deal, RelatedDeal]) && !between.says(&["或", "以及"])
}
