//! What an account demands of one SIP session.

use super::account::MediaPart;
use super::decision::{Decision, Grounds};
use super::{Account, LocalNumber, Media};
use crate::{Code, Finding, Reading};

impl Account<'_> {
    /// Whether the media has to stay out of SDP (5.43 to 5.48). It never has to in an emergency call.
    pub fn is_media_restricted(&self, media: &Media<'_>) -> Decision<bool> {
        if media.emergency {
            return Grounds::default().decide(false);
        }
        any_restricts(&self.sessions.restricted_media, media)
    }

    /// Whether the media has to stay off the default EPS bearer (5.49 to 5.52).
    pub fn is_default_bearer_restricted(&self, media: &Media<'_>) -> Decision<bool> {
        let mut decision = any_restricts(&self.sessions.restricted_on_default_bearer, media);
        if decision.value && media.emergency {
            decision
                .readings
                .push(Reading("ims-default-bearer-emergency"));
        }
        decision
    }

    /// Whether the response `status`, 180 to 189, is sent reliably; `None` if the UE may choose (5.53 to 5.56).
    pub fn sends_reliably(
        &self,
        status: i64,
        icsi: Option<&str>,
    ) -> Result<Decision<Option<bool>>, Finding> {
        let mut grounds = Grounds::default();
        match status {
            183 => return Ok(grounds.decide(None)),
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
        let own = grounds.for_service(&self.sessions.reliable_18x, icsi);
        let own = grounds.first(&own);
        grounds.rely_if(
            own.is_some_and(|own| for_all.contains(&!own)),
            Reading("ims-18x-precedence"),
        );
        let reliable = own.or_else(|| grounds.first(for_all));
        Ok(grounds.decide(reliable))
    }

    /// Whether the UE starts resource allocation when the network could too (5.21A, 5.26).
    pub fn initiates_resource_allocation(&self, icsi: Option<&str>) -> Decision<bool> {
        let mut grounds = Grounds::default();
        let listed = grounds.for_service(&self.sessions.network_allocates, icsi);
        let own = grounds.first(&listed.iter().flatten().copied().collect::<Vec<_>>());
        let network = own.unwrap_or(self.sessions.network_allocates_otherwise);
        // By 5.21A alone, an entry without a mode would leave it to the UE.
        grounds.rely_if(
            network && listed.contains(&None),
            Reading("ims-allocation-fallback"),
        );
        grounds.decide(!network)
    }

    /// How a local number is meant in a session of this service, if the object says (5.62 to 5.65).
    pub fn local_number(&self, icsi: Option<&str>) -> Decision<Option<LocalNumber>> {
        let mut grounds = Grounds::default();
        let types = grounds.for_service(&self.sessions.local_numbers, icsi);
        let first = grounds.first(&types);
        grounds.decide(first)
    }
}

/// 5.44: a part restricts its media type when all the conditions that it holds are met.
fn any_restricts(parts: &[MediaPart<'_>], media: &Media<'_>) -> Decision<bool> {
    let judge = |part: &MediaPart<'_>| {
        let mut grounds = Grounds::default();
        let restricts = part
            .ip_can
            .is_none_or(|ip_can| media.ip_can == Some(ip_can))
            && (!part.when_roaming || (media.roaming && media.ip_can.is_some()))
            && grounds.matches(part.media_type, Some(media.media_type))
            && part
                .icsi
                .is_none_or(|icsi| grounds.matches(icsi, media.icsi));
        grounds.decide(restricts)
    };
    // One part that restricts beyond doubt settles it; that none restricts is as doubtful as any of them.
    let weight = |part: &Decision<bool>| (part.value, part.value == part.readings.is_empty());
    parts
        .iter()
        .map(judge)
        .max_by_key(weight)
        .unwrap_or_else(|| Grounds::default().decide(false))
}
