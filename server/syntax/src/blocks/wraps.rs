//! Whether a line end is a wrap or the end of a paragraph.

use tiaowen_source::{UNREAD, has_char};

use super::{Block, Joiner};
use crate::lines::Line;
use crate::shape::{self, Sequel};
use crate::{Kind, label};

/// Words that tie a sentence to the one before it, so that no paragraph begins with them.
const NEVER_FIRST: [&str; 5] = ["但", "否则", "其中", "同时，", "并"];
const PARALLEL_BYTES: usize = 12;
/// A line no longer than this is a heading, if the next is as long as a sentence.
const HEADING_BYTES: usize = 36;
const SENTENCE_BYTES: usize = 45;

impl Joiner<'_> {
    /// Whether the last line stops in the middle of a sentence.
    pub(super) fn is_unfinished(&self, line: &Line) -> bool {
        let Some(block) = self.blocks.last() else { return false };
        let text = self.text(&line.range);
        let is_heading = block.unit().is_some_and(|unit| unit != Kind::Article);
        if is_heading || line.markdown_heading || shape::ends_sentence(text) {
            return false;
        }
        let is_alone = block.label.is_none() && block.range == line.range && {
            let is_short = !self.layout.is_full(line);
            self.in_front_matter && (is_short && !text.contains('，') || shape::stands_alone(text))
                || is_short && shape::stands_alone(text) && !shape::leads_into_citation(text)
        };
        let unnoted = shape::without_notes(text);
        let ends_with_note =
            shape::ends_sentence(unnoted) && label::read(&text[unnoted.len()..], 0).is_none();
        let is_formula = has_char(text, ['=', '＝'])
            && !text.contains('，')
            && text.ends_with(|c: char| c.is_alphanumeric() || c == '）');
        !(ends_with_note
            || is_formula
            || is_alone
            || text.starts_with('|')
            || shape::before_leader(text).is_some())
    }

    /// Whether a line without a label belongs to the block before it.
    pub(super) fn runs_on(&self, previous: &Line, unfinished: bool, line: &Line) -> bool {
        let Some(block) = self.blocks.last() else { return false };
        let (before, text) = (self.text(&previous.range), self.text(&line.range));
        if line.markdown_heading
            || text.starts_with('|')
            || before.starts_with('|')
            || text == "目录"
            || text.chars().eq([UNREAD])
            || before.chars().eq([UNREAD])
            || block.label.is_none()
                && block.range == previous.range
                && shape::is_signer(before)
                && shape::stands_alone(text)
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
        // Only a line that ends right at the margin can hide whether its paragraph ends too.
        let is_brimful = self.layout.wrap.is_some_and(|wrap| previous.width * 10 >= wrap * 9);
        let text = self.text(&line.range);
        let is_wrapped = self.layout.wrap.is_some() && self.layout.is_full(previous);
        if self.layout.indents_paragraphs {
            return is_wrapped;
        } else if self.layout.spaces_paragraphs && !line.after_form_feed {
            return is_wrapped && !line.after_blank;
        }
        // Paragraphs in parallel, as the tiers of a threshold are, begin with the same words.
        let opening = &text[..text.floor_char_boundary(PARALLEL_BYTES)];
        let is_parallel =
            self.blocks.last().is_some_and(|block| self.text(&block.body()).starts_with(opening));
        let goes_on = before.ends_with('；') && !is_parallel
            || before.ends_with('：') && text.starts_with('《')
            || shape::starts_with_any(text, &NEVER_FIRST);
        is_brimful && goes_on
    }

    /// Whether a short item that lacks its closing mark is complete all the same.
    fn ends_item(&self, block: &Block, before: &str, next: &str) -> bool {
        const LAST_WORDS: [&str; 7] = ["情形", "情况", "事项", "职权", "职责", "方式", "内容"];
        const TOPICS: [&str; 9] =
            ["权限", "程序", "职责", "标准", "原则", "范围", "要求", "流程", "方法"];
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
        let words = self.text(&block.body());
        let names_a_topic =
            shape::ends_with_any(words, &TOPICS) && shape::sequel(next) == Sequel::Free;
        let is_over_text = words.len() <= HEADING_BYTES && next.len() > SENTENCE_BYTES;
        let is_heading = shape::is_caption(words) && (names_a_topic || is_over_text);
        block.label.is_some()
            && block.unit().is_none()
            && (is_catch_all || opens_paragraph || is_heading || sibling_is_unmarked())
    }
}
