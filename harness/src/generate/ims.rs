//! Questions to the IMS object.

use arbitrary::Unstructured;
use moconform_reference::Spec;
use moconform_reference::schema::Kind;
use serde_json::{Value, json};

use super::dice::{Dice, remove};
use super::trees::{self, root_of};

pub(super) fn question(u: &mut Unstructured<'_>, op: &str, spec: Spec) -> Option<Value> {
    let topic = op.strip_prefix("ims.")?;
    let root = root_of(spec);
    let mut accounts = trees::node(u, root, 60);
    let is_named = u.chance(30);
    let account = if is_named {
        u.item(&accounts)
    } else {
        &accounts[0]
    };
    let name = account["@name"].clone();
    let mut input = situation(u, topic, spec, account)?;
    if is_named {
        input["account"] = name;
    }
    for account in accounts.as_array_mut()? {
        // With these, whether the document is valid may be a reading, and then so is any answer.
        remove(account, &["RegRetryBaseTime", "RegRetryMaxTime"]);
        if topic != "phone_contexts" {
            remove(account, &["PhoneContext_List"]);
        }
    }
    input["tree"] = json!({root.name(): accounts});
    Some(input)
}

/// Mostly `leaf`, and otherwise one of `others`.
fn mostly(u: &mut Unstructured<'_>, leaf: &Value, others: &[&str]) -> Value {
    if leaf.is_null() || u.chance(25) {
        u.pick(others).into()
    } else {
        leaf.clone()
    }
}

fn situation(u: &mut Unstructured<'_>, topic: &str, spec: Spec, account: &Value) -> Option<Value> {
    const SERVICES: &[&str] = &["urn:urn-7:3gpp-service.ims.icsi.mmtel", "urn:example:other"];
    let part = u.item(match topic {
        "media_restricted" => &account["Media_type_restriction_policy"],
        "default_bearer_restricted" => {
            &account["Default_EPS_bearer_context_usage_restriction_policy"]
        }
        "reliable_18x" => &account["Reliable_18x_policy"],
        "local_number" => &account["Policy_on_local_numbers"],
        "phone_contexts" => &account["PhoneContext_List"],
        "data_off_exempt" => &account["3GPP_PS_data_off"]["non_3GPP_ICSIs_exempt"],
        _ => &account["ICSI_List"],
    });
    let icsi = if u.chance(15) {
        Value::Null
    } else {
        mostly(u, &part["ICSI"], SERVICES)
    };
    let media_type = mostly(u, &part["Media_type"], &["audio", "video", "text"]);
    Some(match topic {
        "media_restricted" => json!({
            "media_type": media_type, "icsi": icsi, "roaming": u.chance(50), "emergency": u.chance(15),
            "ip_can": u.pick(&[Some("eps"), Some("epc-wlan"), Some("gprs"), Some("other"), None]),
        }),
        "default_bearer_restricted" => {
            json!({"media_type": media_type, "icsi": icsi, "emergency": u.chance(10)})
        }
        "reliable_18x" => json!({"status": u.pick(&[180, 181, 182, 183, 184, 189]), "icsi": icsi}),
        "resource_allocation" | "local_number" => json!({"icsi": icsi}),
        "pcscf_order" => json!({"early_ims": u.chance(40)}),
        "voice_domain" => {
            json!({"access": if spec != Spec::ImsR8 && u.chance(50) { "utran" } else { "e-utran" }})
        }
        "ss_control" => json!({"voice_domain": u.pick(&["cs", "ps"])}),
        "sms_over_ip" => json!({"voice_over_ps": u.chance(50), "voice_bearer": u.chance(50)}),
        "phone_contexts" => {
            let identity = u.item(&part["Public_user_identity"]);
            json!({"identity": mostly(u, identity, &["sip:other@example.com"])})
        }
        "data_off_exempt" => {
            json!({"service": mostly(u, &part["non_3GPP_ICSI_exempt"], &["sms", SERVICES[0]])})
        }
        "setting" => {
            let children = root_of(spec).item()?.children().iter();
            let leaves: Vec<_> = children
                .filter(|child| matches!(child.kind(), Kind::Leaf(_)))
                .collect();
            json!({"leaf": u.pick(&leaves).name()})
        }
        "provisioned" => {
            let leaf = u.pick(&[
                "Timer_T1",
                "Keep_Alive_Enabled",
                "PDP_ContextOperPref",
                "P-CSCF_Address",
                "Name",
            ]);
            json!({"leaf": leaf, "cp": provisioning(u)})
        }
        _ => return None,
    })
}

/// A CP document of annex B, with a parameter on each line.
fn provisioning(u: &mut Unstructured<'_>) -> String {
    let mut parameters = vec![
        ("APPID", "3GPP_IMS".to_owned()),
        ("TO-NAPID", "ims-nap".into()),
        ("PDP_CONTEXTOPERPREF", u.number(0..=1).to_string()),
        ("KEEP_ALIVE_ENABLED", u.number(0..=1).to_string()),
    ];
    let optional = [
        ("NAME", "Provisioned".to_owned()),
        ("P-CSCF_ADDRESS", "cp.example.com".into()),
        ("TIMER_T1", u.edgy(1..=60_000).to_string()),
    ];
    parameters.extend(optional.into_iter().filter(|_| u.chance(60)));
    let lines = parameters
        .iter()
        .map(|(name, value)| format!("<parm name=\"{name}\" value=\"{value}\"/>\n"));
    let lines: String = lines.collect();
    format!(
        "<wap-provisioningdoc version=\"1.1\"><characteristic type=\"APPLICATION\">\n{lines}\
         </characteristic></wap-provisioningdoc>"
    )
}
