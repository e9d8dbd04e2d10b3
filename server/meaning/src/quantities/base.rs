//! What a ratio is of: the 总资产或市值 of 占公司最近一期经审计总资产或市值的比例达到1%.

use std::ops::Range;

use super::Base;
use super::words::{ending, without_ending};

const NAMES: &[(&str, Base)] = &[
    ("净资产", Base::NetAssets),
    ("资产净值", Base::NetAssets),
    ("资产净额", Base::NetAssets),
    ("所有者权益", Base::NetAssets),
    ("股东权益", Base::NetAssets),
    ("总资产", Base::TotalAssets),
    ("资产总额", Base::TotalAssets),
    ("资产总值", Base::TotalAssets),
    ("市值", Base::MarketValue),
];

/// What may stand between a base and its figure, besides the comparator.
const TRAILING: &[&str] = &[
    "绝对值",
    "值",
    "额",
    "总额",
    "金额",
    "的",
    "之",
    "比例",
    "比率",
    "比重",
    "比值",
    "比",
    "在",
    "为",
    "是",
    "占比",
    "介于",
    "处于",
    "均",
    "尚",
    "已",
    "也",
];

/// What may stand between 或 and a second base.
const LEADING: &[&str] =
    &["公司", "本公司", "上市公司", "最近一期", "最近", "经审计", "的", "占", "总", "其"];

/// The bases that `text` ends in, and where they are named.
pub(crate) fn ending_in(text: &str) -> Option<(Vec<Base>, Range<usize>)> {
    let (last, mut range) = last_name(text)?;
    let mut bases = vec![last];
    loop {
        let before = without_ending(&text[..range.start], LEADING);
        let joint = ending(before, &["或", "或者", "、", "/", "和", "及", "与"]);
        match joint.and_then(|joint| last_name(&before[..before.len() - joint.len()])) {
            Some((base, named)) if !bases.contains(&base) => {
                bases.insert(0, base);
                range.start = named.start;
            }
            _ => return Some((bases, range)),
        }
    }
}

fn last_name(mut text: &str) -> Option<(Base, Range<usize>)> {
    loop {
        if let Some(&(name, base)) = NAMES.iter().find(|(name, _)| text.ends_with(name)) {
            return Some((base, text.len() - name.len()..text.len()));
        }
        text = match ending(text, TRAILING) {
            Some(word) => &text[..text.len() - word.len()],
            None => &text[..text.strip_suffix('）')?.rfind('（')?],
        };
    }
}

/// Whether `text` only joins a ratio to the one before, so that the two share a base.
pub(super) fn only_joins(text: &str) -> bool {
    const JOINTS: &[&str] = &[
        "，", "、", "且", "但", "并", "而", "或", "或者", "与", "和", "在", "尚", "占比", "比例",
        "的", "至", "到", "-", "—", "–", "－", "~", "～",
    ];
    without_ending(text, JOINTS).is_empty()
}

/// Whether `text` only joins two figures that one comparator governs: 超过300万元或净资产的5%.
pub(super) fn only_lists(text: &str) -> bool {
    let rest = without_ending(text, LEADING);
    !text.contains('占') && matches!(rest, "或" | "或者" | "和" | "及" | "与" | "且")
}
