//! The shapes of `ue` and `flow`, for the manual and the JSON Schemas. The reference reads the values itself.
#![allow(dead_code, reason = "only the schemas of these types are used")]

use schemars::JsonSchema;
use serde_json::{Map, Value};

#[derive(JsonSchema)]
pub(super) struct Ue {
    /// MCC and MNC, 5 or 6 digits. `00101` and `001001` differ.
    home_plmn: String,
    /// The PLMN that the UE is registered in.
    registered_plmn: String,
    /// Taken as given, never worked out from the PLMNs.
    roaming: bool,
    /// Local time, as `2026-03-01T23:30:00`. Absent for a UE without a clock: a TimeOfDay with a leaf then never holds.
    time: Option<String>,
    /// Canonical JSON of the UE_Location node, in which BSSID may be left out. Absent when the location is unknown.
    location: Option<Map<String, Value>>,
    /// The access networks that the UE can reach.
    available: Vec<Network>,
    /// Release 12: PLMNs that count as `home_plmn`.
    equivalent_home_plmns: Option<Vec<String>>,
    /// Release 12: PLMNs that count as `registered_plmn`.
    equivalent_plmns: Option<Vec<String>>,
    /// For routing: any of `ifom` (ForFlowBased), `mapcon` (ForServiceBased) and `nswo` (ForNonSeamlessOffload); all
    /// three if absent. With none, ISRP is not used and every member of the answer is null.
    capabilities: Option<Vec<String>>,
    /// Vendor nodes that the UE knows. A rule that holds one is not ignored, and the node is no condition.
    supported_nodes: Option<Vec<String>>,
}

#[derive(JsonSchema)]
#[serde(rename_all = "PascalCase")]
struct Network {
    /// 1 for 3GPP, 3 for WLAN, 4 for WiMAX.
    access_technology: u8,
    /// The SSID or NAP-ID.
    access_id: Option<String>,
    /// The HESSID.
    secondary_access_id: Option<String>,
}

/// A leaf whose member the flow lacks does not match.
#[derive(JsonSchema)]
pub(super) struct Flow {
    /// The far end's IP address, for StartSourceIPaddress to EndSourceIPaddress, and AddressType.
    remote_address: Option<String>,
    /// The UE's IP address, for StartDestIPaddress to EndDestIPaddress, and AddressType.
    local_address: Option<String>,
    /// For StartSourcePortNumber to EndSourcePortNumber.
    remote_port: Option<u16>,
    /// For StartDestPortNumber to EndDestPortNumber.
    local_port: Option<u16>,
    /// The IANA protocol number, for ProtocolType.
    protocol: Option<u8>,
    /// 0 to 63, for QoS.
    dscp: Option<u8>,
    /// The name that resolved to `remote_address`, for DomainName; compared without case.
    domain_name: Option<String>,
    /// A UUID, for OSId; compared without case.
    os_id: Option<String>,
    /// For OSAppId; compared exactly.
    app_id: Option<String>,
    /// For APN; compared without case.
    apn: Option<String>,
}
