//! Whether a number at the start of a line opens a provision, or is a citation that was wrapped.

use super::{Block, Joiner};
use crate::label::{self, Label};
use crate::lines::Line;
use crate::shape::{self, Sequel};
use crate::{Kind, Marker, Number, numeral};

impl Joiner<'_> {
    pub(super) fn label_of(&self, line: &Line, unfinished: Option<&str>) -> Option<Label> {
        let mut label = label::read(self.text(&line.range), line.range.start)?;
        let written = self.text(&label.number.numeral);
        self.counters.settle_script(&mut label.number, written);
        let rest = self.text(&(label.range.end..line.range.end));
        let set_off = rest.is_empty()
            || rest.starts_with([' ', '【'])
            || !self.folded.gap(self.source, label.range.end).is_empty();
        let opens = match label.number.marker {
            _ if line.markdown_heading && shape::sequel(rest) == Sequel::Free => true,
            Marker::Unit(Kind::Annex) => self.opens_annex(&label, rest, set_off, unfinished),
            Marker::Unit(_) if self.is_quoted(&label) => false,
            Marker::Unit(_) => self.opens_provision(&label.number, rest, set_off, unfinished),
            Marker::Decimal => {
                !label::is_quantity(rest)
                    && !rest.starts_with('条')
                    && (!shape::is_version_row(rest)
                        || self.layout.is_full(line)
                        || self.counters.continues(&label.number))
                    && !unfinished.is_some_and(|before| before.ends_with('第'))
                    && self.opens_provision(&label.number, rest, set_off, unfinished)
            }
            _ => self.opens_item(&label.number, rest, line, unfinished),
        };
        if !opens && label.number.marker == Marker::Decimal && unfinished.is_none() {
            return self.item_before_figure(line);
        }
        let trailing = rest.len() - rest.trim_start_matches(['、', '：', ' ']).len();
        label.range.end +=
            if label.unit().is_some() || rest.starts_with(' ') { trailing } else { 0 };
        opens.then_some(label)
    }

    /// Whether a number out of sequence belongs to another text, quoted from “第一条 on.
    fn is_quoted(&self, label: &Label) -> bool {
        let (before, after) = self.folded.as_str().split_at(label.range.start);
        let opens_with_unit = |start: usize| {
            label::read(&before[start..], 0).is_some_and(|first| first.unit().is_some())
        };
        !self.counters.continues(&label.number)
            && shape::quotation_start(before, after).is_some_and(opens_with_unit)
    }

    /// `2.12个月内` is item 2 when item 1 came before it.
    fn item_before_figure(&self, line: &Line) -> Option<Label> {
        let text = self.text(&line.range);
        let label = label::read(&text[..=text.find('.')?], line.range.start)?;
        self.counters.expects(&label.number).then_some(label)
    }

    fn opens_provision(
        &self,
        number: &Number,
        rest: &str,
        set_off: bool,
        unfinished: Option<&str>,
    ) -> bool {
        let expected = self.counters.expects(number);
        let sequel = shape::sequel(rest);
        let is_division = matches!(number.marker, Marker::Unit(kind) if kind.is_division());
        if is_division && !set_off && rest.ends_with(['。', '，']) && !rest.contains("第") {
            return false;
        }
        match unfinished {
            None => {
                sequel == Sequel::Free
                    || set_off && (expected || sequel == Sequel::Likely)
                    || expected && sequel == Sequel::Likely
            }
            Some(before) if shape::leads_into_citation(before) => {
                expected && set_off && !rest.is_empty() && sequel == Sequel::Free
            }
            Some(_) => match sequel {
                Sequel::Free => {
                    expected || set_off && !rest.is_empty() && number.marker != Marker::Decimal
                }
                Sequel::Likely => expected && set_off,
                Sequel::Certain => false,
            },
        }
    }

    fn opens_annex(
        &self,
        label: &Label,
        rest: &str,
        set_off: bool,
        unfinished: Option<&str>,
    ) -> bool {
        let is_marked =
            set_off || label.number.value > 0 || self.text(&label.range).ends_with('：');
        is_marked
            && !rest.contains(['，', '。'])
            && shape::sequel(rest) != Sequel::Certain
            && !unfinished
                .is_some_and(|before| shape::leads_into_citation(before) || before.ends_with('见'))
    }

    fn opens_item(
        &self,
        number: &Number,
        rest: &str,
        line: &Line,
        unfinished: Option<&str>,
    ) -> bool {
        let names_a_unit = rest.starts_with('项') && !rest.starts_with("项目")
            || shape::starts_with_any(rest, &["款规定", "款所", "款的", "目规定", "目所"]);
        let is_cited = names_a_unit
            || rest.starts_with('、')
            || shape::sequel(rest) == Sequel::Certain && !rest.starts_with('第');
        let Some(before) = unfinished else { return !is_cited || self.counters.continues(number) };
        let after_provision = before.strip_suffix(['条', '款', '项']).is_some_and(|before| {
            before.ends_with(|c| numeral::is_numeral(c) || "本前）".contains(c))
        });
        let in_citation = before.ends_with(['第', '、', '至', '之'])
            || shape::ends_with_any(before, &["上述", "前述", "）和", "）或", "）及"])
            || after_provision;
        let in_same_list = self
            .blocks
            .last()
            .and_then(Block::number)
            .is_some_and(|last| last.is_styled_like(number));
        let is_next = in_same_list && self.counters.continues(number);
        !is_cited
            && (line.bullet
                || is_next && !before.ends_with('第') && !after_provision
                || !in_citation && (in_same_list || self.counters.expects(number)))
    }
}
