//! Questions about one SIP session.

use moconform_reference::ims::{Account, IpCan, Media, name};
use serde_json::json;

use super::{Question, SINCE_R8, SINCE_R14, SINCE_R18, answer};
use crate::draw::Draw;
use crate::draw::ims::{Situation, with_roaming};
use crate::ops::declare::*;

#[derive(Deserialize, JsonSchema)]
pub(super) struct MediaRestricted {
    /// The media type of the SDP line, such as `video`.
    media_type: String,
    /// `eps`, `epc-wlan`, `gprs` or `other`, and from Release 18 `5gc-nr`, `5gc-e-utra` or
    /// `5gc-non-3gpp`; null or absent if the line's address is on no IP-CAN bearer.
    ip_can: Option<String>,
    /// The session's ICSI, if it has one.
    icsi: Option<String>,
    /// Whether the UE roams in that IP-CAN; false if absent.
    #[serde(default)]
    roaming: bool,
    /// Whether it is an emergency call; false if absent.
    #[serde(default)]
    emergency: bool,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Restriction {
    /// Whether the policy bars the media.
    restricted: bool,
}

impl Question for MediaRestricted {
    const NAME: &str = "ims.media_restricted";
    const SUMMARY: &str = "Applies Media_type_restriction_policy. The media is restricted when any \
        part has its type and every condition of that part is met: IP-CAN (1 `eps`, 2 `epc-wlan`, \
        3 `gprs`), ICSI, and Roaming, which needs `roaming` and an `ip_can`. Nothing is restricted \
        in an emergency call, or without the policy. From Release 18, IP-CAN 5 is `5gc-non-3gpp`, 6 \
        `5gc-e-utra`, 7 `5gc-nr`, and 4 either of the last two. An SNPN entry has 1 to 4 for 4 to 7, \
        and Non-subscribed for Roaming. Here and in the other operations, an ICSI also stands for its \
        subclasses. Where an operation takes the first entry for a service, a longer ICSI comes first.";
    const SPECS: &[Spec] = SINCE_R14;
    const LIST: &[&str] = &[name::MEDIA_TYPE_RESTRICTION_POLICY];
    const GENERATOR: Situation = |u, near| {
        let is_r18 = near.spec.is_since(Spec::ImsR18);
        let known = IpCan::ALL
            .iter()
            .filter(|&&one| is_r18 || one <= IpCan::Other);
        let ip_cans = Vec::from_iter(known.map(|one| Some(one.as_str())).chain([None]));
        json!({
            "media_type": near.media_type, "icsi": near.icsi,
            "roaming": u.chance(50), "emergency": u.chance(15),
            "ip_can": u.pick(&ip_cans),
        })
    };
    type Answer = Restriction;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<Restriction>, Refusal> {
        let mut media = Media::new(&self.media_type);
        media.ip_can = self.ip_can.as_deref().map(str::parse).transpose()?;
        (media.icsi, media.roaming, media.emergency) =
            (self.icsi.as_deref(), self.roaming, self.emergency);
        answer(account.is_media_restricted(&media), |restricted| {
            Restriction { restricted }
        })
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct DefaultBearerRestricted {
    /// The media type, such as `audio`.
    media_type: String,
    /// The session's ICSI, if it has one.
    icsi: Option<String>,
    /// Whether it is an emergency call; false if absent.
    #[serde(default)]
    emergency: bool,
    /// From Release 18: whether the UE roams; false if absent.
    #[serde(default)]
    roaming: bool,
}

impl DefaultBearerRestricted {
    fn media(&self) -> Media<'_> {
        let mut media = Media::new(&self.media_type);
        (media.icsi, media.emergency, media.roaming) =
            (self.icsi.as_deref(), self.emergency, self.roaming);
        media
    }
}

impl Question for DefaultBearerRestricted {
    const NAME: &str = "ims.default_bearer_restricted";
    const SUMMARY: &str = "Applies Default_EPS_bearer_context_usage_restriction_policy. The media \
        is kept off the default bearer when any part has its type and either no ICSI or the \
        session's, but never in an emergency call. From Release 18 it also is when the UE roams \
        (TS 24.229 L.2.2.5.1D).";
    const SPECS: &[Spec] = SINCE_R14;
    const LIST: &[&str] = &[name::DEFAULT_EPS_BEARER_CONTEXT_USAGE_RESTRICTION_POLICY];
    const GENERATOR: Situation = |u, it| {
        let members =
            json!({"media_type": it.media_type, "icsi": it.icsi, "emergency": u.chance(10)});
        with_roaming(u, it.spec, members, 20)
    };
    type Answer = Restriction;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<Restriction>, Refusal> {
        let decision = account.is_default_bearer_restricted(&self.media());
        answer(decision, |restricted| Restriction { restricted })
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct DefaultFlowRestricted {
    #[serde(flatten)]
    session: DefaultBearerRestricted,
}

impl Question for DefaultFlowRestricted {
    const NAME: &str = "ims.default_qos_flow_restricted";
    const SUMMARY: &str = "Applies Default_QoS_Flow_usage_restriction_policy (TS 24.229 \
        U.2.2.5.1D). Outside an emergency call, the media is kept off the default QoS flow when the \
        UE roams, or when any part has its type and either no ICSI or the session's.";
    const SPECS: &[Spec] = SINCE_R18;
    const LIST: &[&str] = &[name::DEFAULT_QOS_FLOW_USAGE_RESTRICTION_POLICY];
    const GENERATOR: Situation = DefaultBearerRestricted::GENERATOR;
    type Answer = Restriction;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<Restriction>, Refusal> {
        let decision = account.is_default_qos_flow_restricted(&self.session.media());
        answer(decision, |restricted| Restriction { restricted })
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct Reliable18x {
    /// The status code of the response, 180 to 189.
    status: i64,
    /// The session's ICSI, if it has one.
    icsi: Option<String>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Reliability {
    /// Whether the response is sent reliably; null if the object demands nothing.
    #[serde(deserialize_with = "nullable")]
    reliable: Option<bool>,
}

impl Question for Reliable18x {
    const NAME: &str = "ims.reliable_18x";
    const SUMMARY: &str = "Applies Reliable_18x_policy: the first part with the session's ICSI, \
        else the first part without an ICSI, else null. For status 183 the answer is always \
        null.";
    const SPECS: &[Spec] = SINCE_R14;
    const LIST: &[&str] = &[name::RELIABLE_18X_POLICY];
    const GENERATOR: Situation =
        |u, near| json!({"status": u.pick(&[180, 181, 182, 183, 184, 189]), "icsi": near.icsi});
    type Answer = Reliability;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<Reliability>, Refusal> {
        answer(
            account.sends_reliably(self.status, self.icsi.as_deref())?,
            |reliable| Reliability { reliable },
        )
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct ResourceAllocation {
    /// The session's ICSI, if it has one.
    icsi: Option<String>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Allocation {
    /// Whether the UE tries to start resource allocation: true for mode 0.
    ue_initiates: bool,
}

impl Question for ResourceAllocation {
    const NAME: &str = "ims.resource_allocation";
    const SUMMARY: &str = "Says who allocates resources. The mode is that of the first ICSI_List \
        entry that has the session's ICSI and a mode, else Resource_Allocation_Mode, else 0.";
    const SPECS: &[Spec] = SINCE_R8;
    const GENERATOR: Situation = |_, near| json!({"icsi": near.icsi});
    type Answer = Allocation;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<Allocation>, Refusal> {
        answer(
            account.initiates_resource_allocation(self.icsi.as_deref()),
            |ue_initiates| Allocation { ue_initiates },
        )
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct LocalNumber {
    /// The ICSI of the session for which the number is dialled, if it has one.
    icsi: Option<String>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct NumberType {
    /// `home-local` for the value 1, `geo-local` for 2; null if no part has the ICSI.
    #[serde(deserialize_with = "nullable")]
    r#type: Option<String>,
}

impl Question for LocalNumber {
    const NAME: &str = "ims.local_number";
    const SUMMARY: &str =
        "Applies Policy_on_local_numbers: the Local_number_type of the first part with the ICSI.";
    const SPECS: &[Spec] = SINCE_R14;
    const LIST: &[&str] = &[name::POLICY_ON_LOCAL_NUMBERS];
    const GENERATOR: Situation = |_, near| json!({"icsi": near.icsi});
    type Answer = NumberType;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<NumberType>, Refusal> {
        answer(account.local_number(self.icsi.as_deref()), |kind| {
            NumberType {
                r#type: kind.map(|kind| kind.to_string()),
            }
        })
    }
}
