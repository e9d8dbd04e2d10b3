//! The text as sentences, each with its cues and the lead-in that it continues.

use std::ops::Deref;

use tiaowen_syntax::{Document, Kind, NodeId, ProseRange};

use super::cues::{Cue, Cues, Word};
use super::stretch::Stretch;

/// A longer sentence is cut, which bounds the work that is done on each.
const LONGEST_SENTENCE: usize = 1500;

pub(super) const RELATED: &[Cue] =
    &[Cue::Related, Cue::RelatedDeal, Cue::RelatedGuarantee, Cue::SameParty, Cue::OtherParties];
pub(super) const MEETING: &[Cue] = &[Cue::Meeting, Cue::OldMeeting];

#[derive(Debug)]
pub(super) struct Sentence<'a> {
    stretch: Stretch<'a>,
    pub node: NodeId,
    /// Its place among all sentences.
    pub index: usize,
    /// The sentence or caption whose list it stands in.
    pub lead: Option<usize>,
    /// Where the sentences of its own list end.
    pub list_end: usize,
    /// The cues of its lead-ins.
    pub above: Cues,
    /// The cues of its own list.
    pub below: Cues,
    /// The cues of its article up to it.
    pub earlier: Cues,
    /// False in titles, headings, covers and contents.
    pub is_provision: bool,
    pub title: Cues,
}

impl<'a> Deref for Sentence<'a> {
    type Target = Stretch<'a>;

    fn deref(&self) -> &Stretch<'a> {
        &self.stretch
    }
}

impl Sentence<'_> {
    /// Whether it, its list, its lead-in or the instrument's title speaks of related parties.
    pub fn is_about_related(&self) -> bool {
        (self.cues | self.above | self.below | self.title).any(RELATED)
    }
}

pub(super) fn split<'a>(doc: &'a Document, words: &'a [Word]) -> Vec<Sentence<'a>> {
    let prose = doc.prose();
    let whole = Stretch { range: 0..prose.len(), text: prose, words, cues: Cues::default() };
    let mut sentences: Vec<Sentence> = Vec::with_capacity(doc.ids().len() * 3 / 2);
    // For each node, the sentence that its next child continues.
    let mut leads: Vec<Option<usize>> = vec![None; doc.ids().len()];
    let (mut earlier, mut title, mut outside) = (Cues::default(), Cues::default(), None);
    for id in doc.ids() {
        let node = &doc[id];
        match node.kind {
            Kind::Instrument => {
                let range = doc.front_of(id).title.clone();
                title = whole.part(range.unwrap_or_default()).cues;
            }
            Kind::Preamble | Kind::Contents | Kind::Signature => outside = Some(id),
            _ => {}
        }
        let is_text = matches!(node.kind, Kind::Paragraph | Kind::Item | Kind::Row);
        if !is_text {
            earlier = Cues::default();
        }
        let is_provision = is_text && outside.is_none_or(|part| !doc.contains(part, id));
        let mut lead = node.parent.filter(|_| is_text).and_then(|parent| leads[parent.index()]);
        // A paragraph after an item's full stop carries on from it, and is no entry under it.
        while let Some(at) = lead.filter(|&at| {
            node.kind == Kind::Paragraph && sentences[at].text.ends_with(['。', '；'])
        }) {
            lead = sentences[at].lead;
        }
        let mut last = None;
        for range in ranges(prose, &node.body) {
            let (stretch, index) = (whole.part(range), sentences.len());
            let above =
                lead.map_or_else(Cues::default, |at| sentences[at].above | sentences[at].cues);
            let opens_list =
                lead.is_none() && stretch.text.ends_with('；') && stretch.text.contains('：');
            let (cues, below, list_end) = (stretch.cues, Cues::default(), index + 1);
            sentences.push(Sentence {
                stretch,
                node: id,
                index,
                lead,
                list_end,
                above,
                below,
                earlier,
                is_provision,
                title,
            });
            (earlier, last) = (earlier | cues, Some(index));
            if opens_list {
                lead = last;
            }
        }
        leads[id.index()] = last.or(lead).filter(|_| is_text || node.kind == Kind::Article);
        // A paragraph that ends in a colon, with no items, leads the paragraphs after it.
        if let (Kind::Paragraph, Some(parent), None) = (node.kind, node.parent, lead)
            && node.children.is_empty()
            && doc.body(id).ends_with('：')
        {
            leads[parent.index()] = last;
        }
    }
    gather_lists(&mut sentences);
    sentences
}

/// Tells each lead-in what its list holds and where that ends.
fn gather_lists(sentences: &mut [Sentence]) {
    for at in (0..sentences.len()).rev() {
        let Some(lead) = sentences[at].lead else { continue };
        let (cues, end) = (sentences[at].cues | sentences[at].below, sentences[at].list_end);
        let lead = &mut sentences[lead];
        (lead.below, lead.list_end) = (lead.below | cues, lead.list_end.max(end));
    }
}

fn ranges<'a>(prose: &'a str, body: &ProseRange) -> impl Iterator<Item = ProseRange> + use<'a> {
    let (mut start, end) = (body.start, body.end);
    std::iter::from_fn(move || {
        let reach = &prose[start..prose.floor_char_boundary(start + LONGEST_SENTENCE).min(end)];
        // 。 and ； end in these bytes.
        let mut stops = memchr::memchr2_iter(0x82, 0x9B, reach.as_bytes()).map(|at| at + 1);
        let stop =
            stops.find(|&at| reach.get(..at).is_some_and(|text| text.ends_with(['。', '；'])));
        let range = start..start + stop.unwrap_or(reach.len());
        start = range.end;
        Some(range).filter(|range| !range.is_empty())
    })
}
