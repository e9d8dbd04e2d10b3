//! The signs that speak for or against a candidate target, and what each weighs.

use std::sync::LazyLock;

use super::Level;
use super::roles::ROLES;

macro_rules! signs {
    ($($(#[$doc:meta])* $sign:ident)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(super) enum Sign { $($(#[$doc])* $sign),* }
        const NAMES: &[&str] = &[$(stringify!($sign)),*];
    };
}

signs! {
    /// The rare pairs that it shares with the words near the citation, and with those further off.
    SharedNear SharedFar
    /// The share of the clause after the citation that it holds.
    CoversClause
    RarestPair LongestPhrase
    /// Pairs shared with its opening words, and with parts of it that are not the cited ones.
    SharedWithOpening SharedWithRest
        /// Pairs shared with its first sentence, and with the one duty in it that has most of them.
    SharedWithFirstSentence SharedWithDuty
    /// It says the shared pairs again and again: those near the citation, and those of its clause.
    RepeatsNear RepeatsClause
    /// It holds the first word of what it is said to hold.
    HoldsHead
        /// It leads into a list with the noun that it is said to hold.
    ListsHead
    /// The share of the quoted words that it holds.
    HoldsQuotes
    /// It defines the term that it is said to hold.
    DefinesTerm
    Length ItemLength
    /// It lacks the cited paragraph or item.
    LacksPart
    /// 第一款 is cited, and it has no other.
    OnlyParagraph
    /// An item is cited with no paragraph, and it has several.
    ItemWithoutParagraph
    /// It is cited whole, and has several paragraphs or a list.
    HasParagraphs HasList
    /// 所列 or 之一 is said of it, and it has a list.
    ListAsked
    /// It is the last entry of a list, and a catch-all.
    CatchAll
    /// The citation stands in the cited part of it, or in another part.
    CitesItself HoldsCitation
    JustBefore Later Distance SameChapter FirstOfItsGroup
    /// It is just before and cited alone, so that 前款 or 前项 would have done.
    CouldBePrevious
        /// It states the purpose, or when the text takes effect.
    FirstOrLast
    /// A breach of it is spoken of, and it lays down a sanction itself.
    BreachOfSanction
    /// The citing provision lays down a sanction, and it states a duty.
    DutyForSanction
    /// It cites the same number or the same parts, so it is the citing provision's peer.
    CitesTheSame
    /// It ends a range, and the provision beyond it would fit as well.
    RangeGoesOn
    /// It is an item, and the roles that it shows are those of its whole list.
    RoleOfLeadIn
    /// The provisions cited with it are alike, and start where a chapter or list does.
    Cohesion StartsGroup
        /// The entries cited with it are not all and only of the sort asked for, or lack one that is
    /// always cited for that sort.
    Misfits LacksStaple
    /// It is the highest item cited and the last of its list; and how much of that list is cited.
    ClosesList ClosesCitedList
}

/// The signs above, then one for each role that is asked for and shown.
pub const SIGN_COUNT: usize = NAMES.len() + ROLES.len();

/// How strongly each sign shows.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Signs(pub [f32; SIGN_COUNT]);

impl Signs {
    pub const NONE: Signs = Signs([0.0; SIGN_COUNT]);

    pub fn names() -> impl Iterator<Item = String> {
        let roles = ROLES.iter().map(|role| format!("Role:{}", role.id));
        NAMES.iter().map(|name| name.to_string()).chain(roles)
    }

    pub(super) fn get(&self, sign: Sign) -> f32 {
        self.0[sign as usize]
    }

    pub(super) fn set(&mut self, sign: Sign, value: impl Into<f32>) {
        self.0[sign as usize] = value.into();
    }

    pub(super) fn role(&self, place: usize) -> f32 {
        self.0[NAMES.len() + place]
    }

    /// Whether the reference would dangle or cite itself.
    pub(super) fn rule_out(&self) -> bool {
        self.get(Sign::LacksPart) + self.get(Sign::CitesItself) > 0.0
    }

    pub(super) fn scaled(self, scale: f32) -> Signs {
        Signs(self.0.map(|value| value * scale))
    }

    pub(super) fn plus(&self, other: &Signs) -> Signs {
        Signs(std::array::from_fn(|sign| self.0[sign] + other.0[sign]))
    }

    /// Weakens all but the signs that rule a candidate out.
    pub(super) fn share_among(&mut self, members: usize) {
        let kept = [Sign::LacksPart, Sign::OnlyParagraph].map(|sign| (sign, self.get(sign)));
        *self = self.scaled(member_share(members));
        kept.into_iter().for_each(|(sign, value)| self.set(sign, value));
    }

    pub(super) fn roles(&mut self) -> &mut [f32] {
        &mut self.0[NAMES.len()..]
    }

    /// The log-odds of being the target, up to a constant that all candidates share.
    pub(super) fn weigh(&self, level: Level) -> f32 {
        self.0.iter().zip(&WEIGHTS[level as usize]).map(|(value, weight)| value * weight).sum()
    }
}

/// The members of a list share one wording, so each is weaker evidence than a lone citation.
pub(super) fn member_share(members: usize) -> f32 {
    (members as f32).powf(-0.4)
}

fn weight_rows() -> impl Iterator<Item = std::str::SplitAsciiWhitespace<'static>> {
    let lines = include_str!("weights.txt").lines();
    lines.filter(|line| !line.starts_with('#')).map(str::split_ascii_whitespace)
}

/// For each level.
static WEIGHTS: LazyLock<[[f32; SIGN_COUNT]; 2]> = LazyLock::new(|| {
    let mut weights = [[0.0; SIGN_COUNT]; 2];
    for (place, row) in weight_rows().take(SIGN_COUNT).enumerate() {
        for (level, weight) in weights.iter_mut().zip(row.skip(1)) {
            level[place] = weight.parse().unwrap_or_default();
        }
    }
    weights
});

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_has_two_weights_for_each_sign_in_order() {
        let rows: Vec<Vec<&str>> = weight_rows().map(Iterator::collect).collect();
        assert_eq!(
            rows.iter().map(|row| row[0]).collect::<Vec<_>>(),
            Signs::names().collect::<Vec<_>>()
        );
        for row in rows {
            assert_eq!(row[1..].iter().filter(|weight| weight.parse::<f32>().is_ok()).count(), 2);
        }
    }
}
