//! Telling 提交董事会审议 (an outcome) from 董事会审议标准 (a threshold) and 报董事会备案 (neither).

use tiaowen_syntax::ProseRange;

use super::Reader;
use super::tokens::{Sense, Token};
use super::vocabulary::{
    BEFORE_VERB, CONSENTING, EVADING, HANDING, NOT_DECIDING, PAPERS, STANDARDS, VERBS, Word,
};
use crate::approval::{Approver, Outcome};
use crate::quantities::words::{contains_any, ending, starting, without_ending};

const JOINTS: &[&str] = &["或", "或者", "、", "和", "及", "以及", "/"];

impl<'a> Reader<'a> {
    pub(super) fn assign_roles(&self, tokens: &mut [Token<'a>], sentence: &ProseRange) {
        let mut start = sentence.start;
        for phrase in tokens.split_inclusive_mut(Token::is_break) {
            let closing =
                phrase.last().filter(|last| last.is_break()).map(|last| last.range.clone());
            let closing = closing.unwrap_or(sentence.end..sentence.end);
            self.assign_in_phrase(phrase, start..closing.start);
            start = closing.end;
        }
    }

    fn assign_in_phrase(&self, tokens: &mut [Token<'a>], phrase: ProseRange) {
        let (mut waived, mut forbidden_from) = (false, None);
        for token in tokens {
            let around = || {
                let before = self.doc.text(&(phrase.start..token.range.start));
                (before, self.doc.text(&(token.range.end..phrase.end)).trim_end_matches('。'))
            };
            let sense = match token.word() {
                Some(Word::Waiver) => {
                    waived = true;
                    continue;
                }
                Some(Word::Forbid) => {
                    forbidden_from = Some(token.range.end);
                    continue;
                }
                Some(Word::Body(approver)) => approver_role(approver, around()),
                Some(Word::Disclose) => disclosure_role(around()),
                Some(Word::Audit) => Some(Sense::Outcome(Outcome::Audit)),
                Some(Word::Independents) => {
                    let consents = CONSENTING.iter().any(|word| around().1.contains(word));
                    consents.then_some(Sense::Outcome(Outcome::Consent))
                }
                _ => continue,
            };
            // 不得授权总经理审批 gives him nothing; 不得自行决定而应提交董事会 turns to a duty.
            let is_forbidden = forbidden_from.is_some_and(|from| {
                !self.doc.text(&(from..token.range.start)).contains(['应', '须', '需', '而', '并'])
            });
            match sense {
                Some(Sense::Outcome(_)) if waived || is_forbidden => {}
                Some(sense) => token.sense = sense,
                None => {}
            }
        }
    }
}

fn approver_role<'a>(approver: Approver, (before, after): (&str, &str)) -> Option<Sense<'a>> {
    let outcome = Outcome::Approval(approver);
    let before = without_ending(before, &["公司", "本公司", "上市公司", "给"]);
    // 判断是否需要提交董事会审议
    if ending(before, EVADING).is_some()
        || ending(
            without_ending(before, &["提交", "需要", "需", "应当", "应", "须", "经"]),
            &["是否"],
        )
        .is_some()
    {
        return None;
    }
    if before.ends_with("出席") {
        // 经出席董事会会议的非关联董事的三分之二以上审议通过
        let is_a_vote =
            approver == Approver::Board && before.ends_with("经出席") && after.contains("审议");
        return is_a_vote.then_some(Sense::Outcome(outcome));
    }
    let Sequel { has_verb, names_a_standard, rest } = sequel(after);
    // 董事会对对外投资、关联交易的权限如下
    let heads_its_powers =
        before.is_empty() && without_ending(after, &["如下", "为", "是"]).ends_with("权限");
    if names_a_standard || heads_its_powers {
        return Some(Sense::Standard(outcome));
    }
    let stands_alone = rest.is_empty() && before.is_empty();
    // 董事会对…的交易进行审议
    let ends_in_verb = after.starts_with(['对', '就'])
        && ending(after, &["进行审议", "进行审批", "作出决定", "作出决议"]).is_some();
    // 董事会审议关联交易时 sets a scene.
    let is_scene = after.ends_with('时') && ending(before, HANDING).is_none();
    let decides = has_verb || ends_in_verb || stands_alone || is_handed(approver, before, rest);
    (decides && !is_one_of_two(approver, before, after) && !is_scene)
        .then_some(Sense::Outcome(outcome))
}

/// 提交董事会或者股东会审议 and 由董事会或经理层决定 leave open which.
fn is_one_of_two(approver: Approver, before: &str, after: &str) -> bool {
    const OR: &[&str] = &["或", "或者"];
    let next = starting(after, OR).map(|or| &after[or.len()..]);
    let previous = ending(before, OR).map(|or| &before[..before.len() - or.len()]);
    match approver {
        Approver::Board => {
            let others = ["股东会", "股东大会", "总经理", "经理层", "管理层", "董事长", "总裁"];
            next.is_some_and(|next| starting(next, &others).is_some())
                || previous.is_some_and(|previous| ending(previous, &others).is_some())
        }
        _ => {
            next.is_some_and(|next| next.starts_with("董事会"))
                || previous.is_some_and(|previous| previous.ends_with("董事会"))
        }
    }
}

/// Whether the words before an approver hand it the deal, given the `rest` after it.
fn is_handed(approver: Approver, before: &str, rest: &str) -> bool {
    let Some(word) = ending(before, HANDING) else { return false };
    let is_for_information = ending(&before[..before.len() - word.len()], PAPERS).is_some();
    // 由总经理拟订方案
    let has_another_task = word == "由"
        && approver.is_below_board()
        && !rest.is_empty()
        && !contains_any(rest, VERBS)
        && !contains_any(rest, &["处理", "确定", "或", "、"]);
    !is_for_information && !has_another_task && starting(rest, NOT_DECIDING).is_none()
}

/// The words after an approver's name.
struct Sequel<'t> {
    /// 审议, 负责审批
    has_verb: bool,
    /// 审议标准, 的审批权限
    names_a_standard: bool,
    /// What follows those.
    rest: &'t str,
}

fn sequel(mut rest: &str) -> Sequel<'_> {
    // 董事会、股东会审议标准: the verb and the noun come after the last one named.
    if let Some(next) = starting(rest, JOINTS).map(|joint| &rest[joint.len()..])
        && let Some(name) = starting(next, &["董事会", "股东会", "股东大会", "董事长", "总经理"])
    {
        rest = &next[name.len()..];
    }
    let mut has_verb = false;
    loop {
        let verb = starting(rest, VERBS);
        if let Some(noun) = starting(rest, STANDARDS).filter(|&noun| has_verb || noun != "的") {
            // 董事会审议金额在…的交易 goes on to its object.
            let is_object = noun == "金额" && !rest[noun.len()..].starts_with(['标', '的']);
            let names_a_standard = (has_verb || verb.is_some() || noun == "标准") && !is_object;
            return Sequel { has_verb, names_a_standard, rest };
        }
        let Some(word) = verb.or_else(|| starting(rest, BEFORE_VERB)) else {
            return Sequel { has_verb, names_a_standard: false, rest };
        };
        has_verb |= verb.is_some();
        rest = &rest[word.len()..];
    }
}

fn disclosure_role<'a>((before, after): (&str, &str)) -> Option<Sense<'a>> {
    if starting(after, STANDARDS).is_some()
        || starting(after, &["和审议标准", "及审议标准"]).is_some()
    {
        return Some(Sense::Standard(Outcome::Disclosure));
    }
    let is_of_a_report =
        starting(after, &["审计", "评估", "符合", "前", "后", "之", "日"]).is_some();
    let is_periodic = before.contains("报告中");
    (!is_of_a_report && !is_periodic).then_some(Sense::Outcome(Outcome::Disclosure))
}
