//! Guarantees and financial assistance for related parties.

use super::cues::Cue::{self, *};
use super::cues::Word;
use super::reader::Reader;
use super::sentence::{MEETING, Sentence, Stretch};
use super::{Element, Stance, Topic};
use crate::quantities::{Quantity, Value};

const INSIDERS: &[Cue] = &[Director, Supervisor, Officer, AllOfficers, Controller, Shareholder];
/// Words in which 为, 对, 向 and 给 introduce nobody.
const NOT_PREPOSITIONS: &[&str] =
    &["对外", "对方", "对价", "对于", "作为", "认为", "行为", "视为", "成为", "绝对"];

const EVERY_GUARANTEE: &[&str] =
    &["对外担保一律", "对外担保均", "所有对外担保", "任何对外担保", "一切对外担保"];

/// Whom the company backs or lends to.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Beneficiary {
    AnyRelated,
    /// Directors, officers, the controller, and parties related to those.
    Insiders,
    /// 除董事、控股股东以外的关联人
    OtherRelated,
    Associate,
}

pub(super) fn read(reader: &mut Reader, sentence: &Sentence) {
    if sentence.any(&[Guarantee, RelatedGuarantee]) {
        guarantee(reader, sentence);
    }
    if sentence.has(Guarantee)
        && sentence.any(MEETING)
        && sentence.says(EVERY_GUARANTEE)
        && reader.quantities(sentence).is_empty()
        && !sentence.has(Defines)
    {
        reader.state(Topic::GuaranteeApproval, sentence);
    }
    if sentence.has(CounterGuarantee) {
        counter_guarantee(reader, sentence);
    }
    if sentence.has(Associate) && (sentence.cues | sentence.earlier).has(Assistance) {
        exception(reader, sentence);
    }
    if sentence.any(&[Assistance, Lending]) {
        assistance(reader, sentence);
    }
}

/// The first mention of `deals` that is for a related party, and its clause.
fn mention<'a>(
    sentence: &Sentence<'a>,
    deals: &'a [Cue],
) -> Option<(Beneficiary, Stretch<'a>, &'a Word)> {
    sentence.clauses().filter(|clause| clause.any(deals)).find_map(|clause| {
        let mut words = clause.all_of(deals).filter(|word| !is_left_out(&clause, word));
        let (whom, word) = words.find_map(|word| Some((beneficiary(&clause, word)?, word)))?;
        Some((whom, clause.clone(), word))
    })
}

/// （为关联人提供担保除外）, 除向关联人提供财务资助外.
fn is_left_out(clause: &Stretch, word: &Word) -> bool {
    let (before, after) = (clause.before(word.range.start).text, clause.after(word.range.end).text);
    let bracket = before.rfind('（').filter(|&open| !before[open..].contains('）'));
    let (before, after) = match bracket {
        Some(open) => (&before[open..], after.split('）').next().unwrap_or(after)),
        None => (before, after),
    };
    after.ends_with("除外")
        || before.contains('除') && after.ends_with('外') && !after.contains("除应")
        || bracket.is_some() && before.contains('不')
}

fn beneficiary(clause: &Stretch, deal: &Word) -> Option<Beneficiary> {
    if deal.cue == RelatedGuarantee {
        return Some(Beneficiary::AnyRelated);
    }
    let before = clause.before(deal.range.start);
    for (at, preposition) in before.text.rmatch_indices(['为', '对', '向', '给']) {
        let end = at + preposition.len();
        if NOT_PREPOSITIONS
            .iter()
            .any(|word| before.text[at..].starts_with(word) || before.text[..end].ends_with(word))
        {
            continue;
        }
        let whom = before.after(before.range.start + end);
        let related = whom.first(&[Related]);
        let named = whom.before(related.map_or(usize::MAX, |word| word.range.start));
        if whom.has(Joint) {
            return None;
        } else if named.says(&["以外", "之外", "外的"]) && related.is_some() {
            return Some(Beneficiary::OtherRelated);
        } else if whom.has(Associate)
            && related.is_none_or(|word| whom.after(word.range.end).text.starts_with('的'))
        {
            return Some(Beneficiary::Associate);
        } else if named.any(INSIDERS) && !named.text.ends_with("在内的") {
            let takes_in_the_rest =
                named.text.ends_with("其他") || named.text.ends_with(['或', '及', '和', '、']);
            return Some(if takes_in_the_rest && related.is_some() {
                Beneficiary::AnyRelated
            } else {
                Beneficiary::Insiders
            });
        } else if whom.says(&["关联自然人"]) && whom.all_of(&[Related, Entity]).count() == 1 {
            return Some(Beneficiary::Insiders);
        } else if related.is_some() {
            let is_the_rest = named.text.ends_with("其他") || named.text.ends_with("其余");
            return Some(if is_the_rest {
                Beneficiary::OtherRelated
            } else {
                Beneficiary::AnyRelated
            });
        } else if ["公司", "本公司", "上市公司"]
            .iter()
            .any(|company| whom.text.starts_with(company))
        {
            return None;
        }
    }
    None
}

fn is_forbidden(reader: &Reader, sentence: &Sentence, clause: &Stretch, word: &Word) -> bool {
    let before = clause.before(word.range.start);
    before.has(Forbid)
        || before.says(&["不为", "不向", "不对"])
        || clause.after(word.range.end).says(&["禁止"])
        || reader.leads(sentence).any(|lead| lead.any(&[Forbid, Misuse]))
}

