//! What an account demands of one SIP session.

use super::account::MediaPart;
use super::decision::{Decision, covers, first, for_service, is_media_type};
use super::{Account, LocalNumber, Media, name};
use crate::{Code, Finding, Reading, Readings, Spec};

impl Account<'_> {
    /// Whether the media has to stay out of SDP (5.43 to 5.48). It never has to in an emergency
    /// call.
    pub fn is_media_restricted(&self, media: &Media<'_>) -> Decision<bool> {
        if media.emergency {
            return Decision::new(false, Readings::NONE);
        }
        any_restricts(self.spec, &self.sessions.restricted_media, media)
    }

    /// Whether the media has to stay off the default EPS bearer (5.49 to 5.52).
    pub fn is_default_bearer_restricted(&self, media: &Media<'_>) -> Decision<bool> {
        let parts = &self.sessions.restricted_on_default_bearer;
        if self.spec.is_since(Spec::ImsR18) {
            return self.restricts_default(
                name::DEFAULT_EPS_BEARER_CONTEXT_USAGE_RESTRICTION_POLICY,
                parts,
                media,
            );
        }
        let Decision { value, readings } = any_restricts(self.spec, parts, media);
        // Unlike 5.43, 5.49 does not say how the parts for one media type combine.
        let one_disagrees = parts.iter().any(|part| {
            part.media_type.eq_ignore_ascii_case(media.media_type)
                && !restricts(self.spec, part, media).value
        });
        let open = Reading::IMS_DEFAULT_BEARER_EMERGENCY.when(media.emergency)
            | Reading::IMS_DEFAULT_BEARER_PARTS.when(one_disagrees);
        Decision::new(value && !media.emergency, open.when(value) | readings)
    }

    /// Whether the media has to stay off the default QoS flow (5.79 to 5.82).
    pub fn is_default_qos_flow_restricted(&self, media: &Media<'_>) -> Decision<bool> {
        let parts = &self.sessions.restricted_on_default_flow;
        self.restricts_default(
            name::DEFAULT_QOS_FLOW_USAGE_RESTRICTION_POLICY,
            parts,
            media,
        )
    }

    /// TS 24.229 V18.4.0 L.2.2.5.1D and U.2.2.5.1D: `policy` leaves emergency calls alone. Otherwise
    /// one of its parts is enough, and so is roaming.
    fn restricts_default(
        &self,
        policy: &str,
        parts: &[MediaPart<'_>],
        media: &Media<'_>,
    ) -> Decision<bool> {
        if media.emergency {
            return Decision::new(false, Readings::NONE);
        }
        let by_parts = any_restricts(self.spec, parts, media);
        if !media.roaming || (by_parts.value && by_parts.readings.is_empty()) {
            return by_parts;
        }
        let is_open = self.scope.is_snpn || self.scope.interior(policy).is_none();
        Decision::new(true, Reading::IMS_DEFAULT_BEARER_ROAMING.when(is_open))
    }

    /// Whether the response `status`, 180 to 189, is sent reliably; `None` if the UE may choose
    /// (5.53 to 5.56).
    pub fn sends_reliably(
        &self,
        status: i64,
        icsi: Option<&str>,
    ) -> Result<Decision<Option<bool>>, Finding> {
        let mut readings = Readings::NONE;
        match status {
            183 => return Ok(Decision::demanding(None, readings)),
            180..=189 => {}
            _ => {
                let message = format!("{status} is not a status from 180 to 189");
                return Err(Finding::error(
                    Code::BadValue,
                    self.spec.clause("5.56"),
                    message,
                ));
            }
        }
        let for_all = &self.sessions.reliable_18x_for_all;
        let own = for_service(self.spec, &self.sessions.reliable_18x, icsi, &mut readings);
        let own = first(&own, &mut readings);
        readings |=
            Reading::IMS_18X_PRECEDENCE.when(own.is_some_and(|own| for_all.contains(&!own)));
        let reliable = own.or_else(|| first(for_all, &mut readings));
        Ok(Decision::demanding(reliable, readings))
    }

    /// Whether the UE starts resource allocation when the network could too (5.21A, 5.26).
    pub fn initiates_resource_allocation(&self, icsi: Option<&str>) -> Decision<bool> {
        let mut readings = Readings::NONE;
        let listed = for_service(
            self.spec,
            &self.sessions.network_allocates,
            icsi,
            &mut readings,
        );
        let own = first(
            &listed.iter().flatten().copied().collect::<Vec<_>>(),
            &mut readings,
        );
        let network = own.unwrap_or(self.sessions.network_allocates_otherwise);
        // By 5.21A alone, an entry without a mode would leave it to the UE.
        readings |= Reading::IMS_ALLOCATION_FALLBACK.when(network && listed.contains(&None));
        Decision::new(!network, readings)
    }

    /// How a local number is meant in a session of this service, if the object says (5.62 to 5.65).
    pub fn local_number(&self, icsi: Option<&str>) -> Decision<Option<LocalNumber>> {
        let mut readings = Readings::NONE;
        let types = for_service(self.spec, &self.sessions.local_numbers, icsi, &mut readings);
        let number_type = first(&types, &mut readings);
        Decision::demanding(number_type, readings)
    }
}

fn any_restricts(spec: Spec, parts: &[MediaPart<'_>], media: &Media<'_>) -> Decision<bool> {
    let decisions = parts.iter().map(|part| restricts(spec, part, media));
    // One part that restricts on no reading settles it. That none does hangs on any part's
    // readings.
    let weightiest =
        decisions.max_by_key(|part| (part.value, part.value == part.readings.is_empty()));
    weightiest.unwrap_or_else(|| Decision::new(false, Readings::NONE))
}

/// 5.44: a part restricts its media type when all the conditions that it holds are met.
fn restricts(spec: Spec, part: &MediaPart<'_>, media: &Media<'_>) -> Decision<bool> {
    let mut readings = Readings::NONE;
    let restricts = part
        .ip_cans
        .is_none_or(|all| media.ip_can.is_some_and(|own| all.contains(&own)))
        && (!part.when_roaming || (media.roaming && media.ip_can.is_some()))
        && is_media_type(part.media_type, media.media_type, &mut readings)
        && part
            .icsi
            .is_none_or(|icsi| covers(spec, icsi, media.icsi, &mut readings));
    Decision::new(restricts, readings)
}
