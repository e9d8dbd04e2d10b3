//! Finding citations in the prose, without regard to whether their targets exist.

use tiaowen_syntax::numeral::{self, Script};
use tiaowen_syntax::{Document, Kind, NodeId, ProseRange};

use super::{Anchor, Citation, Reference, ReferenceId, References, Resolution, Step, Unit, scope};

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
const LIST_JOINTS: [&str; 9] = ["、", "以及", "或者", "和", "及", "或", "与", "/", "，"];
const RANGE_JOINTS: [&str; 7] = ["至", "到", "—", "－", "-", "～", "~"];
/// Characters that make 本, 前, 上 or 同 the end of another word: 成本, 提前, 以上, 合同.
const WORD_STARTS: [(char, &str); 4] = [
    ('本', "基成资文样版根股副正"),
    ('前', "提目之以当日此事年月"),
    ('上', "以线网"),
    ('同', "合共不相"),
];
/// What shows that 该项 or 上款 is a provision, and not "this item of income".
const POINTERS: [&str; 12] =
    ["第", "（", "所述", "所列", "所称", "所指", "所规", "所定", "规定", "的规定", "中所", "中规"];
/// What shows that 第二条 or 第一项 counts things: 第二条生产线.
const COUNTED: [&str; 10] =
    ["生产线", "产线", "流水线", "防线", "红线", "航线", "议案", "议程", "提案", "产品"];
const MAX_STEPS: usize = 8;

pub(super) fn scan(doc: &Document) -> References {
    let mut found = References::default();
    for id in
        doc.ids().filter(|&id| matches!(doc[id].kind, Kind::Paragraph | Kind::Item | Kind::Row))
    {
        let body = &doc[id].body;
        let scanner = Scanner { prose: &doc.prose()[..body.end], start: body.start };
        let mut done = body.start;
        for (offset, c) in doc.text(body).char_indices() {
            let at = body.start + offset;
            let may_open =
                matches!(c, '第' | '本' | '前' | '上' | '该' | '同' | '附') || c.is_ascii_digit();
            if may_open
                && at >= done
                && let Some(links) = scanner.citation(at)
            {
                done = links.last().map_or(at, |link| link.range.end);
                record(doc, &mut found, id, at..done, links);
            }
        }
    }
    found
}

/// One reference as written, before it inherits anything.
struct Link {
    range: ProseRange,
    anchor: Anchor,
    steps: Vec<Step>,
    ends_range: bool,
}

impl Link {
    /// Whether the last step waits for a later one to say its unit, as in 第一、二款.
    fn lacks_unit(&self) -> bool {
        self.steps.last().is_some_and(|step| step.unit_word.is_none() && step.unit != Unit::Annex)
    }
}

fn record(
    doc: &Document,
    found: &mut References,
    from: NodeId,
    range: ProseRange,
    links: Vec<Link>,
) {
    let first = found.references.len();
    let scope = scope::of(doc, found, from, &range, links[0].anchor);
    for link in links {
        let before = found.references[first..].last();
        let (anchor, mut steps) =
            before.map_or((link.anchor, Vec::new()), |before| inheritance(before, &link.steps[0]));
        let inherited = steps.len();
        steps.extend(link.steps);
        found.references.push(Reference {
            id: ReferenceId(found.references.len()),
            citation: found.citations.len(),
            range: link.range,
            from,
            anchor,
            steps,
            inherited,
            ends_range: link.ends_range,
            calls_item_a_paragraph: false,
            resolution: Resolution::External,
        });
    }
    found.citations.push(Citation { range, scope, references: first..found.references.len() });
}

/// What a reference that begins with `head` takes over from the one before it.
fn inheritance(before: &Reference, head: &Step) -> (Anchor, Vec<Step>) {
    let same_level = before
        .steps
        .iter()
        .rposition(|step| step.unit == head.unit && step.bracketed == head.bracketed);
    let larger = before.steps.iter().take_while(|step| step.unit < head.unit).count();
    // Articles are numbered through the whole instrument, whatever chapter was cited before.
    let kept = if head.unit == Unit::Article { 0 } else { same_level.unwrap_or(larger) };
    let anchor = match before.anchor {
        Anchor::This(unit) | Anchor::Previous(unit, _) | Anchor::Same(unit)
            if unit >= head.unit =>
        {
            Anchor::None
        }
        anchor => anchor,
    };
    (anchor, before.steps[..kept.min(MAX_STEPS)].to_vec())
}

/// Reads one node's body, which runs from `start` to the end of `prose`.
struct Scanner<'a> {
    prose: &'a str,
    start: usize,
}

