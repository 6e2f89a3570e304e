//! The IMS application of Client Provisioning: annex B, and the further nodes that real files carry.

mod members;
mod read;
mod write;

pub(crate) use read::from_cp;
pub(crate) use write::to_cp;

const ANNEX: &str = "B.2";

const APPLICATION: &str = "APPLICATION";
const APPID: &str = "APPID";
const APPREF: &str = "APPREF";
const PROVIDER_ID: &str = "PROVIDER-ID";
const TO_NAPID: &str = "TO-NAPID";

/// The leaves that annex B has too. It writes their names in capitals.
const ANNEX_LEAVES: [&str; 7] = [
    "Name",
    "PDP_ContextOperPref",
    "P-CSCF_Address",
    "Timer_T1",
    "Timer_T2",
    "Timer_T4",
    "Keep_Alive_Enabled",
];

/// What CP lets any application hold, and the object has no node for.
const CP_ONLY: [&str; 9] = [
    PROVIDER_ID,
    "AACCEPT",
    "ADDR",
    "APPADDR",
    "APPAUTH",
    "APROTOCOL",
    "RESOURCE",
    "TO-APPREF",
    "TO-PROXY",
];

fn is_among(name: &str, names: &[&str]) -> bool {
    names.iter().any(|known| known.eq_ignore_ascii_case(name))
}
