//! Sentences that leave a subject to the listing rules or to another document.

use memchr::memmem;
use tiaowen_meaning::topics::{Theme, Topic};
use tiaowen_syntax::Document;

use crate::rules::prelude::*;

const FOLLOWING: [&str; 7] = ["按", "依照", "依据", "适用", "参照", "遵守", "符合"];
const AUTHORITIES: [&str; 4] = ["上市规则", "章程", "交易所", "》"];
const CLOSINGS: [&str; 5] = ["执行", "办理", "确定", "认定", "处理"];

/// The words before the 按照… of a sentence that cites another document.
fn subject_deferred(sentence: &str) -> Option<&str> {
    let verb = FOLLOWING.iter().filter_map(|verb| sentence.find(verb)).min()?;
    let (subject, rest) = sentence.split_at(verb);
    let clause = rest.split('，').next()?;
    AUTHORITIES.iter().any(|name| clause.contains(name)).then_some(subject)
}

/// Whether the sentence at `at`, or the next of its paragraph, defers to another document.
pub(super) fn defers_after(doc: &Document, at: usize) -> bool {
    let own = doc.sentence_at(at);
    let next = (own.end < doc[doc.node_at(at)].body.end).then(|| doc.sentence_at(own.end));
    std::iter::once(own).chain(next).any(|it| subject_deferred(doc.text(&it)).is_some())
}

/// What `part` leaves wholly to the listing rules: the 回避表决 of 回避表决按照《上市规则》执行.
pub(super) fn subjects_left_to_the_rules<'a>(doc: &'a Document, part: &ProseRange) -> Vec<&'a str> {
    /// In bytes: 》的有关规定执行。
    const REACH: usize = 48;
    let text = doc.text(part);
    let closes_a_sentence = |&at: &usize| {
        let rest = &text[at..text.floor_char_boundary(at + REACH)];
        rest.split_once('。').is_some_and(|(rest, _)| CLOSINGS.iter().any(|it| rest.ends_with(it)))
    };
    let mentions = memmem::find_iter(text.as_bytes(), "上市规则").filter(closes_a_sentence);
    mentions
        .filter_map(|at| subject_deferred(doc.text(&doc.sentence_at(part.start + at))))
        .collect()
}

/// Whether `subject` takes in `topic`.
pub(super) fn covers(subject: &str, topic: Topic) -> bool {
    let names: &[&str] = match (topic, topic.theme()) {
        (Topic::Cumulation, _) => &["累计"],
        (Topic::Disclosure, _) => &["披露"],
        (Topic::AuditOrAppraisal, _) => &["评估"],
        (_, Theme::RelatedParties) => &["的范围", "的认定", "的界定", "的定义"],
        (_, Theme::IndependentDirectors) => &["独立董事"],
        (_, Theme::Recusal) => &["回避"],
        (_, Theme::Guarantees) => &["担保"],
        (_, Theme::Assistance) => &["财务资助"],
        (_, Theme::Routine) => &["日常"],
        _ => &[],
    };
    names.iter().any(|name| subject.contains(name))
}
