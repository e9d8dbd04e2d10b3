//! The words that an approval clause is made of.

use crate::approval::{Approver, DealKind, Party};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Word {
    /// None for 关联人, who may be either.
    Party(Option<Party>),
    /// 关联交易
    RelatedDeal,
    /// 重大关联交易: a name that the policy may give to a threshold.
    Named,
    Kind(DealKind),
    /// A sort of deal that the table does not tell apart from the rest.
    Sort,
    Body(Approver),
    Independents,
    Disclose,
    Audit,
    Forbid,
    And,
    But,
    Or,
    Comma,
    Semicolon,
    Colon,
    Open,
    Close,
    /// The 除 of 除…外.
    Except,
    /// 除外, 不包括
    Excluded,
    /// 未达到
    Unmet,
    /// 超出
    Beyond,
    /// 其余
    Rest,
    /// 上述
    Earlier,
    /// 另有规定
    Elsewhere,
    /// 无需, 免于
    Waiver,
    /// Something other than size decides: 认为, 无法.
    Contingent,
    /// 下列
    Following,
    /// 之一
    AnyOf,
    /// 同时满足
    AllOf,
    /// Figures pair up in a way that is not read: 分别, 孰低.
    Tangle,
    /// It only keeps a shorter word inside it from matching.
    Nothing,
}

