//! The brackets beside a figure: （含）, （不含300万元）, （大写：叁佰万元）.

use memchr::memmem;
use tiaowen_syntax::ProseRange;

use super::scan::{Figure, count_echo, figure_at};
use super::words::{ending, starting, without_starting};
use super::{EdgeReason, Quantity, Value};

const EDGE_WORDS: &[&str] = &["含", "包含", "包括", "不含", "不包含", "不包括"];
const BEFORE_ECHO: &[&str] = &["大写", "小写", "即", "：", "人民币", "¥", "￥"];
const FILLERS: &[&str] = &["本数", "该数", "此数", "在内", "下同", "，", "整"];

/// A bracket that says whether the figure itself counts, and whether it does.
pub(super) type BracketEdge = Option<(ProseRange, bool)>;

pub(super) struct Brackets {
    pub edge: BracketEdge,
    pub echo: Option<(ProseRange, Value)>,
    /// Where all that has been read ends.
    pub end: usize,
}

impl Brackets {
    /// Those that follow the figure at once.
    pub fn after(prose: &str, figure: &ProseRange, value: Value) -> Self {
        let echo = count_echo(prose, figure, value);
        let mut brackets = Brackets { edge: None, echo, end: figure.end };
        brackets.read_capitals(prose);
        brackets.read_on(prose, brackets.end);
        brackets
    }

    /// Takes in the ，大写：伍万元 that has no bracket round it.
    fn read_capitals(&mut self, prose: &str) {
        let skip = |from: usize, words: &[&str]| {
            let rest = words
                .iter()
                .fold(&prose[from..], |rest, word| rest.strip_prefix(word).unwrap_or(rest));
            prose.len() - rest.len()
        };
        let label = skip(self.end, &["整", "，", "人民币"]);
        let Some(word) = starting(&prose[label..], &["大写", "小写"]) else { return };
        let start = skip(label + word.len(), &["金额", "为", "：", "人民币", "¥", "￥"]);
        let Some(Figure { range, value }) = figure_at(prose, start) else { return };
        self.end = range.end;
        // 伍万元伍角 goes on past what is read.
        if !prose[range.end..].chars().take(3).any(|c| matches!(c, '角' | '分')) {
            self.echo = Some((range, value));
        }
    }

    /// Moves on to `at`, and takes in a bracket that opens there.
    pub fn read_on(&mut self, prose: &str, at: usize) {
        self.end = at;
        let Some(open) = starting(&prose[at..], &["（", "整（"]) else { return };
        let inner = &prose[at + open.len()..];
        let edge_word = starting(inner, EDGE_WORDS);
        let rest = without_starting(&inner[edge_word.map_or(0, str::len)..], BEFORE_ECHO);
        let echo = figure_at(prose, prose.len() - rest.len());
        let rest = echo.as_ref().map_or(rest, |echo| &prose[echo.range.end..]);
        let closed = without_starting(rest, FILLERS).strip_prefix('）');
        let Some(rest) = closed.filter(|_| edge_word.is_some() || echo.is_some()) else { return };
        self.end = prose.len() - rest.len();
        if let Some(word) = edge_word {
            self.edge = Some((at..self.end, !word.starts_with('不')));
        }
        if let Some(Figure { range, value }) = echo {
            self.echo = Some((range, value));
        }
    }

    /// Takes in the bracket of 超过（含）30万元 that `lead` ends in, and returns where the rest ends.
    pub fn read_before(&mut self, prose: &str, lead: ProseRange) -> usize {
        let Some(bracket) = ending(&prose[lead.clone()], &["（含）", "（不含）"]) else {
            return lead.end;
        };
        let start = lead.end - bracket.len();
        self.edge = Some((start..lead.end, bracket == "（含）"));
        start
    }
}

/// （均不含本数） speaks for each 以上 and 以下 before it in its sentence that has no bracket.
pub(super) fn share_closing_brackets(prose: &str, all: &mut [Quantity]) {
    const OPENINGS: &[&str] = &["（均", "（以上均", "（上述均", "（前述均"];
    let mut floor = 0;
    for at in memmem::find_iter(prose.as_bytes(), "含本数）") {
        let (before, end) = (&prose[floor..at], at + "含本数）".len());
        let unnegated = before.strip_suffix('不').unwrap_or(before);
        if let Some(opening) = ending(unnegated, OPENINGS) {
            let bracket = floor + unnegated.len() - opening.len()..end;
            let start = floor + before.rfind(['。', '；', '\n']).unwrap_or(0);
            let first = all.partition_point(|quantity| quantity.figure.start < start);
            for quantity in all[first..].iter_mut().take_while(|it| it.figure.start < at) {
                if quantity.is_size()
                    && let Some(word) = &mut quantity.comparator
                    && word.word.start > quantity.figure.start
                    && !matches!(word.reason, EdgeReason::Bracket(_))
                {
                    word.inclusive = unnegated == before;
                    word.reason = EdgeReason::Bracket(bracket.clone());
                }
            }
        }
        floor = end;
    }
}
