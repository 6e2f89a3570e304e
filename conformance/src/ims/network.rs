//! What differs between an account and an entry of SNPN_Configuration, which repeats its nodes.

use super::IpCan::{self, EpcWlan, Eps, FiveGcEutra, FiveGcNon3gpp, FiveGcNr, Gprs};
use super::name;
use crate::table::Values;

/// The names and values for one kind of network. Away is roaming, or in a non-subscribed SNPN.
#[derive(Debug)]
pub(super) struct Network {
    pub(super) when_away: &'static str,
    pub(super) sms_exempt_away: &'static str,
    pub(super) services_exempt_away: &'static str,
    pub(super) service_exempt_away: &'static str,
    pub(super) ip_can_values: Values,
    /// The accesses that each of those values stands for.
    pub(super) ip_cans: &'static [&'static [IpCan]],
}

const NG_RAN: &[IpCan] = &[FiveGcEutra, FiveGcNr];

/// 5.46, 5.48 and 5.67a to 5.70a.
pub(super) const PLMN: Network = Network {
    when_away: name::ROAMING,
    sms_exempt_away: name::SMSOIP_ROAMING_EXEMPT,
    services_exempt_away: name::NON_3GPP_ICSIS_ROAMING_EXEMPT,
    service_exempt_away: name::NON_3GPP_ICSI_ROAMING_EXEMPT,
    ip_can_values: Values::Table(&[1..=7]),
    ip_cans: &[
        &[Eps],
        &[EpcWlan],
        &[Gprs],
        NG_RAN,
        &[FiveGcNon3gpp],
        &[FiveGcEutra],
        &[FiveGcNr],
    ],
};

/// 5.123, 5.125 and 5.138 to 5.144.
pub(super) const SNPN: Network = Network {
    when_away: name::NON_SUBSCRIBED,
    sms_exempt_away: name::SMSOIP_NON_SUBSCRIBED_EXEMPT,
    services_exempt_away: name::NON_3GPP_ICSIS_NON_SUBSCRIBED_EXEMPT,
    service_exempt_away: name::NON_3GPP_ICSI_NON_SUBSCRIBED_EXEMPT,
    ip_can_values: Values::Table(&[1..=4]),
    ip_cans: &[NG_RAN, &[FiveGcNon3gpp], &[FiveGcEutra], &[FiveGcNr]],
};
