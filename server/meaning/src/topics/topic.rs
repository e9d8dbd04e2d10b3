//! The subjects that related-party policies make provision for.

use tiaowen_source::Lang;

/// A group of topics, in the order that policies take them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Theme {
    RelatedParties,
    Deals,
    Approval,
    IndependentDirectors,
    Recusal,
    Guarantees,
    Assistance,
    Routine,
    Exemptions,
    Oversight,
    /// Wording that the law has changed, and that any company document may hold.
    CompanyLaw,
}

impl Theme {
    pub fn id(self) -> &'static str {
        self.names().0
    }

    pub fn name(self, lang: Lang) -> &'static str {
        let (_, zh, en) = self.names();
        lang.pick(zh, en)
    }

    fn names(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Theme::RelatedParties => ("related-parties", "关联人的范围", "Who is related"),
            Theme::Deals => ("deals", "关联交易的范围与定价", "Deals and pricing"),
            Theme::Approval => ("approval", "审批与披露", "Approval and disclosure"),
            Theme::IndependentDirectors => {
                ("independent-directors", "独立董事", "Independent directors")
            }
            Theme::Recusal => ("recusal", "回避与表决", "Recusal and voting"),
            Theme::Guarantees => ("guarantees", "关联担保", "Guarantees"),
            Theme::Assistance => ("assistance", "财务资助", "Financial assistance"),
            Theme::Routine => ("routine", "日常关联交易", "Day-to-day deals"),
            Theme::Exemptions => ("exemptions", "豁免", "Exemptions"),
            Theme::Oversight => ("oversight", "监督与责任", "Oversight"),
            Theme::CompanyLaw => ("company-law", "公司法用语", "Company-law wording"),
        }
    }
}