fn guarantee(reader: &mut Reader, sentence: &Sentence) {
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
        .any(|next| next.any(MEETING) && !next.says(&["未审议", "未通过"]));
    let context = sentence.cues | sentence.above | sentence.below;
    let spares_meeting = sentence.after(word.range.end).clauses().any(|clause| {
        clause
            .first(&[Waive, Exempt])
            .is_some_and(|waive| clause.after(waive.range.end).any(MEETING))
    });
    let stance = if sentence.says(&["存续", "未审议", "未通过"]) {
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
    } else if context.any(&[Board, Executive])
        && context.any(&[Pass, Review])
        && !is_one_step(sentence, &clause, word)
    {
        Stance::Presumes
    } else {
        return;
    };
    reader.state(Topic::GuaranteeApproval, sentence).at(clause.range).stance = stance;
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
    let is_for_others =
        sentence.any(&[Subsidiary, Except]) || sentence.says(&["以外", "之外", "其他关联", "不得"]);
    if !is_optional {
        reader.state(Topic::CounterGuarantee, sentence);
    } else if sentence.has(Controller) && !is_for_others {
        reader.state(Topic::CounterGuarantee, sentence).at(clause.range).stance = Stance::Denies;
    }
}

fn has_own_threshold(reader: &Reader, sentence: &Sentence, word: &Word) -> bool {
    let Some(size) = reader.quantities(sentence).iter().find(|quantity| is_size(quantity)) else {
        return false;
    };
    let between =
        sentence.part(size.range.end.min(word.range.end)..size.range.start.max(word.range.start));
    // With 或 or another deal between them, the figure is for something else.
    !sentence.has(AnyAmount) && !between.any(&[Deal, RelatedDeal]) && !between.says(&["或", "以及"])
}

fn assistance(reader: &mut Reader, sentence: &Sentence) {
    let Some((whom, clause, word)) = mention(sentence, &[Assistance, Lending]) else { return };
    let before = clause.before(word.range.start);
    let context = sentence.cues | sentence.above;
    let stance = match whom {
        Beneficiary::Associate => return,
        _ if is_forbidden(reader, sentence, &clause, word) => match whom {
            _ if word.cue == Lending
                && (whom != Beneficiary::AnyRelated || !sentence.has(Assistance)) =>
            {
                return;
            }
            _ if !sentence.has(Forbid) && sentence.says(&["未经", "违规", "违反"]) => return,
            Beneficiary::AnyRelated if has_loophole(reader, sentence) => Stance::Denies,
            Beneficiary::AnyRelated | Beneficiary::OtherRelated => Stance::Affirms,
            _ if bans_the_rest(sentence, word) => Stance::Affirms,
            _ if clause.has(Related) || clause.has(Controller) => Stance::Narrows,
            _ => return,
        },
        _ if (sentence.before(word.range.start).cues | sentence.above)
            .any(&[Associate, Subsidiary])
            && whom == Beneficiary::AnyRelated =>
        {
            return;
        }
        _ if before
            .all_of(&[May])
            .any(|may| !before.after(may.range.end).text.starts_with(['而', '的'])) =>
        {
            Stance::Denies
        }
        _ if word.cue == Lending || context.has(Associate) && whom == Beneficiary::AnyRelated => {
            return;
        }
        Beneficiary::OtherRelated if context.any(&[Pass, Review]) => Stance::Denies,
        Beneficiary::Insiders => return,
        _ if before.has(Prudent) || context.any(&[Pass, Review, Cumulate]) => Stance::Presumes,
        _ => return,
    };
    reader.state(Topic::AssistanceBan, sentence).at(clause.range).stance = stance;
}

/// …，也不得为其他关联人提供财务资助, after a ban for insiders at `first`.
fn bans_the_rest(sentence: &Sentence, first: &Word) -> bool {
    sentence.after(first.range.end).clauses().filter(|clause| clause.has(Forbid)).any(|clause| {
        let whom = clause.first(&[Assistance]).and_then(|word| beneficiary(&clause, word));
        matches!(whom, Some(Beneficiary::AnyRelated | Beneficiary::OtherRelated))
    })
}

/// 不得…，但经股东会批准的除外; 未经董事会同意，不得…; 但金额低于…的除外.
fn has_loophole(reader: &Reader, sentence: &Sentence) -> bool {
    let is_conditional = sentence.has(Except) || sentence.says(&["未经", "非经"]);
    let follows_rules = sentence.says(&["规定的情形", "另有规定", "符合", "例外", "允许的"])
        || (sentence.cues | sentence.below).has(Associate);
    is_conditional
        && !follows_rules
        && (sentence.any(&[Pass, Review]) || reader.quantities(sentence).iter().any(is_size))
}

fn is_size(quantity: &Quantity) -> bool {
    matches!(quantity.value, Value::Amount(..)) || !quantity.bases.is_empty()
}

fn exception(reader: &mut Reader, sentence: &Sentence) {
    let follows_ban =
        (sentence.any(&[Except, May]) || sentence.has(Forbid) || sentence.above.has(Except))
            && (sentence.cues | sentence.earlier).has(Forbid);
    let Some(associate) = sentence.first(&[Associate]).filter(|_| follows_ban) else { return };
    let clause = sentence.clause_at(associate.range.start);
    if clause.says(&["前款", "前述", "上述", "所称", "该参股"]) && !clause.has(Except) {
        return;
    }
    let cues = reader
        .following(sentence)
        .fold(sentence.cues | sentence.below, |cues, next| cues | next.cues);
    let conditions = [(Controller, Element::NotControllers), (Proportion, Element::ProRata)];
    let conditions =
        conditions.into_iter().filter(|&(cue, _)| cues.has(cue)).map(|(_, condition)| condition);
    let defers = clause.says(&["规定的", "规定条件", "符合"]) && !sentence.has(Proportion);
    reader.state(Topic::AssistanceException, sentence).at(clause.range).elements =
        (!defers).then(|| conditions.collect());
}
