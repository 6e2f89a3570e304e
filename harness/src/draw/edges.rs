//! Moves a generated input onto an edge. There the reference's answer hangs on a reading, and only
//! a property can judge a product.

use arbitrary::Unstructured;
use jiff::ToSpan;
use jiff::civil::DateTime;
use moconform_reference::andsf::name as andsf;
use serde_json::{Value, json};

use super::basics::{Draw, remove};
use super::{leaves, place};
use crate::input::Input;
use crate::members::ITEM_NAME;

/// Often gives a rule of Policy a window that starts or stops at the UE's very time.
pub(crate) fn move_window_to_now(u: &mut Unstructured<'_>, input: &mut Input) {
    let now = input.members["ue"]["time"].as_str();
    let now = now.and_then(|now| now.parse::<DateTime>().ok());
    let Some((now, rule)) = now.zip(any_item(u, input, andsf::POLICY)) else {
        return;
    };
    let (time, other) = (
        now.time(),
        now.time().wrapping_add(u.number(1..=23).hours()),
    );
    let (start, stop) = match u.number(0..=7) {
        0..=2 => return,
        3..=5 => (other, time),
        6 => (time, other),
        _ => (time, time),
    };
    rule[andsf::TIME_OF_DAY] = json!([{
        ITEM_NAME: "edge",
        andsf::TIME_START: start.to_string(),
        andsf::TIME_STOP: stop.to_string(),
    }]);
    // The window shows only if the rule's other conditions hold.
    if u.chance(70) {
        remove(rule, &[andsf::VALIDITY_AREA, andsf::ROAMING]);
    }
}

/// Gives a rule or a discovery entry an HRPD sector as its area, and puts the UE near it.
pub(crate) fn add_sector(u: &mut Unstructured<'_>, input: &mut Input) {
    let sector = json!({
        ITEM_NAME: "edge",
        andsf::SECTOR_ID: u.hex(32),
        andsf::NETMASK: format!("{:02X}", leaves::netmask(u)),
    });
    let area = json!({andsf::LOCATION_3GPP2: {andsf::HRPD: [sector]}});
    for (list, area_name) in [
        (andsf::POLICY, andsf::VALIDITY_AREA),
        (andsf::DISCOVERY_INFORMATION, andsf::ACCESS_NETWORK_AREA),
    ] {
        if let Some(item) = any_item(u, input, list) {
            item[area_name] = area.clone();
            input.members["ue"]["location"] = place::near(u, &area).into();
        }
    }
}

fn any_item<'v>(
    u: &mut Unstructured<'_>,
    input: &'v mut Input,
    list: &str,
) -> Option<&'v mut Value> {
    let items = input.tree_mut()?.get_mut(andsf::ROOT)?.get_mut(list)?;
    let items = items.as_array_mut().filter(|items| !items.is_empty())?;
    let at = u.index(items.len());
    items.get_mut(at)
}
