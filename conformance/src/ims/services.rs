//! What an account demands of the choice of servers, domains and services.

use super::account::{SmsUsage, SsDomain};
use super::decision::{Decision, Grounds};
use super::{Access, Account, Domain, SsControl, VoiceDomain};
use crate::{Reading, Spec};

impl<'d> Account<'d> {
    /// The P-CSCFs, highest priority first (5.23). P-CSCF_Address serves early IMS only (5.9).
    pub fn pcscf_order(&self, early_ims: bool) -> Decision<Vec<&'d str>> {
        let mut grounds = Grounds::default();
        let early = self.services.early_pcscf.filter(|_| early_ims);
        grounds.rely_if(
            early_ims && !self.services.pcscfs.is_empty(),
            Reading("ims-early-pcscf"),
        );
        grounds.decide(
            early
                .into_iter()
                .chain(self.services.pcscfs.iter().copied())
                .collect(),
        )
    }

    /// The domains for voice calls on `access`, the preferred one first, if the object says (5.27, 5.30).
    pub fn voice_domains(&self, access: Access) -> Option<&'static [VoiceDomain]> {
        match access {
            Access::Eutran => self.services.voice_on_eutran,
            Access::Utran => self.services.voice_on_utran,
        }
    }

    /// Where and how supplementary services are set while voice uses the domain `voice` (5.41, 5.42).
    pub fn ss_control(&self, voice: Domain) -> Decision<SsControl> {
        let mut grounds = Grounds::default();
        let domain = self.services.ss_domain.map(|setting| match setting {
            SsDomain::Ps => Domain::Ps,
            SsDomain::Cs => Domain::Cs,
            SsDomain::AsVoice => voice,
        });
        let method = self.services.ss_method;
        grounds.rely_if(
            domain.is_none() && method.is_some(),
            Reading("ims-ss-method-alone"),
        );
        grounds.decide(SsControl {
            domain,
            method: method.filter(|_| domain == Some(Domain::Ps)),
        })
    }

    /// Whether a short message goes over IP; `None` if the UE may choose (5.28, 5.71).
    ///
    /// `on_voice_bearer` says that it would use the bearer of the SIP signalling for voice.
    pub fn sends_sms_over_ip(
        &self,
        voice_over_ps: bool,
        on_voice_bearer: bool,
    ) -> Decision<Option<bool>> {
        let mut grounds = Grounds::default();
        let (indication, usage) = (self.services.sms_over_ip, self.services.sms_usage);
        let allowed = match usage {
            Some(SmsUsage::OnVoiceBearer) => voice_over_ps && on_voice_bearer,
            Some(SmsUsage::WithVoice) => voice_over_ps,
            Some(SmsUsage::Always) | None => true,
        };
        let is_open = match (indication, usage) {
            (None, Some(_)) => true,
            (Some(true), None) => self.spec != Spec::ImsR8 && !(voice_over_ps && on_voice_bearer),
            _ => false,
        };
        grounds.rely_if(is_open, Reading("ims-sms-absent-leaves"));
        grounds.decide(if allowed { indication } else { Some(false) })
    }

    /// The phone contexts that go with a public user identity, in document order (5.37 to 5.40).
    pub fn phone_contexts(&self, identity: &str) -> Decision<Vec<&'d str>> {
        let mut grounds = Grounds::default();
        let entries = &self.services.phone_contexts;
        // Letter case, visual separators and parameters can differ between equal URIs.
        let gist = |uri: &str| {
            uri.split(';')
                .next()
                .unwrap_or(uri)
                .replace(['-', '.', '(', ')'], "")
                .to_lowercase()
        };
        let wanted = gist(identity);
        let mut all = entries.iter().flat_map(|(_, identities)| identities);
        grounds.rely_if(
            all.any(|&other| other != identity && gist(other) == wanted),
            Reading("ims-identity-match"),
        );
        let listing = entries
            .iter()
            .filter(|(_, identities)| identities.contains(&identity));
        grounds.decide(listing.map(|&(context, _)| context).collect())
    }

    /// Whether SMS over IP goes on while PS data is off (5.67).
    pub fn is_sms_exempt_from_data_off(&self) -> Decision<bool> {
        let exempt = self
            .services
            .data_off
            .as_ref()
            .is_some_and(|data_off| data_off.sms_exempt);
        self.data_off_grounds().decide(exempt)
    }

    /// Whether the service `icsi` goes on while PS data is off (5.68 to 5.70).
    pub fn is_service_exempt_from_data_off(&self, icsi: &str) -> Decision<bool> {
        let mut grounds = self.data_off_grounds();
        let listed = self
            .services
            .data_off
            .as_ref()
            .map_or(&[][..], |data_off| &data_off.exempt_services);
        let exempt = listed.contains(&icsi)
            || listed
                .iter()
                .any(|stated| grounds.matches(stated, Some(icsi)));
        grounds.decide(exempt)
    }

    fn data_off_grounds(&self) -> Grounds {
        let mut grounds = Grounds::default();
        grounds.rely_if(
            self.services.data_off.is_none(),
            Reading("ims-data-off-absent"),
        );
        grounds
    }
}
