//! Guarantees and assistance of any size: 为关联人提供担保的，不论数额大小…; 不得为关联人提供财务资助.

use super::Reader;
use super::draft::Draft;
use super::statements::Statement;
use super::tokens::{Token, has, phrase_start};
use super::vocabulary::Word;
use crate::approval::{DealKind, Outcome};

impl Reader<'_> {
    pub(super) fn read_special_kind(&mut self, mut draft: Draft, statement: &Statement) {
        let tokens = statement.tokens;
        let is_kind = |token: &Token| matches!(token.word(), Some(Word::Kind(_)));
        let Some(kind_at) = tokens.iter().position(is_kind) else { return };
        let lead = &tokens[phrase_start(tokens, kind_at)..kind_at];
        let party = lead.iter().rfind(|token| token.is_party());
        if !self.is_for_related(statement, party, &tokens[kind_at]) {
            return;
        }
        if has(lead, Word::Forbid) {
            // 不得为董事、控股股东等关联人… bans less.
            let is_for_all = party.is_some_and(|party| {
                !self.doc.prose()[..party.range.start].ends_with(['等', '其', '他', '、', '及'])
            });
            if is_for_all && draft.kinds.contains(&DealKind::Assistance) {
                self.drafts.push(Draft { outcomes: vec![Outcome::Ban], ..draft });
            }
            return;
        }
        // 董事会审议为关联人提供担保的事项时，…
        let opening = self.doc.text(&statement.range).split('，').next().unwrap_or("");
        let sets_a_scene = opening.ends_with('时')
            && tokens[..kind_at].iter().any(|token| matches!(token.word(), Some(Word::Body(_))));
        draft.outcomes.retain(|&outcome| outcome != Outcome::Audit);
        // A lead-in speaks for the opening words of an item, not for all that is said after them.
        let is_required = !statement.outcomes().is_empty()
            || statement.range.start == self.doc[draft.origin.node].body.start;
        if !draft.outcomes.is_empty()
            && is_required
            && !sets_a_scene
            && self.cases_in(statement) <= 1
        {
            self.drafts.push(draft);
        }
    }

    /// Whether the company gives the guarantee or assistance, and a related party gets it.
    fn is_for_related(&self, statement: &Statement, party: Option<&Token>, kind: &Token) -> bool {
        let words = self.doc.text(&(statement.range.start..kind.range.start));
        let is_given_to_party = party.is_some_and(|party| {
            let (before, after) = words.split_at(party.range.start - statement.range.start);
            before.contains(['为', '向', '对', '给']) && !after.contains(['为', '向'])
        });
        let is_cell =
            words.starts_with('|') && words.trim_start_matches(['|', '提', '供']).is_empty();
        let is_the_subject = words.trim_start_matches(['公', '司', '的', '提', '供']) == "关联";
        is_given_to_party || is_the_subject || is_cell
    }
}
