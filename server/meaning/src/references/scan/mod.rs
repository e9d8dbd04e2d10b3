//! Finding citations in the prose, without regard to whether their targets exist.

mod steps;

use std::sync::LazyLock;

use tiaowen_syntax::numeral::{self, Script};
use tiaowen_syntax::{Document, Kind, NodeId, ProseRange};

use super::{Anchor, Citation, Reference, ReferenceId, References, Resolution, Step, Unit, scope};
use crate::lexicon::Lexicon;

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
const MAX_STEPS: usize = 8;

/// What a citation may begin with.
static OPENERS: LazyLock<Lexicon<()>> = LazyLock::new(|| {
    Lexicon::new("第 本 前 上 该 同 附 0 1 2 3 4 5 6 7 8 9".split(' ').map(|opener| (opener, ())))
});

pub(super) fn scan(doc: &Document) -> References {
    let mut found = References::default();
    for id in
        doc.ids().filter(|&id| matches!(doc[id].kind, Kind::Paragraph | Kind::Item | Kind::Row))
    {
        let body = &doc[id].body;
        let scanner = Scanner { prose: &doc.prose()[..body.end], start: body.start };
        let mut done = body.start;
        for (opener, ()) in OPENERS.find_all(doc.text(body)) {
            let at = body.start + opener.start;
            if at >= done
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
