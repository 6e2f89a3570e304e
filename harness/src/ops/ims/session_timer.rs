//! Questions about session timers.

use moconform_reference::ims::{Account, Invite, name};
use serde_json::json;

use super::{Question, SINCE_R18, answer};
use crate::draw::Draw;
use crate::draw::ims::{Situation, seconds_near};
use crate::ops::declare::*;

/// The least interval of RFC 4028.
const LEAST: i64 = 90;

#[derive(Deserialize, JsonSchema)]
pub(super) struct Request {}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Offered {
    /// Whether Supported has the option tag `timer`; null without the policy.
    #[serde(deserialize_with = "nullable")]
    timer: Option<bool>,
    /// The value of Session-Expires; null if there is no such header.
    #[serde(deserialize_with = "nullable")]
    session_expires: Option<u64>,
}

impl Question for Request {
    const NAME: &str = "ims.session_timer_request";
    const SUMMARY: &str = "Applies Session_Timer_Policy to the UE's initial INVITE (TS 24.229 \
        5.1.3.1). A UE that supports session timers says so, and either sends \
        Session_Timer_Initial_Interval or leaves Session-Expires out.";
    const SPECS: &[Spec] = SINCE_R18;
    const GENERATOR: Situation = |_, _| json!({});
    type Answer = Offered;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<Offered>, Refusal> {
        let decision = account.allowed_invites();
        let allowed = match decision.value {
            Some(invites) => Answers::any_of(invites).map(|invite| Offered {
                timer: Some(invite.supports_timer),
                session_expires: invite.expires.interval,
            }),
            None => Offered::default().into(),
        };
        Ok(allowed.relying_on(decision.readings))
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct Response {
    /// Whether Supported of the received INVITE has the option tag `timer`; false if absent.
    #[serde(default)]
    timer: bool,
    /// The value of its Session-Expires, if it has that header.
    session_expires: Option<u64>,
    /// The parameter `refresher` of that header, if it has one: `uac` or `uas`.
    refresher: Option<String>,
    /// The value of its Min-SE, if it has that header.
    min_se: Option<u64>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Answered {
    /// The value of Session-Expires; null if there is no such header, or the object leaves it open.
    #[serde(deserialize_with = "nullable")]
    session_expires: Option<u64>,
    /// Its parameter `refresher`, or null likewise.
    #[serde(deserialize_with = "nullable")]
    refresher: Option<String>,
}

impl Question for Response {
    const NAME: &str = "ims.session_timer_response";
    const SUMMARY: &str = "Applies Session_Timer_Policy to the 200 (OK) for a received INVITE \
        (TS 24.229 5.1.4.1). If both sides support session timers, the INVITE's interval and \
        refresher stay. Without its interval, the larger of Session_Timer_Initial_Interval and \
        Min-SE counts; without its refresher, Session_Timer_Initial_MT_Refresher.";
    const SPECS: &[Spec] = SINCE_R18;
    const GENERATOR: Situation = |u, near| {
        let own = &near.holder[name::SESSION_TIMER_POLICY][name::SESSION_TIMER_INITIAL_INTERVAL];
        let least = u.chance(50).then(|| seconds_near(u, own).max(LEAST));
        let interval = (u.chance(50)).then(|| seconds_near(u, own).max(least.unwrap_or(LEAST)));
        let refresher = interval.and(u.pick(&[None, None, Some("uac"), Some("uas")]));
        json!({"timer": u.chance(90), "session_expires": interval, "refresher": refresher, "min_se": least})
    };
    type Answer = Answered;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<Answered>, Refusal> {
        if self.refresher.is_some() && self.session_expires.is_none() {
            return Err(Refusal::BadRequest(
                "`refresher` needs `session_expires`".into(),
            ));
        }
        let mut invite = Invite::default();
        (invite.supports_timer, invite.min_se) = (self.timer, self.min_se);
        invite.expires.interval = self.session_expires;
        invite.expires.refresher = self.refresher.as_deref().map(str::parse).transpose()?;
        answer(account.session_expires_for(&invite), |expires| Answered {
            session_expires: expires.interval,
            refresher: expires.refresher.map(|side| side.to_string()),
        })
    }
}
