//! What an account demands of session timers (5.84 to 5.87).

use super::decision::Decision;
use super::{Account, Invite, Refresher, SessionExpires, name};
use crate::{Reading, Readings};

/// Session_Timer_Policy.
struct Policy {
    is_supported: bool,
    interval: Option<u64>,
    refresher: Option<Refresher>,
}

impl Account<'_> {
    fn session_timer_policy(&self) -> Option<Policy> {
        let node = self.scope.interior(name::SESSION_TIMER_POLICY)?;
        Some(Policy {
            is_supported: node.flag(name::SESSION_TIMER_SUPPORT)?,
            interval: node.get(name::SESSION_TIMER_INITIAL_INTERVAL),
            refresher: node.get(name::SESSION_TIMER_INITIAL_MT_REFRESHER),
        })
    }

    /// Each way in which the UE may start a session; `None` if it may choose (TS 24.229 5.1.3.1).
    /// It may leave Session-Expires out even where an interval is set.
    pub fn allowed_invites(&self) -> Decision<Option<Vec<Invite>>> {
        let Some(policy) = self.session_timer_policy() else {
            return Decision::demanding(None, Readings::NONE);
        };
        let intervals = [policy.interval.filter(|_| policy.is_supported), None];
        let mut invites = Vec::from(intervals.map(|interval| Invite {
            supports_timer: policy.is_supported,
            expires: SessionExpires {
                interval,
                refresher: None,
            },
            min_se: None,
        }));
        invites.dedup();
        let is_open = policy.is_supported && policy.interval.is_none();
        Decision::new(Some(invites), Reading::IMS_NO_DEMAND.when(is_open))
    }

    /// Session-Expires in the 200 (OK) to `invite` (TS 24.229 5.1.4.1). What the INVITE has stays,
    /// and the policy fills in the rest.
    pub fn session_expires_for(&self, invite: &Invite) -> Decision<SessionExpires> {
        let policy = match self.session_timer_policy() {
            Some(policy) if !policy.is_supported => {
                return Decision::new(SessionExpires::default(), Readings::NONE);
            }
            Some(policy) if invite.supports_timer => policy,
            _ => return Decision::new(SessionExpires::default(), Reading::IMS_NO_DEMAND.into()),
        };
        let own = (policy.interval).map(|interval| interval.max(invite.min_se.unwrap_or(0)));
        let expires = SessionExpires {
            interval: invite.expires.interval.or(own),
            refresher: invite.expires.refresher.or(policy.refresher),
        };
        let is_open = expires.interval.is_none() || expires.refresher.is_none();
        Decision::new(expires, Reading::IMS_NO_DEMAND.when(is_open))
    }
}
