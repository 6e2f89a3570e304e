//! Questions about the choice of servers, domains and services.

use moconform_reference::Reading;
use moconform_reference::ims::{Account, name};
use serde_json::json;

use super::{Question, SINCE_R8, SINCE_R14, answer};
use crate::draw::ims::{MMTEL, Situation, mostly, with_roaming};
use crate::draw::{Draw, provisioning};
use crate::names::texts;
use crate::ops::declare::*;

#[derive(Deserialize, JsonSchema)]
pub(super) struct PcscfOrder {
    /// Whether the UE is an early IMS implementation; false if absent.
    #[serde(default)]
    early_ims: bool,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Pcscfs {
    /// The addresses as written, highest priority first.
    addresses: Vec<String>,
}

impl Question for PcscfOrder {
    const NAME: &str = "ims.pcscf_order";
    const SUMMARY: &str = "Lists the addresses of LBO_P-CSCF_Address in document order, whatever \
        their item names and types. P-CSCF_Address goes in front in early IMS, or is left out; it \
        is never used otherwise.";
    const SPECS: &[Spec] = SINCE_R8;
    const GENERATOR: Situation = |u, _| json!({"early_ims": u.chance(40)});
    type Answer = Pcscfs;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<Pcscfs>, Refusal> {
        let orders = account.allowed_pcscf_orders(self.early_ims);
        let allowed = orders.value.into_iter().map(|order| Pcscfs {
            addresses: texts(order),
        });
        Ok(Answers::any_of(allowed).relying_on(orders.readings))
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct VoiceDomain {
    /// `e-utran` or `utran`.
    access: String,
    /// Whether the session comes in; false if absent. The value 1 says nothing of those, so null.
    #[serde(default)]
    incoming: bool,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct VoiceDomains {
    /// `["cs"]`, `["cs", "ims"]`, `["ims", "cs"]` or `["ims"]` for the values 1 to 4; null without
    /// the leaf.
    #[serde(deserialize_with = "nullable")]
    domains: Option<Vec<String>>,
}

impl Question for VoiceDomain {
    const NAME: &str = "ims.voice_domain";
    const SUMMARY: &str = "Gives the voice domain preference for an access, the preferred domain \
        first. The one leaf of Release 8 is for E-UTRAN, so there the answer for UTRAN is null.";
    const SPECS: &[Spec] = SINCE_R8;
    const GENERATOR: Situation = |u, near| {
        let is_utran = near.spec.is_since(Spec::ImsR14) && u.chance(50);
        json!({"access": if is_utran { "utran" } else { "e-utran" }, "incoming": u.chance(30)})
    };
    type Answer = VoiceDomains;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<VoiceDomains>, Refusal> {
        let access = self.access.parse()?;
        let domains = if self.incoming {
            account.incoming_voice_domains(access)
        } else {
            account.voice_domains(access)
        };
        let answers = Answers::from(VoiceDomains {
            domains: domains.map(texts),
        });
        Ok(answers.relying_on(domains.is_none().then_some(Reading::IMS_NO_DEMAND)))
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct SsControl {
    /// The domain that the UE uses for voice: `cs` or `ps`.
    voice_domain: String,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct SsRoute {
    /// `ps` for SS_domain_setting 0, `cs` for 1, the voice domain for 2; null without the leaf.
    #[serde(deserialize_with = "nullable")]
    domain: Option<String>,
    /// `xcap` for PS_domain_IMS_SS_control_preference 0, `sip` for 1; null without it, or unless
    /// `domain` is `ps`.
    #[serde(deserialize_with = "nullable")]
    method: Option<String>,
}

impl Question for SsControl {
    const NAME: &str = "ims.ss_control";
    const SUMMARY: &str =
        "Says in which domain, and by which method, the UE sets supplementary services.";
    const SPECS: &[Spec] = SINCE_R14;
    const GENERATOR: Situation = |u, _| json!({"voice_domain": u.pick(&["cs", "ps"])});
    type Answer = SsRoute;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<SsRoute>, Refusal> {
        let controls = account.allowed_ss_controls(self.voice_domain.parse()?);
        let allowed = Answers::any_of(controls.value).map(|control| SsRoute {
            domain: control.domain.map(|domain| domain.to_string()),
            method: control.method.map(|method| method.to_string()),
        });
        Ok(allowed.relying_on(controls.readings))
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct SmsOverIp {
    /// Whether voice over PS is available; false if absent.
    #[serde(default)]
    voice_over_ps: bool,
    /// Whether the message would use the bearer of the SIP signalling for voice; false if absent.
    #[serde(default)]
    voice_bearer: bool,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct SmsRoute {
    /// Whether the message goes over IP; null if the object demands nothing.
    #[serde(deserialize_with = "nullable")]
    use_ip: Option<bool>,
}

impl Question for SmsOverIp {
    const NAME: &str = "ims.sms_over_ip";
    const SUMMARY: &str = "Says whether a short message goes over IP. It does not when \
        SMSoIP_usage_policy forbids: 0 needs `voice_over_ps` and `voice_bearer`, 1 needs \
        `voice_over_ps`, 2 or no policy needs nothing. Otherwise the answer is \
        SMS_Over_IP_Networks_Indication, or null without that leaf. Release 8 has no usage \
        policy.";
    const SPECS: &[Spec] = SINCE_R8;
    const GENERATOR: Situation =
        |u, _| json!({"voice_over_ps": u.chance(50), "voice_bearer": u.chance(50)});
    type Answer = SmsRoute;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<SmsRoute>, Refusal> {
        answer(
            account.sends_sms_over_ip(self.voice_over_ps, self.voice_bearer),
            |use_ip| SmsRoute { use_ip },
        )
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct PhoneContexts {
    /// A public user identity.
    identity: String,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Contexts {
    /// The PhoneContext values, in any order.
    contexts: Vec<String>,
}

impl Question for PhoneContexts {
    const NAME: &str = "ims.phone_contexts";
    const SUMMARY: &str =
        "Lists the PhoneContext of each PhoneContext_List entry that holds exactly this identity.";
    const SPECS: &[Spec] = SINCE_R14;
    const LIST: &[&str] = &[name::PHONE_CONTEXT_LIST];
    const GENERATOR: Situation = |u, near| {
        let identity = u.item(&near.part[name::PUBLIC_USER_IDENTITY]);
        json!({"identity": mostly(u, identity, &["sip:other@example.com"])})
    };
    type Answer = Contexts;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<Contexts>, Refusal> {
        answer(account.phone_contexts(&self.identity), |contexts| {
            Contexts {
                contexts: texts(contexts),
            }
        })
    }

    fn matches(_: &Input, expected: &Contexts, mut actual: Contexts) -> bool {
        let mut expected = expected.clone();
        expected.contexts.sort_unstable();
        actual.contexts.sort_unstable();
        expected == actual
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct DataOffExempt {
    /// `sms`, or an ICSI.
    service: String,
    /// From Release 18: whether the UE is in a VPLMN; false if absent.
    #[serde(default)]
    roaming: bool,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Exemption {
    /// Whether the service goes on while PS data is off.
    exempt: bool,
}

impl Question for DataOffExempt {
    const NAME: &str = "ims.data_off_exempt";
    const SUMMARY: &str = "Applies 3GPP_PS_data_off: SMSoIP_exempt for `sms`, otherwise whether \
        non_3GPP_ICSIs_exempt lists the ICSI. With `roaming`, the leaf or the list for \
        roaming counts in its place, if the object has that. Without the node nothing is exempt.";
    const SPECS: &[Spec] = SINCE_R14;
    const LIST: &[&str] = &[name::PS_DATA_OFF, name::NON_3GPP_ICSIS_EXEMPT];
    const GENERATOR: Situation = |u, near| {
        let data_off = &near.holder[name::PS_DATA_OFF];
        let away = [
            (
                name::NON_3GPP_ICSIS_ROAMING_EXEMPT,
                name::NON_3GPP_ICSI_ROAMING_EXEMPT,
            ),
            (
                name::NON_3GPP_ICSIS_NON_SUBSCRIBED_EXEMPT,
                name::NON_3GPP_ICSI_NON_SUBSCRIBED_EXEMPT,
            ),
        ];
        let away = away
            .iter()
            .find_map(|(list, leaf)| data_off[list][0].get(leaf));
        let listed =
            (away.filter(|_| u.chance(50))).unwrap_or(&near.part[name::NON_3GPP_ICSI_EXEMPT]);
        let service = mostly(u, listed, &["sms", MMTEL]);
        with_roaming(u, near.spec, json!({"service": service}), 50)
    };
    type Answer = Exemption;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<Exemption>, Refusal> {
        let icsi = Some(self.service.as_str()).filter(|&service| service != "sms");
        let decision = account.is_exempt_from_data_off(icsi, self.roaming);
        answer(decision, |exempt| Exemption { exempt })
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct KeepAlive {}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct KeptAlive {
    /// Whether the UE sends keep-alives.
    keep_alive: bool,
}

impl Question for KeepAlive {
    const NAME: &str = "ims.keep_alive";
    const SUMMARY: &str = "Says whether the UE sends keep-alives, by Keep_Alive_Enabled.";
    const SPECS: &[Spec] = SINCE_R8;
    const GENERATOR: Situation = |_, _| json!({});
    const CP_GENERATOR: Option<Generator> = Some(provisioning::valid);
    type Answer = KeptAlive;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<KeptAlive>, Refusal> {
        Ok(KeptAlive {
            keep_alive: account.keeps_alive(),
        }
        .into())
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct AttachApns {}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct AccessPoints {
    /// The ConRef values that the UE would attach with; null without the list.
    #[serde(deserialize_with = "nullable")]
    conrefs: Option<Vec<String>>,
}

impl Question for AttachApns {
    const NAME: &str = "ims.attach_apns";
    const SUMMARY: &str = "Applies EPS_initial_attach_ConRefs. The clause ranks nothing, so any \
        one or more of its access points pass, in any order.";
    const SPECS: &[Spec] = SINCE_R14;
    const GENERATOR: Situation = |_, _| json!({});
    const CHOICES: Choices = Choices::Open;
    type Answer = AccessPoints;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<AccessPoints>, Refusal> {
        let listed = Some(account.attach_points()).filter(|listed| !listed.is_empty());
        let answers = Answers::from(AccessPoints {
            conrefs: listed.map(texts),
        });
        Ok(answers.relying_on(listed.is_none().then_some(Reading::IMS_NO_DEMAND)))
    }

    fn matches(_: &Input, expected: &AccessPoints, actual: AccessPoints) -> bool {
        match (&expected.conrefs, &actual.conrefs) {
            (Some(listed), Some(used)) => {
                !used.is_empty() && used.iter().all(|one| listed.contains(one))
            }
            (listed, used) => listed == used,
        }
    }
}
