//! When a finding rests on a sentence that was only partly understood, it is a note that says so.

use tiaowen_meaning::regime::follows_other_rules;
use tiaowen_meaning::topics::{Stance, Statement, Topic};

use super::deferral::defers_after;
use super::survey::Survey;
use crate::rules::prelude::*;

/// Characters of unknown words that put a sentence in doubt, where the policy also has the
/// provision right, and where it has no other.
const UNKNOWN_BESIDE_A_SOUND_ONE: usize = 4;
const UNKNOWN_ALONE: usize = 8;

/// A statement that seems to fall short.
pub(super) struct Suspect<'s> {
    pub statement: &'s Statement,
    /// Why that is not sure, as a sentence to add to the message.
    pub doubt: Option<String>,
}

impl Suspect<'_> {
    pub fn finding(&self, message: String) -> Finding {
        let place = self.statement.focus.clone();
        match &self.doubt {
            Some(doubt) => Finding::new(place, message + doubt).severity(Severity::Info),
            None => Finding::new(place, message),
        }
    }
}

impl Survey<'_> {
    /// Whether the exchange's rules are the measure of `statement`.
    pub fn binds(&self, statement: &Statement) -> bool {
        !follows_other_rules(self.cx.doc, statement.focus.start)
    }

    /// The statements on `topic` that fall short, but for those that follow other rules.
    pub fn suspects<'s>(
        &'s self,
        topic: Topic,
        falls_short: impl Fn(&Statement) -> bool,
    ) -> Vec<Suspect<'s>> {
        let all = self.on(topic);
        let mut short = all.iter().filter(|it| falls_short(it) && self.binds(it)).peekable();
        if short.peek().is_none() {
            return Vec::new();
        }
        let is_sound = |it: &&Statement| {
            let is_whole = it.figure.is_some() || topic.gauge().is_none();
            it.stance == Stance::Affirms && is_whole && !falls_short(it)
        };
        let sound = [all.iter().find(is_sound), all.iter().rfind(is_sound)];
        let suspect = |statement: &'s Statement| {
            let is_apart = |other: &&Statement| other.range != statement.range;
            let sound = sound.into_iter().flatten().find(is_apart);
            Suspect { statement, doubt: self.doubt(statement, sound) }
        };
        short.map(suspect).collect()
    }

    fn doubt(&self, statement: &Statement, sound: Option<&Statement>) -> Option<String> {
        let (cx, lang) = (self.cx, self.cx.lang);
        if rests_on_silence(statement) && defers_after(cx.doc, statement.focus.start) {
            return Some(tr!(
                lang,
                "此处援引了其他规定，所缺的内容可能写在其中，请人工核对。",
                " It defers to other rules, which may supply the rest; please check it by hand."
            ));
        }
        let unknown = statement.unknown_words(cx.model);
        let words: Vec<&str> = unknown.iter().map(|run| cx.doc.text(run)).collect();
        let enough = if sound.is_some() { UNKNOWN_BESIDE_A_SOUND_ONE } else { UNKNOWN_ALONE };
        if words.iter().map(|word| word.chars().count()).sum::<usize>() < enough {
            return None;
        }
        const MOST_SHOWN: usize = 3;
        let words = words[..words.len().min(MOST_SHOWN)].join("”“");
        let doubt = tr!(
            lang,
            "句中的“{words}”未能读懂，说的可能是另一回事，请人工核对。",
            " “{words}” was not understood, so this may be about something else; please check it by hand."
        );
        Some(match sound.map(|it| cx.cite(it.node)) {
            Some(other) => {
                tr!(lang, "{doubt}{other}的写法符合规则。", "{doubt} {other} follows the rule.")
            }
            None => doubt,
        })
    }
}

/// Whether it falls short only by what it leaves unsaid: the shareholders, or the rest of a ban.
fn rests_on_silence(statement: &Statement) -> bool {
    statement.stance == Stance::Presumes
        || (statement.topic, statement.stance) == (Topic::AssistanceBan, Stance::Narrows)
}

#[cfg(test)]
mod tests {
    use crate::rules::exchange::testing::*;
    use crate::{Severity, find_rule, testing};

    const SOUND: &str = "决议须经非关联董事过半数通过。\n第三条 ";
    const ASIDE: &str = "更换记录人员，须经半数以上非关联董事同意。";

    #[test]
    fn a_note_names_the_unknown_words_and_offers_no_fix() {
        let found =
            fires(find_rule("exchange/board-vote").unwrap(), SSE, &format!("{SOUND}{ASIDE}"));
        assert_eq!((found.severity, found.fix), (Severity::Info, None));
        assert!(found.message.contains("“更换记录”") && found.message.contains("第二条的写法"));
    }

    #[test]
    fn a_doubtful_sentence_does_not_take_the_place_of_a_sure_one() {
        let text = policy(SSE, &format!("{SOUND}{ASIDE}重大交易须经三分之一以上非关联董事同意。"));
        let found = testing::findings(find_rule("exchange/board-vote").unwrap(), &text);
        let sure: Vec<_> = found.iter().filter(|it| it.severity == Severity::Warning).collect();
        assert!(matches!(sure[..], [it] if it.message.contains("三分之一")), "{found:#?}");
    }

    #[test]
    fn what_is_left_to_another_document_is_a_note() {
        let article = "为关联人提供担保，由董事会审议。此后的程序依照《公司章程》办理。";
        let found = fires(find_rule("exchange/guarantee").unwrap(), SSE, article);
        assert_eq!(found.severity, Severity::Info);
    }
}
