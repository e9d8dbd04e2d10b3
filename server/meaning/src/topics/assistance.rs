//! Financial assistance to related parties.

use super::beneficiary::{Beneficiary, beneficiary, is_forbidden, mention};
use super::cues::Cue::*;
use super::cues::Word;
use super::reader::Reader;
use super::sentence::Sentence;
use super::stretch::Stretch;
use super::{Element, Stance, Topic};
use crate::quantities::Quantity;
use crate::quantities::words::ending;

pub(super) fn read(reader: &mut Reader, sentence: &Sentence) {
    if sentence.has(Associate) && (sentence.cues | sentence.earlier).has(Assistance) {
        exception(reader, sentence);
    }
    if sentence.any(&[Assistance, Lending]) {
        ban(reader, sentence);
    } else if sentence.earlier.has(Assistance) && extends_the_ban(sentence) {
        reader.state(Topic::AssistanceBan, sentence);
    }
}

/// 对其他关联人，同样不得提供, where the article has already said what.
fn extends_the_ban(sentence: &Sentence) -> bool {
    sentence.has(Forbid)
        && sentence.says(&["其他关联", "其余关联"])
        && ending(sentence.text.trim_end_matches(['。', '；']), &["提供", "资助"]).is_some()
}

fn ban(reader: &mut Reader, sentence: &Sentence) {
    let Some((whom, clause, word)) = mention(sentence, &[Assistance, Lending]) else { return };
    let stance = match whom {
        Beneficiary::Associate => None,
        _ if is_forbidden(reader, sentence, &clause, word) => {
            forbidding(reader, sentence, &clause, whom, word)
        }
        _ => permitting(sentence, &clause, whom, word),
    };
    if let Some(stance) = stance {
        reader.state(Topic::AssistanceBan, sentence).at(clause.range).stance = stance;
    }
}

/// How much a sentence that forbids `deal` for `whom` really bans.
fn forbidding(
    reader: &Reader,
    sentence: &Sentence,
    clause: &Stretch,
    whom: Beneficiary,
    deal: &Word,
) -> Option<Stance> {
    let is_on_loans_alone =
        deal.cue == Lending && (whom != Beneficiary::AnyRelated || !sentence.has(Assistance));
    let lists_misconduct = !sentence.has(Forbid) && sentence.says(&["未经", "违规", "违反"]);
    // 子公司未经公司批准不得… keeps a subsidiary in line, and allows nothing.
    let binds_subsidiaries = sentence
        .first(&[Subsidiary])
        .is_some_and(|word| word.range.start <= sentence.range.start + "公司控股".len())
        && sentence.says(&["未经", "非经"]);
    match whom {
        _ if is_on_loans_alone || lists_misconduct || binds_subsidiaries => None,
        Beneficiary::AnyRelated if has_loophole(reader, sentence) => Some(Stance::Denies),
        Beneficiary::AnyRelated | Beneficiary::OtherRelated => Some(Stance::Affirms),
        _ if bans_the_rest(sentence, deal) => Some(Stance::Affirms),
        _ => clause.any(&[Related, Controller]).then_some(Stance::Narrows),
    }
}

/// Whether a sentence that does not forbid `deal` allows it, or takes it for granted.
fn permitting(
    sentence: &Sentence,
    clause: &Stretch,
    whom: Beneficiary,
    deal: &Word,
) -> Option<Stance> {
    let (before, context) = (clause.before(deal.range.start), sentence.cues | sentence.above);
    let is_for_investees =
        (sentence.before(deal.range.start).cues | sentence.above).any(&[Associate, Subsidiary]);
    let gives_leave = before
        .all_of(&[May])
        .any(|may| !before.after(may.range.end).text.starts_with(['而', '的']));
    match whom {
        // Lending is the licensed business of a bank, or of a group's finance company.
        _ if before.says(&["财务公司"]) || deal.cue == Lending && before.says(&["本行"]) => {
            None
        }
        Beneficiary::AnyRelated if is_for_investees => None,
        _ if gives_leave => Some(Stance::Denies),
        _ if deal.cue == Lending => None,
        Beneficiary::AnyRelated if context.has(Associate) => None,
        Beneficiary::OtherRelated if context.any(&[Pass, Review]) => Some(Stance::Denies),
        Beneficiary::Insiders => None,
        _ => (before.has(Prudent) || context.any(&[Pass, Review, Cumulate]))
            .then_some(Stance::Presumes),
    }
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
        && (sentence.any(&[Pass, Review])
            || reader.quantities(sentence).iter().any(Quantity::is_size))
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
    let defers =
        clause.says(&["规定的", "规定条件", "符合", "允许的"]) && !sentence.has(Proportion);
    reader.state(Topic::AssistanceException, sentence).at(clause.range).elements =
        (!defers).then(|| conditions.collect());
}
