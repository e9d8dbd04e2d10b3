//! The words around a citation, parted by how much they say about its target.

use tiaowen_syntax::{Document, Kind, NodeId, ProseRange};

use super::pairs::{is_grammar, is_paired};
use crate::references::{Citation, References, Scope};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Zone {
    /// What the target is said to hold: the 关联法人 of 第四条所列关联法人.
    Head,
    /// The rest of the clause.
    Next,
    /// The clauses that follow, up to the outcome or another citation.
    After,
    /// The sentence up to the citation.
    Before,
    /// What is left of the sentence, and the lead-in, list or sentences that go with it.
    Far,
}

impl Zone {
    /// Whether it lies in the clause right after the citation.
    pub fn is_clause(self) -> bool {
        matches!(self, Zone::Head | Zone::Next)
    }
}

/// What ties a citation to the thing that its target holds. Longer ones come first.
const TIES: [&str; 16] = [
    "中所规定的",
    "所规定的",
    "中规定的",
    "规定的",
    "所列举的",
    "所列的",
    "所述的",
    "所称的",
    "所指的",
    "列举的",
    "确定的",
    "所列",
    "所述",
    "所称",
    "所指",
    "所定",
];
const FILLERS: [&str; 6] = ["的有关规定", "的相关规定", "的规定", "之规定", "规定", "的"];
const SANCTIONS: [&str; 8] =
    ["，由", "责令", "，处", "，给予", "，没收", "，可以处", "，对直接", "，予以"];
/// What follows the clause of 符合第五条规定的员工, or begins thus, is what comes of meeting it.
const MEETING: [&str; 3] = ["符合", "具备", "满足"];
const OUTCOMES: [&str; 4] = ["，可以", "，应当", "，不得", "，方可"];
const PARTIES: [&str; 5] = ["法人", "自然人", "人士", "人员", "主体"];
const BARE_NOUNS: [&str; 5] = ["条件", "情形", "行为", "标准", "要求"];
const CLAUSE_ENDS: [char; 6] = ['，', '。', '；', '：', '（', '）'];
const LEAD_BYTES: usize = 12;
const HEAD_BYTES: usize = 30;
const REACH_BYTES: usize = 210;

#[derive(Debug, Clone)]
pub(super) struct Wording {
    /// Ranges of the prose that hold no citation, from the most telling.
    pub pieces: Vec<(Zone, ProseRange)>,
    /// The few characters before the citation, which hold its verb.
    pub lead: ProseRange,
    /// The 家庭成员 of 家庭成员（具体范围参见第五条）.
    pub glossed: Option<ProseRange>,
}

impl Wording {
    pub fn new(doc: &Document, references: &References, at: usize) -> Self {
        let (prose, citations) = (doc.prose(), references.citations());
        let own = extent(&citations[at]);
        let from = references.of(&citations[at])[0].from;
        let body = &doc[from].body;
        let sentence = doc.sentence_at(own.start);
        let back = |end, floor, bytes| back(prose, end, floor, bytes);
        let forth = |start, limit, bytes| forth(prose, start, limit, bytes);

        let last_citation = at.checked_sub(1).map_or(0, |last| citations[last].range.end);
        let next_citation = citations.get(at + 1).map_or(usize::MAX, |next| extent(next).start);
        let before = back(own.start, sentence.start.max(last_citation), REACH_BYTES);
        let lead = back(own.start, before.start, LEAD_BYTES);
        let Sequel { head, clause_end, case_end } =
            Sequel::new(prose, doc.text(&lead), own.end..sentence.end.max(own.end), next_citation);
        let glossed = glossed(doc, &before);
        let mut wording = Wording { glossed: glossed.clone(), pieces: Vec::with_capacity(8), lead };
        let mut add = |zone: Zone, range: ProseRange| wording.add(references, zone, range);
        add(Zone::Head, glossed.unwrap_or(head.clone()));
        add(Zone::Next, head.end..clause_end);
        add(Zone::After, clause_end..case_end);
        add(Zone::Before, before.clone());
        add(Zone::Far, back(before.start, sentence.start, REACH_BYTES / 2));
        add(Zone::Far, forth(case_end, sentence.end, REACH_BYTES / 2));
        add(Zone::Far, back(sentence.start, body.start, REACH_BYTES / 2));
        for id in companions(doc, from) {
            add(Zone::Far, forth(doc[id].body.start, doc[id].body.end, REACH_BYTES / 2));
        }
        wording
    }

    fn add(&mut self, references: &References, zone: Zone, mut range: ProseRange) {
        if zone == Zone::Far {
            for reference in references.within(&range) {
                let cut = extent(&references.citations()[reference.citation]);
                if range.start < cut.start {
                    self.pieces.push((zone, range.start..cut.start));
                }
                range.start = range.start.max(cut.end);
            }
        }
        if range.start < range.end {
            self.pieces.push((zone, range));
        }
    }

