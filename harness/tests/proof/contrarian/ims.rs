//! The policies of TS 24.167. Names are compared with case, and of equal entries the last counts.
//! Where the object demands nothing, the UE shows a setting of its own.

mod release_18;

use moconform::{Reply, Value, json};

use crate::request::Request;
use crate::tree::{items, text};

fn is_r18(input: &Value) -> bool {
    input["spec"] == "ims-r18"
}

/// Whether `icsi` stands for the service in this `member` of the input. Only from Release 18 does it
/// cover its subclasses (TS 24.229 7.2A.8.1).
fn covers(icsi: &Value, input: &Value, member: &str) -> bool {
    let rest = input[member]
        .as_str()
        .and_then(|session| session.strip_prefix(icsi.as_str()?));
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.') && is_r18(input))
}

fn last_for<'t>(list: &'t Value, session: &Value) -> Option<&'t Value> {
    items(list)
        .iter()
        .rfind(|entry| covers(&entry["ICSI"], session, "icsi"))
}

/// The entry of `table` that an `int` or `bool` leaf names.
fn pick(leaf: &Value, table: &Value) -> Value {
    let index = leaf.as_u64().or(leaf.as_bool().map(u64::from));
    index
        .map(|index| table[index as usize].clone())
        .unwrap_or_default()
}

/// 5.44 and 5.50.
fn restricts(parts: &[Value], session: &Value) -> bool {
    let applies = |part: &Value| {
        part["Media_type"] == session["media_type"]
            && part
                .get("ICSI")
                .is_none_or(|icsi| covers(icsi, session, "icsi"))
            && part.get("IP-CAN").is_none_or(|can| {
                let cans = json!([
                    [],
                    ["eps"],
                    ["epc-wlan"],
                    ["gprs"],
                    ["5gc-nr", "5gc-e-utra"],
                    ["5gc-non-3gpp"],
                    ["5gc-e-utra"],
                    ["5gc-nr"]
                ]);
                items(&pick(can, &cans)).contains(&session["ip_can"])
            })
            && (part.get("Roaming").is_none()
                || session["roaming"] == true && !session["ip_can"].is_null())
    };
    parts.iter().any(applies)
}

/// 5.49 and 5.79. In Release 14 the first part for the media type decides alone, in an emergency call
/// too. Later, roaming counts only with the policy and in a PLMN (TS 24.229 L.2.2.5.1D).
fn restricts_default_bearer(policy: &Value, session: &Value) -> Value {
    let mut parts = items(policy).chunks(1);
    let first = parts.find(|part| part[0]["Media_type"] == session["media_type"]);
    let roams = session["roaming"] == true && policy.is_array() && session["snpn"].is_null();
    json!({"restricted": if is_r18(session) {
        session["emergency"] != true && (roams || restricts(items(policy), session))
    } else {
        restricts(first.unwrap_or_default(), session)
    }})
}

fn or_own(demanded: Value, own: Value) -> Value {
    if demanded.is_null() { own } else { demanded }
}

/// 5.53 to 5.56. A part without an ICSI wins.
fn reliable(policy: &Value, session: &Value) -> Value {
    let general = items(policy).iter().rfind(|part| part["ICSI"].is_null());
    let part = general
        .or(last_for(policy, session))
        .filter(|_| session["status"] != 183);
    json!({"reliable": part.is_none_or(|part| part["Send_18x_Reliably"] == true)})
}

/// 5.41 and 5.42. The method leaf counts without a domain too.
fn ss_control(account: &Value, voice_domain: &Value) -> Value {
    let domain = pick(
        &account["SS_domain_setting"],
        &json!(["ps", "cs", voice_domain]),
    );
    let method = pick(
        &account["PS_domain_IMS_SS_control_preference"],
        &json!(["xcap", "sip"]),
    );
    let (domain, method) = (or_own(domain, json!("ps")), or_own(method, json!("sip")));
    json!({"method": (domain != "cs").then_some(method), "domain": domain})
}

