//! What a citation can ask of its target, and the words that show a provision to be of that sort.
//! Every word has two characters, so that the index of pairs finds them all in its one pass.

use tiaowen_source::Text;

/// Where the words that ask for a role stand.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Asked {
    /// Right before the citation, as 违反 does.
    Before,
    /// In the clause after it, as 情形 does.
    After,
    /// Anywhere in its sentence.
    Near,
}

#[derive(Debug)]
pub struct Role {
    /// Its name in the table of weights.
    pub id: &'static str,
    /// What such a provision states.
    pub states: Text,
    pub(super) asked: Asked,
    pub(super) cues: &'static str,
    pub(super) marks: &'static str,
}

const fn role(
    id: &'static str,
    (zh, en): (&'static str, &'static str),
    asked: Asked,
    cues: &'static str,
    marks: &'static str,
) -> Role {
    Role { id, states: Text { zh, en }, asked, cues, marks }
}

/// Places in [`ROLES`].
pub(super) const SANCTION: usize = 0;
pub(super) const BREACH: usize = 1;
pub(super) const AMOUNT: usize = 2;
pub(super) const PRINCIPLE: usize = 4;
pub(super) const PERIOD: usize = 5;
pub(super) const EXCEPTION: usize = ROLES.len() - 1;

#[rustfmt::skip]
pub const ROLES: [Role; 22] = [
    role("sanction", ("罚则", "a sanction"), Asked::After, "处罚 处分 追究 罚款 违法", "罚款 责令 处分 没收 追究 吊销 警告"),
    role("duty", ("义务", "a duty"), Asked::Before, "违反 未按 未依 不按 不依 遵守 履行", "应当 不得 禁止 必须 严禁"),
    role("amount", ("金额或比例标准", "an amount or a ratio"), Asked::After, "标准 金额 限额 比例 数额 额度 权限", "万元 亿元 分之"),
    role("counted", ("金额标准", "a threshold"), Asked::Near, "金额 为准 生额 资额", "万元 亿元"),
    role("principle", ("原则", "principles"), Asked::After, "原则", "原则"),
    role("period", ("期限", "a period"), Asked::After, "期限 时限 期间 时间 期满", "日内 月内 年内 期限 日前 时内 个月 作日 期间 时限 时间 效期 易日"),
    role("daily", ("日常经营事项", "day-to-day business"), Asked::After, "日常", "日常 燃料 原材 采购 销售 商品 劳务 存贷 存款"),
    role("applied", ("金额标准", "a threshold"), Asked::Before, "适用 达到 低于 超过", "万元 亿元"),
    role("ban", ("禁止性规定", "a ban"), Asked::Before, "违反", "不得 禁止 严禁"),
    role("case", ("情形", "cases"), Asked::After, "情形 情况 之一", "情形 之一"),
    role("list", ("各项事项", "a list"), Asked::After, "所列 之一 列举 各项 事项", "下列 以下 如下 包括 下述"),
    role("condition", ("条件", "conditions"), Asked::After, "条件 资格 要求", "条件 具备 符合"),
    role("papers", ("文件材料", "papers"), Asked::After, "材料 文件 资料 证明 证件", "材料 文件 资料 证明 提交"),
    role("procedure", ("程序", "a procedure"), Asked::After, "程序 手续 办理 批准 审批 申请 报批", "程序 申请 批准 审批 审查 审议 手续 办理"),
    role("conduct", ("行为", "conduct"), Asked::After, "行为 禁止 活动", "行为 不得 禁止"),
    role("power", ("职权", "powers"), Asked::After, "职权 职责 措施", "职权 职责 措施 有权"),
    role("review", ("审议程序", "who reviews"), Asked::After, "审议 提交 决策", "审议 批准 审批"),
    role("entity", ("法人的范围", "which legal persons"), Asked::After, "法人", "法人 对方 制人 股东"),
    role("person", ("自然人的范围", "which people"), Asked::After, "然人 人士 家庭", "然人 人士 董事 监事 人员 成员 对方 制人 股东"),
    role("cumulated", ("金额标准", "a threshold"), Asked::Near, "累计", "万元 亿元"),
    role("licence", ("许可要求", "a licence"), Asked::Near, "未经 擅自 取得", "批准 许可 同意 未经 擅自"),
    role("exception", ("例外", "an exception"), Asked::Near, "除外 另有", "可以 不得"),
];
