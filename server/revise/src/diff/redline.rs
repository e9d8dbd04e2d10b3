//! What changed within one row, token by token.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashMap;
use similar::{Algorithm, DiffTag, capture_diff_slices};
use tiaowen_meaning::Model;
use tiaowen_meaning::references::ReferenceId;
use tiaowen_syntax::NodeId;

use super::Mark;
use super::tokens::{Class, Token, tokenize, whole};
use super::words::Usage;
use crate::Both;

/// An unchanged scrap of up to this many characters between two larger changes is chance.
const SCRAP_CHARS: usize = 4;

/// For each new reference that kept its target, the old one.
pub(super) type Followed = FxHashMap<ReferenceId, ReferenceId>;

#[derive(Debug, Clone)]
pub(super) struct Hunk {
    pub mark: Mark,
    pub tokens: Both<Range<usize>>,
}

/// The hunks cover all tokens of both sides, in order.
pub(super) struct Redline<'a> {
    pub tokens: Both<Vec<Token<'a>>>,
    pub hunks: Vec<Hunk>,
}

impl<'a> Redline<'a> {
    pub fn new(
        models: Both<&'a Model>,
        lines: Both<&[NodeId]>,
        followed: &Followed,
        usage: &Usage,
    ) -> Self {
        if let (&[old], &[new]) = (lines.old, lines.new) {
            let tokens = Both::new(whole(&models.old.doc, old), whole(&models.new.doc, new));
            if tokens.old.text == tokens.new.text {
                let hunks = vec![Hunk { mark: Mark::Same, tokens: Both::new(0..1, 0..1) }];
                return Redline { tokens: tokens.map(|token| vec![token]), hunks };
            }
        }
        let tokens = models.zip(lines).map(|(model, lines)| tokenize(model, lines, usage));
        let former = |token: &Token| match token.class {
            Class::Citation(id) => followed.get(&id).copied(),
            _ => None,
        };
        let mut numbers: FxHashMap<Cow<str>, usize> = FxHashMap::default();
        let mut number = |token: &Token<'a>, former: Option<ReferenceId>| {
            let key = match former {
                Some(old) => models.old.doc.text(&models.old.references[old].range).into(),
                None if token.class == Class::Number => "\n".into(),
                None => token.key(),
            };
            let next = numbers.len();
            *numbers.entry(key).or_insert(next)
        };
        let old: Vec<usize> = tokens.old.iter().map(|token| number(token, None)).collect();
        let new: Vec<usize> = tokens.new.iter().map(|token| number(token, former(token))).collect();
        let mut hunks = Vec::new();
        for (tag, old, new) in
            capture_diff_slices(Algorithm::Myers, &old, &new).iter().map(|op| op.as_tag_tuple())
        {
            if tag != DiffTag::Equal {
                push(&mut hunks, Mark::Edited, Both::new(old.len(), new.len()));
                continue;
            }
            for (old, new) in tokens.old[old].iter().zip(&tokens.new[new]) {
                let mark = match old.class {
                    _ if old.text == new.text || old.key() == new.key() => Mark::Same,
                    Class::Citation(id) if former(new) != Some(id) => Mark::Edited,
                    _ => Mark::Renumbered,
                };
                push(&mut hunks, mark, Both::new(1, 1));
            }
        }
        Redline { tokens, hunks }
    }

    pub fn tokens_of(&self, hunk: &Hunk) -> Both<&[Token<'a>]> {
        self.tokens.as_ref().zip(hunk.tokens.clone()).map(|(tokens, range)| &tokens[range])
    }

    pub fn edits(&self) -> impl Iterator<Item = Both<&[Token<'a>]>> {
        self.hunks.iter().filter(|hunk| hunk.mark == Mark::Edited).map(|hunk| self.tokens_of(hunk))
    }

    /// Turns the shortest edit script into the one that a drafter would have marked.
    pub fn tidy(&mut self) {
        self.absorb_scraps();
        for at in 1..self.hunks.len() {
            self.slide_to_clause(at);
        }
        self.hunks.retain(|hunk| !hunk.tokens.old.is_empty() || !hunk.tokens.new.is_empty());
        for at in 0..self.hunks.len() {
            if self.hunks[at].mark == Mark::Edited {
                self.hunks[at].mark = self.weigh(&self.hunks[at]);
            }
        }
    }

    fn chars(&self, hunk: &Hunk) -> usize {
        let count = |tokens: &[Token]| tokens.iter().map(|token| token.text.chars().count()).sum();
        let sizes: Both<usize> = self.tokens_of(hunk).map(count);
        sizes.old.max(sizes.new)
    }

    fn absorb_scraps(&mut self) {
        let mut kept: Vec<(Hunk, usize)> = Vec::new();
        for hunk in &self.hunks {
            kept.push((hunk.clone(), self.chars(hunk)));
            while let [.., (before, left), (scrap, size), (after, right)] = &kept[..]
                && [before.mark, scrap.mark, after.mark] == [Mark::Edited, Mark::Same, Mark::Edited]
                && (*size <= SCRAP_CHARS && size < left.min(right)
                    || *size == 1 && left + right > 4)
                && self.tokens_of(scrap).new.iter().all(|token| token.class != Class::Number)
            {
                let ends = before.tokens.clone().zip(after.tokens.clone());
                let whole = Hunk { mark: Mark::Edited, tokens: ends.map(|(a, b)| a.start..b.end) };
                let size = left + size + right;
                kept.truncate(kept.len() - 3);
                kept.push((whole, size));
            }
        }
        self.hunks = kept.into_iter().map(|(hunk, _)| hunk).collect();
    }

    /// Text added to or cut from a passage that begins alike can be marked in several places. This
    /// moves the mark back to where a clause begins, if it can go there.
    fn slide_to_clause(&mut self, at: usize) {
        let [before, hunk, after, ..] = &self.hunks[at - 1..] else { return };
        let (tokens, range) = match &hunk.tokens {
            Both { old, new } if old.is_empty() => (&self.tokens.new, new),
            Both { old, new } if new.is_empty() => (&self.tokens.old, old),
            _ => return,
        };
        if [before.mark, hunk.mark, after.mark] != [Mark::Same, Mark::Edited, Mark::Same] {
            return;
        }
        let opens = |at: usize| {
            at == 0
                || tokens[at - 1].line != tokens[at].line
                || tokens[at - 1].class == Class::Punctuation
        };
        let can_slide =
            |&by: &usize| by == 0 || tokens[range.start - by].text == tokens[range.end - by].text;
        let mut reach = (0..=before.tokens.old.len()).take_while(can_slide);
        let Some(by) = reach.find(|by| opens(range.start - by)) else { return };
        let shift = |at: usize, start: usize, end: usize| {
            self.hunks[at].tokens.clone().map(|range| range.start - start..range.end - end)
        };
        let shifted = [shift(at - 1, 0, by), shift(at, by, by), shift(at + 1, by, 0)];
        self.hunks[at - 1..]
            .iter_mut()
            .zip(shifted)
            .for_each(|(hunk, tokens)| hunk.tokens = tokens);
    }

    /// An edit to item numbers alone, or to the mark that closes a line, changes no meaning.
    fn weigh(&self, hunk: &Hunk) -> Mark {
        let edited = self.tokens_of(hunk);
        let all =
            |class: Class| edited.old.iter().chain(edited.new).all(|token| token.class == class);
        let ends = self.tokens.as_ref().zip(hunk.tokens.as_ref()).map(|(tokens, range)| {
            let next = tokens.get(range.end);
            next.is_none_or(|next| range.end > 0 && tokens[range.end - 1].line != next.line)
        });
        // The same characters can be cut differently, as when only one side reads （一） as a label.
        let spelled = edited.map(|tokens| tokens.iter().map(Token::key).collect::<String>());
        if spelled.old == spelled.new {
            Mark::Same
        } else if all(Class::Number) {
            Mark::Renumbered
        } else if all(Class::Punctuation) && (ends.old || ends.new) {
            Mark::Punctuation
        } else {
            Mark::Edited
        }
    }
}

/// Adds so many tokens of each side, to the last hunk if it has the same mark.
fn push(hunks: &mut Vec<Hunk>, mark: Mark, counts: Both<usize>) {
    let ends =
        hunks.last().map_or(Both::new(0, 0), |last| last.tokens.as_ref().map(|range| range.end));
    let same = hunks.pop_if(|last| last.mark == mark);
    let starts = same.map_or(ends, |same| same.tokens.map(|range| range.start));
    let tokens = starts.zip(ends).zip(counts).map(|((start, end), count)| start..end + count);
    hunks.push(Hunk { mark, tokens });
}
