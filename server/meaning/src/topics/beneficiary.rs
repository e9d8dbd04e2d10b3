//! Whom a guarantee or financial assistance is for.

use super::cues::Cue::{self, *};
use super::cues::Word;
use super::reader::Reader;
use super::sentence::Sentence;
use super::stretch::Stretch;
use crate::quantities::words::{ending, starting};

const INSIDERS: &[Cue] = &[Director, Supervisor, Officer, AllOfficers, Controller, Shareholder];
/// Words in which 为, 对, 向 and 给 introduce nobody.
const NOT_PREPOSITIONS: &[&str] =
    &["对外", "对方", "对价", "对于", "作为", "认为", "行为", "视为", "成为", "绝对"];

/// Whom the company backs or lends to.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Beneficiary {
    AnyRelated,
    /// Directors, officers, the controller, and parties related to those.
    Insiders,
    /// 除董事、控股股东以外的关联人
    OtherRelated,
    Associate,
}

/// The first mention of `deals` that is for a related party, and its clause.
pub(super) fn mention<'a>(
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
pub(super) fn is_left_out(clause: &Stretch, word: &Word) -> bool {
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

pub(super) fn beneficiary(clause: &Stretch, deal: &Word) -> Option<Beneficiary> {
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
        if whom.has(Joint) {
            return None;
        }
        if let Some(beneficiary) = named_in(&whom) {
            return Some(beneficiary);
        }
        if starting(whom.text, &["公司", "本公司", "上市公司"]).is_some() {
            return None;
        }
    }
    None
}

/// `whom` is the words between 为 and the deal.
fn named_in(whom: &Stretch) -> Option<Beneficiary> {
    let related = whom.first(&[Related]);
    // The 董事、控股股东等 of 董事、控股股东等关联人.
    let named = whom.before(related.map_or(usize::MAX, |word| word.range.start));
    let is_associate = whom.has(Associate)
        && related.is_none_or(|word| whom.after(word.range.end).text.starts_with('的'));
    // 除关联人以外的员工
    let is_left_out = related
        .is_some_and(|word| starting(whom.after(word.range.end).text, &["以外", "之外"]).is_some());
    if is_left_out {
        None
    } else if related.is_some() && named.says(&["以外", "之外", "外的"]) {
        Some(Beneficiary::OtherRelated)
    } else if is_associate {
        Some(Beneficiary::Associate)
    } else if named.any(INSIDERS) && !named.text.ends_with("在内的") {
        let takes_in_the_rest =
            related.is_some() && ending(named.text, &["其他", "或", "及", "和", "、"]).is_some();
        Some(if takes_in_the_rest { Beneficiary::AnyRelated } else { Beneficiary::Insiders })
    } else if whom.says(&["关联自然人"]) && whom.all_of(&[Related, Entity]).count() == 1 {
        Some(Beneficiary::Insiders)
    } else if ending(named.text, &["其他", "其余"]).is_some() {
        related.map(|_| Beneficiary::OtherRelated)
    } else {
        related.map(|_| Beneficiary::AnyRelated)
    }
}

pub(super) fn is_forbidden(
    reader: &Reader,
    sentence: &Sentence,
    clause: &Stretch,
    word: &Word,
) -> bool {
    let before = clause.before(word.range.start);
    before.has(Forbid)
        || before.says(&["不为", "不向", "不对"])
        || clause.after(word.range.end).says(&["禁止"])
        || reader.leads(sentence).any(|lead| lead.any(&[Forbid, Misuse]))
}
