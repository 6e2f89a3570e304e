//! ISRP.

use moconform_reference::andsf::Flow;
use rstest::rstest;

use super::*;

fn flow_rule(name: &str, priority: i32, more: Value) -> Value {
    merged(
        json!({"@name": name, "RulePriority": priority, "RoutingRule": accesses(&[(3, 1)])}),
        more,
    )
}

fn home(containers: Value) -> Andsf {
    andsf(
        R12,
        json!({"ISRP": [merged(json!({"@name": "home", "PLMN": "00101"}), containers)]}),
    )
}

fn flow() -> Flow {
    let flow = json!({"remote_address": "192.0.2.9", "remote_port": 443, "local_port": 5000, "protocol": 6,
        "dscp": 46, "domain_name": "www.example.com", "apn": "ims"});
    Flow::from_json(&flow, UnknownMembers::Refuse).unwrap()
}

#[rstest]
#[case::all(json!([]), true, "")]
#[case::range(json!([{"AddressType": "IPv4", "StartSourceIPaddress": "192.0.2.0", "EndSourceIPaddress": "192.0.2.15"}]), true, "")]
#[case::other_end(json!([{"AddressType": "IPv4", "StartDestIPaddress": "192.0.2.9"}]), false, "")]
#[case::version(json!([{"AddressType": "IPv6"}]), false, "")]
#[case::every_leaf(json!([{"ProtocolType": 6, "StartSourcePortNumber": 443, "QoS": "2E", "APN": "IMS"}]), true, "")]
#[case::one_leaf_off(json!([{"ProtocolType": 6, "StartDestPortNumber": 443}]), false, "")]
#[case::any_description(json!([{"ProtocolType": 17}, {"ProtocolType": 6}]), true, "")]
#[case::only_an_ignored_one(json!([{"StartSourceIPaddress": "192.0.2.9"}]), false, "")]
#[case::beside_an_ignored_one(json!([{"EndDestPortNumber": 1}, {"ProtocolType": 6}]), true, "")]
#[case::operator_identifier(json!([{"APN": "ims.mnc001.mcc001.gprs"}]), false, "flow-names")]
fn descriptions(#[case] ip_flow: Value, #[case] matches: bool, #[case] reading: &str) {
    let andsf = home(json!({"ForFlowBased": [flow_rule("f", 1, json!({"IPFlow": ip_flow}))]}));
    let (ue, flow) = (ue(json!({})), flow());
    let decision = andsf.route(&ue, &flow);
    assert_eq!(
        allowed(&decision),
        [if matches { "home/f:1" } else { "home:-" }]
    );
    assert_eq!(
        (readings(&decision), andsf.tolerated()),
        (reading.into(), &[][..])
    );
}

#[rstest]
#[case::at_home(json!({}), "home:-", "isrp-roaming-at-home")]
#[case::abroad(json!({"registered_plmn": "00103", "roaming": true}), "abroad:-", "")]
#[case::visited(json!({"registered_plmn": "00102", "roaming": true}), "visited:-", "")]
#[case::equivalent(json!({"registered_plmn": "00103", "roaming": true, "equivalent_plmns": ["00102"]}), "visited:-", "policy-sets")]
#[case::not_capable(json!({"capabilities": []}), "-:-", "")]
fn active_rule(#[case] state: Value, #[case] answer: &str, #[case] reading: &str) {
    let mut rules = json!([{"@name": "abroad", "PLMN": "00101", "Roaming": true}, {"@name": "home", "PLMN": "00101"},
        {"@name": "visited", "PLMN": "00102", "Future": "1"}]);
    for rule in rules.as_array_mut().unwrap() {
        rule["ForServiceBased"] = json!([{"RulePriority": 1, "RoutingRule": accesses(&[(1, 1)])}]);
    }
    let (andsf, ue) = (andsf(R12, json!({"ISRP": rules})), ue(state));
    let decision = andsf.active_isrp(&ue);
    assert_eq!(
        (allowed(&decision).join(" "), readings(&decision)),
        (answer.into(), reading.into())
    );
}

#[test]
fn a_final_dot_is_valid_on_one_reading_and_matches_on_another() {
    let ip_flow = json!({"IPFlow": [{"DomainName": "www.example.com."}]});
    let andsf = home(json!({"ForFlowBased": [flow_rule("f", 1, ip_flow)]}));
    let (ue, flow) = (ue(json!({})), flow());
    let decision = andsf.route(&ue, &flow);
    assert_eq!(allowed(&decision), ["home/f:1"]);
    assert_eq!(readings(&decision), "domain-name-form flow-names");
}

#[test]
fn each_flow_rule_is_explained_and_an_outranked_doubt_is_no_reading() {
    let andsf = home(json!({
        "ForFlowBased": [
            flow_rule("ports", 1, json!({"IPFlow": [{"StartSourcePortNumber": 1, "EndSourcePortNumber": 80}]})),
            flow_rule("dotted", 9, json!({"IPFlow": [{"DomainName": "www.example.com."}]}))],
        "ForServiceBased": [
            flow_rule("later", 1, json!({"RoutingCriteria": [{}, {"TimeOfDay": [{"DateStart": "2027-01-01"}]}]})),
            flow_rule("wimax", 2, json!({"RoutingRule": accesses(&[(4, 1)])})),
            flow_rule("voice", 2, json!({"APN": "ims"}))],
        "ForNonSeamlessOffload": [flow_rule("offload", 1, json!({"IPFlow": [], "RoutingRule": [{"AccessNetworkPriority": 1}]}))]}));
    let (ue, flow) = (ue(json!({"capabilities": ["ifom", "mapcon"]})), flow());
    let decision = andsf.route(&ue, &flow);
    assert_eq!(
        allowed(&decision),
        ["home/voice:1", "home:-", "home/wimax:-"]
    );
    // The dot leaves the document's validity open, but not the match: there is no `flow-names`.
    assert_eq!(readings(&decision), "domain-name-form");
    insta::assert_snapshot!(explained(&decision));
}
