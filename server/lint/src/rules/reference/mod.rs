//! Citations of provisions.

mod dangling;
mod evidence;
mod missing_annex;
mod missing_unit;
mod no_previous;
mod repair;
mod reversed_range;
mod review;
mod self_citation;
mod stale;
mod wrong_target;
mod wrong_unit;

use crate::Rule;

pub(super) const RULES: &[&Rule] = &[
    &dangling::RULE,
    &wrong_target::RULE,
    &stale::RULE,
    &self_citation::RULE,
    &reversed_range::RULE,
    &no_previous::RULE,
    &missing_annex::RULE,
    &wrong_unit::RULE,
    &missing_unit::RULE,
];

/// The start of a policy for the tests of these rules, which go on with article 7.
#[cfg(test)]
fn policy(rest: &str) -> String {
    format!(
        "示例股份有限公司
对外担保管理制度
第一条 为防范担保风险，制定本制度。
第二条 对外担保应当遵循合法、审慎、互利的原则。
第三条 申请担保的单位应当提交下列材料：
（一）营业执照；
（二）最近一期财务报表；
（三）主合同草案；
（四）反担保方案。
第四条 财务部负责核查被担保人的资信状况。
法务部负责审查担保合同。
第五条 单笔担保额超过5000万元或者超过净资产10%的，应当提交股东会审议。
第六条 担保档案由档案室保管。
{rest}"
    )
}
