//! Questions about a UE whose access changes.

use moconform_reference::ims::{Account, Transfer, VoiceLoss, name};
use serde_json::json;

use super::{Question, SINCE_R18, answer};
use crate::draw::Draw;
use crate::draw::ims::{Situation, seconds_near};
use crate::ops::declare::*;

#[derive(Deserialize, JsonSchema)]
pub(super) struct Registration {
    /// Seconds since the lower layers told the registered UE that IMS voice is not supported.
    elapsed: u64,
    /// Whether a session has gone on all that time; false if absent.
    #[serde(default)]
    in_session: bool,
    /// The seconds after which they said that it is supported again, if they have.
    voice_returned_after: Option<u64>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Action {
    /// What the UE has done by now: `stay`, `deregister`, or `reregister` without the services that
    /// need voice; null if the object demands nothing.
    #[serde(deserialize_with = "nullable")]
    action: Option<String>,
}

impl Question for Registration {
    const NAME: &str = "ims.registration";
    const SUMMARY: &str = "Applies IMS_Registration_Policy (TS 24.229 L.3.1.0a). A UE that is not \
        told to stay registered leaves once it has been without voice for Deregistration_Timer \
        seconds and has no session. It may then deregister or reregister.";
    const SPECS: &[Spec] = SINCE_R18;
    const LIST: &[&str] = &[name::IMS_REGISTRATION_POLICY];
    const GENERATOR: Situation = |u, near| {
        let seconds = seconds_near(u, &near.part[name::DEREGISTRATION_TIMER]);
        let mut members = json!({"elapsed": seconds, "in_session": u.chance(25)});
        if u.chance(25) {
            members["voice_returned_after"] = seconds.into();
            members["elapsed"] = (seconds + u.number(0..=100)).into();
        }
        members
    };
    type Answer = Action;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<Action>, Refusal> {
        let mut loss = VoiceLoss::default();
        loss.seconds =
            (self.voice_returned_after).map_or(self.elapsed, |end| end.min(self.elapsed));
        loss.in_session = self.in_session;
        let decision = account.registration(&loss);
        let allowed = match decision.value {
            Some(actions) => Answers::any_of(actions.iter().map(|one| Some(one.to_string()))),
            None => Answers::from(None),
        };
        Ok(allowed
            .map(|action| Action { action })
            .relying_on(decision.readings))
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct Handover {
    /// The two accesses: `epc-wlan-and-eps`, `5gc-non-3gpp-and-ng-ran` or `epc-non-3gpp-and-ng-ran`.
    between: String,
    /// Whether the UE is in a VPLMN; false if absent.
    #[serde(default)]
    roaming: bool,
    /// Whether it has an IMS session; false if absent.
    #[serde(default)]
    in_session: bool,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Permission {
    /// Whether the connection to IMS may be handed over; null if the object demands nothing.
    #[serde(deserialize_with = "nullable")]
    allowed: Option<bool>,
}

impl Question for Handover {
    const NAME: &str = "ims.handover";
    const SUMMARY: &str = "Applies the Allow_Handover leaf of the two accesses. 0 forbids a handover \
        in a session, 1 never does and 2 always does; 3 to 5 say the same of a UE that roams. The \
        leaf for WLAN and EPS speaks only of a UE that roams, and its 0 and 1 only of one in a \
        session. Where the value does not speak of the situation, the answer is null.";
    const SPECS: &[Spec] = SINCE_R18;
    const GENERATOR: Situation = |u, near| {
        let is_snpn = near.holder.get(name::SNPN_IDENTIFIER).is_some();
        let between = if is_snpn {
            Transfer::FiveGcNon3gppAndNgRan
        } else {
            u.pick(Transfer::ALL)
        };
        json!({"between": between.as_str(), "roaming": u.chance(70), "in_session": u.chance(60)})
    };
    type Answer = Permission;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<Permission>, Refusal> {
        let decision =
            account.allows_handover(self.between.parse()?, self.roaming, self.in_session);
        answer(decision, |allowed| Permission { allowed })
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct ApnSource {}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Source {
    /// `uicc`, `network` or `user` for the values 0 to 2; null without the leaf.
    #[serde(deserialize_with = "nullable")]
    source: Option<String>,
}

impl Question for ApnSource {
    const NAME: &str = "ims.apn_source";
    const SUMMARY: &str = "Says where the UE takes the access point name from, by \
        Access_Point_Name_Parameter_Reading_Rule.";
    const SPECS: &[Spec] = SINCE_R18;
    const GENERATOR: Situation = |_, _| json!({});
    type Answer = Source;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<Source>, Refusal> {
        answer(account.apn_source(), |source| Source {
            source: source.map(|source| source.to_string()),
        })
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct EmergencyAccess {
    /// Seconds for which a UE on a WLAN has searched in vain for a 3GPP access.
    elapsed: u64,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct EmergencyRoute {
    /// Whether it now sets the call up over the WLAN; null without the leaf.
    #[serde(deserialize_with = "nullable")]
    use_non_3gpp: Option<bool>,
}

impl Question for EmergencyAccess {
    const NAME: &str = "ims.emergency_access";
    const SUMMARY: &str = "Applies Timer_Emerg-non3gpp (TS 24.229 R.2.2.6.1 and W.2.2.6.1): after \
        that many seconds the UE gives up the search, and makes its emergency call over the WLAN.";
    const SPECS: &[Spec] = SINCE_R18;
    const GENERATOR: Situation =
        |u, near| json!({"elapsed": seconds_near(u, &near.holder[name::TIMER_EMERG_NON3GPP])});
    type Answer = EmergencyRoute;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<EmergencyRoute>, Refusal> {
        let decision = account.calls_emergency_over_non_3gpp(self.elapsed);
        answer(decision, |use_non_3gpp| EmergencyRoute { use_non_3gpp })
    }
}
