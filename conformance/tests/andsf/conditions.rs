//! When a rule is valid, and on which readings.

use rstest::rstest;

use super::*;

fn judge(spec: Spec, conditions: Value, state: Value) -> (bool, String) {
    let (andsf, ue) = (
        andsf(spec, json!({"Policy": [rule("r", 1, conditions)]})),
        ue(state),
    );
    let decision = andsf.select(&ue);
    (decision.rules()[0].is_valid(), readings(&decision))
}

fn cell(leaves: Value) -> Value {
    json!({"3GPP_Location": [merged(json!({"PLMN": "00101"}), leaves)]})
}

fn circle(latitude: &str, longitude: &str, radius: u32) -> Value {
    json!({"Geo_Location": {"Circular": [{"AnchorLatitude": latitude, "AnchorLongitude": longitude, "Radius": radius}]}})
}

fn at(latitude: f64, longitude: f64) -> Value {
    json!({"Geo_Location": {"Latitude": latitude, "Longitude": longitude}})
}

fn one_x(entry: Value) -> Value {
    json!({"3GPP2_Location": {"1x": [entry]}})
}

fn wimax(station: &str) -> Value {
    json!({"WiMAX_Location": [{"NAP-ID": "1", "BS-ID": station}]})
}

fn wlan(ssid: &str) -> Value {
    json!({"WLAN_Location": [{"SSID": ssid}]})
}

#[rstest]
#[case::wider_area(cell(json!({"TAC": "00ab"})), cell(json!({"TAC": "00AB", "EUTRA_CI": "0000001"})), true, "")]
#[case::cell_unknown(cell(json!({"TAC": "0001", "EUTRA_CI": "0000001"})), cell(json!({"TAC": "0001"})), false, "")]
#[case::two_radios(cell(json!({"TAC": "0001", "LAC": "0002"})), cell(json!({"LAC": "0002"})), true, "location-mixed-radios")]
#[case::other_radio(cell(json!({"TAC": "0001"})), cell(json!({"LAC": "0001"})), false, "location-other-radio")]
#[case::one_x(one_x(json!({"SID": "7"})), one_x(json!({"SID": "7", "NID": "1"})), true, "")]
#[case::one_x_other(one_x(json!({"SID": "7", "NID": "2"})), one_x(json!({"SID": "7", "NID": "1"})), false, "")]
#[case::one_x_padded(one_x(json!({"SID": "07"})), one_x(json!({"SID": "7"})), true, "cdma-id-spelling")]
#[case::wimax_case(wimax("ab"), wimax("AB"), true, "wimax-id-spelling")]
#[case::ssid(wlan("Cafe"), wlan("Cafe"), true, "")]
#[case::ssid_case(wlan("Cafe"), wlan("cafe"), false, "")]
#[case::unknown_location(wlan("Cafe"), Value::Null, false, "")]
#[case::empty(json!({}), Value::Null, true, "")]
#[case::only_empty_kinds(json!({"Geo_Location": {}}), Value::Null, true, "area-only-empty-kinds")]
#[case::across_the_equator(circle("000000", "000000", 1200), at(-0.01, 0.0), true, "")]
#[case::inside_the_edge(
    circle("000000", "000000", 110_600),
    at(1.0, 0.0),
    true,
    "circle-edge radius-metres"
)]
#[case::outside_the_edge(
    circle("000000", "000000", 110_600),
    at(0.0, 1.0),
    false,
    "circle-edge radius-metres"
)]
#[case::inside_in_steps(
    circle("000000", "000000", 22_500),
    at(0.0, 1.0),
    false,
    "radius-metres"
)]
#[case::outside_in_steps(circle("000000", "000000", 21_500), at(0.0, 1.0), false, "")]
#[case::far_east(circle("000000", "000000", 1000), at(0.0, 1.0), false, "")]
#[case::across_the_antimeridian(circle("000000", "800000", 2000), at(0.0, 179.99), true, "")]
#[case::across_the_pole(circle("7FFF00", "000000", 1000), at(89.999, 180.0), true, "")]
fn areas(#[case] area: Value, #[case] location: Value, #[case] valid: bool, #[case] reading: &str) {
    assert_eq!(
        judge(
            R12,
            json!({"ValidityArea": area}),
            json!({"location": location})
        ),
        (valid, reading.into())
    );
}

/// Only a ValidityArea of Release 12 demands each leaf.
#[rstest]
#[case::other_tac(cell(json!({"TAC": "0002", "EUTRA_CI": "0000001"})), "location-wider-leaf")]
#[case::other_cell(cell(json!({"TAC": "0001", "EUTRA_CI": "0000002"})), "")]
#[case::no_cell(cell(json!({"TAC": "0001"})), "location-leaf-unknown")]
#[case::no_cell_elsewhere(cell(json!({"TAC": "0002"})), "")]
#[case::other_nid(one_x(json!({"SID": "7", "NID": "2", "Base_ID": "3"})), "location-wider-leaf")]
#[case::other_sid(one_x(json!({"SID": "8", "NID": "1", "Base_ID": "3"})), "")]
fn near_misses(#[case] location: Value, #[case] in_release_9: &str) {
    let area = merged(
        cell(json!({"TAC": "0001", "EUTRA_CI": "0000001"})),
        one_x(json!({"SID": "7", "NID": "1", "Base_ID": "3"})),
    );
    for (spec, reading) in [(R9, in_release_9), (R12, "")] {
        let verdict = judge(
            spec,
            json!({"ValidityArea": area}),
            json!({"location": location}),
        );
        assert_eq!(verdict, (false, reading.into()));
    }
}