pub(super) const WORDS: &[(Word, &[&str])] = &[
    (Word::Party(Some(Party::Natural)), &["关联自然人", "自然人", "关联个人", "关联人（自然人）"]),
    (
        Word::Party(Some(Party::Legal)),
        &["关联法人", "法人", "关联企业", "关联人（法人）", "非自然人"],
    ),
    (Word::Party(None), &["关联人", "关联方", "关联参股公司"]),
    (Word::RelatedDeal, &["关联交易", "同一关联人", "同一关联方", "不同关联人", "不同关联方"]),
    (Word::Named, &["重大关联交易", "一般关联交易", "重要关联交易", "特别重大关联交易"]),
    (Word::Kind(DealKind::Guarantee), &["担保"]),
    (Word::Kind(DealKind::Assistance), &["财务资助"]),
    (
        Word::Sort,
        &[
            "日常关联交易",
            "日常性关联交易",
            "日常经营",
            "共同投资",
            "共同出资",
            "委托理财",
            "存款",
            "贷款",
            "借款",
            "捐赠",
            "放弃",
            "对外投资",
            "证券投资",
            "购买资产",
            "收购",
            "出售",
            "抵押",
            "募集资金",
            "溢价",
            "关连交易",
            "关连人士",
            "联交所",
            "超出部分",
            "超过部分",
            "超出金额",
            "超出量",
            "薪酬",
            "非关联交易",
            "占用",
            "授信",
            "付款金额",
            "单笔付款",
            "单笔支付",
            "与合并报表范围内",
            "与全资子公司",
            "子公司总经理",
            "子公司董事长",
            "子公司董事会",
            "子公司股东会",
            "款项",
            "预计额度",
            "预计范围",
            "资金往来",
            "接受关联人",
            "接受关联方",
            "关联人为公司",
            "关联方为公司",
            "关联人向公司",
            "关联方向公司",
        ],
    ),
    (
        Word::Body(Approver::Manager),
        &[
            "总经理",
            "总裁",
            "经理",
            "经理层",
            "管理层",
            "经营层",
            "经营管理层",
            "经营班子",
            "首席执行官",
            "CEO",
            "行长",
        ],
    ),
    (Word::Body(Approver::Chair), &["董事长", "董事会主席", "董事局主席"]),
    (Word::Body(Approver::Board), &["董事会", "董事局"]),
    (Word::Body(Approver::Shareholders), &["股东会", "股东大会"]),
    (Word::Independents, &["独立董事", "独立非执行董事"]),
    (Word::Disclose, &["披露", "公告"]),
    (Word::Audit, &["审计报告", "评估报告", "审计或", "评估或", "进行审计", "进行评估"]),
    (Word::Forbid, &["不得", "禁止", "严禁"]),
    (Word::And, &["且", "并且", "同时", "而且", "并占"]),
    (Word::But, &["但", "但是", "其中"]),
    (Word::Or, &["或", "或者", "以及", "或是"]),
    (Word::Comma, &["，", "|"]),
    (Word::Semicolon, &["；"]),
    (Word::Colon, &["："]),
    (Word::Open, &["（"]),
    (Word::Close, &["）"]),
    (Word::Except, &["除"]),
    (Word::Excluded, &["除外", "不含", "不包括", "不包含"]),
    (
        Word::Unmet,
        &[
            "未达",
            "未达到",
            "没有达到",
            "达不到",
            "不满足",
            "未满足",
            "不符合",
            "低于",
            "不足",
            "不属于",
            "未超过",
            "不超过",
            "未列入",
            "以下的",
            "不构成",
            "未触及",
        ],
    ),
    (Word::Beyond, &["超出", "超过", "超越", "高于"]),
    (Word::Rest, &["其他", "其它", "其余", "否则", "以外的", "之外的"]),
    (
        Word::Earlier,
        &["上述", "前述", "以上", "该交易", "该等", "该关联交易", "该项", "该类", "此类", "该事项"],
    ),
    (
        Word::Waiver,
        &["无需", "无须", "不需", "不必", "免于", "免予", "豁免", "可不", "可以不", "不再", "不用"],
    ),
    (
        Word::Contingent,
        &[
            "认为",
            "无法",
            "为交易对方",
            "是交易对方",
            "为关联董事",
            "不能",
            "不足三",
            "不足3",
            "少于三",
            "少于3",
            "自愿",
            "本人",
            "亲属",
            "有关联关系",
            "存在关联关系",
            "利害关系",
            "没有具体",
            "无具体",
            "未通过",
            "未审议",
            "未获",
            "未经",
            "未按",
            "变更",
            "变化",
            "审慎原则",
            "预计金额",
            "违反",
            "损失",
        ],
    ),
    (Word::Elsewhere, &["另有规定"]),
    (Word::Following, &["下列", "下述", "如下", "以下"]),
    (Word::AnyOf, &["之一", "任一", "任何一"]),
    (Word::AllOf, &["同时满足", "同时达到", "同时符合", "同时具备", "均达到", "全部满足"]),
    (
        Word::Tangle,
        &[
            "分别为",
            "分别在",
            "分别达到",
            "分别超过",
            "分别低于",
            "孰",
            "较高者",
            "较低者",
            "未同时",
            "不同时",
            "只有一项",
            "仅有一项",
            "仅一项",
        ],
    ),
    (
        Word::Nothing,
        &[
            "非关联人",
            "非关联方",
            "非法人",
            "或其他组织",
            "或者其他组织",
            "及其他组织",
            "其他股东",
            "其他董事",
            "其他关联人",
            "其他关联方",
            "其他规定",
            "反担保",
            "接受担保",
            "被担保",
            "无担保",
            "相应担保",
            "接受财务资助",
            "董事会秘书",
            "董事会办公室",
            "董事会审计委员会",
            "副总经理",
            "副总裁",
            "副董事长",
            "部门经理",
            "减免",
            "免除",
            "扣除",
            "解除",
            "排除",
            "剔除",
            "消除",
            "除非",
            "经审计",
            "以下简称",
            "不低于",
            "信息披露管理",
            "未经审计",
        ],
    ),
];

/// Words between an approver and its verb.
pub(super) const BEFORE_VERB: &[&str] = &[
    "办公会议",
    "办公会",
    "会议",
    "工作会议",
    "进行",
    "予以",
    "负责",
    "集体",
    "作出",
    "做出",
    "的",
    "可以",
    "可",
    "直接",
    "自行",
    "最终",
    "研究",
    "应当",
    "应",
    "依法",
    "审慎",
    "事先",
    "批准后",
    "对下列",
    "就",
    "享有",
    "具有",
    "行使",
    "下列",
    "以下",
    "如下",
    "关联交易",
    "对关联交易",
    "对",
    "有",
    "按",
    "公司",
];

pub(super) const VERBS: &[&str] = &[
    "审议", "批准", "审批", "决定", "决策", "审查", "审核", "核准", "审定", "签批", "批复", "通过",
    "表决", "讨论", "决议", "同意", "有权", "权限", "职权", "权",
];

