//! What an account demands of the choice of servers, domains and services.

use super::account::{SmsUsage, SsDomain};
use super::decision::{Decision, covers};
use super::{Access, Account, Domain, SsControl, SsMethod, VoiceDomain};
use crate::{Reading, Readings, Spec};

impl<'d> Account<'d> {
    /// The P-CSCFs, highest priority first (5.23). P-CSCF_Address serves early IMS only (5.9).
    pub fn pcscf_order(&self, early_ims: bool) -> Decision<Vec<&'d str>> {
        let early = self.services.early_pcscf.filter(|_| early_ims);
        let readings = Reading::IMS_EARLY_PCSCF.when(early_ims && !self.services.pcscfs.is_empty());
        Decision::new(
            early
                .into_iter()
                .chain(self.services.pcscfs.iter().copied())
                .collect(),
            readings,
        )
    }

    /// Each list that a UE may use, that of [`Self::pcscf_order`] first. 5.9 keeps P-CSCF_Address
    /// to early IMS, and does not oblige the UE to use it there.
    pub fn allowed_pcscf_orders(&self, early_ims: bool) -> Decision<Vec<Vec<&'d str>>> {
        let Decision { value, readings } = self.pcscf_order(early_ims);
        let mut orders = vec![value, self.pcscf_order(false).value];
        orders.dedup();
        Decision {
            value: orders,
            readings,
        }
    }

    /// The domains for voice calls on `access`, the preferred one first, if the object says (5.27,
    /// 5.30).
    pub fn voice_domains(&self, access: Access) -> Option<&'static [VoiceDomain]> {
        match access {
            Access::Eutran => self.services.voice_on_eutran,
            Access::Utran => self.services.voice_on_utran,
        }
    }

    /// As [`Self::voice_domains`], for a session that comes in. The value 1 speaks only of those
    /// that the UE starts.
    pub fn incoming_voice_domains(&self, access: Access) -> Option<&'static [VoiceDomain]> {
        self.voice_domains(access)
            .filter(|domains| domains.contains(&VoiceDomain::Ims))
    }

    /// Whether the UE sends keep-alives (5.29).
    pub fn keeps_alive(&self) -> bool {
        self.services.keeps_alive
    }

    /// The access points for the EPS attach, in no order of priority; none if the object does not
    /// say (5.57 to 5.59).
    pub fn attach_points(&self) -> &[&'d str] {
        &self.services.attach_points
    }

    /// Where and how supplementary services are set while voice uses the domain `voice` (5.41,
    /// 5.42).
    pub fn ss_control(&self, voice: Domain) -> Decision<SsControl> {
        let domain = self.services.ss_domain.map(|setting| match setting {
            SsDomain::Ps => Domain::Ps,
            SsDomain::Cs => Domain::Cs,
            SsDomain::AsVoice => voice,
        });
        let method = self.services.ss_method;
        let readings = Reading::IMS_SS_METHOD_ALONE.when(domain.is_none() && method.is_some())
            | Reading::IMS_NO_DEMAND.when(domain.is_none());
        Decision::new(
            SsControl {
                domain,
                method: method.filter(|_| domain == Some(Domain::Ps)),
            },
            readings,
        )
    }

    /// Each control that a UE may use, that of [`Self::ss_control`] first. In the PS domain it
    /// picks the method itself unless 5.42 names one.
    pub fn allowed_ss_controls(&self, voice: Domain) -> Decision<Vec<SsControl>> {
        let Decision { value, readings } = self.ss_control(voice);
        let mut controls = vec![value];
        if (value.domain, value.method) == (Some(Domain::Ps), None) {
            let methods = [SsMethod::Xcap, SsMethod::Sip];
            controls.extend(methods.map(|method| SsControl {
                method: Some(method),
                ..value
            }));
        }
        Decision {
            value: controls,
            readings,
        }
    }

    /// Whether a short message goes over IP; `None` if the UE may choose (5.28, 5.71).
    ///
    /// `on_voice_bearer` says that it would use the bearer of the SIP signalling for voice.
    pub fn sends_sms_over_ip(
        &self,
        voice_over_ps: bool,
        on_voice_bearer: bool,
    ) -> Decision<Option<bool>> {
        let (indication, usage) = (self.services.sms_over_ip, self.services.sms_usage);
        let allowed = match usage {
            Some(SmsUsage::OnVoiceBearer) => voice_over_ps && on_voice_bearer,
            Some(SmsUsage::WithVoice) => voice_over_ps,
            Some(SmsUsage::Always) | None => true,
        };
        let is_open = match (indication, usage) {
            (None, Some(_)) => true,
            (Some(true), None) => {
                self.spec.is_since(Spec::ImsR14) && !(voice_over_ps && on_voice_bearer)
            }
            _ => false,
        };
        let readings = Reading::IMS_SMS_ABSENT_LEAVES.when(is_open);
        Decision::demanding(if allowed { indication } else { Some(false) }, readings)
    }

    /// The phone contexts that go with a public user identity, in document order (5.37 to 5.40).
    pub fn phone_contexts(&self, identity: &str) -> Decision<Vec<&'d str>> {
        let entries = &self.services.phone_contexts;
        let wanted = gist(identity);
        let mut all = entries.iter().flat_map(|(_, identities)| identities);
        let readings = Reading::IMS_IDENTITY_MATCH
            .when(all.any(|&other| other != identity && gist(other) == wanted));
        let listing = entries
            .iter()
            .filter(|(_, identities)| identities.contains(&identity));
        Decision::new(listing.map(|&(context, _)| context).collect(), readings)
    }

    /// Whether SMS over IP goes on at home while PS data is off (5.67).
    pub fn is_sms_exempt_from_data_off(&self) -> Decision<bool> {
        self.is_exempt_from_data_off(None, false)
    }

    /// Whether the service `icsi` goes on at home while PS data is off (5.68 to 5.70).
    pub fn is_service_exempt_from_data_off(&self, icsi: &str) -> Decision<bool> {
        self.is_exempt_from_data_off(Some(icsi), false)
    }

    /// Whether the service `icsi`, or without one SMS over IP, goes on while PS data is off. For a UE
    /// that roams, a node for roaming takes the place of that for home (5.67 to 5.70a).
    pub fn is_exempt_from_data_off(&self, icsi: Option<&str>, roaming: bool) -> Decision<bool> {
        let Some(data_off) = &self.services.data_off else {
            // TS 24.229 V18.4.0 L.3.1.5 lets a service go on only if it is configured as exempt.
            let is_settled = icsi.is_some() && self.spec.is_since(Spec::ImsR18);
            return Decision::new(false, Reading::IMS_DATA_OFF_ABSENT.when(!is_settled));
        };
        let Some(icsi) = icsi else {
            let away = data_off.sms_exempt_away.filter(|_| roaming);
            return Decision::new(away.unwrap_or(data_off.sms_exempt), Readings::NONE);
        };
        let away = data_off.exempt_services_away.as_ref().filter(|_| roaming);
        let (listed, mut readings) = (away.unwrap_or(&data_off.exempt_services), Readings::NONE);
        let exempt = listed.contains(&icsi)
            || (listed.iter()).any(|stated| covers(self.spec, stated, Some(icsi), &mut readings));
        Decision::new(exempt, readings)
    }
}

/// A URI without what can differ between equal ones: letter case, separators and parameters.
fn gist(uri: &str) -> String {
    let without_parameters = uri.split(';').next().unwrap_or(uri);
    without_parameters
        .replace(['-', '.', '(', ')'], "")
        .to_lowercase()
}