impl Scanner<'_> {
    fn citation(&self, at: usize) -> Option<Vec<Link>> {
        let mut links = vec![self.annex(at).or_else(|| self.first_link(at))?];
        while let Some(link) = links.last().and_then(|last| self.next_link(last)) {
            links.push(link);
        }
        share_units(&mut links);
        Some(links).filter(|links| !links.is_empty())
    }

    fn first_link(&self, at: usize) -> Option<Link> {
        let (anchor, after) = self.anchor(at).unwrap_or((Anchor::None, at));
        let rest = &self.prose[after..];
        let opens = match anchor {
            // 6.3.7条 is cited without 第, but no other number is.
            Anchor::None if !rest.starts_with('第') => {
                let is_whole_number =
                    !self.prose[self.start..at].ends_with(|c: char| c.is_ascii_digit() || c == '.');
                rest.starts_with(|c: char| c.is_ascii_digit())
                    && is_whole_number
                    && self.step(at).is_some_and(|step| !step.prefix.is_empty())
            }
            Anchor::None => true,
            _ => rest.trim_start_matches(['的', '中']).starts_with(['第', '（']),
        };
        let skipped = if anchor == Anchor::None {
            0
        } else {
            rest.len() - rest.trim_start_matches(['的', '中']).len()
        };
        let steps = if opens { self.steps(after + skipped) } else { Vec::new() };
        if steps.is_empty() && matches!(anchor, Anchor::None | Anchor::Above) {
            return None;
        }
        Some(Link {
            range: at..steps.last().map_or(after, |step| step.range.end),
            anchor,
            steps,
            ends_range: false,
        })
    }

    fn next_link(&self, last: &Link) -> Option<Link> {
        let rest = &self.prose[last.range.end..];
        let joint =
            |joints: &[&'static str]| joints.iter().copied().find(|joint| rest.starts_with(joint));
        let range_joint = joint(&RANGE_JOINTS);
        // （一）（二） needs no joint.
        let abuts = rest.starts_with('（') && last.steps.last().is_some_and(|step| step.bracketed);
        let joint = range_joint.or_else(|| joint(&LIST_JOINTS)).or(abuts.then_some(""))?;
        let at = last.range.end + joint.len();
        let steps = self.steps(at);
        let head = steps.first()?;
        let is_announced = self.prose[at..].starts_with('第');
        let continues = match last.steps.last() {
            _ if joint == "，" => {
                is_announced
                    && head.unit_word.is_some()
                    && !last.lacks_unit()
                    && !last.steps.is_empty()
            }
            Some(step) => {
                step.unit != Unit::Annex && (is_announced || step.bracketed == head.bracketed)
            }
            None => is_announced,
        };
        continues.then(|| Link {
            range: at..steps[steps.len() - 1].range.end,
            anchor: Anchor::None,
            steps,
            ends_range: range_joint.is_some(),
        })
    }

    fn anchor(&self, at: usize) -> Option<(Anchor, usize)> {
        let rest = &self.prose[at..];
        if let Some(word) =
            ["上述", "前述", "上列", "前列"].iter().find(|word| rest.starts_with(**word))
        {
            return Some((Anchor::Above, at + word.len()));
        }
        let c = rest.chars().next()?;
        let mut after = at + c.len_utf8();
        let mut count = 1;
        if matches!(c, '前' | '上') {
            let two = self.prose[after..].starts_with('两').then_some((2, '两'.len_utf8()));
            if let Some((value, len)) =
                two.or_else(|| numeral::read(&self.prose[after..]).map(|n| (n.value, n.len)))
            {
                (count, after) = (value, after + len);
            }
        }
        let (unit, word) = self.unit(after).filter(|(unit, _)| *unit != Unit::SubItem)?;
        let before = &self.prose[self.start..at];
        let ends_a_word = WORD_STARTS
            .iter()
            .any(|&(end, starts)| end == c && before.ends_with(|c| starts.contains(c)));
        let next = &self.prose[word.end..];
        let begins_a_word = unit == Unit::Article && next.starts_with('款')
            || unit == Unit::Paragraph && next.starts_with('项') && !next.starts_with("项目");
        let points = POINTERS.iter().any(|word| next.starts_with(word));
        let anchor = match c {
            _ if ends_a_word || begins_a_word => return None,
            '本' => Anchor::This(unit),
            // 前三项 may as well be the three largest of something.
            '前' if (1..10).contains(&count) && (count == 1 || unit != Unit::Item || points) => {
                Anchor::Previous(unit, count)
            }
            '上' if count == 1 && points => Anchor::Previous(unit, count),
            '该' | '同' if points => Anchor::Same(unit),
            _ => return None,
        };
        Some((anchor, word.end))
    }

    fn steps(&self, mut at: usize) -> Vec<Step> {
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

    /// A step with no unit word is taken for an item until [`share_units`] knows better.
    fn step(&self, start: usize) -> Option<Step> {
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

    fn unit(&self, at: usize) -> Option<(Unit, ProseRange)> {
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

    fn annex(&self, at: usize) -> Option<Link> {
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

/// Gives 第一 the unit of 第一、二款, and drops trailing numbers that turn out to have none.
fn share_units(links: &mut Vec<Link>) {
    while let Some(last) = links.last_mut().filter(|last| last.lacks_unit()) {
        let is_item =
            last.steps.last().is_some_and(|step| step.bracketed || step.script == Script::Circled);
        if is_item {
            break;
        }
        last.steps.pop();
        match (last.steps.last(), last.anchor) {
            (Some(step), _) => last.range.end = step.range.end,
            (None, Anchor::None | Anchor::Above) => drop(links.pop()),
            // What is left is the anchor, which is two characters long or, as 前两款, three.
            (None, anchor) => {
                last.range.end = last.range.start
                    + if matches!(anchor, Anchor::Previous(_, 2..)) { 9 } else { 6 }
            }
        }
    }
    for at in (1..links.len()).rev() {
        let head = links[at].steps[0].clone();
        if links[at - 1].lacks_unit()
            && let Some(step) =
                links[at - 1].steps.last_mut().filter(|step| step.bracketed == head.bracketed)
        {
            step.unit = head.unit;
        }
    }
}