/// Words before an approver that hand it the deal.
pub(super) const HANDING: &[&str] = &[
    "提交",
    "提请",
    "报请",
    "报经",
    "报",
    "交",
    "由",
    "经",
    "授权",
    "提交至",
    "递交",
    "审批人为",
    "机构为",
    "主体为",
    "再上",
    "须上",
    "应上",
];

/// Words before an approver that keep the deal from it.
pub(super) const EVADING: &[&str] = &["规避", "逃避", "绕过", "绕开", "避开"];

/// What is handed to an approver for its information: 将调查结果提交董事会.
pub(super) const PAPERS: &[&str] =
    &["结果", "报告", "材料", "资料", "情况", "意见", "清单", "台账"];

/// Words that pass a deal on to an approver who is not named.
pub(super) const PASSING_ON: &[&str] =
    &["报批", "上报", "按权限", "按规定权限", "提交审议", "提请审议", "提交审批", "有权机构"];

/// Words that leave a deal to some procedure.
pub(super) const DEFERRING: &[&str] =
    &["程序", "执行", "办理", "处理", "应提交", "应当提交", "须提交", "权限", "授权", "适用"];

/// Duties that come on top of a deal's approval.
pub(super) const SIDE_DUTIES: &[&str] = &[
    "报告",
    "汇报",
    "备案",
    "报备",
    "复核",
    "会签",
    "签署",
    "专项审计",
    "审核后",
    "审查后",
    "初审",
];

/// Verbs that give the final say, unless one of [`AFTER_A_NOUN`] follows.
pub(super) const DECIDING: &[&str] = &["审议", "批准", "审批", "决定", "决策", "核准", "审定"];
pub(super) const AFTER_A_NOUN: &[&str] = &["程序", "手续", "权限", "的", "前"];

/// Words after an approver that show it does not decide.
pub(super) const NOT_DECIDING: &[&str] = &[
    "备案", "报告", "报备", "汇报", "通报", "授权", "提出", "提交", "提议", "组织", "签署", "下设",
    "及其", "为", "是", "与", "召开", "上", "未", "认为", "拟定", "向", "审阅", "执行", "实施",
    "办理",
];

/// Words after an approver or 披露 that make it the name of a threshold.
pub(super) const STANDARDS: &[&str] =
    &["标准", "权限", "范围", "额度", "限额", "条件", "要求", "职权", "金额", "门槛", "的"];

pub(super) const CONSENTING: &[&str] = &["同意", "认可", "专门会议"];

/// Words that show a figure to be the size of a deal.
pub(super) const DEAL_WORDS: &[&str] = &["交易", "金额", "成交", "总额", "数额", "单笔", "合同"];

/// Words before a citation that make it the manner of doing something, not a threshold.
pub(super) const ACCORDING_TO: &[&str] =
    &["按照", "按", "依照", "根据", "依据", "适用", "参照", "比照"];

/// What a tier for all related-party deals is written in, besides the words above.
pub(super) const PLAIN: &str = "\
    公司 本公司 上市公司 控股子公司 子公司 及其 其 与 和 及 同 跟 之间 间 拟 将 发生 达成 进行 签署 签订 涉及 \
    的 之 为 是 指 是指 系指 属于 属 在 于 达 达到 到 至 满 占 并 而 虽 虽然 尚 仍 均 都 也 还 已 未 不 时 则 即 所 \
    凡 如 如果 若 当 对 对于 关于 就 须 必须 需 需要 应由 方可 各 类 项 等 有关 相关 任何 一 上 下 内 \
    关联 事项 行为 协议 标的 同类 类别 同一 不同 相同 对方 一方 自然 其他组织 总 额 总金额 发生额 绝对 合计 \
    单次 单项 单独 一次 一次性 每笔 每次 累计 计算 连续 十二 个月 月 年 年度 会计年度 原则 \
    人民币 元 比例 比率 占比 最近 一期 审计 值 绝对值 合并 报表 归属于 母公司 含 包括 承担 债务 费用 \
    符合 满足 具备 情形 规定 本制度 本办法 本章程 本规则 章程 条 款 日常 闭会期间 范围内 重大 一般 提供 \
    及时 履行 程序 义务 全体 过半数 后 专门 生效";
