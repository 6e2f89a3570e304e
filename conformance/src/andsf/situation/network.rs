//! An access network.

use std::fmt;

use compact_str::CompactString;
use serde_json::Value;

use super::write_leaf;
use crate::andsf::name;
use crate::ident::Mac;
use crate::{Feature, Features};

// The values of AccessTechnology (V9.0.0 table 5.9.1).
pub(super) const CELLULAR: u8 = 1;
pub(crate) const WLAN: u8 = 3;
pub(crate) const WIMAX: u8 = 4;

/// The SSID of the WLAN that takes the place of a 3GPP network.
const STAND_IN: &str = "Stand-in";

/// An NSP-ID that stands for `ssid`. Its six digits read as decimal and as hexadecimal.
fn provider_for(ssid: &str) -> String {
    let number = (ssid.bytes()).fold(0, |sum, byte| (sum * 257 + u32::from(byte)) % 899_981);
    (100_000 + number).to_string()
}

/// An access network that the UE can reach, or those that an entry of a rule names.
#[derive(Debug, Clone)]
pub struct Network {
    pub(crate) technology: u8,
    pub(crate) id: Option<CompactString>,
    pub(crate) hessid: Option<Mac>,
}

impl Network {
    pub(super) fn feature(&self) -> Option<Feature> {
        match self.technology {
            CELLULAR => Some(Feature::Access3gpp),
            WLAN => Some(Feature::WlanAccess),
            WIMAX => Some(Feature::WimaxAccess),
            _ => None,
        }
    }

    /// Turns each 3GPP network in a tree or a `ue` object into one and the same WLAN, which poses
    /// the same choice to a UE that has no 3GPP access.
    ///
    /// ```
    /// use moconform_reference::andsf::Network;
    ///
    /// let mut ue = serde_json::json!({"available": [{"AccessTechnology": 1}]});
    /// Network::replace_3gpp_in_json(&mut ue);
    /// assert_eq!(ue["available"][0]["AccessTechnology"], 3);
    /// ```
    pub fn replace_3gpp_in_json(value: &mut Value) {
        Self::replace_lacking_in_json(value, &[Feature::Access3gpp].into());
    }

    /// As [`Self::replace_3gpp_in_json`], for a UE that is `lacking` 3GPP access or WLAN access.
    /// Without WLAN, each network that it lacks becomes a WiMAX network of its own.
    pub fn replace_lacking_in_json(value: &mut Value, lacking: &Features) {
        if lacking.contains(&Feature::Access3gpp) && value[name::ACCESS_TECHNOLOGY] == CELLULAR {
            value[name::ACCESS_TECHNOLOGY] = WLAN.into();
            value[name::ACCESS_ID] = STAND_IN.into();
        }
        if lacking.contains(&Feature::WlanAccess) && value[name::ACCESS_TECHNOLOGY] == WLAN {
            value[name::ACCESS_TECHNOLOGY] = WIMAX.into();
            if let Some(ssid) = value[name::ACCESS_ID].as_str() {
                value[name::ACCESS_ID] = provider_for(ssid).into();
            }
        }
        let below = |one| Self::replace_lacking_in_json(one, lacking);
        match value {
            Value::Array(items) => items.iter_mut().for_each(below),
            Value::Object(members) => members.values_mut().for_each(below),
            _ => {}
        }
    }

    /// A 3GPP network.
    pub fn cellular() -> Self {
        Self {
            technology: CELLULAR,
            id: None,
            hessid: None,
        }
    }

    /// A WLAN, with its HESSID if it shows one.
    pub fn wlan(ssid: &str, hessid: Option<Mac>) -> Self {
        Self {
            technology: WLAN,
            id: Some(ssid.into()),
            hessid,
        }
    }

    /// A WiMAX network.
    pub fn wimax(nap_id: &str) -> Self {
        Self {
            technology: WIMAX,
            id: Some(nap_id.into()),
            hessid: None,
        }
    }
}

impl fmt::Display for Network {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.technology {
            CELLULAR => f.write_str("3GPP"),
            WLAN => f.write_str("WLAN"),
            WIMAX => f.write_str("WiMAX"),
            reserved => write!(f, "technology {reserved}"),
        }?;
        if let Some(id) = &self.id {
            write!(f, " {id:?}")?;
        }
        write_leaf(f, name::HESSID, self.hessid)
    }
}