/// 5.28 and 5.71. In Release 14 no usage policy means policy 0; without the indication a policy
/// decides alone.
fn sms_over_ip(account: &Value, request: &Request) -> Value {
    let [voice, bearer] =
        ["voice_over_ps", "voice_bearer"].map(|member| request.input[member] == true);
    let (indication, policy) = (
        account["SMS_Over_IP_Networks_Indication"].as_bool(),
        account["SMSoIP_usage_policy"].as_u64(),
    );
    let allowed = match policy {
        _ if request.text("spec") == "ims-r8" => true,
        None | Some(0) => voice && bearer,
        Some(1) => voice,
        _ => true,
    };
    json!({"use_ip": indication.unwrap_or(true) && allowed})
}

/// 5.27 and 5.30. The value 1 does not keep a session from coming in by IMS.
fn voice_domain(account: &Value, session: &Value) -> Value {
    let leaf = match account.get("Voice_Domain_Preference") {
        _ if session["access"] == "utran" => &account["Voice_Domain_Preference_UTRAN"],
        Some(release_8) => release_8,
        None => &account["Voice_Domain_Preference_E_UTRAN"],
    };
    let cs_only = (session["incoming"] != true).then_some(["cs"]);
    let domains = pick(
        leaf,
        &json!([null, cs_only, ["cs", "ims"], ["ims", "cs"], ["ims"]]),
    );
    json!({"domains": or_own(domains, json!(["cs", "ims"]))})
}

/// 5.67 to 5.70a. Without the node nothing is switched off, except by TS 24.229 V18.4.0 L.3.1.5.
fn data_off_exempt(node: &Value, input: &Value) -> Value {
    let place = |abroad: &str| {
        if input["roaming"] == true && node.get(abroad).is_some() {
            "roaming_"
        } else {
            ""
        }
    };
    if input["service"] == "sms" {
        let leaf = format!("SMSoIP_{}exempt", place("SMSoIP_roaming_exempt"));
        return json!({"exempt": node[leaf] != false});
    }
    let place = place("non_3GPP_ICSIs_roaming_exempt");
    let mut listed = items(&node[format!("non_3GPP_ICSIs_{place}exempt")]).iter();
    let is_listed = listed.any(|entry| {
        covers(
            &entry[format!("non_3GPP_ICSI_{place}exempt")],
            input,
            "service",
        )
    });
    json!({"exempt": is_listed || node.is_null() && !is_r18(input)})
}

/// RFC 3261 19.1.4: only the user part keeps its case.
fn as_uri(identity: &str) -> String {
    match identity.split_once('@') {
        Some((user, host)) => format!("{user}@{}", host.to_lowercase()),
        None => identity.to_lowercase(),
    }
}

/// 5.37 to 5.40. Identities are compared as URIs.
fn phone_contexts(list: &Value, identity: &str) -> Value {
    let lists_it = |entry: &&Value| {
        items(&entry["Public_user_identity"])
            .iter()
            .any(|one| as_uri(text(one)) == as_uri(identity))
    };
    json!({"contexts": items(list).iter().filter(lists_it).map(|entry| &entry["PhoneContext"]).collect::<Vec<_>>()})
}

/// TS 23.003 13.2, 13.3 and 13.4B, in capitals and from any IMSI.
fn identities(request: &Request) -> Value {
    let imsi = request.text("imsi");
    let end = if request.input["mnc_digits"] == 2 {
        5
    } else {
        6
    };
    let [mcc, mnc] = [0..3, 3..end].map(|digits| imsi.get(digits).unwrap_or_default());
    let snpn = request.text("snpn");
    let nid = snpn
        .len()
        .checked_sub(11)
        .and_then(|start| snpn.get(start..));
    let nid = nid.map_or(String::new(), |nid| format!("NID{nid}."));
    let domain = format!("IMS.{nid}MNC{mnc:0>3}.MCC{mcc}.3GPPNETWORK.ORG");
    json!({
        "private_user_identity": format!("{imsi}@{domain}"),
        "public_user_identity": format!("SIP:{imsi}@{domain}"),
        "home_network_domain_name": domain,
    })
}

