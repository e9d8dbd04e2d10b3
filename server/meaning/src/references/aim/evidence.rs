//! The part of the signs that a reader can check for themselves.

use tiaowen_syntax::{NodeId, ProseRange};

use super::Likely;
use super::case::Case;
use super::pairs::{PAIR_BYTES, is_grammar, is_paired};
use super::reader::Reader;
use super::roles::{ROLES, Role};
use super::signs::{Sign, Signs};
use super::slot::Slot;
use super::wording::Zone;

/// What the written target lacks, and the likely one has.
#[derive(Debug, Clone)]
pub enum Evidence {
    /// The words that the citation quotes.
    Quotes(Vec<ProseRange>),
    /// The definition of this term.
    Term(ProseRange),
    /// Words of the citing sentence.
    Phrase(ProseRange),
    Role(&'static Role),
    /// The cited paragraphs or items.
    HasParts,
    /// A second paragraph, without which nobody would cite the first.
    OnlyParagraph,
    /// A list, which the citation speaks of.
    List,
    /// A citation that is worded alike, by its place in the list of citations.
    Parallel(usize),
    /// The sentence is about one kind of deal, and the written target about another.
    OtherDeal {
        ours: ProseRange,
        theirs: ProseRange,
    },
    /// No citation takes the likely one in, though it belongs with the entries that are cited.
    LeftOut,
}

impl Case<'_> {
    /// From the most telling.
    pub fn evidence(&self, reader: &Reader, likely: Likely) -> Vec<Evidence> {
        let (series, slot, query) = (self.series, self.slot, reader.query(self.slot));
        let Some(theirs) = reader.signs(series, slot, likely.value) else { return Vec::new() };
        let ours = reader.signs(series, slot, slot.value).unwrap_or(Signs::NONE);
        let gains = |sign: Sign| theirs.get(sign) > 0.0 && ours.get(sign) == 0.0;
        let written = series.member(slot.value).filter(|_| !self.is_broken);

        let has_parts =
            self.is_broken && slot.reference(reader.references).steps.len() > slot.place + 1;
        let holds_quotes = gains(Sign::HoldsQuotes)
            && query.quotes.iter().all(|quote| reader.holds_text(likely.node, quote));
        let words = match &query.term {
            _ if holds_quotes => Some(Evidence::Quotes(query.quotes.clone())),
            Some((name, _)) if gains(Sign::DefinesTerm) => Some(Evidence::Term(name.clone())),
            _ => telling_phrase(reader, slot, likely.node, written).map(Evidence::Phrase),
        };
        // What a part lacks may stand elsewhere in its article, where the reader would find it.
        let elsewhere = written.map_or(0, |id| reader.index.shown(id));
        let role =
            (0..ROLES.len()).find(|&role| theirs.role(role) > 0.0 && elsewhere & 1 << role == 0);
        // A role says more than a scrap of wording does.
        let words = words.filter(|words| {
            role.is_none() || !matches!(words, Evidence::Phrase(range) if range.len() < 15)
        });
        let parallel = self.parallel.filter(|parallel| parallel.value == likely.value);
        [
            has_parts.then_some(Evidence::HasParts),
            parallel.map(|parallel| Evidence::Parallel(parallel.citation)),
            (ours.get(Sign::OnlyParagraph) > theirs.get(Sign::OnlyParagraph))
                .then_some(Evidence::OnlyParagraph),
            words,
            role.map(|role| Evidence::Role(&ROLES[role])),
            (gains(Sign::ListAsked) && !self.is_broken).then_some(Evidence::List),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

/// The run of the citing words with the most weight that `holder` has and `other` lacks.
fn telling_phrase(
    reader: &Reader,
    slot: &Slot,
    holder: NodeId,
    other: Option<NodeId>,
) -> Option<ProseRange> {
    let mut runs: Vec<(f32, ProseRange)> = Vec::new();
    let near = reader.query(slot).words.iter().filter(|word| word.zone != Zone::Far);
    for word in near.filter(|word| reader.places(word.pair, holder, slot.from).next().is_some()) {
        let end = word.at + PAIR_BYTES;
        // What follows the citation describes its target; what precedes it may not.
        let weight = if word.zone.is_clause() { 2.0 * word.weight } else { word.weight };
        match runs.last_mut() {
            Some((sum, run))
                if run.start < word.at
                    && word.at <= run.end
                    && reader.holds_text(holder, &(run.start..end)) =>
            {
                (*sum, run.end) = (*sum + weight, end);
            }
            _ => runs.push((weight, word.at..end)),
        }
    }
    runs.retain(|(weight, _)| *weight >= 0.8);
    let trimmed = runs.into_iter().map(|(weight, run)| {
        let run = widen(reader, holder, run);
        (weight, trim(reader.doc.text(&run), run.start))
    });
    let telling = trimmed.filter(|(_, run)| {
        run.len() >= PAIR_BYTES && other.is_none_or(|other| !reader.holds_text(other, run))
    });
    telling.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, run)| run)
}

/// A run leaves out common pairs, and so may stop in the middle of a word.
fn widen(reader: &Reader, holder: NodeId, mut run: ProseRange) -> ProseRange {
    let prose = reader.doc.prose();
    let goes_on = |c: char| is_paired(c) && !is_grammar(c) && !"条款项".contains(c);
    for _ in 0..3 {
        if prose[..run.start].ends_with(goes_on)
            && reader.holds_text(holder, &(run.start - 3..run.end))
        {
            run.start -= 3;
        }
        if prose[run.end..].starts_with(goes_on)
            && reader.holds_text(holder, &(run.start..run.end + 3))
        {
            run.end += 3;
        }
    }
    run
}

/// Without the ends of neighbouring words: the 关的 of 关的累计计算.
fn trim(run: &str, start: usize) -> ProseRange {
    let lead = run.find('的').filter(|&at| at <= 3).map_or(0, |at| at + '的'.len_utf8());
    let rest = run[lead..].trim_start_matches(|c| is_grammar(c) && !"有以对本当".contains(c));
    let start = start + run.len() - rest.len();
    start..start + rest.trim_end_matches(|c| "的或和及其在等与并之".contains(c)).len()
}
