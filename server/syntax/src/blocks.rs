//! Joining physical lines into blocks: a heading, a paragraph or an item each.

use crate::label::{self, Label};
use crate::lines::Line;
use crate::numeral::{self, Script};
use crate::shape::{self, Sequel};
use crate::{Kind, Marker, Number, Prose, ProseRange};

#[derive(Debug, Clone)]
pub(crate) struct Block {
    pub range: ProseRange,
    pub label: Option<Label>,
    pub markdown_heading: bool,
}

impl Block {
    pub fn unit(&self) -> Option<Kind> {
        self.label.as_ref().and_then(Label::unit)
    }

    pub fn number(&self) -> Option<&Number> {
        self.label.as_ref().map(|label| &label.number)
    }

    pub fn body(&self) -> ProseRange {
        self.label.as_ref().map_or(self.range.start, |label| label.range.end)..self.range.end
    }
}

/// The last number seen in each style.
#[derive(Default)]
pub(crate) struct Counters(Vec<Number>);

impl Counters {
    fn last(&self, like: &Number) -> Option<&Number> {
        self.0.iter().find(|seen| Self::share_a_count(seen, like))
    }

    fn share_a_count(a: &Number, b: &Number) -> bool {
        a.is_styled_like(b)
            || a.marker == b.marker && matches!(a.marker, Marker::Unit(_) | Marker::Decimal)
    }

    pub fn continues(&self, number: &Number) -> bool {
        self.last(number).is_some_and(|last| number.follows(last))
    }

    pub fn expects(&self, number: &Number) -> bool {
        let may_start = number.marker != Marker::Unit(Kind::Article) || self.last(number).is_none();
        self.continues(number) || number.value == 1 && may_start
    }

    pub fn has_articles(&self) -> bool {
        self.0
            .iter()
            .any(|seen| matches!(seen.marker, Marker::Unit(Kind::Article) | Marker::Decimal))
    }

    pub fn record(&mut self, number: &Number) {
        self.0.retain(|seen| !Self::share_a_count(seen, number));
        self.0.push(number.clone());
    }

    /// (i) after (h) is a letter.
    fn settle_script(&self, number: &mut Number, written: &str) {
        if let (Script::Roman, [letter]) = (number.script, written.as_bytes()) {
            let value = u32::from(letter.to_ascii_lowercase() - b'a') + 1;
            let as_letter = Number { value, script: Script::Letter, ..number.clone() };
            if self.continues(&as_letter) {
                *number = as_letter;
            }
        }
    }
}

/// How the text is laid out, as far as that tells where paragraphs end.
struct Layout {
    /// The width at which lines are wrapped, if they are.
    wrap: Option<usize>,
    indents_paragraphs: bool,
    spaces_paragraphs: bool,
}

/// A line broken by the page is at least this wide in a text that is otherwise unwrapped.
const PAGE_WIDTH: usize = 56;

impl Layout {
    fn of(folded: &str, lines: &[Line]) -> Self {
        let is_open = |line: &Line| !shape::ends_sentence(&folded[line.range.clone()]);
        let mut open: Vec<usize> =
            lines.iter().filter(|line| is_open(line)).map(|line| line.width).collect();
        open.sort_unstable();
        let wrap = open.get(open.len() * 2 / 3).copied().filter(|&width| {
            let full = open.iter().filter(|&&other| other * 5 >= width * 4).count();
            let longer = lines.iter().filter(|line| line.width * 3 > width * 4).count();
            full >= 5 && full * 5 >= lines.len() && longer * 20 <= lines.len()
        });
        // A sign marks paragraphs when it comes after most full stops and after few broken lines.
        let marks_paragraphs = |sign: fn(&Line) -> bool| {
            let (mut broken, mut closed) = ([0, 0], [0, 0]);
            for pair in lines.windows(2) {
                let tally = if is_open(&pair[0]) { &mut broken } else { &mut closed };
                tally[usize::from(sign(&pair[1]))] += 1;
            }
            closed[1] > closed[0] * 4 && broken[0] > broken[1] * 2
        };
        Layout {
            wrap,
            indents_paragraphs: wrap.is_some() && marks_paragraphs(|line| line.indented),
            spaces_paragraphs: wrap.is_some() && marks_paragraphs(|line| line.after_blank),
        }
    }

    fn is_full(&self, line: &Line) -> bool {
        line.width >= self.wrap.map_or(PAGE_WIDTH, |wrap| wrap * 3 / 4)
    }
}

struct Joiner<'a> {
    source: &'a str,
    folded: &'a Prose,
    layout: Layout,
    counters: Counters,
    blocks: Vec<Block>,
    in_front_matter: bool,
}

/// Blocks whose ranges are in `folded`, and may still hold dropped lines; see [`gather`].
pub(crate) fn join(source: &str, folded: &Prose, lines: &[Line]) -> Vec<Block> {
    let layout = Layout::of(folded.as_str(), lines);
    let mut joiner = Joiner {
        source,
        folded,
        layout,
        counters: Counters::default(),
        blocks: Vec::new(),
        in_front_matter: true,
    };
    for (at, line) in lines.iter().enumerate() {
        joiner.add(at.checked_sub(1).map(|before| &lines[before]), line);
    }
    joiner.blocks
}

/// Copies the blocks' lines into a prose of one block a line.
pub(crate) fn gather(
    folded: &Prose,
    lines: &[Line],
    mut blocks: Vec<Block>,
) -> (Prose, Vec<Block>) {
    let mut prose = Prose::with_capacity(folded.len() + blocks.len());
    let mut lines = lines.iter().peekable();
    for block in &mut blocks {
        let start = prose.len();
        while let Some(line) = lines.next_if(|line| line.range.end <= block.range.end) {
            prose.push_from(folded, &line.range);
        }
        block.range = start..prose.len();
        if let Some(label) = &mut block.label {
            label.move_to(start);
        }
        prose.push_line_end();
    }
    (prose, blocks)
}

