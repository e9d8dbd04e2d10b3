//! The words that tell topics apart, and finding them all in one pass.

use std::sync::LazyLock;

use tiaowen_syntax::ProseRange;

use crate::lexicon::Lexicon;

macro_rules! cues {
    ($($(#[$doc:meta])* $cue:ident $words:literal)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(super) enum Cue {
            $($(#[$doc])* $cue,)*
        }

        const CUES: &[(Cue, &str)] = &[$((Cue::$cue, $words),)*];
    };
}

cues! {
    /// Longer words that hold a cue without meaning it.
    Neutral "相应 对应 供应 适应 应收 应付 应计 交易所 交易日 可能 可转换 许可 可比 可供 即可 方可 不可 非独立董事 非关联交易 非关联人 非关联方 减免 董事会秘书 指引 指导 指标 指定 审计委员会 审计部"

    Related "关联人 关联方 关联法人 关联自然人 关联企业 关联单位 关联（连）人 关联（连）方"
    RelatedDeal "关联交易 关联事项 关联方交易 关联（连）交易"
    Relationship "关联关系 利害关系"
    SameParty "同一关联人 同一关联方 同一个关联 同一关联法人 同一关联自然人 相同关联"
    OtherParties "不同关联人 不同关联方 不同的关联 不同关联法人"
    RelatedDirector "关联董事 关联关系的董事 关联关系董事 利害关系的董事 有关联的董事 关联（连）董事"
    UnrelatedDirector "非关联董事 无关联董事 无关联关系董事 无关联关系的董事 非关联关系董事 非关联关系的董事 不存在关联关系的董事 没有关联关系的董事 无关联的董事 非关联的董事 非关联（连）董事 有表决权的董事"
    RelatedShareholder "关联股东 关联关系的股东 关联关系股东 利害关系的股东 关联（连）股东"
    UnrelatedShareholder "非关联股东 无关联股东 无关联关系股东 无关联关系的股东 非关联（连）股东"
    Independent "独立董事 独立非执行董事 独董"
    Director "董事"
    Supervisor "监事"
    Officer "高级管理人员 高管"
    AllOfficers "董监高"
    Shareholder "股东"
    Controller "控股股东 实际控制人 实控人"
    Counterparty "交易对方 交易对手 交易相对方"
    Entity "法人 组织"
    Subsidiary "子公司 附属公司 下属公司 下属企业 子企业"
    Associate "参股公司 参股企业 参股子公司 联营企业"
    /// Hong Kong has tests of its own, which a company listed there as well sets beside ours.
    HongKong "香港 联交所 关连"
    Family "家庭成员 近亲属"
    Spouse "配偶"

    Board "董事会"
    Meeting "股东会"
    OldMeeting "股东大会"
    SupervisoryBoard "监事会"
    Executive "总经理 总裁 董事长"
    SpecialMeeting "专门会议"

    Must "应当 应该 必须 应 须"
    May "可以 可 有权 允许"
    Forbid "不得 不应 不能 禁止 严禁 无权 不参与 不参加 不享有 不予 不允许 不可以 不再"
    Waive "无需 无须 不需 不必 可以不 可不"
    Exempt "不适用本制度 不适用本办法 不适用本规则 免于 免予 豁免 不视为关联交易 不属于关联交易 不作为关联交易 不构成关联交易"
    Prudent "审慎 谨慎"
    Except "除外 但 除非 不在此限"
    Defines "指 包括 下列 以下情形 如下 为公司的 为本公司的 为本行的 为上市公司的 属于 分为"
    Deemed "视同 视为"
    AnyAmount "不论 无论 任何"
    Fewer "不足 少于 不满 低于 未达到 不到 未达 未满"

    Pass "通过 同意 认可 批准 审批 决定 赞成"
    Review "审议"
    Disclose "披露 公告"
    Attend "出席 到会 与会 参会"
    Convene "举行 召开"
    Vote "表决 投票"
    Recuse "回避 没有表决权 无表决权 不具有表决权"
    Proxy "代理 代表其他 代其他 接受其他董事 接受非关联董事 接受其他股东 受其他股东 受其他董事 代为表决 代为投票 代为行使"
    Ask "要求 申请 提出 请求 提请 提醒 异议"
    Report "报送 告知 报备 申报 备案"
    Hold "持有 持股"
    Control "控制"
    Serve "任职 担任 兼任"
    Same "同一"
    RestrictedVotes "股权转让协议 股份转让协议 受到限制 受限"

    Deal "交易"
    Guarantee "担保"
    RelatedGuarantee "关联担保"
    CounterGuarantee "反担保"
    Assistance "财务资助 财务支持 提供资助"
    Lending "提供借款 提供贷款 提供委托贷款 拆借资金 出借资金"
    Cumulate "累计 累积 合并计算"
    FiscalYear "会计年度 自然年度 同一年度 当年 每年度"
    Routine "日常"
    Estimate "预计 预测 预估"
    Again "重新 再次 重审"
    Agreement "协议 合同"
    Written "书面"
    NoAmount "没有具体 无具体 未约定具体 未明确具体 未确定具体交易金额 未载明总金额 未载明金额 未约定金额 未约定总 没有总交易金额 没有交易金额 未明确交易金额 金额不明确"
    Audit "审计"
    Audited "经审计"
    Appraisal "评估"
    CutOff "截止日 基准日"
    WealthManagement "理财"
    Quota "额度"
    Joint "共同投资 共同出资 共同设立 各方均 所有出资方"
    WaivedRights "放弃权利 放弃向 放弃优先 放弃同比例"
    Transfer "转移资源 资源或者义务 资源或义务"
    Pricing "定价原则 定价方法 定价顺序 定价政策 独立第三方"
    Substance "实质重于形式"
    StateOwner "国有资产管理机构 国有资产监督管理机构 国资委"
    Register "名单 名册 关联人情况 关联方情况"
    Misuse "占用"
    Keep "保管 保存"
    Liability "追究 赔偿责任 处分"

    Manner "方式"
    Duty "义务 程序"
    Cash "现金"
    Proportion "比例"
    Subscribe "认购"
    Underwrite "承销"
    Dividends "股息 红利"
    Tender "招标 拍卖"
    Fair "公允"
    Benefit "单方面获得利益 单方面获益 单方获得利益 单方面受益 受赠现金 获赠现金"
    Consideration "对价 无偿"
    StatePrice "定价为国家 定价由国家 国家定价 政府定价 价格为国家 价格由国家 定价系国家 国家规定的价格 国家规定价格"
    Rate "利率"
    Lpr "贷款市场报价利率 市场报价利率 LPR"
    SameTerms "同等交易条件 同等条件 相同交易条件 相同的交易条件 同等的交易条件"

    Licence "业务资格 从业资格 业务资质 执业资格 从业资质 期货资格 期货资质 证券资格 相关资格"
    Proposal "提案"
}

/// A set of cues.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Cues(u128);

const _: () = assert!(CUES.len() <= u128::BITS as usize);

impl Cues {
    pub fn of(words: &[Word]) -> Cues {
        words.iter().map(|word| word.cue).collect()
    }

    #[inline]
    pub fn has(self, cue: Cue) -> bool {
        self.0 & 1 << cue as u32 != 0
    }

    #[inline]
    pub fn any(self, cues: &[Cue]) -> bool {
        self.meets(cues.iter().copied().collect())
    }

    #[inline]
    pub fn meets(self, other: Cues) -> bool {
        self.0 & other.0 != 0
    }
}

impl FromIterator<Cue> for Cues {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Cue>>(cues: I) -> Cues {
        Cues(cues.into_iter().fold(0, |bits, cue| bits | 1 << cue as u32))
    }
}

impl std::ops::BitOr for Cues {
    type Output = Cues;

    fn bitor(self, other: Cues) -> Cues {
        Cues(self.0 | other.0)
    }
}

#[derive(Debug, Clone)]
pub(super) struct Word {
    pub cue: Cue,
    pub range: ProseRange,
}

static LEXICON: LazyLock<Lexicon<Cue>> = LazyLock::new(|| {
    Lexicon::new(
        CUES.iter().flat_map(|&(cue, words)| words.split(' ').map(move |word| (word, cue))),
    )
});

/// Every cue in `prose`, taking the longest word at each place.
pub(super) fn scan(prose: &str) -> Vec<Word> {
    let mut found = Vec::with_capacity(prose.len() / 16);
    found.extend(LEXICON.find_all(prose).map(|(range, cue)| Word { cue, range }));
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_is_found_as_its_own_cue() {
        for &(cue, words) in CUES {
            for word in words.split(' ') {
                let found = scan(&format!("é𠀀a{word}"));
                assert_eq!(
                    (found.len(), found[0].cue, found[0].range.len()),
                    (1, cue, word.len()),
                    "{word}"
                );
            }
        }
    }
}
