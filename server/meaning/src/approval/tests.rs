//! The region algebra against evaluating single deals.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use rust_decimal::Decimal;

use super::*;

/// Thresholds are even and deals are any number, so deals fall on, between and beyond the edges.
fn test() -> impl Strategy<Value = Condition> {
    let sides = select(vec![Side::Above, Side::Below]);
    (select(Measure::ALL.to_vec()), sides, 0..4, any::<bool>()).prop_map(
        |(measure, side, n, inclusive)| {
            Test::new(measure, side, Decimal::from(2 * n), inclusive).into()
        },
    )
}

fn condition() -> impl Strategy<Value = Condition> {
    test().prop_recursive(2, 6, 3, |inner| {
        let parts = || prop::collection::vec(inner.clone(), 0..3);
        prop_oneof![parts().prop_map(Condition::All), parts().prop_map(Condition::Any)]
    })
}

fn clause() -> impl Strategy<Value = Clause> {
    let parties = subsequence(Party::ALL.to_vec(), 1..=2);
    let kinds = subsequence(DealKind::ALL.to_vec(), 1..=3);
    let outcomes = subsequence(Outcome::ALL.to_vec(), 1..=2);
    (parties, kinds, condition(), outcomes, prop::bool::weighted(0.2)).prop_map(
        |(parties, kinds, condition, outcomes, catch_all)| Clause {
            parties,
            kinds,
            condition,
            outcomes,
            catch_all,
            citation: String::new(),
            origin: None,
        },
    )
}

fn table() -> impl Strategy<Value = ApprovalTable> {
    prop::collection::vec(clause(), 0..6).prop_map(ApprovalTable::from_clauses)
}

fn deal() -> impl Strategy<Value = Deal> {
    let (party, kind) = (select(Party::ALL.to_vec()), select(DealKind::ALL.to_vec()));
    (party, kind, [1..8_u8, 1..8, 1..8, 1..8]).prop_map(|(party, kind, [amount, a, b, market])| {
        Deal::new(party, kind, amount.into())
            .with_share(Base::NetAssets, a.max(b).into())
            .with_share(Base::TotalAssets, a.min(b).into())
            .with_share(Base::MarketValue, market.into())
    })
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..Default::default() })]

    #[test]
    fn set_operations_agree_with_single_deals(
        a in clause(), b in clause(), deals in prop::collection::vec(deal(), 20)
    ) {
        let (left, right) = (a.region(), b.region());
        let negated = Region::meeting(&a.condition.negated());
        let pieces: Region = left.union(&right).parts().into_iter().collect();
        for deal in &deals {
            let (in_a, in_b) = (a.covers(deal).unwrap(), b.covers(deal).unwrap());
            prop_assert_eq!(left.contains(deal), in_a);
            prop_assert_eq!(left.complement().contains(deal), !in_a);
            prop_assert_eq!(left.intersect(&right).contains(deal), in_a && in_b);
            prop_assert_eq!(left.subtract(&right).contains(deal), in_a && !in_b);
            prop_assert_eq!(pieces.contains(deal), in_a || in_b);
            prop_assert_eq!(Some(!negated.contains(deal)), a.condition.holds(deal));
        }
    }

    #[test]
    fn every_region_but_the_empty_one_has_a_witness_inside(a in clause(), b in clause()) {
        let region = a.region().subtract(&b.region());
        prop_assert_eq!(region.witness().is_none(), region.is_empty());
        if let Some(deal) = region.witness() {
            prop_assert!(region.contains(&deal));
            prop_assert_ne!(a.covers(&deal), Some(false));
            prop_assert_ne!(b.covers(&deal), Some(true));
        }
    }

    #[test]
    fn a_table_routes_deals_as_its_regions_say(
        table in table(), deals in prop::collection::vec(deal(), 20)
    ) {
        let regions = Approver::ALL.map(|approver| table.decided_by(approver));
        let (unassigned, gaps) = (table.unassigned(), table.gaps());
        for deal in &deals {
            let routing = table.route(deal);
            let by_region = Approver::ALL.into_iter().filter(|&who| regions[who as usize].contains(deal));
            let by_region: Vec<Approver> = by_region.collect();
            prop_assert_eq!(by_region.is_empty(), unassigned.contains(deal));
            prop_assert!(by_region.is_empty() || !gaps.contains(deal));
            prop_assert_eq!(routing.approvers.as_ref(), Some(&by_region));
            let is_disclosed = table.requiring(Outcome::Disclosure).contains(deal);
            prop_assert_eq!(routing.requires(Outcome::Disclosure), Some(is_disclosed));
        }
    }

    #[test]
    fn an_answer_given_without_a_figure_holds_whatever_it_is(table in table(), deal in deal()) {
        let bare = table.route(&Deal::new(deal.party, deal.kind, deal.amount));
        match bare.approvers {
            Some(approvers) => prop_assert_eq!(Some(approvers), table.route(&deal).approvers),
            None => prop_assert!(!bare.needs.is_empty()),
        }
    }
}
