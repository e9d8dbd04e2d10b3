//! The tables as data. Figures are strings, so that no reader rounds them.

use serde_json::{Value, json};
use tiaowen_meaning::approval::{Base, Clause, Condition, Deal, Measure};

use super::Comparison;
use super::sides::Side;

pub fn json(comparison: &Comparison) -> String {
    let clause = |clause: &Clause| {
        let mut entry = comparison.source_json(clause);
        entry["parties"] = json!(clause.parties);
        entry["kinds"] = json!(clause.kinds);
        entry["condition"] = condition(&clause.condition);
        entry["catch_all"] = clause.catch_all.into();
        entry
    };
    let clauses = |side: &Side| side.table.clauses.iter().map(clause).collect::<Value>();
    let exchange = |side: &Side| json!({"board": side.board, "rulebook": side.source, "secondary": side.is_secondary, "clauses": clauses(side)});
    let faults = comparison.faults();
    let faults = |is_gap: bool| -> Value {
        let meant = faults.iter().filter(|fault| fault.approvers.is_none() == is_gap);
        let entries = meant.map(|fault| {
            json!({
                "approvers": fault.approvers.as_ref().map_or(&[][..], |both| both),
                "description": fault.deals.describe(comparison.lang),
                "example": fault.deals.witness().as_ref().map(deal),
            })
        });
        entries.collect()
    };
    let unread = comparison.policy.table.unread.iter().map(|unread| comparison.unread_json(unread));
    let whole = json!({
        "title": comparison.title,
        "as_of": comparison.as_of,
        "notes": comparison.notes,
        "policy": {
            "clauses": clauses(&comparison.policy),
            "gaps": faults(true),
            "overlaps": faults(false),
            "not_understood": unread.collect::<Value>(),
        },
        "exchanges": comparison.exchanges.iter().map(exchange).collect::<Value>(),
    });
    format!("{whole:#}\n")
}

fn condition(whole: &Condition) -> Value {
    match whole {
        Condition::All(parts) => json!({"all": parts.iter().map(condition).collect::<Value>()}),
        Condition::Any(parts) => json!({"any": parts.iter().map(condition).collect::<Value>()}),
        Condition::Test(test) => {
            let measure = match test.measure {
                Measure::Amount => json!("amount"),
                Measure::Share(base) => json!(base),
            };
            let value = test.value.normalize().to_string();
            json!({"measure": measure, "side": test.side, "value": value, "inclusive": test.inclusive})
        }
    }
}

pub(super) fn deal(deal: &Deal) -> Value {
    let figure = |base: Base| deal.base(base).map(|yuan| yuan.to_string());
    json!({
        "party": deal.party,
        "kind": deal.kind,
        "amount": deal.amount.normalize().to_string(),
        "net_assets": figure(Base::NetAssets),
        "total_assets": figure(Base::TotalAssets),
        "market_value": figure(Base::MarketValue),
    })
}
