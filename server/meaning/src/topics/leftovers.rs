//! The words of a provision that no reader accounts for.
//!
//! A statement is made from a few cues, and a sentence on other business may have them all: a vote
//! on the agenda, a price averaged over three months. Such business cannot be listed, but the
//! provisions that the rules ask for are written in a small vocabulary.

use std::sync::LazyLock;

use tiaowen_syntax::ProseRange;

use super::Statement;
use super::cues::{self, Cue};
use crate::Model;
use crate::lexicon::Lexicon;

/// What those provisions are written in, besides cues, figures and citations.
const PLAIN: &str = "\
    公司 本 本行 上市 挂牌 控股 的 之 其 与 和 及 或 者 且 并 而 则 即 也 亦 还 均 都 仍 再 就 将 已 未 不 非 无 \
    在 于 为 是 由 经 对 向 给 以 按 按照 根据 依据 依照 参照 如 如果 若 当 时 前 后 内 外 上 下 中 至 起 除 \
    该 此 各 每 一 等 项 条 款 类 所 有 需 需要 方可 即可 相关 有关 相应 其他 其它 上述 前述 所述 所列 任一 \
    规定 制度 办法 规则 章程 标准 原则 适用 情形 情况 条件 事项 议案 事宜 行为 范围 重大 一般 普通 特别 \
    发生 进行 达成 达到 超过 拟 涉及 提供 提交 报 履行 作出 做出 取得 获得 形成 构成 具有 具备 存在 符合 签订 签署 \
    及时 事先 事前 直接 间接 单独 合计 分别 连续 过去 未来 曾 曾经 最近 期限 期间 有效 生效 实施 执行 使用 \
    会议 决议 讨论 全体 人数 人 名 总数 票 权 代表 行使 参加 参与 计入 所持 股份 股权 出资 自然人 人士 一致行动 \
    关联 金额 数额 发生额 额 大小 总额 单笔 计算 标的 类别 类型 相同 不同 年度 净资产 总资产 绝对值 \
    报告 财务 会计 资产 距 距离 日 安排 资金 企业 对方 被 方 主体 确 必要 隔 次 年满 周岁 非关联人 非关联方 \
    关系密切 父母 子女 兄弟姐妹 成年 离任 离职 开会 召集 合理 商业逻辑 成交 投资 委托 信息 服务 金融 会计师 事务所 \
    发表 意见 出具 新增 纳入";

static WORDS: LazyLock<Lexicon<()>> =
    LazyLock::new(|| Lexicon::new(PLAIN.split(' ').map(|word| (word, ()))));

impl Statement {
    /// The runs of words in its sentence that were not understood. Many of them suggest that the
    /// sentence is on other business.
    pub fn unknown_words(&self, model: &Model) -> Vec<ProseRange> {
        unknown_words(model, model.doc.sentence_at(self.focus.start))
    }
}

pub(super) fn unknown_words(model: &Model, range: ProseRange) -> Vec<ProseRange> {
    let (text, offset) = (model.doc.text(&range), range.start);
    let mut is_known = vec![false; text.len()];
    let cues = cues::scan(text).into_iter().filter(|word| word.cue != Cue::Neutral);
    let words = cues.map(|word| word.range).chain(WORDS.find_all(text).map(|(word, ())| word));
    let figures = model.quantities.within(&range).iter().map(|it| &it.range);
    let citations = model.references.within(&range).iter();
    let citations = citations.map(|it| &model.references.citations()[it.citation].range);
    let inside = |at: usize| at.clamp(range.start, range.end) - offset;
    for known in words.chain(figures.chain(citations).map(|it| inside(it.start)..inside(it.end))) {
        is_known[known].fill(true);
    }
    let (mut runs, mut depth) = (Vec::<ProseRange>::new(), 0_u32);
    for (at, c) in text.char_indices() {
        match c {
            '（' | '《' | '【' => depth += 1,
            '）' | '》' | '】' => depth = depth.saturating_sub(1),
            _ if depth > 0 || is_known[at] || c.is_ascii() || !c.is_alphabetic() => {}
            _ => match runs.last_mut().filter(|run| run.end == offset + at) {
                Some(run) => run.end += c.len_utf8(),
                None => runs.push(offset + at..offset + at + c.len_utf8()),
            },
        }
    }
    // One character alone is a particle, or the rest of a word that is known.
    runs.retain(|run| model.doc.text(run).chars().nth(1).is_some());
    runs
}
