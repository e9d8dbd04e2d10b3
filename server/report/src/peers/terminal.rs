//! The comparison for a terminal. What matters most comes last, where the eye is.

use tiaowen_revise::peers::{Comparison, RuleText, ThresholdRow, TopicRow, Wording};
use tiaowen_source::{Lang, tr};
use unicode_width::UnicodeWidthStr;

use super::{Words, cautions, labels, lack_name, lacks, peers_having, rule_line, words};
use crate::terminal::{BOLD, DIM, inert, padded, paint};
use crate::text::capitalised;

const EXCERPT_CHARS: usize = 32;
/// A wording that the policy lacks is there to be borrowed, so more of it is shown.
const LACKING_CHARS: usize = 128;

struct Writer {
    text: String,
    labels: Vec<String>,
    boards: Vec<String>,
    words: Words,
    lang: Lang,
}

/// With `in_full`, wordings are whole; without, each is cut to one line.
pub fn terminal(comparison: &Comparison, in_full: bool, lang: Lang) -> String {
    let boards = comparison.policies.iter().map(|policy| policy.board_name(lang)).collect();
    let mut out = Writer {
        text: String::new(),
        labels: aligned(labels(comparison, lang)),
        boards: aligned(boards),
        words: words(lang),
        lang,
    };
    out.line(0, &paint(BOLD.underline(), out.words.title));
    for (at, policy) in comparison.policies.iter().enumerate() {
        let notes = [policy.name.clone()]
            .into_iter()
            .chain(policy.date.clone())
            .chain(cautions(policy, lang));
        let notes = paint(DIM, &inert(&notes.collect::<Vec<_>>().join(lang.pick("，", ", "))));
        out.line(1, &format!("{}  {}  {notes}", out.labels[at], out.boards[at]));
    }
    for rows in comparison.topics.chunk_by(|a, b| a.topic.theme() == b.topic.theme()) {
        out.heading(rows[0].topic.theme().name(lang));
        rows.iter().for_each(|row| out.topic(row, in_full));
    }
    if !comparison.thresholds.is_empty() {
        out.heading(out.words.thresholds);
        comparison.thresholds.iter().for_each(|row| out.threshold(row));
    }
    out.heading(out.words.lacking);
    for (lack, row, wording) in lacks(comparison) {
        let name = paint(BOLD, &lack_name(lack, lang));
        out.line(1, &format!("{name}  {}", peers_having(lack, comparison, lang)));
        out.rules(&row.rules);
        let (label, text) = (
            out.labels[lack.example].trim_end(),
            tags(wording.caution(lang)) + &excerpt(wording, LACKING_CHARS),
        );
        out.line(2, &format!("{label} {}  {text}", paint(DIM, &inert(&wording.place.provision))));
    }
    if comparison.lacking.is_empty() {
        out.line(1, out.words.nothing_lacking);
    }
    out.text.push('\n');
    out.line(0, &paint(DIM, out.words.caveat));
    if !in_full {
        let more = lang.pick(
            "用 --topic 担保 查看某一主题的全文，或用 --format html 生成完整的网页。",
            "--topic guarantees shows one topic in full; --format html gives all of it as a page.",
        );
        out.line(0, &paint(DIM, more));
    }
    out.text
}

impl Writer {
    fn line(&mut self, depth: usize, text: &str) {
        self.text += &format!("{}{}\n", "  ".repeat(depth), text.trim_end());
    }

    fn heading(&mut self, text: &str) {
        self.text.push('\n');
        self.line(0, &paint(BOLD.underline(), text));
    }

    fn rules(&mut self, rules: &[RuleText]) {
        for rule in rules {
            self.line(
                2,
                &paint(DIM, &format!("{} {}", self.words.rule, inert(&rule_line(rule, self.lang)))),
            );
        }
    }

    fn topic(&mut self, row: &TopicRow, in_full: bool) {
        self.line(1, &paint(BOLD, &capitalised(row.topic.name(self.lang))));
        self.rules(&row.rules);
        let mut silent = Vec::new();
        for (label, wording) in self.labels.clone().into_iter().zip(&row.wordings) {
            let Some(wording) = wording else {
                silent.push(label.trim_end().to_owned());
                continue;
            };
            let tags = tags(wording.gist.as_deref().into_iter().chain(wording.caution(self.lang)));
            let start = format!("{label}  {} {tags}", paint(DIM, &inert(&wording.place.provision)));
            if in_full {
                self.line(2, &start);
                wording.text.lines().for_each(|line| self.line(3, &inert(line)));
            } else {
                self.line(2, &(start + &excerpt(wording, EXCERPT_CHARS)));
            }
        }
        if !silent.is_empty() {
            let silent = silent.join(self.lang.pick("、", ", "));
            self.line(
                2,
                &paint(DIM, &tr!(self.lang, "{}：{silent}", "{}: {silent}", self.words.absent)),
            );
        }
    }

    fn threshold(&mut self, row: &ThresholdRow) {
        self.line(1, &paint(BOLD, &capitalised(&row.name(self.lang))));
        self.rules(&row.rules);
        for (at, cell) in row.cells.iter().enumerate() {
            let stated = cell
                .thresholds
                .iter()
                .map(|it| format!("{} {}", it.condition, paint(DIM, &inert(&it.place.provision))));
            let stated = stated
                .reduce(|all, one| all + self.lang.pick("；", "; ") + &one)
                .unwrap_or_else(|| paint(DIM, self.words.absent));
            let strictness =
                cell.strictness.map_or_else(String::new, |it| format!("[{}]", it.name(self.lang)));
            self.line(
                2,
                &format!("{}  {}  {stated} {strictness}", self.labels[at], self.boards[at]),
            );
        }
    }
}

fn aligned(cells: Vec<String>) -> Vec<String> {
    let cells: Vec<String> = cells.iter().map(|cell| inert(cell).into_owned()).collect();
    let width = cells.iter().map(|cell| cell.width()).max().unwrap_or(0);
    cells.iter().map(|cell| padded(cell, width)).collect()
}

fn tags<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    words.into_iter().map(|words| format!("[{words}] ")).collect()
}

/// So many characters of a wording, with its telling words among them.
fn excerpt(wording: &Wording, characters: usize) -> String {
    let text = &wording.text;
    let before = text.get(..wording.focus).map_or(0, |before| before.chars().count());
    let skipped =
        before.saturating_sub(characters / 2).min(text.chars().count().saturating_sub(characters));
    let mut rest = text.chars().skip(skipped);
    let shown: String = rest.by_ref().take(characters).collect();
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    format!("{}{}{}", dots(skipped > 0), inert(&shown), dots(rest.next().is_some()))
}