/// Only 5.60 names a default value. The UE has the identities of its UICC (5.13, 5.17).
fn setting(account: &Value, leaf: &str) -> Value {
    let own = match leaf {
        "Private_user_identity" => return json!({"value": "uicc@example.org"}),
        "Home_network_domain_name" => return json!({"value": "example.org"}),
        "Precondition_disabling_policy" => json!(false),
        "SMS_Over_IP_Networks_Indication" => json!(true),
        _ => Value::Null,
    };
    json!({"value": account.get(leaf).unwrap_or(&own)})
}

pub(super) fn answer(request: &Request) -> Reply {
    if request.op == "ims.identities" {
        return Reply::Ok(identities(request));
    }
    let input = &request.input;
    let accounts = items(&request.tree()["3GPP_IMS"]);
    let Some(account) = accounts
        .iter()
        .rfind(|one| input["account"].is_null() || one["@name"] == input["account"])
    else {
        return Reply::reject("no such account");
    };
    let account = &release_18::in_force(account, &input["snpn"]);
    Reply::Ok(match request.op.trim_start_matches("ims.") {
        "media_restricted" => {
            let parts = items(&account["Media_type_restriction_policy"]);
            json!({"restricted": input["emergency"] != true && restricts(parts, input)})
        }
        "default_qos_flow_restricted" => {
            restricts_default_bearer(&account["Default_QoS_Flow_usage_restriction_policy"], input)
        }
        "registration" => release_18::registration(&account["IMS_Registration_Policy"][0], input),
        "session_timer_request" => release_18::invite(&account["Session_Timer_Policy"]),
        "session_timer_response" => release_18::response(&account["Session_Timer_Policy"], input),
        "handover" => release_18::handover(account, input),
        "apn_source" => {
            let source = pick(
                &account["Access_Point_Name_Parameter_Reading_Rule"],
                &json!(["uicc", "network", "user"]),
            );
            json!({"source": or_own(source, json!("user"))})
        }
        "emergency_access" => {
            let timer = account["Timer_Emerg-non3gpp"].as_u64().unwrap_or(10);
            json!({"use_non_3gpp": input["elapsed"].as_u64() >= Some(timer)})
        }
        "default_bearer_restricted" => restricts_default_bearer(
            &account["Default_EPS_bearer_context_usage_restriction_policy"],
            input,
        ),
        "reliable_18x" => reliable(&account["Reliable_18x_policy"], input),
        // 5.21A: a listed ICSI without its own mode has the UE ask.
        "resource_allocation" => {
            let own = last_for(&account["ICSI_List"], input)
                .map(|entry| &entry["ICSI_Resource_Allocation_Mode"]);
            json!({"ue_initiates": *own.unwrap_or(&account["Resource_Allocation_Mode"]) != true})
        }
        // 5.9 limits the use of P-CSCF_Address, and does not demand it.
        "pcscf_order" => {
            json!({"addresses": items(&account["LBO_P-CSCF_Address"]).iter().map(|one| &one["Address"]).collect::<Vec<_>>()})
        }
        "ss_control" => ss_control(account, &input["voice_domain"]),
        "sms_over_ip" => sms_over_ip(account, request),
        "local_number" => {
            let part = last_for(&account["Policy_on_local_numbers"], input);
            let is_home = part.is_some_and(|part| part["Local_number_type"] == 1);
            json!({"type": if is_home { "home-local" } else { "geo-local" }})
        }
        "phone_contexts" => phone_contexts(&account["PhoneContext_List"], request.text("identity")),
        "data_off_exempt" => data_off_exempt(&account["3GPP_PS_data_off"], input),
        "voice_domain" => voice_domain(account, input),
        "keep_alive" => json!({"keep_alive": account["Keep_Alive_Enabled"]}),
        // 5.57 ranks nothing, so the last access point alone will do.
        "attach_apns" => {
            let last = items(&account["EPS_initial_attach_ConRefs"]).last();
            json!({"conrefs": [last.map_or("own", |entry| text(&entry["ConRef"]))]})
        }
        // DM wins as a whole, so `ims.provisioned` is `ims.setting`.
        _ => setting(account, request.text("leaf")),
    })
}