/// `window` holds TimeStart, TimeStop, DateStart and DateStop, with `-` for an absent one.
#[rstest]
#[case(R9, "22:00 06:00 - -", "2026-03-01T22:00:00", true, "")]
#[case(R9, "22:00 06:00 - -", "2026-03-01T05:59:59", true, "")]
#[case(
    R9,
    "22:00 06:00 - -",
    "2026-03-01T06:00:00",
    false,
    "time-stop-instant"
)]
#[case(
    R9,
    "22:00 06:00 2026-04-01 2026-04-09",
    "2026-03-01T06:00:00",
    false,
    ""
)]
#[case(
    R9,
    "22:00 06:00 2026-02-01 2026-02-28",
    "2026-03-01T01:00:00",
    false,
    "time-after-date-stop"
)]
#[case(R9, "22:00 24:00 - -", "2026-03-01T23:59:59", true, "")]
#[case(R9, "08:00 08:00 - -", "2026-03-01T12:00:00", false, "time-equal")]
#[case(R12, "08:00 08:00 - -", "2026-03-01T12:00:00", false, "")]
#[case(
    R9,
    "- - 2026-02-01 2026-03-01",
    "2026-03-01T12:00:00",
    true,
    "time-date-stop-day"
)]
#[case(R12, "- - 2026-02-01 2026-03-01", "2026-03-01T12:00:00", true, "")]
#[case(
    R9,
    "13:00 - 2026-02-28 -",
    "2026-03-01T12:00:00",
    true,
    "time-leaves-release-9 time-partial"
)]
#[case(R12, "13:00 - 2026-03-01 -", "2026-03-01T12:00:00", false, "")]
#[case(R12, "- 11:00 - 2026-03-02", "2026-03-01T12:00:00", true, "")]
#[case(R12, "08:00 - - -", "2026-03-01T12:00:00", false, "time-not-allowed")]
#[case(R9, "08:00 20:00 - -", "", false, "time-no-clock")]
#[case(R12, "- - - -", "", true, "")]
fn times(
    #[case] spec: Spec,
    #[case] window: &str,
    #[case] now: &str,
    #[case] valid: bool,
    #[case] reading: &str,
) {
    let leaves = ["TimeStart", "TimeStop", "DateStart", "DateStop"]
        .into_iter()
        .zip(window.split(' '));
    let entry: Value = leaves.filter(|(_, value)| *value != "-").collect();
    let state = json!({"time": Some(now).filter(|now| !now.is_empty())});
    assert_eq!(
        judge(spec, json!({"TimeOfDay": [entry]}), state),
        (valid, reading.into())
    );
}

#[rstest]
#[case::home_abroad(R9, json!({}), true, "rule-plmn-roaming")]
#[case::a_certain_failure_drops_the_reading(R9, json!({"Roaming": false}), false, "")]
#[case::longer_mnc(R9, json!({"PLMN": "001001"}), false, "")]
#[case::no_condition_in_r12(R12, json!({"PLMN": "001001"}), true, "")]
#[case::unknown_r9(R9, json!({"Future": "1", "PLMN": "00102"}), false, "unknown-nodes")]
#[case::unknown_r12(R12, json!({"Future": "1"}), false, "")]
#[case::faulty(R12, json!({"PLMN": "0"}), false, "invalid-rule-left-out")]
fn while_roaming(
    #[case] spec: Spec,
    #[case] leaves: Value,
    #[case] valid: bool,
    #[case] reading: &str,
) {
    assert_eq!(
        judge(
            spec,
            leaves,
            json!({"registered_plmn": "00102", "roaming": true})
        ),
        (valid, reading.into())
    );
}

#[test]
fn discovery_ignores_unknown_nodes_and_empty_areas() {
    let entry = |name, area| {
        json!({"@name": name, "PLMN": "00101", "AccessNetworkType": 3,
            "TimeOfDay": [{"DateStart": "2027-01-01"}], "AccessNetworkArea": area})
    };
    let entries = [
        entry("here", wlan("Cafe")),
        entry("there", wlan("Port")),
        entry("anywhere", json!({})),
    ];
    let andsf = andsf(R12, json!({"DiscoveryInformation": entries}));
    insta::assert_snapshot!(explained(
        &andsf.discover(&ue(json!({"location": wlan("Cafe")})))
    ));
}

#[test]
fn every_failed_condition_is_explained() {
    let area = merged(
        circle("000000", "000000", 500),
        cell(json!({"TAC": "0002"})),
    );
    let time = json!([{"TimeStart": "22:00", "TimeStop": "06:00"}, {"DateStart": "2027-01-01"}]);
    let rules = [
        rule(
            "all",
            1,
            json!({"Roaming": true, "PLMN": "00102", "ValidityArea": area, "TimeOfDay": time}),
        ),
        rule(
            "faulty",
            1,
            json!({"PrioritizedAccess": accesses(&[(1, 251)])}),
        ),
        rule("vendor", 1, json!({"Turbo": "1"})),
        rule(
            "barred",
            1,
            json!({"PrioritizedAccess": accesses(&[(3, 255), (4, 1)])}),
        ),
        rule("first", 2, json!({})),
        rule("second", 2, json!({})),
        rule("last", 3, json!({})),
    ];
    let ue = ue(json!({"location": merged(at(0.0, 0.01), cell(json!({"TAC": "0001"})))}));
    insta::assert_snapshot!(explained(&andsf(R9, json!({"Policy": rules})).select(&ue)));
}
