//! Invariants of selection.

use moconform_reference::andsf::Outcome;
use moconform_reference::geo::{Latitude, Longitude, Point};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn rules() -> impl Strategy<Value = Vec<Value>> {
    let access = (
        prop::sample::select(vec![1, 3, 4]),
        prop::sample::select(vec![1, 2, 254, 255]),
    );
    let parts = (
        0..3,
        prop::collection::vec(access, 1..4),
        any::<bool>(),
        prop::sample::select(vec!["00101", "00102"]),
    );
    prop::collection::vec(parts, 1..6).prop_map(|parts| {
        let build = |(at, (priority, entries, roaming, plmn)): (
            usize,
            (i32, Vec<_>, bool, &str),
        )| {
            let leaves =
                json!({"PrioritizedAccess": accesses(&entries), "Roaming": roaming, "PLMN": plmn});
            rule(&format!("r{at}"), priority, leaves)
        };
        parts.into_iter().enumerate().map(build).collect()
    })
}

fn situation() -> impl Strategy<Value = (Spec, Ue)> {
    (prop::sample::select(vec![R9, R12]), any::<bool>()).prop_map(|(spec, roaming)| {
        (spec, ue(json!({"roaming": roaming, "registered_plmn": if roaming { "00102" } else { "00101" }})))
    })
}

fn is_inside(area: Value, location: Value) -> bool {
    let andsf = andsf(
        R9,
        json!({"Policy": [rule("r", 1, json!({"ValidityArea": area}))]}),
    );
    andsf
        .select(&ue(json!({"location": location})))
        .choice()
        .active_rule
        .is_some()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, rng_seed: RngSeed::Fixed(24_312), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_shorter_mask_never_loses_a_match(sector: u128, flipped in 0..128u32, masks in [0..=128u32, 0..=128u32]) {
        let hrpd = |id: u128, mask: u32| {
            json!({"3GPP2_Location": {"HRPD": [{"Sector_ID": format!("{id:032X}"), "Netmask": format!("{mask:02X}")}]}})
        };
        let matches = |mask| is_inside(hrpd(sector, mask), hrpd(sector ^ (1 << (127 - flipped)), 128));
        let (short, long) = (masks[0].min(masks[1]), masks[0].max(masks[1]));
        prop_assert!(matches(short) || !matches(long));
        prop_assert_eq!(matches(long), long <= flipped);
    }

    #[test]
    fn the_cheap_bounds_agree_with_the_geodesic(
        ends in [(-90.0..90.0, -180.0..180.0), (-90.0..90.0, -180.0..180.0)],
        stretch in 0.97..1.03f64,
    ) {
        let [centre, seen] = ends.map(|(north, east)| Point {
            latitude: Latitude::from_degrees(north).unwrap(),
            longitude: Longitude::from_degrees(east).unwrap(),
        });
        let radius = (centre.metres_to(seen) * stretch) as u32;
        let circle = json!({"AnchorLatitude": centre.latitude.to_string(),
            "AnchorLongitude": centre.longitude.to_string(), "Radius": radius});
        let location = json!({"Geo_Location": {"Latitude": ends[1].0, "Longitude": ends[1].1}});
        let inside = is_inside(json!({"Geo_Location": {"Circular": [circle]}}), location);
        prop_assert_eq!(inside, centre.metres_to(seen) <= f64::from(radius));
    }

    #[test]
    fn reordering_rules_never_changes_the_allowed_answers(
        orders in rules().prop_flat_map(|rules| (Just(rules.clone()), Just(rules).prop_shuffle())),
        (spec, ue) in situation(),
    ) {
        let [before, after] = [orders.0, orders.1].map(|rules| {
            let andsf = andsf(spec, json!({"Policy": rules}));
            let decision = andsf.select(&ue);
            let mut answers = allowed(&decision);
            answers.sort();
            (answers, readings(&decision))
        });
        prop_assert_eq!(before, after);
    }

    #[test]
    fn a_forbidden_access_is_never_allowed(rules in rules(), (spec, ue) in situation()) {
        let andsf = andsf(spec, json!({"Policy": rules}));
        for choice in andsf.select(&ue).allowed() {
            let Some((name, access)) = choice.active_rule.zip(choice.access) else { continue };
            let entries = &rules.iter().find(|rule| rule["@name"] == name).unwrap()["PrioritizedAccess"];
            let forbidden = &accesses(&[([1, 3][access], 255)])[0];
            prop_assert!(!entries.as_array().unwrap().contains(forbidden));
        }
    }

    #[test]
    fn the_chosen_rule_leads_the_allowed_answers(rules in rules(), (spec, ue) in situation()) {
        let andsf = andsf(spec, json!({"Policy": rules}));
        let decision = andsf.select(&ue);
        let chosen = decision.rules().iter().find(|result| result.outcome() == Outcome::Chosen);
        prop_assert_eq!(decision.choice().active_rule, chosen.map(|result| result.name()));
        prop_assert_eq!(decision.allowed().iter().filter(|&&choice| choice == decision.choice()).count(), 1);
    }
}