    pub fn zone(&self, zone: Zone) -> Option<&ProseRange> {
        self.pieces.iter().find(|(other, _)| *other == zone).map(|(_, range)| range)
    }
}

/// How far the words after a citation are about its target.
struct Sequel {
    head: ProseRange,
    clause_end: usize,
    /// Where the case that the sentence describes ends, and what comes of it begins.
    case_end: usize,
}

impl Sequel {
    /// `rest` runs from the citation to the end of its sentence.
    fn new(prose: &str, lead: &str, rest: ProseRange, next_citation: usize) -> Self {
        let opening = |words: &[&'static str]| {
            words.iter().copied().find(|word| prose[rest.clone()].starts_with(word))
        };
        let tie = opening(&TIES);
        let skipped = tie.or_else(|| opening(&FILLERS));
        let start = rest.start + skipped.map_or(0, str::len);
        let text = &prose[forth(prose, start, rest.end.min(next_citation), REACH_BYTES)];
        let case = &text[..sanction_in(text).unwrap_or(text.len())];
        let (clause, after) = case.split_at(case.find(CLAUSE_ENDS).unwrap_or(case.len()));
        let is_outcome = MEETING.iter().any(|verb| lead.ends_with(verb))
            || OUTCOMES.iter().any(|words| after.starts_with(words));
        let (clause_len, case_len) = match turn_in(clause) {
            Some(turn) => (turn, turn),
            None => (clause.len(), if is_outcome { clause.len() } else { case.len() }),
        };
        let head_bytes = if tie.is_some() || skipped == Some("的") { HEAD_BYTES } else { 0 };
        let (clause_end, case_end) = (start + clause_len, start + case_len);
        Sequel { head: forth(prose, start, clause_end, head_bytes), clause_end, case_end }
    }
}

/// Up to `bytes` before `end`, from no earlier than `floor`.
fn back(prose: &str, end: usize, floor: usize, bytes: usize) -> ProseRange {
    prose.ceil_char_boundary(end.saturating_sub(bytes)).max(floor).min(end)..end
}

/// Up to `bytes` from `start`, to no later than `limit`.
fn forth(prose: &str, start: usize, limit: usize, bytes: usize) -> ProseRange {
    start..prose.floor_char_boundary(start + bytes).min(limit).max(start)
}

/// A citation with the 本制度 before it.
pub(super) fn extent(citation: &Citation) -> ProseRange {
    match &citation.scope {
        Scope::Own(name) => name.start..citation.range.end,
        _ => citation.range.clone(),
    }
}

/// The last characters before a bracket that says "see" and then cites.
fn glossed(doc: &Document, before: &ProseRange) -> Option<ProseRange> {
    let (subject, aside) = doc.text(before).rsplit_once('（')?;
    let is_see = aside.ends_with('见') && aside.len() <= 24;
    let is_word =
        subject.chars().rev().take(4).filter(|&c| is_paired(c) && !is_grammar(c)).count() == 4;
    let end = before.start + subject.len();
    (is_see && is_word).then(|| end - 12..end)
}

/// Where a clause turns from the target to something else: after the 关联法人 of 关联法人的董事,
/// after the 条件 of 条件并具备高级职称, and before 适用于子公司.
fn turn_in(clause: &str) -> Option<usize> {
    if clause.starts_with("适用于") {
        return Some(0);
    }
    let noun =
        clause.trim_start_matches("公司").trim_start_matches('的').trim_start_matches("关联");
    let after = |nouns: &[&str]| nouns.iter().find_map(|word| noun.strip_prefix(word));
    let adds = |rest: &&str| rest.starts_with(['并', '且', '但', '或']);
    let rest = after(&PARTIES).or_else(|| after(&BARE_NOUNS).filter(adds))?;
    Some(clause.len() - rest.len())
}

fn sanction_in(text: &str) -> Option<usize> {
    let mut starts = text.char_indices().filter(|(_, c)| matches!(c, '，' | '责'));
    starts
        .find(|&(at, _)| SANCTIONS.iter().any(|word| text[at..].starts_with(word)))
        .map(|(at, _)| at)
}

/// The first entries of the list that `from` leads into, or else what leads up to `from`.
fn companions(doc: &Document, from: NodeId) -> Vec<NodeId> {
    let node = &doc[from];
    match node.parent {
        _ if !node.children.is_empty() => node.children.iter().copied().take(4).collect(),
        Some(parent) if node.kind == Kind::Item => vec![parent],
        Some(parent) if doc[parent].kind == Kind::Article || doc[parent].kind == Kind::Item => doc
            [parent]
            .children
            .first()
            .copied()
            .filter(|&first| first != from)
            .into_iter()
            .collect(),
        _ => Vec::new(),
    }
}
