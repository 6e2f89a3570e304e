//! Reading a UE.

use super::*;

fn read(more: &Value, unknown: UnknownMembers) -> Result<Ue, String> {
    Ue::from_json(
        &merged(json!({"home_plmn": "00101"}), more.clone()),
        unknown,
    )
    .map_err(|error| error.to_string())
}

#[test]
fn errors_name_the_member_and_the_cause() {
    let faults = [
        json!({"home_plmn": null}),
        json!({"home_plmn": 101}),
        json!({"registered_plmn": "00102"}),
        json!({"time": "2026-03-01"}),
        json!({"time": "2026-03-01T12:00:00+02:00"}),
        json!({"available": [{"AccessTechnology": 1}, {"AccessTechnology": 2}]}),
        json!({"capabilities": ["wifi"]}),
        json!({"location": {"3GPP_Location": [{"PLMN": "00101", "EUTRA_CI": "101"}]}}),
        json!({"location": {"3GPP_Location": [{"TAC": "0001"}]}}),
        json!({"location": {"Geo_Location": {"Latitude": 91, "Longitude": 0}}}),
        json!({"location": {"Geo_Location": {"Latitude": 1}}}),
    ];
    insta::assert_snapshot!(
        faults
            .map(|fault| read(&fault, UnknownMembers::Ignore).unwrap_err())
            .join("\n")
    );
}

#[test]
fn unknown_members_are_ignored_or_refused() {
    let slips = [
        json!({"roming": true}),
        json!({"available": [{"AccessTechnology": 3, "AccessID": "Cafe"}]}),
        json!({"location": {"WLAN_Locaton": []}}),
    ];
    assert!(
        slips
            .iter()
            .all(|slip| read(slip, UnknownMembers::Ignore).is_ok())
    );
    insta::assert_snapshot!(
        slips
            .map(|slip| read(&slip, UnknownMembers::Refuse).unwrap_err())
            .join("\n")
    );
}
