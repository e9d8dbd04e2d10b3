//! The words that compare a figure, and small helpers for matching tables of words.

use super::Side::{self, Above, Below};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Edge {
    /// 民法典 1259 says whether the figure counts, unless the policy does.
    Civil(bool),
    /// Everyday sense does, unless the policy does.
    Usual(bool),
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Word {
    pub text: &'static str,
    pub side: Side,
    pub edge: Edge,
}

const fn civil(text: &'static str, side: Side, inclusive: bool) -> Word {
    Word { text, side, edge: Edge::Civil(inclusive) }
}

const fn usual(text: &'static str, side: Side, inclusive: bool) -> Word {
    Word { text, side, edge: Edge::Usual(inclusive) }
}

/// Words after a figure.
pub(super) const AFTER: &[Word] = &[
    civil("以上", Above, true),
    civil("以下", Below, true),
    civil("以内", Below, true),
    civil("以外", Above, false),
    usual("之上", Above, true),
    usual("之下", Below, true),
    usual("之内", Below, true),
    usual("内", Below, true),
    usual("为限", Below, true),
    usual("及以上", Above, true),
    usual("及其以上", Above, true),
    usual("或以上", Above, true),
    usual("或者以上", Above, true),
    usual("及以下", Below, true),
    usual("及其以下", Below, true),
    usual("或以下", Below, true),
    usual("或者以下", Below, true),
];

/// Words before a figure. A negation may stand before any of them.
pub(super) const BEFORE: &[Word] = &[
    civil("超过", Above, false),
    civil("不满", Below, false),
    usual("超出", Above, false),
    usual("高于", Above, false),
    usual("大于", Above, false),
    usual("多于", Above, false),
    usual("达到", Above, true),
    usual("至少", Above, true),
    usual("低于", Below, false),
    usual("小于", Below, false),
    usual("少于", Below, false),
    usual("不足", Below, false),
    usual("不到", Below, false),
    usual("上限为", Below, true),
    usual("限额为", Below, true),
    usual("权限为", Below, true),
    usual("最高", Below, true),
    usual("最高为", Below, true),
    usual("至多", Below, true),
    usual("最多", Below, true),
    usual("大于等于", Above, true),
    usual("小于等于", Below, true),
    usual("未达", Below, false),
    usual(">", Above, false),
    usual("＞", Above, false),
    usual("≥", Above, true),
    usual("≧", Above, true),
    usual(">=", Above, true),
    usual("<", Below, false),
    usual("＜", Below, false),
    usual("≤", Below, true),
    usual("≦", Below, true),
    usual("<=", Below, true),
];

/// Words that compare only when they touch the figure, since they are also parts of other words.
pub(super) const TOUCHING: &[Word] = &[
    usual("过", Above, false),
    usual("超", Above, false),
    usual("逾", Above, false),
    usual("达", Above, true),
    usual("满", Above, true),
];

/// Words that end in one of [`TOUCHING`] and compare nothing.
pub(super) const NOT_COMPARING: &[&str] = &["通过", "经过", "送达", "下达", "期满", "届满"];

pub(super) const NEGATIONS: &[&str] =
    &["不", "未", "没有", "不得", "不应", "不应当", "不能", "未能", "不可", "不宜"];

/// 等于或高于, 超过或者等于: the figure itself is named.
pub(super) const EQUAL_OR: &[&str] = &["等于或", "等于或者", "达到或", "达到或者", "达到、"];
pub(super) const OR_EQUAL: &[&str] = &["或等于", "或者等于", "或达到", "或者达到"];

// A word's last byte tells it from nearly all others, and is far cheaper to test than the whole.

#[inline]
fn begins(text: &str, word: &str) -> bool {
    text.as_bytes().get(word.len().wrapping_sub(1)) == word.as_bytes().last()
        && text.starts_with(word)
}

#[inline]
fn ends(text: &str, word: &str) -> bool {
    text.as_bytes().last() == word.as_bytes().last() && text.ends_with(word)
}

/// Where `word` first stands. Unlike `str::find`, it has nothing to set up, which suits short texts.
pub(crate) fn find(text: &str, word: &str) -> Option<usize> {
    let (text, word) = (text.as_bytes(), word.as_bytes());
    let mut ends = memchr::memchr_iter(*word.last()?, text).map(|last| last + 1);
    ends.find(|&end| text[..end].ends_with(word)).map(|end| end - word.len())
}

/// The longest of `words` that `text` begins with.
pub(crate) fn starting(text: &str, words: &[&'static str]) -> Option<&'static str> {
    words.iter().copied().filter(|word| begins(text, word)).max_by_key(|word| word.len())
}

/// The longest of `words` that `text` ends with.
pub(crate) fn ending(text: &str, words: &[&'static str]) -> Option<&'static str> {
    words.iter().copied().filter(|word| ends(text, word)).max_by_key(|word| word.len())
}

/// `text` without any run of `words` at its end.
pub(crate) fn without_ending<'a>(mut text: &'a str, words: &[&'static str]) -> &'a str {
    while let Some(word) = ending(text, words) {
        text = &text[..text.len() - word.len()];
    }
    text
}

/// `text` without any run of `words` at its start.
pub(crate) fn without_starting<'a>(mut text: &'a str, words: &[&'static str]) -> &'a str {
    while let Some(word) = starting(text, words) {
        text = &text[word.len()..];
    }
    text
}

pub(crate) fn contains_any(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| find(text, word).is_some())
}

pub(super) fn word_starting(text: &str, words: &[Word]) -> Option<Word> {
    words.iter().copied().filter(|word| begins(text, word.text)).max_by_key(|w| w.text.len())
}

pub(super) fn word_ending(text: &str, words: &[Word]) -> Option<Word> {
    words.iter().copied().filter(|word| ends(text, word.text)).max_by_key(|w| w.text.len())
}
