//! What an account demands of a UE as its access changes.

use super::decision::Decision;
use super::{Account, ApnSource, Registration, Transfer, VoiceLoss, name};
use crate::{Reading, Readings};

/// When a value of a handover leaf forbids the transfer.
#[derive(Clone, Copy)]
enum Ban {
    InSession,
    Never,
    Always,
}

impl Account<'_> {
    /// Each thing that a registered UE may have done since it lost IMS voice; `None` if it may
    /// choose (5.74 to 5.77; TS 24.229 L.3.1.0a, which annexes B, U and W repeat).
    pub fn registration(&self, loss: &VoiceLoss) -> Decision<Option<&'static [Registration]>> {
        const STAY: &[Registration] = &[Registration::Stay];
        const LEAVE: &[Registration] = &[Registration::Deregister, Registration::Reregister];
        let parts = self.scope.entries(name::IMS_REGISTRATION_POLICY, Some);
        let Some(part) = parts.first() else {
            return Decision::demanding(None, Readings::NONE);
        };
        if part.flag(name::STAY_REGISTERED_WHEN_VOPS_NOT_SUPPORTED) == Some(true) {
            return Decision::new(Some(STAY), Readings::NONE);
        }
        let Some(timer) = part.get::<u64>(name::DEREGISTRATION_TIMER) else {
            return Decision::new(None, Reading::IMS_DEREGISTRATION_NO_TIMER.into());
        };
        // The return of voice cancels the timer, and an expired one waits for the session to end.
        let leaves = loss.seconds >= timer && !loss.in_session;
        Decision::new(Some(if leaves { LEAVE } else { STAY }), Readings::NONE)
    }

    /// Whether the connection to IMS may be handed over; `None` if no value speaks of the situation
    /// (5.78, 5.89, 5.90).
    pub fn allows_handover(
        &self,
        transfer: Transfer,
        roaming: bool,
        in_session: bool,
    ) -> Decision<Option<bool>> {
        use Ban::{Always, InSession, Never};
        let leaf = match transfer {
            Transfer::EpcWlanAndEps => name::ALLOW_HANDOVER_PDN_CONNECTION_WLAN_AND_EPS,
            Transfer::FiveGcNon3gppAndNgRan => name::ALLOW_HANDOVER_PDU_SESSION_NON_3GPP_AND_NG_RAN,
            Transfer::EpcNon3gppAndNgRan => name::ALLOW_HANDOVER_PDN_CONNECTION_NON_3GPP_AND_NG_RAN,
        };
        // Each value's ban, and whether it speaks of this situation.
        let values: &[_] = if transfer == Transfer::EpcWlanAndEps {
            let roams_in_session = roaming && in_session;
            &[
                (InSession, roams_in_session),
                (Never, roams_in_session),
                (Always, roaming),
            ]
        } else {
            &[
                (InSession, true),
                (Never, true),
                (Always, true),
                (InSession, roaming),
                (Never, roaming),
                (Always, roaming),
            ]
        };
        let ban = self
            .scope
            .meaning(leaf, 0, values)
            .filter(|(_, applies)| *applies);
        let allowed = ban.map(|(ban, _)| match ban {
            InSession => !in_session,
            Never => true,
            Always => false,
        });
        Decision::demanding(allowed, Readings::NONE)
    }

    /// Where the UE takes the access point name from, if the object says (5.88).
    pub fn apn_source(&self) -> Decision<Option<ApnSource>> {
        let sources = [ApnSource::Uicc, ApnSource::Network, ApnSource::User];
        let leaf = name::ACCESS_POINT_NAME_PARAMETER_READING_RULE;
        Decision::demanding(self.scope.meaning(leaf, 0, &sources), Readings::NONE)
    }

    /// Whether an emergency call goes over the non-3GPP access once the UE has searched in vain for
    /// a 3GPP one for these `seconds` (5.83; TS 24.229 R.2.2.6.1 and W.2.2.6.1).
    pub fn calls_emergency_over_non_3gpp(&self, seconds: u64) -> Decision<Option<bool>> {
        let timer = self.scope.account.get::<u64>(name::TIMER_EMERG_NON3GPP);
        Decision::demanding(timer.map(|timer| seconds >= timer), Readings::NONE)
    }
}
