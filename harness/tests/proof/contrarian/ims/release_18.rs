//! The policies that Release 18 adds.

use moconform::{Value, json};

use crate::tree::{each_number, items, members, text};

/// 5.92. The last entry of the SNPN counts, and the account has whatever that lacks. The entry is
/// put in the account's words.
pub(super) fn in_force(account: &Value, snpn: &Value) -> Value {
    let is_its = |entry: &&Value| text(&entry["SNPN_identifier"]).eq_ignore_ascii_case(text(snpn));
    let mut merged = account.clone();
    if let Some(entry) = items(&account["SNPN_Configuration"]).iter().rfind(is_its) {
        let renamed = (entry
            .to_string()
            .replace("\"Non-subscribed\":", "\"Roaming\":"))
        .replace("_non-subscribed_exempt\":", "_roaming_exempt\":");
        let mut entry: Value = renamed.parse().unwrap();
        // 5.123 starts at what 5.46 numbers 4.
        each_number(&mut entry, "IP-CAN", |number| number + 3);
        members(&entry).for_each(|(name, node)| merged[name] = node.clone());
    }
    merged
}

/// TS 24.229 L.3.1.0a. Without a timer, or without the policy, it leaves at once.
pub(super) fn registration(part: &Value, input: &Value) -> Value {
    let expiry = part["Deregistration_Timer"].as_u64().unwrap_or(0);
    let stays = part["Stay_Registered_When_VoPS_Not_Supported"] == true
        || input["in_session"] == true
        || ["elapsed", "voice_returned_after"]
            .iter()
            .any(|time| input[time].as_u64().is_some_and(|time| time < expiry));
    json!({"action": if stays { "stay" } else { "reregister" }})
}

/// TS 24.229 5.1.3.1. It leaves out an interval that the object sets, and otherwise has its own.
pub(super) fn invite(policy: &Value) -> Value {
    let supports = policy["Session_Timer_Support"] != false;
    let own = supports && policy["Session_Timer_Initial_Interval"].is_null();
    json!({"timer": supports, "session_expires": own.then_some(1800)})
}

/// TS 24.229 5.1.4.1, and RFC 4028 9 for a caller without the extension.
pub(super) fn response(policy: &Value, invite: &Value) -> Value {
    if policy["Session_Timer_Support"] == false {
        return json!({"session_expires": null, "refresher": null});
    }
    let own = policy["Session_Timer_Initial_Interval"]
        .as_u64()
        .or(Some(1800));
    let interval = invite["session_expires"]
        .as_u64()
        .or(own.max(invite["min_se"].as_u64()));
    let refreshers = [
        &invite["refresher"],
        &policy["Session_Timer_Initial_MT_Refresher"],
    ];
    let refresher = refreshers
        .into_iter()
        .find_map(Value::as_str)
        .filter(|_| invite["timer"] == true);
    json!({"session_expires": interval, "refresher": refresher.unwrap_or("uas")})
}

/// 5.78, 5.89 and 5.90. Whatever no value forbids is allowed.
pub(super) fn handover(account: &Value, input: &Value) -> Value {
    let value = match text(&input["between"]) {
        // This leaf has just the three values for a UE that roams.
        "epc-wlan-and-eps" => account["Allow_Handover_PDN_connection_WLAN_and_EPS"]
            .as_u64()
            .map(|value| value + 3),
        "5gc-non-3gpp-and-ng-ran" => {
            account["Allow_Handover_PDU_session_non-3GPP_and_NG-RAN"].as_u64()
        }
        _ => account["Allow_Handover_PDN_connection_non-3GPP_and_NG-RAN"].as_u64(),
    };
    let [roams, in_session] = ["roaming", "in_session"].map(|member| input[member] == true);
    let is_forbidden = match value {
        Some(0) => in_session,
        Some(2) => true,
        Some(3) => roams && in_session,
        Some(5) => roams,
        _ => false,
    };
    json!({"allowed": !is_forbidden})
}