impl<'a> Joiner<'a> {
    fn text(&self, range: &ProseRange) -> &'a str {
        &self.folded.as_str()[range.clone()]
    }

    fn add(&mut self, previous: Option<&Line>, line: &Line) {
        let unfinished = previous.filter(|previous| self.is_unfinished(previous));
        let label = self.label_of(line, unfinished.map(|line| self.text(&line.range)));
        if label.is_none()
            && previous.is_some_and(|previous| self.runs_on(previous, unfinished.is_some(), line))
            && let Some(block) = self.blocks.last_mut()
        {
            block.range.end = line.range.end;
            return;
        }
        if let Some(label) = &label {
            self.counters.record(&label.number);
            self.in_front_matter &= label.unit() == Some(Kind::Annex);
        }
        self.blocks.push(Block {
            range: line.range.clone(),
            label,
            markdown_heading: line.markdown_heading,
        });
    }

    /// Whether the last line stops in the middle of a sentence.
    fn is_unfinished(&self, line: &Line) -> bool {
        let Some(block) = self.blocks.last() else { return false };
        let text = self.text(&line.range);
        let is_heading = block.unit().is_some_and(|unit| unit != Kind::Article);
        let is_alone = block.label.is_none() && block.range == line.range && {
            let is_short = !self.layout.is_full(line);
            self.in_front_matter && (is_short && !text.contains('，') || shape::stands_alone(text))
                || is_short && shape::stands_alone(text) && !shape::leads_into_citation(text)
        };
        let is_formula = text.contains(['=', '＝'])
            && !text.contains('，')
            && text.ends_with(|c: char| c.is_alphanumeric() || c == '）');
        !(shape::ends_sentence(text)
            || shape::ends_sentence(shape::without_notes(text))
            || is_formula
            || is_heading
            || is_alone
            || line.markdown_heading
            || text.starts_with('|')
            || shape::before_leader(text).is_some())
    }

    fn label_of(&self, line: &Line, unfinished: Option<&str>) -> Option<Label> {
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
            Marker::Unit(_) => self.opens_provision(&label.number, rest, set_off, unfinished),
            Marker::Decimal => {
                !label::is_quantity(rest)
                    && !rest.starts_with('条')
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

    /// Whether a line without a label belongs to the block before it.
    fn runs_on(&self, previous: &Line, unfinished: bool, line: &Line) -> bool {
        let Some(block) = self.blocks.last() else { return false };
        let (before, text) = (self.text(&previous.range), self.text(&line.range));
        if line.markdown_heading
            || text.starts_with('|')
            || before.starts_with('|')
            || text == "目录"
        {
            return false;
        }
        if text.starts_with(['，', '。', '；', '：', '、', '）', '”', '》'])
            || block.body().is_empty() && block.unit() != Some(Kind::Annex)
        {
            return true;
        }
        if !unfinished {
            return self.runs_on_after_stop(previous, line);
        }
        if self.layout.is_full(previous) || before.ends_with(['，', '、', '（', '《', '“']) {
            return !line.bullet || line.after_blank;
        }
        let is_caption = block.unit() == Some(Kind::Article)
            && block.range == previous.range
            && shape::is_caption(self.text(&block.body()));
        // Where lines are wrapped, one that stops short is over, unless it is plainly half a sentence.
        let stops_short =
            self.layout.wrap.is_some() && block.range == previous.range && !before.contains('，');
        !(line.bullet
            || is_caption
            || stops_short
            || shape::stands_alone(text)
            || self.ends_item(block, before, text))
    }

    fn runs_on_after_stop(&self, previous: &Line, line: &Line) -> bool {
        let before = self.text(&previous.range);
        if !shape::ends_sentence(before) || line.bullet || line.indented {
            return false;
        }
        let is_wrapped = self.layout.wrap.is_some() && self.layout.is_full(previous);
        let unmarked = self.layout.indents_paragraphs
            || self.layout.spaces_paragraphs && !line.after_blank && !line.after_form_feed;
        is_wrapped && (unmarked || before.ends_with('；') && !line.after_blank)
    }

    /// Whether a short item that lacks its closing mark is complete all the same.
    fn ends_item(&self, block: &Block, before: &str, next: &str) -> bool {
        const LAST_WORDS: [&str; 7] = ["情形", "情况", "事项", "职权", "职责", "方式", "内容"];
        const OPENERS: [&str; 6] = ["前款", "上述", "前述", "本条", "本制度", "本办法"];
        let sibling_is_unmarked = || match self.blocks.as_slice() {
            [.., sibling, _] => {
                sibling.number().zip(block.number()).is_some_and(|(a, b)| a.is_styled_like(b))
                    && !shape::ends_sentence(self.text(&sibling.range))
            }
            _ => false,
        };
        let is_catch_all = before.contains("其他")
            && shape::ends_with_any(before, &LAST_WORDS)
            && shape::sequel(next) == Sequel::Free;
        let opens_paragraph =
            shape::starts_with_any(next, &OPENERS) && !shape::leads_into_citation(before);
        let is_heading = block.body().len() <= 36
            && shape::is_caption(self.text(&block.body()))
            && next.len() > 45;
        block.label.is_some()
            && block.unit().is_none()
            && (is_catch_all || opens_paragraph || is_heading || sibling_is_unmarked())
    }
}