macro_rules! topics {
    ($($theme:ident { $($topic:ident $id:literal $zh:literal $en:literal)* })*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Topic {
            $($(#[doc = $en] $topic,)*)*
        }

        impl Topic {
            pub const ALL: &[Topic] = &[$($(Topic::$topic,)*)*];
        }

        const TOPICS: &[(Theme, &str, &str, &str)] = &[$($((Theme::$theme, $id, $zh, $en),)*)*];
    };
}

topics! {
    RelatedParties {
        RelatedParties "related-parties" "关联人的认定" "the definition of related parties"
        RelatedHolding "related-holding" "构成关联人的持股比例" "the holding that makes a party related"
        ControllerOfficers "controller-officers" "控制公司的法人的任职人员" "the controlling entity's officers"
        WhoseFamily "whose-family" "哪些人的家庭成员是关联人" "whose family is related"
        CloseFamily "close-family" "关系密切的家庭成员" "close family"
        AdultChild "adult-child" "子女计入家庭成员的年龄" "the age from which a child counts"
        LookBack "look-back" "过去曾是关联人的追溯期" "the look-back period for former related parties"
        LookForward "look-forward" "将成为关联人的前瞻期" "the look-forward period for future related parties"
        SubstanceOverForm "substance-over-form" "按实质重于形式认定关联人" "substance over form"
        StateOwnership "state-ownership" "同受国资机构控制不构成关联" "common state ownership"
        PartyRegister "party-register" "关联人名单的报送" "reporting the list of related parties"
    }
    Deals {
        DealKinds "deal-kinds" "关联交易的定义" "the definition of related-party deals"
        WrittenAgreement "written-agreement" "签订书面协议" "a written agreement"
        Pricing "pricing" "定价原则" "pricing"
        JointInvestment "joint-investment" "共同投资的金额计算" "measuring a joint investment"
        WaivedRights "waived-rights" "放弃权利的金额计算" "measuring a waiver of rights"
        WealthQuota "wealth-quota" "委托理财额度的使用期限" "the term of a wealth-management quota"
    }
    Approval {
        DelegatedApproval "delegated-approval" "董事会以下的审批权限" "approval below the board"
        BoardApproval "board-approval" "董事会审议标准" "the threshold for the board"
        ShareholdersApproval "shareholders-approval" "股东会审议标准" "the threshold for the shareholders"
        Disclosure "disclosure" "披露标准" "the threshold for disclosure"
        Cumulation "cumulation" "关联交易的累计计算" "adding up deals over time"
        AuditOrAppraisal "audit-or-appraisal" "重大关联交易的审计或评估" "an audit or appraisal of large deals"
        AuditAge "audit-age" "审计报告的有效期" "the age of an audit"
        AppraisalAge "appraisal-age" "评估报告的有效期" "the age of an appraisal"
    }
    IndependentDirectors {
        IndependentConsent "independent-consent" "全体独立董事的事前同意" "the prior consent of the independent directors as a body"
        SpecialMeeting "special-meeting" "独立董事专门会议" "the independent directors' special meeting"
    }
    Recusal {
        DirectorRecusal "director-recusal" "关联董事回避表决" "related directors not voting"
        DirectorProxy "director-proxy" "关联董事不得代理表决" "related directors not voting as proxies"
        RelatedDirectors "related-directors" "应当回避的董事的范围" "which directors abstain"
        Quorum "quorum" "非关联董事的出席比例" "the quorum of unrelated directors"
        Majority "majority" "非关联董事的通过比例" "the majority of unrelated directors"
        TooFewDirectors "too-few-directors" "非关联董事人数不足时提交股东会" "referral to the shareholders when too few unrelated directors attend"
        ShareholderRecusal "shareholder-recusal" "关联股东回避表决" "related shareholders not voting"
        ShareholderProxy "shareholder-proxy" "关联股东不得代理表决" "related shareholders not voting as proxies"
        ShareholderMajority "shareholder-majority" "非关联股东的通过比例" "the majority of unrelated shareholders"
        RelatedShareholders "related-shareholders" "应当回避的股东的范围" "which shareholders abstain"
    }
    Guarantees {
        GuaranteeApproval "guarantee-approval" "关联担保不论金额提交股东会" "the shareholders' approval of every related guarantee"
        GuaranteeVote "guarantee-vote" "关联担保须经出席的非关联董事特别多数通过" "a special majority of the unrelated directors present for a guarantee"
        GuaranteeMeetingVote "guarantee-meeting-vote" "为股东、实际控制人担保时其他股东的通过比例" "the other shareholders' majority on a guarantee for a shareholder or the controller"
        GuaranteeBoardVote "guarantee-board-vote" "对外担保须经出席的董事特别多数通过" "a special majority of the directors present for any guarantee"
        CounterGuarantee "counter-guarantee" "控股股东、实际控制人一方提供反担保" "a counter-guarantee from the controller's side"
    }
    Assistance {
        AssistanceBan "assistance-ban" "不得为关联人提供财务资助" "the ban on financial assistance to related parties"
        AssistanceException "assistance-exception" "资助关联参股公司的例外" "the exception for a related associate"
        AssistanceVote "assistance-vote" "财务资助须经出席的非关联董事特别多数通过" "a special majority of the unrelated directors present for assistance"
    }
    Routine {
        AnnualEstimate "annual-estimate" "日常关联交易的年度预计" "an annual estimate of day-to-day deals"
        OpenAmount "open-amount" "没有具体金额的协议提交股东会" "the shareholders' approval of an agreement with no amount"
        Renewal "renewal" "长期日常关联交易协议定期重新审议" "periodic re-approval of long day-to-day agreements"
    }
    Exemptions {
        ExemptSubscription "exempt-subscription" "现金认购公开发行的证券" "a cash subscription to a public offer"
        ExemptUnderwriting "exempt-underwriting" "承销公开发行的证券" "underwriting a public offer"
        ExemptDividends "exempt-dividends" "领取股息、红利或报酬" "dividends and pay"
        ExemptTender "exempt-tender" "公开招标或拍卖" "a public tender or auction"
        ExemptBenefit "exempt-benefit" "公司单方面获得利益" "a one-sided benefit"
        ExemptStatePrice "exempt-state-price" "按国家规定定价" "a price set by the state"
        ExemptLoan "exempt-loan" "关联人向公司提供资金" "a loan from a related party"
        LoanRate "loan-rate" "关联人借款的利率上限" "the cap on the rate of such a loan"
        ExemptSameTerms "exempt-same-terms" "按同等条件提供产品和服务" "goods and services on the same terms"
        ExemptJointCompany "exempt-joint-company" "按比例现金出资共同设立公司" "a joint company paid for in cash and pro rata"
    }
    Oversight {
        MisuseOfFunds "misuse-of-funds" "防止关联人占用资金" "keeping related parties from the company's funds"
        Subsidiaries "subsidiaries" "子公司的交易视同公司行为" "subsidiaries' deals counting as the company's"
        Records "records" "决策文件的保管" "keeping records"
        Accountability "accountability" "违规的责任追究" "liability for breaches"
    }
    CompanyLaw {
        OldMeetingName "old-meeting-name" "“股东大会”的旧称" "the old name of the shareholders' meeting"
        SupervisoryBoard "supervisory-board" "公司自己的监事会" "the company's own supervisory board"
        SecuritiesLicence "securities-licence" "证券、期货相关业务资格" "the securities licence of auditors and appraisers"
        ProposalHolding "proposal-holding" "提出临时提案所需的持股比例" "the holding needed to add a proposal"
    }
}

impl Topic {
    pub fn theme(self) -> Theme {
        TOPICS[self as usize].0
    }

    /// As written in JSON and in rulebooks.
    pub fn id(self) -> &'static str {
        TOPICS[self as usize].1
    }

    pub fn from_id(id: &str) -> Option<Topic> {
        Topic::ALL.iter().copied().find(|topic| topic.id() == id)
    }

    /// A noun phrase.
    pub fn name(self, lang: Lang) -> &'static str {
        let (_, _, zh, en) = TOPICS[self as usize];
        lang.pick(zh, en)
    }
}
