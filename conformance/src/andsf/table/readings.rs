//! The values that rows accept or refuse on a reading, where the clause alone does not decide.

use crate::Reading;
use crate::andsf::name;
use crate::tree::Node;

/// RulePriority has no stated range, and a UE may well start at 1.
pub(super) fn priority_below_one(leaf: &Node) -> Option<Reading> {
    let is_below_one = leaf.value == "0" || leaf.value.starts_with('-');
    is_below_one.then_some(Reading::RULE_PRIORITY_RANGE)
}

/// Read as hex, a SID from 8000 on would not fit its 15 bits.
pub(super) fn sid_too_large_as_hex(leaf: &Node) -> Option<Reading> {
    let is_large = leaf.value.parse::<u32>().is_ok_and(|sid| sid >= 8_000);
    is_large.then_some(Reading::CDMA_ID_SPELLING)
}

/// Read as hex, five digits would not fit 16 bits.
pub(super) fn too_long_as_hex(leaf: &Node) -> Option<Reading> {
    (leaf.value.len() > 4).then_some(Reading::CDMA_ID_SPELLING)
}

pub(super) fn netmask_past_the_sector(hex: &str) -> Option<Reading> {
    let is_past = u8::from_str_radix(hex, 16).is_ok_and(|bits| bits > 128);
    is_past.then_some(Reading::NETMASK_RANGE)
}

/// Six decimal digits are a WiMAX identifier of 24 bits in either base.
pub(super) fn other_than_six_digits(leaf: &Node) -> Option<Reading> {
    let is_plain = leaf.value.len() == 6 && leaf.value.parse::<u32>().is_ok();
    (!is_plain).then_some(Reading::WIMAX_ID_SPELLING)
}

/// The clause refers to a coding of 16 bits in steps of 5 m.
pub(super) fn radius_past_its_coding(leaf: &Node) -> Option<Reading> {
    let fits = leaf
        .value
        .parse::<u16>()
        .is_ok_and(|metres| metres % 5 == 0);
    (!fits).then_some(Reading::RADIUS_METRES)
}

/// ISO 8601 keeps 24:00 for the end of a day or an interval.
pub(super) fn start_at_end_of_day(leaf: &Node) -> Option<Reading> {
    (leaf.value == "24:00:00").then_some(Reading::TIME_SPELLING)
}

/// V9.0.0 explains only whole pairs of times and of dates.
pub(super) fn half_a_pair(entry: &Node) -> Option<Reading> {
    let is_partial = entry.has(name::TIME_START) != entry.has(name::TIME_STOP)
        || entry.has(name::DATE_START) != entry.has(name::DATE_STOP);
    is_partial.then_some(Reading::TIME_LEAVES_RELEASE_9)
}

/// V12.2.0 4.1.5 speaks of one or more containers, and 5.7.2 only permits them.
pub(super) fn no_container(rule: &Node) -> Option<Reading> {
    let containers = [
        name::FOR_FLOW_BASED,
        name::FOR_SERVICE_BASED,
        name::FOR_NON_SEAMLESS_OFFLOAD,
    ];
    let has_one = containers.into_iter().any(|container| rule.has(container));
    (!has_one).then_some(Reading::ISRP_NO_CONTAINER)
}

/// No base is given for a SID, NID or Base_ID, so any text could be one.
pub(super) fn in_another_base(text: &str) -> Option<Reading> {
    (!text.is_empty()).then_some(Reading::CDMA_ID_SPELLING)
}
