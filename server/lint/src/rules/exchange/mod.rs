//! The policy against exchange rules and company law.

mod audit_report;
mod board_vote;
mod breach;
mod comparisons;
mod cumulation;
mod deferral;
mod doubt;
mod exemption;
mod financial_assistance;
mod guarantee;
mod independent_directors;
mod loan_rate;
mod meeting_name;
mod missed;
mod missing_provision;
mod no_rulebook;
mod other_exchange;
mod proposal_holding;
mod ratio_base;
mod recusal;
mod related_party;
mod renewal;
mod repealed_rule;
mod securities_licence;
mod shareholder_vote;
mod shortfall;
mod supervisory_board;
mod survey;
#[cfg(test)]
mod testing;
mod threshold;

use crate::Rule;
pub(super) use independent_directors::reports_consent_test;

pub(super) const RULES: &[&Rule] = &[
    &threshold::RULE,
    &ratio_base::RULE,
    &guarantee::RULE,
    &financial_assistance::RULE,
    &independent_directors::RULE,
    &recusal::RULE,
    &board_vote::RULE,
    &shareholder_vote::RULE,
    &cumulation::RULE,
    &renewal::RULE,
    &audit_report::RULE,
    &exemption::RULE,
    &loan_rate::RULE,
    &related_party::RULE,
    &missing_provision::RULE,
    &meeting_name::RULE,
    &supervisory_board::RULE,
    &securities_licence::RULE,
    &proposal_holding::RULE,
    &repealed_rule::RULE,
    &other_exchange::RULE,
    &no_rulebook::RULE,
];
