//! Reading the numbered steps of one reference: 第五条, 第（二）项, 附件3.

use tiaowen_syntax::ProseRange;
use tiaowen_syntax::numeral::{self, Script};

use super::{Link, MAX_STEPS, Scanner};
use crate::references::{Anchor, Step, Unit};

/// Each unit's word, and the characters after which it is part of another word (条例, 项目).
const UNITS: [(&str, Unit, &str); 9] = [
    ("条", Unit::Article, "例件约线"),
    ("款", Unit::Paragraph, "式"),
    ("项", Unit::Item, "目"),
    ("目", Unit::SubItem, "标的录"),
    ("小项", Unit::SubItem, ""),
    ("点", Unit::SubItem, "钟"),
    ("章", Unit::Chapter, "程"),
    ("节", Unit::Section, "课约能日点目"),
    ("编", Unit::Part, "制号码写辑"),
];
/// What shows that 第二条 or 第一项 counts things: 第二条生产线.
const COUNTED: [&str; 10] =
    ["生产线", "产线", "流水线", "防线", "红线", "航线", "议案", "议程", "提案", "产品"];

impl Scanner<'_> {
    pub(super) fn steps(&self, mut at: usize) -> Vec<Step> {
        let mut steps: Vec<Step> = Vec::new();
        while let Some(step) = self.step(at).filter(|_| steps.len() < MAX_STEPS) {
            if let Some(outer) = steps.last() {
                // A part of an item is called 款 or 项 as often as 目.
                let descends = step.unit > outer.unit
                    || outer.unit >= Unit::Item
                        && step.unit >= Unit::Paragraph
                        && step.bracketed != outer.bracketed;
                let is_announced = step.bracketed
                    || self.prose[at..].starts_with('第')
                    || step.unit_word.is_some();
                if !descends
                    || !is_announced
                    || outer.unit_word.is_none() && step.unit_word.is_none()
                {
                    break;
                }
            }
            at = step.range.end;
            at += ["中的第", "的第", "中第", "项下第"]
                .iter()
                .find(|link| self.prose[at..].starts_with(**link))
                .map_or(0, |link| link.len() - '第'.len_utf8());
            steps.push(step);
        }
        steps
    }

    /// A step with no unit word is taken for an item until `share_units` knows better.
    pub(super) fn step(&self, start: usize) -> Option<Step> {
        let skip = |at: usize, c: char| self.prose[at..].starts_with(c).then(|| at + c.len_utf8());
        let at = skip(start, '第').unwrap_or(start);
        let opened = skip(at, '（');
        let numeral_start = opened.unwrap_or(at);
        let (prefix, value, script, numeral_end) = self.number(numeral_start)?;
        let mut end = if opened.is_some() { skip(numeral_end, '）')? } else { numeral_end };
        let unit = self.unit(end);
        let mut insert = 0;
        if let Some((unit, word)) = &unit {
            end = word.end;
            let written =
                skip(end, '之').and_then(|at| Some((at, numeral::read(&self.prose[at..])?)));
            // In 第五条之一的 the 之一 is taken as a number; the resolver drops it if no such article exists.
            if let Some((at, numeral)) = written.filter(|_| *unit == Unit::Article) {
                (insert, end) = (numeral.value, at + numeral.len);
            }
        }
        let (unit, unit_word) = unit.map_or((Unit::Item, None), |(unit, word)| (unit, Some(word)));
        let (range, numeral) = (start..end, numeral_start..numeral_end);
        Some(Step {
            unit,
            prefix,
            value,
            insert,
            script,
            bracketed: opened.is_some(),
            range,
            numeral,
            unit_word,
            node: None,
        })
    }

    fn number(&self, at: usize) -> Option<(Vec<u32>, u32, Script, usize)> {
        if let Some(c @ '①'..='⑳') = self.prose[at..].chars().next() {
            return Some((
                Vec::new(),
                c as u32 - '①' as u32 + 1,
                Script::Circled,
                at + c.len_utf8(),
            ));
        }
        let mut last = numeral::read(&self.prose[at..])?;
        let (mut prefix, mut end) = (Vec::new(), at + last.len);
        while last.script == Script::Arabic
            && prefix.len() < MAX_STEPS
            && let Some(next) = self.prose[end..]
                .strip_prefix('.')
                .and_then(numeral::read)
                .filter(|next| next.script == Script::Arabic)
        {
            prefix.push(last.value);
            (last, end) = (next, end + 1 + next.len);
        }
        let is_year = last.script != Script::Chinese && last.value > 1900;
        (last.value > 0 && !is_year).then_some((prefix, last.value, last.script, end))
    }

    pub(super) fn unit(&self, at: usize) -> Option<(Unit, ProseRange)> {
        let rest = &self.prose[at..];
        let (word, unit, followers) =
            UNITS.into_iter().find(|(word, ..)| rest.starts_with(word))?;
        let rest = &rest[word.len()..];
        let counts_things = !self.prose[..at].ends_with('）')
            && COUNTED.iter().any(|thing| rest.starts_with(thing));
        (!rest.starts_with(|c| followers.contains(c)) && !counts_things
            || rest.starts_with("约定")
            || rest.starts_with("的规定"))
        .then_some((unit, at..at + word.len()))
    }

    pub(super) fn annex(&self, at: usize) -> Option<Link> {
        let word =
            ["附件", "附表", "附录"].into_iter().find(|word| self.prose[at..].starts_with(word))?;
        let after = at + word.len();
        let numbered = self.step(after).filter(|step| {
            step.unit_word.is_none()
                && !self.prose[step.range.end..]
                    .starts_with(['份', '式', '并', '致', '同', '起', '经', '般', '律', '年'])
        });
        let is_pointed_at = self.prose[self.start..at].ends_with('见');
        let unnumbered = || Step {
            unit: Unit::Annex,
            prefix: Vec::new(),
            value: 0,
            insert: 0,
            script: Script::Arabic,
            bracketed: false,
            range: at..after,
            numeral: after..after,
            unit_word: None,
            node: None,
        };
        let step = numbered.or_else(|| is_pointed_at.then(unnumbered))?;
        let step = Step {
            unit: Unit::Annex,
            range: at..step.range.end,
            unit_word: Some(at..after),
            ..step
        };
        Some(Link {
            range: step.range.clone(),
            anchor: Anchor::None,
            steps: vec![step],
            ends_range: false,
        })
    }
}
